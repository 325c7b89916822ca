// The built-in arithmetic on numbers of any size. Own and Small, in src/kernel/layout.ts, have their forms.
import { Builtin, Fixed, Large, Own } from "../../src/kernel/layout";
import { numberTooLarge } from "../host";
import {
  bitLength,
  countOf,
  fromI64,
  Integer,
  isNegative,
  isZero,
  limbsOf,
  lowMagnitude,
  ONE,
  power,
} from "../number/integer";
import {
  addRationals,
  compareRationals,
  denominatorOf,
  isWhole,
  modulo,
  multiplyRationals,
  negateRational,
  numeratorOf,
  ratio,
  Rational,
  reciprocal,
} from "../number/rational";
import { allocate } from "../store/heap";
import { makeInTable } from "../store/make";
import { argsOf, endOf, isNumber, rootOf } from "../store/node";
import { handleOfLong, longValue } from "./literals";

@inline export function truth(value: bool): u32 {
  return value ? Fixed.True : Fixed.False;
}

@inline function bytesOf(a: Integer): u32 {
  return (countOf(a) + 1) << 2;
}

/** A large node's integers are read where they lie. */
function valueOf(node: u32): Rational {
  if (rootOf(node) == Own.Long) return ratio(fromI64(longValue(node)), ONE);
  const numerator = argsOf(node);
  const denominator = numerator + bytesOf(numerator);
  return ratio(numerator, denominator < endOf(node) ? denominator : ONE);
}

function nodeOf(value: Rational): u32 {
  const numerator = numeratorOf(value);
  const denominator = denominatorOf(value);
  if (max(bitLength(numerator), bitLength(denominator)) > <u32>Large.MaxBits) numberTooLarge();
  if (isWhole(value)) {
    const small = isNegative(numerator) ? -(<i64>lowMagnitude(numerator)) : <i64>lowMagnitude(numerator);
    if (countOf(numerator) <= 2 && small < 0 == isNegative(numerator)) return handleOfLong(small);
    return makeInTable(Own.Large, numerator, bytesOf(numerator) >> 2);
  }
  const bytes = bytesOf(numerator) + bytesOf(denominator);
  const words = allocate(bytes);
  memory.copy(words, numerator, bytesOf(numerator));
  memory.copy(words + bytesOf(numerator), denominator, bytesOf(denominator));
  return makeInTable(Own.Large, words, bytes >> 2);
}

export function isIntegerNode(node: u32): bool {
  return rootOf(node) == Own.Long || (isNumber(node) && isWhole(valueOf(node)));
}

export function compareNumbers(a: u32, b: u32): i32 {
  if (rootOf(a) == Own.Long && rootOf(b) == Own.Long) {
    return <i32>(longValue(a) > longValue(b)) - <i32>(longValue(a) < longValue(b));
  }
  return compareRationals(valueOf(a), valueOf(b));
}

/** Gives 0 for an exponent that is not whole, and for zero to a negative one. */
function raise(base: Rational, exponent: Rational): Rational {
  const whole = numeratorOf(exponent);
  if (!isWhole(exponent) || (isZero(numeratorOf(base)) && isNegative(whole))) return 0;
  if (isNegative(whole)) base = reciprocal(base);
  const bits = max(bitLength(numeratorOf(base)), bitLength(denominatorOf(base)));
  let times = lowMagnitude(whole);
  // For 0, 1 and -1 only the exponent's parity matters, if it is not zero.
  if (bits == 1) times = isZero(whole) ? 0 : 2 - (load<u32>(limbsOf(whole)) & 1);
  else if (countOf(whole) > 1 || times * (bits - 1) > <u64>Large.MaxBits) numberTooLarge();
  return ratio(power(numeratorOf(base), <u32>times), power(denominatorOf(base), <u32>times));
}

function calculate(builtin: u32, a: Rational, b: Rational): Rational {
  switch (builtin) {
    case Builtin.Negate:
      return negateRational(a);
    case Builtin.Add:
      return addRationals(a, b);
    case Builtin.Subtract:
      return addRationals(a, negateRational(b));
    case Builtin.Multiply:
      return multiplyRationals(a, b);
    case Builtin.Divide:
      return isZero(numeratorOf(b)) ? 0 : multiplyRationals(a, reciprocal(b));
    case Builtin.Modulo:
      return isZero(numeratorOf(b)) ? 0 : modulo(a, b);
  }
  return raise(a, b);
}

/** Gives 0 where the Builtin does not apply. Negate takes the same node twice. */
export function applyArithmetic(builtin: u32, a: u32, b: u32): u32 {
  if (!isNumber(a) || !isNumber(b)) return 0;
  if (builtin >= <u32>Builtin.Less) {
    const order = compareNumbers(a, b);
    if (builtin == Builtin.Less) return truth(order < 0);
    return truth(builtin == Builtin.AtMost ? order <= 0 : builtin == Builtin.Greater ? order > 0 : order >= 0);
  }
  const value = calculate(builtin, valueOf(a), valueOf(b));
  return value ? nodeOf(value) : 0;
}
