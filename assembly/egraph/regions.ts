// The e-graph's arrays lie one after another. When one is full, those after it move up, so growing leaves no garbage,
// and no address may be kept across a call that can extend a region.
import { Address } from "../../src/kernel/layout";
import { Region } from "../../src/kernel/egraph/layout";
import { get, put } from "../array";
import { ceiling, hasMemory, requireMemory, setCeiling } from "../memory";

/** Each region's address, and then the end of the last. */
const STARTS = <u32>memory.data((Region.Count + 1) << 2);
const USED = <u32>memory.data(Region.Count << 2);
const FIRST_BYTES: u32 = 256;
const SMALL_BYTES: u32 = 1 << 23;

let moves = 0;

/** Changes whenever addresses have. */
export function egraphMoves(): i32 {
  return moves;
}

@inline export function egraphStart(region: u32): u32 {
  return get(STARTS, region);
}

/** In bytes. */
@inline export function egraphUsed(region: u32): u32 {
  return get(USED, region);
}

export function openRegions(maxBytes: f64): void {
  const firstBytes = FIRST_BYTES * Region.Count;
  setCeiling(Address.Image + firstBytes, maxBytes);
  requireMemory(Address.Image + firstBytes);
  for (let region: u32 = 0; region <= <u32>Region.Count; region++)
    put(STARTS, region, Address.Image + region * FIRST_BYTES);
  memory.fill(USED, 0, Region.Count << 2);
  moves++;
}

/** All that are getting full grow at once, by `spare` eighths of what they hold. */
function newSize(region: u32, full: u32, bytes: u64, spare: u64): u64 {
  const wanted = <u64>egraphUsed(region) + (region == full ? bytes : 0);
  const size = <u64>(egraphStart(region + 1) - egraphStart(region));
  return (max(size, wanted + ((wanted * spare) >> 3)) + 15) & ~15;
}

function newEnd(full: u32, bytes: u64, spare: u64): u64 {
  let end: u64 = Address.Image;
  for (let region: u32 = 0; region < <u32>Region.Count; region++) end += newSize(region, full, bytes, spare);
  return end;
}

function makeRoom(full: u32, bytes: u64): void {
  // Room that is never used costs nothing, while a move touches new pages, and that takes longer than all else here.
  // So a graph that is no longer small spreads out over as much as half of what it may have.
  let spare: u64 = egraphStart(Region.Count) < SMALL_BYTES ? 16 : 2048;
  while (
    spare > 1 &&
    ((spare > 8 && newEnd(full, bytes, spare) > <u64>(ceiling >> 1)) || !hasMemory(newEnd(full, bytes, spare)))
  )
    spare >>= 1;
  const end = newEnd(full, bytes, spare);
  requireMemory(end);
  let next = <u32>end;
  for (let region: u32 = Region.Count; region--;) {
    const start = next - <u32>newSize(region, full, bytes, spare);
    if (start != egraphStart(region)) memory.copy(start, egraphStart(region), egraphUsed(region));
    put(STARTS, region + 1, next);
    next = start;
  }
  moves++;
}

/** Sees to it that so many more bytes fit in a region. */
@inline export function reserve(region: u32, bytes: u64): void {
  if (<u64>(egraphStart(region) + egraphUsed(region)) + bytes > <u64>egraphStart(region + 1)) makeRoom(region, bytes);
}

/** Takes bytes that have been reserved, and gives their address. */
@inline export function take(region: u32, bytes: u32): u32 {
  const used = egraphUsed(region);
  put(USED, region, used + bytes);
  return egraphStart(region) + used;
}

/** Gives a region this size, with any contents. If there is no room, it keeps its old ones. */
export function resize(region: u32, bytes: u64): u32 {
  if (bytes > <u64>egraphUsed(region)) reserve(region, bytes - egraphUsed(region));
  put(USED, region, <u32>bytes);
  return egraphStart(region);
}

@inline export function wordIn(region: u32, index: u32): u32 {
  return get(egraphStart(region), index);
}

@inline export function setWordIn(region: u32, index: u32, value: u32): void {
  put(egraphStart(region), index, value);
}
