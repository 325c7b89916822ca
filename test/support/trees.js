// Random trees with a mark on every node, and random rules over them.
import { language } from "../../src/index.ts";
import { randomFrom } from "./programs/generate.js";

export const CASES = {
  Num: { fields: { value: "number" } },
  Var: { fields: { name: "string" } },
  Neg: { fields: { inner: "node" } },
  Op: { symbolFrom: { op: ["+"] }, fields: { op: "string", left: "node", right: "node" } },
  If: { fields: { test: "node", other: "node?" } },
  Block: { fields: { body: "node[]" } },
  Call: { fields: { callee: "node", args: "...node" } },
};
export const trees = language({ cases: CASES, keep: ["at"] });
export const descending = language({ cases: CASES, keep: ["at"], descend: true });

/** Each node has its own `mark`, which only it may pass on, and the same number as `at`, which is kept. */
export function randomTree(seed) {
  const { below, choose, chance } = randomFrom(seed);
  let count = 0;
  const some = (most, depth) => Array.from({ length: below(most) }, () => node(depth));
  function node(depth) {
    const next = () => node(depth - 1);
    const [type, fields] = choose([
      () => ["Num", { value: below(3) }],
      () => ["Var", { name: choose(["x", "y", "log"]) }],
      ...(depth === 0
        ? []
        : [
            () => ["Neg", { inner: next() }],
            () => ["Op", { op: choose(["+", "*"]), left: next(), right: next() }],
            () => ["Op", { op: "+", left: next(), right: next() }],
            () => ["If", { test: next(), other: chance(50) ? null : next() }],
            () => ["Block", { body: chance(25) ? some(40, Math.min(1, depth - 1)) : some(5, depth - 1) }],
            () => ["Call", { callee: next(), args: some(3, depth - 1) }],
            () => ["Unknown", { child: next(), children: some(3, depth - 1) }],
          ]),
    ])();
    return { type, ...fields, mark: ++count, at: count };
  }
  return { type: "Block", body: some(8, 3), mark: 0, at: 0 };
}

/** All of these end, in any mixture and order. */
const REWRITES = [
  "?a + Num(0) -> ?a",
  "Num(?m) + Num(?n) -> Num(?m + ?n)",
  'Op("*", Num(1), ?a) -> ?a',
  'Op("*", ?, Num(0)) -> Num(0)',
  '?a + ?a -> Op("*", Num(2), ?a)',
  "(?a + ?b) + ?c -> ?a + (?b + ?c)",
  "Neg(Neg(?a)) -> ?a",
  "Neg(?a + ?b) -> Neg(?a) + Neg(?b)",
  "Neg(Num(?n)) -> Num(0 - ?n) when ?n >= 0",
  'Var("x") -> Var("y")',
  'Var(?name) -> Num(triangle(20)) when ?name = "log"',
  "If(Num(?n), ?other) -> if(?n = 0, Block([]), ?other) when isThere(?other)",
  "If(Neg(?test), null) -> If(?test, null)",
  "If(?test, ?other) -> ?inner when Neg(?inner) := ?other and depth(?test) < 2",
  'Call(Var("y"), ?a) -> Call(Var("z"), ?a)',
  "Call(?f, ?a, ?b) -> Call(Call(?f, ?b), ?a)",
  "Call(?f) -> same(?f)",
  "Block([?only]) -> ?only",
  'Block([...?a, Var("log"), ...?b]) -> Block([...?a, ...?b])',
  "Block([...?a, Block(?inner), ...?b]) -> Block([...?a, ...?inner, ...?b])",
  "Block([...?a, Num(?m), Num(?n), ...?b]) -> Block([...?a, Num(?m + ?n), ...?b]) when ?m < 2",
  "Block([...?a, Neg(?x), Var(?y), ...?b]) -> Block([...?a, Var(?y), Neg(?x), ...?b])",
  "Block([...?a, ?x, ...?b, ?x, ...?c]) -> Block([...?a, ?x, ...?b, ...?c])",
  "Block([...?a, If(?, null)]) -> Block(?a) when size(?a) > 1",
  "Block(Neg(?first) :: ?rest) -> Block(clean(?rest))",
  "[...?a, Num(2), ...?b] -> [...?a, ...?b]",
  "[...?, Call(?f), Num(0)] -> [?f]",
];

const HELPERS = `use arithmetic
rule triangle(0) -> 0
rule triangle(?n) -> ?n + triangle(?n - 1)
rule isThere(null) -> false
rule isThere(?) -> true
rule depth(Neg(?a)) -> 1 + depth(?a)
rule depth(?) -> 0
rule size([]) -> 0
rule size([?, ...?rest]) -> 1 + size(?rest)
rule clean([]) -> []
rule clean([Num(?), ...?rest]) -> clean(?rest)
rule clean([?item, ...?rest]) -> [?item, ...clean(?rest)]`;

const STRATEGIES = [
  "topdown(try(s))",
  "bottomup(try(s))",
  "once(s)",
  "alltop(s)",
  "innermost(s)",
  "outermost(s)",
  "seq(normalize, topdown(repeat(s)))",
];

export const functions = { same: (part) => part };

/** A theory of some rules, and some steps called `s`, with a strategy. */
export function randomRules(seed) {
  const { below, choose } = randomFrom(seed + 1e6);
  const pick = (most) => Array.from({ length: 1 + below(most) }, () => choose(REWRITES));
  const statements = [...pick(7).map((text) => `rule ${text}`), ...pick(3).map((text) => `step s: ${text}`)];
  return { source: [HELPERS, ...statements].join("\n"), strategy: choose(STRATEGIES) };
}

/** The objects in a tree that have a type, each once. */
export function nodesOf(root) {
  const all = new Set([root]);
  for (const value of all) for (const part of Object.values(value)) if (typeof part === "object" && part) all.add(part);
  return [...all].filter(({ type }) => type);
}
