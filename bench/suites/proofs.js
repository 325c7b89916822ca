// Large goals and long proofs: the time for each item should stay level as they grow.
import { strictEqual } from "node:assert";
import { theory } from "termwright";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

const LIMITS = { timeoutMs: 120_000, maxMemoryBytes: 2 ** 32 };
const conjunction = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join(" and ");

function timed(name, size, action) {
  const started = performance.now();
  action();
  return { name, size, seconds: (performance.now() - started) / 1000 };
}

function answering(size) {
  const options = theory("data Option(?A) = none | some(?A)");
  const goals = {
    refuted: `${conjunction(size, (i) => `some(x${i}) = some(y${i})`)} => x1 = x2`,
    proved: `${conjunction(size, (i) => `some(x${i}) = some(x${i + 1})`)} => x0 = x${size}`,
  };
  return Object.entries(goals).map(([status, goal]) =>
    timed(`hypotheses, ${status}`, size, () => strictEqual(options.prove(goal, LIMITS).status, status)),
  );
}

function checking(size) {
  const countdown = theory("rule down(s(?n)) -> down(?n)");
  const input = `down(${"s(".repeat(size)}z${")".repeat(size)})`;
  const { proof } = countdown.explain(input, LIMITS);
  return timed("proof steps, checked", proof.steps.length, () =>
    strictEqual(countdown.check(`${input} = down(z)`, proof, LIMITS).ok, true),
  );
}

export function run({ smoke }) {
  const results = [
    ...(smoke ? [100] : [1000, 10_000, 100_000]).flatMap(answering),
    ...(smoke ? [100] : [10_000, 100_000, 300_000]).map(checking),
  ];
  printTable(
    ["what", "how many", "time", "each"],
    results.map(({ name, size, seconds }) => [
      name,
      formatFigure(size),
      formatSeconds(seconds),
      formatSeconds(seconds / size),
    ]),
  );
  return results;
}
