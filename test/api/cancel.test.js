import { beforeEach, describe, expect, test } from "vitest";
import { FIRST_PRIME, nextPrime, scatter } from "../../src/algebra/fractions/modular.ts";
import { apply, cancel, expand, LimitError, parse, TermwrightError, TheoryError } from "../../src/index.ts";
import { askPari, grid, randomFraction, range, samples, skipWithoutPari, valueAt } from "../support/fractions.js";
import { thrownBy } from "../support/thrown.js";
import { startClock } from "../support/time.js";

const LIMITS = { maxSteps: 100_000 };
const XYZ = ["x", "y", "z"];
const shown = (term) => {
  const { result, provided } = cancel(term, LIMITS);
  return [result, ...provided].map(String);
};
const sidesOf = (result) => (result.name === "/" ? result.args : [result, parse("1")]);

/** Undefined for an input that divides by zero. */
function cancelled(text) {
  try {
    return cancel(text, LIMITS);
  } catch (error) {
    if (/divides by zero/.test(error.message)) return undefined;
    throw error;
  }
}

test.each([
  ["(x^2 - 1) / (x - 1)", "x + 1", "x - 1"],
  ["1/y + 1/x", "(x + y) / (x * y)", "x", "y"],
  ["1 / (y - x)", "-1 / (x - y)", "x - y"],
  ["(x/2 + 1/3) / (y/5)", "(15 * x + 10) / (6 * y)", "y"],
  ["(x + 1) / 2", "1/2 * x + 1/2"],
  ["0 / x", "0", "x"],
  ["x/y - x/y", "0", "y"],
  ["(1/x)^0", "1", "x"],
  ["0^0", "1"],
  ["1 / (1/x)", "x", "x"],
  ["1 / (1 + 1/x)", "x / (x + 1)", "x", "x + 1"],
  ["(x / y)^-2", "y^2 / x^2", "x", "y"],
  ["x^(y / y)", "x", "y"],
  ["1/(x^2 + 2*x + 1) + 1/(x^2 - 1)", "2 * x / (x^3 + x^2 - x - 1)", "x + 1", "x - 1"],
  ["1/(2*x - 2) + 1/(1 - x)", "-1 / (2 * x - 2)", "x - 1"],
  ["1 / (a*b + a + b + 1)", "1 / (a * b + a + b + 1)", "a + 1", "b + 1"],
  ["f(x / x) - f(1)", "0", "x"],
  ["sqrt(x)^2 / sqrt(x)", "sqrt(x)", "sqrt(x)"],
  ["x^(-1/2)", "x^(-1/2)", "x"],
  ["x % y + 7 % 3", "x % y + 1", "y"],
  ["x^2 / x = 2 * y / y", "x = 2", "x", "y"],
  ["(x + y)^1000 / (x + y)^999", "x + y", "x + y"],
  ["(x^1000000000 + x) / x", "x^999999999 + 1", "x"],
  ["(x^9000 - 1) / (x^6000 - 1)", "(x^6000 + x^3000 + 1) / (x^3000 + 1)", "x^6000 - 1"],
])("cancel(%j) is %j", (text, ...expected) => {
  expect(shown(text)).toEqual(expected);
});

test.each([
  ["1/0", "1:2: 1 / 0 divides by zero"],
  ["y + x/(x - x)", "1:6: x / (x - x) divides by zero"],
  ["0^-1", "1:2: 0^-1 divides by zero"],
  ["0 * (1 / (x/x - 1))", "1:8: 1 / (x / x - 1) divides by zero"],
  ["x % 0", "1:3: x % 0 divides by zero"],
  ["2 * f(1/0)", "1:8: 1 / 0 divides by zero"],
])("%j is refused", (text, message) => {
  expect(() => cancel(text)).toThrow(TheoryError);
  expect(() => cancel(text)).toThrow(message);
  expect(() => cancel(parse(text))).toThrow(TermwrightError);
});

test("an input is defined just where nothing provided is zero, and there it equals the result", () => {
  const points = grid(XYZ, [-1, 0, 1, 2]);
  const counts = { defined: 0, undefined: 0 };
  for (const text of samples(300, (random) => randomFraction(random, XYZ, 4))) {
    const [input, found] = [parse(text), cancelled(text)];
    const values = points.map((point) => valueAt(input, point));
    const allows = (point) => found?.provided.every((term) => valueAt(term, point).numerator !== 0n);
    expect(
      points.map((point) => (allows(point) ? valueAt(found.result, point) : undefined)),
      text,
    ).toEqual(values);
    for (const value of values) counts[value ? "defined" : "undefined"]++;
  }
  expect(Math.min(counts.defined, counts.undefined)).toBeGreaterThan(2000);
});

test("a polynomial comes out as expand gives it", () => {
  const make = ({ polynomial }) => `${polynomial(["z", "f(y)", "x"], 4, 3)}^3 / 6 * ${polynomial(XYZ, 5, 4, 1e9)}`;
  for (const text of samples(50, make)) expect(shown(text)).toEqual([String(expand(text))]);
});

