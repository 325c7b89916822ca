import { describe, expect, test } from "vitest";
import { parse, theory } from "../../src/index.ts";
import { ENGINES } from "../support/engines.js";
import { integerGoal, valuesServe } from "../support/integer-goals.js";

const LIMITS = { maxSteps: 300_000, assume: false };
const integers = theory("use integers");

function verdictOn(goal, within = integers, options = {}) {
  const verdict = within.prove(goal, { ...LIMITS, ...options });
  if (verdict.status === "proved") expect(within.check(goal, verdict.proof)).toEqual({ ok: true });
  expect(verdict.reason ?? "").not.toContain("checker refused");
  return verdict;
}

describe("the built-ins", () => {
  const source = "use integers\nrule all(?a, ?b) -> [div(?a, ?b), ?a % ?b, abs(?a), min(?a, ?b), max(?a, ?b)]";
  const expected = {
    "all(-7, 2)": "[-4, 1, 7, -7, 2]",
    "all(7, -2)": "[-4, -1, 7, -2, 7]",
    "all(-7/2, 1/3)": "[-11, 1/6, 7/2, -7/2, 1/3]",
    "all(-(2^64), 3)": "[-6148914691236517206, 2, 18446744073709551616, -18446744073709551616, 3]",
    "all(1, 0)": "[div(1, 0), 1 % 0, 1, 0, 1]",
    "all(x, 2)": "[div(x, 2), x % 2, abs(x), min(x, 2), max(x, 2)]",
  };
  test.each(ENGINES)("compute in %s", (_, options) => {
    const rules = theory(source, options);
    for (const [call, value] of Object.entries(expected)) expect(String(rules.normalize(call))).toBe(value);
  });

  test("compute in proofs and in strategies too", () => {
    const rules = theory(source);
    for (const [call, value] of Object.entries(expected)) {
      expect(String(rules.explain(call).result)).toBe(value);
      expect(String(rules.transform(parse(call), "normalize"))).toBe(value);
    }
  });

  test("are a user's own without the use", () => {
    const own = theory("use arithmetic\ndata Int = zero | next(Int)\nrule abs(?x) -> 7");
    expect(String(own.normalize("[abs(-1), div(4, 2)]"))).toBe("[7, div(4, 2)]");
    expect(verdictOn("forall n: Int. n = zero", own).counterexample.get("n").name).toBe("next");
    expect(verdictOn("forall a b: Num. min(a, b) <= a", own).status).toBe("refuted");
  });

  test("give way to a file of the user's that is called integers", () => {
    const own = theory("use integers", { include: () => "rule abs(?x) -> mine" });
    expect(String(own.normalize("abs(-1)"))).toBe("mine");
  });

  test("are still there when the theory is printed and read back", () => {
    const printed = String(theory("use integers\nfun f(Natural): Int\nrule f(?n) -> abs(?n)"));
    expect(verdictOn("forall n: Natural. f(n) = n", theory(printed)).status).toBe("proved");
  });
});

test.each([
  "forall a b: Int. a < b => a + 1 <= b",
  "forall a b: Int. 4 * a + 6 * b != 1",
  "forall a: Int. a % -3 <= 0 and div(a, -3) * -3 + a % -3 = a",
  "forall a b: Int. abs(a + b) <= abs(a) + abs(b) and min(a, b) + max(a, b) = a + b",
  "forall x: Num. div(x, 1) <= x and x < div(x, 1) + 1",
  "forall n: Int, x: Num. n < x and x < n + 1 => x % 1 != 0",
  "forall a b: Int. b > 0 => 0 <= a % b and a % b < b",
  "forall a b: Int. b != 0 => div(a * b, b) = a",
  "forall a: Int. a * a >= a",
  "forall a: Int. a * a % 4 != 2",
  "forall a b: Int. a % 2 = 1 and b % 2 = 1 => a * b % 2 = 1",
  "forall x: Num, n: Natural. n != 0 => x * x^(n - 1) = x^n",
  "exists a b: Natural. 7 * a + 11 * b = 60",
])("proves %s", (goal) => expect(verdictOn(goal).status).toBe("proved"));

test.each([
  "forall a b: Num. a < b => a + 1 <= b",
  "forall a b: Natural. a - b >= 0",
  "forall a: Int. 2 * div(a, 2) = a",
  "forall a: Int. a * a % 4 = 0",
  "forall x: Num. x * x >= x",
  "exists a b: Natural. 7 * a + 11 * b = 59",
  "exists n: Natural. n + 1 = 0",
])("refutes %s", (goal) => expect(verdictOn(goal).status).toBe("refuted"));

test.each(["forall a: Int. div(a, 0) = 0", "forall a: Natural. a % 0 >= 0", "forall a: Int. a % 0 = a"])(
  "knows nothing of %s",
  (goal) => expect(verdictOn(goal).status).toBe("unknown"),
);

test("gives counterexamples as plain numbers", () => {
  const goal = "forall x y z: Int. 3 * y + 8 <= 11 * z => 9 * min(11 * x + 9 * y - 1, z) - 12 * x + z + 10 != 0";
  expect([...verdictOn(goal).counterexample.values()].map(({ kind }) => kind)).toEqual(["number", "number", "number"]);
});

