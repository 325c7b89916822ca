import { apply, NO_ARGS, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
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

/** The header of the number that a Builtin makes of numbers with these headers, if it makes one. */
export function foldNumbers(builtin: Builtin, headers: readonly number[], symbols: Symbols): number | undefined {
  const args = headers.map((header) => symbols.build(header, NO_ARGS));
  const folded = apply(builtin === Builtin.Negate ? "-" : "/", args);
  return folded.kind === "number" ? symbols.headerOf(folded) : undefined;
}
