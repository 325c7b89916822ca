// The part of a theory that bears on some formulas, as clauses.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import type { Sort } from "../../declarations/declarations.js";
import { conditionOf } from "../../declarations/relations.js";
import { ruleTerms, type Rule } from "../../declarations/rule.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { apply, FALSE, termKey, type Term } from "../../term/term.js";
import { disjointInstances } from "../cases/disjoint.js";
import { byClause } from "../quantifiers/facts.js";
import { chain, clash, connective, equation, equationHolds, symmetry, type Fact } from "../shared/fact.js";
import { isPostulate, isUnconditional, type Law } from "../shared/law.js";
import type { Context } from "../shared/tactic.js";
import { clauseOf, type Input, type Role } from "./clause.js";
import type { Scope } from "./scope.js";

/** The clause of these parts, for all values of the variables. */
export function forAll(
  role: Role,
  variables: ReadonlyMap<string, Sort>,
  parts: readonly (readonly [Term, boolean])[],
  scope: Scope,
  refute: (against: Fact[], values: Substitution) => Fact,
): Input {
  const renaming = new Map(Array.from(variables, ([name, sort]) => [name, scope.fresh(sort)]));
  const clause = clauseOf(
    parts.map(([formula, holds]) => [substitute(formula, renaming), holds]),
    (against, at) => refute(against, new Map(Array.from(renaming, ([name, variable]) => [name, at(variable)]))),
  );
  return { ...scope.guard(clause, [...variables.values()]), role };
}

export function lawClause(law: Law, scope: Scope): Input[] {
  const { lhs, rhs, conditions } = law;
  const parts: [Term, boolean][] = [];
  for (const condition of conditions) {
    if (!("term" in condition)) return [];
    parts.push([condition.kind === "match" ? apply("=", [condition.term, condition.pattern]) : condition.term, false]);
  }
  const isFormula = isTrue(rhs) || isFalse(rhs);
  parts.unshift(isFormula ? [lhs, isTrue(rhs)] : [apply("=", [lhs, rhs]), true]);
  const refute = ([against, ...premises]: Fact[], values: Substitution): Fact => {
    const proofs = premises.map((premise, i) => (conditions[i].kind === "match" ? equation(premise) : premise));
    const fact = law.instance(values, proofs);
    return isFalse(rhs) ? chain([symmetry(fact), against]) : clash(isFormula ? fact : equationHolds(fact), against);
  };
  return [scope.guard(forAll("law", law.variables, parts, scope, refute), law.inhabited ?? [])];
}

function relationClause(clause: Rule, scope: Scope): Input {
  const parts = [[clause.lhs, true] as const, [conditionOf(clause), false] as const];
  return forAll("law", scope.logic.variablesOf(clause, false), parts, scope, (against, values) => {
    const step = byClause(scope.logic, clause, values);
    return connective(step.lhs, FALSE, [step, ...against]);
  });
}

/** The postulates, the cases and clauses of all that the formulas lead to, and the lemmas that speak of any of that. */
export function theoryFor(formulas: readonly Term[], scope: Scope, context: Context): Input[] {
  const { logic, laws, budget } = context;
  const reached = logic.cases.reach([...symbolsIn(formulas), ...logic.cases.constrained]);
  const bears = (law: Law): boolean => {
    if (law.kind === "rule" || isPostulate(law)) return isPostulate(law) || reached.has(termKey(law.lhs));
    const own = [...symbolsIn(ruleTerms(law))].filter((key) => !logic.isBuiltIn(key) && !logic.free.has(key));
    return own.length === 0 || own.some((key) => reached.has(key));
  };
  const chosen = new Set(laws.filter((law) => !law.spelled && bears(law)));
  const all = logic.cases.reach([...reached, ...symbolsIn([...chosen].flatMap(ruleTerms))]);
  const usable = laws.flatMap((law) => {
    if (!(law.case ? !law.spelled && all.has(termKey(law.lhs)) : chosen.has(law))) return [];
    if (isUnconditional({ ...law, conditions: [] }, logic, budget)) return law;
    return law.conditions.length === 0 ? disjointInstances(law, context) : [];
  });
  return [
    ...[...all].flatMap((key) => logic.clausesOf(key)).map((clause) => relationClause(clause, scope)),
    ...usable.flatMap((law) => lawClause(law, scope)),
  ];
}
