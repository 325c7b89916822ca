// Dixon's lifting: finds, digit by digit, a vector that the matrix takes to zero modulo a power of the prime.
import { get, put } from "../array";
import { tick } from "../clock";
import { heapTop } from "../store/heap";
import { solveModular } from "./factors";
import { columns, HIGH_DIGIT, highStarts, lowStarts, rows } from "./matrix";
import { prime, residue } from "./prime";
import { PAIR, zeros } from "./words";

/** How many digits are known. Those of each place are a vector, and the vectors lie end to end. */
export let places: u32 = 0;
let digits: u32 = 0;
/** The column in which the vector is 1. */
let free: u32 = 0;
/** By row: what the digits so far leave over, as a 64-bit quotient by the prime, less a residue. */
let quotients: u32 = 0;
let deficits: u32 = 0;

@inline export function digitAt(place: u32, column: u32): u32 {
  return get(digits, place * columns + column);
}

/** Adds `high * 2^31 + low` to what a row leaves over. */
function addToRow(row: u32, high: i64, low: i64): void {
  const base = <i64>prime;
  const highQuotient = high / base;
  const rest = ((high - highQuotient * base) << 31) + low - <i64>get(deficits, row);
  const deficit = <i64>residue(-rest);
  const at = quotients + (row << 3);
  store<i64>(at, load<i64>(at) + (highQuotient << 31) + (rest + deficit) / base);
  put(deficits, row, <u32>deficit);
}

function addLowDigits(row: u32, vector: u32): void {
  const start = get(lowStarts, row);
  const end = get(lowStarts, row + 1);
  let low: i64 = 0;
  let high: i64 = 0;
  for (let pair = start; pair < end; pair += PAIR) {
    const product = <i64>load<i32>(pair, 4) * <i64>get(vector, load<u32>(pair));
    low += product & 0x7fffffff;
    high += product >> 31;
  }
  tick(((end - start) >> 2) + 8);
  if (high | low) addToRow(row, high, low);
}

function addHighDigits(row: u32): void {
  const start = get(highStarts, row);
  const end = get(highStarts, row + 1);
  let low: i64 = 0;
  let high: i64 = 0;
  for (let record = start; record < end; record += HIGH_DIGIT) {
    const place = get(record, 2);
    if (place > places) continue;
    const product = <i64>load<i32>(record, 4) * <i64>digitAt(places - place, load<u32>(record));
    low += product & 0x7fffffff;
    high += product >> 31;
  }
  tick((end - start) >> 2);
  if (high | low) addToRow(row, high, low);
}

/** The vector is to be 1 in this column, which has no pivot, and 0 in the other such columns. */
export function startLifting(column: u32): void {
  free = column;
  places = 0;
  quotients = zeros(rows << 1);
  deficits = zeros(rows);
  const unit = zeros(columns);
  put(unit, free, 1);
  for (let row: u32 = 0; row < rows; row++) addLowDigits(row, unit);
  digits = heapTop();
}

/**
 * Finds the next digits; the heap must end where the last ones do. Gives false if the column is no combination of the
 * pivot columns before it, which shows that the prime hid a pivot.
 */
export function lift(): bool {
  const vector = zeros(columns);
  solveModular(deficits, vector);
  for (let column = free + 1; column < columns; column++) if (get(vector, column)) return false;
  for (let row: u32 = 0; row < rows; row++) {
    addLowDigits(row, vector);
    if (get(deficits, row)) return false;
    const carry = load<i64>(quotients + (row << 3));
    store<i64>(quotients + (row << 3), 0);
    if (carry) addToRow(row, 0, carry);
  }
  if (places++ == 0) put(vector, free, 1);
  for (let row: u32 = 0; row < rows; row++) addHighDigits(row);
  return true;
}
