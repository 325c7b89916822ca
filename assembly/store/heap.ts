import { Address } from "../../src/kernel/layout";
import { interrupt } from "../fuel";
import { ceiling, requireMemory } from "../memory";

/** How far the heap grows at a time while a collection is due. */
const OVERDRAFT: u32 = 1 << 16;

export let collectionDue = false;

@inline export function heapTop(): u32 {
  return load<u32>(Address.HeapTop);
}

/** Lets the heap grow by about `room` bytes before the next collection. */
export function setRoom(room: u32): void {
  const top = heapTop();
  // The rest is for the collector's bitmap, and for what is made before the next procedure entry.
  const limit = top + min(room, top < ceiling ? ((ceiling - top) >> 3) * 5 : 0);
  requireMemory(limit);
  store<u32>(Address.HeapLimit, limit);
  collectionDue = false;
}

/** Nodes can move only at a procedure entry, so the heap, which lies last in memory, grows until then. Gives its top. */
export function overdraw(bytes: u32): u32 {
  const end = <u64>heapTop() + bytes;
  const limit = max(end, min(end + OVERDRAFT, <u64>ceiling));
  requireMemory(limit);
  store<u32>(Address.HeapLimit, <u32>limit);
  collectionDue = true;
  interrupt();
  return heapTop();
}

/** Takes bytes from the heap. Whatever is not a reachable node is gone after the next collection. */
@inline export function allocate(bytes: u32): u32 {
  const start = heapTop();
  if (start + bytes > load<u32>(Address.HeapLimit)) overdraw(bytes);
  store<u32>(Address.HeapTop, start + bytes);
  return start;
}

/** Gives back all that was allocated since the heap's top was at `mark`, none of which may be a node. */
@inline export function release(mark: u32): void {
  store<u32>(Address.HeapTop, mark);
}
