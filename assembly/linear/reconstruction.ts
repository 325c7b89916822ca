// From the lifted digits to fractions.
import { put } from "../array";
import { tick } from "../clock";
import {
  bitLength,
  countOf,
  divide,
  finish,
  fromI64,
  Integer,
  isNegative,
  isZero,
  limbsOf,
  multiply,
  ONE,
  power,
  remainder,
  reserve,
  subtract,
  withSign,
} from "../number/integer";
import { limb, setLimb } from "../number/natural";
import { denominatorOf, numeratorOf, reduced } from "../number/rational";
import { heapTop, release } from "../store/heap";
import { digitAt, places } from "./lifting";
import { rowBits } from "./matrix";
import { prime } from "./prime";
import { zeros } from "./words";

/** A fraction must be this much shorter than the modulus, so that too few digits are noticed at once. */
const SPARE_BITS: u32 = 10;

function valueAt(column: u32): Integer {
  const value = reserve(places);
  const limbs = limbsOf(value);
  const base = prime;
  let count: u32 = 0;
  for (let place = places; place--;) {
    let carry = <u64>digitAt(place, column);
    for (let i: u32 = 0; i < count; i++) {
      carry += limb(limbs, i) * base;
      setLimb(limbs, i, carry);
      carry >>= 32;
    }
    if (carry) setLimb(limbs, count++, carry);
    tick(count);
  }
  return finish(value, count, false);
}

function copy(to: Integer, from: Integer): Integer {
  memory.copy(to, from, (countOf(from) + 1) << 2);
  return to;
}

/** The denominator that `shortNumerator` found, which is positive. */
let foundDenominator: Integer = 0;

/** Runs Euclid's algorithm until a multiple of the value is, modulo the modulus, at most `bits` long. */
function shortNumerator(value: Integer, modulus: Integer, bits: u32): Integer {
  const room = countOf(modulus);
  let a = copy(reserve(room), modulus);
  let b = copy(reserve(room), value);
  let aFactor = finish(reserve(room), 0, false);
  let bFactor = copy(reserve(room), ONE);
  const mark = heapTop();
  while (bitLength(b) > bits) {
    const quotient = divide(a, b);
    const rest = copy(a, remainder);
    const factor = copy(aFactor, subtract(aFactor, multiply(quotient, bFactor)));
    a = b;
    aFactor = bFactor;
    b = rest;
    bFactor = factor;
    release(mark);
  }
  foundDenominator = withSign(bFactor, false);
  return withSign(b, isNegative(bFactor));
}

/**
 * The vector's entries before the free column, as the addresses of a numerator and a denominator for each, or of
 * nothing for zero. Gives 0 if more digits are needed.
 *
 * An answer is exact. With its denominators cleared, the matrix takes it to multiples of the modulus, and the last test
 * here shows that those are smaller than the modulus.
 */
export function reconstruct(free: u32): u32 {
  const modulus = power(fromI64(prime), places);
  const bits = (bitLength(modulus) - SPARE_BITS) >> 1;
  if (rowBits >= bitLength(modulus)) return 0;
  const fractions = zeros(free << 1);
  // Most entries share their denominator, and then need a single step of Euclid's at most.
  let common = ONE;
  /** No entry's magnitude is above two to this power. */
  let entryBits = 0;
  for (let column: u32 = 0; column < free; column++) {
    const mark = heapTop();
    const value = valueAt(column);
    if (isZero(value)) {
      release(mark);
      continue;
    }
    divide(multiply(value, common), modulus);
    const numerator = shortNumerator(remainder, modulus, bits);
    common = multiply(common, foundDenominator);
    if (bitLength(common) > bits) return 0;
    entryBits = max(entryBits, <i32>bitLength(numerator) - <i32>bitLength(common) + 1);
    put(fractions, column << 1, numerator);
    put(fractions, (column << 1) + 1, common);
  }
  if (rowBits + entryBits + bitLength(common) >= bitLength(modulus)) return 0;
  for (let fraction = fractions; fraction < fractions + (free << 3); fraction += 8) {
    if (!numeratorOf(fraction)) continue;
    store<u64>(fraction, load<u64>(reduced(numeratorOf(fraction), denominatorOf(fraction))));
  }
  return fractions;
}
