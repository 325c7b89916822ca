// Reads terms as polynomials. The checker trusts this file.
import { power } from "./arithmetic.js";
import { Polynomial, Ring } from "./polynomial.js";
import { add, negate, ONE, reciprocal, ZERO, type Rational } from "../base/rational.js";
import { NumberTerm, termKey, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";

/** A subterm's value. Each form is worked out only when it is asked for, so a long sum is added up once. */
interface Value {
  /** Greater than those of its parts. */
  readonly serial: number;
  readonly parts?: readonly (readonly [weight: Rational, part: Value])[];
  polynomial?: Polynomial;
  term?: Term;
}

const OPERATORS = new Set(["+/2", "-/2", "-/1", "*/2", "//2", "^/2"]);

export const isRingOperation = (term: Term): boolean => OPERATORS.has(termKey(term));

export class Expansion extends Ring {
  private serial = 0;

  /** The normal form, inside atoms too. An operation on anything that fails `isNumber` is an atom. */
  expand(term: Term, isNumber?: (operand: Term) => boolean): Term {
    return this.termOf(this.read(term, isNumber));
  }

  toPolynomial(term: Term, isNumber?: (operand: Term) => boolean): Polynomial {
    return this.polynomialOf(this.read(term, isNumber));
  }

  private read(root: Term, isNumber: (operand: Term) => boolean = () => true): Value {
    return foldTerm<Value>(root, (term, args) => {
      this.tick();
      const value = isRingOperation(term) && term.args.every(isNumber) ? this.operate(termKey(term), args) : undefined;
      if (value) return value;
      const expanded = args.map((arg) => this.termOf(arg));
      return { serial: this.serial++, term: withArgs(term, expanded) };
    });
  }

  /** Undefined where the result is no polynomial in the operands. */
  private operate(key: string, [a, b]: readonly Value[]): Value | undefined {
    const serial = this.serial++;
    const sum = (...parts: [Rational, Value][]): Value => ({ serial, parts });
    const known = (polynomial: Polynomial): Value => ({ serial, polynomial: this.keep(polynomial) });
    if (key === "-/1") return sum([negate(ONE), a]);
    if (key === "+/2" || key === "-/2") return sum([ONE, a], [key === "+/2" ? ONE : negate(ONE), b]);
    if (key === "*/2") {
      if (a.term?.kind === "number") return sum([a.term, b]);
      if (b.term?.kind === "number") return sum([b.term, a]);
      return known(this.multiply(this.polynomialOf(a), this.polynomialOf(b)));
    }
    const right = this.polynomialOf(b).constant;
    if (right === undefined) return undefined;
    if (key === "//2") return right.numerator === 0n ? undefined : sum([reciprocal(right), a]);
    if (right.denominator !== 1n) return undefined;
    const base = this.polynomialOf(a);
    if (right.numerator >= 0n) return known(this.raise(base, right.numerator));
    const inverse = base.constant && power(base.constant, right, this.budget);
    return inverse && known(this.leaf(new NumberTerm(inverse)));
  }

  private termOf(value: Value): Term {
    return (value.term ??= this.toTerm(this.polynomialOf(value)));
  }

  private polynomialOf(value: Value): Polynomial {
    return (value.polynomial ??= this.keep(value.parts ? this.addUp(value) : this.leaf(value.term!)));
  }

  /** Hands weights down from each sum to its parts, parents first, so that a shared part is met once. */
  private addUp(root: Value): Polynomial {
    const weights = new Map<Value, Rational>([[root, ONE]]);
    for (const { parts, polynomial } of weights.keys()) {
      this.tick();
      if (parts && !polynomial) for (const [, part] of parts) weights.set(part, ZERO);
    }
    const total = new Polynomial();
    for (const value of [...weights.keys()].sort((a, b) => b.serial - a.serial)) {
      this.tick();
      const weight = weights.get(value)!;
      // Weights can grow with the depth, so they are not kept.
      weights.delete(value);
      if (weight.numerator === 0n) continue;
      if (value.polynomial) this.addMultiple(total, value.polynomial, weight);
      else if (!value.parts) this.addLeaf(total, value.term!, weight);
      else
        for (const [factor, part] of value.parts)
          weights.set(part, add(weights.get(part)!, this.times(weight, factor), this.poll));
    }
    return total;
  }
}
