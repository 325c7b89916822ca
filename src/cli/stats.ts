import type { RuleCount } from "../base/errors.js";
import type { Stats } from "../api/stats.js";

const SHOWN_RULES = 10;

/** Adds up the statements' statistics, for `--stats`. */
export class Totals {
  private readonly sums = { rewrites: 0, memoHits: 0, timeMs: 0, peakMemoryBytes: 0 };
  private latest: Stats | undefined;
  private readonly rules = new Map<string, RuleCount>();

  readonly add = (stats: Stats): void => {
    const { sums, rules } = this;
    sums.rewrites += stats.rewrites;
    sums.memoHits += stats.memoHits;
    sums.timeMs += stats.timeMs;
    sums.peakMemoryBytes = Math.max(sums.peakMemoryBytes, stats.peakMemoryBytes);
    this.latest = stats;
    for (const { rule, line, count } of stats.rules) {
      const key = `${line} ${rule}`;
      rules.set(key, { rule, line, count: count + (rules.get(key)?.count ?? 0) });
    }
  };

  describe(json: boolean): string {
    const { rewrites, memoHits, timeMs, peakMemoryBytes } = this.sums;
    const { backend, tier } = this.latest ?? {};
    const rules = [...this.rules.values()].sort((a, b) => b.count - a.count).slice(0, SHOWN_RULES);
    if (json) return JSON.stringify({ kind: "stats", ...this.sums, backend, tier, rules });
    return [
      `rewrites: ${rewrites}`,
      `memo hits: ${memoHits}`,
      `time: ${timeMs.toFixed(1)} ms`,
      `peak memory: ${Math.ceil(peakMemoryBytes / 1024)} KiB`,
      `tier: ${tier === undefined ? "none" : `${tier} (${backend})`}`,
      "busiest rules:",
      ...rules.map(({ rule, line, count }) => `${String(count).padStart(14)}  ${rule} (line ${line})`),
    ].join("\n");
  }
}
