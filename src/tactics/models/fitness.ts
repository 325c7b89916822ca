import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { isLogical } from "../quantifiers/fitness.js";
import { isNamedSort } from "./universe.js";

/** Whether a goal with no inner quantifier has what only a model gives a value: a name's sort, or a bare signature. */
export function isAbstract(logic: Logic, claim: Claim): boolean {
  const { cases, sorts, datatypes } = logic;
  const isOpen = (key: string): boolean =>
    sorts.signatureFor(key)?.isFunction === true && cases.of(key).length === 0 && !logic.isBuiltIn(key);
  return (
    !logic.bare &&
    !isLogical(logic, claim) &&
    ([...claim.universals, ...claim.existentials].some(({ sort }) => sort && isNamedSort(sort, datatypes)) ||
      [...cases.reach(symbolsIn([claim.formula]))].some(isOpen) ||
      claim.existentials.some(({ sort }) => !sort))
  );
}
