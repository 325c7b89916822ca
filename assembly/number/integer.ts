// Integers of any size. One is the address of its count of limbs, negated if it is negative, followed by those limbs,
// with no leading zeros. Results come from `allocate`, and are never changed.
import { tick } from "../clock";
import { allocate } from "../store/heap";
import { addLimbs, compareLimbs, divideLimbs, limb, multiplyLimbs, setLimb, subtractLimbs, trimmed } from "./natural";

export type Integer = u32;

export const ONE: Integer = <u32>memory.data<u32>([1, 1]);

@inline export function countOf(a: Integer): u32 {
  return abs(load<i32>(a));
}

@inline export function limbsOf(a: Integer): u32 {
  return a + 4;
}

@inline export function isZero(a: Integer): bool {
  return load<i32>(a) == 0;
}

@inline export function isNegative(a: Integer): bool {
  return load<i32>(a) < 0;
}

@inline export function isOne(a: Integer): bool {
  return load<i32>(a) == 1 && limb(limbsOf(a), 0) == 1;
}

export function bitLength(a: Integer): u32 {
  const count = countOf(a);
  return count ? (count << 5) - clz(<u32>limb(limbsOf(a), count - 1)) : 0;
}

/** Room for an integer, which `finish` makes one. */
@inline export function reserve(count: u32): Integer {
  tick(count);
  return allocate((count + 1) << 2);
}

@inline export function finish(a: Integer, count: u32, negative: bool): Integer {
  const used = <i32>trimmed(limbsOf(a), count);
  store<i32>(a, negative ? -used : used);
  return a;
}

export function fromMagnitude(magnitude: u64, negative: bool): Integer {
  const a = reserve(2);
  store<u64>(limbsOf(a), magnitude);
  return finish(a, 2, negative);
}

@inline export function fromI64(value: i64): Integer {
  return fromMagnitude(value < 0 ? -value : value, value < 0);
}

/** The low 64 bits of the magnitude. */
@inline export function lowMagnitude(a: Integer): u64 {
  return countOf(a) > 1 ? load<u64>(limbsOf(a)) : isZero(a) ? 0 : limb(limbsOf(a), 0);
}

/** A copy with the sign given. */
export function withSign(a: Integer, negative: bool): Integer {
  const copy = reserve(countOf(a));
  memory.copy(limbsOf(copy), limbsOf(a), countOf(a) << 2);
  return finish(copy, countOf(a), negative);
}

export function negate(a: Integer): Integer {
  return withSign(a, !isNegative(a));
}

export function compareMagnitudes(a: Integer, b: Integer): i32 {
  return compareLimbs(limbsOf(a), countOf(a), limbsOf(b), countOf(b));
}

export function compare(a: Integer, b: Integer): i32 {
  if (isNegative(a) != isNegative(b)) return isNegative(a) ? -1 : 1;
  return isNegative(a) ? compareMagnitudes(b, a) : compareMagnitudes(a, b);
}

function addSigned(a: Integer, aNegative: bool, b: Integer, bNegative: bool): Integer {
  if (compareMagnitudes(a, b) < 0) return addSigned(b, bNegative, a, aNegative);
  const count = countOf(a);
  const sum = reserve(count + 1);
  let carry: u64 = 0;
  if (aNegative == bNegative) carry = addLimbs(limbsOf(sum), limbsOf(a), count, limbsOf(b), countOf(b));
  else subtractLimbs(limbsOf(sum), limbsOf(a), count, limbsOf(b), countOf(b));
  setLimb(limbsOf(sum), count, carry);
  return finish(sum, count + 1, aNegative);
}

export function add(a: Integer, b: Integer): Integer {
  return addSigned(a, isNegative(a), b, isNegative(b));
}

export function subtract(a: Integer, b: Integer): Integer {
  return addSigned(a, isNegative(a), b, !isNegative(b));
}

export function multiply(a: Integer, b: Integer): Integer {
  if (isOne(a) || isZero(b)) return b;
  if (isOne(b) || isZero(a)) return a;
  const count = countOf(a) + countOf(b);
  const product = reserve(count);
  multiplyLimbs(limbsOf(product), limbsOf(a), countOf(a), limbsOf(b), countOf(b));
  return finish(product, count, isNegative(a) != isNegative(b));
}

/** What the latest `divide` left over. It has the dividend's sign. */
export let remainder: Integer = 0;

/** The quotient, rounded towards zero. The divisor must not be zero. */
export function divide(a: Integer, b: Integer): Integer {
  if (isOne(b) || countOf(a) < countOf(b)) {
    const zero = fromI64(0);
    remainder = isOne(b) ? zero : a;
    return isOne(b) ? a : zero;
  }
  const count = countOf(a) - countOf(b) + 1;
  const quotient = reserve(count);
  remainder = reserve(countOf(b));
  divideLimbs(limbsOf(quotient), limbsOf(remainder), limbsOf(a), countOf(a), limbsOf(b), countOf(b));
  finish(remainder, countOf(b), isNegative(a));
  return finish(quotient, count, isNegative(a) != isNegative(b));
}

export function power(base: Integer, exponent: u32): Integer {
  let result = ONE;
  for (let bit: u32 = 32 - clz(exponent); bit--;) {
    result = multiply(result, result);
    if ((exponent >> bit) & 1) result = multiply(result, base);
  }
  return result;
}
