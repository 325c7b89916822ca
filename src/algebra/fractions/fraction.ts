// Quotients of polynomials, in lowest terms. They stay in the factors that they came in, so a product multiplies nothing
// out, and a sum needs gcds only with the factors that its denominators share (Henrici's method).
import { addTo } from "../../base/multimap.js";
import { gcd, multiply, negate, ONE, rational, ZERO, type Rational } from "../../base/rational.js";
import { power } from "../arithmetic.js";
import { insertFactor, type Weighing } from "./coprime.js";
import { dividePolynomials } from "./division.js";
import {
  addPolynomials,
  bitsIn,
  checkedBits,
  decompose,
  IntegerPolynomial,
  productCost,
  scaled,
  UNIT,
} from "./integer-polynomial.js";
import type { Meter } from "./meter.js";
import { checkedExponent, monomialOf } from "./monomial.js";
import { multiplyByPower, multiplyPolynomials } from "./multiplication.js";

/** Cores and lone variables, each with an exponent other than zero. */
export type Powers = ReadonlyMap<IntegerPolynomial, number>;

export interface Fraction {
  readonly scale: Rational;
  /** A factor with a negative exponent is coprime to all others. Zero has none. */
  readonly powers: Powers;
}

export const constant = (scale: Rational): Fraction => ({ scale, powers: new Map() });
export const isZero = ({ scale }: Fraction): boolean => scale.numerator === 0n;
export const negated = ({ scale, powers }: Fraction): Fraction => ({ scale: negate(scale), powers });

/** The factors of the numerator for the sign 1, or of the denominator for -1, with positive exponents. */
export function sideOf({ powers }: Fraction, sign: 1 | -1): Map<IntegerPolynomial, number> {
  const side = new Map<IntegerPolynomial, number>();
  for (const [factor, exponent] of powers) if (exponent * sign > 0) side.set(factor, exponent * sign);
  return side;
}

const scaleBits = ({ numerator, denominator }: Rational): number => Math.max(bitsIn(numerator), bitsIn(denominator));

/** The memory that it takes, without the factors that `isCounted` says are held anyway. */
export function bytesOf({ scale, powers }: Fraction, isCounted?: (factor: IntegerPolynomial) => boolean): number {
  let bytes = 300 + scaleBits(scale) / 4 + 40 * powers.size;
  for (const factor of powers.keys()) if (factor.length > 1 && !isCounted?.(factor)) bytes += factor.bytes;
  return bytes;
}

const EXPONENTS: Weighing<number> = {
  merge: (a, b) => checkedExponent(a + b) || undefined,
  standsApart: (exponent) => exponent < 0,
};

/** A factor's exponents in two denominators. */
type Pair = readonly [number, number];
const PAIRS: Weighing<Pair> = { merge: (a, b) => [checkedExponent(a[0] + b[0]), checkedExponent(a[1] + b[1])] };

/** A product of at least this many factors is remembered, since the next is often nearly the same. */
const LONG_PRODUCT = 3;

/** Equal denominators in equal factors have the same. */
function denominatorHash({ powers }: Fraction): number {
  let sum = 0;
  for (const [{ monomials, coefficients }, exponent] of powers) {
    if (exponent > 0) continue;
    let hash = exponent | 0;
    for (let i = 0; i < Math.min(monomials.length, 8); i++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ Number(BigInt.asIntN(32, coefficients[i])), 0x9e3779b1);
      for (const entry of monomials[i]) hash = Math.imul(hash ^ (hash >>> 15) ^ entry, 0x85ebca6b);
    }
    sum = (sum + hash) | 0;
  }
  return sum;
}

/** Arithmetic on fractions, within a budget. */
export class Field {
  private readonly variables: IntegerPolynomial[] = [];
  private last: { readonly powers: Powers; readonly product: IntegerPolynomial } | undefined;

  constructor(readonly meter: Meter) {}

  private lone(variable: number): IntegerPolynomial {
    return (this.variables[variable] ??= new IntegerPolynomial([[variable, 1]], [1n]));
  }

  variable(variable: number): Fraction {
    return { scale: ONE, powers: new Map([[this.lone(variable), 1]]) };
  }

  fromPolynomial(p: IntegerPolynomial): Fraction {
    if (p.length === 0) return constant(ZERO);
    const { content, monomial, core } = decompose(p, this.meter);
    const powers = new Map<IntegerPolynomial, number>();
    for (let i = 0; i < monomial.length; i += 2) powers.set(this.lone(monomial[i]), monomial[i + 1]);
    if (!core.isConstant) powers.set(core, 1);
    return { scale: rational(content), powers };
  }

  product(factors: readonly Fraction[]): Fraction {
    if (factors.length === 1) return factors[0];
    if (factors.some(isZero)) return constant(ZERO);
    const { meter } = this;
    let scale = ONE;
    let powers = new Map<IntegerPolynomial, number>();
    for (const factor of factors) {
      meter.tick(4 + factor.powers.size);
      if (factor.scale !== ONE) {
        meter.tick(productCost(scaleBits(scale), scaleBits(factor.scale)));
        checkedBits(scaleBits((scale = multiply(scale, factor.scale, meter.poll))));
      }
      if (powers.size === 0) powers = new Map(factor.powers);
      else for (const [each, exponent] of factor.powers) insertFactor(powers, each, exponent, EXPONENTS, meter);
    }
    return { scale, powers };
  }

