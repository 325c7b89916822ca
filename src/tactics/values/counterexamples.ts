import { isFalse } from "../../signature/builtins.js";
import { substitute } from "../../term/substitution.js";
import { confirmCounterexample } from "../counterexample.js";
import { unknown, type Tactic } from "../tactic.js";
import { evaluate, Space } from "./space.js";

/** Tries values for the claim's universals, smallest first, until they or the budget run out. */
export const counterexamples: Tactic = (claim, context) => {
  if (claim.existentials.length > 0) return unknown("one value does not refute an `exists` goal");
  const space = new Space(claim.sorts, context);
  for (const values of space.assignments(space.split(claim.universals))) {
    const value = evaluate(context, substitute(claim.formula, values));
    const refuted = value && isFalse(value) && confirmCounterexample(claim, context, values);
    if (refuted) return refuted;
  }
  return unknown("no value that can be listed is a counterexample");
};
