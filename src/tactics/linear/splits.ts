// The ways to split a branch. Each takes the work on its sides, and gives a contradiction that assumes neither.
import type { Recursion } from "../../base/trampoline.js";
import { apply, type Term } from "../../term/term.js";
import { assume, cases, derive, falsify, mentionsAssumption, not, type Fact } from "../shared/fact.js";
import { closed, type BranchResult } from "../shared/tableau.js";

export type Search = Recursion<BranchResult>;
/** Goes on with a branch that has these facts too. */
export type Given = (...facts: Fact[]) => Search;

/** A contradiction from each case of a Bool. The second is not tried if the first closes without its assumption. */
export function* byCases(formula: Term, ifSo: (fact: Fact) => Search, ifNot: (fact: Fact) => Search): Search {
  const first = yield ifSo(assume(formula));
  if (first.status !== "closed" || !mentionsAssumption(first.fact, formula)) return first;
  const second = yield ifNot(falsify(assume(not(formula))));
  if (second.status !== "closed" || !mentionsAssumption(second.fact, not(formula))) return second;
  return closed(cases(formula, first.fact, second.fact));
}

/** One number is less than the other, or greater, or they are equal. */
export function byOrder(a: Term, b: Term, ifApart: (less: Fact) => Search, ifEqual: (equal: Fact) => Search): Search {
  return byCases(apply("<", [b, a]), ifApart, (below) =>
    byCases(apply("<", [a, b]), ifApart, (above) => ifEqual(derive("linear", a, b, [below, above]))),
  );
}
