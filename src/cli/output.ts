import { writeAll } from "./blocking-io.js";
import { CommandError, errorCode, systemReason } from "./command-error.js";

const CAPACITY = 1 << 21;

/** Whoever was reading the results has gone, as `head` does. */
export class OutputClosed extends Error {}

/** Making the text took longer than was allowed. All that was written before is intact. */
export class OutputOverdue extends Error {}

export function writeToStandardOutput(bytes: Uint8Array): void {
  try {
    writeAll(1, bytes);
  } catch (error) {
    const code = errorCode(error);
    if (code === "EPIPE" || code === "ECONNRESET") throw new OutputClosed();
    throw new CommandError(`cannot write the results: ${systemReason(error)}`);
  }
}

/** A buffer of fixed size in front of a sink. Positions count bytes from the start of all output. */
export class Output {
  private readonly buffer: Buffer;
  private used = 0;
  private flushed = 0;
  private deadline = Infinity;

  constructor(
    private readonly sink: (bytes: Uint8Array) => void,
    capacity = CAPACITY,
  ) {
    this.buffer = Buffer.allocUnsafe(capacity);
  }

  get position(): number {
    return this.flushed + this.used;
  }

  /** Runs `write`, which ends in OutputOverdue if it takes too long. Time spent waiting for the sink does not count. */
  within(milliseconds: number, write: () => void): void {
    this.deadline = Date.now() + milliseconds;
    try {
      write();
    } finally {
      this.deadline = Infinity;
    }
  }

  byte(code: number): void {
    if (this.used === this.buffer.length) this.flush();
    this.buffer[this.used++] = code;
  }

  bytes(bytes: Uint8Array): void {
    const { buffer } = this;
    if (this.used + bytes.length > buffer.length) {
      this.flush();
      if (bytes.length > buffer.length) return this.send(bytes);
    }
    let { used } = this;
    for (let i = 0; i < bytes.length; i++) buffer[used++] = bytes[i];
    this.used = used;
  }

  text(text: string): void {
    // A UTF-16 unit takes at most three bytes.
    if (this.used + 3 * text.length > this.buffer.length) this.bytes(Buffer.from(text));
    else this.used += this.buffer.write(text, this.used);
  }

  /** Writes earlier output again, if it is still in the buffer and fits there; says whether it did. */
  repeat(position: number, length: number): boolean {
    const { buffer, used } = this;
    const from = position - this.flushed;
    if (from < 0 || used + length > buffer.length) return false;
    // The call into the engine pays only for longer stretches.
    if (length > 32) buffer.copyWithin(used, from, from + length);
    else for (let i = 0; i < length; i++) buffer[used + i] = buffer[from + i];
    this.used = used + length;
    return true;
  }

  flush(): void {
    const { used } = this;
    if (used === 0) return;
    this.used = 0;
    this.send(this.buffer.subarray(0, used));
    if (Date.now() > this.deadline) throw new OutputOverdue();
  }

  private send(bytes: Uint8Array): void {
    const started = Date.now();
    this.sink(bytes);
    this.flushed += bytes.length;
    this.deadline += Date.now() - started;
  }
}
