import { printTheory } from "../syntax/theory-printer.js";
import { InputError, TermwrightError } from "../base/errors.js";
import { completeDeclarations } from "../api/complete.js";
import { tell } from "./diagnostics.js";
import { ExitStatus } from "./exit-status.js";
import type { Inputs } from "./inputs.js";
import { load } from "./load.js";
import type { Options } from "./options.js";
import type { Output } from "./output.js";
import { ProgressLine } from "./progress.js";

/** `termwright complete`: prints the file's equations as convergent rules. */
export function complete(inputs: Inputs, options: Options, output: Output): ExitStatus {
  const { limits, order, json } = options;
  const { declarations } = load(inputs, options).document;
  let theory: string;
  try {
    theory = new ProgressLine().during("completing", (onProgress) =>
      printTheory(completeDeclarations(declarations, { ...limits, order, onProgress })),
    );
  } catch (error) {
    if (error instanceof InputError || !(error instanceof TermwrightError)) throw error;
    tell(`termwright: ${error.message}`);
    return ExitStatus.Unanswered;
  }
  output.text(json ? `${JSON.stringify({ kind: "complete", status: "ok", theory })}\n` : theory);
  output.flush();
  return ExitStatus.Done;
}
