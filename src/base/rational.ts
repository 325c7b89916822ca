/** An exact number in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Of a numerator or a denominator. */
export const MAX_DIGITS = 1_000_000;
export const MAX_BITS = 3_321_928;

export function bitLength(value: bigint): number {
  const hex = (value < 0n ? -value : value).toString(16);
  return 4 * hex.length - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

const LEADING_BITS = 48;
const LEHMER_FROM = 1n << 128n;

/** Euclid's steps that the leading bits of two numbers decide, as a matrix (Knuth's Algorithm L). */
function leadingSteps(x: number, y: number): [number, number, number, number] {
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
  }
  return [p, q, r, s];
}

/** Quadratic in the digits, so on huge numbers it calls `poll`, which may throw, as it goes. */
export function gcd(a: bigint, b: bigint, poll?: () => void): bigint {
  if (a < 0n) a = -a;
  if (b < 0n) b = -b;
  if (a < b) [a, b] = [b, a];
  for (let shift = b < LEHMER_FROM ? 0 : bitLength(a) - LEADING_BITS; b >= LEHMER_FROM;) {
    poll?.();
    const leading = Number(a >> BigInt(shift));
    if (leading < 2 ** (LEADING_BITS - 4)) {
      shift = leading === 0 ? bitLength(a) - LEADING_BITS : shift - (LEADING_BITS - 2 - Math.floor(Math.log2(leading)));
      continue;
    }
    const [p, q, r, s] = leadingSteps(leading, Number(b >> BigInt(shift))).map(BigInt);
    [a, b] = q === 0n ? [b, a % b] : [p * a + q * b, r * a + s * b];
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The denominator must not be zero. */
export function rational(numerator: bigint, denominator = 1n, poll?: () => void): Rational {
  if (denominator === 1n) return { numerator, denominator };
  const divisor = gcd(numerator, denominator, poll) * (denominator < 0n ? -1n : 1n);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function negate(a: Rational): Rational {
  return { numerator: -a.numerator, denominator: a.denominator };
}

export const ZERO: Rational = { numerator: 0n, denominator: 1n };
export const ONE: Rational = { numerator: 1n, denominator: 1n };
export const MINUS_ONE: Rational = { numerator: -1n, denominator: 1n };

/** It must not be zero. */
export function reciprocal({ numerator, denominator }: Rational): Rational {
  return numerator < 0n
    ? { numerator: -denominator, denominator: -numerator }
    : { numerator: denominator, denominator: numerator };
}

// Sums and products cancel before they multiply, which keeps the gcds small (Henrici's method).

export function add(a: Rational, b: Rational, poll?: () => void): Rational {
  if (a.denominator === 1n && b.denominator === 1n) return { numerator: a.numerator + b.numerator, denominator: 1n };
  const common = gcd(a.denominator, b.denominator, poll);
  const aRest = a.denominator / common;
  const sum = a.numerator * (b.denominator / common) + b.numerator * aRest;
  if (sum === 0n) return ZERO;
  const cancelled = gcd(sum, common, poll);
  return { numerator: sum / cancelled, denominator: aRest * (b.denominator / cancelled) };
}

export function subtract(a: Rational, b: Rational, poll?: () => void): Rational {
  return add(a, negate(b), poll);
}

export function multiply(a: Rational, b: Rational, poll?: () => void): Rational {
  if (a.denominator === 1n && b.denominator === 1n) return { numerator: a.numerator * b.numerator, denominator: 1n };
  const down = gcd(a.numerator, b.denominator, poll);
  const up = gcd(b.numerator, a.denominator, poll);
  return {
    numerator: (a.numerator / down) * (b.numerator / up),
    denominator: (a.denominator / up) * (b.denominator / down),
  };
}

/** The divisor must not be zero. */
export function divide(a: Rational, b: Rational, poll?: () => void): Rational {
  return multiply(a, reciprocal(b), poll);
}

export function floor({ numerator, denominator }: Rational): bigint {
  return numerator / denominator - BigInt(numerator % denominator < 0n);
}

/** Negative, zero or positive, as `a - b` is. */
export function compare(a: Rational, b: Rational): number {
  const difference =
    a.denominator === b.denominator
      ? a.numerator - b.numerator
      : a.numerator * b.denominator - b.numerator * a.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

/** The exact value of a decimal such as `12`, `0.25` or `1e-3`. */
export function fromDecimal(text: string): Rational {
  const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = BigInt(whole + fraction);
  const scale = Number(exponent) - fraction.length;
  return scale >= 0 ? rational(digits * 10n ** BigInt(scale)) : rational(digits, 10n ** BigInt(-scale));
}
