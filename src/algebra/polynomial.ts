// Sparse polynomials over the rationals, in atoms that may be any terms. The checker trusts this file.
import { isLong, numberTooLarge, power } from "./arithmetic.js";
import { LimitError } from "../base/errors.js";
import type { Budget } from "../base/budget.js";
import { compareTerms } from "../term/order.js";
import { add, bitLength, MAX_BITS, multiply, ONE, rational, ZERO, type Rational } from "../base/rational.js";
import { sumTerm } from "./sum-term.js";
import { TermMap } from "../term/term-map.js";
import { apply, NumberTerm, type Term } from "../term/term.js";

/** Atoms by their index in a Ring, ascending, each with a positive exponent. */
export type Monomial = readonly (readonly [atom: number, exponent: bigint])[];

export interface Summand {
  readonly coefficient: Rational;
  readonly monomial: Monomial;
}

/** By a key that spells the monomial. No coefficient is zero. */
export class Polynomial extends Map<string, Summand> {
  /** What it costs in the JavaScript heap, roughly, with its term. */
  bytes = 0;

  /** Its value, if it has no atoms. */
  get constant(): Rational | undefined {
    return this.size === 0 ? ZERO : this.size === 1 ? this.get("")?.coefficient : undefined;
  }
}

const SUMMAND_BYTES = 400;
const FACTOR_BYTES = 40;
const BYTES_BETWEEN_POLLS = 100_000;
/** Engines hold no more in a Map. */
const MAX_SUMMANDS = 2 ** 24 - 1;

/** An exponent of `b` may be negative, which divides. */
export function multiplyMonomials(a: Monomial, b: Monomial): Monomial {
  if (b.length === 0) return a;
  const product: Monomial[number][] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (j === b.length || (i < a.length && a[i][0] < b[j][0])) product.push(a[i++]);
    else if (i === a.length || b[j][0] < a[i][0]) product.push(b[j++]);
    else {
      const exponent = a[i][1] + b[j++][1];
      if (exponent !== 0n) product.push([a[i][0], exponent]);
      i++;
    }
  }
  return product;
}

/** Negative where `a` comes first: by the higher power of the first atom in which they differ. */
export function compareMonomials(a: Monomial, b: Monomial): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i][0] !== b[i][0]) return a[i][0] - b[i][0];
    if (a[i][1] !== b[i][1]) return a[i][1] > b[i][1] ? -1 : 1;
  }
  return b.length - a.length;
}

export const degreeOf = (monomial: Monomial): bigint => monomial.reduce((sum, [, exponent]) => sum + exponent, 0n);

/** Numbers the atoms, and does arithmetic on polynomials within a budget. */
export class Ring {
  readonly atoms: Term[] = [];
  private readonly indices = new TermMap<number>();
  private keptBytes = 0;
  private bytesSincePoll = 0;
  readonly poll = (): void => this.budget.checkTime();

  constructor(readonly budget: Budget) {}

  /** Counts work by the memory that it touches, and looks at the clock now and then. */
  tick(bytes = SUMMAND_BYTES): void {
    if ((this.bytesSincePoll += bytes) < BYTES_BETWEEN_POLLS) return;
    this.bytesSincePoll = 0;
    this.poll();
  }

  /** Counts a polynomial as held for as long as the ring is. */
  keep(polynomial: Polynomial): Polynomial {
    this.reserve(polynomial.bytes);
    this.keptBytes += polynomial.bytes;
    return polynomial;
  }

  private reserve(bytes: number): void {
    this.budget.requireHeap(this.keptBytes + bytes);
  }

  private bytesOf(value: Rational): number {
    if (!isLong(value)) return 0;
    const [above, below] = [bitLength(value.numerator), bitLength(value.denominator)];
    if (Math.max(above, below) > MAX_BITS) numberTooLarge();
    return (above + below) / 8;
  }

  times(a: Rational, b: Rational): Rational {
    if (a === ONE || b === ONE) return a === ONE ? b : a;
    const product = multiply(a, b, this.poll);
    this.tick(this.bytesOf(product));
    return product;
  }

  /** A constant that has been worked out, and is held for as long as the ring is. */
  protected number(value: Rational): Term {
    const bytes = this.bytesOf(value);
    this.tick(bytes);
    this.reserve(bytes);
    this.keptBytes += bytes;
    return new NumberTerm(value);
  }

  /** A number, or any other term as an atom. */
  leaf(term: Term): Polynomial {
    return this.addLeaf(new Polynomial(), term, ONE);
  }

