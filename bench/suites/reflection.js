// Rewriting the host's trees: against a visitor written by hand, against acorn's parse, and at ten times the size.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { language, theory } from "termwright";
import { estree } from "termwright/estree";
import { parseJavaScript, peephole } from "../../examples/optimiser.js";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

const pair = { fields: { left: "node", right: "node" } };
const calc = language({
  cases: {
    Num: { fields: { value: "number" } },
    Var: { fields: { name: "string" } },
    Add: pair,
    Mul: pair,
    Neg: { fields: { inner: "node" } },
    Block: { fields: { body: "node[]" } },
  },
});
const FOUR = theory(`
  rule Add(?a, Num(0)) -> ?a
  rule Mul(?a, Num(1)) -> ?a
  rule Mul(?, Num(0)) -> Num(0)
  rule Neg(Neg(?a)) -> ?a
`);
const DELETE = theory(`
  rule Block([...?a, Var("log"), ...?b]) -> Block([...?a, ...?b])
  rule Add(?a, Num(0)) -> ?a
`);

/** The same four rules. Like `rewrite`, it changes no node, and keeps those that stay the same. */
function visit(node) {
  if (node.type === "Neg") {
    const inner = visit(node.inner);
    return inner.type === "Neg" ? inner.inner : inner === node.inner ? node : { ...node, inner };
  }
  if (node.type !== "Add" && node.type !== "Mul") return node;
  const [left, right] = [visit(node.left), visit(node.right)];
  if (right.type === "Num") {
    if (right.value === (node.type === "Add" ? 0 : 1)) return left;
    if (node.type === "Mul" && right.value === 0) return right;
  }
  return left === node.left && right === node.right ? node : { ...node, left, right };
}

/** A random expression of just so many nodes, the same each time. */
function expression(size, state = { seed: 7 }) {
  const below = (bound) => ((state.seed = (Math.imul(state.seed, 1664525) + 1013904223) >>> 0) >>> 8) % bound;
  if (size === 1) return below(2) ? { type: "Num", value: below(4) } : { type: "Var", name: "xyz"[below(3)] };
  if (size === 2 || below(10) === 0) return { type: "Neg", inner: expression(size - 1, state) };
  const left = 1 + below(size - 2);
  return { type: below(2) ? "Add" : "Mul", left: expression(left, state), right: expression(size - 1 - left, state) };
}

function statements(count) {
  const state = { seed: 3 };
  const body = Array.from({ length: count }, (_, i) =>
    i % 10 === 0 ? { type: "Var", name: "log" } : expression(3, state),
  );
  return { type: "Block", body };
}

/** Median seconds for one call of each. They take turns, so that a slow spell of the machine falls on all of them. */
function race(jobs, rounds, calls = 1) {
  const times = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach((work, i) => {
      const started = performance.now();
      for (let call = 0; call < calls; call++) work();
      times[i].push((performance.now() - started) / 1000 / calls);
    });
  }
  return times.map((all) => all.sort((a, b) => a - b)[all.length >> 1]);
}

export function run({ smoke }) {
  const rounds = smoke ? 1 : 41;
  const rows = [];
  for (const [size, calls] of [
    [63, smoke ? 1 : 2000],
    [100_000, 1],
  ]) {
    const tree = expression(size);
    if (!isDeepStrictEqual(visit(tree), calc.rewrite(tree, FOUR))) throw new Error("the two results differ");
    rows.push([
      `four rules, ${formatFigure(size)} nodes`,
      "a visitor",
      ...race([() => visit(tree), () => calc.rewrite(tree, FOUR)], rounds, calls),
    ]);
  }
  const source = readFileSync(createRequire(import.meta.url).resolve("lodash/lodash.js"), "utf8");
  const program = parseJavaScript(source);
  if (estree.rewrite(program, peephole) === program) throw new Error("no peephole rule fired");
  rows.push([
    "peephole rules, lodash.js",
    "acorn's parse",
    ...race([() => parseJavaScript(source), () => estree.rewrite(program, peephole)], rounds),
  ]);
  printTable(
    ["job", "against", "that", "rewrite", "ratio"],
    rows.map(([job, other, theirs, ours]) => [
      job,
      other,
      formatSeconds(theirs),
      formatSeconds(ours),
      formatFigure(ours / theirs),
    ]),
  );

  const growth = [
    ["four rules, nodes", expression, 100_000, FOUR],
    ["deleting every tenth, statements", statements, 10_000, DELETE],
    ["deleting every tenth, statements", statements, 100_000, DELETE],
  ].map(([job, make, usual, rules]) => {
    const trees = [1, 10].map((times) => make((smoke ? 100 : usual) * times));
    const times = race(
      trees.map((tree) => () => calc.rewrite(tree, rules)),
      smoke ? 1 : 7,
    );
    return { job, usual, times };
  });
  printTable(
    ["job", "size", "time", "at 10x", "ratio"],
    growth.map(({ job, usual, times }) => [
      job,
      formatFigure(usual),
      ...times.map(formatSeconds),
      formatFigure(times[1] / times[0]),
    ]),
  );
  return { rows, growth };
}
