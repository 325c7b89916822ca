// Exact arithmetic on BigInts, for the JS backend and the checker.
import { LimitError } from "../base/errors.js";
import type { Budget } from "../base/budget.js";
import {
  add,
  bitLength,
  compare,
  divide,
  MAX_BITS,
  MAX_DIGITS,
  multiply,
  negate,
  rational,
  reciprocal,
  subtract,
  type Rational,
} from "../base/rational.js";
import { FALSE, NumberTerm, TRUE, type Term } from "../term/term.js";

export function numberTooLarge(): never {
  throw new LimitError("maxDigits", MAX_DIGITS, [], `a number may have at most ${MAX_DIGITS} digits`);
}

export const bitsOf = ({ numerator, denominator }: Rational): number =>
  Math.max(bitLength(numerator), bitLength(denominator));

/** Undefined for an exponent that is not whole, and for zero to a negative one. */
export function power(base: Rational, { numerator: exponent, denominator }: Rational): Rational | undefined {
  if (denominator !== 1n || (base.numerator === 0n && exponent < 0n)) return undefined;
  if (exponent < 0n) [base, exponent] = [reciprocal(base), -exponent];
  const bits = bitsOf(base);
  // For 0, 1 and -1 only the exponent's parity matters, if it is not zero.
  if (bits === 1 && exponent > 0n) exponent = 2n - (exponent & 1n);
  if (Number(exponent) * (bits - 1) > MAX_BITS) numberTooLarge();
  return { numerator: base.numerator ** exponent, denominator: base.denominator ** exponent };
}

/** What is left of `a` after a whole multiple of `b`. It has the sign of `b`. */
function modulo(a: Rational, b: Rational, poll: () => void): Rational {
  const modulus = b.numerator * a.denominator;
  const rest = (a.numerator * b.denominator) % modulus;
  return rational(
    rest === 0n || rest < 0n === modulus < 0n ? rest : rest + modulus,
    a.denominator * b.denominator,
    poll,
  );
}

export type Operation = (a: Rational, b: Rational, poll: () => void) => Rational | boolean | undefined;

/** By the symbol's key, in the order of the kernel's Builtin. */
export const ARITHMETIC: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["-/1", negate],
  ["//2", (a, b, poll) => (b.numerator === 0n ? undefined : divide(a, b, poll))],
  ["+/2", add],
  ["-/2", subtract],
  ["*/2", multiply],
  ["%/2", (a, b, poll) => (b.numerator === 0n ? undefined : modulo(a, b, poll))],
  ["^/2", power],
  ["</2", (a, b) => compare(a, b) < 0],
  ["<=/2", (a, b) => compare(a, b) <= 0],
  [">/2", (a, b) => compare(a, b) > 0],
  [">=/2", (a, b) => compare(a, b) >= 0],
]);

/** What `use integers` adds. `div` rounds down, so that it goes with `%`. */
export const INTEGER_OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["div/2", (a, b, poll) => (b.numerator === 0n ? undefined : divide(subtract(a, modulo(a, b, poll), poll), b, poll))],
  ["abs/1", (a) => (a.numerator < 0n ? negate(a) : a)],
  ["min/2", (a, b) => (compare(a, b) < 0 ? a : b)],
  ["max/2", (a, b) => (compare(a, b) < 0 ? b : a)],
]);

/** Below this, a number is quick to work with. */
const LONG = 1n << 2048n;
export const isLong = ({ numerator, denominator }: Rational): boolean =>
  numerator > LONG || denominator > LONG || -numerator > LONG;

/** Applies one of those operations within the limits. Undefined where it has no value. */
export function calculate(operation: Operation, a: Rational, b: Rational, budget: Budget): Term | undefined {
  const poll = (): void => budget.checkTime();
  const value = operation(a, b, poll);
  if (isLong(a) || isLong(b)) poll();
  if (typeof value !== "object") return value === undefined ? undefined : value ? TRUE : FALSE;
  if (isLong(value)) {
    poll();
    if (bitsOf(value) > MAX_BITS) numberTooLarge();
  }
  return new NumberTerm(value);
}
