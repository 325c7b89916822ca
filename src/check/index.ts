// The entry point `termwright/check`: the readers and the checker, with no WASM and no search.
import { toGoal } from "../formats/goal.js";
import { readDocument, type ReadOptions } from "../formats/index.js";
import { claimOf } from "../logic/claim.js";
import { Logic } from "../logic/logic.js";
import { validate } from "../sorts/validate.js";
import { hostFunctionsOf, type HostFunctions } from "../declarations/host.js";
import type { Term } from "../term/term.js";
import { checkWithin, type CheckOptions } from "./options.js";
import type { CheckResult } from "./proof.js";

export { ParseError, TermwrightError, TheoryError } from "../base/errors.js";
export type { CheckOptions } from "./options.js";
export type { Assumption, CheckResult, Proof } from "./proof.js";

/**
 * Whether the proof shows that the goal follows from the theory. It never searches, and needs no WASM.
 *
 * @example
 * check("rule a -> b", "a = b", { version: 2, terms: [], steps: [] }).ok; // false
 * @throws ParseError or TheoryError for a bad theory or goal. A bad proof never throws.
 */
export function check(
  theorySource: string,
  goal: Term | string,
  proof: unknown,
  options: ReadOptions & CheckOptions & { readonly functions?: HostFunctions } = {},
): CheckResult {
  const document = readDocument(theorySource, options);
  const functions = hostFunctionsOf(options.functions);
  const logic = new Logic(document.declarations, validate(document.declarations, functions).datatypes, functions);
  return checkWithin(logic, claimOf(logic, toGoal(document, goal).goal), proof, options);
}
