// Exact linear systems, from text, beside PARI/GP and mathjs, which get their matrices ready made.
// npm run bench -- linear [--no-slow]     --no-slow leaves out the runs that take many seconds
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { solve, sumEquations } from "../../dist/index.js";
import { findProgram } from "../../scripts/find-program.mjs";
import { formatSeconds, printTable } from "../support/table.js";

let seed = 1;
const between = (low, high) => low + ((seed = (seed * 48271) % 2147483647) % (high - low + 1));
const twoDigits = () => between(10, 99) * (between(0, 1) ? 1 : -1);
const range = (length, item) => Array.from({ length }, (_, i) => item(i));

/** The median time of some runs, each of which must give the same answer as the job's other contenders. */
function timer() {
  let expected;
  return (runs, work, answerOf, secondsOf) => {
    const times = range(runs, () => {
      const started = performance.now();
      const result = work();
      const seconds = (performance.now() - started) / 1000;
      const answer = answerOf(result);
      deepStrictEqual(answer, (expected ??= answer));
      return secondsOf?.(result) ?? seconds;
    });
    return times.sort((a, b) => a - b)[runs >> 1];
  };
}

function timeSolve(time, runs, text, size, backend) {
  const values = ({ solution }) => range(size, (i) => String(solution.get(`x${i}`)));
  return time(runs, () => solve(text, { backend, timeoutMs: Infinity }), values);
}

async function dense(size, { js, mathjs }) {
  const matrix = range(size, () => range(size, twoDigits));
  const right = range(size, twoDigits);
  const text = matrix.map((row, i) => `${row.map((a, j) => `${a}*x${j}`).join(" + ")} = ${right[i]}`).join("\n");
  const time = timer();
  const row = { job: `dense ${size} by ${size}`, wasm: timeSolve(time, 9, text, size, "wasm") };
  if (js) row.js = timeSolve(time, 1, text, size, "js");
  const gp = findProgram("gp");
  if (gp) {
    const input = `A=[${matrix.join(";")}];b=[${right}]~;t=getwalltime();x=matsolve(A,b);print(getwalltime()-t);for(i=1,#x,print(x[i]))\n`;
    const options = { input, encoding: "utf8", maxBuffer: 2 ** 28 };
    const lines = () => execFileSync(gp, ["-q", "-f", "-s", "512M"], options).trim().split("\n");
    row.pari = time(
      3,
      lines,
      (output) => output.slice(1),
      ([ms]) => ms / 1000,
    );
  }
  if (mathjs) {
    const { fraction, lusolve } = await import("mathjs");
    const [a, b] = [fraction(matrix), fraction(right)];
    row.mathjs = time(
      1,
      () => lusolve(a, b),
      (x) => x.map(([value]) => value.toFraction()),
    );
  }
  return row;
}

function banded(size, reach) {
  const values = range(size, () => between(-9, 9));
  const text = range(size, (i) => {
    const entries = range(2 * reach + 1, (k) => [between(1, 9), i + k - reach]).filter(([, j]) => j >= 0 && j < size);
    const right = entries.reduce((sum, [a, j]) => sum + (j === i ? a + 18 * reach : a) * values[j], 0);
    return `${entries.map(([a, j]) => `${j === i ? a + 18 * reach : a}*x${j}`).join(" + ")} = ${right}`;
  }).join("\n");
  const time = timer();
  const job = `banded, ${size} unknowns, ${2 * reach + 1} wide`;
  return { job, wasm: timeSolve(time, 3, text, size, "wasm"), js: timeSolve(time, 1, text, size, "js") };
}

function sum(count) {
  const text = range(count, (i) => `${twoDigits()}*x${between(0, 999)} + y${i % 100}/2 = ${twoDigits()}`).join("\n");
  const time = timer();
  const on = (backend) => time(3, () => sumEquations(text, { backend }), String);
  return { job: `sum of ${count} equations`, wasm: on("wasm"), js: on("js") };
}

export async function run({ args, smoke }) {
  const slow = !args.includes("--no-slow");
  const rows = [
    await dense(smoke ? 6 : 100, { js: true, mathjs: slow }),
    await dense(smoke ? 12 : 300, { js: slow }),
    banded(smoke ? 100 : 10_000, 1),
    sum(smoke ? 100 : 100_000),
  ];
  const contenders = { wasm: "WASM", js: "JS", pari: "PARI/GP", mathjs: "mathjs" };
  printTable(
    ["job", ...Object.values(contenders)],
    rows.map((row) => [row.job, ...Object.keys(contenders).map((key) => (key in row ? formatSeconds(row[key]) : "-"))]),
  );
  return rows;
}
