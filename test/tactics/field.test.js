import fc from "fast-check";
import { expect, test } from "vitest";
import { apply, parse, substitute, theory } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";

const arithmetic = theory("use arithmetic");
const BY_FIELD = { by: "field", timeoutMs: Infinity, maxSteps: 200_000 };

function verdictOn(goal, loaded = arithmetic, options = BY_FIELD) {
  const verdict = loaded.prove(goal, options);
  expect(verdict.reason ?? "").not.toContain("checker refused");
  if (verdict.status === "proved") expect(loaded.check(goal, verdict.proof)).toEqual({ ok: true });
  return verdict;
}

const range = (count) => Array.from({ length: count }, (_, i) => i + 1);
const TELESCOPE = `x > 0 => ${range(10)
  .map((i) => `1 / (x^2 + ${2 * i - 1} * x + ${i * (i - 1)})`)
  .join(" + ")} = 1 / x - 1 / (x + 10)`;
const names = range(8).map((i) => `x${i}`);
const RECIPROCALS = `${names.join(" * ")} != 0 => ${names.map((x) => `1 / ${x}`).join(" + ")} = (${names
  .map((x) => names.filter((y) => y !== x).join(" * "))
  .join(" + ")}) / (${names.join(" * ")})`;

test.each([
  // Identities.
  "x != 0 => x / x = 1",
  "b != 0 and d != 0 => a / b + c / d = (a * d + b * c) / (b * d)",
  "b != 0 and c != 0 and d != 0 => (a / b) / (c / d) = a * d / (b * c)",
  "x > 0 => 1 / (1 + 1 / (1 + 1 / x)) = (x + 1) / (2 * x + 1)",
  "x != 0 and 1 + 1 / x != 0 => 1 / (1 + 1 / x) = x / (x + 1)",
  "x != 0 => x^-2 * x^5 = x^3",
  "x != 0 and y != 0 => (x / y)^(1 - 4) = y^3 * x^-3",
  "x != y => (x^3 - y^3) / (x - y) = x^2 + x * y + y^2",
  "a != b and b != c and c != a => a^2 / ((a-b) * (a-c)) + b^2 / ((b-a) * (b-c)) + c^2 / ((c-a) * (c-b)) = 1",
  "z != 0 => 2 / x + y / z * z = y + 2 / x",
  "x = 0 or x / x = 1",
  "x * (x / x) = x",
  "x != 0 => 1 / x != 0",
  "x != 0 => 5 / (2 * x / x) = 5/2",
  TELESCOPE,
  RECIPROCALS,
  // Divisors that the hypotheses keep from zero.
  "x > 1 => 1 / (x - 1) - 1 / (x + 1) = 2 / (x^2 - 1)",
  "x > 3 => (x - 3) / (2 * x^2 - 7 * x + 3) = 1 / (2 * x - 1)",
  "a * b != 0 => b / a * a = b",
  "x^2 - 1 != 0 => (x^2 - 1) / (x + 1) = x - 1",
  "x^2 != 1 => (x + 1) / (1 - x^2) = 1 / (1 - x)",
  "a > b and b > 0 => (a - b) / (a^2 - b^2) = 1 / (a + b)",
  "a > 0 and b > 0 => (a + 2 * b) / (a^2 + 3 * a * b + 2 * b^2) = 1 / (a + b)",
  "x > 0 and y > 0 => (x + 1) / (x * y + x + y + 1) = 1 / (y + 1)",
  "(x^3 - 1) / (x^2 + x + 1) = x - 1",
  "(x^2 - 2 * x + 5) / (2 * x - 5 - x^2) = -1",
  "a != b => (a^3 - b^3) / (a^2 + a * b + b^2) = a - b",
  "x * y = 1 => 1 / x = y",
  "x^2 = 2 => 1 / x = x / 2",
  "a * b * c = 1 and 1 + a + a * b != 0 => 1 / (1 + a + a * b) + 1 / (1 + b + b * c) + 1 / (1 + c + c * a) = 1",
  // Inside other functions.
  "x != 0 and y != 0 => f(1 / x + 1 / y) = f((x + y) / (x * y))",
  "x != 0 and y != 0 => 2 * g(f(1 / x + 1 / y) + 0) = g(f((x + y) / (x * y))) * 2",
  "x != 0 and f(1) != 0 => f(x / x) / f(1) = 1",
  "x > 0 and p(1 / x - 1 / (x + 1)) => p(1 / (x^2 + x))",
  "x != 0 => [x / x, 1 / x + 1 / x] = [1, 2 / x]",
  "x * y = 1 => f(1 / x) + 1 = 1 + f(y)",
  "x > 1 => (x^2 - 1) / (x - 1) > 2",
  "if(x = 0, 1, x / x) = 1",
  "if(x > 1 and y != 0, (x * y - y) / (x - 1) / y, 1) = 1",
  // Products that are zero.
  "x^2 = 4 => x = 2 or x = -2",
  "x^2 = 0 => x = 0",
  "x^3 = 8 => x = 2",
  "x^2 + y^2 = 2 * x - 1 => x = 1 and y = 0",
  "a^2 + b^2 + c^2 = a * b + b * c + c * a => a = c",
  "(x - y)^7 = 0 => x = y",
  "a * c = b * c and c != 0 => a = b",
  "a * b = 0 => a = 0 or b = 0",
  "a != 0 and b != 0 => a * b != 0",
  "x^2 = 9 and x > 0 => x = 3",
  "6 * x^2 - 5 * x + 1 = 0 => x < 1",
  "x^2 = y^2 and x > 0 and y > 0 => x = y",
  "x * y = 2 and x + y = 3 => x = 1 or x = 2",
  "x^4 - 5 * x^2 + 6 = 0 => x^2 = 2 or x^2 = 3",
  // Equations with fractions.
  "x != 1 and 3 / (x - 1) = 2 => 3 = 2 * (x - 1)",
  "x != 1 and 3 = 2 * (x - 1) => 3 / (x - 1) = 2",
  "x != 0 => (6 / x = 2) = (x = 3)",
  "x != 0 => (x + 6 / x = 5) = (x = 2 or x = 3)",
  "x = 5/2 => 3 / (x - 1) = 2",
  "x != 0 and x + 6 / x = 5 => x = 2 or x = 3",
  "x != 2 => x / (x - 2) != 2 / (x - 2) + 3",
  "x != 1 and x^2 / (x - 1) = 1 / (x - 1) => x = -1",
  "u > 0 and v > 0 and f != 0 and 1 / f = 1 / u + 1 / v => f = u * v / (u + v)",
  "b != 0 and d != 0 and b + d != 0 and a / b = c / d => (a + c) / (b + d) = a / b",
  "x != 0 and x + 1 / x = 3 => x^3 + x^-3 = 18",
  "x != 0 and y != 0 and 1 / x + 1 / y = 5 and 1 / x - 1 / y = 1 => x = 1/3 and y = 1/2",
])("proves %s", (goal) => {
  expect(verdictOn(goal).status).toBe("proved");
  expect(verdictOn(goal, arithmetic, { timeoutMs: Infinity, maxSteps: 200_000 }).status).toBe("proved");
});

