import { selectKernel } from "../kernel/select.js";
import type { Command } from "../syntax/document.js";
import { Budget } from "../term/budget.js";
import { LimitError } from "../term/errors.js";
import { FALSE } from "../term/term.js";
import type { Engine } from "../theory/engine.js";
import { explain } from "../theory/explain.js";
import { solveEquations, sumOf } from "../theory/linear.js";
import type { Verdict } from "../theory/prover.js";
import type { Stats } from "../theory/stats.js";
import type { Options } from "./options.js";
import type { GoalCommand, Results } from "./results.js";

const CUT_SHORT = "time limit reached while printing the answer: it is cut short";

function answerGoal(
  command: GoalCommand,
  engine: Engine,
  results: Results,
  budget: Budget,
  steps: boolean,
): string | undefined {
  const { kind, request, problem } = command;
  // Equations alone hold in the model of one element.
  const verdict: Verdict =
    problem && request.goal.formula === FALSE ? { status: "refuted" } : engine.prover.prove(request, budget, steps);
  if (!results.verdict(command, verdict, budget.timeoutMs)) return CUT_SHORT;
  if (verdict.status === "unknown") return problem ? verdict.reason : "the goal is neither proved nor refuted";
  if (problem || verdict.status === (kind === "prove" ? "proved" : "refuted")) return undefined;
  return `the goal is ${verdict.status}, which is not what was asked`;
}

/** Does what a statement asks, and writes its line. Gives the reason if that is not the answer that it asked for. */
export function answer(
  command: Command,
  engine: Engine,
  results: Results,
  options: Options,
  onStats?: (stats: Stats) => void,
): string | undefined {
  const budget = new Budget(options.limits);
  if ("request" in command) return answerGoal(command, engine, results, budget, options.steps);
  try {
    if (command.kind !== "eval") {
      const { kind, equations } = command;
      const whole =
        kind === "sum"
          ? results.term(command, sumOf(equations, budget), budget.timeoutMs)
          : results.solution(
              command,
              solveEquations(equations, selectKernel(options.backend), budget),
              budget.timeoutMs,
            );
      return whole ? undefined : CUT_SHORT;
    }
    const explanation = options.steps ? explain(command.term, engine.prover.context(budget)) : undefined;
    const term = explanation?.result ?? engine.normalize(command.term, budget, onStats);
    if (results.term(command, term, budget.timeoutMs, explanation?.steps)) return undefined;
    if (explanation) return "time limit reached while printing the steps: they are cut short";
    return `time limit reached while printing a normal form of ${term.size} nodes: its line is cut short`;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    results.limit(command, error);
    return error.message;
  }
}
