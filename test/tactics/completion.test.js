import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError, parse, term, theory } from "../../src/index.ts";
import { completeEquations } from "../../src/tactics/completion/complete.ts";
import { DiscriminationTree } from "../../src/tactics/completion/discrimination-tree.ts";
import { NONE, Store } from "../../src/tactics/completion/store.ts";
import { Budget } from "../../src/base/budget.ts";
import { match } from "../../src/term/substitution.ts";
import { seeded } from "../support/arbitrary.js";

const GROUP_LAWS = ["(?a * ?b) * ?c = ?a * (?b * ?c)", "?a * e = ?a", "?a * i(?a) = e"];
const axioms = (laws) => laws.map((law) => `axiom ${law}\n`).join("");
const GROUP = axioms(GROUP_LAWS);
const AC = axioms(["?x + ?y = ?y + ?x", "(?x + ?y) + ?z = ?x + (?y + ?z)"]);

/** The verdict, once any proof has been checked again from its JSON. */
function prove(source, goal, limits = {}) {
  const laws = theory(source);
  const verdict = laws.prove(goal, { by: "completion", maxSteps: 200_000, ...limits });
  if (verdict.status === "proved")
    expect(laws.check(goal, JSON.parse(JSON.stringify(verdict.proof)))).toEqual({ ok: true });
  expect(verdict.reason ?? "").not.toMatch(/checker/);
  return verdict;
}

describe("the completion tactic", () => {
  test.each([
    [GROUP, "i(a * b) = i(b) * i(a)"],
    [GROUP, "a * x = b * x => a = b"],
    [GROUP, "a * b = b * a or i(i(a)) = a"],
    [GROUP, "i(i(_1)) = _1 and (_2 * _1 = e => _1 * _2 = e)"],
    [`${GROUP}axiom ?x * ?x = e`, "a * b = b * a"],
    [AC, "a + b + c + d = d + (b + a) + c"],
    ["axiom f(?x) = g(?y)", "f(a) = f(b)"],
    ["use bare\naxiom k(?x) = ?y", "a = b"],
    ["axiom f(?x) = 1\naxiom g(?x, ?x) = 2", "f(a) = g(b, c) => b != c"],
    ["axiom f(?x) = ?x", "-f(3) = -f(f(3))"],
    ["axiom (?p and ?q) = (?q and ?p)\naxiom (?p and ?p) = ?p", "forall a b: Bool. f(a and (b and b)) = f(b and a)"],
    [GROUP, "exists x. a * x = e"],
    [GROUP, "exists x y. a * x = b and y * a = x"],
    [GROUP, "exists x. a * a = b => x * b = a"],
    [GROUP, "exists x y. a = b or x * a = e"],
    [GROUP, "exists x. x = x"],
  ])("proves %#", (source, goal) => expect(prove(source, goal).status).toBe("proved"));

  test.each([
    [GROUP, "a * b = b * a"],
    [GROUP, "a * a = e => a = e"],
    [AC, "a + b = a + a"],
    [`${GROUP}rule twice(?x) -> pair(?x, ?x)`, "i(a) = a"],
    ["axiom f(f(?x)) = ?x", "exists x. f(x) = x"],
    ["use bare\naxiom ?x = ?y", "false"],
  ])("refutes %#", (source, goal) => expect(prove(source, goal).status).toBe("refuted"));

  test.each([
    ["a datatype", "data Unit = unit", "forall a b: Unit. a = b"],
    ["constructors", "data Nat = z | s(Nat)", "s(a) = s(b) => a = b"],
    ["a built-in", "", "if(true, a, b) = a"],
    ["a condition", "rule f(?x) -> c when ?x = ?x", "f(a) = c"],
    ["literals that differ", "axiom f(?x) = 1", "f(a) = 2 => b = c"],
    ["a collapse elsewhere", "use bare\naxiom k(?x, ?y) = ?x\naxiom k(?x, ?y) = ?y", "f(a) = a"],
    ["one element beside true and false", "axiom k(?x) = ?y", "false"],
    ["a hypothesis on the witness", "", "exists x. x = a => b = c"],
    ["a folded negation", "axiom -?x = ?x", "a = b"],
  ])("refutes nothing past %s", (_, source, goal) => expect(prove(source, goal).status).not.toBe("refuted"));

  test("gives the witness", () => {
    expect(String(prove(GROUP, "exists x. a * x = e").witnesses.get("x"))).toBe("i(a)");
  });

  test("keeps to its limits", () => {
    const braid = "axiom f(g(f(?x))) = g(f(g(?x)))\naxiom h(?x, f(?y)) = h(g(?x), ?y)";
    expect(prove(braid, "f(a) = g(a)", { maxSteps: 500 }).reason).toMatch(/step limit/);
    expect(prove(braid, "f(a) = g(a)", { maxMemoryBytes: 50_000 }).reason).toMatch(/memory limit/);
  });

  test("answers unknown where terms are too deep", () => {
    let deep = parse("a");
    for (let i = 0; i < 50_000; i++) deep = term`i(${deep})`;
    expect(prove(GROUP, term`${deep} = a`).reason).toMatch(/too large/);
    expect(prove(GROUP, term`${deep} = b => a = b`).reason).toMatch(/cannot use/);
  });
});

