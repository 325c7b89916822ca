// Sparse polynomials with whole coefficients, and the operations on them that take linear time.
import { bitLength, gcd, MAX_BITS } from "../../base/rational.js";
import { numberTooLarge } from "../arithmetic.js";
import type { Meter } from "./meter.js";
import {
  commonMonomial,
  compareMonomials,
  degreeOf,
  divideMonomials,
  exponentIn,
  multiplyMonomials,
  type Monomial,
} from "./monomial.js";

/** What a summand takes of the heap, roughly. */
export const summandBytes = (bits: number, variables: number): number => 112 + bits / 8 + 16 * variables;

/** What a product of two numbers of these lengths costs, as a multiple of that of short ones. */
export const productCost = (bits: number, otherBits: number): number =>
  1 + (bits + otherBits) / 1024 + (bits * otherBits) / 2 ** 18;

export function checkedBits(bits: number): number {
  return bits > MAX_BITS ? numberTooLarge() : bits;
}

export function bitsIn(value: bigint): number {
  const size = Math.abs(Number(value));
  return size < Infinity ? Math.ceil(Math.log2(size + 1)) : bitLength(value);
}

interface Shape {
  /** The degree in each variable that occurs. */
  readonly degrees: ReadonlyMap<number, number>;
  readonly totalDegree: number;
  /** The most variables in one monomial. */
  readonly width: number;
}

/** It never changes. Its monomials are in the order of `compareMonomials`, and no coefficient is zero. */
export class IntegerPolynomial {
  /** Kept here by `imagesOf`. */
  images: Map<number, number[]> | undefined = undefined;
  private knownShape: Shape | undefined = undefined;
  private knownBits = -1;

  constructor(
    readonly monomials: readonly Monomial[],
    readonly coefficients: readonly bigint[],
  ) {}

  get length(): number {
    return this.monomials.length;
  }

  get isConstant(): boolean {
    return this.length === 0 || this.monomials[0].length === 0;
  }

  get shape(): Shape {
    if (this.knownShape) return this.knownShape;
    const degrees = new Map<number, number>();
    let [totalDegree, width] = [0, 0];
    for (const monomial of this.monomials) {
      for (let i = 0; i < monomial.length; i += 2)
        if (monomial[i + 1] > (degrees.get(monomial[i]) ?? 0)) degrees.set(monomial[i], monomial[i + 1]);
      totalDegree = Math.max(totalDegree, degreeOf(monomial));
      width = Math.max(width, monomial.length / 2);
    }
    return (this.knownShape = { degrees, totalDegree, width });
  }

  degreeIn(variable: number): number {
    return this.shape.degrees.get(variable) ?? 0;
  }

  /** The length of the longest coefficient. */
  get bits(): number {
    if (this.knownBits >= 0) return this.knownBits;
    let [most, least] = [0n, 0n];
    for (const coefficient of this.coefficients) {
      if (coefficient > most) most = coefficient;
      else if (coefficient < least) least = coefficient;
    }
    return (this.knownBits = Math.max(bitsIn(most), bitsIn(least)));
  }

  get bytes(): number {
    return 400 + this.length * summandBytes(this.bits, this.shape.width);
  }

  equals(other: IntegerPolynomial): boolean {
    return (
      this.length === other.length &&
      this.coefficients.every(
        (value, i) => value === other.coefficients[i] && compareMonomials(this.monomials[i], other.monomials[i]) === 0,
      )
    );
  }
}

export const UNIT = /* @__PURE__ */ new IntegerPolynomial([[]], [1n]);

export function addPolynomials(a: IntegerPolynomial, b: IntegerPolynomial, meter: Meter): IntegerPolynomial {
  meter.tick((a.length + b.length) * productCost(Math.max(a.bits, b.bits), 0));
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const order = j === b.length ? -1 : i === a.length ? 1 : compareMonomials(a.monomials[i], b.monomials[j]);
    const monomial = order <= 0 ? a.monomials[i] : b.monomials[j];
    const coefficient =
      order < 0 ? a.coefficients[i++] : order > 0 ? b.coefficients[j++] : a.coefficients[i++] + b.coefficients[j++];
    if (coefficient === 0n) continue;
    monomials.push(monomial);
    coefficients.push(coefficient);
  }
  return new IntegerPolynomial(monomials, coefficients);
}

