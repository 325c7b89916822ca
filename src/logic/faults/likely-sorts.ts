// Guesses what an undeclared function is meant for. Nothing rests on the guess but which values and lemmas are tried.
import { genericSort } from "../../sorts/datatypes.js";
import type { Logic } from "../logic.js";
import { ANY, BOOL, erase, isAny } from "../../sorts/sort.js";
import { Demands } from "../../sorts/sorts.js";
import type { Sort } from "../../declarations/declarations.js";
import { conditionTerms } from "../../declarations/rule.js";
import { termKey, type Term } from "../../term/term.js";

/** The sort of each argument: as declared, or else as the symbol's cases take it apart or use it. */
export function likelyParameters(logic: Logic, call: Term): Sort[] {
  const { sorts, datatypes } = logic;
  const found = new Demands();
  sorts.signatureOf(call)?.parameters.forEach((sort, i) => found.add(String(i), erase(sort)));
  for (const { lhs, rhs, conditions, words } of logic.cases.of(termKey(call))) {
    const uses = new Demands();
    words?.forEach((sort, name) => uses.add(name, sort));
    const note = (part: Term, sort: Sort): void => void (part.kind === "variable" && uses.add(part.name, sort));
    for (const term of conditions.flatMap(conditionTerms)) sorts.expectations(term, BOOL, note);
    sorts.expectations(rhs, ANY, note);
    lhs.args.forEach((pattern, i) => {
      const owner = datatypes.owners.get(termKey(pattern));
      const sort = pattern.kind === "variable" ? uses.sorts.get(pattern.name) : logic.sorts.promisedSort(pattern);
      found.add(String(i), owner ? erase(genericSort(owner)) : (sort ?? ANY));
    });
  }
  return call.args.map((_, i) => (logic.bare ? sorts.widest : (found.sorts.get(String(i)) ?? ANY)));
}

/** The sorts of the variables in a call's arguments. One of which nothing shows has none. */
export function likelySorts(logic: Logic, call: Term): Map<string, Sort | undefined> {
  const demands = new Demands();
  likelyParameters(logic, call).forEach((parameter, i) =>
    logic.sorts.expectations(call.args[i], parameter, (part, sort) => {
      if (part.kind === "variable") demands.add(part.name, sort);
    }),
  );
  return new Map(Array.from(demands.sorts, ([name, sort]) => [name, isAny(sort) || logic.bare ? undefined : sort]));
}