test.each([
  ["rule mean(?a, ?b) -> 2 / (1 / ?a + 1 / ?b)", "a > 0 and b > 0 => mean(a, b) * (a + b) = 2 * a * b"],
  ["rule inv(0) -> 0\nrule inv(?x) -> 1 / ?x", "forall x: Num. inv(inv(x)) = x"],
  ["fun r(Num): Num\nrule r(?x) -> 1 / ?x when ?x > 0", "x > 0 => r(x) * x = 1"],
  ["fun f(Num): Num\nrule f(1) -> 7", "x != 0 => f(x / x) = 7"],
  ["ac +, *", "x > 0 => 1 / (x + 1) + x / (1 + x) = 1"],
  ["rule spin(?x) -> spin(?x + 1)", "x != 0 => spin(0) / x * x = spin(0)"],
])("with %s, proves %s", (source, goal) => {
  expect(verdictOn(goal, theory(`use arithmetic\n${source}`)).status).toBe("proved");
});

const valueAt = (term, values) => String(arithmetic.normalize(substitute(term, Object.fromEntries(values))));

function divisorsIn(term) {
  return [...(term.name === "/" ? [term.args[1]] : []), ...term.args.flatMap(divisorsIn)];
}

function expectCounterexample(goal, { status, counterexample = [] }) {
  expect(status).toBe("refuted");
  expect(valueAt(goal, counterexample)).toBe("false");
  for (const divisor of divisorsIn(parse(goal))) expect(valueAt(divisor, counterexample)).not.toBe("0");
}

