import type { Term } from "../term/term.js";
import type { Budget } from "./budget.js";
import type { Program } from "./program/program.js";

export type BackendName = "wasm" | "js";

/** Choices that change the speed, and never the result. */
export interface Tuning {
  /** Collect garbage at almost every step, to test the collector. */
  readonly collectOften?: boolean;
}

/** Normalises by one program. It stays usable after any error. */
export interface Normalizer {
  /** Throws the budget's LimitError, which names no rules yet. */
  normalize(term: Term, budget: Budget): Term;
  /** The program's counters as the latest call left them. Ask before any other call on the kernel. */
  counters(): ArrayLike<number>;
}

/** Counts of trailing zero bits. Arguments are already in range. */
export interface BitCounter {
  ctz32(value: number): number;
  ctz64(value: bigint): number;
  ctz64DeBruijn(value: bigint): number;
  ctz64Batch(values: BigUint64Array, method: "instruction" | "table"): Uint8Array;
}

/** The hot jobs. Everything else is written once, above this. */
export interface Kernel {
  readonly name: BackendName;
  normalizer(program: Program, tuning: Tuning): Normalizer;
  readonly bits: BitCounter;
}
