import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { theory } from "../src/index.ts";

const example = (name) => fileURLToPath(new URL(`../examples/${name}`, import.meta.url));

const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => (b === undefined ? -a : a - b),
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": Math.pow,
  ln: Math.log,
};

function valueAt(term, x) {
  if (term.kind === "number") return Number(term.numerator) / Number(term.denominator);
  if (term.args.length === 0) return { x, k: 1.7 }[term.name];
  return (OPERATIONS[term.name] ?? Math[term.name])(...term.args.map((arg) => valueAt(arg, x)));
}

test.each(["wasm", "js"])("calculus.tw agrees with numeric derivatives on %s", (backend) => {
  const calculus = theory(readFileSync(example("calculus.tw"), "utf8"), { backend });
  expect(String(calculus.normalize("d(x * ln(x) - x, x)"))).toBe("ln(x)");
  expect(String(calculus.normalize("d(x^3 + 3 * x * x, x)"))).toBe("3 * x^2 + 6 * x");
  for (const text of ["0/0", "0 * (x / 0)", "(x - x) / (x - x)"])
    expect(String(calculus.normalize(text)), text).toContain("0^-1");
  const parts = ["x^3 - k * x", "sin(k * x)", "exp(-x^2)", "sqrt(x + 1)", "x^x", "2 * x * cos(x)", "ln(x) / x"];
  for (const text of parts.flatMap((a) => parts.flatMap((b) => [..."-*/"].map((op) => `(${a}) ${op} (${b})`)))) {
    const [original, derivative] = [theory("").normalize(text), calculus.normalize(`d(${text}, x)`)];
    const slope = (valueAt(original, 0.7 + 1e-6) - valueAt(original, 0.7 - 1e-6)) / 2e-6;
    expect(valueAt(derivative, 0.7), text).toBeCloseTo(slope, 5);
  }
});
