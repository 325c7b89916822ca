// Seeded inputs for `cancel` and `solve`, and their values at a point, worked out without the code under test.
import { spawnSync } from "node:child_process";
import { findProgram } from "../../scripts/find-program.mjs";
import { add, divide, multiply, negate, ONE, rational, subtract } from "../../src/base/rational.ts";
import { seeded } from "./arbitrary.js";

export const range = (length, item) => Array.from({ length }, (_, i) => item(i));

/** Makes so many inputs, or more under RUNS. */
export function samples(count, make) {
  const { seed, numRuns } = seeded(count);
  let state = 1 + ((Math.abs(seed) * 7919) % 2147483646);
  const between = (low, high) => low + ((state = (state * 48271) % 2147483647) % (high - low + 1));
  const pick = (items) => items[between(0, items.length - 1)];
  const monomial = (names, degree) => range(between(0, degree), () => ` * ${pick(names)}`).join("");
  const polynomial = (names, length, degree, size = 3) =>
    `(${range(length, () => `(${pick([1, -1]) * between(1, size)})${monomial(names, degree)}`).join(" + ")})`;
  return range(numRuns, () => make({ between, pick, polynomial }));
}

/** Its leaves come from a small pool, so that much cancels. */
export function randomFraction({ between, pick, polynomial }, names, depth) {
  const pool = [...names, "2", ...range(3, () => polynomial(names, between(2, 3), 2))];
  const grow = (levels) => {
    if (levels === 0) return pick(pool);
    const operator = pick([..."++--**///^"]);
    const left = grow(levels - 1);
    return `(${left} ${operator} ${operator === "^" ? `(${between(-2, 2)})` : grow(between(0, levels - 1))})`;
  };
  return grow(depth);
}

/** Undefined where the term divides by zero. */
export function valueAt(term, point) {
  if (term.kind === "number") return rational(term.numerator, term.denominator);
  if (term.args.length === 0) return point[term.name];
  const [a, b] = term.args.map((arg) => valueAt(arg, point));
  if (!a || (!b && term.args.length === 2)) return undefined;
  if (!b) return negate(a);
  if (term.name === "^") {
    const power = range(Math.abs(Number(b.numerator)), () => a).reduce((x, y) => multiply(x, y), ONE);
    return b.numerator >= 0n ? power : a.numerator === 0n ? undefined : divide(ONE, power);
  }
  if (term.name === "/") return b.numerator === 0n ? undefined : divide(a, b);
  return { "+": add, "-": subtract, "=": subtract, "*": multiply }[term.name](a, b);
}

/** Every way to give the names these whole values. */
export const grid = (names, values) =>
  names.reduce(
    (points, name) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: rational(BigInt(value)) }))),
    [{}],
  );

const GP = findProgram("gp");

/** For `beforeEach`. In CI, the tests that need PARI/GP fail without it, and are not skipped. */
export function skipWithoutPari({ skip }) {
  skip(!GP && process.env.CI !== "true", "PARI/GP's gp is not on PATH");
}

/** What PARI/GP prints for each expression. */
export function askPari(expressions, prelude = "") {
  if (!GP) throw new Error("PARI/GP's gp is not on PATH");
  const input = `${prelude}\n${expressions.map((each) => `print(${each})\n`).join("")}`;
  const { stdout, stderr } = spawnSync(GP, ["-q", "-f", "-s", "256M"], { input, encoding: "utf8" });
  if (stderr !== "") throw new Error(stderr);
  return stdout.trim().split("\n");
}
