// Runs the statements of a file that ask for something.
import { mayAssumeUnder } from "../check/options.js";
import { readDocument } from "../formats/index.js";
import type { Command } from "../syntax/document.js";
import { Budget } from "../base/budget.js";
import { LimitError, type Place } from "../base/errors.js";
import { requireRunnable } from "../declarations/runnable.js";
import type { ResultReader } from "../kernel/kernel.js";
import { FALSE, type Term } from "../term/term.js";
import { ProvingEngine } from "./proving-engine.js";
import { explain } from "./explain.js";
import { withPlaces } from "../syntax/equation-places.js";
import { sumOf } from "./linear.js";
import { optional, type NormalizeOptions, type TheoryOptions } from "./options.js";
import type { Verdict } from "../prover/verdict.js";
import type { Step } from "../prover/steps.js";
import { writtenRules } from "../declarations/runs.js";
import { strategiesOf } from "../rewrite/strategies/strategies.js";
import { optimize, type ENode, type Optimized } from "./saturate.js";
import { solveEquations, type Solution } from "./solve.js";
import { transformTerm } from "./transform.js";

/** A larger e-graph is of no use as a picture. */
const MAX_LISTED_NODES = 80;

/** How `run` runs each statement. */
export interface StatementOptions extends NormalizeOptions {
  /** Whether answers should have their steps: `steps` for a term, and `chains` in a verdict. */
  readonly steps?: boolean;
  /** Whether a verdict should have its `outline`, and a small e-graph its `classes`. */
  readonly outline?: boolean;
  /** With `false`, a goal whose proof would take anything on trust is "unknown". */
  readonly assume?: boolean;
}

export type AnswerBody =
  | { readonly result: Term; readonly steps?: readonly Step[] }
  /** Of `optimize`. With `outline`, a small e-graph comes as its `classes`. */
  | (Omit<Optimized, "steps" | "proof"> & {
      readonly steps?: readonly Step[];
      readonly classes?: readonly (readonly ENode[])[];
    })
  /** The strategy of an `eval ... by` failed. */
  | { readonly failed: true }
  | { readonly solution: Solution }
  | { readonly verdict: Verdict }
  | { readonly error: LimitError };

/** A statement's kind and place, what came of it, and whether that is what it asked for. */
export type Answer = Place & { readonly kind: Command["kind"]; readonly ok: boolean } & AnswerBody;

/** Refuses any bad statement before the first one runs. */
export function reviewed(engine: ProvingEngine, commands: readonly Command[]): Command[] {
  const { declarations } = engine.document;
  writtenRules(declarations.rules).forEach(requireRunnable);
  for (const command of commands)
    if ("by" in command && command.by) strategiesOf(declarations).check(command.by.call, command.by);
  const goals = commands.flatMap((command) => ("request" in command ? command.request : []));
  if (goals.length > 0) engine.prover.review(goals);
  for (const command of commands) if (command.kind === "verify") engine.prover.functionNamed(command);
  return commands.map((command) =>
    "term" in command ? { ...command, term: engine.validated.checkTerm(command.term, command) } : command,
  );
}

function bodyOf(command: Command, engine: ProvingEngine, options: StatementOptions, read?: ResultReader): AnswerBody {
  const budget = new Budget(options);
  switch (command.kind) {
    case "eval": {
      const onStats = optional("onStats", "function", options.onStats);
      if (command.by)
        return (
          transformTerm(engine, command.term, command.by.call, budget, { onStats, steps: options.steps }) ?? {
            failed: true,
          }
        );
      if (!options.steps) return { result: engine.normalize(command.term, budget, onStats, read) };
      const { result, steps } = explain(command.term, engine.prover.context(budget));
      return { result, steps };
    }
    case "optimize": {
      const [found, graph] = optimize<number>(engine, command.term, options, budget);
      const { result, cost, stop, contradiction } = found;
      return {
        result,
        cost,
        stop,
        ...(contradiction && { contradiction }),
        ...(options.steps && { steps: found.steps }),
        ...(options.outline && graph.nodes <= MAX_LISTED_NODES && { classes: graph.list() }),
      };
    }
    case "sum":
      return { result: sumOf(withPlaces(command.equations), budget) };
    case "solve":
      return { solution: solveEquations(withPlaces(command.equations), command.unknowns, engine.backend, budget) };
  }
  const settings = {
    chains: options.steps === true,
    outline: options.outline === true,
    assume: mayAssumeUnder(options),
  };
  if (command.kind === "verify")
    return { verdict: engine.prover.verify(engine.prover.functionNamed(command), budget, settings) };
  // A problem of equations alone holds in the model of one element.
  if (command.problem && engine.document.declarations.bare && command.request.goal.formula === FALSE)
    return { verdict: { status: "refuted" } };
  return { verdict: engine.prover.prove(command.request, budget, settings) };
}

export function answer(
  command: Command,
  engine: ProvingEngine,
  options: StatementOptions,
  read?: ResultReader,
): Answer {
  const { kind, line, column } = command;
  try {
    const body = bodyOf(command, engine, options, read);
    const status = "verdict" in body ? body.verdict.status : undefined;
    const eitherWill = "problem" in command && command.problem !== undefined && status !== "unknown";
    const ok =
      status === undefined
        ? !("failed" in body || "contradiction" in body)
        : eitherWill || status === (kind === "disprove" ? "refuted" : "proved");
    return { kind, line, column, ok, ...body };
  } catch (error) {
    if (error instanceof LimitError) return { kind, line, column, ok: false, error };
    throw error;
  }
}

/**
 * Loads a file, and gives an iterator that runs one more statement each time that it is asked. Limits are for each one,
 * and a statement that meets one has an `error`.
 *
 * @example
 * String([...run("rule a -> b\neval f(a)")][0].result); // "f(b)"
 * @throws ParseError or TheoryError, with the place, for a bad text.
 */
export function run(source: string, options: TheoryOptions & StatementOptions = {}): IterableIterator<Answer> {
  const engine = new ProvingEngine(readDocument(source, options), options);
  const commands = reviewed(engine, engine.document.commands);
  return (function* () {
    for (const command of commands) yield answer(command, engine, options);
  })();
}
