// Ordered rules: the first case that fits is the one that counts, in every tactic.
import { describe, expect, test } from "vitest";
import { theory } from "../../src/index.ts";

const LIMITS = { maxSteps: 50_000, timeoutMs: Infinity };
const TACTICS = ["normalize", "search(2)", "congruence", "linear", "ring", "decide", "induction", "completion"];

const PROGRAM = `use lists, bits
data Nat = z | s(Nat)
data Maybe(?A) = none | some(?A)
fun isZero(Nat): Bool
rule isZero(z) -> true
rule isZero(?n) -> false
fun cap(Num): Num
rule cap(?a) -> 200 when ?a >= 200
rule cap(?a) -> ?a
fun clamp(Bits(8)): Bits(8)
rule clamp(?a) -> 200 when ?a >= 200
rule clamp(?a) -> ?a
fun same(Nat, Nat): Bool
rule same(?x, ?x) -> true
rule same(?x, ?y) -> false
fun inverse(Num): Maybe(Num)
rule inverse(0) -> none
rule inverse(?x) -> some(1 / ?x)
fun first(List(Num)): Maybe(Num)
rule first(?x :: ?rest) -> some(?x)
rule first(?l) -> none
fun lead(List(Num)): Num
rule lead(?l) -> ?x when some(?x) := first(?l) and ?x > 0
rule lead(?l) -> 0
fun before(Nat): Nat
rule before(s(?n)) -> ?n
fun weight(Nat, Num): Num
rule weight(z, ?x) -> 1 when 3 * ?x = 1234
rule weight(?n, ?x) -> 0`;

/** The status, once the checker has accepted any proof afresh, with nothing assumed. */
function statusOf(source, goal, by) {
  const verdict = theory(source).prove(goal, { ...LIMITS, by });
  expect(verdict.reason ?? "").not.toContain("checker refused");
  if (verdict.proof) expect(theory(source).check(goal, verdict.proof)).toEqual({ ok: true });
  return verdict.status;
}

test.each([
  ["normalize", "not isZero(s(n))"],
  ["normalize", "n != z => not isZero(n)"],
  ["normalize", "b != a => not same(a, b)"],
  ["normalize", "not a >= 200 => cap(a) = a"],
  ["normalize", "first(l) = none => lead(l) = 0"],
  ["search(1)", "isZero(s(n)) = false"],
  ["search(1)", "x != 0 => inverse(x) = some(1 / x)"],
  ["congruence", "inverse(x) = none => x = 0"],
  ["congruence", "same(a, b) => same(b, a)"],
  ["linear", "cap(cap(a)) = cap(a)"],
  ["linear", "a <= b => cap(a) <= cap(b)"],
  ["ring", "x != 0 => inverse(x) = some(1 / (x + 0))"],
  ["decide", "clamp(a) <= 200"],
  ["decide", "exists a: Bits(8). clamp(a) = 199"],
  ["induction", "isZero(n) => n = z"],
  ["induction", "lead(l) >= 0"],
  ["induction", "forall n: Nat, a: Bits(8). isZero(n) or clamp(a) < 201"],
  ["completion", "isZero(s(s(n))) = false"],
  [undefined, "exists a: Num. cap(a - 1000) = 37"],
])("%s proves %s", (by, goal) => {
  expect(statusOf(PROGRAM, goal, by)).toBe("proved");
});

describe.each([
  "not isZero(n)",
  "cap(a) = a",
  "clamp(a) = a",
  "not same(a, b)",
  "inverse(x) != none",
  "lead(l) = 0",
  "weight(n, x) = 0",
])("%s", (goal) => {
  test.each(TACTICS)("is not proved by %s", (by) => expect(statusOf(PROGRAM, goal, by)).not.toBe("proved"));

  test("is refuted by values that normalize confirms", () => {
    const rules = theory(PROGRAM);
    const { counterexample } = rules.prove(goal, LIMITS);
    const instance = goal.replace(/\b\w\b/g, (name) => `(${counterexample.get(name) ?? name})`);
    expect(String(rules.normalize(instance))).toBe("false");
  });
});

