import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { apply, expand, LimitError, linearize, parse, solve, sumEquations, TheoryError } from "../../src/index.ts";
import { add, multiply, rational, ZERO } from "../../src/base/rational.ts";
import { termwright } from "../cli/command.js";
import { seeded } from "../support/arbitrary.js";

const range = (length, item) => Array.from({ length }, (_, i) => item(i));
const shown = ({ status, solution, free, conflict }) => ({
  status,
  solution: [...solution].map(([name, value]) => `${name} = ${value}`),
  free,
  conflict: conflict?.map(String),
});

/** A row is pairs of a coefficient and an unknown's index, and a right side. */
const textOf = ([entries, right], valueOf = (name) => name) =>
  `${entries.map(([a, j]) => `(${a})*(${valueOf(`x${j}`)})`).join(" + ")} = ${right}`;

function expectRight(rows, result) {
  if (result.status !== "none") {
    for (const row of rows)
      expect(String(linearize(textOf(row, (name) => result.solution.get(name) ?? name)))).toBe("0 = 0");
    return;
  }
  expect(result.conflict).toHaveLength(rows.length);
  const totals = new Map();
  rows.forEach(([entries, right], i) => {
    for (const [a, j] of [...entries, [right, "right"]])
      totals.set(j, add(totals.get(j) ?? ZERO, multiply(result.conflict[i], parse(String(a)))));
  });
  for (const [j, total] of totals) expect(total).toEqual(rational(j === "right" ? 1n : 0n));
}

function solveOnBoth(rows) {
  const [wasm, js] = ["wasm", "js"].map((backend) =>
    solve(
      rows.map((row) => textOf(row)),
      { backend },
    ),
  );
  expectRight(rows, wasm);
  expectRight(rows, js);
  // There may be many conflicts.
  expect(shown({ ...wasm, conflict: undefined })).toEqual(shown({ ...js, conflict: undefined }));
  return wasm;
}

// The first primes that the WASM backend tries.
const [P, Q] = [2147483647n, 2147483629n];
const small = fc.constantFrom(0, 0, 1, -1, 2);
const awkward = fc.oneof(
  small,
  fc.constantFrom(P, -P, P + 1n, P * Q, P * P, 1n + P ** 5n, -(2n ** 31n), 2n ** 32n, "1/3", `5/${P}`),
  fc.bigInt(-(2n ** 150n), 2n ** 150n),
);
const denseRows = (entry) =>
  fc.integer({ min: 1, max: 6 }).chain((width) => {
    const entries = fc.tuple(...range(width, (j) => entry.map((a) => [a, j])));
    return fc.array(fc.tuple(entries, entry), { maxLength: 7 });
  });