describe("a common factor that was multiplied out is found", () => {
  /** Cofactors that differ by 1 are coprime, so the answer is known. */
  function expectFound(common, cofactor) {
    const hidden = apply("/", [expand(`${common} * ${cofactor}`), expand(`${common} * (${cofactor} + 1)`)]);
    if (String(hidden.args?.[1] ?? 0) === "0") return;
    expect(shown(hidden)[0], `${common}, ${cofactor}`).toBe(shown(`${cofactor} / (${cofactor} + 1)`)[0]);
  }
  const many = range(70, (i) => `x${i}`);

  test.each([
    ["in one unknown", 40, ({ polynomial }) => polynomial(["x"], 8, 30, 100)],
    ["in dense polynomials", 20, ({ polynomial }) => polynomial(XYZ, 25, 4)],
    ["with long coefficients", 20, ({ polynomial }) => `(${polynomial(XYZ, 3, 2, 1e9)}^3 + 7^90)`],
    [
      "with factors in fewer unknowns",
      40,
      ({ polynomial }) => range(3, (i) => polynomial(XYZ.slice(i), 3, 2)).join("*"),
    ],
    ["with high degrees", 10, ({ polynomial }) => polynomial(["x^17", "y^23", "z"], 4, 4)],
    ["in many unknowns", 5, ({ polynomial }) => polynomial(many, 12, 8)],
  ])("%s", (_, count, part) => {
    for (const [common, cofactor] of samples(count, (random) => [part(random), part(random)]))
      expectFound(common, cofactor);
  });

  test("where the first primes and points mislead", () => {
    const primes = `${FIRST_PRIME} * ${nextPrime(FIRST_PRIME)}`;
    const [x, y] = [0, 1].map((variable) => `(${"xy"[variable]} - ${scatter(variable, FIRST_PRIME)})`);
    for (const common of [`(${primes} * x * y + 1)`, `(x^2 + ${primes} * x + y)`, `(${x} * ${y} + 1)`])
      for (const cofactor of ["(x + y)", `(${primes} * x + y^2)`]) expectFound(common, cofactor);
    const alike = `(x^2 + 3*x + 2) / (x^2 + (3 + ${primes}) * x + 2 + ${primes})`;
    expect(shown(alike)[0]).toBe(shown(`(x + 2) / (x + 2 + ${primes})`)[0]);
  });
});

test("products whose monomials do not fit in a number are right", () => {
  const [a, b] = [1, 2].map((step) => `(${range(60, (i) => `x${i}^${step} * y`).join(" + ")} + 1)`);
  expect(shown(`${a} * ${b}`)).toEqual([String(expand(`${a} * ${b}`))]);
  expect(shown(`(${expand(`${a} * ${b}`)}) / ${a}`)[0]).toBe(String(expand(b)));
});

describe("beside PARI/GP", () => {
  beforeEach(skipWithoutPari);

  const prelude = 'isFlat(p) = type(simplify(p)) == "t_INT" || type(simplify(p)) == "t_FRAC";';

  test.each([
    ["nested fractions", 300, (random) => randomFraction(random, XYZ, 4)],
    [
      "sums over products that share factors",
      60,
      ({ polynomial, pick }) => {
        const pool = range(4, () => polynomial(["x", "y"], 3, 2));
        return range(4, () => `${pick(pool)} / (${expand(`${pick(pool)} * ${pick(pool)}`)})`).join(" + ");
      },
    ],
  ])("%s are equal, in lowest terms, and provided is square-free", (_, count, make) => {
    const cases = samples(count, make).flatMap((text) => (cancelled(text) ? { text, ...cancelled(text) } : []));
    const answers = askPari(
      cases.map(({ text, result, provided }) => {
        const [above, below] = sidesOf(result);
        const isSquareFree = `isFlat(fold(gcd, [P, deriv(P, x), deriv(P, y), deriv(P, z)]))`;
        return `P = vecprod([${provided}]); [(${text}) * (${below}) == ${above}, isFlat(gcd(${above}, ${below})), ${isSquareFree}]`;
      }),
      prelude,
    );
    expect(cases.length).toBeGreaterThan(count / 2);
    expect(cases.filter((_, i) => answers[i] !== "[1, 1, 1]").map(({ text }) => text)).toEqual([]);
  });
});

describe("large inputs", () => {
  const nest = (depth, wrap) => range(depth, (i) => i).reduce(wrap, parse("x"));

  test("may be deep, shared or long", () => {
    expect(cancel(nest(100_000, (term) => apply("f", [term]))).result.size).toBe(100_001);
    expect(shown(nest(100_001, (term) => apply("/", [parse("1"), term])))).toEqual(["1 / x", "x"]);
    expect(shown(nest(200, (term) => apply("+", [term, term])))).toEqual([`${2n ** 200n} * x`]);
    expect(shown(nest(40, (term) => apply("*", [term, term])))).toEqual([`x^${2 ** 40}`]);
    const telescope = range(300, (i) => `1 / ((x + ${i}) * (x + ${i + 1}))`).join(" + ");
    const [result, ...provided] = shown(telescope);
    expect([result, provided.length]).toEqual(["300 / (x^2 + 300 * x)", 301]);
  });

  const swelling = range(40, (i) => `1 / (x${i} + y${i})`).join(" + ");
  test.each([
    ["maxSteps", swelling, { maxSteps: 500 }],
    ["maxSteps", "(x + y + z + 1)^500", { maxSteps: 500 }],
    ["maxSteps", nest(100, (term) => apply("+", [apply("*", [term, term]), parse("1")])), { maxSteps: 500 }],
    ["maxMemoryBytes", swelling, { maxMemoryBytes: 2 ** 22 }],
    ["maxMemoryBytes", "(x + y)^1000000", {}],
    ["maxMemoryBytes", "(x^1000000000 - 1) / (x - 1)", {}],
    ["maxDigits", "x^(10^20)", {}],
    ["maxDigits", "(2 * x)^(10^9)", {}],
    ["timeoutMs", swelling, { timeoutMs: 20 }],
  ])("that swell reach %s (%#)", (limit, term, limits) => {
    if (limits.timeoutMs) startClock();
    const error = thrownBy(() => cancel(term, limits));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.limit).toBe(limit);
  });
});
