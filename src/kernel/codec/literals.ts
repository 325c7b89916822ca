// Numbers and words as the contents of a node: see Own and Small.
import { NumberTerm, WordTerm, type Term } from "../../term/term.js";
import { Header, Own, Small } from "../layout.js";

export type Literal = NumberTerm | WordTerm;

const LONG_START = -0x8000000000000000n;
const LONG_END = 0x8000000000000000n;

/** The header of a term whose node holds its value, or else 0. */
export function literalHeader(term: Term): number {
  if (term.kind === "word") return term.width <= Own.MaxWidth ? Own.Word + (term.width << Header.IdShift) : 0;
  if (term.kind !== "number") return 0;
  return term.denominator === 1n && term.numerator < LONG_END && term.numerator >= LONG_START ? Own.Long : Own.Large;
}

/** The handle of a term that is a Small number where a program has those, or else 0. */
export function smallHandle(term: Term): number {
  const value = term.kind === "number" && term.denominator === 1n ? Number(term.numerator) : Infinity;
  return value >= -Small.Bias && value < Small.Bias ? value - Small.Bias : 0;
}

export const smallNumber = (handle: number): NumberTerm =>
  new NumberTerm({ numerator: BigInt(handle + Small.Bias), denominator: 1n });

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

export function literalWords(header: number, term: Literal): number[] {
  if (term.kind === "word" || header === Own.Long) {
    const bits = term.kind === "word" ? term.value : term.numerator;
    const near = Number(bits);
    return near === (near | 0)
      ? [near, near >> 31]
      : [bits, bits >> 32n].map((half) => Number(BigInt.asIntN(32, half)));
  }
  const words: number[] = [];
  pushInteger(words, term.numerator);
  if (term.denominator !== 1n) pushInteger(words, term.denominator);
  return words;
}

export function readLiteral(header: number, words: ArrayLike<number>, start: number, count: number): Literal {
  if (header !== Own.Large) {
    const low = words[start];
    const high = words[start + 1];
    const bits = high === low >> 31 ? BigInt(low) : (BigInt(high) << 32n) | BigInt(low >>> 0);
    if (header === Own.Long) return new NumberTerm({ numerator: bits, denominator: 1n });
    return new WordTerm(BigInt.asUintN(64, bits), (header - Own.Word) >> Header.IdShift);
  }
  const denominator = start + 1 + Math.abs(words[start]);
  return new NumberTerm({
    numerator: readInteger(words, start),
    denominator: denominator < start + count ? readInteger(words, denominator) : 1n,
  });
}
