// What a verdict assumes, and proof by evaluation.
import { describe, expect, test } from "vitest";
import { run, theory, TermwrightError } from "../../src/index.ts";

const LIMITS = { maxSteps: 50_000, timeoutMs: Infinity };
const DATA = "use lists, bits\ndata Nat = z | s(Nat)\ndata Rose = rose(List(Rose))\n";
const FACTORIAL = "rule factorial(0) -> 1\nrule factorial(?n) -> ?n * factorial(?n - 1)";

/** What the proof assumes, which the checker works out again for itself. */
function assumesOf(rules, goal) {
  const verdict = theory(DATA + rules).prove(goal, LIMITS);
  expect(verdict.reason).toBeUndefined();
  expect(theory(DATA + rules).check(goal, verdict.proof)).toEqual({ ok: true, assumes: verdict.assumes });
  return verdict.assumes;
}

test.each([
  [
    "nested",
    "rule f(z, ?n) -> s(?n)\nrule f(s(?m), z) -> f(?m, s(z))\nrule f(s(?m), s(?n)) -> f(?m, f(s(?m), ?n))",
    "f(s(m), s(n)) = f(m, f(s(m), n))",
  ],
  [
    "mutual",
    "rule f(rose(?l)) -> 1 + g(?l)\nrule g([]) -> 0\nrule g(?t :: ?l) -> f(?t) + g(?l)",
    "g([rose(l)]) = 1 + g(l) + 0",
  ],
  ["swapping", "rule f([], ?b) -> ?b\nrule f(?x :: ?a, ?b) -> ?x :: f(?b, ?a)", "f(x :: a, b) = x :: f(b, a)"],
  ["rebuilding", "rule f(?x :: ?y :: ?l) -> 1 + f(?x :: ?l)", "f(x :: y :: l) = 1 + f(x :: l)"],
  ["matching", "rule f(?l) -> 1 + f(?t) when ?h :: ?t := ?l", "f(x :: l) = 1 + f(l)"],
  ["by a constant", 'rule f("<=", ?a) -> not f("<", ?a)\nrule f("<", ?a) -> g(?a)', 'f("<=", a) = (not g(a))'],
  ["falling", "rule f(?n) -> 1 when ?n <= 0\nrule f(?n) -> ?n * f(?n - 1)", "n > 0 => f(n) = n * f(n - 1)"],
  ["falling slowly", "rule f(?n) -> 1 + f(?n - 0.001) when ?n > -500", "n > 0 => f(n) = 1 + f(n - 0.001)"],
  ["halving", "rule f(?n) -> if(?n > 1, 1 + f(?n / 2), 0)", "n > 1 => f(n) = 1 + f(n / 2)"],
  [
    "rising",
    "rule f(?i, ?n) -> 0 when ?i >= ?n\nrule f(?i, ?n) -> ?i + f(?i + 1, ?n)",
    "i < n => f(i, n) = i + f(i + 1, n)",
  ],
  [
    "lexicographic",
    "rule f(?m, ?n) -> ?n + 1 when ?m <= 0\nrule f(?m, ?n) -> f(?m - 1, 1) when ?n <= 0\nrule f(?m, ?n) -> f(?m - 1, f(?m, ?n - 1))",
    "m > 0 and n <= 0 => f(m, n) = f(m - 1, 1)",
  ],
  [
    "mutual on numbers",
    "fun f(Num): Num\nfun g(Num): Num\nrule f(?n) -> 1 + g(?n)\nrule g(?n) -> 2 * f(?n - 1) when ?n > 0",
    "n > 0 => g(n) = 2 + 2 * g(n - 1)",
  ],
  ["on words", "fun f(Bits(8)): Bits(8)\nrule f(0) -> 0\nrule f(?x) -> (?x & 1) + f(?x >> 1)", "f(x) = popcount(x)"],
  ["in tail calls", "rule f(?a, 0) -> ?a\nrule f(?a, ?b) -> f(?b, ?a % ?b)", "b != 0 => f(a, b) = f(b, a % b)"],
])("recursion that is %s assumes nothing", (_, rules, goal) => {
  expect(assumesOf(rules, goal)).toBeUndefined();
});

test.each([
  [FACTORIAL, "n > 0 => factorial(n) = n * factorial(n - 1)", "factorial"],
  ["rule f(?n) -> 1 + f(?n / 2) when ?n > 0", "n > 0 => f(n) = 1 + f(n / 2)", "f"],
  ["rule f(?n) -> 1 + f(?n + 1) when ?n > 0", "n > 0 => f(n) = 1 + f(n + 1) by search(1)", "f"],
  [
    "fun f(Bits(8)): Num\nrule f(?x) -> 0 when ?x = 0\nrule f(?x) -> 1 + f(g(?x))",
    "x != 0 => f(x) = 1 + f(g(x)) by search(1)",
    "f",
  ],
])("%j is assumed in %s", (rules, goal, name) => {
  expect(assumesOf(rules, goal)).toEqual([{ kind: "recursion", name }]);
});

test.each(["factorial(0) = 1", "factorial(5) = 120", "factorial(100) > 0", "x + factorial(5) = 120 + x"])(
  "a call that ends needs no assumption: %s",
  (goal) => expect(assumesOf(FACTORIAL, goal)).toBeUndefined(),
);