/** The product with one summand, whose coefficient is not zero. */
export function scaled(p: IntegerPolynomial, factor: bigint, shift: Monomial, meter: Meter): IntegerPolynomial {
  if (factor === 1n && shift.length === 0) return p;
  const bits = bitsIn(factor);
  meter.reserve(p.length * summandBytes(checkedBits(p.bits + bits - 1), shift.length / 2));
  const cost = productCost(p.bits, bits) + shift.length / 16;
  return new IntegerPolynomial(
    shift.length === 0 ? p.monomials : p.monomials.map((monomial) => multiplyMonomials(monomial, shift)),
    p.coefficients.map((value) => (meter.tick(cost), value * factor)),
  );
}

/** A polynomial as `content * monomial * core`. No number or variable divides a core, and it starts with a plus. */
export interface Decomposition {
  readonly content: bigint;
  readonly monomial: Monomial;
  readonly core: IntegerPolynomial;
}

/** The polynomial must not be zero. */
export function decompose(p: IntegerPolynomial, meter: Meter): Decomposition {
  let [content, monomial] = [p.coefficients[0], p.monomials[0]];
  if (p.length === 1) return { content, monomial, core: UNIT };
  const cost = productCost(p.bits, p.bits);
  for (let i = p.length - 1; i > 0 && content !== 1n; i--) {
    meter.tick(cost);
    content = gcd(content, p.coefficients[i], meter.poll);
  }
  if (p.coefficients[0] < 0n) content = -content;
  for (let i = p.length - 1; i > 0 && monomial.length > 0; i--) monomial = commonMonomial(monomial, p.monomials[i]);
  if (content === 1n && monomial.length === 0) return { content, monomial, core: p };
  const core = new IntegerPolynomial(
    monomial.length === 0 ? p.monomials : p.monomials.map((each) => divideMonomials(each, monomial)!),
    p.coefficients.map((value) => (meter.tick(cost), value / content)),
  );
  return { content, monomial, core };
}

/** Takes a polynomial as one in the chosen variables. Gives each of its monomials in those, with its coefficient. */
export function collect(
  p: IntegerPolynomial,
  isChosen: (variable: number) => boolean,
  meter: Meter,
): { monomial: Monomial; coefficient: IntegerPolynomial }[] {
  const groups = new Map<string, { monomial: Monomial; monomials: Monomial[]; coefficients: bigint[] }>();
  p.monomials.forEach((whole, index) => {
    meter.tick(2 + whole.length);
    const [monomial, rest]: number[][] = [[], []];
    for (let i = 0; i < whole.length; i += 2) (isChosen(whole[i]) ? monomial : rest).push(whole[i], whole[i + 1]);
    const key = monomial.join();
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { monomial, monomials: [], coefficients: [] }));
    group.monomials.push(rest);
    group.coefficients.push(p.coefficients[index]);
  });
  return Array.from(groups.values(), ({ monomial, monomials, coefficients }) => ({
    monomial,
    coefficient: new IntegerPolynomial(monomials, coefficients),
  }));
}

export function derivative(p: IntegerPolynomial, variable: number, meter: Meter): IntegerPolynomial {
  meter.tick(p.length * productCost(p.bits, 0));
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  p.monomials.forEach((monomial, i) => {
    const exponent = exponentIn(monomial, variable);
    if (exponent === 0) return;
    monomials.push(divideMonomials(monomial, [variable, 1])!);
    coefficients.push(p.coefficients[i] * BigInt(exponent));
  });
  return new IntegerPolynomial(monomials, coefficients);
}
