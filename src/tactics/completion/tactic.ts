import { byBranches, closed, type Branch, type BranchResult } from "../shared/tableau.js";
import type { Tactic } from "../shared/tactic.js";
import { attempt } from "./attempt.js";
import { findWitnesses } from "./witnesses.js";

/** Unfailing Knuth-Bendix completion on the unconditional laws and the goal's hypotheses. */
export const completion: Tactic = (claim, context) => {
  const close = ({ equations, disequations }: Branch): BranchResult => {
    const goals = disequations.map(({ lhs, rhs }) => ({ sides: [lhs, rhs], variables: [] }));
    const outcome = attempt(claim, context, equations, goals);
    return outcome.status === "reached" ? closed(disequations[outcome.goal].refute(outcome.facts[0])) : outcome;
  };
  return claim.existentials.length > 0
    ? findWitnesses(claim, context, close)
    : byBranches(claim, context.budget, close);
};
