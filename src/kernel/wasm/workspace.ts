import { numberTooLarge } from "../../algebra/arithmetic.js";
import type { Term } from "../../term/term.js";
import type { Budget } from "../../base/budget.js";
import type { Report, ResultReader, Tuning } from "../kernel.js";
import { Address, Procedure } from "../layout.js";
import { applyHostSymbol, needsFreshMemo, openMemoAccounts, type Program } from "../program/program.js";
import { reuseOf } from "../codec/reuse.js";
import type { Symbols } from "../codec/symbols.js";
import { FIRST_ENTRY, type CompiledProgram } from "./compiler/module.js";
import { decode, type Recurring } from "./decode.js";
import { flatten, type FlatTerm } from "./flatten.js";
import { instantiate } from "./instance.js";
import { NORMALIZER } from "./normalizer.generated.js";
import type { Tiering } from "./tiering.js";

/** See assembly/rewrite for what each does. */
interface RewriteExports {
  reserveImage(words: number): void;
  openWorkspace(
    words: number,
    constantsEnd: number,
    entries: number,
    countersAddress: number,
    counterCount: number,
    frameWords: number,
    nurseryBytes: number,
    memoize: boolean,
  ): void;
  reserveInput(words: number, shared: number, maxBytes: number): number;
  loadInput(address: number, words: number, shared: number): void;
  reserveAnswer(words: number): number;
  loadAnswer(address: number, words: number): number;
  allowSmallNumbers(allowed: boolean): void;
  openCombs(mostInShort: number): void;
  run(steps: number): number;
  fuelLeft(): number;
  peakMemory(): number;
  heapBytes(): number;
  collections(): number;
  resetMemo(adaptive: boolean): void;
  reviewMemo(steps: number, maxBytes: number): void;
  memoHits(): number;
  setNativeWindow(bytes: number): void;
  readonly table: WebAssembly.Table;
}

/** Small enough that the new nodes and their table stay in the processor's second-level cache. */
const NURSERY_BYTES = 1 << 18;
/** Up to this many operands, plain nodes beat a tree. */
const SHORT_COMB = 32;
/** The share of the memory limit that the memo table may grow to. */
const MEMO_SHARE = 1 / 8;

