// The ways in which a false goal might pass for proved.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { theory, TheoryError } from "../../src/index.ts";

const QUICK = { maxSteps: 50_000, timeoutMs: Infinity };
const statusOf = (source, goal, options) => theory(source).prove(goal, { ...QUICK, ...options }).status;

/** A proof of `a = b` by one instance of the first axiom, `lhs = ?x`, with b for ?x. */
function byFirstAxiom(a, b) {
  const terms = [["apply", a], ["apply", b], ["apply", "=", 0, 1], ["apply", "=", 1, 1]]; // prettier-ignore
  const steps = [
    { by: "axiom", terms: [1], data: [0] },
    { by: "replace", from: [0], terms: [2], data: [0] },
    { by: "compute", terms: [3] },
    { by: "transitivity", from: [1, 2] },
  ];
  return { version: 1, terms, steps };
}

describe("sorts", () => {
  test("an instance of an axiom keeps to its variables' sorts", () => {
    const rules = theory("data Colour = red | green\naxiom red = ?x");
    expect(rules.check("red = green", byFirstAxiom("red", "green")).ok).toBe(true);
    expect(rules.check("red = true", byFirstAxiom("red", "true")).reason).toContain(
      "not known to have the sort Colour",
    );
    expect(rules.prove("red = true", QUICK).status).not.toBe("proved");
  });

  test("so does an instance of a lemma, even through a function that is not declared", () => {
    const rules = theory("data Unit = unit\naxiom unit = ?x\nrule id(?x) -> ?x");
    expect(rules.prove("one: forall x y: Unit. x = y").status).toBe("proved");
    for (const goal of ["true = false", "id(true) = id(false)", "x = y"])
      expect(rules.prove(goal, QUICK).status).not.toBe("proved");
  });

  test("a proof for one sort is none for another", () => {
    const rules = theory("data Unit = unit\naxiom unit = ?x");
    const { proof } = rules.prove("forall x y: Unit. x = y");
    expect(
      ["forall x y: Unit. x = y", "forall x y: Bool. x = y", "x = y"].map((goal) => rules.check(goal, proof).ok),
    ).toEqual([true, false, false]);
  });

  test("a bare theory's variables do not range over truth values", () => {
    expect(statusOf("use bare\naxiom a = ?x", "a != b")).not.toBe("proved");
    expect(statusOf("use bare\nrule true -> false", "true = false")).toBe("proved");
    expect(statusOf("use bare\nrule true -> false", "a = b")).not.toBe("proved");
  });
});

test.each([
  ["rule s(p(?x)) -> ?x", "s(x) != z"],
  ["axiom s(s(?x)) = ?x", "s(s(z)) != z"],
  ["axiom s(z) = p(z)", "s(x) != p(y)"],
  ["rule s(s(?x)) -> s(?x)", "s(x) = s(y) => x = y"],
])("a datatype is not free under %s", (law, goal) => {
  const data = "data Int = z | s(Int) | p(Int)\n";
  expect(statusOf(data, goal)).toBe("proved");
  expect(statusOf(data + law, goal)).not.toBe("proved");
});

test.each([
  ["rule inner: g(z) -> z\nrule outer: f(g(?x)) -> 1\nrule last: f(z) -> 2", "f(g(x)) = 1", ["inner", "outer"]],
  ["axiom one: c = z\naxiom two: s(z) = c", "z = s(z)", ["one", "two"]],
  ["rule always: ?x = ?y -> true", "z = s(z)", ["always"]],
  ["axiom endless: c = s(c)", "c = s(c)", ["endless"]],
  ["rule first: f(z) -> z\naxiom wish: f(?x) = s(z)", "f(s(z)) = s(z)", ["first", "wish"]],
  ["use arithmetic\nrule next: f(?x + 1) -> 1\nrule f(0) -> 0", "f(x + 1) = 1", ["next"]],
  ["use arithmetic\naxiom absurd: c = c + 1", "1 = 2", ["absurd"]],
  ["use arithmetic\nrule sum: size(?a + ?b) -> 2\nrule size(?a) -> 1", "size(a + b) = 1", ["sum"]],
  ["use arithmetic\nrule rare: ?x * ?y -> 0 when 7 * ?x = 1001", "7 * x = 1001 => x * y = 0", ["rare"]],
  ["comm f\nrule left: f(?a, ?b) -> ?a", "f(s(z), z) = s(z)", ["left"]],
])("the laws of %j contradict each other, which holds up %s and no other goal", (laws, goal, names) => {
  const rules = theory(`data Nat = z | s(Nat)\nfun two(Nat): Nat\nrule two(?n) -> s(s(?n))\n${laws}`);
  const { status, reason } = rules.prove(goal, QUICK);
  expect(status).toBe("unknown");
  for (const name of names) expect(reason).toContain(name);
  expect(rules.prove("two(n) = s(s(n))", QUICK).status).toBe("proved");
});

