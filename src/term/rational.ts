/** An exact number in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Of a numerator or a denominator. */
export const MAX_DIGITS = 1_000_000;

/** An upper bound, at most three too high. */
export function bitLength(value: bigint): number {
  return 4 * (value < 0n ? -value : value).toString(16).length;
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

export function divide(a: Rational, b: Rational, poll?: () => void): Rational {
  return rational(a.numerator * b.denominator, a.denominator * b.numerator, poll);
}

/** The exact value of a decimal such as `12`, `0.25` or `1e-3`. */
export function fromDecimal(text: string): Rational {
  const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = BigInt(whole + fraction);
  const scale = Number(exponent) - fraction.length;
  return scale >= 0 ? rational(digits * 10n ** BigInt(scale)) : rational(digits, 10n ** BigInt(-scale));
}
