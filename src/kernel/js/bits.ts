import { DE_BRUIJN_HIGH, DE_BRUIJN_LOW, DE_BRUIJN_TABLE } from "../de-bruijn.js";
import type { BitCounter } from "../kernel.js";

// BigInt arithmetic allocates, so a word is read as two 32-bit halves, through memory.
const word = new BigUint64Array([1n]);
const wordHalves = new Int32Array(word.buffer);
/** Which half comes first depends on the machine's byte order. */
const LOW = wordHalves.indexOf(1);
const HIGH = 1 - LOW;

function ctz32(value: number): number {
  return value === 0 ? 32 : 31 - Math.clz32(value & -value);
}

function countByInstruction(low: number, high: number): number {
  return low === 0 ? 32 + ctz32(high) : ctz32(low);
}

/** Works out only the upper half of (lowest set bit) * constant, since the index is its top six bits. */
function countByTable(low: number, high: number): number {
  if (low === 0) return DE_BRUIJN_TABLE[Math.imul(high & -high, DE_BRUIJN_LOW) >>> 26];
  const bit = (low & -low) >>> 0;
  // Exact in floating point, as the bit is a power of two.
  const carry = ((bit * DE_BRUIJN_LOW) / 2 ** 32) | 0;
  return DE_BRUIJN_TABLE[(Math.imul(bit, DE_BRUIJN_HIGH) + carry) >>> 26];
}

export const jsBits: BitCounter = {
  ctz32,

  ctz64(value) {
    word[0] = value;
    return countByInstruction(wordHalves[LOW], wordHalves[HIGH]);
  },

  ctz64DeBruijn(value) {
    word[0] = value;
    return countByTable(wordHalves[LOW], wordHalves[HIGH]);
  },

  ctz64Batch(values, method) {
    const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    const counts = new Uint8Array(values.length);
    // A loop for each method, so that the engine inlines the count.
    if (method === "table") {
      for (let i = 0; i < counts.length; i++) counts[i] = countByTable(halves[2 * i + LOW], halves[2 * i + HIGH]);
    } else {
      for (let i = 0; i < counts.length; i++) counts[i] = countByInstruction(halves[2 * i + LOW], halves[2 * i + HIGH]);
    }
    return counts;
  },
};
