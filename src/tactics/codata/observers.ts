// What can be asked of a value of codata.
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import type { Sorts } from "../../sorts/sorts.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { isApplication, type Term } from "../../term/term.js";

/** None for a term of any other sort. */
export const observersOf = (term: Term, sorts: Sorts): string[] =>
  sorts.datatypes.codataOf(sorts.sortOf(term))?.observers.map(({ name }) => name) ?? [];

export const isCodata = (term: Term, sorts: Sorts): boolean => observersOf(term, sorts).length > 0;

export const equatesCodata = (formula: Term, sorts: Sorts): boolean =>
  isApplication(formula, "=", 2) && formula.args.every((side) => isCodata(side, sorts));

export function hasCodata(logic: Logic, { formula, universals, sorts }: Claim): boolean {
  if (logic.observers.size === 0) return false;
  const results = [...logic.cases.reach(symbolsIn([formula]))].map((key) => sorts.signatureFor(key)?.result);
  return [...results, ...universals.map(({ sort }) => sort)].some((sort) => sort && logic.datatypes.codataOf(sort));
}
