// Each job at its usual size and at ten times that. Every one of these needs work in line with its size.
// npm run bench -- scaling [job ...]
import { ok, strictEqual } from "node:assert";
import { expand, language, parse, print, solve, sumEquations, theory } from "termwright";
import { formatBytes, measureAlone } from "../support/isolated.js";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

const LIMITS = { timeoutMs: 120_000, maxMemoryBytes: 2 ** 32 };
const WARM_UP_SHARE = 1 / 10;
const PEANO = "rule plus(z, ?n) -> ?n\nrule plus(s(?m), ?n) -> s(plus(?m, ?n))";

const items = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const numeral = (n) => `${"s(".repeat(n)}z${")".repeat(n)}`;
const sumText = (count) => items(count, (i) => `${i + 2} * f(x${i})`).join(" + ");

function proving(goal, by) {
  const rules = theory("");
  return () => strictEqual(rules.prove(goal, { ...LIMITS, by }).status, "proved");
}

/** `prepare` makes the input, and gives the work that is measured. */
const JOBS = {
  parse: {
    unit: "summands",
    usual: 10_000,
    prepare(size) {
      const text = sumText(size);
      return () => strictEqual(parse(text).size, 5 * size - 1);
    },
  },
  print: {
    unit: "summands",
    usual: 10_000,
    prepare(size) {
      const text = sumText(size);
      const sum = parse(text);
      return () => strictEqual(print(sum), text);
    },
  },
  normalise: {
    unit: "steps",
    usual: 30_000,
    prepare(size) {
      const [peano, input] = [theory(PEANO), parse(`plus(${numeral(size)}, a)`)];
      return () => strictEqual(peano.normalize(input, LIMITS).size, size + 1);
    },
  },
  explain: {
    unit: "steps",
    usual: 1000,
    prepare(size) {
      const [peano, input] = [theory(PEANO), parse(`plus(${numeral(size)}, z)`)];
      return () => strictEqual(peano.explain(input, LIMITS).steps.length, size + 1);
    },
  },
  check: {
    unit: "rewrites",
    usual: 1000,
    prepare(size) {
      const [peano, input] = [theory(PEANO), `plus(${numeral(size)}, z)`];
      const { proof } = peano.explain(input, LIMITS);
      return () => ok(peano.check(`${input} = ${numeral(size)}`, proof, LIMITS).ok);
    },
  },
  search: {
    unit: "terms",
    usual: 10_000,
    prepare(size) {
      // The terms within reach are the points of a square grid.
      const side = Math.round(Math.sqrt(size));
      const countdown = theory("rule down(s(?n)) -> down(?n)");
      const start = `pair(down(${numeral(side - 1)}), down(${numeral(side - 1)}))`;
      return () => ok(countdown.reachable(start, { ...LIMITS, depth: 2 * side }).length >= side * side);
    },
  },
  congruence: {
    unit: "hypotheses",
    usual: 500,
    prepare: (size) =>
      proving(`${items(size, (i) => `x${i} = x${i + 1}`).join(" and ")} => f(x0) = f(x${size})`, "congruence"),
  },
  solve: {
    unit: "banded equations",
    usual: 1000,
    prepare(size) {
      const equations = ["x0 = 0", "x1 = 1", ...items(size - 2, (i) => `x${i} - 2 * x${i + 1} + x${i + 2} = 0`)];
      return () => strictEqual(String(solve(equations, LIMITS).solution.get(`x${size - 1}`)), String(size - 1));
    },
  },
  sum: {
    unit: "equations",
    usual: 5000,
    prepare(size) {
      const equations = items(size, (i) => `2 * x${i} - x${i + 1} = ${i}`);
      return () => ok(sumEquations(equations, LIMITS).size > size);
    },
  },
  expand: {
    unit: "monomials",
    usual: 5000,
    prepare(size) {
      const product = parse(`(${items(size / 10, (i) => `x${i}`).join(" + ")}) * (1 + y)^9`);
      return () => ok(expand(product, LIMITS).size > size);
    },
  },
  rewrite: {
    unit: "host nodes",
    usual: 10_000,
    prepare(size) {
      const trees = language({
        cases: { Num: { fields: { value: "number" } }, Add: { fields: { left: "node", right: "node" } } },
      });
      const rules = theory("rule Add(?a, Num(0)) -> ?a");
      const leaves = items(size / 2, (i) => ({ type: "Num", value: i % 2 === 0 ? i + 1 : 0 }));
      const tree = leaves.reduce((left, right) => ({ type: "Add", left, right }));
      return () => strictEqual(trees.size(trees.rewrite(tree, rules, LIMITS)), size / 2 - 1);
    },
  },
  "edit a list": {
    unit: "statements",
    usual: 100_000,
    prepare(size) {
      const trees = language({
        cases: { Call: { fields: { name: "string" } }, Block: { fields: { body: "node[]" } } },
      });
      const rules = theory('rule Block([...?a, Call("log"), ...?b]) -> Block([...?a, ...?b])');
      const body = items(size, (i) => ({ type: "Call", name: i % 10 === 0 ? "log" : "work" }));
      return () =>
        strictEqual(trees.rewrite({ type: "Block", body }, rules, LIMITS).body.length, size - Math.ceil(size / 10));
    },
  },
  decide: {
    unit: "implications",
    usual: 500,
    prepare: (size) =>
      proving(`${items(size, (i) => `(p${i} => p${i + 1})`).join(" and ")} => (p0 => p${size})`, "decide"),
  },
};

/** The time is the processor's. The peak is the process's, input included, beyond what it had after warming up. */
export function measure(name, size, warmUpSize) {
  JOBS[name].prepare(warmUpSize)();
  globalThis.gc();
  const before = process.memoryUsage.rss();
  const work = JOBS[name].prepare(size);
  const started = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(started);
  const seconds = (user + system) / 1e6;
  return { size, seconds, peakBytes: process.resourceUsage().maxRSS * 1024 - before };
}

export function run({ args, smoke }) {
  const unknown = args.find((name) => !Object.hasOwn(JOBS, name));
  if (unknown !== undefined) throw new Error(`there is no job "${unknown}"`);
  const results = (args.length > 0 ? args : Object.keys(JOBS)).map((name) => {
    const size = smoke ? 200 : JOBS[name].usual;
    const [usual, tenfold] = [size, 10 * size].map((n) => measureAlone(import.meta.url, name, n, size * WARM_UP_SHARE));
    return { name, usual, tenfold };
  });
  printTable(
    ["job", "usual size", "CPU time", "at 10x", "ratio", "peak memory", "at 10x", "ratio"],
    results.map(({ name, usual, tenfold }) => [
      name,
      `${formatFigure(usual.size)} ${JOBS[name].unit}`,
      ...[usual.seconds, tenfold.seconds].map(formatSeconds),
      (tenfold.seconds / usual.seconds).toFixed(1),
      ...[usual.peakBytes, tenfold.peakBytes].map(formatBytes),
      (tenfold.peakBytes / usual.peakBytes).toFixed(1),
    ]),
  );
  return results;
}
