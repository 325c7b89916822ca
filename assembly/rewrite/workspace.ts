// One program's memory, in this order: its image, its counters, the memo table, the stack of frames, the heap.
import { Address, Header, Stub } from "../../src/kernel/layout";
import { forgetOrder } from "../ac/order";
import { ceiling, requireMemory, setCeiling } from "../memory";
import { beginCollection, endCollection, heapStart, openStore } from "../store/collector";
import { collectionDue, heapTop, setRoom } from "../store/heap";
import { forgetTables } from "./lookup";
import { MAX_MEMO_BYTES, memoBytes, openMemoTable, sweepMemoTable } from "./memo-table";

const FIRST_STACK_BYTES: u32 = 1 << 14;
/** Beyond a procedure's own frame: what the stubs push. */
const STUB_WORDS: u32 = 8;
/** Compiled code looks at the limit only where it will call, so a memoised call and a callee that does not must fit too. */
const UNCHECKED_FRAMES: u32 = 3;

let entries: u32 = 0;
let entryCount: u32 = 0;
export let counters: u32 = 0;
let countersBytes: u32 = 0;
export let stackStart: u32 = 0;
/** The room that the stack needs above a frame's start. */
let frameBytes: u32 = 0;
let peakBytes: u32 = 0;
let collectionCount: i32 = 0;

/** Makes room for an image, which the host then writes at Address.Image. */
export function reserveImage(words: u32): void {
  setCeiling(0, Infinity);
  requireMemory(<u64>Address.Image + (words << 2));
}

export function openWorkspace(
  words: u32,
  constantsEnd: u32,
  entriesStart: u32,
  countersAddress: u32,
  counterCount: u32,
  frameWords: u32,
  nurseryBytes: u32,
  memoize: bool,
): void {
  entries = Address.Image + (entriesStart << 2);
  entryCount = words - entriesStart;
  counters = countersAddress;
  countersBytes = counterCount << 3;
  const memoTable = (counters + countersBytes + 63) & ~63;
  stackStart = memoTable + (memoize ? MAX_MEMO_BYTES : 0);
  frameBytes = 0;
  allowFrame(frameWords);
  openStore(
    Address.Image + (Stub.End << 2),
    (constantsEnd - Stub.End) << 2,
    stackStart + FIRST_STACK_BYTES,
    nurseryBytes,
  );
  openMemoTable(memoTable, memoize);
  forgetTables();
  forgetOrder();
}

/** The most that the latest call has had in use, beyond the program itself. */
export function peakMemory(): u32 {
  return (peakBytes = max(peakBytes, heapTop() - stackStart + memoBytes));
}

/** What the nodes take, the program's constants and the garbage included. */
export function heapBytes(): u32 {
  return heapTop() - heapStart + (entries - Address.Image);
}

export function allowFrame(words: u32): void {
  frameBytes = max(frameBytes, (UNCHECKED_FRAMES * (words + STUB_WORDS)) << 2);
}

/** Since the instance was made. */
export function collections(): i32 {
  return collectionCount;
}

function collect(stackTop: u32, newHeapStart: u32): void {
  collectionCount++;
  peakMemory();
  beginCollection(stackStart, stackTop, newHeapStart);
  sweepMemoTable();
  forgetTables();
  endCollection(newHeapStart, stackTop - stackStart + (memoBytes >> 1));
}

/** A procedure may be entered only with a frame that starts at or below this. */
@inline export function stackLimit(): u32 {
  return heapStart - frameBytes;
}

/** The procedure that applies a symbol, as a byte offset in the image, or 0 for one that never rewrites. */
@inline export function entryOf(header: u32): u32 {
  const id = header >> Header.IdShift;
  return id < entryCount ? load<u32>(entries + (id << 2)) << 2 : 0;
}

/** Collects if that is due, and lets the stack, whose live part ends at `top`, take a frame at `frame`. */
export function safePoint(top: u32, frame: u32): void {
  if (frame + frameBytes > heapStart) {
    const needed = frame + frameBytes;
    const spare = needed < ceiling ? (ceiling - needed) >> 2 : 0;
    collect(top, (needed + max(FIRST_STACK_BYTES, min(2 * (needed - stackStart), spare))) & ~3);
  } else if (collectionDue) {
    collect(top, heapStart);
  }
}

/** Readies the workspace for a call. What earlier calls left is garbage, and must not count against its budget. */
export function beginCall(maxBytes: f64): void {
  memory.fill(counters, 0, countersBytes);
  setCeiling(0, Infinity);
  if (collectionDue || <f64>(heapTop() - stackStart) > maxBytes / 4)
    collect(stackStart, stackStart + FIRST_STACK_BYTES);
  const room = load<u32>(Address.HeapLimit) - heapTop();
  setCeiling(stackStart, maxBytes);
  setRoom(room);
  peakBytes = 0;
}
