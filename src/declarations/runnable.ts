import { TheoryError } from "../base/errors.js";
import type { Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";
import { conditionTerms, ruleLabel, type Rule } from "./rule.js";

/** Refuses a rule that normalisation could not apply. */
export function requireRunnable(rule: Rule): void {
  const refuse = (why: string): never => {
    throw new TheoryError(`the rule ${ruleLabel(rule)} cannot run: ${why}`, rule);
  };
  if (rule.lhs.kind === "variable") refuse("its left side is a variable alone, which would match every term");
  if (rule.lhs.kind !== "application") refuse(`its left side is a ${rule.lhs.kind}, and only a symbol may head a rule`);

  const bound = variablesOf(rule.lhs);
  const requireBound = (term: Term, where: string): void => {
    for (const name of variablesOf(term)) {
      if (!bound.has(name))
        refuse(`the variable ?${name} ${where} is unbound: neither the left side nor an earlier condition binds it`);
    }
  };
  for (const condition of rule.conditions) {
    for (const term of conditionTerms(condition)) requireBound(term, "in a condition");
    if (condition.kind === "match") variablesOf(condition.pattern, bound);
  }
  requireBound(rule.rhs, "on the right side");
}
