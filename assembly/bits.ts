import { DE_BRUIJN_HIGH, DE_BRUIJN_LOW, DE_BRUIJN_TABLE } from "../src/kernel/de-bruijn";

const DE_BRUIJN: u64 = (u64(DE_BRUIJN_HIGH) << 32) | u64(DE_BRUIJN_LOW);

/** Small enough that a chunk stays in the first-level cache between the host's copy and the count. */
const CHUNK_LENGTH: i32 = 2048;

export function ctz32(value: u32): i32 {
  return i32(ctz(value));
}

export function ctz64(value: u64): i32 {
  return i32(ctz(value));
}

/** Multiplying by the lowest set bit is a shift, and the table says by how much. Zero gives 0. */
export function ctz64DeBruijn(value: u64): i32 {
  return unchecked(DE_BRUIJN_TABLE[i32(((value & (0 - value)) * DE_BRUIJN) >> 58)]);
}

export function ctzChunkLength(): i32 {
  return CHUNK_LENGTH;
}

/** Where the host puts a chunk's words. */
export function ctzChunkWords(): usize {
  return (__heap_base + 7) & ~7;
}

/** Where the host finds a chunk's counts, a byte each. */
export function ctzChunkCounts(): usize {
  return ctzChunkWords() + usize(CHUNK_LENGTH) * 8;
}

export function ctzChunkByInstruction(length: usize): void {
  const words = ctzChunkWords();
  const counts = ctzChunkCounts();
  for (let i: usize = 0; i < length; i++) store<u8>(counts + i, ctz64(load<u64>(words + (i << 3))));
}

export function ctzChunkByTable(length: usize): void {
  const words = ctzChunkWords();
  const counts = ctzChunkCounts();
  for (let i: usize = 0; i < length; i++)
    store<u8>(counts + i, inline.always(ctz64DeBruijn(load<u64>(words + (i << 3)))));
}
