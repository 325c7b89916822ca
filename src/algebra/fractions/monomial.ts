import { LimitError } from "../../base/errors.js";

/** Variables by ascending number, each followed by its positive exponent: `[0, 2, 3, 1]` is x₀² x₃. */
export type Monomial = readonly number[];

/** Sums of two such exponents are still exact in a double. */
const EXPONENT_DIGITS = 15;

export function checkedExponent(exponent: number): number {
  if (Math.abs(exponent) < 10 ** EXPONENT_DIGITS) return exponent;
  throw new LimitError("maxDigits", EXPONENT_DIGITS, [], `an exponent may have at most ${EXPONENT_DIGITS} digits`);
}

/** Negative where `a` comes first: by the higher power of the first variable in which they differ. */
export function compareMonomials(a: Monomial, b: Monomial): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i += 2) {
    if (a[i] !== b[i]) return a[i] - b[i];
    if (a[i + 1] !== b[i + 1]) return b[i + 1] - a[i + 1];
  }
  return b.length - a.length;
}

export function multiplyMonomials(a: Monomial, b: Monomial): Monomial {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const product: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (j === b.length || (i < a.length && a[i] < b[j])) product.push(a[i++], a[i++]);
    else if (i === a.length || b[j] < a[i]) product.push(b[j++], b[j++]);
    else {
      product.push(a[i], checkedExponent(a[i + 1] + b[j + 1]));
      i += 2;
      j += 2;
    }
  }
  return product;
}

/** Undefined unless `b` divides `a`. */
export function divideMonomials(a: Monomial, b: Monomial): Monomial | undefined {
  if (b.length === 0) return a;
  const quotient: number[] = [];
  let j = 0;
  for (let i = 0; i < a.length; i += 2) {
    let exponent = a[i + 1];
    if (j < b.length && b[j] === a[i]) {
      exponent -= b[j + 1];
      j += 2;
    }
    if (exponent < 0) return undefined;
    if (exponent > 0) quotient.push(a[i], exponent);
  }
  return j === b.length ? quotient : undefined;
}

export function commonMonomial(a: Monomial, b: Monomial): Monomial {
  const common: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const order = a[i] - b[j];
    if (order === 0) common.push(a[i], Math.min(a[i + 1], b[j + 1]));
    if (order <= 0) i += 2;
    if (order >= 0) j += 2;
  }
  return common;
}

export const raiseMonomial = (monomial: Monomial, exponent: number): Monomial =>
  exponent === 0 ? [] : monomial.map((entry, i) => (i % 2 === 0 ? entry : checkedExponent(entry * exponent)));

export function exponentIn(monomial: Monomial, variable: number): number {
  for (let i = 0; i < monomial.length; i += 2) if (monomial[i] === variable) return monomial[i + 1];
  return 0;
}

/** The total degree in the variables numbered below `end`. */
export function degreeOf(monomial: Monomial, end = Infinity): number {
  let degree = 0;
  for (let i = 0; i < monomial.length && monomial[i] < end; i += 2) degree += monomial[i + 1];
  return degree;
}

/** From pairs of a variable and its exponent, in any order. */
export const monomialOf = (powers: [variable: number, exponent: number][]): Monomial =>
  powers.sort((a, b) => a[0] - b[0]).flat();