  /** Zero must not get a negative exponent. */
  raise(base: Fraction, exponent: bigint): Fraction {
    if (exponent === 1n) return base;
    const scale = base.scale === ONE ? ONE : power(base.scale, rational(exponent))!;
    const bits = checkedBits(scaleBits(scale));
    this.meter.tick(productCost(bits, bits) + base.powers.size);
    const powers = new Map<IntegerPolynomial, number>();
    if (exponent === 0n) return { scale, powers };
    const times = (own: number): number => checkedExponent(own * Number(exponent));
    for (const [factor, own] of base.powers) if (exponent > 0n || own < 0) powers.set(factor, times(own));
    // A numerator's factors may have something in common, which a denominator's must not.
    if (exponent < 0n)
      for (const [factor, own] of sideOf(base, 1)) insertFactor(powers, factor, times(own), EXPONENTS, this.meter);
    return { scale, powers };
  }

  /** Those with the same denominator are added first, in pairs. The rest go one by one, which keeps one operand short. */
  sum(summands: readonly Fraction[]): Fraction {
    const zero = constant(ZERO);
    if (summands.length <= 2) return summands.reduce((a, b) => this.add(a, b), zero);
    const groups = new Map<number, Fraction[]>();
    for (const summand of summands) addTo(groups, denominatorHash(summand), summand);
    let total = zero;
    for (let group of groups.values()) {
      while (group.length > 1)
        group = group.flatMap((each, i, all) => (i % 2 ? [] : this.add(each, all[i + 1] ?? zero)));
      total = this.add(total, group[0]);
    }
    return total;
  }

  add(a: Fraction, b: Fraction): Fraction {
    if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
    const { meter } = this;
    meter.tick(8 + a.powers.size + b.powers.size + productCost(scaleBits(a.scale), scaleBits(b.scale)));
    const below = new Map<IntegerPolynomial, Pair>();
    for (const [factor, exponent] of a.powers) if (exponent < 0) below.set(factor, [-exponent, 0]);
    for (const [factor, exponent] of b.powers)
      if (exponent < 0) insertFactor(below, factor, [0, -exponent], PAIRS, meter);

    const commonAbove = gcd(a.scale.numerator, b.scale.numerator, meter.poll);
    const commonBelow = gcd(a.scale.denominator, b.scale.denominator, meter.poll);
    const [left, right] = [a, b].map((own, side) => {
      const lacking = new Map<IntegerPolynomial, number>();
      for (const [factor, pair] of below)
        if (pair[1 - side] > pair[side]) lacking.set(factor, pair[1 - side] - pair[side]);
      const number = (own.scale.numerator / commonAbove) * ((side === 0 ? b : a).scale.denominator / commonBelow);
      const [short, long] = [this.expand(sideOf(own, 1)), this.expand(lacking)].sort((p, q) => p.length - q.length);
      return multiplyPolynomials(long, scaled(short, number, [], meter), meter);
    });
    const numerator = this.fromPolynomial(addPolynomials(left, right, meter));
    if (isZero(numerator)) return numerator;

    // A factor of which one denominator has more divides just one of the two summands, so it cannot cancel.
    const powers = new Map<IntegerPolynomial, number>();
    for (const [factor, [inA, inB]] of below) if (inA === inB) powers.set(factor, -inA);
    for (const [factor, exponent] of numerator.powers) insertFactor(powers, factor, exponent, EXPONENTS, meter);
    for (const [factor, [inA, inB]] of below) if (inA !== inB) powers.set(factor, -Math.max(inA, inB));
    const denominator = (a.scale.denominator / commonBelow) * b.scale.denominator;
    const scale = rational(numerator.scale.numerator * commonAbove, denominator, meter.poll);
    checkedBits(scaleBits(scale));
    return { scale, powers };
  }

  /** Multiplies out factors whose exponents are positive. */
  expand(powers: Powers): IntegerPolynomial {
    if (powers.size === 0) return UNIT;
    const cores = new Map<IntegerPolynomial, number>();
    const variables: [number, number][] = [];
    for (const [factor, exponent] of powers) {
      if (factor.length > 1) cores.set(factor, exponent);
      else variables.push([factor.monomials[0][0], exponent]);
    }
    return scaled(this.expandCores(cores), 1n, monomialOf(variables), this.meter);
  }

  private expandCores(powers: Powers): IntegerPolynomial {
    const isLong = powers.size >= LONG_PRODUCT;
    const start = isLong ? this.partOfLast(powers) : undefined;
    let product = start ?? UNIT;
    for (const [factor, exponent] of powers) {
      const lacking = exponent - ((start && this.last!.powers.get(factor)) ?? 0);
      if (lacking > 0) product = multiplyByPower(product, factor, lacking, this.meter);
    }
    if (isLong) this.last = { powers, product };
    return product;
  }

  /** What the last long product has in common with these powers, if dividing the rest out is the quicker way to it. */
  private partOfLast(powers: Powers): IntegerPolynomial | undefined {
    if (!this.last) return undefined;
    const surplus: [IntegerPolynomial, number][] = [];
    let gain = 0;
    for (const [factor, exponent] of this.last.powers) {
      const kept = Math.min(exponent, powers.get(factor) ?? 0);
      if (kept < exponent) surplus.push([factor, exponent - kept]);
      // Most products on the way up are much shorter than those on the way down.
      gain += (kept - 4 * (exponent - kept)) * factor.length;
    }
    if (gain <= 0) return undefined;
    let { product } = this.last;
    for (const [factor, times] of surplus)
      for (let i = 0; i < times; i++) product = dividePolynomials(product, factor, this.meter)!;
    return product;
  }
}
