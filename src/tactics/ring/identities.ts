// Equations between numbers that rest on the checker's step `ring`.
import { ONE, ZERO } from "../../base/rational.js";
import { equals } from "../../term/equality.js";
import { apply, NumberTerm, type Term } from "../../term/term.js";
import { chain, derive, reflexivity, replace, replaceArguments, type Fact } from "../shared/fact.js";

export const zero: Term = new NumberTerm(ZERO);
export const one: Term = new NumberTerm(ONE);

export const times = (a: Term, b: Term): Term => apply("*", [a, b]);
export const minus = (a: Term, b: Term): Term => apply("-", [a, b]);
export const isZero = (term: Term): boolean => equals(term, zero);

/** The two terms are the same polynomial. */
export const byRing = (from: Term, to: Term): Fact =>
  equals(from, to) ? reflexivity(from) : derive("ring", from, to, [], [from, to]);

/** With a fact a = b, it stands for `factor * (a - b)`. */
export type Multiple = readonly [factor: Term, fact: Fact];

/** That `start` plus these multiples equals `start` plus multiples of `b - b`. */
export function combination(start: Term, multiples: readonly Multiple[]): Fact {
  let sum = reflexivity(start);
  for (const [factor, fact] of multiples) {
    const product = replace(times(factor, minus(fact.lhs, fact.rhs)), [1, 0], fact);
    sum = replaceArguments(apply("+", [sum.lhs, product.lhs]), [sum, product]);
  }
  return sum;
}

/** That `lhs = rhs`, where `lhs - rhs` is the same polynomial as the sum of the multiples. */
export function byCombining(lhs: Term, rhs: Term, multiples: readonly Multiple[]): Fact {
  const sum = combination(rhs, multiples);
  return chain([byRing(lhs, sum.lhs), sum, byRing(sum.rhs, rhs)]);
}

/** From a = b: a - b = 0. */
export const differenceIsZero = (fact: Fact): Fact => byCombining(minus(fact.lhs, fact.rhs), zero, [[one, fact]]);
