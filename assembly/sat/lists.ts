// Memory is handed out upwards: the arrays by variable, the clauses, and then lists that grow.
import { tick } from "../clock";
import { requireMemory } from "../memory";

export let top: u32 = 0;

/** Frees everything from this address on. */
export function setTop(address: u32): void {
  top = address;
}

export function reserve(bytes: u64): u32 {
  const start = top;
  const end = (<u64>start + bytes + 7) & ~7;
  requireMemory(end);
  top = <u32>end;
  return start;
}

export function reserveZeros(bytes: u64): u32 {
  const start = reserve(bytes);
  memory.fill(start, 0, <u32>bytes);
  tick((<u32>bytes) >> 2);
  return start;
}

/** The addresses of a list's first word, of its end, and of the end of its room. All zeros is an empty list. */
@unmanaged export class List {
  start: u32;
  end: u32;
  limit: u32;
}

export const LIST_BYTES: u32 = 12;

export function enlarge(list: List): void {
  const used = list.end - list.start;
  const start = reserve(2 * <u64>used + 32);
  memory.copy(start, list.start, used);
  list.start = start;
  list.end = start + used;
  list.limit = top;
}