describe("solve", () => {
  test.each([
    ["small", small],
    ["awkward", awkward],
  ])("is right, and the same on both backends, with %s coefficients", (_, entry) => {
    fc.assert(
      fc.property(denseRows(entry), (rows) => void solveOnBoth(rows)),
      seeded(300),
    );
  });

  test("is right where rows depend on each other only modulo a prime", () => {
    const nearlySmall = fc.tuple(small, fc.constantFrom(0n, 0n, P, P * Q, P ** 4n)).map(([a, b]) => BigInt(a) + b);
    fc.assert(
      fc.property(denseRows(nearlySmall), (rows) => void solveOnBoth(rows)),
      seeded(300),
    );
    expect(shown(solve(`${P}*x + y = 0`, { backend: "wasm" })).free).toEqual(["y"]);
  });

  test.each([
    ["unique", (rows) => rows],
    ["many", (rows) => rows.slice(2)],
    ["none", (rows) => [...rows, [[[1, 7]], 12345]]],
  ])("finds that a banded system has the status %s", (status, change) => {
    const band = (i) => [i - 1, i, i + 1].filter((j) => j >= 0 && j < 150);
    const rows = range(150, (i) => [band(i).map((j) => [j === i ? 101 + i : 1 + ((i + 3 * j) % 7), j]), i % 5]);
    expect(solveOnBoth(change(rows)).status).toBe(status);
  });

  test("is right on scattered sparse systems", () => {
    const coefficient = fc.oneof(fc.constantFrom(1, -1, 2), fc.bigInt(1n, 2n ** 90n));
    const entries = fc.array(fc.tuple(coefficient, fc.noBias(fc.nat(79))), { minLength: 2, maxLength: 4 });
    const rows = fc.array(fc.tuple(entries, small), { minLength: 60, maxLength: 100, size: "max" });
    fc.assert(
      fc.property(rows, (system) => void solveOnBoth(system)),
      seeded(8),
    );
  });

  test("keeps a wide sparse system sparse", () => {
    const { solution, free } = solve(
      range(3000, (i) => `a + ${i + 1}*x${i} = 1`),
      { maxMemoryBytes: 2 ** 23 },
    );
    expect(free).toEqual(["x999"]);
    expect(String(solution.get("x1"))).toBe("500 * x999");
  });

  test("leaves the later unknowns free, and those that cancel", () => {
    expect(shown(solve("z + f(a) = 1 + y, b = b"))).toEqual({
      status: "many",
      solution: ["f(a) = y - z + 1"],
      free: ["b", "y", "z"],
    });
    expect(shown(solve("x = 1, 2*x = 3")).conflict).toEqual(["-2", "1"]);
    expect(shown(solve([]))).toEqual({ status: "unique", solution: [], free: [] });
  });

  test("takes a line as an equation, unless it is incomplete", () => {
    const text = "x + y = 3\n-x + y =\n 1 # note\n\nw = z\n(z\n + 1) = 0,\n";
    expect(shown(solve(text)).solution).toEqual(["w = -1", "x = 1", "y = 2", "z = -1"]);
  });

  test.each(["wasm", "js"])("stops at its limits on %s, and works afterwards", (backend) => {
    const rows = range(30, (i) => textOf([range(30, (j) => [((i + 2) ** 3 * (j + 1) ** 2 + i * j) % 97, j]), i]));
    for (const limit of [{ maxMemoryBytes: 2000 }, { timeoutMs: 0 }, { maxSteps: 5 }])
      expect(() => solve(rows, { backend, ...limit })).toThrow(LimitError);
    expect(shown(solve("2*x = 1", { backend })).solution).toEqual(["x = 1/2"]);
  });
});

test("linearize and sumEquations collect like terms", () => {
  expect(String(linearize("2*(y - x/2) + 3 - f(x*y) + 2^3*z"))).toBe("-f(x * y) - x + 2 * y + 8 * z + 3");
  expect(String(linearize("x - x"))).toBe("0");
  expect(String(sumEquations([parse("x + 1 = y"), "y = 0.5"]))).toBe("x = -1/2");
  let doubled = parse("x");
  for (let i = 0; i < 100; i++) doubled = apply("+", [doubled, doubled]);
  expect(String(linearize(doubled))).toBe(`${2n ** 100n} * x`);
});

test.each([
  ["x = 1\nf(x*y) + x * y = 2", "2:12: x * y is not linear: it is a product of unknowns (equation 2)"],
  ["1/x = 2", "1:2: 1 / x is not linear: it divides by an unknown"],
  ["x/(1 - 1) = 2", "it divides by zero"],
  ["x = 1, x < 2", "1:8: expected an equation"],
])("%j is refused", (text, message) => {
  expect(() => solve(text)).toThrow(TheoryError);
  expect(() => sumEquations(text)).toThrow(message);
});

test("the command solves, and points at what is not linear", () => {
  const { status, stdout, stderr } = termwright(["run", "-"], { input: "solve x = x\nsum x = 1,\n  2 + x * y = 1\n" });
  expect([status, stdout]).toEqual([2, "true\n"]);
  expect(stderr).toContain("<stdin>:3:9: x * y is not linear");
  const json = termwright(["run", "-", "--json"], { input: "solve x = 2*y" }).stdout;
  expect(JSON.parse(json)).toEqual({ kind: "solve", line: 1, solution: { x: "2 * y" }, free: ["y"], status: "many" });
});

test("linear forms and polynomials read arithmetic on constants alike", () => {
  for (const [text, expected] of [
    ["(7 % 3) * x", "x"],
    ["(2^-1 + 1) * x / (9 % 6)", "1/2 * x"],
  ])
    expect([linearize(text), expand(text)].map(String)).toEqual([expected, expected]);
});
