import fc from "fast-check";
import { expect, test } from "vitest";
import { theory } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";

const bits = theory(`use bits
fun f(Bits(32)): Bits(32)
data Nat = z | s(Nat)
fun repeated(Nat, Bits(32)): Bits(32)
rule repeated(z, ?x) -> 0
rule repeated(s(?n), ?x) -> ?x + repeated(?n, ?x)`);
const LIMITS = { timeoutMs: Infinity, maxSteps: 20_000 };

function verdictOn(goal, by = "decide") {
  const verdict = bits.prove(goal, { ...LIMITS, by });
  expect(verdict.reason ?? "").not.toContain("checker refused");
  if (verdict.status === "proved") expect(bits.check(goal, verdict.proof)).toEqual({ ok: true });
  return verdict;
}

const over = (width, formula) => `forall a b c d: Bits(${width}). ${formula}`;

test.each([
  "-a * b = -(a * b)",
  "a * (b + c) = c * a + b * a",
  "(a + b) * (a + b) * (a + b) = a * a * a + 3 * a * b * (a + b) + b * b * b",
  "~a * b = -(a * b) - b",
  "(a << 3) * b = a * (b * 8)",
  "(a << 16) * (b << 16) = 0",
  "(a & c * (b + d)) * d = d * (a & d * c + b * c)",
  "f(a * (b * c)) / d = f(c * a * b) / d",
  "zext(a * (b + 1), 64) = zext(a * b + a, 64)",
  "a * (b + c) < d => a * b + a * c <= d",
  "if(c < d, a * (b - 1), a * b - a) = (b - 1) * a",
  "a * (b + 1) != a * b + a + 1",
  "(a * (b + 1) = a * b + c) = (a = c)",
  "a = b + 1 => a * c = b * c + c",
  "a * b = 1 => a * (b * c) = c",
  "c = a * b and d = a + b => d * d - 2 * c = a * a + b * b",
  "3 * a = b and a * c < 9 => (b - 2 * a) * c < 10",
])("the ring laws settle %s", (formula) => expect(verdictOn(over(32, formula)).status).toBe("proved"));

test.each([
  "a * b / b = a",
  "(a + b) * (a + b) = a * a + b * b",
  "2 * a = 2 * b => a * c = b * c",
  "a * c = b * c and c != 0 => a = b",
  "a * (b + 1) = a * b + a + 1",
])("%s is refuted", (formula) => expect(verdictOn(over(16, formula)).status).toBe("refuted"));

test("a case of an induction gets the ring laws", () => {
  const goal = "forall n: Nat, a b: Bits(32). repeated(n, a * b) = a * repeated(n, b)";
  expect(verdictOn(goal, "induction").status).toBe("proved");
});

test("an equation that no word solves is refuted", () => {
  expect(verdictOn("exists a b: Bits(64). (a + b) * (a - b) = a * a - b * b + 1").status).toBe("refuted");
});

test("a word that would swell is left to the circuit", () => {
  const product = Array.from({ length: 40 }, (_, i) => `(f(${i}) + f(${i + 100}))`).join(" * ");
  expect(verdictOn(over(32, `(${product}) & 0 = a * (b + c) - a * b - a * c`)).status).toBe("proved");
});

test("the ring laws are one step", () => {
  const { chains } = bits.prove(over(16, "a = b + 1 => a * c = b * c + c"), { by: "decide", chains: true });
  expect(chains.flat().map(({ rule }) => rule)).toEqual(["ring", "decide"]);
});

const WIDTH = 3;
const SIZE = 2 ** WIDTH;
const wrap = (value) => value & (SIZE - 1);
const OPERATIONS = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "&": (x, y) => x & y,
  "/": (x, y) => (y === 0 ? -1 : Math.floor(x / y)),
  "<<": (x, y) => x << y,
};

/** Words as text, each with its value at given values of the names. */
const binary = (left, name, right) => ({
  text: `(${left.text} ${name} ${right.text})`,
  at: (point) => wrap(OPERATIONS[name](left.at(point), right.at(point))),
});
const number = fc.integer({ min: -4, max: 7 }).map((value) => ({ text: `(${value})`, at: () => wrap(value) }));
const operator = fc.constantFrom("+", "+", "-", "-", "*", "*", "*", "&", "/", "<<");
const { word } = fc.letrec((tie) => ({
  word: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("a", "b", "c").map((name) => ({ text: name, at: (point) => point[name] })),
    fc.tuple(tie("word"), operator, fc.oneof(tie("word"), tie("word"), number)).map((parts) => binary(...parts)),
    tie("word").map(({ text, at }) => ({ text: `(~${text})`, at: (point) => wrap(~at(point)) })),
    tie("word").map(({ text, at }) => ({ text: `(-${text})`, at: (point) => wrap(-at(point)) })),
  ),
}));
const POINTS = Array.from({ length: SIZE ** 3 }, (_, i) => ({ a: wrap(i), b: wrap(i >> WIDTH), c: i >> (2 * WIDTH) }));
const RELATIONS = { "=": (x, y) => x === y, "!=": (x, y) => x !== y, "<=": (x, y) => x <= y };

test("verdicts agree with evaluation at every point", () => {
  const seen = new Set();
  const relation = fc.constantFrom(...Object.keys(RELATIONS));
  const property = fc.property(word, word, word, word, relation, fc.boolean(), (p, q, r, s, is, isAssumed) => {
    // The two sides differ by a multiple of r - s, so the hypothesis matters.
    const [left, right] = [binary(p, "*", binary(q, "+", r)), binary(binary(s, "*", p), "+", binary(p, "*", q))];
    const formula = `${isAssumed ? `${r.text} = ${s.text} => ` : ""}${left.text} ${is} ${right.text}`;
    const holds = POINTS.every(
      (point) => (isAssumed && r.at(point) !== s.at(point)) || RELATIONS[is](left.at(point), right.at(point)),
    );
    seen.add(holds);
    expect(verdictOn(over(WIDTH, formula)).status).toBe(holds ? "proved" : "refuted");
  });
  fc.assert(property, seeded(300));
  expect(seen.size).toBe(2);
});