test.each([
  "1 / ?a + 1 / ?b = 2 / (?a + ?b)",
  "?x > 100 => (?x + 2) / (?x + 1) = 2",
  "0 < ?x and ?x < 1 => 1 / ?x = ?x",
  "?x^2 = 4 => ?x = 2",
  "?x^2 + ?y^2 = 25 => ?x * ?y = 0",
  "?a * ?c = ?b * ?c => ?a = ?b",
  "17 / (3 * ?x - 1) = 29 => ?x = 1",
  "?x + 6 / ?x = 5 => ?x = 2",
  "1 / ?x = 1 / ?x => ?x = 1",
  "(?x^2 - 2) * (7 * ?x - 100) = 0 => ?x^2 = 2",
  "1 / ?x + 1 / ?y = 1/7 => ?x + ?y = 7",
  "?x * ?y = 391 and ?x + ?y = 40 => ?x = 17",
])("refutes %s where no divisor is zero", (goal) => expectCounterexample(goal, verdictOn(goal)));

test.each([
  ["x / x = 1", "add the hypothesis x != 0", "the divisor x may be zero"],
  ["x * x^-1 = 1", "add the hypothesis x != 0", "the divisor x may be zero"],
  ["2 / x = 2 * (1 / x)", "add the hypothesis x != 0", "the divisor x may be zero"],
  ["1 / x = 2 => x = 1/2", "add the hypothesis x != 0", "the divisor x may be zero"],
  ["x != 1 => (x - 1) / (x^2 - 1) = 1 / (x + 1)", "add the hypothesis x + 1 != 0", "the divisor x^2 - 1 may be zero"],
  ["a / a + b / b = 2", "add the hypothesis a != 0 and b != 0", "the divisor a or b may be zero"],
])("%s is unknown, and the reason names the divisor", (goal, advice, reason) => {
  expect(verdictOn(goal)).toEqual({ status: "unknown", reason });
  const automatic = verdictOn(goal, arithmetic, { timeoutMs: Infinity, maxSteps: 50_000 });
  expect(automatic).toEqual({ status: "unknown", reason: `${advice}: ${reason}` });
});

test.each([
  ["use arithmetic", "x != 0 => 1 / (x / x - 1) = 0", "the divisor x / x - 1 is zero"],
  ["use arithmetic", "x^2 = 2 => x = 1", "stops at x - 1 = 0"],
  ["use arithmetic, bits", "forall a b: Bits(8). b != 0 => a / b * b = a", "no contradiction"],
  ["", "x != 0 => x / x = 1", "needs `use arithmetic`"],
])("under '%s', %s is unknown", (source, goal, reason) => {
  expect(verdictOn(goal, theory(source)).reason).toContain(reason);
});

test("a strategy named field keeps its meaning", () => {
  const own = theory("axiom swap: f(?x, ?y) = f(?y, ?x)\nstrategy field = swap");
  expect(verdictOn("f(a, b) = f(b, a)", own).status).toBe("proved");
});

test("the steps show the rules, and then one step for all the algebra", () => {
  const rules = theory("use arithmetic\nrule half: h(?x) -> 1 / (2 * ?x)");
  const { chains, outline } = rules.prove("x > 0 => h(x) + h(x) = 1 / x", { by: "field", chains: true, outline: true });
  const lines = (steps) => steps.map(({ rule, after }) => `${rule}: ${after}`);
  const expected = [["half: 1 / (2 * x) + h(x)", "half: 1 / (2 * x) + 1 / (2 * x)", "field: 1 / x"]];
  expect(chains.map(lines)).toEqual(expected);
  expect(outline.map((section) => section.chains.map(lines))).toEqual([expected]);
});

