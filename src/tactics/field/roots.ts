// The rational roots of a polynomial in one atom. The numerator of each divides the last coefficient, and its denominator the first.
import type { Polynomial, Ring } from "../../algebra/polynomial.js";
import { add, gcd, multiply, rational, ZERO, type Rational } from "../../base/rational.js";
import { power } from "../../algebra/arithmetic.js";
import { exponentOf } from "../ring/monomials.js";

const MAX_DEGREE = 64n;
/** What is left of a number after trial division up to here is taken for a prime. */
const MAX_PRIME = 2000n;
const MAX_DIVISORS = 256;
const MAX_CANDIDATES = 4096;

/** The positive number that leaves whole coefficients with no common factor, when the polynomial is divided by it. */
export function contentOf(coefficients: Iterable<Rational>, poll: () => void): Rational {
  let [above, below] = [0n, 1n];
  for (const { numerator, denominator } of coefficients) {
    above = gcd(above, numerator, poll);
    below *= denominator / gcd(below, denominator, poll);
  }
  return rational(above, below, poll);
}

/** Some of a number's divisors: all, unless they are many or hard to find. */
function divisorsOf(whole: bigint, ring: Ring): bigint[] {
  const divisors = [1n];
  let rest = whole < 0n ? -whole : whole;
  for (let trial = 2n; rest > 1n && divisors.length < MAX_DIVISORS; trial++) {
    ring.tick();
    const prime = trial > MAX_PRIME || trial * trial > rest ? rest : trial;
    for (const { length } = divisors; rest % prime === 0n && divisors.length < MAX_DIVISORS; rest /= prime)
      divisors.push(...divisors.slice(-length).map((divisor) => divisor * prime));
  }
  return divisors;
}

/** Highest first, once each other atom has its value. Undefined if a degree is too high. */
function coefficientsIn(
  polynomial: Polynomial,
  atom: number,
  valueOf: (other: number) => Rational,
  ring: Ring,
): Rational[] | undefined {
  const coefficients: Rational[] = [];
  for (const { coefficient, monomial } of polynomial.values()) {
    ring.tick();
    if (monomial.some(([, exponent]) => exponent > MAX_DEGREE)) return undefined;
    const value = monomial
      .filter(([other]) => other !== atom)
      .reduce(
        (product, [other, exponent]) => ring.times(product, power(valueOf(other), rational(exponent))!),
        coefficient,
      );
    const degree = Number(exponentOf(atom, monomial));
    while (coefficients.length <= degree) coefficients.push(ZERO);
    coefficients[degree] = add(coefficients[degree], value, ring.poll);
  }
  while (coefficients.at(-1)?.numerator === 0n) coefficients.pop();
  return coefficients.reverse();
}

/** The values of `atom` that make the polynomial zero, where the other atoms have these values. It may miss some that are large. */
export function rootsOf(
  polynomial: Polynomial,
  atom: number,
  ring: Ring,
  valueOf: (other: number) => Rational = () => ZERO,
): Rational[] {
  const coefficients = coefficientsIn(polynomial, atom, valueOf, ring) ?? [];
  const roots = coefficients.at(-1)?.numerator === 0n ? [ZERO] : [];
  while (coefficients.at(-1)?.numerator === 0n) coefficients.pop();
  if (coefficients.length < 2) return roots;
  const content = contentOf(coefficients, ring.poll);
  const scale = rational(content.denominator, content.numerator);
  const wholes = coefficients.map((coefficient) => multiply(coefficient, scale, ring.poll).numerator);
  if (wholes.length === 2) return [...roots, rational(-wholes[1], wholes[0], ring.poll)];

  const isRoot = (above: bigint, below: bigint): boolean =>
    wholes.reduce((sum, whole, i) => sum * above + whole * below ** BigInt(i), 0n) === 0n;
  const numerators = divisorsOf(wholes.at(-1)!, ring);
  for (const below of divisorsOf(wholes[0], ring).slice(0, MAX_CANDIDATES / numerators.length)) {
    for (const above of numerators.filter((numerator) => gcd(numerator, below, ring.poll) === 1n)) {
      ring.tick();
      for (const signed of [above, -above]) if (isRoot(signed, below)) roots.push(rational(signed, below));
    }
  }
  return roots;
}