test("agrees with trying every value, on seeded goals", () => {
  const BOUND = 5;
  const points = (sorts) =>
    [...sorts].reduce(
      (all, [name, sort]) => {
        const range = Array.from({ length: 2 * BOUND + 1 }, (_, i) => BigInt(i - BOUND));
        return all.flatMap((at) => range.filter((n) => sort === "Int" || n >= 0n).map((n) => ({ ...at, [name]: n })));
      },
      [{}],
    );
  for (let seed = 0; seed < 150; seed++) {
    const goal = integerGoal(seed, BOUND);
    const holds = points(goal.sorts)[goal.isExistential ? "some" : "every"](goal.holdsAt);
    const { status, witnesses, counterexample } = verdictOn(goal.text, integers, { by: "linear" });
    expect(status, goal.text).toBe(holds ? "proved" : "refuted");
    if (witnesses ?? counterexample) expect(valuesServe(goal, witnesses ?? counterexample), goal.text).toBe(true);
  }
});

describe("induction along a recursion", () => {
  const programs = theory(`use integers, bits
fun sum(Natural): Natural
rule sum(0) -> 0
rule sum(?n) -> ?n + sum(?n - 1)
fun pow(Num, Natural): Num
rule pow(?x, 0) -> 1
rule pow(?x, ?n) -> ?x * pow(?x, ?n - 1)
fun halving(Natural, Int): Int
rule halving(0, ?b) -> 0
rule halving(?a, ?b) -> halving(div(?a, 2), 2 * ?b) + if(?a % 2 = 1, ?b, 0)
fun gcd(Natural, Natural): Natural
rule gcd(?a, 0) -> ?a
rule gcd(?a, ?b) -> gcd(?b, ?a % ?b)
fun upwards(Int, Int): Int
rule upwards(?i, ?n) -> if(?i < ?n, 1 + upwards(?i + 1, ?n), 0)
fun count(Bits(8)): Bits(8)
rule count(0u8) -> 0u8
rule count(?x) -> count(?x - 1u8) + 1u8`);

  test.each([
    "forall n: Natural. 2 * sum(n) = n * (n + 1)",
    "forall x: Num, n: Natural. pow(x, n) = x^n",
    "forall a: Natural, b: Int. halving(a, b) = a * b",
    "forall a b: Natural. a > 0 => gcd(a, b) > 0",
    "forall i n: Int. upwards(i, n) = max(0, n - i)",
    "forall x: Bits(8). count(x) = x",
  ])("proves %s", (goal) => expect(verdictOn(goal, programs, { by: "induction" }).status).toBe("proved"));

  test.each(["forall n: Natural. sum(n) >= 2 * n", "forall i n: Int. upwards(i, n) = n - i"])(
    "does not prove %s",
    (goal) => {
      expect(verdictOn(goal, programs, { by: "induction" }).status).toBe("unknown");
      expect(verdictOn(goal, programs).status).toBe("refuted");
    },
  );
});

test.each([
  ["fun f(Natural): Natural\nrule f(?n) -> ?n - 1", "forall n: Natural. f(n) >= 0"],
  ["fun f(Natural): Natural\nrule f(?n) -> ?n - 1", "f(0) = 5"],
  ["fun f(Int): Int\nrule f(?n) -> ?n / 2", "forall n: Int. f(n) > 0 => f(n) >= 1"],
  ["fun f(Natural): Natural\nrule f(?n) -> 1 + f(?n - 1)", "forall n: Natural. f(n) < 0"],
  ["fun f(Natural): Natural\nrule f(?n) -> ?n\nfun g(Natural): Natural\nrule g(?n) -> f(?n - 1)", "g(0) >= 0"],
  ["data Box = box(Natural)\nrule open(box(?n)) -> ?n\nrule less(?n) -> box(?n - 1)", "open(less(0)) >= 0"],
])("a value that leaves its sort proves nothing false: %j, %s", (source, goal) => {
  expect(verdictOn(goal, theory(`use integers\n${source}`), { maxSteps: 20_000 }).status).not.toBe("proved");
});

describe("a function that nothing declares", () => {
  const rules = theory(`use integers, lists
data Box = box(Natural)
fun same(Natural): Natural
rule same(?n) -> ?n
fun open(Box): Natural
rule open(box(?n)) -> ?n
fun first(List(Natural)): Natural
rule first(?n :: ?) -> ?n
fun given(Int): Natural`);

  test.each([
    "forall a: Int. same(negate(a)) >= 0",
    "forall a: Int. same(half(a)) > 0 => half(a) >= 1",
    "forall a: Int. open(wrap(a)) >= 0",
    "forall xs: List(Natural). first(reverse(xs ++ [-1])) >= 0",
  ])("gives no whole numbers for standing in their place: %s", (goal) => {
    expect(verdictOn(goal, rules, { maxSteps: 20_000 }).status).not.toBe("proved");
  });

  test.each([
    "forall a: Int. same(given(a)) >= 0",
    "forall a: Int. other(a) % 1 = 0 and other(a) >= 0 => same(other(a)) = other(a)",
    "same(n) >= 0",
  ])("differs from what is declared, supposed or a name: %s", (goal) => {
    expect(verdictOn(goal, rules).status).toBe("proved");
  });
});

describe("a wrong sort", () => {
  const advice = /; whole numbers are Int and Natural, and need use integers$/;

  test("says how to get whole numbers, where those were meant", () => {
    expect(() => theory("use arithmetic").prove("forall a: Int. a < 1")).toThrow(advice);
    expect(() => integers.prove("forall n: Nat. n >= 0")).toThrow(advice);
    expect(() => theory("use arithmetic\nfun f(Natural): Bool\nrule f(0) -> true")).toThrow(advice);
    expect(() => theory("use integers\nfun f(Integer): Bool\nrule f(0) -> true")).toThrow(advice);
  });

  test("says nothing of them otherwise", () => {
    expect(() => theory("use integers\nfun f(Int): Bool\nrule f(true) -> true")).toThrow(/\(in true\)$/);
  });
});
