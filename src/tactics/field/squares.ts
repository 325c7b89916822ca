// Completes the squares of a quadratic. If they all have one sign, it is zero only where each is: `x^2 - 2 * x + 5` is nowhere.
import { degreeOf, Polynomial, type Ring } from "../../algebra/polynomial.js";
import { divide, negate, ONE, rational, type Rational } from "../../base/rational.js";
import { apply, FALSE, NumberTerm, TRUE, type Term } from "../../term/term.js";
import type { Algebra } from "../ring/algebra.js";
import { byCombining, byRing, one, times, zero } from "../ring/identities.js";
import { exponentOf, leaderOf, quotient } from "../ring/monomials.js";
import { assume, byContradiction, byDenial, cases, chain, compute, connective, derive } from "../shared/fact.js";
import { detach, equation, falsify, not, replace, type Fact } from "../shared/fact.js";
import { numberLaw } from "../shared/numbers.js";
import { negated } from "./units.js";

const MAX_SUMMANDS = 30;

/** The sum of `weight * base^2` over the squares, and the constant. */
interface Squares {
  readonly squares: readonly { readonly weight: Rational; readonly base: Term }[];
  readonly constant: Rational;
}

/** Undefined unless every weight is positive, and the constant is not negative. */
function completed(quadratic: Polynomial, ring: Ring): Squares | undefined {
  const rest = new Polynomial(quadratic);
  const squares = [];
  while (!rest.constant) {
    const pivot = [...rest.values()].find(({ monomial }) => monomial[0]?.[1] === 2n);
    if (pivot === undefined || pivot.coefficient.numerator < 0n) return undefined;
    const [weight, [[atom]]] = [pivot.coefficient, pivot.monomial];
    const base = ring.leaf(ring.atoms[atom]);
    for (const { coefficient, monomial } of rest.values()) {
      if (exponentOf(atom, monomial) !== 1n) continue;
      ring.addSummand(
        base,
        divide(coefficient, ring.times(rational(2n), weight), ring.poll),
        quotient(monomial, [[atom, 1n]]),
      );
    }
    ring.addMultiple(rest, ring.multiply(base, base), negate(weight));
    squares.push({ weight, base: ring.toTerm(base) });
  }
  return rest.constant.numerator < 0n ? undefined : { squares, constant: rest.constant };
}

const isPositive = (term: Term): Term => apply("<", [zero, term]);
const fails = (formula: Term): Fact => falsify(assume(not(formula)));

/** From a strict inequality: another that says the same, or less. */
const implied = (given: Fact, formula: Term): Fact =>
  byContradiction(formula, derive("linear", FALSE, TRUE, [given, fails(formula)], [one, one]));

/** That `0 <= base * base` holds. */
function squareIsNotNegative(base: Term): Fact {
  const square = times(base, base);
  const goal = apply("<=", [zero, square]);
  const ifPositive = (positive: Fact): Fact => {
    const law = numberLaw("positiveProduct", positive.lhs.args[1], positive.lhs.args[1]);
    const product = detach(law, connective(law.lhs.args[0], law.lhs.args[0], [positive]));
    return implied(chain([replace(isPositive(square), [1], byRing(square, product.lhs.args[1])), product]), goal);
  };
  const [above, below] = [isPositive(base), apply("<", [base, zero])];
  const isZero = derive("linear", base, zero, [fails(above), fails(below)]);
  const vanished = replace(goal, [1], byCombining(square, zero, [[base, isZero]]));
  const ifZero = chain([vanished, compute(vanished.rhs, TRUE)]);
  return cases(
    above,
    ifPositive(assume(above)),
    cases(below, ifPositive(implied(assume(below), isPositive(negated(base)))), ifZero),
  );
}

/** From p = 0, where p is a sum of squares and a constant that all have one sign: each of those equals 0. */
export function vanishingSquares(isZero: Fact, algebra: Algebra): Fact[] {
  const { ring } = algebra;
  const polynomial = algebra.polynomialOf(isZero.lhs);
  if (polynomial.size < 2 || polynomial.size > MAX_SUMMANDS || degreeOf(leaderOf(polynomial).monomial) !== 2n)
    return [];
  const scale = divide(ONE, leaderOf(polynomial).coefficient, ring.poll);
  const form = completed(ring.addMultiple(new Polynomial(), polynomial, scale), ring);
  if (form === undefined) return [];
  const signs = form.squares.map(({ base }) => squareIsNotNegative(base));
  const weights: Term[] = form.squares.map(({ weight }) => new NumberTerm(weight));
  const sum = signs.reduce<Term>(
    (total, sign, i) => apply("+", [total, times(weights[i], sign.lhs.args[1])]),
    new NumberTerm(form.constant),
  );
  const sumIsZero = byCombining(sum, zero, [[new NumberTerm(scale), isZero]]);
  const absurd = (bounds: readonly Fact[]): Fact =>
    derive("linear", FALSE, TRUE, [sumIsZero, ...bounds], [one, ...weights]);
  if (form.constant.numerator > 0n) {
    const formula = apply("=", [one, zero]);
    return [equation(connective(formula, formula, [absurd(signs)]))];
  }
  return signs.map((sign) => {
    const square = sign.lhs.args[1];
    const denied = byDenial(isPositive(square), (positive) =>
      absurd(signs.map((other) => (other === sign ? positive : other))),
    );
    return derive("linear", square, zero, [falsify(denied), sign]);
  });
}
