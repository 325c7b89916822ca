// What a `fun` with conditions says, as formulas over sorted variables.
import type { FunctionDeclaration, Sort } from "../../declarations/declarations.js";
import { claimOf, type Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { conjunction, implication } from "../../logic/requirements.js";
import { membership } from "../../sorts/membership.js";
import { Refinements, type Refined } from "../../sorts/refinements.js";
import { erase, fits, NUM } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { Signatures } from "../../tactics/cases/signatures.js";
import type { Context } from "../../tactics/shared/tactic.js";
import { operandsOf } from "../../term/ac.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, nameInKey, symbolKey, termKey, TRUE, Variable, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";

export interface Contract {
  readonly declared: FunctionDeclaration;
  /** The function on a variable for each argument. */
  readonly call: Term;
  /** The signature's other variables, as `?n` is in `Rich(?n)`, but for those that an equation gives a value. */
  readonly indices: readonly Variable[];
  readonly requires: readonly Term[];
  readonly ensures: readonly Term[];
  readonly result: Sort;
  /** Its formula mentions all that the contract does, and its sorts are what the rules show of whole numbers. */
  readonly claim: Claim;
}

export const formulaOf = ({ requires, ensures }: Contract): Term => implication(requires, conjunction(ensures));

export const holdsAny = (term: Term, variables: readonly Variable[]): boolean =>
  variables.some(({ name }) => variablesOf(term).has(name));

/** An index that stands for a value, or in a sum for one, has the narrowest of those values' sorts. */
function indexSorts({ datatypes }: Logic, parts: readonly Refined[]): Map<string, Sort> {
  const sorts = new Map<string, Sort>();
  const isSum = (term: Term): boolean => /^[-+*]\/\d$/.test(termKey(term));
  for (const [value, sort] of parts.flatMap(({ given }) => given)) {
    for (const part of subtermsOf([value], isSum)) {
      if (part.kind !== "variable") continue;
      const [own, earlier] = [sort, sorts.get(part.name) ?? sort].map((each) => erase(datatypes.meaningOf(each)));
      if (fits(own, earlier)) sorts.set(part.name, sort);
    }
  }
  return sorts;
}

/** The one value of an index for which an equation holds, with the formulas that say that it has the index's sort. */
function solve(equation: Term, index: Variable, indices: readonly Variable[], sorts: Sorts): Term[] | undefined {
  if (!isApplication(equation, "=", 2)) return undefined;
  const isOpen = (term: Term): boolean => holdsAny(term, indices);
  let [side, value] = isOpen(equation.args[0]) ? equation.args : [...equation.args].reverse();
  while (/^[-+]\/2$/.test(termKey(side)) && sorts.has(side, NUM) && !side.args.every(isOpen)) {
    const [left, right] = side.args;
    if (isApplication(side, "+", 2)) value = apply("-", [value, isOpen(left) ? right : left]);
    else value = isOpen(left) ? apply("+", [value, right]) : apply("-", [left, value]);
    side = isOpen(left) ? left : right;
  }
  const isSolved = side.kind === "variable" && side.name === index.name && !isOpen(value);
  const needs = isSolved && membership(value, sorts.sortOf(index), sorts);
  return needs ? [value, ...needs] : undefined;
}

/** `length(l) = ?n` says what `?n` is, and a lemma without it is of more use. The two contracts say the same. */
function withIndicesSolved(contract: Contract): Contract {
  const { indices, requires, ensures, claim } = contract;
  for (const index of indices) {
    for (const equation of requires) {
      const [value, ...needs] = solve(equation, index, indices, claim.sorts) ?? [];
      if (!value) continue;
      const at = (term: Term): Term => substitute(term, new Map([[index.name, value]]));
      return withIndicesSolved({
        ...contract,
        indices: indices.filter((other) => other !== index),
        requires: requires.flatMap((other) => (other === equation ? needs : at(other))),
        ensures: ensures.map(at),
      });
    }
  }
  return contract;
}

export function contractOf(declared: FunctionDeclaration, context: Context): Contract {
  const { logic } = context;
  const written = declared.written ?? [...declared.parameters, declared.result].map((sort) => ({ sort }));
  const parts = new Refinements(logic.declarations).variablesFor(written, declared);
  const [parameters, result] = [parts.slice(0, -1), parts.at(-1)!];
  const sorts = indexSorts(logic, parts);
  for (const { name, sort } of parameters) sorts.set(name, sort);

  // A goal would take a constant, or a function, for a variable of the same name.
  const renaming = new Map<string, Term>();
  const conditions = parts.flatMap((part) => part.conditions);
  const names = variablesOf(conjunction(conditions), new Set(parameters.map(({ name }) => name)));
  names.delete(result.name);
  const taken = new Set(names);
  const called = new Set([declared.name, ...Array.from(symbolsIn(conditions), nameInKey)]);
  const binders = [...names].map((own) => {
    let name = /^\d+$/.test(own) ? "xyuvw"[(Number(own) - 1) % 5] : /^\p{L}/u.test(own) ? own : "any";
    while ((name !== own && taken.has(name)) || called.has(name) || logic.mentions(symbolKey(name, 0))) name += "'";
    taken.add(name);
    renaming.set(own, new Variable(name));
    return { ...declared, name, sort: sorts.get(own) };
  });
  const call = apply(
    declared.name,
    parameters.map(({ name }) => renaming.get(name)!),
  );
  renaming.set(result.name, call);
  const [asked, promised] = [parameters, [result]].map((own) =>
    substitute(conjunction(own.flatMap((part) => part.conditions)), renaming),
  );
  const formula = conjunction([apply("=", [call, call]), apply("=>", [asked, promised])]);
  const stated = claimOf(logic, { ...declared, quantifier: "forall", binders, formula });
  const claim = Signatures.of(logic).inform(stated, context);

  const [same, { args }] = claim.formula.args;
  const [requires, ensures] = args.map((side) => operandsOf("and", side).filter((part) => part !== TRUE));
  return withIndicesSolved({
    declared,
    call: same.args[0],
    indices: claim.universals.filter((variable) => !holdsAny(same, [variable])),
    requires,
    ensures,
    result: erase(logic.datatypes.meaningOf(result.sort)),
    claim,
  });
}
