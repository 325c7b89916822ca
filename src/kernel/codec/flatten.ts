import type { Budget } from "../../base/budget.js";
import type { Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { Header, Own } from "../layout.js";
import { literalHeader, literalWords, type Literal } from "./literals.js";
import type { Symbols } from "./symbols.js";

/** A term as a flat array with its sharing kept. */
export interface FlatTerm {
  /** Records, arguments first and the root last: a header, the arity if it is wide, and the offsets of the arguments, or a literal's words. */
  readonly words: number[];
  /** The offsets of the records that are used more than once. */
  readonly shared: number[];
  /** The subterms that have arguments. */
  readonly applications: Term[];
}

/** What a decoded node costs in the JavaScript heap, roughly. */
export const TERM_BYTES = 136;

/** What a word of a flat term costs, with the walk that writes it. */
const WORD_BYTES = 24;

/** The header of a term's node in the normaliser. */
export function nodeHeader(term: Term, symbols: Symbols): number {
  return literalHeader(term) || symbols.headerOf(term);
}

export function flatten(root: Term, symbols: Symbols, budget: Budget): FlatTerm {
  const words: number[] = [];
  const applications: Term[] = [];
  const shared = new Set<number>();
  // Records that no parent has used yet. Parents use them last in, first out, so any other use is a second one.
  const unused: number[] = [];
  let nodes = 0;
  foldTerm<number>(root, (term, args) => {
    const offset = words.length;
    if (++nodes % 4096 === 0) budget.requireHeap(symbols.bytes + WORD_BYTES * offset);
    const header = nodeHeader(term, symbols);
    const contents = header < Own.Branch ? literalWords(header, term as Literal) : args;
    words.push(header);
    if ((header & Header.ArityMask) === Header.Wide) words.push(contents.length);
    for (let i = 0; i < contents.length; i++) words.push(contents[i]);
    for (let i = args.length - 1; i >= 0; i--) {
      if (unused[unused.length - 1] === args[i]) unused.pop();
      else shared.add(args[i]);
    }
    if (args.length > 0) applications.push(term);
    unused.push(offset);
    return offset;
  });
  return { words, shared: [...shared], applications };
}
