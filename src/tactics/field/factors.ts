// Splits a polynomial into factors, by trial division. It tries the atoms, the polynomials that the goal itself has, the
// coefficients of an atom's powers, and linear forms through its roots. So a factor that it gives may have factors.
import { degreeOf, Polynomial, type Ring } from "../../algebra/polynomial.js";
import { divide, MINUS_ONE, negate, ONE, subtract, ZERO, type Rational } from "../../base/rational.js";
import { TermMap } from "../../term/term-map.js";
import type { Term } from "../../term/term.js";
import { atomsOf, divides, exponentOf, leaderOf, quotient } from "../ring/monomials.js";
import { contentOf, rootsOf } from "./roots.js";

/** Beyond these, only the goal's own polynomials are tried. */
const MAX_GUESSED_ATOMS = 6;
const MAX_GUESSED_SUMMANDS = 100;
const MAX_LINEAR_FORMS = 64;
/** Dividing `x^n - 1` by `x - 1` gives n summands. */
const MAX_QUOTIENT_GROWTH = 256;

/** It has whole coefficients with no common factor, and the first is positive. */
export interface Factor {
  readonly term: Term;
  readonly polynomial: Polynomial;
}

export interface Factorization {
  readonly constant: Rational;
  /** With their exponents, those of lower degree first. */
  readonly factors: readonly (readonly [Factor, bigint])[];
}

const degree = (polynomial: Polynomial): bigint => degreeOf(leaderOf(polynomial).monomial);

/** Undefined unless the division leaves nothing, and the quotient is not far longer. The divisor must not be zero. */
export function exactQuotient(dividend: Polynomial, divisor: Polynomial, ring: Ring): Polynomial | undefined {
  const [rest, result, leader] = [new Polynomial(dividend), new Polynomial(), leaderOf(divisor)];
  while (rest.size > 0) {
    ring.tick(100 * rest.size);
    const { coefficient, monomial } = leaderOf(rest);
    if (!divides(leader.monomial, monomial) || result.size > dividend.size + MAX_QUOTIENT_GROWTH) return undefined;
    const [factor, shift] = [divide(coefficient, leader.coefficient, ring.poll), quotient(monomial, leader.monomial)];
    ring.addSummand(result, factor, shift);
    ring.addMultiple(rest, divisor, negate(factor), shift);
  }
  return result;
}

export class Factorizer {
  private readonly hints: Factor[] = [];
  private readonly isHint = new Set<Factor>();
  /** Equal factors are one object. */
  private readonly factors = new TermMap<Factor>();

  constructor(private readonly ring: Ring) {}

  /** Notes a polynomial that may well divide others. */
  suggest(polynomial: Polynomial): void {
    if (polynomial.size < 2) return;
    const factor = this.primitive(this.withoutAtoms(polynomial, new Map()));
    if (this.isHint.size < this.isHint.add(factor).size) this.hints.push(factor);
  }

  /** The polynomial must not be zero. */
  factorize(whole: Polynomial): Factorization {
    const { ring } = this;
    const found = new Map<Factor, bigint>();
    const pending = [this.withoutAtoms(whole, found)];
    for (let part; (part = pending.pop());) {
      if (part.constant) continue;
      ring.budget.spend(1);
      const halves = this.split(part);
      if (halves) pending.push(...halves);
      else found.set(this.primitive(part), (found.get(this.primitive(part)) ?? 0n) + 1n);
    }
    let constant = leaderOf(whole).coefficient;
    for (const [{ polynomial }, exponent] of found)
      for (let i = 0n; polynomial.size > 1 && i < exponent; i++)
        constant = divide(constant, leaderOf(polynomial).coefficient, ring.poll);
    return { constant, factors: [...found].sort(([a], [b]) => Number(degree(a.polynomial) - degree(b.polynomial))) };
  }

  private primitive(given: Polynomial): Factor {
    const { ring, factors } = this;
    const content = contentOf(
      Array.from(given.values(), ({ coefficient }) => coefficient),
      ring.poll,
    );
    const sign = leaderOf(given).coefficient.numerator < 0n ? MINUS_ONE : ONE;
    const polynomial = ring.addMultiple(new Polynomial(), given, divide(sign, content, ring.poll));
    const term = ring.toTerm(polynomial);
    return factors.get(term) ?? factors.set(term, { term, polynomial: ring.keep(polynomial) });
  }

  /** Divides by the atoms that every summand has, and notes them in `found`. */
  private withoutAtoms(polynomial: Polynomial, found: Map<Factor, bigint>): Polynomial {
    const { ring } = this;
    const monomials = Array.from(polynomial.values(), ({ monomial }) => monomial);
    const common = monomials.reduce((shared, monomial) =>
      shared.flatMap(([atom, exponent]) => {
        const own = exponentOf(atom, monomial);
        return own === 0n ? [] : [[atom, own < exponent ? own : exponent] as const];
      }),
    );
    for (const [atom, exponent] of common) found.set(this.primitive(ring.leaf(ring.atoms[atom])), exponent);
    return ring.addMultiple(new Polynomial(), polynomial, ONE, quotient([], common));
  }

  private split(polynomial: Polynomial): [Polynomial, Polynomial] | undefined {
    const own = degree(polynomial);
    if (own < 2n) return undefined;
    for (const divisor of this.candidates(polynomial)) {
      const rest = !divisor.constant && degree(divisor) < own && exactQuotient(polynomial, divisor, this.ring);
      if (rest) return [divisor, rest];
    }
    return undefined;
  }

  private *candidates(polynomial: Polynomial): Generator<Polynomial> {
    for (const hint of this.hints) yield hint.polynomial;
    const atoms = atomsOf(polynomial);
    if (atoms.length > MAX_GUESSED_ATOMS || polynomial.size > MAX_GUESSED_SUMMANDS) return;
    for (const atom of atoms) yield* this.coefficients(polynomial, atom);
    for (const atom of atoms) yield* this.linearForms(polynomial, atom, atoms);
  }

  /** A factor that lacks the atom divides the coefficient of each of its powers, and is often one of those. */
  private *coefficients(polynomial: Polynomial, atom: number): Generator<Polynomial> {
    const byExponent = new Map<bigint, Polynomial>();
    for (const { coefficient, monomial } of polynomial.values()) {
      const [exponent, rest] = [exponentOf(atom, monomial), monomial.filter(([other]) => other !== atom)];
      byExponent.set(exponent, this.ring.addSummand(byExponent.get(exponent) ?? new Polynomial(), coefficient, rest));
    }
    for (const coefficient of byExponent.values()) yield this.withoutAtoms(coefficient, new Map());
  }

  /** A factor `x - c - d * y` gives x the root c where y is 0, and c + d where y is 1. */
  private *linearForms(polynomial: Polynomial, atom: number, atoms: readonly number[]): Generator<Polynomial> {
    const { ring } = this;
    const others = atoms.filter((other) => other !== atom);
    const moved = others.map((other) => rootsOf(polynomial, atom, ring, (each) => (each === other ? ONE : ZERO)));
    for (const root of rootsOf(polynomial, atom, ring)) {
      let slopes: Rational[][] = [[]];
      for (const roots of moved)
        slopes = slopes
          .flatMap((earlier) => roots.map((other) => [...earlier, subtract(root, other)]))
          .slice(0, MAX_LINEAR_FORMS);
      for (const chosen of slopes) {
        const form = ring.addSummand(ring.leaf(ring.atoms[atom]), negate(root), []);
        chosen.forEach((slope, i) => ring.addSummand(form, slope, [[others[i], 1n]]));
        yield form;
      }
    }
  }
}
