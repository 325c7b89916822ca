// How tactics use quantifiers and clauses in a proof. Each function rests on a step in src/check/steps.
import { conditionOf } from "../../declarations/relations.js";
import type { Rule } from "../../declarations/rule.js";
import type { Logic } from "../../logic/logic.js";
import { bodyAt, quantifierOf, witnessOf } from "../../term/quantifiers.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { apply, TRUE, type Term } from "../../term/term.js";
import { connective, derive, not, type Fact } from "../shared/fact.js";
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
  return derive("clause", formula, TRUE, evidence, terms, [logic.declarations.clauses.indexOf(clause)]);
}
