import type { Command } from "../syntax/document.js";
import { Budget } from "../term/budget.js";
import { LimitError } from "../term/errors.js";
import type { Engine } from "../theory/engine.js";
import { explain } from "../theory/explain.js";
import type { Stats } from "../theory/stats.js";
import type { Options } from "./options.js";
import type { Results } from "./results.js";

/** Does what a statement asks, and writes its line. Gives the reason if that is not the answer that it asked for. */
export function answer(
  command: Command,
  engine: Engine,
  results: Results,
  options: Options,
  onStats?: (stats: Stats) => void,
): string | undefined {
  const budget = new Budget(options.limits);
  if (command.kind !== "eval") {
    const verdict = engine.prover.prove(command.request, budget, options.steps);
    results.verdict(command, verdict);
    if (verdict.status === (command.kind === "prove" ? "proved" : "refuted")) return undefined;
    return verdict.status === "unknown"
      ? "the goal is neither proved nor refuted"
      : `the goal is ${verdict.status}, which is not what was asked`;
  }
  try {
    const explanation = options.steps ? explain(command.term, engine.prover.context(budget)) : undefined;
    const term = explanation?.result ?? engine.normalize(command.term, budget, onStats);
    if (results.term(command, term, budget.timeoutMs, explanation?.steps)) return undefined;
    return `time limit reached while printing a normal form of ${term.size} nodes: its line is cut short`;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    results.limit(command, error);
    return error.message;
  }
}
