// Arithmetic modulo primes below 2^26, whose products are exact in a double. A polynomial in one variable is an array of
// coefficients here, with the constant first.
import { productCost, type IntegerPolynomial } from "./integer-polynomial.js";
import type { Meter } from "./meter.js";
import type { Monomial } from "./monomial.js";

export const FIRST_PRIME = 67108859;

/** The next smaller prime. Past 2^25 it starts again. */
export function nextPrime(prime: number): number {
  for (let candidate = prime - 2; candidate > 2 ** 25; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
  return FIRST_PRIME;
}

/** For a value of at most about `prime²` either way. Engines take far longer over `%` on doubles. */
export const reduce = (value: number, prime: number): number => (value - Math.floor(value / prime) * prime) | 0;

/** A residue other than zero that looks random, and is the same on every run. */
export function scatter(seed: number, prime: number): number {
  let hash = Math.imul(seed + 1, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return 1 + (((hash ^ (hash >>> 16)) >>> 1) % (prime - 1));
}

/** The value must not be zero. */
export function inverse(value: number, prime: number): number {
  let [a, b, x, y] = [prime, value, 0, 1];
  while (b > 1) {
    const quotient = (a / b) | 0;
    const rest = a - quotient * b;
    const next = x - quotient * y;
    a = b;
    b = rest;
    x = y;
    y = next;
  }
  return y < 0 ? y + prime : y;
}

/** A monomial's value where each variable has the value that `valueOf` gives it. */
export function monomialValue(monomial: Monomial, valueOf: (variable: number) => number, prime: number): number {
  let value = 1;
  for (let i = 0; i < monomial.length; i += 2) {
    let base = valueOf(monomial[i]);
    for (let exponent = monomial[i + 1]; base !== 1;) {
      const half = Math.floor(exponent / 2);
      if (exponent > 2 * half) value = reduce(value * base, prime);
      if (half === 0) break;
      base = reduce(base * base, prime);
      exponent = half;
    }
  }
  return value;
}

export function residuesOf(p: IntegerPolynomial, prime: number, meter: Meter): number[] {
  meter.tick(p.length * productCost(p.bits, 0));
  const modulus = BigInt(prime);
  return p.coefficients.map((value) => reduce(Number(value % modulus), prime));
}

export function zeros(length: number, meter: Meter): number[] {
  // Beyond this length engines make an array slow, or refuse it.
  meter.reserve(length > 2 ** 25 ? Number.MAX_VALUE : 24 * length);
  meter.tick(length / 16);
  return new Array<number>(length).fill(0);
}

function trim(p: number[]): number[] {
  while (p.length > 0 && p[p.length - 1] === 0) p.pop();
  return p;
}

/** Euclid's algorithm. It uses both arrays up, and its result is not monic. */
export function gcdModulo(a: number[], b: number[], prime: number, meter: Meter): number[] {
  for (trim(a), trim(b); b.length > 1; [a, b] = [b, trim(a)]) {
    const degree = b.length - 1;
    const scale = prime - inverse(b[degree], prime);
    while (a.length > degree) {
      const factor = reduce(a.pop()! * scale, prime);
      if (factor === 0) continue;
      meter.tick(1 + degree / 8);
      const shift = a.length - degree;
      for (let i = 0; i < degree; i++) a[shift + i] = reduce(a[shift + i] + factor * b[i], prime);
    }
  }
  return b.length === 1 ? b : a;
}
