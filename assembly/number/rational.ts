// Rationals in lowest terms. One is the address of its numerator and its positive denominator, each an Integer's address.
import { allocate } from "../store/heap";
import { gcd } from "./gcd";
import {
  add,
  compare,
  divide,
  Integer,
  isNegative,
  isOne,
  isZero,
  multiply,
  negate,
  ONE,
  remainder,
  withSign,
} from "./integer";

export type Rational = u32;

@inline export function numeratorOf(a: Rational): Integer {
  return load<u32>(a);
}

@inline export function denominatorOf(a: Rational): Integer {
  return load<u32>(a, 4);
}

/** The two must be in lowest terms already. */
export function ratio(numerator: Integer, denominator: Integer): Rational {
  const a = allocate(8);
  store<u32>(a, numerator);
  store<u32>(a, isZero(numerator) ? ONE : denominator, 4);
  return a;
}

/** The denominator must be positive. */
export function reduced(numerator: Integer, denominator: Integer): Rational {
  const common = gcd(numerator, denominator);
  return ratio(divide(numerator, common), divide(denominator, common));
}

export function negateRational(a: Rational): Rational {
  return ratio(negate(numeratorOf(a)), denominatorOf(a));
}

/** It must not be zero. */
export function reciprocal(a: Rational): Rational {
  return ratio(withSign(denominatorOf(a), isNegative(numeratorOf(a))), withSign(numeratorOf(a), false));
}

// Sums and products cancel before they multiply, which keeps the gcds small (Henrici's method).

export function addRationals(a: Rational, b: Rational): Rational {
  const common = gcd(denominatorOf(a), denominatorOf(b));
  const aRest = divide(denominatorOf(a), common);
  const sum = add(multiply(numeratorOf(a), divide(denominatorOf(b), common)), multiply(numeratorOf(b), aRest));
  const cancelled = gcd(sum, common);
  return ratio(divide(sum, cancelled), multiply(aRest, divide(denominatorOf(b), cancelled)));
}

export function multiplyRationals(a: Rational, b: Rational): Rational {
  const down = gcd(numeratorOf(a), denominatorOf(b));
  const up = gcd(numeratorOf(b), denominatorOf(a));
  return ratio(
    multiply(divide(numeratorOf(a), down), divide(numeratorOf(b), up)),
    multiply(divide(denominatorOf(a), up), divide(denominatorOf(b), down)),
  );
}

export function compareRationals(a: Rational, b: Rational): i32 {
  return compare(multiply(numeratorOf(a), denominatorOf(b)), multiply(numeratorOf(b), denominatorOf(a)));
}

/** What is left of `a` after a whole multiple of `b`, which must not be zero. It has the sign of `b`. */
export function modulo(a: Rational, b: Rational): Rational {
  const modulus = multiply(numeratorOf(b), denominatorOf(a));
  divide(multiply(numeratorOf(a), denominatorOf(b)), modulus);
  const rest = isZero(remainder) || isNegative(remainder) == isNegative(modulus) ? remainder : add(remainder, modulus);
  return reduced(rest, multiply(denominatorOf(a), denominatorOf(b)));
}

@inline export function isWhole(a: Rational): bool {
  return isOne(denominatorOf(a));
}
