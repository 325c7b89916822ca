// Reasons from a relation that holds: one of its clauses has given it, from derivations that are smaller.
import type { Rule } from "../../declarations/rule.js";
import type { Logic } from "../../logic/logic.js";
import { invariantAt, obligationOf, type Invariant } from "../../logic/relations.js";
import { erase } from "../../sorts/sort.js";
import { termKey, TRUE, Variable, withArgs, apply, type Term } from "../../term/term.js";
import type { Patterns } from "../induction/patterns.js";
import { derive, type Fact } from "../shared/fact.js";

/** What must be shown of one clause. */
export interface Obligation {
  readonly clause: Rule;
  readonly formula: Term;
  /** New variables, in place of the clause's. */
  readonly variables: readonly Variable[];
}

/** The relation of a call, on new variables. */
export function generalCall(call: Term, logic: Logic, patterns: Patterns): Term {
  const { parameters } = logic.sorts.signatureOf(call)!;
  return withArgs(
    call,
    parameters.map((sort) => patterns.fresh(TRUE, erase(sort))),
  );
}

export function obligationsOf(invariants: readonly Invariant[], logic: Logic, patterns: Patterns): Obligation[] {
  return invariants
    .flatMap(({ atom }) => logic.clausesOf(termKey(atom)))
    .map((clause) => {
      const ranges = [...logic.variablesOf(clause, false)];
      const variables = ranges.map(([name, sort]) =>
        patterns.fresh(new Variable(/^\w+$/.test(name) ? name : "v"), sort),
      );
      const values = new Map(ranges.map(([name], i) => [name, variables[i]]));
      return { clause, variables, formula: obligationOf(logic, clause, values, invariants) };
    });
}

/** From a proof of each obligation: that the call implies the first invariant. */
export function byDerivation(
  call: Term,
  invariants: readonly Invariant[],
  obligations: readonly Obligation[],
  proofs: readonly Fact[],
): Fact {
  const terms = [
    call,
    ...invariants.flatMap(({ atom, formula }) => [atom, formula]),
    ...obligations.flatMap(({ variables }) => variables),
  ];
  return derive("derivation", apply("=>", [call, invariantAt(invariants[0], call)]), TRUE, proofs, terms, [
    invariants.length,
  ]);
}
