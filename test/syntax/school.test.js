import fc from "fast-check";
import { expect, test } from "vitest";
import { apply, equals, LimitError, parse, ParseError, TermwrightError } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";
import { thrownBy } from "../support/thrown.js";

const school = (text) => parse(text, { notation: "school" });
const rows = (table) =>
  table
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/ {2,}/));

test.each(
  rows(`
  2x + 3                2 * x + 3
  3(x+1)                3 * (x + 1)
  x(x+1)                x * (x + 1)
  x(x)                  x * x
  (x+1)(x-1)            (x + 1) * (x - 1)
  2xy                   2 * x * y
  2 x y                 2 * x * y
  mv - mu               m * v - m * u
  2[x - {y + 1}]        2 * (x - (y + 1))
  2x/3                  2 * x / 3
  1/2 * x               1/2 * x
  (1/2)x                1/2 * x
  3·x × 2 ÷ y − 1 – z   3 * x * 2 / y - 1 - z
  a/b ÷ c/d             a / b / (c / d)
  a÷b/c × d             a / (b / c) * d
  a ÷ b ÷ c             a / b / c
  a/b / c               a / b / c
  +x - -2               x - -2
  .5                    1/2
  ½x                    1/2 * x
  -2½                   -5/2
  2 ¾                   11/4
  0x                    0 * x
  2e                    2 * e
  2e - 3                2 * e - 3
  2πr + 2pi             2 * pi * r + 2 * pi
  π(3)²                 pi * 3^2
  θ + theta + Δx        theta + theta + Delta * x
  2𝑥 + 𝑠𝑖𝑛 𝑦            2 * x + sin(y)
  -x²                   -x^2
  -2²                   -2^2
  x²y¹⁰                 x^2 * y^10
  x⁻¹                   x^-1
  2ⁿ⁺¹                  2^(n + 1)
  2^-x                  2^-x
  2^3^2                 2^3^2
  x**2                  x^2
  x^2 y                 x^2 * y
  x^{2}y                x^2 * y
  x^2/2                 x^2 / 2
  (x+1)^2(x-1)          (x + 1)^2 * (x - 1)
  x^2sin x              x^2 * sin(x)
  2n! = 5!              2 * factorial(n) = factorial(5)
  √x + 1                sqrt(x) + 1
  2√3√x                 2 * sqrt(3) * sqrt(x)
  √2/2                  sqrt(2) / 2
  √2 x                  sqrt(2) * x
  √(x+1)y               sqrt(x + 1) * y
  sqrt(x+1)^2           sqrt(x + 1)^2
  ∛-8                   cbrt(-8)
  2|x| - |y||z|         2 * abs(x) - abs(y) * abs(z)
  ||x| - 1|             abs(abs(x) - 1)
  |x|y                  abs(x) * y
  |(2|x|) - 1|          abs(2 * abs(x) - 1)
  sin x + 1             sin(x) + 1
  sin 2x                sin(2 * x)
  sin x²                sin(x^2)
  2sinxcosx             2 * sin(x) * cos(x)
  sin x cos x           sin(x) * cos(x)
  sin x / cos x         sin(x) / cos(x)
  sin²x + cos^2(x)      sin(x)^2 + cos(x)^2
  sin(x)^2              sin(x)^2
  Sin -x                sin(-x)
  sinh x                sinh(x)
  ln ln|x|              ln(ln(abs(x)))
  log₂ 8 + log_b(x)     log(8, 2) + log(x, b)
  max(1, x)             max(1, x)
  x₁ + x_1y + v_{max}   x_1 + x_1 * y + v_max
  f(x + h) - xf(x)      f(x + h) - x * f(x)
  g(f(x)) + h(2)        g(f(x)) + h(2)
  y′(0) + y''           y'(0) + y''
  2'speed' + 'p'(x, y)  2 * speed + p(x, y)
  1 < x ≤ 3             1 < x and x <= 3
  x = 2 or x ≠ 3        x = 2 or x != 3
  x != 0 ⇒ not x = 0    x != 0 => not x = 0
`),
)("%s is %s", (text, meaning) => expect(String(school(text))).toBe(meaning));

