// Which goals have to do with quantifiers and relations.
import { isTrue } from "../../declarations/builtins.js";
import { Sort } from "../../declarations/declarations.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { isFn } from "../../sorts/sort.js";
import { quantifierOf, symbolsIn, visitWithBodies } from "../../term/quantifiers.js";
import { APPLY, isReserved } from "../../term/template.js";

/** The keys of all that a goal leads to, and of all that the laws do. */
function bearingOn(logic: Logic, { formula }: Claim): string[] {
  return [...logic.cases.reach(symbolsIn([formula])), ...logic.cases.constrained];
}

export const hasRelations = (logic: Logic, claim: Claim): boolean =>
  logic.relations.size > 0 && bearingOn(logic, claim).some((key) => logic.relations.has(key));

/** Whether the goal may be about functions as values, or codata. Two such values may be equal though they are written differently. */
export function isExtensional(logic: Logic, claim: Claim): boolean {
  const { datatypes } = logic;
  if (!datatypes.functions && datatypes.codata.size === 0) return false;
  const isOne = (part: Sort): boolean => isFn(part) || datatypes.codataOf(part) !== undefined;
  const keys = bearingOn(logic, claim);
  const sorts = keys.flatMap((key) => claim.sorts.signatureFor(key)?.result ?? []);
  visitWithBodies(
    [claim.formula],
    (part) => void sorts.push(quantifierOf(part) ? claim.sorts.rangeOf(part) : claim.sorts.sortOf(part)),
  );
  return sorts.some((sort) => datatypes.shapes.holds(sort, isOne)) || keys.some((key) => key.startsWith(APPLY));
}

/** Whether a symbol bears on the goal whose meaning is more than its equations say, so that a model of those refutes nothing. */
export const isBeyondEquations = (logic: Logic, claim: Claim): boolean =>
  !logic.bare &&
  (bearingOn(logic, claim).some((key) => isReserved(key) || logic.relations.has(key)) || isExtensional(logic, claim));

/** The same, or an axiom is a formula. */
export const isLogical = (logic: Logic, claim: Claim): boolean =>
  isBeyondEquations(logic, claim) || (!logic.bare && logic.axioms.some(({ rhs }) => isTrue(rhs)));

/** The same, and the goal may need relations, datatypes or arithmetic, of which first-order logic knows too little. */
export const isMoreThanLogic = (logic: Logic, claim: Claim): boolean =>
  isLogical(logic, claim) &&
  (logic.relations.size > 0 ||
    logic.declarations.datatypes.length > 0 ||
    logic.arithmetic ||
    logic.sorts.words ||
    isExtensional(logic, claim));
