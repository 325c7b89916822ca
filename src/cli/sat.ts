import { confirmsUnsatisfiable } from "../check/rup.js";
import { readDimacs } from "../formats/dimacs.js";
import type { Backend } from "../kernel/kernel.js";
import type { SatAnswer } from "../kernel/sat.js";
import { backendInUse } from "../kernel/backend.js";
import { solveSat } from "../kernel/jobs/sat.js";
import { requireRoomToRead } from "../syntax/reading-cost.js";
import { Source } from "../syntax/source.js";
import { Budget } from "../base/budget.js";
import type { Cnf } from "../base/cnf.js";
import { LimitError } from "../base/errors.js";
import { CommandError } from "./command-error.js";
import { located, tell } from "./diagnostics.js";
import { ExitStatus } from "./exit-status.js";
import type { Inputs } from "./inputs.js";
import type { Options } from "./options.js";
import { OutputClosed, type Output } from "./output.js";
import { ProgressLine } from "./progress.js";

const LITERALS_PER_LINE = 10;
/** What a literal costs in the JavaScript heap while the file is read, roughly. */
const LITERAL_BYTES = 12;

function writeAnswer(answer: SatAnswer | LimitError, json: boolean, output: Output): void {
  const limited = answer instanceof LimitError;
  const status = limited ? "unknown" : answer.satisfiable ? "satisfiable" : "unsatisfiable";
  const model =
    !limited && answer.satisfiable
      ? Array.from(answer.model.subarray(1), (value, i) => (value ? i + 1 : -i - 1))
      : undefined;
  if (json) {
    const reason = limited ? answer.message : undefined;
    return output.text(`${JSON.stringify({ kind: "sat", status, model, reason })}\n`);
  }
  output.text(`s ${status.toUpperCase()}\n`);
  model?.push(0);
  for (let i = 0; model && i < model.length; i += LITERALS_PER_LINE) {
    output.text(`v ${model.slice(i, i + LITERALS_PER_LINE).join(" ")}\n`);
  }
}

function solveAndCheck(cnf: Cnf, backend: Backend, budget: Budget): SatAnswer | LimitError {
  try {
    const answer = solveSat(backend, cnf, budget);
    if (!answer.satisfiable && !confirmsUnsatisfiable(cnf, answer.certificate, budget)) {
      throw new Error("termwright has a bug: the checker refuses the SAT solver's certificate");
    }
    return answer;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return error;
  }
}

/** `termwright run` on a DIMACS file: answers as SAT solvers do. */
export function runDimacs(inputs: Inputs, options: Options, output: Output): ExitStatus {
  if (options.evals.length > 0 || options.steps) throw new CommandError("--eval and --steps do not apply to DIMACS");
  const text = inputs.readMain();
  requireRoomToRead(text, options.limits, LITERAL_BYTES);
  const cnf = readDimacs(new Source(text));
  for (const warning of cnf.warnings) tell(located(inputs.at(warning), warning, `warning: ${warning.message}`));
  const { answer, conflicts, timeMs } = new ProgressLine().during("solving", (onProgress) => {
    const budget = new Budget({ ...options.limits, onProgress });
    return { answer: solveAndCheck(cnf, options.backend, budget), conflicts: budget.steps, timeMs: budget.elapsedMs };
  });
  try {
    writeAnswer(answer, options.json, output);
    output.flush();
  } catch (error) {
    // The exit status is the answer, whether or not anyone reads the model.
    if (!(error instanceof OutputClosed)) throw error;
  }
  if (options.stats) {
    const backend = backendInUse(options.backend);
    const stats = { kind: "stats", conflicts, timeMs, backend };
    tell(options.json ? JSON.stringify(stats) : `conflicts: ${conflicts}\ntime: ${timeMs} ms\nbackend: ${backend}`);
  }
  if (!(answer instanceof LimitError)) return answer.satisfiable ? ExitStatus.Satisfiable : ExitStatus.Unsatisfiable;
  tell(`termwright: ${answer.message}`);
  return ExitStatus.Unanswered;
}
