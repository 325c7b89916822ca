// The graded order of monomials, and their division.
import {
  compareMonomials,
  degreeOf,
  multiplyMonomials,
  type Monomial,
  type Polynomial,
  type Summand,
} from "../../algebra/polynomial.js";

export const higherFirst = ({ monomial: a }: Summand, { monomial: b }: Summand): number =>
  Number(degreeOf(b) - degreeOf(a)) || compareMonomials(a, b);

/** The polynomial must not be zero. */
export const leaderOf = (polynomial: Polynomial): Summand =>
  [...polynomial.values()].reduce((a, b) => (higherFirst(a, b) < 0 ? a : b));

/** An exponent is negative where `b` does not divide `a`. */
export const quotient = (a: Monomial, b: Monomial): Monomial =>
  multiplyMonomials(
    a,
    b.map(([atom, exponent]) => [atom, -exponent]),
  );

export const exponentOf = (atom: number, monomial: Monomial): bigint =>
  monomial.find(([other]) => other === atom)?.[1] ?? 0n;

export const divides = (a: Monomial, b: Monomial): boolean =>
  a.every(([atom, exponent]) => exponentOf(atom, b) >= exponent);

/** By their indices in the ring. */
export function atomsOf(polynomial: Polynomial): number[] {
  const atoms = new Set<number>();
  for (const { monomial } of polynomial.values()) for (const [atom] of monomial) atoms.add(atom);
  return [...atoms];
}