const AMBIGUOUS = rows(`
  1/2x          (1/2)x          1/(2x)
  1/2 xy        (1/2) xy        1/(2 xy)
  6÷2(1+2)      (6÷2)(1+2)      6÷(2(1+2))
  a/b / c/d     (a/b / c)/d     a/b /(c/d)
  a ÷ b / c     (a ÷ b) / c     a ÷(b / c)
  2 1/2         (2 + 1/2)       2*1/2
  1 000         1000            1*000
  x^2y          (x^2)y          x^(2y)
  e^2(x+1)      (e^2)(x+1)      e^(2(x+1))
  2^-xy         (2^-x)y         2^(-xy)
  x^1/2         (x^1)/2         x^(1/2)
  √2x           (√2)x           √(2x)
  √x²           (√x)²           √(x²)
  sin x/2       (sin x)/2       sin(x/2)
  sin x y       (sin x) y       sin(x y)
  ln(x+1)²      (ln(x+1))²      ln((x+1)²)
  sin⁻¹         arcsin x        1/sin x
  1,5           1.5             1, 5
  1,000         1.000           1000          1, 000
  1e3           1*10^3          1e*3
  2e-3          2*10^-3         2e - 3
  x2            x*2             x^2           x_2
  (x+1)2        (x+1)*2         (x+1)^2
  speed         s p e e d       'speed'
  cost          cos t           'cost'
  asinx         arcsinx         a sinx
  p(x)          p*(x)           'p'(x)
  v_max         v_{max}         v_m ax
  log2          log_2           log 2
`);

test.each(AMBIGUOUS)("%s is refused, with its place and the ways to write it", (text, ...readings) => {
  const error = thrownBy(() => school(`7 +\n ${text}`));
  expect(error).toBeInstanceOf(ParseError);
  expect(error.message).toBe(`2:2: ${text} is ambiguous: write ${readings.join(" or ")}`);
});

test.each(AMBIGUOUS.filter(([text]) => !/,|^log/.test(text)))(
  "the ways to write %s can be read, and differ",
  (_, ...readings) => expect(new Set(readings.map((text) => String(school(text)))).size).toBe(readings.length),
);

test.each(
  rows(`
  h(a+b)/2      1:1: h is ambiguous: write h*(…) or 'h'(…)
  erf(x)        1:1: erf is ambiguous
  f⁻¹(x)        1:1: f⁻¹ is ambiguous
  ½ of x        1:3: of is ambiguous
  2 x (3+4)     1:3: x is ambiguous
  |2|x|-1|      1:1: |2|x| is ambiguous
  5!=120        1:2: != is ambiguous
  x => 2        1:3: => is ambiguous
  x²^3          1:3: what follows a small exponent is ambiguous
  a ≠ b ≠ c     1:7: a chain with ≠ is ambiguous
  1.2.3         1:4: a number may have only one decimal point
  x +           1:4: expected a number, a letter or a bracket, but found the end of the text
  (x]           1:3: expected ")" to close the bracket at 1:1, but found "]"
  x⁽²)          1:4: expected ")" to close the bracket at 1:2
  |x            1:3: expected "|" to close the bracket at 1:1
  max x         1:5: expected "(" after max
  sin           1:4: expected a number, a letter or a bracket
  sin^n x       1:5: a power on sin must be a positive whole number
  x = 1, x = 2  1:6: expected an operator or the end of the text, but found ","; join statements
  x = ±2        1:5: unexpected character "±" (U+00B1); write both cases
  50%           1:3: unexpected character "%" (U+0025); write /100
  a ∷ b         1:3: expected an operator
`),
)("%s gets the message %s", (text, message) => expect(thrownBy(() => school(text)).message).toContain(message));

test("two lines are no product", () => {
  expect(thrownBy(() => school("2x\ny")).message).toBe('2:1: expected an operator between the lines, but found "y"');
});

test("arithmetic with all its signs means the same in both notations", () => {
  const { arithmetic } = fc.letrec((tie) => ({
    arithmetic: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom("x", "y", "2", "30", "-4", "2/3").map((text) => parse(text)),
      fc
        .tuple(fc.constantFrom(..."+-*/^"), tie("arithmetic"), tie("arithmetic"))
        .map(([op, ...args]) => apply(op, args)),
      tie("arithmetic").map((operand) => apply("-", [operand])),
    ),
  }));
  fc.assert(
    fc.property(arithmetic, (term) => equals(school(String(term)), term)),
    seeded(2000),
  );
});

test.each([
  ["(", ")", 1],
  ["-", "", 50_001],
  ["√", "", 50_001],
  ["sin ", "", 50_001],
  ["|", "|", 50_001],
  ["x^", "", 100_001],
  ["x ", "", 100_001],
])("%s nests deeper than the call stack", (before, after, size) => {
  expect(school(`${before.repeat(50_000)}x${after.repeat(50_000)}`).size).toBe(size);
});

test("a text that would fill the heap is refused before it is read", () => {
  expect(() => school("√".repeat(2 ** 25))).toThrow(LimitError);
});

test("the default notation stays, and bad options are named", () => {
  expect(["xy", "f(x)"].map(parse).map(String)).toEqual(["xy", "f(x)"]);
  expect(String(parse("x(1e3)", { notation: "tw" }))).toBe("x(1000)");
  expect(() => parse("2x", {})).toThrow(ParseError);
  expect(() => parse("x", { notation: "latex" })).toThrow('the option notation must be one of "tw", "school"');
  expect(() => parse("x", "school")).toThrow(TermwrightError);
});
