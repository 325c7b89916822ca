// What `saturate` and `optimize` use beyond the laws that prove. Each of these counts as resting on spelling, so a result
// that needs one comes with no proof.
import { mapRule, type Rule } from "../../declarations/rule.js";
import { withoutRuns, writtenRules } from "../../declarations/runs.js";
import type { Logic } from "../../logic/logic.js";
import { match, substitute } from "../../term/substitution.js";
import { termKey } from "../../term/term.js";
import { derive } from "../shared/fact.js";
import type { Law } from "../shared/law.js";
import type { Context } from "../shared/tactic.js";

/** A step goes one way, and has no part in conditions, just as a lemma. Its helpers do. */
function stepLaw(logic: Logic, written: Rule): Law {
  const step = mapRule(written, (term) => logic.toInner(term));
  const { name, lhs, rhs, conditions, isHelper } = step;
  const instance: Law["instance"] = (bindings, from) =>
    derive("rule", substitute(lhs, bindings), substitute(rhs, bindings), from);
  const variables = logic.variablesOf(step, false);
  return {
    kind: isHelper ? "rule" : "lemma",
    name,
    lhs,
    rhs,
    conditions,
    variables,
    spelled: true,
    isHelper,
    instance,
  };
}

function stepLaws(logic: Logic): Law[] {
  const { rules, steps, hasRuns } = logic.declarations;
  if (!hasRuns || steps.length === 0) return steps.map((step) => stepLaw(logic, step));
  // Lowered after the rules, so that their helpers get names of their own.
  const taken = new Set(rules.filter(({ isHelper }) => isHelper).map(({ lhs }) => termKey(lhs)));
  const isNew = (rule: Rule): boolean =>
    rule.isHelper ? !taken.has(termKey(rule.lhs)) : steps.includes(rule.written ?? rule);
  return withoutRuns([...writtenRules(rules), ...steps])
    .filter(isNew)
    .map((rule) => stepLaw(logic, rule));
}

/** In a bare theory, whose rules come from tools that give them no order, one that can never come first is meant as an equation. */
function isMeantAsEquation({ case: own }: Law, logic: Logic): boolean {
  const covers = (earlier: Rule): boolean =>
    earlier.conditions.length === 0 && match(earlier.lhs, own!.lhs) !== undefined;
  return (
    logic.bare &&
    own !== undefined &&
    logic.cases.constrained.has(termKey(own.lhs)) &&
    logic.cases.shadowsOf(own).some(covers)
  );
}

export function lawsToOptimizeWith({ logic, laws }: Context): Law[] {
  return [
    ...laws.map((law) => (isMeantAsEquation(law, logic) ? { ...law, case: undefined, spelled: true } : law)),
    ...stepLaws(logic),
  ];
}
