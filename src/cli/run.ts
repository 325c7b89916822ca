import type { InputError, LimitError } from "../base/errors.js";
import type { Format } from "../formats/index.js";
import { Inappropriate } from "../formats/tptp/formula.js";
import type { Command, Document } from "../syntax/document.js";
import { ProvingEngine } from "../api/proving-engine.js";
import { answer, reviewed } from "../api/statements.js";
import { assumptionsOf, verdictWarnings, writeAnswer } from "./answer.js";
import { borrow } from "./borrowed-term.js";
import { located, tell } from "./diagnostics.js";
import { ExitStatus } from "./exit-status.js";
import type { Inputs } from "./inputs.js";
import { formatByEnding, load, warn, type Loaded } from "./load.js";
import type { Options } from "./options.js";
import { OutputClosed, type Output } from "./output.js";
import { ProgressLine } from "./progress.js";
import { jsonResults, textResults, type Results } from "./results.js";
import { runDimacs } from "./sat.js";
import { Totals } from "./stats.js";
import { problemName, szsRefusal } from "./szs.js";
import { warningsOf } from "../api/warnings.js";
import { writtenRules } from "../declarations/runs.js";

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

/** `termwright run`: does what the file asks. */
export function run(inputs: Inputs, options: Options, output: Output): ExitStatus {
  const named = options.format ?? formatByEnding(inputs.path);
  if (named === "cnf") return runDimacs(inputs, options, output);
  const resultsIn = (format: Format): Results =>
    (options.json ? jsonResults : textResults)(output, format, problemName(inputs.path));
  let loaded: Loaded;
  try {
    loaded = load(inputs, options);
  } catch (error) {
    const status = named === "tptp" && options.evals.length === 0 && szsRefusal(error);
    if (!status) throw error;
    resultsIn("tptp").refusal(status, error as InputError | LimitError);
    output.flush();
    if (!(error instanceof Inappropriate)) throw error;
    tell(located(inputs.at(error), error, error.reason));
    return ExitStatus.Unanswered;
  }
  const { format, document } = loaded;
  const engine = new ProvingEngine(document, { ...options, format });
  const commands = reviewed(engine, commandsToRun(document, inputs, options.evals));
  for (const warning of format === "tw" ? warningsOf(engine) : []) warn(inputs, warning);
  if (commands.length === 0) {
    const count = writtenRules(document.declarations.rules).length;
    tell(`termwright: read ${count} rule${count === 1 ? "" : "s"}, but there is nothing to evaluate: give --eval TERM`);
  }
  const results = resultsIn(format);
  const totals = options.stats ? new Totals() : undefined;
  const progress = new ProgressLine();
  const settings = { ...options.limits, steps: options.steps, assume: options.assume, onStats: totals?.add };
  let status = ExitStatus.Done;
  let flushedAt = Date.now();
  try {
    try {
      for (const command of commands) {
        const answered = progress.during(`line ${command.line}`, (onProgress) =>
          answer(command, engine, { ...settings, onProgress }, options.json ? undefined : borrow),
        );
        const failure = writeAnswer(command, answered, results, options.limits.timeoutMs, document.declarations.codata);
        if (failure !== undefined) status = ExitStatus.Unanswered;
        const notes = [assumptionsOf(answered), failure, ...(failure ? verdictWarnings(answered) : [])].filter(
          (note) => note !== undefined,
        );
        const warnings = ("solution" in answered && answered.solution.warnings) || [];
        if (
          notes.length + warnings.length > 0 ||
          commands.length <= FEW_STATEMENTS ||
          Date.now() - flushedAt >= FLUSH_INTERVAL_MS
        ) {
          output.flush();
          flushedAt = Date.now();
        }
        for (const note of notes) tell(located(inputs.at(command), command, note));
        for (const warning of warnings) warn(inputs, warning);
      }
    } finally {
      // The answers so far stand, even if a later statement is refused.
      output.flush();
    }
  } catch (error) {
    if (!(error instanceof OutputClosed)) throw error;
  }
  if (totals) tell(totals.describe(options.json));
  return status;
}
