import type { Claim } from "../signature/claim.js";
import type { Logic } from "../signature/logic.js";
import { Budget, type Limits } from "../term/budget.js";
import { LimitError } from "../term/errors.js";
import { checkProof } from "./checker.js";
import type { CheckResult } from "./proof.js";

export interface CheckOptions extends Limits {
  /** Confirm a computation, such as `explain` gives, and not a goal. Its steps may rest on spelling, and ignore sorts. */
  readonly computation?: boolean;
}

/** Checks a proof that a caller gives. One that cannot be checked within the limits is not accepted. */
export function checkWithin(logic: Logic, claim: Claim, proof: unknown, options: CheckOptions = {}): CheckResult {
  const budget = new Budget(options);
  try {
    return checkProof(logic, claim, proof, budget, options.computation === true);
  } catch (error) {
    if (error instanceof LimitError) return { ok: false, reason: error.message };
    throw error;
  }
}
