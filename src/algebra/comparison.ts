// What an equation says about numbers. The checker trusts this file.
import { isApplication, termKey, type Term } from "../term/term.js";

export type Relation = "=" | "<=" | "<";

export interface Comparison {
  readonly left: Term;
  readonly relation: Relation;
  readonly right: Term;
}

const COMPARISONS = new Set(["</2", "<=/2", ">/2", ">=/2"]);

export const isComparison = (term: Term): boolean => COMPARISONS.has(termKey(term));

/** A comparison that equals `true` or `false` is an inequality, if its sides are numbers. All else is an equation. */
export function comparisonOf(lhs: Term, rhs: Term): Comparison {
  const holds = isApplication(rhs, "true", 0);
  if (lhs.kind !== "application" || !isComparison(lhs) || !(holds || isApplication(rhs, "false", 0)))
    return { left: lhs, relation: "=", right: rhs };
  const [a, b] = lhs.args;
  const relation = lhs.name.endsWith("=") === holds ? "<=" : "<";
  return lhs.name.startsWith("<") === holds ? { left: a, relation, right: b } : { left: b, relation, right: a };
}
