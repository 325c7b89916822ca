import type { Term } from "../../term/term.js";
import type { Budget } from "../budget.js";
import { flatten, foldNumbers } from "../codec.js";
import type { Tuning } from "../kernel.js";
import { Address, Builtin } from "../layout.js";
import type { Program } from "../program/program.js";
import type { Symbols } from "../symbols.js";
import { decode } from "./decode.js";
import { instantiate } from "./instance.js";

/** See assembly/rewrite for what each does. */
interface RewriteExports {
  reserveImage(words: number): void;
  openWorkspace(
    words: number,
    constantsEnd: number,
    entries: number,
    counters: number,
    frameWords: number,
    nurseryBytes: number,
  ): void;
  reserveInput(words: number, shared: number, maxBytes: number): number;
  loadInput(address: number, words: number, shared: number): void;
  run(steps: number): number;
  fuelLeft(): number;
  countersAddress(): number;
  bytesInUse(): number;
}

const NURSERY_BYTES = 1 << 20;

/** An instance of the core that holds one program at a time. */
export class Workspace {
  private program!: Program;
  private symbols!: Symbols;
  private budget!: Budget;
  private view = new Int32Array(0);
  private readonly core = instantiate<RewriteExports>({
    outOfMemory: () => {
      throw this.budget.error("maxMemoryBytes");
    },
    applyInHost: (builtin, args) => {
      const { words } = this;
      const handles = words.subarray(args >> 2, (args >> 2) + (builtin === Builtin.Negate ? 1 : 2));
      return (
        foldNumbers(
          builtin,
          Array.from(handles, (handle) => words[handle >> 2]),
          this.symbols,
          this.budget,
        ) ?? 0
      );
    },
  });

  get bytes(): number {
    return this.words.byteLength;
  }

  /** Whether the program must be loaded afresh before another call. */
  get spent(): boolean {
    return this.symbols.spent;
  }

  /** The memory as words. Growing it empties the earlier view. */
  private get words(): Int32Array {
    return this.view.length > 0 ? this.view : (this.view = new Int32Array(this.core.memory.buffer));
  }

  load(program: Program, tuning: Tuning, budget: Budget): void {
    const { words, constantsEnd, entries } = program.image;
    this.program = program;
    this.symbols = program.symbols.extend();
    this.budget = budget;
    this.core.reserveImage(words.length);
    this.words.set(words, Address.Image >> 2);
    const nurseryBytes = tuning.collectOften ? 0 : NURSERY_BYTES;
    this.core.openWorkspace(
      words.length,
      constantsEnd,
      entries,
      program.counterCount,
      program.frameWords,
      nurseryBytes,
    );
  }

  normalize(term: Term, budget: Budget): Term {
    const { core } = this;
    this.budget = budget;
    const { words, shared } = flatten(term, this.symbols);
    const address = core.reserveInput(words.length, shared.length, budget.maxMemoryBytes);
    this.words.set(words, address >> 2);
    this.words.set(shared, (address >> 2) + words.length);
    core.loadInput(address, words.length, shared.length);
    for (;;) {
      const steps = Math.min(this.program.sliceSteps, Math.floor(budget.stepsLeft));
      const result = core.run(steps);
      budget.spend(steps - core.fuelLeft());
      if (result !== 0) return decode(this.words, result, this.symbols, budget);
      budget.checkTime();
    }
  }

  counters(): Float64Array {
    const counters = new BigUint64Array(
      this.core.memory.buffer,
      this.core.countersAddress(),
      this.program.counterCount,
    );
    return Float64Array.from(counters, Number);
  }
}
