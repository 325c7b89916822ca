// `rewrite` gives what the way through terms gives, and each property stays with its owner.
import { describe, expect, test } from "vitest";
import { language, LimitError, theory } from "../../src/index.ts";
import { plainTransform } from "../support/strategies.js";
import { CASES, descending, functions, nodesOf, randomRules, randomTree, trees } from "../support/trees.js";

const seeds = (count) => Array.from({ length: count }, (_, i) => i);
const LIMITS = { maxSteps: 1e6 };

/** The result's term as text, or what went wrong. */
function outcome(described, work) {
  try {
    const value = work();
    return value && described.print(value);
  } catch (error) {
    if (error.name !== "TermwrightError") throw error;
    return error.message;
  }
}

describe.each([
  ["described nodes", trees],
  ["descend", descending],
])("on random trees and rules, with %s", (_, described) => {
  test.each(["wasm", "js"])("rewrite equals reify, normalize on %s, and denote", (backend) => {
    let changed = 0;
    for (const seed of seeds(400)) {
      const [tree, { source }] = [randomTree(seed), randomRules(seed)];
      const rules = theory(source, { backend, functions, compile: seed % 2 === 0 });
      const before = structuredClone(tree);
      const expected = outcome(described, () => described.denote(rules.normalize(described.reify(tree), LIMITS)));
      expect(
        outcome(described, () => described.rewrite(tree, rules, LIMITS)),
        `seed ${seed}`,
      ).toBe(expected);
      expect(tree).toEqual(before);
      if (expected !== described.print(tree)) changed++;
    }
    expect(changed).toBeGreaterThan(200);
  });

  test("under a strategy, it equals reify, transform and denote", () => {
    for (const seed of seeds(400)) {
      const [tree, { source, strategy: by }] = [randomTree(seed), randomRules(seed)];
      const rules = theory(source, { functions });
      const expected = outcome(described, () => {
        const result = rules.transform(described.reify(tree), by, LIMITS);
        return result && described.denote(result);
      });
      expect(
        outcome(described, () => described.rewrite(tree, rules, { ...LIMITS, by })),
        `seed ${seed}`,
      ).toBe(expected);
    }
  });

  test("a node with a mark is its owner, or that with other children which came from inside it", () => {
    let copies = 0;
    for (const seed of seeds(600)) {
      const [tree, { source, strategy }] = [randomTree(seed), randomRules(seed)];
      const owners = new Map(nodesOf(tree).map((node) => [node.mark, node]));
      const result = described.rewrite(tree, theory(source, { functions }), seed % 2 ? { by: strategy } : {}) ?? tree;
      const nodes = nodesOf(result);
      const marks = nodes.flatMap(({ mark }) => mark ?? []);
      expect(new Set(marks).size, `seed ${seed}`).toBe(marks.length);
      for (const node of nodes.filter(({ at, mark }) => at !== undefined && owners.get(mark) !== undefined)) {
        const owner = owners.get(node.mark);
        if (node === owner) continue;
        copies++;
        const scalars = ({ type, value, name, op, at }) => [type, value, name, op, at];
        expect(scalars(node), `seed ${seed}`).toEqual(scalars(owner));
        const inside = new Set(nodesOf(owner).map(({ mark }) => mark));
        expect(
          nodesOf(node).filter(({ mark }) => mark !== undefined && !inside.has(mark)),
          `seed ${seed}`,
        ).toEqual([]);
      }
    }
    expect(copies).toBeGreaterThan(1000);
  });
});

