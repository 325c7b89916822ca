import { describe, expect, test } from "vitest";
import { term, theory, TheoryError } from "../../src/index.ts";
import { ENGINES } from "../support/engines.js";

const SOURCE = `use bits, lists
fun twice(Bits(8)): Bits(8)
fun pick(Bits(2)): Bits(16)
rule twice(-1) -> 0
rule twice(?x) -> 2 * ?x when ?x != 255
rule pick(?i) -> lookup([7, 0x100, -1], ?i)
rule inc(?x) -> ?x + 1
rule isZero(?x) -> ?x = 0`;

describe.each(ENGINES)("%s", (_, options) => {
  const rules = theory(SOURCE, options);
  test.each([
    ["[255u8 + 1, 0u8 - 1, 16u8 * 17, -1u8, ~1u8, 7u8 / 2, 7u8 % 4]", "[0u8, 255u8, 16u8, 255u8, 254u8, 3u8, 3u8]"],
    ["[5u8 / 0, 5u8 % 0, sdiv(-5u8, 0), sdiv(5u8, 0), srem(-5u8, 0)]", "[255u8, 5u8, 1u8, 255u8, 251u8]"],
    ["[sdiv(-7u8, 2), srem(-7u8, 2), sdiv(128u8, -1)]", "[253u8, 255u8, 128u8]"],
    [
      "[1u8 << 7, 1u8 << 8, 128u8 >> 7, 128u8 >> 200, ashr(128u8, 1), ashr(128u8, 200)]",
      "[128u8, 0u8, 1u8, 0u8, 192u8, 255u8]",
    ],
    ["[12u8 & 10, 12u8 | 10, 12u8 xor 10]", "[8u8, 14u8, 6u8]"],
    ["[ctz(0u8), ctz(40u8), clz(0u8), clz(40u8), popcount(0u8), popcount(255u8)]", "[8u8, 3u8, 8u8, 2u8, 0u8, 8u8]"],
    [
      "[255u8 > 1, sgt(255u8, 1), slt(128u8, 127), sle(1u8, 1), 1u8 = 1, 1 + 1 = 2]",
      "[true, false, true, true, true, true]",
    ],
    [
      "[zext(128u8, 16), sext(128u8, 16), concat(1u8, 2u8), slice(0xABCDu32, 19, 4)]",
      "[128u16, 65408u16, 258u16, 2748u16]",
    ],
    ["[pick(0), pick(2), pick(3)]", "[7u16, 65535u16, lookup([7u16, 256u16, 65535u16], 3u2)]"],
    ["[twice(200), twice(255), twice(-4 / 2), twice(6 / 4), inc(255u8)]", "[144u8, 0u8, 252u8, 2u8, 0u8]"],
    ["isZero(0u8)", "0u8 = 0"],
  ])("%s is %s", (input, expected) => {
    expect(String(rules.normalize(input))).toBe(expected);
  });
});

test("explain agrees, and the checker confirms it", () => {
  const rules = theory(SOURCE);
  const input = rules.parse("twice(3) + slice(pick(1), 8, 1)");
  const { result, proof } = rules.explain(input);
  expect(String(result)).toBe("134u8");
  expect(rules.check(term`${input} = ${result}`, proof)).toEqual({ ok: true });
});

test.each([
  ["1u8 + 1u16", "argument 2 of + has the wrong sort: expected Bits(8), but found Bits(16)"],
  ["0u8 = 0u16", "argument 2 of = has the wrong sort"],
  ["twice(256)", "256 does not fit in 8 bits"],
  ["twice(0.5)", "does not fit in 8 bits"],
  ["true & 1u1", "argument 1 of &"],
  ["slice(1u8, 8, 0)", "makes no word"],
  ["zext(1u8, 4)", "makes no word"],
])("%s is refused", (input, reason) => {
  expect(() => theory(SOURCE).normalize(input)).toThrow(reason);
});

test.each(["use bits\nrule ?x xor ?x -> 0", "use bits\nfun f(Bits(0)): Bool", "use bits\nfun f(Bits(a)): Bool"])(
  "%j is refused",
  (source) => {
    expect(() => theory(source)).toThrow(TheoryError);
  },
);

test("without use bits, word operations are symbols like any other", () => {
  expect(String(theory("").normalize("ctz(1u8 + 1u8)"))).toBe("ctz(1u8 + 1u8)");
  expect(String(theory("use bits").normalize('f(1 + 1, "a" + "b", lookup([1, 2], 1u1) + 1u4)'))).toBe(
    'f(1 + 1, "a" + "b", 3u4)',
  );
});

test("a fact about numbers says nothing of words", () => {
  const rules = theory("use bits, arithmetic\nrule ?x + 1 > ?x -> true\nrule double(?x) -> ?x + ?x");
  const isProved = (goal) => rules.prove(goal, { maxSteps: 50_000 }).status === "proved";
  expect(isProved("grows: forall n: Num. n + 1 > n")).toBe(true);
  const goals = [
    "forall a: Bits(32). a + 1 > a",
    "a = 255u8 => a + 1 > a",
    "double(255u8) + 2 > double(255u8)",
    "f(y) = x + 1u8 => f(y) + 1 > f(y)",
  ];
  expect(goals.map(isProved)).toEqual(goals.map(() => false));
});
