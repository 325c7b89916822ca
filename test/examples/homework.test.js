import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { mark } from "../../examples/homework/mark.js";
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
  ["(x + 3)² ; x² + 9 ; 1", "2 is wrong: its value differs", "For x = 1, line 1 comes to 16, but line 2 comes to 10."],
  ["1/2 + 1/3 ; 2/5", "2 is wrong: its value differs", "Line 1 comes to 5/6, but line 2 comes to 2/5."],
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
])("%s is wrong", (work, verdict, evidence) => {
  expect(remarksOn(work).slice(-2)).toEqual([expect.stringContaining(`Line ${verdict}`), evidence]);
});

test.each([
  "sin²x + cos²x ; 1",
  "ln(xy) ; ln x + ln y",
  "i² ; -1",
  "πx > π ; x > 1",
  "x + √x = -1 + √x ; x = -1",
  "x² = 4 ; x₁ = 2 or x₂ = -2",
  "x + y = 3 and x - y = 1 ; x = 2",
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
  [
    "x² = 4 ; x = 2 and x = -2",
    'Line 2 cannot be read: a letter has one value at a time, so join solutions with "or".',
  ],
  ["x = 2 ; x = 2 or 3", "Line 2 cannot be read: it mixes equations with expressions."],
  ["x", "There is no step to check: give two lines or more."],
])("%s is stopped", (work, remark) => expect(remarksOn(work)).toEqual([remark]));

test("takes lines as arguments, and has a demonstration", () => {
  expect(outputOf("homework.js", "-x = 2", "x = -2")).toBe(`1. -x = 2\n2. x = -2\n${RIGHT}`);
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
