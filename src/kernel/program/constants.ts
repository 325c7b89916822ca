import { rational } from "../../base/rational.js";
import { commutationOf, type Commutations } from "../../term/ac.js";
import { FALSE, NumberTerm, OpaqueTerm, termKey, TRUE, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { literalWords, smallHandle, type Literal } from "../codec/literals.js";
import { Address, Header, Own, Stub } from "../layout.js";
import type { Symbols } from "../codec/symbols.js";

/** The comb with no operands. */
export const NOTHING: Term = new OpaqueTerm(Symbol("nothing"));

export const exemplarOf = (term: Term): Term =>
  withArgs(
    term,
    term.args.map(() => NOTHING),
  );
export const numberConstant = (value: number): Term => new NumberTerm(rational(BigInt(value)));

/** The ground terms of a program, laid out as nodes. They never move, so code holds their handles. */
export class Constants {
  readonly words: number[] = [];
  /** The handles of those that are Small, and have no node. */
  readonly small = new Set<number>();
  /** The most operands in any comb here. They are laid out as short ones, so the core must take so many for short. */
  mostOperands = 0;
  private readonly operandCounts = new Map<number, number>();
  private readonly byContents = new Map<string, number>();
  private readonly byTerm = new Map<Term, number>();

  constructor(
    private readonly symbols: Symbols,
    private readonly commutations: Commutations,
    private readonly hasSmallNumbers: boolean,
  ) {
    // See Fixed.
    for (const first of [NOTHING, TRUE, FALSE]) this.handleOf(first);
  }

  handleOf(ground: Term): number {
    return foldTerm<number>(
      ground,
      (term, args) => {
        const small = this.hasSmallNumbers && smallHandle(term);
        if (small) this.small.add(small);
        const header = this.symbols.nodeHeader(term);
        const handle = small || this.node(header, header < Own.Branch ? literalWords(header, term as Literal) : args);
        if (commutationOf(term, this.commutations) === "ac") {
          const count = 1 + (termKey(term.args[0]) === termKey(term) ? this.operandCounts.get(args[0])! : 1);
          this.operandCounts.set(handle, count);
          this.mostOperands = Math.max(this.mostOperands, count);
        }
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
