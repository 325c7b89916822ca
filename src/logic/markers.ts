// Finds the undeclared names, such as `error`, that a case gives where a declaration promises a sort. Such a name is
// some value of that sort, so no pattern may tell it from the others. The checker trusts this file.
import type { Rule } from "../declarations/rule.js";
import { termKey, type Term } from "../term/term.js";
import type { Sorts } from "../sorts/sorts.js";
import { outcomesOf } from "../declarations/builtins.js";
import { isAny } from "../sorts/sort.js";

/** The keys of those names, and of the undeclared functions that hand them on. */
export function markersOf(
  rules: readonly Rule[],
  sorts: Sorts,
  casesOf: (key: string) => readonly Rule[],
): Set<string> {
  const given = new Set<Term>();
  for (const { lhs, rhs } of rules) {
    if (!sorts.signatureOf(lhs)?.isFunction) continue;
    sorts.expectations(rhs, sorts.promisedSort(lhs), (part, sort) => void (isAny(sort) || given.add(part)));
  }
  const keys = new Set<string>();
  for (const term of given) {
    if (term.kind !== "application" || sorts.signatureOf(term)) continue;
    keys.add(termKey(term));
    for (const outcome of casesOf(termKey(term)).flatMap(({ rhs }) => outcomesOf(rhs)))
      for (const next of outcome.kind === "variable" ? term.args : [outcome]) given.add(next);
  }
  return keys;
}