test("transform equals the strategies' definitions", () => {
  let changed = 0;
  for (const seed of seeds(300)) {
    const { source, strategy } = randomRules(seed);
    const own = source.replace(/^rule (?![a-z]\w*\().*\n/gm, "");
    const term = trees.reify(randomTree(seed));
    const expected = String(plainTransform(own, { functions }, term, strategy));
    expect(String(theory(own, { functions }).transform(term, strategy, LIMITS)), `seed ${seed}`).toBe(expected);
    if (expected !== String(term) && expected !== "undefined") changed++;
  }
  expect(changed).toBeGreaterThan(80);
});

describe("where each node comes from", () => {
  let count = 0;
  const node = (type, fields) => ({ type, ...fields, mark: `${type}${count++}`, at: count });
  const name = (text) => node("Var", { name: text });
  const neg = (inner) => node("Neg", { inner });
  const sum = (left, right) => node("Op", { op: "+", left, right });
  const block = (...body) => node("Block", { body });
  const call = (text) => node("Call", { callee: name(text), args: [] });
  const RENAME = 'rule Call(Var("old")) -> Call(Var("new"))';

  test.each([
    ["a rule on the list", 'rule Call(Var("log")) :: ?rest -> ?rest'],
    ["runs", 'rule Block([...?a, Call(Var("log")), ...?b]) -> Block([...?a, ...?b])'],
    [
      "a helper",
      `rule Block(?all) -> Block(quiet(?all)) when [...?, Call(Var("log")), ...?] := ?all
       rule quiet([]) -> []
       rule quiet([Call(Var("log")), ...?rest]) -> quiet(?rest)
       rule quiet([?item, ...?rest]) -> [?item, ...quiet(?rest)]`.replace(/\n +/g, "\n"),
    ],
  ])("deleting by %s and renaming shifts nothing onto a neighbour", (_, deletion) => {
    for (const repeats of [1, 20]) {
      const body = seeds(repeats).flatMap(() => ["log", "old", "old", "log", "keep", "keep"].map(call));
      const result = trees.rewrite(block(...body), theory(`${deletion}\n${RENAME}`)).body;
      const kept = body.filter(({ callee }) => callee.name !== "log");
      expect(result.map(({ mark, at, callee }) => [mark, at, callee.at])).toEqual(
        kept.map(({ mark, at, callee }) => [mark, at, callee.at]),
      );
      expect(result.at(-1)).toBe(kept.at(-1));
    }
  });

  test("equal nodes that change places take their properties along", () => {
    const tree = sum(name("x"), name("x"));
    const result = trees.rewrite(tree, theory("step swap: ?a + ?b -> ?b + ?a"), { by: "swap" });
    expect([result.mark, result.left, result.right]).toEqual([tree.mark, tree.right, tree.left]);
  });

  test("a rebuilt node follows its variables, and not its place", () => {
    const tree = sum(neg(name("a")), neg(name("b")));
    const rules = theory("step s: Neg(?a) + Neg(?b) -> Neg(Block([?b])) + Neg(Block([?a]))");
    const { left, right } = trees.rewrite(tree, rules, { by: "s" });
    expect([left.mark, right.mark, left.inner.mark]).toEqual([tree.right.mark, tree.left.mark, undefined]);
  });

  test("a new node that equals one elsewhere takes nothing from it, and a wrapper takes only what is kept", () => {
    const tree = sum(name("a"), name("b"));
    expect(trees.rewrite(tree, theory('rule Var("a") -> Var("b")')).left).toEqual({
      type: "Var",
      name: "b",
      at: tree.left.at,
    });
    const inner = neg(name("a"));
    const wrapped = trees.rewrite(inner, theory("step s: Neg(?a) -> Neg(Neg(?a))"), { by: "s" });
    expect(wrapped).toEqual({ type: "Neg", inner, at: inner.at });
  });

  test("of two new nodes with an equal claim, neither inherits", () => {
    const tree = node("Call", { callee: name("f"), args: [name("a")] });
    const rules = theory('step s: Call(Var("f"), ?a) -> Call(Var("wrap"), Call(Var("g"), ?a))');
    const result = trees.rewrite(tree, rules, { by: "s" });
    expect([result.mark, result.at, result.args[0].mark]).toEqual([undefined, tree.at, undefined]);
  });

  test.each([
    ["comm", theory(`comm +\nrule ?a + Num(0) -> ?a\n${RENAME}`)],
    ["a stand-in for a theory", { normalize: (term) => theory(`rule Num(0) + ?a -> ?a\n${RENAME}`).normalize(term) }],
  ])("with %s, what is plainly the same node is kept", (_, rules) => {
    const [moved, renamed, still] = [neg(name("a")), call("old"), name("b")];
    const tree = block(sum(node("Num", { value: 0 }), moved), renamed, still);
    const { mark, body } = trees.rewrite(tree, rules);
    expect([mark, body[0] === moved, body[1].mark, body[2] === still]).toEqual([tree.mark, true, renamed.mark, true]);
    expect(trees.rewrite(still, rules)).toBe(still);
  });

  test("a copy has hidden and symbol properties, and a changed array its own", () => {
    const tag = Symbol("tag");
    const tree = Object.defineProperty({ ...block(call("old")), [tag]: 1 }, "hidden", { value: 2 });
    tree.body.end = 9;
    const result = trees.rewrite(tree, theory(RENAME));
    expect([result[tag], result.hidden, result.body.end, Object.keys(result)]).toEqual([1, 2, 9, Object.keys(tree)]);
  });
});

describe("limits", () => {
  const num = (value) => ({ type: "Num", value });

  test.each([
    ["rule grow: Num(?n) -> Num(s(?n))", { maxMemoryBytes: 2 ** 22 }],
    ["rule grow: Num(?n) -> Neg(Num(?n))", { maxMemoryBytes: 2 ** 22 }],
    ["rule grow: Neg(?a) -> Neg(?a + ?a)", { maxMemoryBytes: 2 ** 22 }],
    [
      `rule Neg(?a) -> Block([${"?a, ".repeat(20)}?a])\nrule grow: Block([...?a, Num(?n), ...?b]) -> Block([...?a, Num(?n), Num(?n), ...?b])`,
      { maxMemoryBytes: 2 ** 22 },
    ],
    ["rule grow: Neg(?a) -> Neg(?a)", { maxSteps: 1000 }],
    ["step grow: Num(?n) -> Neg(Num(?n))", { maxMemoryBytes: 2 ** 22, by: "topdown(try(grow))" }],
    ["step grow: Num(?n) -> Num(?n) + Num(0)", { maxMemoryBytes: 2 ** 22, by: "repeat(bottomup(try(grow)))" }],
  ])("%s stops at %o, and is named", (source, options) => {
    const work = () => trees.rewrite({ type: "Neg", inner: num(1) }, theory(source), options);
    expect(work).toThrow(LimitError);
    expect(work).toThrow(new RegExp(`${Object.keys(options)[0]}.*busiest rules: grow`));
  });

  test.each([
    ["rules", {}],
    ["a repeated step", { by: "repeat(edit)" }],
  ])("edits of a long list by %s look at each item a few times", (_, options) => {
    let looks = 0;
    const isOdd = (n) => (looks++, n.numerator % 2n === 1n);
    const kind = options.by ? "step" : "rule";
    const rules = theory(
      `${kind} edit: Block([...?a, Num(?n), ...?b]) -> Block([...?a, ...?b]) when isOdd(?n)
${kind} edit: Block([...?a, Num(?n), Num(?n), ...?b]) -> Block([...?a, Num(?n), ...?b])`,
      { functions: { isOdd } },
    );
    const body = seeds(30_000).map((i) => num(i % 3 === 1 ? 1 : 2 * Math.floor(i / 3)));
    expect(trees.rewrite({ type: "Block", body }, rules, options).body).toEqual(body.filter((_, i) => i % 3 === 0));
    expect(looks).toBeLessThan(3 * body.length);
  });

  test.each(["bottomup(try(drop))", "bottomup(repeat(drop))", "topdown(repeat(drop))"])(
    "%s, of a step on a bare list, looks at each item a few times",
    (by) => {
      const rules = theory("step drop: [...?a, Num(?n), ...?b] -> [...?a, ...?b] when ?n = 1");
      const body = seeds(20_000).map((i) => num(i % 2));
      const result = trees.rewrite({ type: "Block", body }, rules, { by, maxSteps: 4 * body.length });
      expect(result.body).toEqual(body.filter(({ value }) => value === 0));
    },
  );

  test("a helper and a strategy go once through a shared node, however deep", () => {
    let shared = num(1);
    for (let i = 0; i < 200; i++) shared = { type: "Op", op: "+", left: shared, right: shared };
    const rules = theory(`rule Neg(?a) -> ?a when isPlain(?a)
rule isPlain(?a + ?b) -> isPlain(?a) and isPlain(?b)
rule isPlain(Num(?)) -> true
step up: Num(1) -> Num(2)`);
    expect(trees.rewrite({ type: "Neg", inner: shared }, rules, { maxSteps: 1000 }) === shared).toBe(true);
    const result = trees.rewrite(shared, rules, { by: "bottomup(try(up))", maxSteps: 10 });
    expect([result.left === result.right, result.left === shared.left]).toEqual([true, false]);
    let deep = num(1);
    for (let i = 0; i < 100_000; i++) deep = { type: "If", test: deep };
    expect(trees.size(trees.rewrite(deep, rules, { by: "once(up)" }))).toBe(100_001);
  });

  test("a cycle and a missing field are named by their paths", () => {
    const loop = { type: "Neg" };
    loop.inner = { type: "Neg", inner: loop };
    expect(() => trees.rewrite(loop, theory(""))).toThrow("a cycle: root.inner.inner is the same object as root");
    expect(() => trees.rewrite({ type: "Neg", inner: { type: "Num", valeu: 1 } }, theory(""))).toThrow(
      'at root.inner: this Num has no "value", which is not optional; it has "valeu"',
    );
  });

  test("onStats hears of the rules", () => {
    let stats;
    trees.rewrite(num(1), theory("rule up: Num(1) -> Num(2)"), { onStats: (given) => (stats = given) });
    expect(stats).toMatchObject({ rewrites: 1, rules: [{ rule: "up", line: 1, count: 1 }] });
  });
});

test("lint holds a theory against a language", () => {
  const lint = (source) =>
    language({ cases: CASES })
      .lint(theory(source))
      .map(({ code, line, message }) => `${line} ${code}: ${message}`);
  expect(lint(randomRules(1).source.replace("same(?f)", "?f"))).toEqual([]);
  expect(lint("rule ?a * 1 -> ?a")).toEqual([expect.stringContaining("has no symbol *")]);
  expect(
    lint('rule Bloc([?a]) -> ?a\nrule Neg(?a, ?b) -> ?a\nstep s: Var(x) -> Num("1")\nrule Block(Num(0)) -> Nun(0)'),
  ).toEqual([
    "1 unknown-symbol: the language has no symbol Bloc: write Block",
    "2 wrong-arity: the number of arguments of Neg is 1, not 2: write Neg(?inner)",
    '3 unknown-symbol: the language has no symbol x: write ?x for a variable, or "x" for a string',
    '3 wrong-field: argument 1 of Num is a number, and never "1": write Num(?value)',
    "4 wrong-field: argument 1 of Block is a list, as in [?first, ...?rest], and never Num(0): write Block([...?body])",
    "4 unknown-symbol: the language has no symbol Nun: describe it, or correct its name",
  ]);
});
