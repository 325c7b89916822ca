// Lehmer's gcd: Euclid's steps are worked out on the leading bits, and applied to the long numbers many at a time. Stein's
// binary algorithm finishes once the numbers are short.
import { tick } from "../clock";
import { heapTop, release } from "../store/heap";
import {
  bitLength,
  compareMagnitudes,
  countOf,
  finish,
  fromMagnitude,
  Integer,
  isOne,
  isZero,
  limbsOf,
  lowMagnitude,
  ONE,
  reserve,
  withSign,
} from "./integer";
import { divideLimbs, limb, setLimb } from "./natural";

const MAX_COFACTOR: i64 = 0x7fffffff;

/** Stein's algorithm: one ctz takes out all factors of two at once. */
function gcdOfWords(a: u64, b: u64): u64 {
  if (!a || !b) return a | b;
  const twos = ctz(a | b);
  a >>= ctz(a);
  do {
    b >>= ctz(b);
    const smaller = min(a, b);
    b = max(a, b) - smaller;
    a = smaller;
  } while (b);
  return a << twos;
}

/** The magnitude shifted right, if that fits 62 bits. */
function bitsFrom(a: Integer, shift: u32): i64 {
  const index = shift >> 5;
  const count = countOf(a);
  const low =
    (index < count ? limb(limbsOf(a), index) : 0) | (index + 1 < count ? limb(limbsOf(a), index + 1) << 32 : 0);
  const high: u64 = index + 2 < count ? limb(limbsOf(a), index + 2) : 0;
  return (low >> (shift & 31)) | ((high << 32) << (32 - (shift & 31)));
}

/** Makes, in place, as many of Euclid's steps as the leading bits decide (Lehmer). Says whether there were any. */
function stepByLeadingBits(a: Integer, b: Integer): bool {
  const shift = bitLength(a) - 62;
  let x = bitsFrom(a, shift);
  let y = bitsFrom(b, shift);
  let p: i64 = 1;
  let q: i64 = 0;
  let r: i64 = 0;
  let s: i64 = 1;
  while (y + r > 0 && y + s > 0) {
    const quotient = (x + p) / (y + r);
    if (quotient > MAX_COFACTOR || quotient != (x + q) / (y + s)) break;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    if (max(abs(nextR), abs(nextS)) > MAX_COFACTOR) break;
    const nextY = x - quotient * y;
    p = r;
    q = s;
    x = y;
    r = nextR;
    s = nextS;
    y = nextY;
  }
  if (!q) return false;
  const count = countOf(a);
  let aCarry: i64 = 0;
  let bCarry: i64 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const aLimb = <i64>limb(limbsOf(a), i);
    const bLimb = i < countOf(b) ? <i64>limb(limbsOf(b), i) : 0;
    aCarry += p * aLimb + q * bLimb;
    bCarry += r * aLimb + s * bLimb;
    setLimb(limbsOf(a), i, aCarry);
    setLimb(limbsOf(b), i, bCarry);
    aCarry >>= 32;
    bCarry >>= 32;
  }
  finish(a, count, false);
  finish(b, count, false);
  tick(count << 2);
  return true;
}

/** The greatest common divisor, which is not negative. */
export function gcd(first: Integer, second: Integer): Integer {
  if (isOne(first) || isOne(second)) return ONE;
  if (compareMagnitudes(first, second) < 0) return gcd(second, first);
  if (countOf(first) <= 2) return fromMagnitude(gcdOfWords(lowMagnitude(first), lowMagnitude(second)), false);
  // Two copies to work in, each with room for the larger.
  let a = withSign(first, false);
  let b = reserve(countOf(first));
  memory.copy(limbsOf(b), limbsOf(second), countOf(second) << 2);
  finish(b, countOf(second), false);
  while (countOf(a) > 2 && !isZero(b)) {
    if (stepByLeadingBits(a, b)) continue;
    const mark = heapTop();
    divideLimbs(limbsOf(reserve(countOf(a))), limbsOf(a), limbsOf(a), countOf(a), limbsOf(b), countOf(b));
    release(mark);
    const rest = finish(a, countOf(b), false);
    a = b;
    b = rest;
  }
  return isZero(b) ? a : fromMagnitude(gcdOfWords(lowMagnitude(a), lowMagnitude(b)), false);
}
