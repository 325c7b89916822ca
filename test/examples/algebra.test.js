import { OperatorNode, parse } from "mathjs";
import { expect, test } from "vitest";
import * as mathjs from "../../examples/mathjs.js";
import * as mathJson from "../../examples/mathjson.js";
import { outputOf } from "./run.js";

const OPERATIONS = {
  Add: (...all) => all.reduce((a, b) => a + b),
  Subtract: (a, b) => a - b,
  Multiply: (...all) => all.reduce((a, b) => a * b),
  Divide: (a, b) => a / b,
  Negate: (a) => -a,
  Power: Math.pow,
  Sin: Math.sin,
  Cos: Math.cos,
  Exp: Math.exp,
  Ln: Math.log,
};

function valueAt(expression, x) {
  if (!Array.isArray(expression)) return { x, k: 1.7 }[expression] ?? expression;
  const [head, ...operands] = expression;
  return OPERATIONS[head](...operands.map((operand) => valueAt(operand, x)));
}

test("derivatives of MathJSON agree with numeric ones", () => {
  const parts = [
    "k",
    3,
    ["Power", "x", 2.5],
    ["Divide", "x", 3],
    ["Sin", ["Multiply", "k", "x"]],
    ["Exp", ["Negate", "x"]],
    ["Ln", ["Cos", "x"]],
  ];
  for (const head of ["Add", "Subtract", "Multiply", "Divide"]) {
    for (const expression of parts.flatMap((a) => parts.map((b) => [head, a, b]))) {
      const slope = (valueAt(expression, 0.7 + 1e-6) - valueAt(expression, 0.7 - 1e-6)) / 2e-6;
      expect(valueAt(mathJson.simplify(["D", expression, "x"]), 0.7), JSON.stringify(expression)).toBeCloseTo(slope, 4);
    }
  }
});

test("MathJSON may be in its long forms, and have any number of operands", () => {
  expect(mathJson.simplify(["D", ["Power", "x", { num: "2" }], { sym: "x" }])).toEqual(["Multiply", 2, "x"]);
  expect(mathJson.simplify(["D", ["Add", "x", ["Sin", "x"], ["Multiply", "a", "b", "x"]], "x"])).toEqual([
    "Add",
    1,
    ["Cos", "x"],
    ["Multiply", "a", "b"],
  ]);
});

test.each([
  "(2*3)/2x",
  "6/(2x)",
  "(1/2)x",
  "2(x + 0)^2",
  "x^(2y)",
  "(x y)^2",
  "1/2x",
  "-(2x)",
  "(x + 1)(y + 0)",
  "x/(y/(2x))",
])("mathjs's %s reads back with the same value", (text) => {
  const at = { x: 0.3, y: 2.5 };
  expect(parse(String(mathjs.simplify(parse(text)))).evaluate(at)).toBeCloseTo(parse(text).evaluate(at), 10);
});

test("undescribed MathJSON comes back as the same array, and is not taken for a constant", () => {
  const gamma = ["Gamma", "x"];
  expect(mathJson.simplify(["Multiply", 1, gamma])).toBe(gamma);
  expect(mathJson.simplify(["D", gamma, "x"])).toEqual(["D", gamma, "x"]);
});

test.each([
  ["(x + 0) * (1 * y - 2)", "x * (y - 2)"],
  ["max(-(-x), y * y) < 3!", "max(x, y ^ 2) < 3!"],
  ["(sin(x + 0)^2 + cos(x)^2) / log(exp(y))", "1 / y"],
  ["sin(x)^2 + cos(y)^2", "sin(x) ^ 2 + cos(y) ^ 2"],
])("mathjs's %s becomes %s", (text, expected) => {
  const result = mathjs.simplify(parse(text));
  expect(result).toBeInstanceOf(OperatorNode);
  expect(String(result)).toBe(expected);
  expect(result.evaluate({ x: 0.3, y: 2.5 })).toBeCloseTo(parse(text).evaluate({ x: 0.3, y: 2.5 }), 10);
});

test("a mathjs node that a rule moves is the same object", () => {
  const sum = parse("[x, y][1] + 0");
  expect(mathjs.simplify(sum)).toBe(sum.args[0]);
});

test.each([
  ["mathjson.js", '["Add",["Multiply",3,["Power","x",2]],["Cos","x"]]'],
  ["mathjs.js", "x ^ 2"],
])("%s runs", (name, expected) => expect(outputOf(name)).toBe(expected));
