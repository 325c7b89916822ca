// How tactics use quantifiers and clauses in a proof. Each function rests on a step in src/check/steps.
import { conditionOf } from "../../declarations/relations.js";
import type { Rule } from "../../declarations/rule.js";
import type { Logic } from "../../logic/logic.js";
import { writtenSort } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals } from "../../term/equality.js";
import type { QuantifierKind } from "../../term/template.js";
import { bodyAt, quantifierOf, quantify, witnessOf } from "../../term/quantifiers.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { apply, TRUE, type Term, type Variable } from "../../term/term.js";
import { connective, derive, detach, instantiate, not, type Fact } from "../shared/fact.js";
import type { Signed } from "../shared/tableau.js";

const isForall = (formula: Term): boolean => quantifierOf(formula)!.kind === "forall";

/** `forall => body` or `body => exists`, at a value of the right sort. The `evidence` shows that it is whole. */
export function instanceLink(formula: Term, value: Term, evidence: readonly Fact[] = []): Fact {
  const sides = [formula, bodyAt(formula, value)];
  return derive("instance", apply("=>", isForall(formula) ? sides : sides.reverse()), TRUE, evidence, [formula, value]);
}

/** `exists => body` or `body => forall`, at the formula's witness. */
export function witnessLink(formula: Term): Fact {
  const sides = [formula, bodyAt(formula, witnessOf(formula))];
  return derive("witness", apply("=>", isForall(formula) ? sides.reverse() : sides), TRUE, [], [formula]);
}

/** Whether a formula that holds, or fails, says something of every value. Otherwise a quantified one speaks of some. */
export const speaksOfAll = ({ formula, holds }: Omit<Signed, "fact">): boolean =>
  quantifierOf(formula) !== undefined && isForall(formula) === holds;

export const speaksOfSome = (item: Omit<Signed, "fact">): boolean =>
  quantifierOf(item.formula) !== undefined && !speaksOfAll(item);

/** From a quantified formula that holds or fails, and a link from it or to it: that the body does the same. */
export function across({ fact, holds }: Signed, link: Fact): Fact {
  const [premise, conclusion] = link.lhs.args;
  return connective(link.lhs, holds ? conclusion : not(premise), [link, fact]);
}

/** That a clause's condition implies its head, at values of the right sorts. */
export function byClause(logic: Logic, clause: Rule, values: Substitution, evidence: readonly Fact[] = []): Fact {
  const formula = substitute(apply("=>", [conditionOf(clause), clause.lhs]), values);
  const terms = Array.from(logic.variablesOf(clause, false).keys(), (name) => values.get(name)!);
  return derive("clause", formula, TRUE, evidence, terms, [logic.clauses.indexOf(clause)]);
}

/** The formula under a quantifier for each of the variables, the first outermost. */
export function closedOver(kind: QuantifierKind, variables: readonly Variable[], formula: Term, sorts: Sorts): Term {
  return variables.reduceRight(
    (body, x) => quantify(kind, x.name, writtenSort(sorts.sortOf(x)), body, (leaf) => equals(leaf, x)),
    formula,
  );
}

/** From a formula that holds, of variables that no assumption fixes: that it holds for all their values. */
export function generalize(fact: Fact, variables: readonly Variable[], sorts: Sorts): Fact {
  return variables.reduceRight((body, x) => {
    const formula = closedOver("forall", [x], body.lhs, sorts);
    return detach(witnessLink(formula), instantiate(body, [[x, witnessOf(formula)]]));
  }, fact);
}

/** From a `forall` formula that holds: its body at the values, which have their sorts. */
export function specialize(fact: Fact, values: readonly Term[]): Fact {
  return values.reduce((all, value) => detach(instanceLink(all.lhs, value), all), fact);
}
