// Reads words of one width as polynomials, whose coefficients count modulo 2^width. The checker trusts this file.
import { MINUS_ONE, ONE, rational } from "../base/rational.js";
import type { Budget } from "../base/budget.js";
import { TermMap } from "../term/term-map.js";
import { termKey, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import { Polynomial, Ring } from "../algebra/polynomial.js";
import { asWord } from "../algebra/words.js";
import type { Sorts } from "../sorts/sorts.js";
import { wordSortOf } from "../sorts/word-sorts.js";

const RING_KEYS = new Set(["+/2", "-/2", "*/2", "-/1", "~/1"]);

export class WordRing extends Ring {
  private readonly known = new TermMap<Polynomial>();

  /** `use bits` must be in force. */
  constructor(
    budget: Budget,
    readonly width: number,
    private readonly sorts: Sorts,
  ) {
    super(budget);
  }

  /** Whether a word is a polynomial in its operands. Any other is a literal, or an atom just as it stands. */
  isOperation(term: Term): boolean {
    const key = termKey(term);
    const isShift = key === "<</2" && asWord(term.args[1], this.width) !== undefined;
    const sortOf = (part: Term): Term => this.sorts.sortOf(part);
    return (isShift || RING_KEYS.has(key)) && wordSortOf(term, term.args.map(sortOf), sortOf) !== undefined;
  }

  /** The term must be a word of this width. */
  read(root: Term): Polynomial {
    return foldTerm<Polynomial>(
      root,
      (term, operands) => this.known.set(term, this.keep(this.wrapped(this.operate(term, operands)))),
      (term) => this.known.get(term) ?? (this.isOperation(term) ? undefined : this.operand(term)),
    );
  }

  /** With each coefficient from 0 up to 2^width, and so without those that come to 0. */
  wrapped(polynomial: Polynomial): Polynomial {
    const result = new Polynomial();
    for (const { coefficient, monomial } of polynomial.values())
      this.addSummand(result, rational(BigInt.asUintN(this.width, coefficient.numerator)), monomial);
    return result;
  }

  private operand(term: Term): Polynomial {
    const literal = asWord(term, this.width);
    return literal ? this.addSummand(new Polynomial(), rational(literal.value), []) : this.leaf(term);
  }

  private operate(term: Term, [a, b]: readonly Polynomial[]): Polynomial {
    const key = termKey(term);
    const sum = new Polynomial();
    if (key === "*/2") return this.multiply(a, b);
    if (key === "-/1") return this.addMultiple(sum, a, MINUS_ONE);
    if (key === "~/1") return this.addSummand(this.addMultiple(sum, a, MINUS_ONE), MINUS_ONE, []);
    if (key !== "<</2") return this.addMultiple(this.addMultiple(sum, a, ONE), b, key === "+/2" ? ONE : MINUS_ONE);
    const amount = b.constant!.numerator;
    return amount < this.width ? this.addMultiple(sum, a, rational(1n << amount)) : sum;
  }
}