describe("completeEquations", () => {
  const complete = (laws, order) =>
    completeEquations(
      laws.map((law) => parse(law)).map(({ args: [lhs, rhs] }) => ({ lhs, rhs })),
      new Budget({ maxSteps: 300_000 }),
      order,
    ).map(({ lhs, rhs }) => `${lhs} -> ${rhs}`);

  test.each([undefined, "kbo", "lpo"])("gives the ten rules of groups, by the order %s", (order) => {
    expect(complete(GROUP_LAWS, order).sort()).toEqual([
      "?x * (i(?x) * ?y) -> ?y",
      "?x * ?y * ?z -> ?x * (?y * ?z)",
      "?x * e -> ?x",
      "?x * i(?x) -> e",
      "e * ?x -> ?x",
      "i(?x * ?y) -> i(?y) * i(?x)",
      "i(?x) * (?x * ?y) -> ?y",
      "i(?x) * ?x -> e",
      "i(e) -> e",
      "i(i(?x)) -> ?x",
    ]);
  });

  test("keeps the given direction where it can", () => {
    expect(complete(["d(z) = z", "d(s(?x)) = s(s(d(?x)))"])).toEqual(["d(z) -> z", "d(s(?x)) -> s(s(d(?x)))"]);
  });

  test("names an equation that has no direction", () => {
    expect(() => complete(["?a + ?b = ?b + ?a"])).toThrow("can orient ?x + ?y = ?y + ?x");
  });

  test("stops at the limit where there is no finite system", () => {
    const [lhs, rhs] = parse("f(g(f(?x))) = g(f(g(?x)))").args;
    expect(() => completeEquations([{ lhs, rhs }], new Budget({ maxSteps: 2000 }))).toThrow(LimitError);
  });
});

// Random terms are trees [symbol, ...arguments].
const trees = (leaves, depth) =>
  depth === 0
    ? fc.constantFrom(...leaves).map((leaf) => [leaf])
    : fc.oneof(
        trees(leaves, 0),
        fc.tuple(fc.constant("g"), trees(leaves, depth - 1)),
        fc.tuple(fc.constant("f"), trees(leaves, depth - 1), trees(leaves, depth - 1)),
      );
const text = ([head, ...args]) => (args.length > 0 ? `${head}(${args.map(text).join(", ")})` : head);
const equation = (sides) => sides.map(text).join(" = ");
const PATTERN_LEAVES = ["?x", "?y", "?z", "c"];
const equations = (leaves, depth) => fc.tuple(trees(leaves, depth), trees(leaves, depth));

