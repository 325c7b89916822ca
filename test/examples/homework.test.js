import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { parse } from "termwright";
import { expect, test } from "vitest";
import { valueAt } from "../../examples/homework/exact.js";
import { mark } from "../../examples/homework/mark.js";
import { seeded } from "../support/arbitrary.js";
import { ON_TEST_CLOCK } from "../support/time.js";
import { outputOf } from "./run.js";

const PROGRAM = fileURLToPath(new URL("../../examples/homework.js", import.meta.url));
const RIGHT = "Every step is right.";
const remarksOn = (work) => mark(work.split(" ; "));

test.each([
  ["(x + 3)² - 9 ; = x² + 6x + 9 - 9 ; = x(x + 6)"],
  ["2 * (x + 3) = 10 ; ⇔ 2x + 6 = 10 ;  ; x = 2."],
  ["x² + 6 = 5x ; (x - 2)(x - 3) = 0 ; x = 2 or x = 3"],
  ["x² = 4 ; x = ±2"],
  ["½ + 1/3 ; 3/6 + 2/6 ; 5/6"],
  ["3 - 2x < 7 ; -2x < 4 ; x > -2"],
  ["x + y = 3 and x - y = 1 ; x = 2 and y = 1"],
  ["2πr + πr ; 3πr"],
  ["x² = 2 ; x = ±√2"],
  ["1) 2x + 3 = 7 ; 2. 2x = 4 ; Step 3: x = 2"],
  ["Solve for x: 2x + 3 = 7 ; so 2x = 4 (subtract 3) ; → X = 2 ✓ ; check: 2(2) + 3 = 7"],
  ["2x + 3 = 7 | -3 ; 2x = 4 | :2 ; x = 2"],
  ["2x + 3 = 7 => 2x = 4 ⇒ x = 2"],
  ["2x = 7 - 3 ; = 4 ; x = 4/2 = 2"],
  ...["x = 2, x = 3", "x = 2, 3", "x = 2 or 3", "x = 2 and x = 3", "x1 = 2; x2 = 3", "x = 2 ; x = 3"].map((answer) => [
    `x² + 6 = 5x ; ${answer}`,
  ]),
  ["(x - 2)(x - 3) = 0 ; x - 2 = 0 ; x = 2 ; x - 3 = 0 ; x = 3"],
  ["x² = 9 ; x = +-3 ; x = +/-√9"],
  ["x² - 2x - 1 = 0 ; x = (2 ± √8)/2 ; x = 1 ± √2"],
  ["x² = -1 ; No real solutions."],
  ["Factorise x² + 5x + 6 = 0 ; (x + 2)(x + 3) = 0"],
  ["x + y = 5, x - y = 1 ; 2x = 6 ; x = 3, y = 2"],
  ["3/4 + 1/6 = 9/12 + 2/12 = 11/12"],
  ["3/4 + 1/6 = ; 9/12 + 2/12 = ; 11/12"],
  ["2(x + 3) = 2x + 6 ; = 6 + 2x"],
  ["1/2 + 1/3 = 5/6 ; 1/2 - 1/3 = 1/6"],
  ["2/3 ÷ 4/5 ; 2/3 : 4/5 ; 2/3 x 5/4 ; 5/6"],
  ["3 - 1 1/2 ; 150%"],
  ["1/(1 + √2) ; |1 - √2| ; 8^(1/3)/√2 - 3!/6"],
  ["(x² - 9)/(x + 3) ; x - 3, x ≠ -3", "x + 3"],
  ["x/(x-1) = 1/(x-1) ; x = 1 ; no solution", "x - 1"],
  ["x/x ; 1", "x"],
  ["x⁻¹ + 1/x ; 2/x", "x"],
  ["(x² - 1)/(x - 1) ; x + 1", "x - 1"],
  ["1/a + 1/b ; (a + b)/(ab)", "a, b, a * b"],
  ["ax = b ; x = b/a", "a"],
  ["x²/(x-1) = 1/(x-1) ; x² = 1 ; x = ±1 ; x = -1", "x - 1"],
])("%s is right", (work, divisors) => {
  expect(remarksOn(work)).toEqual(divisors ? [`These must not be zero: ${divisors}.`, RIGHT] : [RIGHT]);
});

