// Polynomials in words of one width, and their division by equations, with proofs by the checker's step `wordRing`.
import { Polynomial, type Monomial, type Summand } from "../../algebra/polynomial.js";
import { WordRing } from "../../logic/word-ring.js";
import type { Budget } from "../../base/budget.js";
import { negate, rational, type Rational } from "../../base/rational.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals } from "../../term/equality.js";
import { apply, WordTerm, type Term } from "../../term/term.js";
import { combination, minus, times, type Multiple } from "../ring/identities.js";
import { divides, exponentOf, leaderOf, quotient } from "../ring/monomials.js";
import { chain, derive, reflexivity, type Fact } from "../shared/fact.js";

/** For one division. The equations' leaders follow no one order, so it need not end by itself. */
const MAX_REDUCTIONS = 200;
const MAX_RELATIONS = 32;
const MAX_RELATION_SUMMANDS = 32;

/** An equation, where `polynomial` is its left side less its right. */
interface Relation {
  readonly fact: Fact;
  readonly polynomial: Polynomial;
  readonly leader: Monomial;
  /** Of the leader's coefficient. */
  readonly inverse: Rational;
}

const byWordRing = (from: Term, to: Term): Fact =>
  equals(from, to) ? reflexivity(from) : derive("wordRing", from, to, [], [from, to]);

const isOdd = ({ coefficient }: Summand): boolean => coefficient.numerator % 2n === 1n;

/** By Newton's method, which doubles the number of right bits each time. */
function inverseOf(odd: bigint, width: number): bigint {
  let inverse = 1n;
  for (let bits = 1; bits < width; bits *= 2) inverse = BigInt.asUintN(width, inverse * (2n - odd * inverse));
  return inverse;
}

export class WordAlgebra {
  readonly ring: WordRing;
  private readonly relations: Relation[] = [];

  constructor(width: number, sorts: Sorts, budget: Budget) {
    this.ring = new WordRing(budget, width, sorts);
  }

  literal(value: bigint): Term {
    return new WordTerm(BigInt.asUintN(this.ring.width, value), this.ring.width);
  }

  /** What is left of the term on division by the equations. */
  remainderOf(term: Term): Polynomial {
    return this.divide(this.ring.read(term)).remainder;
  }

  /** That two words are equal, if the equations leave nothing of their difference. */
  equate(a: Term, b: Term): Fact | undefined {
    if (equals(a, b)) return reflexivity(a);
    const multiples = this.multiplesIn(minus(a, b));
    return multiples && this.byCombining(a, b, multiples);
  }

  /** Multiples of the equations that add up to the term, if division finds them. */
  private multiplesIn(term: Term): Multiple[] | undefined {
    const { remainder, cofactors } = this.divide(this.ring.read(term));
    if (remainder.size > 0) return undefined;
    return Array.from(cofactors, ([{ fact }, cofactor]) => [this.toTerm(this.ring.wrapped(cofactor)), fact]);
  }

  /** That `lhs = rhs`, where `lhs - rhs` is the same polynomial as the sum of the multiples. */
  byCombining(lhs: Term, rhs: Term, multiples: readonly Multiple[]): Fact {
    const sum = combination(rhs, multiples);
    return chain([byWordRing(lhs, sum.lhs), sum, byWordRing(sum.rhs, rhs)]);
  }

  /** Takes an equation to divide by, and says whether it can. Only an odd coefficient has an inverse. */
  learn(given: Fact): boolean {
    const polynomial = this.remainderOf(minus(given.lhs, given.rhs));
    if (polynomial.constant || polynomial.size > MAX_RELATION_SUMMANDS || this.relations.length === MAX_RELATIONS)
      return false;
    const summands = [...polynomial.values()];
    // An equation that defines an atom is best used to be rid of that atom.
    const defines = (own: Summand): boolean =>
      own.monomial.length === 1 &&
      own.monomial[0][1] === 1n &&
      summands.every((other) => other === own || exponentOf(own.monomial[0][0], other.monomial) === 0n);
    const leader = summands.find((summand) => isOdd(summand) && defines(summand)) ?? leaderOf(polynomial);
    if (!isOdd(leader)) return false;
    const term = this.toTerm(polynomial);
    const others = this.multiplesIn(minus(term, minus(given.lhs, given.rhs)));
    if (others === undefined) return false;
    const fact = this.byCombining(term, this.literal(0n), [...others, [this.literal(1n), given]]);
    const inverse = rational(inverseOf(leader.coefficient.numerator, this.ring.width));
    this.relations.push({ fact, polynomial, leader: leader.monomial, inverse });
    return true;
  }

  /** A sum of products, in which a coefficient near 2^width is subtracted. */
  toTerm(polynomial: Polynomial): Term {
    let sum: Term | undefined;
    for (const { coefficient, monomial } of polynomial.values()) {
      const signed = BigInt.asIntN(this.ring.width, coefficient.numerator);
      const scale = sum && signed < 0n ? -signed : signed;
      const factors = monomial.map(([atom, exponent]) => this.power(this.ring.atoms[atom], exponent));
      if (scale !== 1n || factors.length === 0) factors.push(this.literal(scale));
      const product = factors.reduce((a, b) => times(a, b));
      sum = sum ? apply(signed < 0n ? "-" : "+", [sum, product]) : product;
    }
    return sum ?? this.literal(0n);
  }

  /** Words have no `^`. */
  private power(base: Term, exponent: bigint): Term {
    let result = base;
    for (const digit of exponent.toString(2).slice(1))
      result = digit === "1" ? times(times(result, result), base) : times(result, result);
    return result;
  }

  private divide(dividend: Polynomial): { remainder: Polynomial; cofactors: Map<Relation, Polynomial> } {
    const { ring } = this;
    const cofactors = new Map<Relation, Polynomial>();
    let remainder = dividend;
    for (let reductions = 0, before = -1; reductions > before && reductions < MAX_REDUCTIONS;) {
      before = reductions;
      for (const relation of this.relations) {
        const divisible = [...remainder.values()].filter(({ monomial }) => divides(relation.leader, monomial));
        if (divisible.length === 0 || (reductions += divisible.length) > MAX_REDUCTIONS) continue;
        const [cofactor, rest] = [cofactors.get(relation) ?? new Polynomial(), new Polynomial(remainder)];
        for (const { coefficient, monomial } of divisible) {
          const [factor, shift] = [ring.times(coefficient, relation.inverse), quotient(monomial, relation.leader)];
          ring.addSummand(cofactor, factor, shift);
          ring.addMultiple(rest, relation.polynomial, negate(factor), shift);
        }
        cofactors.set(relation, cofactor);
        remainder = ring.wrapped(rest);
      }
    }
    return { remainder, cofactors };
  }
}