test("a case that a wrong axiom contradicts is still true of the program", () => {
  expect(statusOf("rule f(a) -> 1\naxiom f(?x) = 2", "f(a) = 1")).toBe("proved");
});

test("the laws of examples/calculus.tw hold up only the goals that need them", () => {
  const source = readFileSync(new URL("../../examples/calculus.tw", import.meta.url), "utf8");
  const rules = theory(`${source}\nfun twice(Num): Num\nrule twice(?n) -> 2 * ?n`);
  const goals = ["true", "(x + 1)^2 = x^2 + 2 * x + 1", "twice(n) = n + n", "twice(n) = n", "d(x^2, x) = 2 * x"];
  expect(goals.map((goal) => rules.prove(goal, QUICK).status)).toEqual([
    "proved",
    "proved",
    "proved",
    "refuted",
    "unknown",
  ]);
});

test("rules that overlap and agree are no contradiction", () => {
  const source = `data Nat = z | s(Nat)
rule plus(z, ?n) -> ?n
rule plus(?m, z) -> ?m
rule plus(s(?m), ?n) -> s(plus(?m, ?n))
rule sign(?n) -> 0 when ?n = z
rule sign(?n) -> 1 when ?n != z`;
  expect(statusOf(source, "sign(plus(s(k), z)) = 1")).toBe("proved");
});

test("a step that rests on spelling is explained and confirmed, but proves no goal", () => {
  const source =
    "REC-SPEC T\nSORTS S\nCONS a : -> S\n b : -> S\nOPNS f : S -> S\n c : -> S\nVARS X : S\nRULES f(X) -> b if X <> a\n c -> a\nEVAL\nEND-SPEC";
  const rules = theory(source, { format: "rec" });
  const { result, proof } = rules.explain("f(b)");
  expect(String(result)).toBe("b");
  expect(rules.check("f(b) = b", proof, { computation: true })).toEqual({ ok: true });
  expect(rules.check("f(b) = b", proof).reason).toContain("spelled");
  expect(rules.prove("f(b) = b", QUICK).status).toBe("unknown");

  const forged = JSON.parse(JSON.stringify(proof));
  const b = forged.terms.findIndex(([, name]) => name === "b");
  expect(b).toBeGreaterThanOrEqual(0);
  forged.terms[b] = ["apply", "c"];
  expect(rules.check("f(c) = c", forged, { computation: true }).ok).toBe(false);
});

test("a name that the theory mentions does not stand for anything, unless it is bound", () => {
  const rules = theory("rule f(a) -> a");
  expect(
    ["f(a) = a", "forall a. f(a) = a", "f(b) = b"].map((goal) => rules.prove(goal, QUICK).status === "proved"),
  ).toEqual([true, false, false]);
});

test("a goal that is not proved is no lemma", () => {
  const rules = theory("axiom f(a) = b");
  expect(rules.prove("wish: f(x) = b", QUICK).status).not.toBe("proved");
  expect(rules.prove("f(c) = b", { by: "search(2, wish)" }).status).toBe("unknown");
});

test("a spent budget is unknown", () => {
  expect(theory("rule a -> a").prove("a = b", { by: "normalize", maxSteps: 100 })).toEqual({
    status: "unknown",
    reason: expect.stringContaining("maxSteps"),
  });
});

test.each([
  ["a = b by magic", "no tactic"],
  ["a = b by search", "takes a depth"],
  ["a = b by search(2, nothing)", "named nothing"],
  ["forall x x: Bool. x", "bound twice"],
])("%s is refused", (goal, reason) => {
  expect(() => theory("").prove(goal)).toThrow(TheoryError);
  expect(() => theory("").prove(goal)).toThrow(reason);
});

test.each([
  ["axiom -?x = ?x", "-3 = 3"],
  ["axiom a = 1\naxiom a = b\naxiom b = 2", "1 = 2"],
  ["data C = r | g\naxiom a = r\naxiom a = b\naxiom b = c\naxiom c = g", "r = g"],
  ["axiom f(f(?x)) = ?x\naxiom f(?x) = c", "true = false"],
  ["use bare\ndata Nat = z | s(Nat)", "s(x) = s(y) => x = y"],
])("under %j, %s follows, and is not refuted", (source, goal) => {
  expect(statusOf(source, goal)).not.toBe("refuted");
});

test.each(["p or not p", "not p or p", "a = b or not a = b", "not (p and not not not p)"])("%s is proved", (goal) => {
  expect(statusOf("", goal)).toBe("proved");
});

