// Node's streams load slowly and queue without bound, so the command reads and writes descriptors itself.

import { readSync, writeSync } from "node:fs";
import { errorCode } from "./command-error.js";

const READ_BYTES = 1 << 16;
const SHORTEST_PAUSE_MS = 0.02;
const LONGEST_PAUSE_MS = 20;

/** A descriptor shared with another process may be non-blocking, and then says EAGAIN where it would have waited. */
function whenReady(transfer: () => number): number {
  for (let pauseMs = SHORTEST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
}

/** Throws once there is more than `maxBytes`, since a pipe may have no end. */
export function readAll(descriptor: number, maxBytes: number): Buffer {
  const scratch = Buffer.allocUnsafe(READ_BYTES);
  const chunks: Buffer[] = [];
  try {
    for (let count, total = 0; (count = whenReady(() => readSync(descriptor, scratch))) > 0;) {
      if ((total += count) > maxBytes) throw new Error(`a file may have at most ${maxBytes} bytes`);
      chunks.push(Buffer.from(scratch.subarray(0, count)));
    }
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) !== "EOF") throw error;
  }
  return Buffer.concat(chunks);
}
