// What `use bits` means: SMT-LIB's operations on words. The checker trusts this file.
import { bitLength, rational } from "../base/rational.js";
import {
  apply,
  FALSE,
  isApplication,
  MAX_WORD_WIDTH,
  NumberTerm,
  symbolKey,
  termKey,
  TRUE,
  WordTerm,
  type Term,
} from "../term/term.js";

export function bitsSort(width: number): Term {
  return apply("Bits", [new NumberTerm(rational(BigInt(width)))]);
}

/** A whole number that is not negative, and small enough for a width. */
export function smallInteger(term: Term | undefined): number | undefined {
  const fits =
    term?.kind === "number" && term.denominator === 1n && term.numerator >= 0n && term.numerator <= MAX_WORD_WIDTH;
  return fits ? Number(term.numerator) : undefined;
}

/** The n of the sort Bits(n). */
export function widthOf(sort: Term): number | undefined {
  return isApplication(sort, "Bits", 1) ? smallInteger(sort.args[0]) || undefined : undefined;
}

/** A number in a word's place is the word of that width with its value, or with its two's complement. It must fit. */
export function asWord(term: Term, width: number): WordTerm | undefined {
  if (term.kind === "word") return term.width === width ? term : undefined;
  if (term.kind !== "number" || term.denominator !== 1n) return undefined;
  const excess = term.numerator >> BigInt(width);
  return excess === 0n || excess === -1n ? new WordTerm(BigInt.asUintN(width, term.numerator), width) : undefined;
}

const signed = (value: bigint, width: number): bigint => BigInt.asIntN(width, value);
const shift = (amount: bigint, width: number): bigint => (amount < width ? amount : BigInt(width));

type Operation<T> = (a: bigint, b: bigint, width: number) => T;

/** Operands and result have one width. Results are cut to it. */
export const WORD_OPERATIONS: ReadonlyMap<string, Operation<bigint>> = new Map<string, Operation<bigint>>([
  ["+/2", (a, b) => a + b],
  ["-/2", (a, b) => a - b],
  ["*/2", (a, b) => a * b],
  ["//2", (a, b) => (b === 0n ? -1n : a / b)],
  ["%/2", (a, b) => (b === 0n ? a : a % b)],
  ["sdiv/2", (a, b, width) => (b === 0n ? (signed(a, width) < 0n ? 1n : -1n) : signed(a, width) / signed(b, width))],
  ["srem/2", (a, b, width) => (b === 0n ? a : signed(a, width) % signed(b, width))],
  ["&/2", (a, b) => a & b],
  ["|/2", (a, b) => a | b],
  ["xor/2", (a, b) => a ^ b],
  ["<</2", (a, b, width) => a << shift(b, width)],
  [">>/2", (a, b, width) => a >> shift(b, width)],
  ["ashr/2", (a, b, width) => signed(a, width) >> shift(b, width)],
  ["-/1", (a) => -a],
  ["~/1", (a) => ~a],
  ["ctz/1", (a, _, width) => BigInt(a === 0n ? width : bitLength(a & -a) - 1)],
  ["clz/1", (a, _, width) => BigInt(width - bitLength(a))],
  ["popcount/1", (a) => BigInt(a.toString(2).replaceAll("0", "").length)],
]);

/** The operands have one width. */
export const WORD_COMPARISONS: ReadonlyMap<string, Operation<boolean>> = new Map<string, Operation<boolean>>([
  ["</2", (a, b) => a < b],
  ["<=/2", (a, b) => a <= b],
  [">/2", (a, b) => a > b],
  [">=/2", (a, b) => a >= b],
  ["slt/2", (a, b, width) => signed(a, width) < signed(b, width)],
  ["sle/2", (a, b, width) => signed(a, width) <= signed(b, width)],
  ["sgt/2", (a, b, width) => signed(a, width) > signed(b, width)],
  ["sge/2", (a, b, width) => signed(a, width) >= signed(b, width)],
]);

/** `zext(x, width)`, `sext(x, width)`, `slice(x, high, low)` and `concat(high, low)`. */
export const RESIZINGS: ReadonlySet<string> = new Set(["zext/2", "sext/2", "slice/3", "concat/2"]);
export const LOOKUP = symbolKey("lookup", 2);

export const WORD_KEYS: ReadonlySet<string> = new Set([
  ...WORD_OPERATIONS.keys(),
  ...WORD_COMPARISONS.keys(),
  ...RESIZINGS,
  LOOKUP,
]);

/** The width that one of RESIZINGS gives, from those of its arguments that are words; undefined if it makes no sense. */
export function resizedWidth(term: Term, [first, second]: readonly (number | undefined)[]): number | undefined {
  const [high, low] = [smallInteger(term.args[1]), smallInteger(term.args[2])];
  if (first === undefined) return undefined;
  if (isApplication(term, "concat", 2)) return second && first + second <= MAX_WORD_WIDTH ? first + second : undefined;
  if (high === undefined) return undefined;
  if (term.args.length === 2) return high >= first ? high : undefined;
  return low !== undefined && low <= high && high < first ? high - low + 1 : undefined;
}

/** The items of a list that is written out to its end. */
export function tableItems(list: Term): Term[] | undefined {
  const items = [];
  for (; isApplication(list, "::", 2); list = list.args[1]) items.push(list.args[0]);
  return isApplication(list, "[]", 0) ? items : undefined;
}

/** The value of a word operation at the term's root. One operand may be a number. A look-up past the end has none. */
export function reduceWords(term: Term): Term | undefined {
  const key = termKey(term);
  const [first, second] = term.args;
  if (key === LOOKUP) {
    const index =
      second.kind === "word"
        ? second.value
        : second.kind === "number" && second.denominator === 1n
          ? second.numerator
          : undefined;
    return index === undefined ? undefined : tableItems(first)?.[Number(index)];
  }
  const word = term.args.find((arg) => arg.kind === "word");
  if (word === undefined) return undefined;
  if (RESIZINGS.has(key)) {
    const width = resizedWidth(
      term,
      term.args.map((arg) => (arg.kind === "word" ? arg.width : undefined)),
    );
    if (width === undefined) return undefined;
    const value =
      second.kind === "word"
        ? (word.value << BigInt(second.width)) | second.value
        : key === "sext/2"
          ? signed(word.value, word.width)
          : word.value >> BigInt(smallInteger(term.args[2]) ?? 0);
    return new WordTerm(BigInt.asUintN(width, value), width);
  }
  const [a, b] = [first, second ?? first].map((arg) => asWord(arg, word.width));
  if (a === undefined || b === undefined) return undefined;
  const value = (WORD_OPERATIONS.get(key) ?? WORD_COMPARISONS.get(key))?.(a.value, b.value, word.width);
  if (typeof value === "bigint") return new WordTerm(BigInt.asUintN(word.width, value), word.width);
  return value === undefined ? undefined : value ? TRUE : FALSE;
}
