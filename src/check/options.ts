import type { Claim } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import { Budget, type Limits } from "../base/budget.js";
import { describeValue, LimitError, TermwrightError } from "../base/errors.js";
import { printName } from "../term/print.js";
import { checkProof } from "./checker.js";
import type { Assumption, CheckResult } from "./proof.js";

/** The options of `check`. */
export interface CheckOptions extends Limits {
  /** Confirm a computation, such as `explain` gives, and not a goal. Its steps may rest on spelling, and ignore sorts. */
  readonly computation?: boolean;
  /** With `false`, a proof that takes anything on trust is not accepted. */
  readonly assume?: boolean;
}

/** A slip such as `assume: "no"` must not pass for leave to assume. */
export function mayAssumeUnder({ assume = true }: { readonly assume?: boolean }): boolean {
  if (typeof assume === "boolean") return assume;
  throw new TermwrightError(`the option assume must be true or false, not ${describeValue(assume)}`);
}

/** In words that follow "assumes". */
export function describeAssumption({ kind, name }: Assumption): string {
  const symbol = printName(name);
  if (kind === "sort") return `that ${symbol} is a number`;
  return kind === "overlap"
    ? `that the cases of ${symbol} agree where they overlap`
    : `that some function satisfies the cases of ${symbol}, whose recursion was not shown to end`;
}

/** Checks a proof that a caller gives. One that cannot be checked within the limits is not accepted. */
export function checkWithin(logic: Logic, claim: Claim, proof: unknown, options: CheckOptions = {}): CheckResult {
  const budget = new Budget(options);
  const mayAssume = mayAssumeUnder(options);
  try {
    const result = checkProof(logic, claim, proof, budget, options.computation === true);
    if (mayAssume || !result.ok || !result.assumes) return result;
    return { ok: false, reason: `the proof assumes ${result.assumes.map(describeAssumption).join(", and ")}` };
  } catch (error) {
    if (error instanceof LimitError) return { ok: false, reason: error.message };
    throw error;
  }
}
