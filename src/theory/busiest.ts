import { Counter } from "../kernel/layout.js";
import type { RuleCount } from "../term/errors.js";
import { ruleLabel, type Rule } from "../term/rule.js";

const NAMED_RULES = 5;

/** The rules that took the most steps. A conditional rule takes one each time that it is tried. */
export function busiestRules(rules: readonly Rule[], counters: ArrayLike<number>): RuleCount[] {
  const stepsOf = (index: number): number =>
    Math.max(counters[index * Counter.PerRule + Counter.Fired], counters[index * Counter.PerRule + Counter.Tried]);
  return rules
    .map((rule, index) => ({ rule, count: stepsOf(index) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, NAMED_RULES)
    .map(({ rule, count }) => ({ rule: ruleLabel(rule), line: rule.line, count }));
}
