import { deepStrictEqual } from "node:assert";
import Benchmark from "benchmark";
import { formatFigure, formatSeconds, printTable } from "./table.js";

/**
 * Times functions that do the same job, against the first, once they are seen to give the same result.
 * `canonical` puts results in a form in which they can be compared. `items` is how many jobs one call does.
 */
export function compare(title, contenders, { smoke, canonical = (result) => result, items = 1 }) {
  const entries = Object.entries(contenders);
  const [baseline, runBaseline] = entries[0];
  const expected = canonical(runBaseline());
  for (const [name, run] of entries.slice(1)) {
    deepStrictEqual(canonical(run()), expected, `${title}: ${name} and ${baseline} give different results`);
  }

  const sampling = smoke ? { minSamples: 2, minTime: 0.001, maxTime: 0.001 } : { maxTime: 2 };
  const timings = entries.map(([name, run]) => {
    const { stats, error } = new Benchmark(name, run, sampling).run();
    if (error) throw error;
    return { name, seconds: stats.mean / items, marginPercent: stats.rme };
  });

  printTable(
    [title, "time", "±", `speed against ${baseline}`],
    timings.map(({ name, seconds, marginPercent }) => [
      name,
      formatSeconds(seconds),
      `${marginPercent.toFixed(1)}%`,
      `${formatFigure(timings[0].seconds / seconds)}x`,
    ]),
  );
  return { title, timings };
}