test.each([undefined, ...TACTICS])("a call that no case covers is some value, of which %s knows nothing", (by) => {
  for (const goal of ["not isZero(before(z))", "isZero(before(z))", "before(z) = z"])
    expect(statusOf(PROGRAM, goal, by)).toBe("unknown");
});

test.each([
  ["decide", "exists a: Bits(8). clamp(a) = 201"],
  [undefined, "exists a: Num. cap(a) > 200"],
])("%s refutes %s", (by, goal) => {
  expect(statusOf(PROGRAM, goal, by)).toBe("refuted");
});

describe("cases that do not disagree lose nothing", () => {
  const PLUS = "rule plus(z, ?n) -> ?n\nrule plus(s(?m), ?n) -> s(plus(?m, ?n))\n";
  const ORDER = `data Nat = z | s(Nat)
fun le(Nat, Nat): Bool
fun gt(Nat, Nat): Bool
fun max(Nat, Nat): Nat
rule le(z, ?n) -> true
rule le(s(?m), z) -> false
rule le(s(?m), s(?n)) -> le(?m, ?n)
rule gt(z, ?n) -> false
rule gt(s(?m), z) -> true
rule gt(s(?m), s(?n)) -> gt(?m, ?n)
rule max(?a, ?b) -> ?b when le(?a, ?b)
rule max(?a, ?b) -> ?a when gt(?a, ?b)`;

  test.each([
    [`${PLUS}rule plus(?m, z) -> ?m\nrule plus(?m, s(?n)) -> s(plus(?m, ?n))`, "plus(a, s(z)) = s(a)", "normalize"],
    [`${PLUS}rule plus(?m, z) -> ?m`, "plus(a, z) = plus(z, a)", "completion"],
    ["rule 0 * ?a -> 0\nrule ?a * 0 -> 0\nrule 1 * ?a -> ?a\nrule ?a * 1 -> ?a", "x * 1 * 0 = 0", "normalize"],
    [
      "use arithmetic\nrule sign(?x) -> 1 when ?x > 0\nrule sign(?x) -> -1 when ?x < 0",
      "x < 0 => sign(x) = -1",
      "normalize",
    ],
    ["use arithmetic\nrule f(0) -> 1\nrule f(?n) -> ?n when ?n > 0", "n > 0 => f(n) = n", "search(1)"],
    [
      "ac both\nrule both(?x, no) -> no\nrule both(?x, yes) -> ?x\nrule both(?x, ?x) -> ?x",
      "both(p, both(yes, p)) = p",
      "normalize",
    ],
    [ORDER, "gt(a, b) => max(a, b) = a", "normalize"],
  ])("%j: %s", (source, goal, by) => expect(statusOf(source, goal, by)).toBe("proved"));

  test("a step by such a case is still named after its rule", () => {
    const source = "use arithmetic\nrule up: sign(?x) -> 1 when ?x > 0\nrule down: sign(?x) -> -1 when ?x < 0";
    const { chains } = theory(source).prove("x < 0 => sign(x) = -1", { by: "normalize", chains: true });
    expect(chains.flat().map(({ rule }) => rule)).toContain("down");
  });
});

describe("names that no datatype declares", () => {
  const ACCESS = "rule access(admin) -> allow\nrule access(?user) -> deny\nrule visitor -> guest\n";

  test("differ as normalize takes them to, where the rules have them", () => {
    expect(statusOf(ACCESS, "access(visitor) = deny")).toBe("proved");
  });

  test.each([
    ["", "access(anyone) = deny"],
    ["", "allow = deny"],
    ["axiom guest = admin", "access(visitor) = deny"],
    ["fun boss: Any", "access(boss) = deny"],
    [
      "use arithmetic\nrule price(?x) -> ?x * rate\nrule isFree(0) -> true\nrule isFree(?x) -> false",
      "not isFree(rate)",
    ],
  ])("but with %j, %s is not proved", (more, goal) => {
    expect(statusOf(ACCESS + more, goal)).toBe("unknown");
  });
});

