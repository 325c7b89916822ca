// The hypothesis of an induction on numbers or words. The checker trusts this file.
import { memberships } from "../../sorts/membership.js";
import type { Sorts } from "../../sorts/sorts.js";
import { apply, withArgs, type Term } from "../../term/term.js";
import { TermMap } from "../../term/term-map.js";
import { foldTerm } from "../../term/walk.js";
import type { Logic } from "../logic.js";
import { conjunction } from "../requirements.js";
import { descents } from "./measures.js";

/**
 * The formula that says that these values have their variables' sorts, and come earlier: with them, one of the measures
 * falls, and none before it grows. Undefined if no formula could.
 */
export function comesEarlier(
  logic: Logic,
  measures: readonly Term[],
  values: readonly (readonly [variable: Term, value: Term])[],
  sorts: Sorts,
): Term | undefined {
  const valueOf = new TermMap<Term>();
  for (const [variable, value] of values) valueOf.set(variable, value);
  const needs = memberships(values, sorts);
  let earlier: Term | undefined;
  for (const before of [...measures].reverse()) {
    const after = foldTerm<Term>(before, withArgs, (part) =>
      part.kind === "variable" ? valueOf.get(part) : undefined,
    );
    const [falls, level] = descents(logic, before, after, sorts);
    if (falls === undefined) return undefined;
    earlier = earlier ? apply("or", [falls, apply("and", [level, earlier])]) : falls;
  }
  return needs && earlier && conjunction([...needs, earlier]);
}
