import type { Term } from "../term/term.js";
import type { Budget } from "../base/budget.js";
import type { Cnf } from "../base/cnf.js";
import type { LinearSystem, Solved } from "./linear.js";
import type { Program } from "./program/program.js";
import type { SatAnswer } from "./sat.js";
import type { GraphHost, SearchGraph } from "./search/graph.js";

export type BackendName = "wasm" | "js";

/** Choices that change the speed, and never the result. */
export interface Tuning {
  readonly compile: boolean | "auto";
  readonly memo: boolean | "auto";
  /** Collect garbage at almost every step, to test the collector. */
  readonly collectOften?: boolean;
}

export type Tier = "interpreter" | "compiled";

/** What a call did. */
export interface Report {
  /** See Counter. */
  readonly counters: ArrayLike<number>;
  readonly peakMemoryBytes: number;
  readonly memoHits: number;
  /** The tier in which the call ended. */
  readonly tier: Tier;
}

/** Normalises by one program. It stays usable after any error. */
export interface Normalizer {
  /** Throws the budget's LimitError, which names no rules yet. */
  normalize(term: Term, budget: Budget): Term;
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

/** The hot jobs. Everything else is written once, above this. */
export interface Kernel {
  readonly name: BackendName;
  normalizer(program: Program, tuning: Tuning): Normalizer;
  readonly bits: BitCounter;
  /** Use it through SearchSpace. */
  searchGraph(host: GraphHost): SearchGraph;
  /** Undefined if there is no solution. */
  solveLinear(system: LinearSystem, budget: Budget): Solved | undefined;
  /** A step is a conflict. A model has been evaluated; a certificate is still to be checked. */
  solveSat(cnf: Cnf, budget: Budget): SatAnswer;
}