describe("a guard", () => {
  const BIG =
    "use arithmetic, guards\nrule limit -> 1000\nrule big(?x) -> true when isNumber(?x) and ?x > limit\nrule big(?x) -> false";

  test.each([
    ["big(2000)", "proved"],
    ["not big(2000)", "refuted"],
    ['not big("many")', "proved"],
    ["x < 5 => not big(x)", "proved"],
    ["not big(x)", "unknown"],
  ])("sees values, and holds a later case back: %s is %s", (goal, status) => expect(statusOf(BIG, goal)).toBe(status));
});

test("a case with an ac pattern comes before a catch-all, however its operands are ordered", () => {
  const source = "ac bag\nrule has(bag(?x, ?rest), ?x) -> true\nrule has(?b, ?x) -> false";
  for (const goal of ["not has(b, x)", "not has(bag(1, 2), 2)"]) expect(statusOf(source, goal)).not.toBe("proved");
});

test("a condition's pattern is matched up to ac in search too", () => {
  const source = "ac bag\nrule has(?b, ?x) -> true when bag(?x, ?rest) := ?b";
  expect(statusOf(source, "has(bag(a, bag(b, c)), b)", "search(1)")).toBe("proved");
});

test.each(["cap(5)", "cap(250)", "isZero(s(z))", "lead([-1])", "lead([])", "same(z, s(z))"])(
  "explain's proof for %s shows that no earlier case applies",
  (input) => {
    const rules = theory(PROGRAM);
    const { result, proof } = rules.explain(input);
    expect(rules.check(`${input} = ${result}`, proof)).toEqual({ ok: true });
  },
);

test("explain passes over a case for a name, which is a computation and no proof", () => {
  const rules = theory(PROGRAM);
  const { result, proof } = rules.explain("cap(a)");
  expect(String(result)).toBe("a");
  expect(rules.check("cap(a) = a", proof, { computation: true })).toEqual({ ok: true });
  expect(rules.check("cap(a) = a", proof).reason).toContain("earlier case");
});

test("reachable takes every rule that fits, and cheapest only those that give an equal term", () => {
  const rules = theory("rule f(a) -> g(b)\nrule f(?x) -> c");
  expect(rules.reachable("f(a)").map(String)).toEqual(["f(a)", "g(b)", "c"]);
  expect(String(rules.cheapest("f(a)", { weights: { f: 5 } }).result)).toBe("g(b)");
});

describe("a pattern that matches in several ways", () => {
  const source = `use arithmetic
comm pair
ac union
rule large(pair(?x, ?other)) -> ?x when ?x > 10
rule large(?p) -> 0
rule any(?s) -> ?x when union(?x, ?rest) := ?s
rule find(?key, union(entry(?key, ?value), ?rest)) -> ?value
rule without(?x, union(?x, ?rest)) -> ?rest
rule size(union(?a, ?b)) -> size(?a) + size(?b)
rule size(one(?x)) -> 1`;

  test.each([
    "forall x y: Num. x > 10 => large(pair(x, y)) = x",
    "any(union(x, y)) = x",
    "find(k, union(entry(k, v), r)) = v",
  ])("does not prove %s, which depends on the match", (goal) => {
    const verdict = theory(source).prove(goal, { ...LIMITS, maxSteps: 5000 });
    expect(verdict.reason).toMatch(/^add a condition that leaves one match/);
  });

  test.each(["without(k, union(r, k)) = r", "find(1, union(entry(2, w), entry(1, v))) = v"])(
    "proves %s with nothing assumed",
    (goal) => expect(theory(source).prove(goal, { ...LIMITS, assume: false }).status).toBe("proved"),
  );

  test("assumes that the matches agree, where nothing shows otherwise", () => {
    const { assumes } = theory(source).prove("size(union(one(a), one(b))) = 2", LIMITS);
    expect(assumes).toEqual([{ kind: "overlap", name: "size" }]);
  });
});

