import type { BackendName, Report, Tier } from "../kernel/kernel.js";
import { Counter } from "../kernel/layout.js";
import type { RuleCount } from "../base/errors.js";
import { ruleLabel, type Rule } from "../declarations/rule.js";

/** What one normalisation did. */
export interface Stats {
  /** Rules fired. Work that sharing or memoisation spared is not counted. */
  readonly rewrites: number;
  readonly timeMs: number;
  /** Of the kernel's own memory; an estimate on the JS backend. */
  readonly peakMemoryBytes: number;
  readonly memoHits: number;
  readonly backend: BackendName;
  /** The tier in which the call ended. */
  readonly tier: Tier;
  /** Every rule that took a step, busiest first. */
  readonly rules: readonly RuleCount[];
}

/** How many rules a LimitError names. */
export const NAMED_RULES = 5;

/** The rules that took the most steps. A conditional rule takes one each time that it is tried. */
export function busiestRules(rules: readonly Rule[], { counters }: Report, most = Infinity): RuleCount[] {
  const stepsOf = (index: number): number =>
    Math.max(counters[index * Counter.PerRule + Counter.Fired], counters[index * Counter.PerRule + Counter.Tried]);
  return rules
    .map((rule, index) => ({ rule, count: stepsOf(index) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, most)
    .map(({ rule, count }) => ({ rule: ruleLabel(rule), line: rule.line, count }));
}

export function statsOf(rules: readonly Rule[], report: Report, timeMs: number): Stats {
  const { counters, peakMemoryBytes, memoHits, backend, tier } = report;
  const rewrites = rules.reduce((sum, _, index) => sum + counters[index * Counter.PerRule + Counter.Fired], 0);
  return { rewrites, timeMs, peakMemoryBytes, memoHits, backend, tier, rules: busiestRules(rules, report) };
}