test("a lemma passes on what it assumes", () => {
  const rules = theory(DATA + FACTORIAL);
  rules.prove("step: n > 0 => factorial(n) = n * factorial(n - 1)", LIMITS);
  expect(rules.prove("k > 0 => factorial(k) = k * factorial(k - 1) by search(1, step)", LIMITS).assumes).toHaveLength(
    1,
  );
});

test.each([
  ["rule f(?x) -> f(?x) + 1", "f(0) = f(0) + 1"],
  ["rule f(?x) -> not f(?x)", "f(a) = (not f(a))"],
  ["rule f(?x) -> 1 + f(?x) when ?x > 1000", "f(2000) = 1 + f(2000)"],
  ["rule f(?x) -> g(?x) + 1\nrule g(?x) -> f(1 - ?x)", "f(100) = g(100) + 1"],
  ["rule c -> s(c)", "c = s(c)"],
])("%j comes back to itself, and proves nothing", (rules, goal) => {
  for (const by of [undefined, "search(1)", "completion"]) {
    expect(theory(DATA + rules).prove(goal, { ...LIMITS, by })).toEqual({
      status: "unknown",
      reason: expect.stringContaining("comes back to itself"),
    });
  }
});

describe("a symbol that a law constrains", () => {
  const IMAGINARY = "axiom i * i = -1\nrule j -> i";

  test.each([
    ["i * i = -1", undefined],
    ["x + 0 = x", undefined],
    ["(i + 1) * (i + 1) = 2 * i", [{ kind: "sort", name: "i" }]],
    ["j + 0 = j", [{ kind: "sort", name: "i" }]],
  ])("is taken for a number only where that is needed: %s", (goal, assumes) => {
    expect(assumesOf(IMAGINARY, goal)).toEqual(assumes);
  });

  test.each(["exists x: Num. x * x = -1", "exists x: Num. x = j"])("is no witness of %s", (goal) => {
    // No number has a negative square.
    expect(theory(DATA + IMAGINARY).prove(goal, LIMITS).status).toBe("refuted");
  });

  test("is no counterexample to a goal about numbers", () => {
    expect(theory(DATA + IMAGINARY).prove("forall x: Num. x != j", LIMITS).status).not.toBe("refuted");
  });
});

describe("assume: false", () => {
  const goal = "n > 0 => factorial(n) = n * factorial(n - 1)";
  const refusal = { status: "unknown", reason: expect.stringMatching(/^give factorial a base case/) };

  test("makes such a goal unknown, and no lemma", () => {
    const rules = theory(DATA + FACTORIAL);
    expect(rules.prove(`step: ${goal}`, { ...LIMITS, assume: false })).toEqual(refusal);
    expect(rules.prove(`${goal} by search(1, step)`, LIMITS).status).toBe("unknown");
    expect(rules.prove("factorial(3) = 6", { assume: false }).status).toBe("proved");
  });

  test("is an option of run too", () => {
    expect([...run(`${DATA}${FACTORIAL}\nprove ${goal}`, { ...LIMITS, assume: false })][0].verdict).toEqual(refusal);
  });

  test("is not taken for true when it is misspelt", () => {
    expect(() => theory("").prove("true", { assume: "false" })).toThrow(TermwrightError);
  });
});

describe.each(["wasm", "js"])("on %s, a closed call", (backend) => {
  const numeral = (count) => `${"s(".repeat(count)}z${")".repeat(count)}`;
  const rules = theory(
    `${DATA}rule plus(z, ?n) -> ?n
rule plus(s(?m), ?n) -> s(plus(?m, ?n))
rule fib(z) -> z
rule fib(s(z)) -> s(z)
rule fib(s(s(?n))) -> plus(fib(s(?n)), fib(?n))
rule value(z) -> 0
rule value(s(?n)) -> 1 + value(?n)
rule paths(?n) -> if(?n < 2, 1, paths(?n - 1) + paths(?n - 2))
rule last(?x :: []) -> ?x
rule last(?x :: ?l) -> last(?l)
rule upTo(?n) -> if(?n = 0, [], ?n :: upTo(?n - 1))`,
    { backend },
  );

  test.each([`value(fib(${numeral(20)})) = 6765`, "paths(90) = 4660046610375530309", "length(upTo(50000)) = 50000"])(
    "is proved in one step: %s",
    (goal) => {
      const { proof, assumes } = rules.prove(goal, { timeoutMs: Infinity });
      expect([proof.version, proof.steps.map(({ by }) => by), assumes]).toEqual([2, ["evaluate"], undefined]);
      expect(rules.check(goal.replace("=", "= 1 +"), proof).ok).toBe(false);
    },
  );

  test("is one step inside an open goal", () => {
    const { proof } = rules.prove(`x + value(fib(${numeral(15)})) = 610 + x`, LIMITS);
    expect(proof.steps.length).toBeLessThan(40);
  });

  test("is refuted", () => expect(rules.prove(`value(fib(${numeral(20)})) = 0`)).toEqual({ status: "refuted" }));

  test("shows its rewrites when steps are asked for", () => {
    const { proof, chains } = rules.prove("last(upTo(40)) = 1", { chains: true });
    expect(proof.steps).toHaveLength(1);
    expect(chains.flat().length).toBeGreaterThan(80);
  });
});
