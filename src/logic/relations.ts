// What induction on a derivation must show of each clause. The checker trusts this file.
import { conditionOf, mapAtoms } from "../declarations/relations.js";
import type { Rule } from "../declarations/rule.js";
import { writtenSort } from "../sorts/sort.js";
import { equals } from "../term/equality.js";
import { quantifierOf, quantify } from "../term/quantifiers.js";
import { substitute, type Substitution } from "../term/substitution.js";
import { apply, termKey, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import type { Logic } from "./logic.js";

/** A formula that is claimed of all that a relation holds of. `atom` is the relation applied to distinct variables. */
export interface Invariant {
  readonly atom: Term;
  readonly formula: Term;
}

/** The invariant, said of the arguments of a call of its relation. */
export function invariantAt({ atom, formula }: Invariant, call: Term): Term {
  return foldTerm<Term>(formula, withArgs, (part) => {
    if (part.kind !== "variable") return part.ground ? part : undefined;
    return call.args[atom.args.findIndex((variable) => equals(variable, part))] ?? part;
  });
}

/** That the clause keeps the invariants: it may take them for granted of the derivations that its condition rests on. */
export function obligationOf(logic: Logic, clause: Rule, values: Substitution, invariants: readonly Invariant[]): Term {
  const invariantOf = (call: Term): Term | undefined => {
    const invariant = invariants.find(({ atom }) => termKey(atom) === termKey(call));
    return invariant && invariantAt(invariant, call);
  };
  const strengthen = (atom: Term, isPositive: boolean): Term => {
    const hypothesis = isPositive && invariantOf(atom);
    return hypothesis ? apply("and", [atom, hypothesis]) : atom;
  };
  const rebind = (formula: Term, body: Term, bound: Term): Term => {
    const { kind, bound: name } = quantifierOf(formula)!;
    return quantify(kind, name, writtenSort(logic.sorts.rangeOf(formula)), body, (leaf) => leaf === bound);
  };
  const condition = mapAtoms(substitute(conditionOf(clause), values), strengthen, rebind);
  return apply("=>", [condition, invariantOf(substitute(clause.lhs, values))!]);
}