/** An instance of the core that holds one program at a time. */
export class Workspace {
  /** How many compiled programs have been linked in. The engine keeps each alive for as long as the core's table. */
  installs = 0;
  private program!: Program;
  private tuning!: Tuning;
  private tiering!: Tiering;
  private compiled = false;
  private hitsBefore = 0;
  private symbols!: Symbols;
  private budget!: Budget;
  private collections = 0;
  private readonly recurringTerms = new Map<number, Term>();
  private view = new Int32Array(0);
  private readonly core = instantiate<RewriteExports>(NORMALIZER, {
    outOfMemory: () => {
      throw this.budget.error("maxMemoryBytes");
    },
    checkTime: () => this.budget.checkTime(),
    callHost: (builtin, args, arity) => this.callHost(builtin, args, arity),
    compareInHost: (a, b) => this.symbols.compare(a, b),
    numberTooLarge,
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

  load(program: Program, tuning: Tuning, tiering: Tiering, budget: Budget): void {
    const { words, constantsEnd, entries, countersAddress } = program.image;
    this.program = program;
    this.tuning = tuning;
    this.tiering = tiering;
    this.compiled = false;
    this.recurringTerms.clear();
    this.symbols = program.symbols.extend();
    this.budget = budget;
    this.core.reserveImage(words.length);
    this.words.set(words, Address.Image >> 2);
    this.core.openWorkspace(
      words.length,
      constantsEnd,
      entries,
      countersAddress,
      program.counterCount,
      program.frameWords,
      tuning.collectOften ? 0 : NURSERY_BYTES,
      tuning.memo !== false,
    );
    this.core.allowSmallNumbers(program.hasSmallNumbers);
    this.core.openCombs(program.mostOperands && Math.max(program.mostOperands, tuning.shortComb ?? SHORT_COMB));
    this.resetMemo();
  }

  normalize(term: Term, budget: Budget, read?: ResultReader): Term {
    const { core, tiering } = this;
    const tighter = budget.maxMemoryBytes < this.budget.maxMemoryBytes;
    this.budget = budget;
    this.hitsBefore = core.memoHits();
    // Under a tighter memory limit, the table may be too large.
    if (needsFreshMemo(this.program, budget) || tighter) this.resetMemo();
    let firstNew = 0;
    const applications = flatten(term, this.symbols, budget, (flat) => {
      const recordWords = flat.length - flat.sharedCount;
      firstNew = core.reserveInput(recordWords, flat.sharedCount, budget.maxMemoryBytes);
      core.loadInput(this.copyIn(flat, firstNew), recordWords, flat.sharedCount);
    });
    for (;;) {
      if (!this.compiled) this.install(tiering.codeIfDue());
      const fuel = Math.min(tiering.slice, Math.floor(budget.stepsLeft));
      const result = core.run(fuel);
      const steps = fuel - core.fuelLeft();
      tiering.count(steps);
      budget.spend(steps);
      core.reviewMemo(steps, Math.min(budget.maxMemoryBytes * MEMO_SHARE, 2 ** 30));
      if (result !== 0 && read) return read(this.words, result, this.symbols, budget, core.heapBytes());
      if (result !== 0)
        return decode(
          this.words,
          result,
          this.symbols,
          budget,
          applications && reuseOf(applications),
          this.recurringBelow(firstNew),
        );
      budget.checkTime();
    }
  }

  report(): Report {
    const { core, program } = this;
    const counters = new BigUint64Array(core.memory.buffer, program.image.countersAddress, program.counterCount);
    return {
      backend: "wasm",
      counters: Float64Array.from(counters, Number),
      peakMemoryBytes: core.peakMemory(),
      memoHits: core.memoHits() - this.hitsBefore,
      tier: this.compiled ? "compiled" : "interpreter",
    };
  }

  private callHost(builtin: number, args: number, arity: number): number {
    const { core, symbols, budget } = this;
    const terms = Array.from({ length: arity }, (_, i) =>
      decode(this.words, this.words[(args >> 2) + i], symbols, budget),
    );
    const answer = applyHostSymbol(this.program, builtin, terms, budget);
    if (answer === undefined) return 0;
    let handle = 0;
    flatten(answer, symbols, budget, (flat) => {
      budget.requireHeap(symbols.literalBytes);
      const recordWords = flat.length - flat.sharedCount;
      handle = core.loadAnswer(this.copyIn(flat, core.reserveAnswer(flat.length)), recordWords);
    });
    return handle;
  }

  private copyIn({ words: items, length }: FlatTerm, address: number): number {
    const { words } = this;
    // Making a view of the part pays only for longer terms.
    if (length > 48) words.set(items.subarray(0, length), address >> 2);
    else for (let i = 0; i < length; i++) words[(address >> 2) + i] = items[i];
    return address;
  }

  /** Undefined just after a collection, which moves the nodes. */
  private recurringBelow(end: number): Recurring | undefined {
    const collections = this.core.collections();
    if (collections === this.collections) return { end, terms: this.recurringTerms };
    this.collections = collections;
    this.recurringTerms.clear();
    return undefined;
  }

  private resetMemo(): void {
    this.core.resetMemo(this.tuning.memo === "auto");
    if (this.tuning.memo) openMemoAccounts(this.program, this.words, Address.Image >> 2);
  }

  /** Frames are alike in both tiers, so this may happen between any two slices. */
  private install(code: CompiledProgram | undefined): void {
    if (code === undefined) return;
    const { core, words } = this;
    core.table.grow(Math.max(0, FIRST_ENTRY + code.procedures.length - core.table.length));
    new WebAssembly.Instance(code.module, { core: core as unknown as WebAssembly.ModuleImports });
    code.procedures.forEach((procedure, i) => {
      words[(Address.Image >> 2) + this.program.image.procedureOffsets[procedure] + Procedure.Compiled] =
        FIRST_ENTRY + i;
    });
    core.setNativeWindow(code.windowBytes);
    this.compiled = true;
    this.installs++;
  }
}
