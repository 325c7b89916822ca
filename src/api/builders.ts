// The public ways to make a term from JavaScript values.
import { parseTerm } from "../syntax/term-reader.js";
import { describeValue, TermwrightError } from "../base/errors.js";
import { fromValue } from "../term/from-value.js";
import * as terms from "../term/term.js";
import { MAX_WORD_WIDTH, type Term } from "../term/term.js";
import { toTerm, type TermLike } from "./terms.js";

function checkedName(name: string): string {
  if (typeof name === "string") return name;
  throw new TermwrightError(`a name must be a string, not ${describeValue(name)}`);
}

/**
 * A template for a term. Each value goes in as a term, never as text: a string, a finite number, a bigint, a boolean or
 * an array as its like, and anything else as an opaque value.
 *
 * @example
 * String(term`f(${0.5}, ${[1, 2]})`); // "f(1/2, [1, 2])"
 * @throws ParseError if the text around the values does not read.
 */
export function term(parts: TemplateStringsArray, ...values: unknown[]): Term {
  if (!Array.isArray(parts?.raw))
    throw new TermwrightError("term is a template tag: write term`f(${x})`, or use parse for text");
  const holes = new Map<number, Term>();
  let text = parts.raw[0];
  values.forEach((value, i) => {
    holes.set(text.length, fromValue(value));
    text += `$${parts.raw[i + 1]}`;
  });
  return parseTerm(text, holes);
}

/**
 * A symbol applied to arguments. The name may be any text.
 *
 * @example
 * String(apply("+", ["a", "f(b)"])); // "a + f(b)"
 */
export function apply(name: string, args: readonly TermLike[] = []): Term {
  if (!Array.isArray(args)) throw new TermwrightError(`the arguments must be an array, not ${describeValue(args)}`);
  if (args.length > terms.MAX_ARITY) throw new TermwrightError(terms.TOO_MANY_ARGUMENTS);
  return terms.apply(
    checkedName(name),
    Array.from(args, (arg: TermLike) => toTerm(arg)),
  );
}

/** A pattern variable. The name is without its `?`. */
export function variable(name: string): Term {
  return new terms.Variable(checkedName(name));
}

/**
 * A machine word of `width` bits.
 *
 * @example
 * String(word(255, 8)); // "255u8"
 * @throws TermwrightError unless the value is unsigned, and fits.
 */
export function word(value: bigint | number, width: number): Term {
  if (!Number.isInteger(width) || width < 1 || width > MAX_WORD_WIDTH) {
    throw new TermwrightError(`a word's width must be from 1 to ${MAX_WORD_WIDTH}, not ${describeValue(width)}`);
  }
  if ((typeof value !== "bigint" && !Number.isInteger(value)) || BigInt(value) >> BigInt(width) !== 0n) {
    throw new TermwrightError(`${describeValue(value)} is not an unsigned integer of ${width} bits`);
  }
  return new terms.WordTerm(BigInt(value), width);
}

/** Carries any value of the host's through rewriting, untouched. */
export function opaque(value: unknown): Term {
  return new terms.OpaqueTerm(value);
}
