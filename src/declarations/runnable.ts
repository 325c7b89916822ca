import { TheoryError } from "../base/errors.js";
import type { Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";
import { conditionTerms, ruleLabel, type Rule } from "./rule.js";
import { WILDCARD } from "../term/notation.js";

/** Refuses a rule that uses a variable which has no value. `what` starts the message. */
export function requireBound(rule: Rule, what: () => string): void {
  const bound = variablesOf(rule.lhs);
  const demand = (term: Term, where: string): void => {
    const name = [...variablesOf(term)].find((each) => !bound.has(each));
    if (name === undefined) return;
    const why = name.startsWith(WILDCARD)
      ? `the ? ${where} stands for nothing: give it a name, there and in the pattern`
      : `the variable ?${name} ${where} is unbound: neither the left side nor an earlier condition binds it`;
    throw new TheoryError(`${what()}: ${why}`, rule);
  };
  for (const condition of rule.conditions) {
    for (const term of conditionTerms(condition)) demand(term, "in a condition");
    if (condition.kind === "match") variablesOf(condition.pattern, bound);
  }
  demand(rule.rhs, "on the right side");
}

/** Refuses a rule that normalisation could not apply. */
export function requireRunnable(rule: Rule): void {
  const { kind } = rule.lhs;
  const why =
    kind === "variable"
      ? "a variable alone, which would match every term"
      : `a ${kind}, and only a symbol may head a rule`;
  if (kind !== "application")
    throw new TheoryError(`the rule ${ruleLabel(rule)} cannot run: its left side is ${why}`, rule);
  requireBound(rule, () => `the rule ${ruleLabel(rule)} cannot run`);
}
