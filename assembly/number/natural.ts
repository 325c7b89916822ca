// Natural numbers as 32-bit limbs, least significant first. A number is an address and a count of limbs.
import { tick } from "../clock";
import { allocate, heapTop, release } from "../store/heap";

/** From this many limbs on, Karatsuba's three half products beat the four. */
const KARATSUBA_LIMBS: u32 = 40;

@inline export function limb(a: u32, index: u32): u64 {
  return <u64>load<u32>(a + (index << 2));
}

@inline export function setLimb(a: u32, index: u32, value: u64): void {
  store<u32>(a + (index << 2), <u32>value);
}

/** The count without leading zeros. */
@inline export function trimmed(a: u32, count: u32): u32 {
  while (count && !limb(a, count - 1)) count--;
  return count;
}

/** Neither may have leading zeros. */
export function compareLimbs(a: u32, aCount: u32, b: u32, bCount: u32): i32 {
  if (aCount != bCount) return aCount < bCount ? -1 : 1;
  for (let i = aCount; i--;) {
    if (limb(a, i) != limb(b, i)) return limb(a, i) < limb(b, i) ? -1 : 1;
  }
  return 0;
}

/** Writes `aCount` limbs of a + b, and gives the carry. `a` is the longer, and may be `out`. */
export function addLimbs(out: u32, a: u32, aCount: u32, b: u32, bCount: u32): u64 {
  let carry: u64 = 0;
  for (let i: u32 = 0; i < aCount; i++) {
    carry += limb(a, i) + (i < bCount ? limb(b, i) : 0);
    setLimb(out, i, carry);
    carry >>= 32;
  }
  return carry;
}

/** Writes `aCount` limbs of a - b, which must not be negative. `a` may be `out`. */
export function subtractLimbs(out: u32, a: u32, aCount: u32, b: u32, bCount: u32): void {
  let borrow: i64 = 0;
  for (let i: u32 = 0; i < aCount; i++) {
    borrow += <i64>limb(a, i) - <i64>(i < bCount ? limb(b, i) : 0);
    setLimb(out, i, borrow);
    borrow >>= 32;
  }
}

function multiplyLong(out: u32, a: u32, aCount: u32, b: u32, bCount: u32): void {
  memory.fill(out, 0, aCount << 2);
  for (let j: u32 = 0; j < bCount; j++) {
    const factor = limb(b, j);
    const row = out + (j << 2);
    let carry: u64 = 0;
    for (let i: u32 = 0; i < aCount; i++) {
      carry += limb(a, i) * factor + limb(row, i);
      setLimb(row, i, carry);
      carry >>= 32;
    }
    setLimb(row, aCount, carry);
    tick(aCount);
  }
}

/** Writes `aCount + bCount` limbs. */
export function multiplyLimbs(out: u32, a: u32, aCount: u32, b: u32, bCount: u32): void {
  if (aCount < bCount) return multiplyLimbs(out, b, bCount, a, aCount);
  if (bCount < KARATSUBA_LIMBS) return multiplyLong(out, a, aCount, b, bCount);
  const mark = heapTop();
  const half = (aCount + 1) >> 1;
  const aHigh = a + (half << 2);
  const middle = out + (half << 2);
  const middleCount = aCount + bCount - half;
  if (bCount <= half) {
    const high = allocate(middleCount << 2);
    multiplyLimbs(out, a, half, b, bCount);
    multiplyLimbs(high, aHigh, aCount - half, b, bCount);
    addLimbs(middle, high, middleCount, middle, bCount);
  } else {
    const bHigh = b + (half << 2);
    const top = out + (half << 3);
    const aSum = allocate((half + 1) << 2);
    const bSum = allocate((half + 1) << 2);
    const crossCount = (half + 1) << 1;
    const cross = allocate(crossCount << 2);
    multiplyLimbs(out, a, half, b, half);
    multiplyLimbs(top, aHigh, aCount - half, bHigh, bCount - half);
    setLimb(aSum, half, addLimbs(aSum, a, half, aHigh, aCount - half));
    setLimb(bSum, half, addLimbs(bSum, b, half, bHigh, bCount - half));
    multiplyLimbs(cross, aSum, half + 1, bSum, half + 1);
    subtractLimbs(cross, cross, crossCount, out, half << 1);
    subtractLimbs(cross, cross, crossCount, top, middleCount - half);
    addLimbs(middle, middle, middleCount, cross, trimmed(cross, crossCount));
  }
  release(mark);
}

/** Writes `count` limbs of a shifted left by less than a limb, and gives what falls off the top. */
function shiftLeft(out: u32, a: u32, count: u32, bits: u32): u64 {
  let carry: u64 = 0;
  for (let i: u32 = 0; i < count; i++) {
    carry |= limb(a, i) << bits;
    setLimb(out, i, carry);
    carry >>= 32;
  }
  return carry;
}

/** Writes `count` limbs of the quotient, and gives the remainder. */
export function divideByLimb(quotient: u32, a: u32, count: u32, divisor: u64): u64 {
  let rest: u64 = 0;
  for (let i = count; i--;) {
    rest = (rest << 32) | limb(a, i);
    const digit = rest / divisor;
    setLimb(quotient, i, digit);
    rest -= digit * divisor;
  }
  return rest;
}

/**
 * Long division (Knuth's Algorithm D). Writes `aCount - bCount + 1` limbs of quotient, and `bCount` of remainder, which
 * may replace `a`. The divisor has no leading zeros, and is not the longer.
 */
export function divideLimbs(quotient: u32, remainder: u32, a: u32, aCount: u32, b: u32, bCount: u32): void {
  if (bCount == 1) return setLimb(remainder, 0, divideByLimb(quotient, a, aCount, limb(b, 0)));
  const mark = heapTop();
  // With the divisor's top bit set, a digit guessed from the leading limbs is at most one too large.
  const shift = clz(<u32>limb(b, bCount - 1));
  const divisor = allocate(bCount << 2);
  const rest = allocate((aCount + 1) << 2);
  shiftLeft(divisor, b, bCount, shift);
  setLimb(rest, aCount, shiftLeft(rest, a, aCount, shift));
  const first = limb(divisor, bCount - 1);
  const second = limb(divisor, bCount - 2);
  for (let j = aCount - bCount + 1; j--;) {
    const window = rest + (j << 2);
    const leading = (limb(window, bCount) << 32) | limb(window, bCount - 1);
    let digit = leading / first;
    let left = leading - digit * first;
    while (left >> 32 == 0 && (digit >> 32 != 0 || digit * second > ((left << 32) | limb(window, bCount - 2)))) {
      digit--;
      left += first;
    }
    let owed: u64 = 0;
    for (let i: u32 = 0; i < bCount; i++) {
      owed += digit * limb(divisor, i);
      const own = limb(window, i);
      setLimb(window, i, own - owed);
      owed = (owed >> 32) + <u64>(own < (owed & 0xffffffff));
    }
    if (limb(window, bCount) < owed) {
      digit--;
      addLimbs(window, window, bCount, divisor, bCount);
    }
    setLimb(window, bCount, 0);
    setLimb(quotient, j, digit);
    tick(bCount);
  }
  for (let i: u32 = 0; i < bCount; i++) setLimb(remainder, i, load<u64>(rest + (i << 2)) >> shift);
  release(mark);
}
