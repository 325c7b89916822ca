// The matrix, with each entry split into signed digits in the prime's base, so that lifting needs no long numbers.
import { get, put } from "../array";
import { bitLength, countOf, isNegative, limbsOf } from "../number/integer";
import { divideByLimb, trimmed } from "../number/natural";
import { tick } from "../clock";
import { allocate, heapTop } from "../store/heap";
import { prime } from "./prime";
import { PAIR, zeros } from "./words";

/** A digit other than an entry's lowest is a column, the digit, and its place. */
export const HIGH_DIGIT: u32 = 12;

export let rows: u32 = 0;
export let columns: u32 = 0;
/** Where each row starts, and the last ends: its lowest digits as pairs, and its other digits. */
export let lowStarts: u32 = 0;
export let highStarts: u32 = 0;
/** In every row, the sum of the magnitudes has at most this many bits. */
export let rowBits: u32 = 0;

/** See encode in src/kernel/wasm/linear.ts. */
export function splitMatrix(input: u32): void {
  rows = get(input, 0);
  columns = get(input, 1);
  let low = zeros(get(input, 2) << 1);
  const rest = zeros(get(input, 3));
  lowStarts = zeros(rows + 1);
  highStarts = zeros(rows + 1);
  rowBits = 0;
  let at = input + 16;
  for (let row: u32 = 0; row < rows; row++) {
    put(lowStarts, row, low);
    put(highStarts, row, heapTop());
    const length = load<u32>(at);
    at += 4;
    for (let i: u32 = 0; i < length; i++, low += PAIR) {
      const column = load<u32>(at);
      const entry = at + 4;
      let count = countOf(entry);
      at = limbsOf(entry) + (count << 2);
      rowBits = max(rowBits, bitLength(entry) + 32 - clz(length));
      for (let place: u32 = 0; count; place++) {
        tick(count);
        const digit = <i32>divideByLimb(rest, place ? rest : limbsOf(entry), count, prime);
        count = trimmed(rest, count);
        const record = place ? allocate(HIGH_DIGIT) : low;
        put(record, 0, column);
        put(record, 1, isNegative(entry) ? -digit : digit);
        if (place) put(record, 2, place);
      }
    }
  }
  put(lowStarts, rows, low);
  put(highStarts, rows, heapTop());
}
