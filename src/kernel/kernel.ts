// What the two backends have in common. Each job in jobs/ has one version in wasm/ and one in js/.
import type { Term } from "../term/term.js";
import type { Budget } from "../base/budget.js";
import type { Symbols } from "./codec/symbols.js";

export type BackendName = "wasm" | "js";
/** What the caller asked for. "auto" is WASM for as long as that works. */
export type Backend = BackendName | "auto";

/** Choices that change the speed, and never the result. */
export interface Tuning {
  readonly compile: boolean | "auto";
  readonly memo: boolean | "auto";
  /** Collect garbage at almost every step, to test the collector. */
  readonly collectOften?: boolean;
  /** The most operands that the core keeps without a tree, to test the trees on small sums. */
  readonly shortComb?: number;
}

export type Tier = "interpreter" | "compiled";

/** What a call did. */
export interface Report {
  readonly backend: BackendName;
  /** See Counter. */
  readonly counters: ArrayLike<number>;
  readonly peakMemoryBytes: number;
  readonly memoHits: number;
  /** The tier in which the call ended. */
  readonly tier: Tier;
}

/** Makes a Term of a node in the core's memory, of which `usedBytes` hold nodes. */
export type ResultReader = (
  heap: Int32Array,
  root: number,
  symbols: Symbols,
  budget: Budget,
  usedBytes: number,
) => Term;

/** Normalises by one program. It stays usable after any error. */
export interface Normalizer {
  /** Throws the budget's LimitError, which names no rules yet. Only WASM uses `read`. */
  normalize(term: Term, budget: Budget, read?: ResultReader): Term;
  /** On the latest call, however it ended. Ask before any other call on the kernel. */
  report(): Report;
}

/** Counts of trailing zero bits. Arguments are already in range. */
export interface BitCounter {
  ctz32(value: number): number;
  ctz64(value: bigint): number;
  ctz64DeBruijn(value: bigint): number;
  ctz64Batch(values: BigUint64Array, method: "instruction" | "table"): Uint8Array;
}
