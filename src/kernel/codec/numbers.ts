// Numbers as the words of a node: see NumberNode.
import type { Rational } from "../../base/rational.js";
import { NumberTerm } from "../../term/term.js";
import { NumberNode } from "../layout.js";

export function numberHeader({ numerator, denominator }: Rational): NumberNode {
  return denominator === 1n && numerator >= -0x80000000 && numerator <= 0x7fffffff
    ? NumberNode.Small
    : NumberNode.Large;
}

/** Appends an integer in the core's form: its count of limbs, negated if it is negative, and then the limbs. */
export function pushInteger(words: { push(word: number): unknown }, value: bigint): void {
  const hex = value === 0n ? "" : (value < 0n ? -value : value).toString(16);
  const count = Math.ceil(hex.length / 8);
  words.push(value < 0n ? -count : count);
  for (let end = hex.length; end > 0; end -= 8) words.push(parseInt(hex.slice(Math.max(0, end - 8), end), 16) | 0);
}

export function readInteger(words: ArrayLike<number>, at: number): bigint {
  let hex = "0x0";
  for (let i = Math.abs(words[at]); i > 0; i--) hex += (words[at + i] >>> 0).toString(16).padStart(8, "0");
  return words[at] < 0 ? -BigInt(hex) : BigInt(hex);
}

export function numberWords(value: Rational): number[] {
  if (numberHeader(value) === NumberNode.Small) return [Number(value.numerator)];
  const words: number[] = [];
  pushInteger(words, value.numerator);
  if (value.denominator !== 1n) pushInteger(words, value.denominator);
  return words;
}

export function readNumber(header: number, words: ArrayLike<number>, start: number, count: number): NumberTerm {
  if (header === NumberNode.Small) return new NumberTerm({ numerator: BigInt(words[start]), denominator: 1n });
  const denominator = start + 1 + Math.abs(words[start]);
  return new NumberTerm({
    numerator: readInteger(words, start),
    denominator: denominator < start + count ? readInteger(words, denominator) : 1n,
  });
}
