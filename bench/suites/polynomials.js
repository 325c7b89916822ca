// Expanding polynomials from text. The first job runs cold.
import { expand } from "../../dist/index.js";
import { formatSeconds, printTable } from "../support/table.js";

function countSummands(sum) {
  let count = 1;
  for (let rest = sum; rest.name === "+"; rest = rest.args[0]) count++;
  return count;
}

export function run({ smoke }) {
  const [n, length] = smoke ? [4, 100] : [20, 100_000];
  const simplex = ((n + 1) * (n + 2) * (n + 3)) / 6;
  const half = `(x + y + z + 1)^${n / 2}`;
  const jobs = [
    [`(x + y + z + 1)^${n}`, simplex],
    [`${half} * (${half} + 1)`, simplex],
    [`(x + y)^${50 * n}`, 50 * n + 1],
    [Array.from({ length }, (_, i) => `2 * x${i}`).join(" + "), length, `a sum of ${length} unknowns`],
  ];
  const rows = jobs.map(([text, summands, job = text]) => {
    const started = performance.now();
    const result = expand(text, { timeoutMs: Infinity });
    const seconds = (performance.now() - started) / 1000;
    if (countSummands(result) !== summands) throw new Error(`${job} has the wrong number of summands`);
    return { job, summands, seconds };
  });
  printTable(
    ["expand", "summands", "time"],
    rows.map(({ job, summands, seconds }) => [job, String(summands), formatSeconds(seconds)]),
  );
  return rows;
}
