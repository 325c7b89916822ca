// Writes a term as records for the core to load: arguments first, and the root last. A record is a header, the arity if
// that is wide, and then the offsets of its arguments' records, or a literal's words.
import type { Budget } from "../../base/budget.js";
import { withMemo, type Memo } from "../../term/memo.js";
import type { Term } from "../../term/term.js";
import { SMALL_TERM } from "../../term/walk.js";
import { literalHeader, literalWords, type Literal } from "../codec/literals.js";
import { WORTH_REUSING } from "../codec/reuse.js";
import type { Symbols } from "../codec/symbols.js";
import { Header } from "../layout.js";

/** What a word of a flat term costs in the JavaScript heap, with the walk that writes it. */
const WORD_BYTES = 24;
/** Making typed arrays would be much of a small call's time, so those of up to this many words are kept. */
const KEPT_WORDS = 1 << 14;

export class FlatTerm {
  /** The records, and then the offsets of those that are used more than once. */
  words = new Int32Array(256);
  length = 0;
  sharedCount = 0;
  /** The subterms that have arguments, if the term is so large that a result should reuse them. */
  applications: Term[] | undefined = undefined;
  // For each parent under way: itself, and the index of its next argument.
  private readonly parents: (Term | undefined)[] = [];
  private readonly indices: number[] = [];
  /** The offsets of the records whose parent is still to come. */
  private readonly offsets: number[] = [];

  write(root: Term, symbols: Symbols, budget: Budget): this {
    this.applications = root.size >= WORTH_REUSING ? [] : undefined;
    if (root.size <= SMALL_TERM) this.walk(root, symbols, budget, undefined);
    else withMemo<number, void>((done) => this.walk(root, symbols, budget, done));
    return this;
  }

  /** Not foldTerm, whose callbacks and arrays would take most of a middling call's time. */
  private walk(root: Term, symbols: Symbols, budget: Budget, done: Memo<number> | undefined): void {
    const { parents, indices, offsets, applications } = this;
    let { words } = this;
    let shared: Set<number> | undefined;
    let end = 0;
    let depth = 0;
    let waiting = 0;
    // Each turn finishes `term`, unless it has arguments still to do.
    for (let term = root, index = 0; ;) {
      const { args } = term;
      let offset = index === 0 && args.length > 0 ? done?.get(term) : undefined;
      if (offset !== undefined) {
        (shared ??= new Set()).add(offset);
      } else if (index < args.length) {
        parents[depth] = term;
        indices[depth++] = index + 1;
        term = args[index];
        index = 0;
        continue;
      } else {
        const literal = term.kind === "application" ? 0 : literalHeader(term);
        const contents = literal ? literalWords(literal, term as Literal) : offsets;
        const count = literal ? contents.length : args.length;
        const header =
          literal || (term.kind === "application" ? symbols.symbol(term.name, count) : symbols.headerOf(term));
        if (end + count + 2 > words.length) words = this.grow(end + count + 2, symbols, budget);
        words[(offset = end++)] = header;
        if ((header & Header.ArityMask) === Header.Wide) words[end++] = count;
        waiting -= args.length;
        for (let i = 0, first = literal ? 0 : waiting; i < count; i++) words[end++] = contents[first + i];
        if (args.length > 0) {
          done?.set(term, offset);
          applications?.push(term);
        }
      }
      if (depth === 0) break;
      offsets[waiting++] = offset;
      term = parents[--depth]!;
      parents[depth] = undefined;
      index = indices[depth];
    }
    this.sharedCount = shared?.size ?? 0;
    this.length = end + this.sharedCount;
    if (this.length > words.length) words = this.grow(this.length, symbols, budget);
    if (shared) words.set([...shared], end);
  }

  private grow(length: number, symbols: Symbols, budget: Budget): Int32Array<ArrayBuffer> {
    budget.requireHeap(symbols.bytes + WORD_BYTES * length);
    const larger = new Int32Array(length + (length >> 1));
    larger.set(this.words);
    return (this.words = larger);
  }
}

let spare: FlatTerm | undefined;

/** Lends the flat form of a term to `load`, which must not keep it. Gives the term's `applications`. */
export function flatten(
  root: Term,
  symbols: Symbols,
  budget: Budget,
  load: (flat: FlatTerm) => void,
): Term[] | undefined {
  // Loading may report progress, and that may start another call.
  const flat = spare ?? new FlatTerm();
  spare = undefined;
  load(flat.write(root, symbols, budget));
  const { applications } = flat;
  flat.applications = undefined;
  if (flat.words.length <= KEPT_WORDS) spare = flat;
  return applications;
}
