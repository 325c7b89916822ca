// Arrays of 32-bit words on the heap.
import { tick } from "../clock";
import { outOfMemory } from "../host";
import { ceiling } from "../memory";
import { allocate } from "../store/heap";

export function zeros(count: u32): u32 {
  if (count > ceiling >> 2) outOfMemory();
  const array = allocate(count << 2);
  memory.fill(array, 0, count << 2);
  tick(count);
  return array;
}

/** A sparse row is a run of these pairs, each a column and a value. */
export const PAIR: u32 = 8;

@inline export function appendPair(column: u32, value: u32): void {
  const pair = allocate(PAIR);
  store<u32>(pair, column);
  store<u32>(pair, value, 4);
}
