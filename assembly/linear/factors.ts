// Sparse LU factors modulo the prime. Each row in turn is reduced by the earlier ones, and pivots on its first column.
import { get, put } from "../array";
import { tick } from "../clock";
import { heapTop, release } from "../store/heap";
import { columns, lowStarts, rows } from "./matrix";
import { addProduct, inverse, prime, residue } from "./prime";
import { appendPair, PAIR, zeros } from "./words";

/** Words of a pivot's record. Its rows of L and U are pairs that lie end to end, without the diagonal. */
const enum Pivot {
  Row,
  Column,
  Inverse,
  Lower,
  Upper,
  End,
}
const PIVOT_BYTES: u32 = 24;

let pivots: u32 = 0;
let pivotsEnd: u32 = 0;
/** By column: the pivot's record, or 0. */
let pivotOf: u32 = 0;
/** The row being reduced: a 64-bit sum for each column, and a bit for each column that is still to be looked at. */
let sums: u32 = 0;
let pending: u32 = 0;

@inline export function isPivot(column: u32): bool {
  return get(pivotOf, column) != 0;
}

function addRow(start: u32, end: u32, factor: u64): void {
  const square = prime * prime;
  const base = sums;
  for (let pair = start; pair < end; pair += PAIR) {
    const column = load<u32>(pair);
    const sum = load<u64>(base + (column << 3));
    if (!sum) markPending(column);
    store<u64>(base + (column << 3), addProduct(sum, factor, load<u32>(pair, 4), square));
  }
  tick((end - start) >> 2);
}

@inline function markPending(column: u32): void {
  put(pending, column >> 5, get(pending, column >> 5) | (1 << (column & 31)));
}

function reduceRow(row: u32): void {
  for (let pair = get(lowStarts, row); pair < get(lowStarts, row + 1); pair += PAIR) {
    markPending(load<u32>(pair));
    store<u64>(sums + (load<u32>(pair) << 3), residue(load<i32>(pair, 4)));
  }
  const lower = heapTop();
  const own = pivotsEnd;
  let scale: u64 = 0;
  for (let word: u32 = 0; word <= columns >> 5; word++) {
    for (let bits = get(pending, word); bits; bits = get(pending, word)) {
      put(pending, word, bits & (bits - 1));
      const column = (word << 5) + ctz(bits);
      const value = load<u64>(sums + (column << 3)) % prime;
      store<u64>(sums + (column << 3), 0);
      if (!value) continue;
      const pivot = get(pivotOf, column);
      if (scale) {
        appendPair(column, <u32>((value * scale) % prime));
      } else if (pivot) {
        appendPair(column, <u32>(prime - value));
        addRow(get(pivot, Pivot.Upper), get(pivot, Pivot.End), prime - value);
      } else {
        scale = inverse(value);
        put(pivotOf, column, own);
        put(own, Pivot.Row, row);
        put(own, Pivot.Column, column);
        put(own, Pivot.Inverse, <u32>scale);
        put(own, Pivot.Lower, lower);
        put(own, Pivot.Upper, heapTop());
      }
    }
  }
  tick(columns >> 5);
  if (!scale) return release(lower);
  put(own, Pivot.End, heapTop());
  pivotsEnd += PIVOT_BYTES;
}

export function factorize(): void {
  pivots = pivotsEnd = zeros(min(rows, columns) * (PIVOT_BYTES >> 2));
  pivotOf = zeros(columns);
  sums = zeros(columns << 1);
  pending = zeros((columns >> 5) + 1);
  for (let row: u32 = 0; row < rows; row++) reduceRow(row);
}

function dot(start: u32, end: u32, vector: u32): u64 {
  // The halves of the products are summed apart, so that neither sum overflows.
  let low: u64 = 0;
  let high: u64 = 0;
  for (let pair = start; pair < end; pair += PAIR) {
    const product = <u64>load<u32>(pair, 4) * get(vector, load<u32>(pair));
    low += product & 0xffffffff;
    high += product >> 32;
  }
  tick(((end - start) >> 2) + 8);
  return (((high % prime) << 32) + low) % prime;
}

/** Fills the pivot columns of a vector of zeros, so that the matrix times it is `target` in the pivot rows. */
export function solveModular(target: u32, vector: u32): void {
  for (let pivot = pivots; pivot < pivotsEnd; pivot += PIVOT_BYTES) {
    const sum = dot(get(pivot, Pivot.Lower), get(pivot, Pivot.Upper), vector) + get(target, get(pivot, Pivot.Row));
    put(vector, get(pivot, Pivot.Column), <u32>((sum * get(pivot, Pivot.Inverse)) % prime));
  }
  for (let column = columns; column--;) {
    const pivot = get(pivotOf, column);
    if (!pivot) continue;
    const known = dot(get(pivot, Pivot.Upper), get(pivot, Pivot.End), vector);
    put(vector, column, <u32>((prime - known + get(vector, column)) % prime));
  }
}
