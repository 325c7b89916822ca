import { outOfMemory } from "./host";

/** Addresses stay below 2 GiB, so that JavaScript reads them as positive. */
const MAX_ADDRESS: u32 = 0x7fff0000;

/** The job may use no address from here on. */
export let ceiling: u32 = MAX_ADDRESS;

export function setCeiling(start: u32, bytes: f64): void {
  ceiling = <u32>min<f64>(<f64>start + bytes, <f64>MAX_ADDRESS);
}

/** Makes the addresses below `end` usable, or ends the call. */
export function requireMemory(end: u64): void {
  if (!hasMemory(end)) outOfMemory();
}

/** The same, but says whether it could. */
export function hasMemory(end: u64): bool {
  if (end > <u64>ceiling) return false;
  // A little more, since the interpreter reads two arguments of any node.
  const pages = <i32>((end + 8 + 0xffff) >> 16);
  const missing = pages - memory.size();
  if (missing <= 0) return true;
  // Growing is slow, and pages cost nothing until they are touched.
  const generous = min<i32>(pages, <i32>(ceiling >> 16) + 1 - memory.size());
  return memory.grow(max(missing, generous)) >= 0 || memory.grow(missing) >= 0;
}
