// A sliding collector. Arguments lie below their parents, so one sweep downwards marks all that is reachable, with no
// stack, and sliding keeps that order. Its scratch space, above the heap, has a block for every 32 words of heap:
// a bit for each live word, and the new address of the first of them.
import { Address, NodeField } from "../../src/kernel/layout";
import { copyInTime, tick } from "../clock";
import { outOfMemory } from "../host";
import { ceiling, requireMemory } from "../memory";
import { heapTop, setRoom } from "./heap";
import { link } from "./make";
import { argsOf, endOf, headerOf, isLiteral, NORMAL } from "./node";
import { ENTRY_BYTES, resetTable, tableCount } from "./table";

const BLOCK_BYTES: u32 = 8;
/** While the heap fits a processor's cache, more room is cheap. */
const CACHED_BYTES: u32 = 6 << 20;

/** The program's constants, which stay where they are. */
let constantsStart: u32 = 0;
let constantsEnd: u32 = 0;
export let heapStart: u32 = 0;
/** The least that is allocated between two collections. */
let nurseryBytes: u32 = 0;
let blocks: u32 = 0;
let blocksEnd: u32 = 0;
let liveBytes: u32 = 0;

@inline function blockOf(address: u32): u32 {
  return blocks + ((address - heapStart) >> 7) * BLOCK_BYTES;
}

@inline function bitOf(address: u32): u32 {
  return ((address - heapStart) >> 2) & 31;
}

@inline function addressOf(block: u32, bit: u32): u32 {
  return heapStart + ((block - blocks) << 4) + (bit << 2);
}

@inline function isInHeap(word: u32): bool {
  return !(word & 1) && <i32>word >= <i32>heapStart;
}

@inline function markWord(address: u32): void {
  const block = blockOf(address);
  store<u32>(block, load<u32>(block) | (1 << bitOf(address)));
}

@inline function markAll(start: u32, end: u32): void {
  for (let slot = start; slot < end; slot += 4) {
    if (isInHeap(load<u32>(slot))) markWord(load<u32>(slot));
  }
}

/** Between `beginCollection` and `endCollection`: whether a handle's node survives. */
@inline export function isLive(word: u32): bool {
  return !isInHeap(word) || ((load<u32>(blockOf(word)) >> bitOf(word)) & 1) != 0;
}

/** Likewise: the handle that a live node will have. */
@inline export function forward(word: u32): u32 {
  if (!isInHeap(word)) return word;
  const block = blockOf(word);
  return load<u32>(block, 4) + (popcnt<u32>(load<u32>(block) & ((1 << bitOf(word)) - 1)) << 2);
}

/** Marks every word of a node whose first word is marked. */
@inline function markBody(node: u32, end: u32): void {
  const words = (end - node) >> 2;
  if (words > 32) {
    for (let word = node; word < end; word += 4) markWord(word);
    return;
  }
  const block = blockOf(node);
  const bits = (((<u64>1) << words) - 1) << bitOf(node);
  store<u32>(block, load<u32>(block) | (<u32>bits));
  store<u32>(block, load<u32>(block, BLOCK_BYTES) | (<u32>(bits >> 32)), BLOCK_BYTES);
}

function markFrom(rootsStart: u32, rootsEnd: u32): void {
  blocks = heapTop();
  blocksEnd = blockOf(heapTop()) + 2 * BLOCK_BYTES;
  requireMemory(blocksEnd);
  memory.fill(blocks, 0, blocksEnd - blocks);
  markAll(rootsStart, rootsEnd);
  for (let block = blocksEnd - BLOCK_BYTES; block >= blocks; block -= BLOCK_BYTES) {
    tick(32);
    for (let waiting = load<u32>(block); waiting;) {
      const bit = 31 - clz(waiting);
      const node = addressOf(block, bit);
      const end = endOf(node);
      if (!isLiteral(headerOf(node))) markAll(argsOf(node), end);
      markBody(node, end);
      waiting = load<u32>(block) & ((1 << bit) - 1);
    }
  }
}

/** Gives each block its new address, and returns the live bytes. */
function planMoves(newStart: u32): u32 {
  let address = newStart;
  for (let block = blocks; block < blocksEnd; block += BLOCK_BYTES) {
    store<u32>(block, address, 4);
    address += popcnt(load<u32>(block)) << 2;
  }
  return address - newStart;
}

/** Packs the live nodes at the start of the heap, with their arguments' new addresses and no parents. */
function slide(): void {
  let to = heapStart;
  for (let from = heapStart; from < blocks;) {
    const rest = load<u32>(blockOf(from)) >> bitOf(from);
    if (!rest) {
      from += (32 - bitOf(from)) << 2;
      continue;
    }
    from += ctz(rest) << 2;
    const end = endOf(from);
    tick((end - from) >> 2);
    const plain = isLiteral(headerOf(from));
    store<u32>(to, load<u32>(from));
    store<u32>(to, load<u32>(from, NodeField.Parent) & NORMAL, NodeField.Parent);
    to += NodeField.Args;
    for (from += NodeField.Args; from < end; from += 4, to += 4)
      store<u32>(to, plain ? load<u32>(from) : forward(load<u32>(from)));
  }
}

/** Makes every node findable again, and sets when the next collection is due. */
function reopen(top: u32, scannedBytes: u32): void {
  store<u32>(Address.HeapTop, top);
  store<u32>(Address.HeapLimit, top);
  for (let node = constantsStart; node < constantsEnd; node = endOf(node)) {
    store<u32>(node, load<u32>(node, NodeField.Parent) & NORMAL, NodeField.Parent);
  }
  // The table is likely to fill as it did before, but it must leave room for nodes.
  resetTable(min(tableCount, (ceiling - top) / (16 * ENTRY_BYTES)));
  link(constantsStart, constantsEnd);
  link(heapStart, top);
  // Room in proportion to a collection's cost keeps the total cost in line with the work.
  const cost = <u64>(top - heapStart) + scannedBytes + (constantsEnd - constantsStart);
  if (<u64>(ceiling - heapTop()) < cost >> 2) outOfMemory();
  const room = max<u64>(max<u64>(nurseryBytes, cost * 2), min<u64>(cost * 12, CACHED_BYTES));
  setRoom(nurseryBytes ? <u32>min<u64>(room, ceiling) : <u32>(cost >> 6));
}

/** A nursery of 0 bytes is for tests: it collects at almost every step. */
export function openStore(constants: u32, constantsBytes: u32, start: u32, nursery: u32): void {
  constantsStart = constants;
  constantsEnd = constants + constantsBytes;
  heapStart = start;
  nurseryBytes = nursery;
  store<u32>(Address.HeapTop, start);
  store<u32>(Address.HeapLimit, start);
  resetTable(0);
  reopen(start, 0);
}

/** Finds what the words from `rootsStart` to `rootsEnd` reach, and updates them for a heap that starts at `newStart`. */
export function beginCollection(rootsStart: u32, rootsEnd: u32, newStart: u32): void {
  markFrom(rootsStart, rootsEnd);
  liveBytes = planMoves(newStart);
  requireMemory(<u64>newStart + liveBytes);
  for (let slot = rootsStart; slot < rootsEnd; slot += 4) {
    store<u32>(slot, forward(load<u32>(slot)));
    tick(1);
  }
}

/** Moves the nodes. `scannedBytes` is how much outside the heap each collection must read. */
export function endCollection(newStart: u32, scannedBytes: u32): void {
  slide();
  if (newStart != heapStart) copyInTime(newStart, heapStart, liveBytes);
  heapStart = newStart;
  reopen(newStart + liveBytes, scannedBytes);
}
