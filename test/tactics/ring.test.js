import fc from "fast-check";
import { expect, test } from "vitest";
import { apply, equals, LimitError, parse, substitute, theory } from "../../src/index.ts";
import { expand } from "../../src/api/expand.ts";
import { seeded } from "../support/arbitrary.js";
import { startClock } from "../support/time.js";

const arithmetic = theory("use arithmetic");
const by = "ring";

function statusOf(loaded, goal) {
  const verdict = loaded.prove(goal, { by });
  if (verdict.status === "proved") expect(loaded.check(goal, verdict.proof)).toEqual({ ok: true });
  expect(verdict.reason ?? "").not.toContain("checker refused");
  return verdict.status;
}

const { polynomial } = fc.letrec((tie) => ({
  polynomial: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("?x", "?y", "?z", "0", "1", "(-2)", "(3/4)"),
    fc
      .tuple(tie("polynomial"), fc.constantFrom("+", "-", "*"), tie("polynomial"))
      .map((parts) => `(${parts.join(" ")})`),
    fc
      .tuple(tie("polynomial"), fc.constantFrom("^0", "^2", "^(1 + 2)", "/ 3", "/ (1 - 3)"))
      .map(([a, b]) => `(${a} ${b})`),
    tie("polynomial").map((a) => `(-${a})`),
  ),
}));

/** Hides a term's sort from the sort check, so that the tactic itself must see to it. */
const ID = "rule id(?x) -> ?x";

test.each([
  ["(y + x)^2", "x^2 + 2 * x * y + y^2"],
  ["(1 - x)^3", "-x^3 + 3 * x^2 - 3 * x + 1"],
  ["(x - y) / -2", "-1/2 * x + 1/2 * y"],
  ["f((x + 1)^2 - 1) - f(x * (2 + x))", "0"],
  ["x / x + x * x^-1", "x * x^-1 + x / x"],
  ["1 / (x - x)", "1 / 0"],
  ["0^0 + 2^-1 + 0^-1", "0^-1 + 3/2"],
  ["(-x)^1000000000 * x", "x^1000000001"],
])("%s expands to %s", (input, output) => {
  expect(String(expand(input))).toBe(String(parse(output)));
});

test("expanding keeps the value, and gives equal polynomials one term", () => {
  const number = fc.integer({ min: -50, max: 50 }).map(String);
  const point = fc.record({ x: number, y: number, z: number });
  const property = fc.property(polynomial, polynomial, point, (a, b, values) => {
    const valueOf = (term) => String(arithmetic.normalize(substitute(term, values)));
    expect(valueOf(expand(a))).toBe(valueOf(a));
    expect(equals(expand(String(expand(a))), expand(a))).toBe(true);
    expect(equals(expand(`${b} * (${a} + 1)`), expand(`${a} * ${b} + ${b}`))).toBe(true);
  });
  fc.assert(property, seeded(200));
});

test("long, deep and shared terms expand", () => {
  let [sum, nest, doubled] = ["0", "x", "x"].map(parse);
  for (let i = 0; i < 15_000; i++) {
    sum = apply("-", [apply(`x${i}`), sum]);
    nest = apply("f", [apply("*", [nest, parse("1")])]);
  }
  for (let i = 0; i < 200; i++) doubled = apply("+", [doubled, doubled]);
  expect(String(expand(apply("-", [sum, expand(sum)])))).toBe("0");
  expect(expand(nest).size).toBe(15_001);
  expect(String(expand(doubled))).toBe(`${2n ** 200n} * x`);
});

test.each([
  ["(x + y)^1000000", {}],
  ["(2 * x)^1000000000", {}],
  ["(a + b + c + d + e + f)^60", { maxMemoryBytes: 1e6 }],
  ["(a + b + c + d + e + f)^60", { timeoutMs: 20 }],
  ["(a + b)^60", { maxSteps: 5 }],
])("%s meets a limit under %j", (input, limits) => {
  if (limits.timeoutMs) startClock();
  expect(() => expand(input, limits)).toThrow(LimitError);
});

test.each([
  ["proved", "", "(x + 1)^5 = x^5 + 5*x^4 + 10*x^3 + 10*x^2 + 5*x + 1"],
  ["proved", "", "[f(x + y), x * 2] = [f(y + x), x + x]"],
  ["proved", "", "x + 1 != x"],
  ["proved", "", "x = y + 1 => f(x - 1) = f(y)"],
  ["proved", "", "x + y = 3 and x * y = 2 => x^3 + y^3 = 9"],
  ["proved", "", "x * y = 1 and x * z = 1 => y = z"],
  ["proved", "", "x = 1 or x = -1 => x^2 = 1"],
  ["proved", "", "x + y < 1 => y + x < 1"],
  ["proved", "rule sq(?x) -> ?x * ?x", "sq(a + b) - sq(a - b) = 4 * a * b"],
  ["proved", "rule spin(?x) -> spin(?x + 1)", "2 * a = b => spin(0) * b = 2 * a * spin(0)"],
  ["proved", "ac +, *\nrule sq(?x) -> ?x * ?x", "sq(a + 1) = 1 + a * (a + 2)"],
  ["refuted", "", "(x + y)^2 = x^2 + y^2"],
  ["refuted", "", "x * (x^2 - 1) * (x^2 - 4) * (x^2 - 9) = 0"],
  ["refuted", "", "x + y = 100 => x * y = 0"],
  ["unknown", "", "x / x = 1"],
  ["unknown", "", "x * x^-1 = 1"],
  ["unknown", "", "x^2 = 2 => x = 0"],
  ["unknown", ID, 'id("a") - id("a") = 0'],
  ["unknown", ID, "0 * id(true) = 0"],
  ["unknown", ID, "f(id(1u8) + 0) = f(1u8)"],
  ["unknown", 'rule name -> "a"', "name + 1 = 1 + name"],
  ["unknown", `${ID}\ndata Nat = z | s(Nat)`, "forall n: Nat. id(n) + 0 = n"],
])("%s: %s %s", (status, source, goal) => {
  expect(statusOf(theory(`use arithmetic\n${source}`), goal)).toBe(status);
});

test("equations between polynomials are decided", () => {
  const property = fc.property(polynomial, polynomial, (a, b) => {
    expect(statusOf(arithmetic, `${a} + 0 = ${b}`)).toBe(equals(expand(a), expand(b)) ? "proved" : "refuted");
    expect(statusOf(arithmetic, `${a} + 0 = ${expand(a)}`)).toBe("proved");
  });
  fc.assert(property, seeded(100));
});

test("the checker's step needs arithmetic, numbers and equal polynomials", () => {
  const goal = "1 * f(2) - f(2) = 0";
  const { proof } = arithmetic.prove(goal, { by });
  expect(theory("").check(goal, proof).reason).toContain("does not use arithmetic");
  expect(theory('use arithmetic\nrule f(?x) -> "a"').check(goal, proof).reason).toContain("not known to be a number");
  const terms = proof.terms.map((entry) => (entry[0] === "number" && entry[1] === "1" ? ["number", "3", "1"] : entry));
  expect(arithmetic.check("3 * f(2) - f(2) = 0", { ...proof, terms }).reason).toContain("different polynomials");
});
