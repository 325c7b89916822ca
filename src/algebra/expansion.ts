// Reads terms as polynomials. The checker trusts this file.
import { isOperation, readOperation, type Multiples } from "./operations.js";
import { Polynomial, Ring } from "./polynomial.js";
import { add, ONE, ZERO, type Rational } from "../base/rational.js";
import { termKey, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";

/** A subterm's value. Each form is worked out only when it is asked for, so a long sum is added up once. */
interface Value {
  /** Greater than those of its parts. */
  readonly serial: number;
  readonly parts?: Multiples<Value>;
  polynomial?: Polynomial;
  term?: Term;
}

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
      const value = isOperation(term) && term.args.every(isNumber) ? this.operate(term, args) : undefined;
      if (value) return value;
      const expanded = args.map((arg) => this.termOf(arg));
      return { serial: this.serial++, term: withArgs(term, expanded) };
    });
  }

  /** Undefined where the result is no polynomial in the operands. */
  private operate(term: Term, operands: readonly Value[]): Value | undefined {
    const [key, [a, b]] = [termKey(term), operands];
    const serial = this.serial++;
    const known = (polynomial: Polynomial): Value => ({ serial, polynomial: this.keep(polynomial) });
    // To see that a sum is constant, it must be added up. That is left for later wherever the result can wait too.
    const mayWait = (operand: Value): boolean => "+-*".includes(key[0]) || (key === "//2" && operand !== b);
    const constantOf = (operand: Value): Rational | undefined =>
      operand.term?.kind === "number"
        ? operand.term
        : mayWait(operand)
          ? undefined
          : this.polynomialOf(operand).constant;
    const read = readOperation(term, operands, constantOf, this.poll);
    if (read && !("numerator" in read)) return { serial, parts: read };
    if (read) return { serial, term: this.number(read) };
    if (key === "*/2") return known(this.multiply(this.polynomialOf(a), this.polynomialOf(b)));
    const exponent = key === "^/2" ? constantOf(b) : undefined;
    if (exponent?.denominator !== 1n || exponent.numerator < 0n) return undefined;
    return known(this.raise(this.polynomialOf(a), exponent.numerator));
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
      if (parts && !polynomial) for (const [part] of parts) weights.set(part, ZERO);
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
        for (const [part, factor] of value.parts)
          weights.set(part, add(weights.get(part)!, this.times(weight, factor), this.poll));
    }
    return total;
  }
}