test.each([
  [
    "(x + 3)² ; x² + 9 ; 1",
    "2 is wrong: it changes the value",
    "For x = 1, line 1 comes to 16, but line 2 comes to 10.",
  ],
  ["1/2 + 1/3 ; 2/5", "2 is wrong: it changes the value", "Line 1 comes to 5/6, but line 2 comes to 2/5."],
  ["1/a + 1/b ; 2/(a + b)", "2 is wrong", "For a = 1, b = 1, line 1 comes to 2, but line 2 comes to 1."],
  ["|x| ; x", "2 is wrong", "For x = -1, line 1 comes to 1, but line 2 comes to -1."],
  [
    "2(x + 3) = 100 ; 2x + 3 = 100",
    "2 is wrong: it loses",
    "For x = 47, line 1 holds (100 = 100), but line 2 fails (97 = 100).",
  ],
  ["x = 3 ; x² = 9", "2 is wrong: it gains", "For x = -3, line 1 fails (-3 = 3), but line 2 holds (9 = 9)."],
  ["-2x < 4 ; x < -2", "2 is wrong: it loses", "For x = 1, line 1 holds (-2 < 4), but line 2 fails (1 < -2)."],
  [
    "x² = 3x ; x²/x = 3 ; x = 3",
    "2 is wrong: it loses",
    "For x = 0, line 1 holds (0 = 0), but line 2 divides by zero.",
  ],
  ["x/(x-1) = 1/(x-1) ; x = 1", "2 is wrong: it keeps a value", "For x = 1, line 1 divides by zero."],
  ["3/4 + 1/6 = 4/10", "1 is wrong", "3/4 + 1/6 comes to 11/12, but 4/10 comes to 2/5."],
  ["Expand (x+1)² = x² + 1", "1 is wrong", "For x = 1, (x+1)² comes to 4, but x² + 1 comes to 2."],
  ["2/3 ÷ 4/5 ; 8/15", "2 is wrong", "Line 1 comes to 5/6, but line 2 comes to 8/15."],
  ["2x = 6 ; X = 6/2 ; = 4", "3 is wrong", "For x = 3, line 2 holds (3 = 3), but line 3 fails (3 = 4)."],
  ["2x = 4 -> x = 3", "1 is wrong", "For x = 2, 2x = 4 holds (4 = 4), but x = 3 fails (2 = 3)."],
  [
    "x² + 6 = 5x ; x = 2 ; x = 4",
    "3 is wrong: it gains",
    "For x = 4, line 1 fails (22 = 20), but line 3 holds (4 = 4).",
  ],
  ["x² = 9 ; x = √9 ; x = 3", "2 is wrong: it loses", "For x = -3, line 1 holds (9 = 9), but line 2 fails (-3 = 3)."],
  ["x² = 1 ; no solution", "2 is wrong: it loses", "For x = 1, line 1 holds (1 = 1), but line 2 fails."],
  ["√(a² + b²) ; a + b", "2 is wrong", "For a = 1, b = 1, line 1 comes to sqrt(2), but line 2 comes to 2."],
  ["√(x + 2) = x ; x + 2 = x² ; x = 2, -1", "3 is wrong: it keeps", "For x = -1, line 1 fails (1 = -1)."],
  ["2x = 4 ; x = 2 ; 2(2) = 5", "3 is wrong", "Line 3 fails (4 = 5)."],
  [
    "x + y = 5 (1) ; x - y = 1 (2) ; 2x = 6 ; y = 3",
    "4 is wrong: it does not follow",
    "For x = 3, y = 2, the system holds (5 = 5; 1 = 1), but line 4 fails (2 = 3).",
  ],
  // No system, since the two lines contradict each other.
  ["2x + y = y + 4 ; 2x + y - y = 5 ; 2x = 5", "2 is wrong", expect.stringMatching(/^For x = 2, /)],
])("%s is wrong", (work, verdict, evidence) => {
  expect(remarksOn(work).slice(-2)).toEqual([expect.stringContaining(`Line ${verdict}`), evidence]);
});

