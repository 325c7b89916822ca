// Which goals `decide` is worth a turn on.
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { BOOL } from "../../sorts/sort.js";
import { termKey } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { widthOf } from "../../algebra/words.js";

/** Whether the goal has variables, and all are words or Bools. */
export function isFiniteGoal(logic: Logic, { universals, existentials, sorts }: Claim): boolean {
  const variables = [...universals, ...existentials];
  return (
    !logic.bare &&
    variables.length > 0 &&
    variables.every((variable) => sorts.has(variable, BOOL) || widthOf(sorts.sortOf(variable)))
  );
}

/** Whether words may turn up in some other goal, or it has cases to tell apart. */
export function hasFiniteParts(logic: Logic, claim: Claim): boolean {
  if (logic.bare || isFiniteGoal(logic, claim)) return false;
  let found = claim.sorts.words;
  visitSubterms(claim.formula, (part) => !(found ||= ["or/2", "=>/2", "not/1", "if/3"].includes(termKey(part))));
  return found;
}
