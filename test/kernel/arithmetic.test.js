import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { apply, LimitError, term, theory } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";
import { ENGINES, stressedEngines } from "../support/engines.js";

const EDGES = [0n, 31n, 32n, 53n, 63n, 64n, 96n, 128n];
const signed = (magnitude) => fc.tuple(magnitude, fc.boolean()).map(([value, negative]) => (negative ? -value : value));
const nearEdge = fc.tuple(fc.constantFrom(...EDGES), fc.bigInt(-2n, 2n)).map(([bits, offset]) => 2n ** bits + offset);
// Limbs of all ones, or with only the top bit, are where long division must correct its guess.
const limb = fc.oneof(
  fc.constantFrom(0n, 1n, 0x7fffffffn, 0x80000000n, 0xfffffffen, 0xffffffffn),
  fc.bigInt(0n, 0xffffffffn),
);
const limbs = (maxLength) =>
  fc.array(limb, { maxLength, size: "max" }).map((all) => all.reduce((value, next) => (value << 32n) | next, 0n));
const integer = signed(fc.oneof(nearEdge, nearEdge, fc.bigInt(0n, 20n), limbs(3), limbs(6), limbs(130)));
const fraction = fc.tuple(
  integer,
  fc.oneof(
    fc.constant(1n),
    integer.filter((value) => value !== 0n),
  ),
);

const floor = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
const sign = (a, b, c, d) => (a * d - c * b) * b * d;
/** By the schoolbook formulas, for a/b and c/d. */
const EXPECTED = {
  "+": (a, b, c, d) => [a * d + c * b, b * d],
  "-": (a, b, c, d) => [a * d - c * b, b * d],
  "*": (a, b, c, d) => [a * c, b * d],
  "/": (a, b, c, d) => c !== 0n && [a * d, b * c],
  "%": (a, b, c, d) => c !== 0n && [a * d - c * b * floor(a * d, b * c), b * d],
  "<": (...parts) => String(sign(...parts) < 0n),
  "<=": (...parts) => String(sign(...parts) <= 0n),
  ">": (...parts) => String(sign(...parts) > 0n),
  ">=": (...parts) => String(sign(...parts) >= 0n),
  "=": (...parts) => String(sign(...parts) === 0n),
};

function lowestTerms([numerator, denominator]) {
  let [a, b] = [numerator, denominator];
  while (b !== 0n) [a, b] = [b, a % b];
  if (a < 0n !== denominator < 0n) a = -a;
  return [numerator / a, denominator / a];
}

const NAMES = Object.keys(EXPECTED);
const engines = stressedEngines(
  `use arithmetic\n${NAMES.map((name, i) => `rule op${i}(?a, ?b) -> ?a ${name} ?b`).join("\n")}`,
).filter(({ tuning }) => !tuning.memo);

test("the number code agrees with BigInt, around the edges of words and in long division", () => {
  const property = fc.property(fraction, fraction, ([a, b], [c, d]) => {
    NAMES.forEach((name, i) => {
      const expected = EXPECTED[name](a, b, c, d);
      const input = apply(`op${i}`, [term`${a} / ${b}`, term`${c} / ${d}`]);
      const wanted = Array.isArray(expected) ? lowestTerms(expected) : expected || name;
      for (const { normalize } of engines) {
        const result = normalize(input);
        expect(result.name ?? [result.numerator, result.denominator]).toEqual(wanted);
      }
    });
  });
  fc.assert(property, seeded(600));
});

test("a product divides back, and powers agree", () => {
  const property = fc.property(integer, integer.filter(Boolean), integer, fc.bigInt(0n, 9n), (a, b, rest, n) => {
    for (const { normalize } of engines) {
      expect(normalize(term`(${a} * ${b} + ${rest} - ${rest}) / ${b}`).numerator).toBe(a);
      expect(normalize(term`${a} ^ ${n}`).numerator).toBe(a ** n);
      expect(normalize(term`${b} ^ ${-n} * ${b ** n} = 1`).name).toBe("true");
    }
  });
  fc.assert(property, seeded(300));
});

describe.each(ENGINES)("%s", (_, options) => {
  const source = `use arithmetic, guards
rule fact(0) -> 1
rule fact(?n) -> ?n * fact(?n - 1) when ?n > 0
rule kind(1) -> one
rule kind(4294967296) -> large
rule kind(1/2) -> half
rule kind(f(?x)) -> call`;
  const rules = theory(source, options);

  test.each([
    ["[1/0, 1 % 0, 0^0, 0^-1, 4^(1/2), x + 1 + 2]", "[1 / 0, 1 % 0, 1, 0^-1, 4^(1/2), x + 1 + 2]"],
    ["[-7 % 3, 7 % -3, 7/2 % 1, (2/3)^-2, (-1)^(10^30 + 1), 0^(10^30)]", "[2, -2, 1/2, 9/4, -1, 0]"],
    [
      "[kind(3 - 2), kind(2^32), kind(2^-1), kind(f(1)), kind(2), kind(2^33)]",
      "[one, large, half, call, kind(2), kind(8589934592)]",
    ],
    [
      "[isNumber(1/2), isInteger(1/2), isInteger(2^70), isAtom(x), isAtom(f(x)), isAtom(2^70)]",
      "[true, false, true, true, false, true]",
    ],
    ["[freeOf(f(g(x), 1), x), freeOf(f(g(y), 1), x), freeOf(f(1), 1), freeOf(x, x)]", "[false, true, false, false]"],
    ["fact(3000) / fact(2999)", "3000"],
  ])("%s is %s", (input, expected) => expect(String(rules.normalize(input))).toBe(expected));

  test.each(["9^9^9^9", "(1/3)^(10^7)", "10^600000 * 10^600000"])("%s is too large", (input) => {
    const tooLarge = () => rules.normalize(input, { timeoutMs: Infinity });
    expect(tooLarge).toThrow(LimitError);
    if (!input.includes("*")) expect(tooLarge).toThrow("at most 1000000 digits");
  });
});