describe("on random axioms", () => {
  test("a goal that fails in a model is never proved", () => {
    const element = fc.nat(1);
    const tables = fc.array(element, { minLength: 7, maxLength: 7 });
    const counts = { proved: 0, refuted: 0, unknown: 0 };
    const candidates = fc.array(equations(PATTERN_LEAVES, 2), { minLength: 25, maxLength: 25 });
    const property = fc.property(tables, candidates, equations(["p", "q", "c"], 2), (table, laws, goal) => {
      const value = ([head, ...args], row) => {
        const [a, b] = args.map((arg) => value(arg, row));
        if (head === "f") return table[2 * a + b];
        if (head === "g") return table[4 + a];
        return head === "c" ? table[6] : (row >> (["?x", "?y", "?z", "p", "q"].indexOf(head) % 3)) & 1;
      };
      const holds = ([s, t]) => [0, 1, 2, 3, 4, 5, 6, 7].every((row) => value(s, row) === value(t, row));
      const source = `use bare\n${axioms(["c = c", ...laws.filter(holds).map(equation)])}`;
      const { status } = prove(source, equation(goal), { maxSteps: 2000 });
      counts[status]++;
      if (!holds(goal)) expect(status).not.toBe("proved");
    });
    fc.assert(property, seeded(250));
    expect(Math.min(counts.proved, counts.refuted)).toBeGreaterThan(20);
  });

  test("a goal that follows is never refuted", () => {
    const fill = ([head, ...args], values) => values[head] ?? [head, ...args.map((arg) => fill(arg, values))];
    const ground = trees(["p", "q", "c"], 1);
    const values = fc.record({ "?x": ground, "?y": ground, "?z": ground });
    let proved = 0;
    const laws = fc.array(equations(PATTERN_LEAVES, 3), { minLength: 2, maxLength: 3 });
    const property = fc.property(laws, values, values, fc.boolean(), (given, inner, outer, asks) => {
      // One law's instance lies inside the other's, and is rewritten on one side alone.
      const [before, after] = given[0].map((side) => fill(side, inner));
      const [left, right] = given[1];
      const goal = [fill(left, { ...outer, "?x": before }), fill(right, { ...outer, "?x": after })];
      const source = `use bare\n${axioms(given.map(equation))}`;
      const { status } = prove(source, `${asks ? "exists p. " : ""}${equation(goal)}`, { maxSteps: 2000 });
      expect(status).not.toBe("refuted");
      if (status === "proved") proved++;
    });
    fc.assert(property, seeded(300));
    expect(proved).toBeGreaterThan(270);
  });
});

test("the index finds just the patterns that match", () => {
  const SYMBOLS = ["least", "c", "g", "f"];
  let matches = 0;
  const patterns = fc.array(fc.tuple(trees(PATTERN_LEAVES, 3), fc.boolean()), { minLength: 10, maxLength: 30 });
  const property = fc.property(patterns, trees(["c", "?x"], 4), (entries, subject) => {
    const store = new Store([0, 0, 1, 2], [1, 1, 1, 1], new Budget({ timeoutMs: Infinity }));
    const encode = ([head, ...args]) => {
      if (head.startsWith("?")) return ~PATTERN_LEAVES.indexOf(head);
      for (const arg of args) store.push(encode(arg));
      return store.make(SYMBOLS.indexOf(head));
    };
    const index = new DiscriminationTree(store);
    const refs = entries.map(([pattern]) => store.renumber(encode(pattern), []));
    refs.forEach((ref, i) => index.add(ref, i));
    refs.forEach((ref, i) => entries[i][1] || index.remove(ref, i));
    const found = [];
    index.find(encode(subject), (i) => (found.push(i), NONE));
    const expected = entries.flatMap(([pattern, stays], i) =>
      stays && match(parse(text(pattern)), parse(text(subject))) ? [i] : [],
    );
    expect(found.sort((a, b) => a - b)).toEqual(expected);
    matches += expected.length;
  });
  fc.assert(property, seeded(300));
  expect(matches).toBeGreaterThan(300);
});
