import fc from "fast-check";
import katex from "katex";
import { beforeAll, expect, test, vi } from "vitest";
import { apply, equals, opaque, parse, TermwrightError, toLatex, variable } from "../../src/index.ts";
import { anyTerm, seeded } from "../support/arbitrary.js";

const typeset = (latex) => katex.renderToString(latex, { strict: true, throwOnError: true, output: "mathml" });
const withPlainBrackets = (latex) => latex.replace(/\\(?:left|right)(?=[()[\]|])/g, "");

// KaTeX remarks on each character that its own fonts lack.
beforeAll(() => void vi.spyOn(console, "warn").mockImplementation(() => {}));

test.each([
  ["forall x: T. exists alpha. p(x, alpha)", String.raw`\forall x : T.\; \exists \alpha.\; p(x, \alpha)`],
  ["(exists x. true) and not forall y. y", String.raw`(\exists x.\; \mathrm{true}) \land \lnot (\forall y.\; y)`],
  ["forall ?x. p(?x, x)", String.raw`\forall x'.\; p(x', x)`],
])("%s has real quantifiers", (text, latex) => {
  expect(withPlainBrackets(toLatex(text))).toBe(latex);
  expect(typeset(toLatex(text))).toMatch(/[∀∃]/);
});

test.each(
  String.raw`
  (-2)^2                     (-2)^{2}
  -2^2                       -2^{2}
  (a^b)^c                    (a^{b})^{c}
  a^(b + c)^d                a^{(b + c)^{d}}
  (1/2)^x + (a / b)^2        (\frac{1}{2})^{x} + (\frac{a}{b})^{2}
  (a + b) / (c * d)          \frac{a + b}{c d}
  a - (b - c) - d            a - (b - c) - d
  a + -2 * x - -1/2          a + (-2) x - (-\frac{1}{2})
  2 * 3 * x * 2^n            2 \cdot 3 x \cdot 2^{n}
  2 * (1/2)                  2 \cdot \frac{1}{2}
  -a * -b                    -a \cdot (-b)
  3 * (x + 1) * (x - 1)      3 (x + 1) (x - 1)
  f * (x + 1) + f(x + 1)     f \cdot (x + 1) + f(x + 1)
  2 * speed * t              2 \cdot \mathrm{speed} \cdot t
  a + b % c                  a + (b \bmod c)
  (a % b) * c = a * b % c    (a \bmod b) c = a b \bmod c
  2 * pi * α + Omega + Rho   2 \pi \alpha + \Omega + \mathrm{Rho}
  x_1 + x2 + v_max + y_pi'   x_{1} + x_{2} + v_{\mathrm{max}} + y_{\pi}'
  2 * sin(x)^2 * cos(x)^-1   2 \sin^{2}(x) (\cos(x))^{-1}
  log(x, 2) + max(a, b)      \log_{2}(x) + \max(a, b)
  is_even(n) + sin           \operatorname{is\_even}(n) + \mathrm{sin}
  2 * abs(x) * sqrt(y)^3     2 |x| \cdot (\sqrt{y})^{3}
  floor(cbrt(x))             \left\lfloor \sqrt[3]{x}\right\rfloor
  factorial(n + 1)           (n + 1)!
  not a = b or c <= d => e   \lnot (a = b) \lor c \le d \Rightarrow e
  ~a & b xor 255u8 << 1      {\sim}a \mathbin{\&} b \oplus \texttt{255u8} \ll 1
  [a, ...?r, ?, []]          [a, \ldots {?}r, {?}, [\,]]
  (a :: b) :: c ++ d         (a \mathbin{::} b) \mathbin{::} c \mathbin{+\!\!+} d
  '1 + 2'("50% & $x_1")      \texttt{{'}1\ +\ 2{'}}(\texttt{"50\%\ \&\ \$x\_1"})
  сумма                      \text{сумма}`
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/ {2,}/)),
)("%s is %s", (text, latex) => {
  expect(withPlainBrackets(toLatex(text))).toBe(latex);
  expect(typeset(toLatex(text))).toContain("<math");
});

const SIGNS =
  String.raw`\cdot * \bmod % \le <= \ne != \land and \lor or \lnot not \Rightarrow => \oplus xor \ll << \mathbin{\&} & \mathbin{::} :: {\sim} ~`.split(
    " ",
  );

