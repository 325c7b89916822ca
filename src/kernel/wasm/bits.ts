import type { BitCounter } from "../kernel.js";
import { BITS } from "./bits.generated.js";
import { instantiate } from "./instance.js";

/** The exports of assembly/bits.ts. */
interface BitExports {
  ctz32(value: number): number;
  ctz64(value: bigint): number;
  ctz64DeBruijn(value: bigint): number;
  ctzChunkLength(): number;
  ctzChunkWords(): number;
  ctzChunkCounts(): number;
  ctzChunkByInstruction(length: number): void;
  ctzChunkByTable(length: number): void;
}

const PAGE_BYTES = 65_536;

/** Makes an instance, and counts in that. */
export function wasmBits(): BitCounter {
  const core = instantiate<BitExports>(BITS);
  const length = core.ctzChunkLength();
  const missingBytes = core.ctzChunkCounts() + length - core.memory.buffer.byteLength;
  if (missingBytes > 0) core.memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
  // The memory never grows again, so these views of one chunk stay attached.
  const words = new BigUint64Array(core.memory.buffer, core.ctzChunkWords(), length);
  const counts = new Uint8Array(core.memory.buffer, core.ctzChunkCounts(), length);
  return {
    ctz32: core.ctz32,
    ctz64: core.ctz64,
    ctz64DeBruijn: core.ctz64DeBruijn,

    ctz64Batch(values, method) {
      const countChunk = method === "table" ? core.ctzChunkByTable : core.ctzChunkByInstruction;
      const result = new Uint8Array(values.length);
      for (let start = 0; start < values.length; start += words.length) {
        const chunk = values.subarray(start, start + words.length);
        words.set(chunk);
        countChunk(chunk.length);
        result.set(counts.subarray(0, chunk.length), start);
      }
      return result;
    },
  };
}
