import { bitLength, divide, MAX_DIGITS, negate } from "../term/rational.js";
import { NO_ARGS, NumberTerm, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import type { Budget } from "../term/budget.js";
import { Builtin, Header } from "./layout.js";
import type { Symbols } from "./symbols.js";

/** A term as a flat array with its sharing kept. */
export interface FlatTerm {
  /** Records, arguments first and the root last: a header, the arity if it is wide, and the offsets of the arguments. */
  readonly words: number[];
  /** The offsets of the records that are used more than once. */
  readonly shared: number[];
}

/** What a decoded node costs in the JavaScript heap, roughly. */
export const TERM_BYTES = 136;

export function flatten(root: Term, symbols: Symbols): FlatTerm {
  const words: number[] = [];
  const shared = new Set<number>();
  // Records that no parent has used yet. Parents use them last in, first out, so any other use is a second one.
  const unused: number[] = [];
  foldTerm<number>(root, (term, args) => {
    const offset = words.length;
    words.push(symbols.headerOf(term));
    if (args.length >= Header.Wide) words.push(args.length);
    for (let i = 0; i < args.length; i++) words.push(args[i]);
    for (let i = args.length - 1; i >= 0; i--) {
      if (unused[unused.length - 1] === args[i]) unused.pop();
      else shared.add(args[i]);
    }
    unused.push(offset);
    return offset;
  });
  return { words, shared: [...shared] };
}

const MAX_BITS = MAX_DIGITS * Math.log2(10);

/** The header of the number that a Builtin makes of numbers with these headers, if it makes one. */
export function foldNumbers(
  builtin: Builtin,
  headers: readonly number[],
  symbols: Symbols,
  budget: Budget,
): number | undefined {
  const [a, b] = headers.map((header) => symbols.build(header, NO_ARGS) as NumberTerm);
  if (builtin === Builtin.Divide && b.numerator === 0n) return undefined;
  const poll = (): void => budget.checkTime();
  poll();
  const value = builtin === Builtin.Negate ? negate(a) : divide(a, b, poll);
  const header = symbols.headerOf(new NumberTerm(value));
  const tooLong = Math.max(bitLength(value.numerator), bitLength(value.denominator)) > MAX_BITS;
  if (tooLong || symbols.literalBytes > budget.maxMemoryBytes) throw budget.error("maxMemoryBytes");
  return header;
}