/** Reads LaTeX as a person does: by the usual order of operations, with a letter before a bracket as a call. */
function readBack(latex) {
  let text = latex.replaceAll("\\left|", " abs(").replaceAll("\\right|", ")");
  for (let i = 0; i < SIGNS.length; i += 2)
    text = text.replaceAll(SIGNS[i] + (/\w$/.test(SIGNS[i]) ? " " : ""), `@${i + 1}@`);
  // From the innermost braces outwards.
  for (let before; before !== text;) {
    before = text;
    text = text
      .replace(/\\frac\{([^{}]*)\}\{([^{}]*)\}/g, " (($1)/($2))")
      .replace(/\\sqrt\{([^{}]*)\}/g, " sqrt($1)")
      .replace(/\^\{([^{}]*)\}/g, "^($1)");
  }
  text = text.replace(/([a-z]) *\\left\(/g, "$1(").replace(/\\left|\\right/g, "");
  // Spaces do not show, so digits run together.
  text = text.replace(/(\d) +(?=\d)/g, "$1").replace(/([\w)]) +(?=[\w(])/g, "$1 * ");
  return parse(text.replace(/@(\d+)@/g, (_, i) => ` ${SIGNS[i]} `));
}

function formulas(leaves, unary, binary) {
  const applied = (names, ...args) =>
    fc.tuple(fc.constantFrom(...names), ...args).map(([name, ...rest]) => apply(name, rest));
  return fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 5, depthSize: "large" },
      fc.constantFrom(...leaves.map(parse)),
      applied(unary, tie("formula")),
      { weight: 4, arbitrary: applied(binary, tie("formula"), tie("formula")) },
    ),
  })).formula;
}

test("there are never too few brackets: the output reads back as the same term", () => {
  const terms = formulas(
    ["x", "f", "2", "13", "-3", "1/2", "-2/3"],
    ["-", "-", "~", "not", "abs", "sqrt", "f"],
    "+ - * * * / ^ ^ % = <= != and or => xor << & :: f".split(" "),
  );
  fc.assert(
    fc.property(terms, (term) => void expect(String(readBack(toLatex(term)))).toBe(String(term))),
    seeded(5000),
  );
});

test("there are never too many: without any one pair, a sum of products and powers reads otherwise", () => {
  const meaningOf = (latex) => {
    try {
      return readBack(latex);
    } catch {
      return apply("unreadable");
    }
  };
  let pairs = 0;
  const property = fc.property(formulas(["x", "y", "2"], ["abs"], [..."+-*^"]), (term) => {
    const pieces = toLatex(term).split(/(\\left\(|\\right\))/);
    const open = [];
    for (const [i, piece] of pieces.entries()) {
      if (piece === "\\left(") open.push(i);
      if (piece !== "\\right)") continue;
      pairs++;
      expect(equals(meaningOf(pieces.with(i, "").with(open.pop(), "").join("")), term)).toBe(false);
    }
  });
  fc.assert(property, seeded(1000));
  expect(pairs).toBeGreaterThan(500);
});

test("KaTeX takes any term, in its strict mode", () => {
  fc.assert(
    fc.property(anyTerm, (term) => typeset(toLatex(term)).includes("<math")),
    seeded(2000),
  );
  expect(toLatex(opaque({}))).toBe(String.raw`\texttt{\textless{}opaque\textgreater{}}`);
});

/** The characters that KaTeX shows. */
function shown(latex) {
  const entities = { amp: "&", lt: "<", gt: ">", quot: '"', "#x27": "'" };
  return typeset(latex)
    .replace(/<annotation.*<\/annotation>|<[^>]*>/gs, "")
    .replace(/&(\w+|#x27);/g, (_, name) => entities[name])
    .replace(/[‘’\u00a0]/g, (typeset) => ({ "‘": "`", "’": "'" })[typeset] ?? " ");
}

const HOSTILE =
  String.raw`\href{javascript:x}{y} }\input{a}{ $$ %c \\ a^b_c ~# -- <script> \def\a{\a}\a ^^5c 数 😀 ∑`.split(" ");

test.each([...HOSTILE, "a  b"])("the name or string %s stays text", (text) => {
  for (const term of [apply(text), parse(JSON.stringify(text)), variable(text)])
    expect(shown(toLatex(term))).toBe(String(term));
});

test("KaTeX takes every character of the basic plane in a name, and spells out those that do not show", () => {
  for (let first = 0; first < 0x10000; first += 256) {
    const name = String.fromCharCode(...Array.from({ length: 256 }, (_, i) => first + i));
    expect(typeset(toLatex(apply(name, [apply(name)])))).toContain("<math");
  }
  expect(shown(toLatex(apply("a\u202eb\n")))).toBe(String.raw`'a\u{202E}b\n'`);
});

test("deep terms and long lists need no call stack", () => {
  const depth = 100_000;
  expect(toLatex(`${"s(".repeat(depth)}z${")".repeat(depth)}`)).toBe(
    `${"s\\left(".repeat(depth)}z${"\\right)".repeat(depth)}`,
  );
  expect(toLatex(`${"x * ".repeat(depth)}x`)).toBe(`${"x ".repeat(depth)}x`);
  expect(toLatex(`${"a :: ".repeat(depth)}b`)).toBe(`${"a \\mathbin{::} ".repeat(depth)}b`);
});

test("a term that only sharing keeps small is refused", () => {
  const doubled = (leaf, times) => Array.from({ length: times }).reduce((term) => apply("+", [term, term]), leaf);
  expect(() => toLatex(doubled(apply("x"), 80))).toThrow(TermwrightError);
  expect(() => toLatex(doubled(parse("1e100000"), 15))).toThrow("a term of 65535 nodes is too long to write as LaTeX");
});
