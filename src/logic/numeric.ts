// What arithmetic may take for a number, where no declaration says. The checker trusts this file.
import { numberOperation, outcomesOf } from "../declarations/builtins.js";
import { equals } from "../term/equality.js";
import { addTo } from "../base/multimap.js";
import { ruleTerms } from "../declarations/rule.js";
import { visitWithBodies } from "../term/quantifiers.js";
import { apply, isApplication, termKey, TRUE, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";
import type { Logic } from "./logic.js";
import type { Signature } from "../sorts/sort.js";
import { ANY, BOOL, fits, isAny, NUM } from "../sorts/sort.js";

/**
 * The undeclared symbols of the theory that can stand for numbers, since no equation gives them any other value. One
 * that may hand back an argument does so only when its arguments are numbers. `excluded` are those that a goal equates
 * with something else.
 */
export function numericSymbols(logic: Logic, excluded: ReadonlySet<string>): Map<string, Signature> {
  const isUndeclared = (term: Term): boolean =>
    term.kind === "application" && !logic.sorts.signatureOf(term) && !logic.isBuiltIn(termKey(term));
  const signatures = new Map<string, Signature>();
  const equations = [...logic.rules, ...logic.axioms, ...logic.axioms.map(({ lhs, rhs }) => ({ lhs: rhs, rhs: lhs }))];
  const commuting = Array.from(logic.commutations.keys(), (name) => apply(name, [TRUE, TRUE]));
  for (const term of [...logic.rules, ...logic.axioms].flatMap(ruleTerms).concat(commuting)) {
    visitSubterms(term, (part) => {
      if (isUndeclared(part) && !excluded.has(termKey(part)))
        signatures.set(termKey(part), { parameters: part.args.map(() => ANY), result: NUM });
    });
  }
  // A rule such as `inf + 1 -> inf` gives its operands an arithmetic of their own, and an axiom may pass any value on.
  const isOther = (side: Term): boolean =>
    ![ANY, NUM, BOOL].some((sort) => equals(logic.sorts.promisedSort(side), sort));
  const suspects = [
    ...logic.rules.flatMap(({ lhs }) => (numberOperation(logic.declarations, termKey(lhs)) ? lhs : [])),
    ...logic.axioms.flatMap(({ lhs, rhs }) => (isOther(lhs) || isOther(rhs) ? [lhs, rhs] : [])),
  ];
  for (const term of suspects) visitSubterms(term, (part) => void signatures.delete(termKey(part)));
  const definitions = equations
    .filter(({ lhs }) => isUndeclared(lhs))
    .map(({ lhs, rhs }) => ({ lhs, outcomes: outcomesOf(rhs) }));
  for (let changed = true; changed;) {
    changed = false;
    for (const { lhs, outcomes } of definitions) {
      const own = signatures.get(termKey(lhs));
      if (own === undefined) continue;
      const parameters = [...own.parameters];
      const isNumber = (term: Term, depth: number): boolean => {
        if (term.kind !== "variable" && !isUndeclared(term)) return equals(logic.sorts.promisedSort(term), NUM);
        const index = lhs.args.findIndex((arg) => equals(arg, term));
        if (index >= 0) parameters[index] = NUM;
        const needs = signatures.get(termKey(term))?.parameters;
        return (
          index >= 0 ||
          (needs !== undefined &&
            needs.every((sort, i) => isAny(sort) || (depth < 8 && isNumber(term.args[i], depth + 1))))
        );
      };
      const stays = outcomes.every((outcome) => isNumber(outcome, 0));
      if (stays && parameters.every((sort, i) => sort === own.parameters[i])) continue;
      if (stays) signatures.set(termKey(lhs), { parameters, result: NUM });
      else signatures.delete(termKey(lhs));
      changed = true;
    }
  }
  return signatures;
}

/** How a goal's open names are known: a variable by `?name`, and an undeclared symbol by its key. */
export function openName(term: Term): string {
  return term.kind === "variable" ? `?${term.name}` : termKey(term);
}

/** Follows a goal's equations: gives the open names that it equates with a number, and those that it equates with anything else. */
export function followEquations(
  logic: Logic,
  formula: Term,
  knownSort: (name: string) => Term | undefined,
): Record<"numbers" | "others", Set<string>> {
  const neighbours = new Map<string, string[]>();
  const [numbers, others] = [new Set<string>(), new Set<string>()];
  visitWithBodies([formula], (term) => {
    if (!isApplication(term, "=", 2) && !isApplication(term, "!=", 2)) return;
    const sides = term.args.flatMap(outcomesOf);
    const isOpen = (side: Term): boolean =>
      side.kind === "variable" || (side.kind === "application" && !logic.sorts.signatureOf(side));
    const names = sides.filter(isOpen).map(openName);
    names.forEach((name, i) => addTo(neighbours, name, names[(i + 1) % names.length]));
    for (const side of names.length > 0 ? sides : []) {
      const sort = isOpen(side) ? knownSort(openName(side)) : logic.sorts.promisedSort(side);
      if (side.kind === "opaque" || (sort && !isAny(sort))) (sort && fits(sort, NUM) ? numbers : others).add(names[0]);
    }
  });
  for (const reached of [numbers, others])
    for (const name of reached) for (const next of neighbours.get(name)!) reached.add(next);
  for (const name of others) numbers.delete(name);
  return { numbers, others };
}
