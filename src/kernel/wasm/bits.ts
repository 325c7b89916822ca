import type { BitCounter } from "../kernel.js";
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

interface Workspace {
  readonly core: BitExports;
  /** Views of one chunk. The memory never grows again, so they stay attached. */
  readonly words: BigUint64Array;
  readonly counts: Uint8Array;
}

const PAGE_BYTES = 65_536;

function createWorkspace(): Workspace {
  const core = instantiate<BitExports>();
  const length = core.ctzChunkLength();
  const missingBytes = core.ctzChunkCounts() + length - core.memory.buffer.byteLength;
  if (missingBytes > 0) core.memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
  return {
    core,
    words: new BigUint64Array(core.memory.buffer, core.ctzChunkWords(), length),
    counts: new Uint8Array(core.memory.buffer, core.ctzChunkCounts(), length),
  };
}

let created: Workspace | undefined;
const workspace = (): Workspace => (created ??= createWorkspace());

export const wasmBits: BitCounter = {
  ctz32: (value) => workspace().core.ctz32(value),
  ctz64: (value) => workspace().core.ctz64(value),
  ctz64DeBruijn: (value) => workspace().core.ctz64DeBruijn(value),

  ctz64Batch(values, method) {
    const { core, words, counts } = workspace();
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
