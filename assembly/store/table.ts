// The hash table for the nodes that their youngest argument does not point to. An entry is a hash and a handle.
import { tick } from "../clock";
import { allocate } from "./heap";

export const ENTRY_BYTES: u32 = 8;
const MIN_ENTRIES: u32 = 1 << 10;

let table: u32 = 0;
/** The table's size in bytes, less one entry. */
let mask: u32 = 0;
export let tableCount: u32 = 0;

@inline export function mix(hash: u32, word: u32): u32 {
  return (rotl<u32>(hash, 15) ^ word) * 0x9e3779b1;
}

/** The first offset to probe. It comes from the high bits, which depend on all the others. */
@inline export function firstProbe(hash: u32): u32 {
  return (<u32>((<u64>hash * (mask + ENTRY_BYTES)) >> 32)) & mask;
}

@inline export function nextProbe(probe: u32): u32 {
  return (probe + ENTRY_BYTES) & mask;
}

@inline export function hashAt(probe: u32): u32 {
  return load<u32>(table + probe);
}

@inline export function nodeAt(probe: u32): u32 {
  return load<u32>(table + probe, 4);
}

/** Starts an empty table, in the heap, with room for `count` nodes. */
export function resetTable(count: u32): void {
  const bytes = max<u32>(MIN_ENTRIES, 1 << (32 - clz(count * 2))) * ENTRY_BYTES;
  table = (allocate(bytes + 4) + 4) & ~7;
  memory.fill(table, 0, bytes);
  mask = bytes - ENTRY_BYTES;
  tableCount = 0;
}

@inline function freeProbe(hash: u32): u32 {
  let probe = firstProbe(hash);
  while (nodeAt(probe)) probe = nextProbe(probe);
  return probe;
}

function grow(): void {
  const start = table;
  const last = table + mask;
  const count = tableCount;
  resetTable(count);
  for (let entry = start; entry <= last; entry += ENTRY_BYTES) {
    tick(4);
    if (load<u32>(entry, 4)) store<u64>(table + freeProbe(load<u32>(entry)), load<u64>(entry));
  }
  tableCount = count;
}

/** Fills the free entry at which a look-up ended. */
@inline export function insertAt(probe: u32, hash: u32, node: u32): void {
  store<u32>(table + probe, hash);
  store<u32>(table + probe, node, 4);
  if (++tableCount * 2 * ENTRY_BYTES > mask) grow();
}

export function insert(hash: u32, node: u32): void {
  insertAt(freeProbe(hash), hash, node);
}
