import type { Format } from "../formats/index.js";
import { SPELLINGS, type Spelling } from "../formats/spelling.js";
import { printChunks } from "../term/print.js";
import { isReserved } from "../term/template.js";
import type { Application, Term, Variable } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";
import { BorrowedTerm } from "./borrowed-term.js";
import type { Output } from "./output.js";

export interface TermWriter {
  write(term: Term): void;
}

/** Applied to all text that comes from a term: for JSON, it escapes. */
export type Escape = (text: string) => string;

const CLOSE = 41;
/** How many written subterms are remembered. A power of two. */
const REMEMBERED = 1 << 14;
/** So far down a chain of last arguments, the parents would seldom be found whole in the output's buffer. */
const LONGEST_CHAIN = 1 << 14;

/** What a term is known by. A handle means nothing once its term is written. */
type Identity = Term | number;
const identityOf = (term: Term): Identity => (term instanceof BorrowedTerm ? term.handle : term);
const slotOf = (identity: Identity): number =>
  (typeof identity === "number" ? identity >> 2 : identity.hash) & (REMEMBERED - 1);

/**
 * Writes terms as bytes, without recursion. A result that is huge as a tree is mostly shared subterms, so a table,
 * indexed by hash, says where each was last written, and the next occurrence is copied from there.
 */
class SpelledWriter implements TermWriter {
  private readonly variables = new Map<string, Uint8Array>();
  private readonly constants = new Map<string, Uint8Array>();
  private readonly openings = new Map<string, Uint8Array>();
  private readonly written = new Array<Identity | undefined>(REMEMBERED);
  private readonly writtenAt = new Float64Array(REMEMBERED);
  private readonly writtenLength = new Float64Array(REMEMBERED);

  constructor(
    private readonly output: Output,
    private readonly spelling: Spelling,
    private readonly escape: Escape,
  ) {}

  write(root: Term): void {
    const { output } = this;
    const separator = this.spelling.separator.charCodeAt(0);
    const rootStart = output.position;
    // For each open application: what it is known by, its arguments and the next of them, where its text starts, the
    // brackets owed after it, and how many last arguments in a row led to it.
    const parents: Identity[] = [];
    const argumentLists: (readonly Term[])[] = [];
    const nextArguments: number[] = [];
    const starts: number[] = [];
    const owed: number[] = [];
    const chains: number[] = [];
    let depth = 0;
    for (let term = root, brackets = 0, chain = 0; ;) {
      const identity = identityOf(term);
      if (identity === term && term.args.length === 0) {
        output.bytes(
          term.ground ? this.encoded(term, this.constants, "constant") : this.encoded(term, this.variables, "variable"),
        );
      } else if (!this.repeat(identity, rootStart)) {
        parents[depth] = identity;
        argumentLists[depth] = term.args;
        nextArguments[depth] = 0;
        starts[depth] = output.position;
        chains[depth] = chain;
        owed[depth++] = brackets;
        brackets = 0;
        output.bytes(this.encoded(term, this.openings, "opening"));
      }
      for (;;) {
        for (; brackets > 0; brackets--) output.byte(CLOSE);
        if (depth === 0) return;
        const args = argumentLists[depth - 1];
        const index = nextArguments[depth - 1]++;
        if (index < args.length) {
          if (index > 0) output.byte(separator);
          term = args[index];
          chain = index === args.length - 1 ? chains[depth - 1] + 1 : 0;
          // All that is left of the parent is its bracket, so a long list needs no stack.
          if (chain > LONGEST_CHAIN) brackets = owed[--depth] + 1;
          break;
        }
        output.byte(CLOSE);
        brackets = owed[--depth];
        this.remember(parents[depth], starts[depth]);
      }
    }
  }

  private repeat(identity: Identity, rootStart: number): boolean {
    const slot = slotOf(identity);
    if (this.written[slot] !== identity || identity === 0 || this.writtenAt[slot] < rootStart) return false;
    const { position } = this.output;
    if (!this.output.repeat(this.writtenAt[slot], this.writtenLength[slot])) return false;
    this.writtenAt[slot] = position;
    return true;
  }

  private remember(identity: Identity, start: number): void {
    const slot = slotOf(identity);
    this.written[slot] = identity;
    this.writtenAt[slot] = start;
    this.writtenLength[slot] = this.output.position - start;
  }

  private encoded(term: Term, known: Map<string, Uint8Array>, part: "constant" | "variable" | "opening"): Uint8Array {
    // These formats have no literals, and with the built-ins off no rule can make one.
    const { name } = term as Application | Variable;
    let bytes = known.get(name);
    if (bytes === undefined) known.set(name, (bytes = Buffer.from(this.escape(this.spelling[part](name)))));
    return bytes;
  }
}

/** Whether a term holds a quantifier, a witness or a model's list of elements, for which TPTP's terms have no spelling. */
function isBeyondTptp(root: Term): boolean {
  let found = false;
  if (!(root instanceof BorrowedTerm))
    visitSubterms(
      root,
      (part) => !(found ||= part.kind === "application" && (isReserved(part.name) || part.name === "[]")),
    );
  return found;
}

/** Writes terms as the format spells them. */
export function termWriter(output: Output, format: Format, escape: Escape = (text) => text): TermWriter {
  const spelled = format === "tw" ? undefined : new SpelledWriter(output, SPELLINGS[format], escape);
  return {
    write(term) {
      if (spelled && !(format === "tptp" && isBeyondTptp(term))) return spelled.write(term);
      for (const chunk of printChunks(term)) output.text(escape(chunk));
    },
  };
}