  addLeaf(sum: Polynomial, term: Term, factor: Rational): Polynomial {
    if (term.kind === "number") return this.addSummand(sum, this.times(term, factor), []);
    const atom = this.indices.get(term) ?? this.indices.set(term, this.atoms.push(term) - 1);
    return this.addSummand(sum, factor, [[atom, 1n]]);
  }

  /** Changes `sum`, and gives it. */
  addSummand(sum: Polynomial, value: Rational, monomial: Monomial): Polynomial {
    let key = "";
    for (let i = 0; i < monomial.length; i++) key += `${monomial[i][0]}^${monomial[i][1].toString(16)} `;
    const earlier = sum.get(key);
    const coefficient = earlier ? add(earlier.coefficient, value, this.poll) : value;
    const bytes = SUMMAND_BYTES + FACTOR_BYTES * monomial.length + key.length + this.bytesOf(coefficient);
    this.tick(bytes);
    if (!earlier) this.reserve((sum.bytes += bytes));
    if (sum.size === MAX_SUMMANDS)
      throw new LimitError("maxMemoryBytes", sum.bytes, [], "a polynomial has too many terms");
    if (coefficient.numerator === 0n) sum.delete(key);
    else sum.set(key, { coefficient, monomial });
    return sum;
  }

  /** Adds a multiple of another polynomial to `sum`, and gives it. */
  addMultiple(sum: Polynomial, other: Polynomial, factor: Rational, shift: Monomial = []): Polynomial {
    for (const { coefficient, monomial } of other.values())
      this.addSummand(sum, this.times(coefficient, factor), multiplyMonomials(monomial, shift));
    return sum;
  }

  multiply(a: Polynomial, b: Polynomial): Polynomial {
    this.budget.spend(1);
    const product = new Polynomial();
    for (const { coefficient, monomial } of b.values()) this.addMultiple(product, a, coefficient, monomial);
    return product;
  }

  /** By the binomial theorem, on the first summand and the rest. The exponent must not be negative. */
  raise(base: Polynomial, exponent: bigint): Polynomial {
    let restPower = this.addSummand(new Polynomial(), ONE, []);
    if (exponent === 0n) return restPower;
    if (exponent === 1n || base.size === 0) return base;
    const [[firstKey, first]] = base;
    const rest = new Polynomial(base);
    rest.delete(firstKey);
    // The binomial coefficients alone take this much.
    if (rest.size > 0) this.reserve(Number(exponent) * (SUMMAND_BYTES + Number(exponent) / 12));
    const result = new Polynomial();
    for (let left = exponent, binomial = 1n; restPower.size > 0; left--) {
      const factor = this.times(rational(binomial), power(first.coefficient, rational(left))!);
      const shift = left === 0n ? [] : first.monomial.map(([atom, own]) => [atom, own * left] as const);
      for (const [, own] of shift) this.tick(this.bytesOf(rational(own)));
      this.addMultiple(result, restPower, factor, shift);
      if (left === 0n) break;
      binomial = (binomial * left) / (exponent - left + 1n);
      restPower = this.multiply(restPower, rest);
    }
    return result;
  }

  /** The polynomial's one spelling: higher degrees first, and atoms in the order of terms. */
  toTerm(polynomial: Polynomial): Term {
    const used = new Set<number>();
    for (const { monomial } of polynomial.values()) for (const [atom] of monomial) used.add(atom);
    const atoms = [...used].sort((a, b) => (this.tick(), compareTerms(this.atoms[a], this.atoms[b])));
    const ranks = new Map(atoms.map((atom, rank) => [atom, rank]));
    const summands = Array.from(polynomial.values(), ({ coefficient, monomial }) => {
      this.tick();
      const ranked = monomial.map(([atom, exponent]) => [ranks.get(atom)!, exponent] as const);
      return { coefficient, monomial: ranked.sort((a, b) => a[0] - b[0]), degree: degreeOf(monomial) };
    }).sort((a, b) => (this.tick(), Number(b.degree - a.degree) || compareMonomials(a.monomial, b.monomial)));

    const powerOf = ([rank, exponent]: Monomial[number]): Term => {
      const atom = this.atoms[atoms[rank]];
      return exponent === 1n ? atom : apply("^", [atom, new NumberTerm(rational(exponent))]);
    };
    return sumTerm(summands.map(({ coefficient, monomial }) => (this.tick(), [coefficient, monomial.map(powerOf)])));
  }
}