test.each(["axiom f(?x) = true\naxiom f(a) = false", "axiom (true and ?x) = g(?x)"])(
  "completing %j is refused",
  (source) => {
    expect(() => theory(source).complete({ order: "kbo" })).toThrow("constructor or a built-in");
  },
);

test("a guard computes, but proves no goal", () => {
  const rules = theory("use guards\nrule d(?u, ?x) -> 0 when freeOf(?u, ?x)");
  const { result, proof } = rules.explain("d(y, x)");
  expect(String(result)).toBe("0");
  expect(rules.check("d(y, x) = 0", proof, { computation: true })).toEqual({ ok: true });
  expect(rules.check("d(y, x) = 0", proof).reason).toContain("spelled");
  for (const goal of ["d(y, x) = 0", "freeOf(y, x)", "not isNumber(x)"])
    expect(rules.prove(goal, QUICK).status).toBe("unknown");
});

test("ac on a constructor takes its datatype's freedom away", () => {
  const data = "data Bag = none | both(Bag, Bag)\n";
  const goal = "both(a, b) = both(c, d) => a = c";
  expect([statusOf(data, goal), statusOf(`${data}ac both`, goal) === "proved"]).toEqual(["proved", false]);
});

test.each([
  ["rule inf + 1 -> inf", "inf + x = inf => x = 0"],
  ['rule k(?x) -> ?x\naxiom k(c) = "a"', "c * 0 = 0"],
])("under %j, nothing is taken for a number in %s", (laws, goal) => {
  expect(statusOf(`use arithmetic\n${laws}`, goal)).not.toBe("proved");
});

test("a symbol that is only declared comm may be a number", () => {
  expect(statusOf("use arithmetic\ncomm f", "f(x, y) + 1 > f(y, x)")).toBe("proved");
});

test.each([
  ["use guards\nrule f(?x) -> 1 when isNumber(?x)\nrule f(?x) -> 0", "f(2) = 0"],
  ["rule f(?x) -> 1 when ?x > 0 and ?x < 1\nrule f(?x) -> 0", "f(x) = 0"],
  ["rule f(?x) -> 1 when 2 * ?x = 37\nrule f(?x) -> 0", "forall x: Num. f(x) = 0"],
  ["rule f(?x) -> 1 when ?x^3 = 912673\nrule f(?x) -> 0", "f(x) = 0"],
  ["fun f(Bits(8)): Bool\nrule f(?x) -> true when ?x * 3 = 1\nrule f(?x) -> false", "forall x: Bits(8). not f(x)"],
  ["rule f(?x, ?y) -> 1 when 7 * ?x = 1000 + ?y and 3 * ?y = 91\nrule f(?x, ?y) -> 0", "forall x y: Num. f(x, y) = 0"],
])("a rare condition still comes before its catch-all in %j", (rules, goal) => {
  expect(statusOf(`use arithmetic, bits\n${rules}`, goal)).toBe("refuted");
});

test("a condition that no tactic can meet still comes before its catch-all", () => {
  const source = "use arithmetic\nrule f(?x, ?y) -> 1 when ?x^3 - ?y^2 = 1234567\nrule f(?x, ?y) -> 0";
  expect(statusOf(source, "f(x, y) = 0")).toBe("unknown");
});

test.each([
  "rule f(?x) -> 1 when ?x > 5 and ?x < 2\nrule f(?x) -> 0",
  "rule f(?x) -> 1 when ?x * ?x = 1369\nrule f(?x) -> 0 when ?x * ?x != 1369",
  "rule f(?x) -> 0 when 7 * ?x = 1001\nrule f(?x) -> (?x - 143) * (?x - 2)",
  "rule f(?x) -> 0\nrule g(?x) -> (?x + 2) ^ 9999999\nrule g(?x) -> (2 + ?x) ^ 9999999",
])("%j is no contradiction", (laws) => {
  expect(statusOf(`use arithmetic\n${laws}`, "f(2) = 0")).toBe("proved");
});

test("rules whose overlap has an exponentially large unifier are compared at once", () => {
  const each = (text) => Array.from({ length: 60 }, (_, i) => text(i));
  const left = [...each((i) => `?x${i}`), ...each((i) => `?x${i}`), ...each((i) => `?y${i}`), ...each((i) => `?y${i}`)];
  const chain = (v) => [...each((i) => `?${v}${i + 1}`), ...each((i) => `g(?${v}${i}, ?${v}${i})`)];
  const source = `rule f(${left}, ?z, ?z) -> k\nrule f(${chain("a")}, ${chain("b")}, ?a60, ?b60) -> k`;
  expect(statusOf(source, "k = k")).toBe("proved");
});

test("quantifiers may nest", () => {
  expect(theory("").prove("forall x. exists y. y = x").status).toBe("proved");
});
