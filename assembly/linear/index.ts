// The null space of a matrix of integers: see src/kernel/wasm/linear.ts.
import { Address } from "../../src/kernel/layout";
import { requireMemory, setCeiling } from "../memory";
import { heapTop, release, setRoom } from "../store/heap";
import { factorize, isPivot } from "./factors";
import { lift, places, startLifting } from "./lifting";
import { splitMatrix } from "./matrix";
import { prime, PRIME_CEILING, usePrimeBelow } from "./prime";
import { reconstruct } from "./reconstruction";
import { zeros } from "./words";

let inputEnd: u32 = 0;
let factorsEnd: u32 = 0;

/** Forgets the last matrix, and gives the address for the next. */
export function linearOpen(maxBytes: f64, words: u32): u32 {
  setCeiling(Address.Image, maxBytes);
  requireMemory(Address.Image);
  release(Address.Image);
  setRoom(0);
  const input = zeros(words);
  inputEnd = heapTop();
  return input;
}

/** Factors the matrix modulo the first prime, or else the next. */
export function linearFactorize(first: bool): void {
  release(inputEnd);
  usePrimeBelow(first ? PRIME_CEILING : prime);
  splitMatrix(Address.Image);
  factorize();
  factorsEnd = heapTop();
}

export function linearIsPivot(column: u32): bool {
  return isPivot(column);
}

export function linearStart(column: u32): void {
  release(factorsEnd);
  startLifting(column);
}

/** Lifts by half as many digits again. Gives what `reconstruct` does, or -1 if the prime is unlucky. */
export function linearLift(column: u32): i32 {
  const wanted = places + (places >> 1) + 1;
  while (places < wanted) if (!lift()) return -1;
  const mark = heapTop();
  const fractions = reconstruct(column);
  if (!fractions) release(mark);
  return fractions;
}
