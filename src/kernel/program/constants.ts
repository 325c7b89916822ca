import { FALSE, OpaqueTerm, TRUE, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { nodeHeader } from "../codec/flatten.js";
import { numberWords } from "../codec/numbers.js";
import { Address, Header, Stub } from "../layout.js";
import type { Symbols } from "../codec/symbols.js";

/** The comb with no operands. */
export const NOTHING: Term = new OpaqueTerm(Symbol("nothing"));

/** The ground terms of a program, laid out as nodes. They never move, so code holds their handles. */
export class Constants {
  readonly words: number[] = [];
  private readonly byContents = new Map<string, number>();
  private readonly byTerm = new Map<Term, number>();

  constructor(private readonly symbols: Symbols) {
    // See Fixed.
    for (const first of [NOTHING, TRUE, FALSE]) this.handleOf(first);
  }

  handleOf(ground: Term): number {
    return foldTerm<number>(
      ground,
      (term, args) => {
        const handle = this.node(nodeHeader(term, this.symbols), term.kind === "number" ? numberWords(term) : args);
        this.byTerm.set(term, handle);
        return handle;
      },
      (term) => this.byTerm.get(term),
    );
  }

  private node(header: number, args: readonly number[]): number {
    const contents = `${header},${args}`;
    let handle = this.byContents.get(contents);
    if (handle === undefined) {
      handle = Address.Image + 4 * (Stub.End + this.words.length);
      this.byContents.set(contents, handle);
      this.words.push(header, 0);
      if ((header & Header.ArityMask) === Header.Wide) this.words.push(2 * args.length + 1);
      for (const arg of args) this.words.push(arg);
    }
    return handle;
  }
}