test.each([
  "x != 0 => x^1000000000 / x^999999999 = x + 1 / x^1000000000",
  "x > 1 => (x^1000000 - 1) / (x^999999 - 1) = x^-1000000",
  `${range(40)
    .map((i) => `1 / (a${i} + b${i})`)
    .join(" + ")} = 0`,
])("input that swells is never proved, and ends: %s", (goal) => {
  const limits = { ...BY_FIELD, maxSteps: 3000, maxMemoryBytes: 2e7 };
  expect(verdictOn(goal, arithmetic, limits).status).not.toBe("proved");
});

test("a deep term does not overflow the stack", () => {
  let sum = parse("1 / x");
  for (let i = 0; i < 10_000; i++) sum = apply("+", [sum, parse("1")]);
  const goal = apply("=>", [parse("x != 0"), apply("=", [sum, parse("(1 + 10000 * x) / x")])]);
  expect(verdictOn(goal).status).toBe("proved");
});

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3, depthSize: "max" },
    fc.constantFrom("?x", "?y", "(?x + 1)", "(?x - ?y)", "1", "2"),
    fc.tuple(tie("expression"), fc.constantFrom(..."+-*//"), tie("expression")).map((parts) => `(${parts.join(" ")})`),
  ),
}));

/** A numerator and a denominator, by the school rules. */
function asFraction(term) {
  if (term.args.length === 0) return [`(${term})`, "1"];
  const [[a, b], [c, d]] = term.args.map(asFraction);
  if (term.name === "*") return [`(${a} * ${c})`, `(${b} * ${d})`];
  if (term.name === "/") return [`(${a} * ${d})`, `(${b} * ${c})`];
  return [`(${a} * ${d} ${term.name} ${c} * ${b})`, `(${b} * ${d})`];
}

const defined = (...texts) =>
  ["?x + ?y = ?y + ?x", ...texts.flatMap((text) => divisorsIn(parse(text))).map((divisor) => `${divisor} != 0`)].join(
    " and ",
  );

test("an expression equals its single fraction wherever it is defined", () => {
  const property = fc.property(expression, (text) => {
    expect(verdictOn(`${defined(text)} => ${text} = ${asFraction(parse(text)).join(" / ")}`).status).toBe("proved");
  });
  fc.assert(property, seeded(100));
});

test("verdicts agree with evaluation at many points", () => {
  const values = ["-2", "-1", "-1/2", "0", "1/2", "1", "2", "3"];
  const grid = values.flatMap((x) => values.map((y) => Object.entries({ x, y })));
  const seen = new Set();
  const relation = fc.constantFrom("=", "=", "!=", ">");
  const property = fc.property(expression, relation, expression, expression, expression, (a, is, b, c, d) => {
    const goal = `${defined(a, b, c, d)} and ${a} ${is} ${b} => ${c} = ${d}`;
    const verdict = verdictOn(goal);
    seen.add(verdict.status);
    if (verdict.status === "refuted") expectCounterexample(goal, verdict);
    if (verdict.status === "proved") for (const point of grid) expect(valueAt(goal, point)).toBe("true");
  });
  fc.assert(property, seeded(100));
  expect([...seen]).toEqual(expect.arrayContaining(["proved", "refuted"]));
});

const integers = theory("use integers");

test.each([
  "forall n: Int. (2 * n - 1) / (2 * n - 1) = 1",
  "forall n: Natural. 1 / (n + 1) - 1 / (n + 2) = 1 / ((n + 1) * (n + 2))",
  "forall n: Int. 2 * n^2 = n => n = 0",
])("uses that a number is whole: %s", (goal) => expect(verdictOn(goal, integers).status).toBe("proved"));

test.each([
  "forall n: Natural. n / n = 1",
  "forall n: Natural. (n - 1) / (n - 1) = 1",
  "forall n: Int. (2 * (n / 2) - 1) / (2 * (n / 2) - 1) = 1",
  "forall n m: Int. m != 0 => (2 * (n / m) - 1) / (2 * (n / m) - 1) = 1",
  "forall n m: Int. m != 0 => div(n, m) * m = n",
])("does not prove of whole numbers that %s", (goal) => expect(verdictOn(goal, integers).status).not.toBe("proved"));