test.each([
  "sin²x + cos²x ; 1",
  "ln(xy) ; ln x + ln y",
  "i² ; -1",
  "πx > π ; x > 1",
  "x + √x = -1 + √x ; x = -1",
  "x⁴ = 4 ; u² = 4",
  "x + y = 1, x + y = 2 ; x = 5",
  "(x² - 9)/3 ; x²/3 - 3, x ≠ 3",
  "x + 1 ; x = -1",
])("%s is called neither right nor wrong", (work) => {
  expect(remarksOn(work)).toEqual([
    expect.stringMatching(/^Cannot tell whether line 2 /),
    "No line was found to be wrong.",
  ]);
});

test.each([
  ["1/(x - x) ; 5", "Line 1 is wrong: it divides by x - x, which is zero."],
  ["x ; = 1/2x", "Line 2 cannot be read at column 3: 1/2x is ambiguous: write (1/2)x or 1/(2x)."],
  ["x² > 4 ; x > 2, x < -2", 'Line 2 cannot be read: write "and" or "or" for the comma.'],
  ["3x² ; 3x2", "Line 2 cannot be read at column 2: x2 is ambiguous: write x*2 or x^2 or x_2."],
  ["x = 4 ; x = 5+-1", "Line 2 cannot be read: +- is ambiguous: write ± or + (-…)."],
  ["3x = 1 ; x ≈ 0.33", "Line 2 cannot be read: rounded values are not checked, so write the exact one."],
  ["x = 2 ; x > 2 or 3", "Line 2 cannot be read: it mixes equations with expressions."],
  ["x", "There is no step to check: give two lines or more."],
])("%s is stopped", (work, remark) => expect(remarksOn(work)).toEqual([remark]));

test("exact values with roots agree with floating point", () => {
  const sum = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 12 })), {
    minLength: 1,
    maxLength: 3,
  });
  const text = (pairs) => pairs.map(([factor, square]) => `${factor} * sqrt(${square})`).join(" + ");
  const rough = (pairs) => pairs.reduce((total, [factor, square]) => total + factor * Math.sqrt(square), 0);
  const property = fc.property(sum, sum, (above, below) => {
    fc.pre(Math.abs(rough(below)) > 1e-6);
    const floor = Math.floor((rough(above) / rough(below)) * 1e6 - 0.5);
    const scaled = `10^6 * (${text(above)}) / (${text(below)})`;
    expect(String(valueAt(parse(`${floor} < ${scaled} and not ${scaled} > ${floor + 2}`)))).toBe("true");
  });
  fc.assert(property, seeded(60));
});

test("takes lines as arguments, and has a demonstration", () => {
  expect(outputOf("homework.js", "-x = 2", "x = -2")).toBe(`1. -x = 2\n2. x = -2\n${RIGHT}`);
  expect(outputOf("homework.js", "1/2 + 1/3 = 5/6")).toBe(`1. 1/2 + 1/3 = 5/6\n${RIGHT}`);
  expect(outputOf("homework.js")).toMatch(
    /Line 4 is wrong.*\nFor x = 2, line 3 comes to 5\/6, but line 4 comes to 1\.$/,
  );
});

test("reads text as Windows saves it, and guesses no code page", () => {
  const run = (input) => spawnSync(process.execPath, [...ON_TEST_CLOCK, PROGRAM], { input, encoding: "utf8" });
  for (const encoding of ["utf8", "utf16le"])
    expect(run(Buffer.from("\ufeffx·x\r\nx²\r\n", encoding)).stdout).toBe(`1. x·x\n2. x²\n${RIGHT}\n`);
  expect(run(Buffer.from("x·x\nx²", "latin1"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not UTF-8"),
  });
});