describe("undeclared constants", () => {
  const source = `rule order(1, 2) -> less
rule order(2, 1) -> greater
rule larger(?a, ?b) -> ?b when order(?a, ?b) = less
rule larger(?a, ?b) -> ?a when order(?a, ?b) = greater
rule access(admin) -> 1
rule access(?user) -> 0
rule minus(?x, zero) -> ?x
rule minus(zero, ?x) -> negated(?x)
rule minus(?x, ?x) -> zero`;

  test.each([
    "larger(2, 1) = 2",
    "order(a, b) = greater => larger(a, b) = a",
    "access(u) = 1 or access(u) = 0",
    "minus(x, x) = zero",
  ])("prove %s", (goal) => expect(statusOf(source, goal)).toBe("proved"));

  test("are tried as counterexamples", () => {
    expect(String(theory(source).prove("access(u) = 0", LIMITS).counterexample.get("u"))).toBe("admin");
  });

  test("are not told from a datatype's values once a declared function gives them", () => {
    const marked = `data Nat = z | s(Nat)
fun before(Nat): Nat
rule before(z) -> error
rule before(s(?n)) -> ?n
rule failed(error) -> true
rule failed(?x) -> false`;
    for (const tactic of TACTICS)
      expect(statusOf(marked, "forall n m: Nat. m = before(n) => not failed(m)", tactic)).not.toBe("proved");
    expect(statusOf(marked, "forall n: Nat. not failed(before(n))")).toBe("refuted");
  });

  test("a closed goal is not proved where the program gives another name", () => {
    expect(statusOf("rule f(?x) -> yes when not ?x\nrule f(?x) -> no", "f(5) = yes")).toBe("unknown");
  });
});

test("a reason says when an algebraic rule is shadowed", () => {
  const group = theory("rule (?a * ?b) * ?c -> ?a * (?b * ?c)\nrule left: e * ?x -> ?x\nrule inverse: ?x * i(?x) -> e");
  const { reason } = group.prove("x * i(x) = e", { ...LIMITS, maxSteps: 5000 });
  expect(reason).toContain("If inverse is meant to hold even where left applies, write it as an axiom");
});

describe("a goal that is false when the program runs is not proved", () => {
  const NEGATIVE =
    "rule neg(-?x) -> yes\nrule neg(?x) -> no\nrule m(?x) -> neg(-?x)\nrule v(yes) -> 1\nrule v(no) -> 0";
  const SIGN = "use arithmetic\nrule s(?x) -> 1 when ?x > 0\nrule s(?x) -> 2 when ?x <= 0\nrule s(?x) -> 3";
  test.each([
    [NEGATIVE, "yes = no"],
    [NEGATIVE, "m(4) = yes"],
    [NEGATIVE, "v(m(x)) = 1"],
    ["rule top(?a / ?b) -> ?a\nrule half(?x) -> ?x / 2", "top(half(4)) = 4"],
    ["use arithmetic\nrule left(?a + ?b) -> ?a", "left(x + 1) = x"],
    [`${SIGN}\nrule r(?x) -> s(1 / ?x)`, "forall x: Num. r(x) < 3"],
    ["rule f(?x) -> 1 when ?x = a\nrule f(?x) -> 2 when ?x != a\nrule f(?x) -> 3", "f(x) != 3"],
  ])("%j: %s", (source, goal) => expect(theory(source).prove(goal, LIMITS).status).not.toBe("proved"));

  test("and the reason gives the values", () => {
    const rules = theory(`${SIGN}\nrule r(?x) -> s(1 / ?x)`);
    expect(rules.prove("forall x: Num. r(x) < 3", LIMITS).reason).toMatch(/evaluates to false at x = 0$/);
    expect(rules.prove("forall x: Num. s(x) < 3", LIMITS).status).toBe("proved");
  });
});
