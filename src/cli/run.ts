import type { Command, Document } from "../syntax/document.js";
import { LimitError } from "../term/errors.js";
import type { NormalizeOptions } from "../theory/options.js";
import { Theory } from "../theory/theory.js";
import { located, tell } from "./diagnostics.js";
import { ExitStatus } from "./exit-status.js";
import type { Inputs } from "./inputs.js";
import { load } from "./load.js";
import type { Options } from "./options.js";
import { OutputClosed, type Output } from "./output.js";
import { jsonResults, textResults, type Results } from "./results.js";
import { Totals } from "./stats.js";

/** Up to this many statements, each result is sent at once. Beyond it, a system call for each would show in the time. */
const FEW_STATEMENTS = 100;
const FLUSH_INTERVAL_MS = 50;

/** The `--eval` terms if there are any, else the file's own requests. All are read before any runs. */
function commandsToRun(document: Document, inputs: Inputs, evals: readonly string[]): readonly Command[] {
  if (evals.length === 0) return document.commands;
  return evals.map((text, index) => {
    const file = evals.length === 1 ? "<eval>" : `<eval ${index + 1}>`;
    return { kind: "eval", term: inputs.readArgument(file, text, document.readTerm), file, line: 1, column: 1 };
  });
}

/** Writes a statement's line, and gives the reason if it has no full answer. */
function answer(
  command: Command,
  theory: Theory,
  results: Results,
  limits: Options["limits"] & NormalizeOptions,
): string | undefined {
  try {
    const term = theory.normalize(command.term, limits);
    if (results.term(command, term, limits.timeoutMs)) return undefined;
    return `time limit reached while printing a normal form of ${term.size} nodes: its line is cut short`;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    results.limit(command, error);
    return error.message;
  }
}

/** `termwright run`: does what the file asks. */
export function run(inputs: Inputs, options: Options, output: Output): ExitStatus {
  const { format, document } = load(inputs, options.format);
  const theory = new Theory(document, { backend: options.backend, compile: options.compile, memo: options.memo });
  const commands = commandsToRun(document, inputs, options.evals);
  if (commands.length === 0) {
    const count = theory.rules.length;
    tell(`termwright: read ${count} rule${count === 1 ? "" : "s"}, but there is nothing to evaluate: give --eval TERM`);
  }
  const results = (options.json ? jsonResults : textResults)(output, format);
  const totals = options.stats ? new Totals() : undefined;
  const limits = { ...options.limits, onStats: totals?.add };
  let status = ExitStatus.Done;
  let flushedAt = Date.now();
  try {
    for (const command of commands) {
      const failure = answer(command, theory, results, limits);
      if (failure !== undefined) status = ExitStatus.Unanswered;
      if (failure !== undefined || commands.length <= FEW_STATEMENTS || Date.now() - flushedAt >= FLUSH_INTERVAL_MS) {
        output.flush();
        flushedAt = Date.now();
      }
      if (failure !== undefined) tell(located(inputs.at(command), command, failure));
    }
    output.flush();
  } catch (error) {
    if (!(error instanceof OutputClosed)) throw error;
  }
  if (totals) tell(totals.describe(options.json));
  return status;
}
