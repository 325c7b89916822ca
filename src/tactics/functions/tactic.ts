// Refutes an equation between functions, by an argument at which they differ.
import type { Claim } from "../../logic/claim.js";
import { implication } from "../../logic/requirements.js";
import { isAny, isFn, smallForOpen } from "../../sorts/sort.js";
import { applied } from "../../term/functions.js";
import { apply, isApplication, Variable, type Term } from "../../term/term.js";
import { Patterns } from "../induction/patterns.js";
import type { Context, Tactic } from "../shared/tactic.js";
import { counterexamples } from "../values/counterexamples.js";

/** The search knows its progress by the claim. */
const pointwiseClaims = new WeakMap<Claim, Claim>();

function pointwise(claim: Claim, context: Context): Claim {
  const { sorts } = claim;
  const [premises, points]: [Term[], Variable[]] = [[], []];
  let goal = claim.formula;
  for (; isApplication(goal, "=>", 2); goal = goal.args[1]) premises.push(goal.args[0]);
  const patterns = new Patterns(claim, context);
  while (isApplication(goal, "=", 2) && goal.args.every((side) => isFn(sorts.sortOf(side)))) {
    const domains = goal.args.map((side) => sorts.sortOf(side).args[0]);
    points.push(
      patterns.fresh(new Variable("at"), smallForOpen(domains.find((domain) => !isAny(domain)) ?? domains[0])),
    );
    goal = apply(
      "=",
      goal.args.map((side) => applied(side, points.slice(-1))),
    );
  }
  if (points.length === 0) return claim;
  return { ...claim, formula: implication(premises, goal), universals: [...claim.universals, ...points] };
}

/** The search for counterexamples, with an argument among the values wherever the goal concludes that two functions are equal. */
export const counterexamplesByValue: Tactic = (claim, context) => {
  if (!pointwiseClaims.has(claim)) pointwiseClaims.set(claim, pointwise(claim, context));
  return counterexamples(pointwiseClaims.get(claim)!, context);
};
