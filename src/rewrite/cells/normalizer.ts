// Innermost rewriting on cells, on an explicit stack. It gives the kernel's normal forms, but looks only at what rules look
// at, and keeps each part's origin. A recursive function on plain data has no origins to keep, and goes to the kernel.
import type { Budget } from "../../base/budget.js";
import type { RuleCount } from "../../base/errors.js";
import { ruleLabel, type Rule } from "../../declarations/rule.js";
import type { Commutations } from "../../term/ac.js";
import { attempt, type Setting, type Work } from "./attempt.js";
import { Calls, type Call } from "./calls.js";
import { CELL_BYTES, LITERAL, settle, Tie, weightOf, type Cell } from "./cell.js";
import type { Cells } from "./cells.js";
import type { Definition, Program } from "./program.js";
import { reconcile } from "./reconcile.js";
import { ROOT, type CellRule, type Slots } from "./rule.js";
import { sweep } from "./sweep.js";

/** A cell that waits for the normal form of another. */
interface Frame {
  /** Whose result this will be. */
  readonly start: Cell;
  /** What that has been rewritten to so far, and how many of its arguments have results. */
  readonly cell: Cell;
  readonly index: number;
  readonly work: Work<Cell> | undefined;
  readonly call: Call | undefined;
}

/** What a frame costs in the JavaScript heap, roughly. */
export const FRAME_BYTES = 400;
const TICKS_PER_CHECK = 1024;
const FIRST_CENSUS = 4096;
/** The kernel copies its input, so larger data stay here. */
const MAX_KERNEL_INPUT = 4096;
const MAX_LOOKED_AT = 64;

export class Normalizer implements Setting {
  readonly commutations: Commutations;
  /** How many times a left side matched, by rule. */
  private readonly counts = new Map<Rule, number>();
  private kernelCounts: RuleCount[] = [];
  private readonly frames: Frame[] = [];
  private readonly slots: Slots = [];
  private calls: Calls | undefined;
  private failures: Map<CellRule, Set<Cell>> | undefined;
  private ticks = 0;
  private nextCensus = FIRST_CENSUS;
  private mostCounted = 0;
  /** How many rules have fired. */
  rewrites = 0;
  /** The cells that the caller's own work holds. */
  held = (): Cell[] => [];

  constructor(
    readonly program: Program,
    readonly cells: Cells,
    readonly budget: Budget,
  ) {
    this.commutations = program.commutations;
  }

  /** At most this many cells were alive at once, as far as is known. */
  get peakCells(): number {
    return Math.max(this.mostCounted, Math.min(this.cells.built, this.budget.maxHeapBytes / CELL_BYTES / 2));
  }

  get memoHits(): number {
    return this.calls?.hits ?? 0;
  }

  /** The rules that took steps, here or in the kernel, busiest first. */
  busiestRules(): RuleCount[] {
    const own = Array.from(this.counts, ([rule, count]) => ({ rule: ruleLabel(rule), line: rule.line, count }));
    return merged([...own, ...this.kernelCounts]);
  }

  step({ source }: CellRule, redex: Cell): void {
    this.counts.set(source, (this.counts.get(source) ?? 0) + 1);
    this.budget.spend(1);
    this.tick();
    if (this.cells.built > this.nextCensus) this.takeCensus(redex);
  }

  /** `depth` counts the caller's own frames. */
  tick(depth = 0): void {
    if (++this.ticks % TICKS_PER_CHECK !== 0) return;
    this.budget.checkTime();
    this.budget.requireHeap((this.frames.length + depth) * FRAME_BYTES);
  }

  failuresOf(rule: CellRule): Set<Cell> {
    const failures = (this.failures ??= new Map());
    return failures.get(rule) ?? failures.set(rule, new Set()).get(rule);
  }

  /** Runs work to its end. */
  finish<T>(work: Work<T>): T {
    for (;;) {
      const next = work.next();
      if (next.done) return next.value;
      this.normalize(next.value);
    }
  }

  normalize(root: Cell): Cell {
    const { frames, cells, program } = this;
    const base = frames.length;
    let start = root;
    let cell = root;
    let index = 0;
    let work: Work<Cell> | undefined;
    let call: Call | undefined;
    for (;;) {
      let needed: Cell | undefined;
      if (work) {
        const next = work.next();
        if (!next.done) needed = next.value;
        else [cell, index, work] = [next.value, 0, undefined];
      } else if (cell.result) {
        start.result = cell.result;
        if (call) call.result = cell.result;
        if (frames.length === base) return cell.result;
        ({ start, cell, index, work, call } = frames.pop()!);
      } else {
        const { head } = cell;
        const definition = head.isActive ? program.definitionOf(head) : undefined;
        if (
          definition?.needsKernel ||
          (!cells.hasOrigins && !cell.args && cell.term && cell.term.size > MAX_LOOKED_AT)
        ) {
          cell = this.inKernel(cell);
          continue;
        }
        const args = cells.argsOf(cell);
        if (head.isLazy && index === 1) {
          const decided = this.shortCircuit(cell, definition!);
          if (decided) {
            [cell, index] = [decided, 0];
            continue;
          }
        }
        const strict = head.isLazy && head.arity === 3 ? 1 : args.length;
        if (index < strict) needed = args[index++];
        else {
          index = 0;
          cell = this.withResults(cell, strict);
          if (definition === undefined || cell.head !== head) settle(cell);
          else {
            if (definition.isRecursive && cell.tie < Tie.Kin) {
              const calls = (this.calls ??= new Calls(cells));
              cell = calls.resultOf(cell) ?? (this.isPlainData(cell) ? this.inKernel(cell) : cell);
              if (cell.result) continue;
              // A loop of tail calls is remembered by its first.
              call ??= calls.add(cell);
            }
            const next = this.rewrite(cell, definition);
            if (typeof next === "number") work = this.tryFrom(next, cell, definition);
            else cell = next;
          }
        }
      }
      if (needed === undefined || needed.result) continue;
      this.tick();
      frames.push({ start, cell, index, work, call });
      start = cell = needed;
      index = 0;
      work = call = undefined;
    }
  }

  /** One step at the root of a cell whose arguments are normal. Gives the index of a rule instead, if trying that is work. */
  private rewrite(cell: Cell, { builtins, rules, sweep }: Definition): Cell | number {
    const { cells, slots } = this;
    for (let i = 0; i < builtins.length; i++) {
      const value = builtins[i](cell.args!, cells, this.budget);
      if (value) return cells.inPlaceOf(cell, value);
    }
    if (sweep) return 0;
    slots[ROOT] = cell;
    for (let i = 0; i < rules.length; i++) {
      const rule = rules[i];
      if (!rule.test(cell, slots, cells)) continue;
      if (!rule.isSimple) return i;
      this.step(rule, cell);
      this.rewrites++;
      return rule.build(slots, cells);
    }
    return settle(cell);
  }

  private *tryFrom(first: number, cell: Cell, definition: Definition): Work<Cell> {
    if (definition.sweep) {
      const [swept, isDone] = yield* sweep(definition.sweep, cell, this);
      if (swept !== cell && !isDone) return swept;
      [cell, first] = [swept, isDone ? definition.sweep.covers : 0];
    }
    for (let i = first; i < definition.rules.length; i++) {
      const result = yield* attempt(definition.rules[i], cell, this);
      if (result) return result;
    }
    return settle(cell);
  }

  /** What a lazy symbol gives if its first argument, which has its result, decides it. */
  private shortCircuit(cell: Cell, { builtins }: Definition): Cell | undefined {
    const [{ result }, ...rest] = cell.args!;
    const { name, arity } = result!.head;
    if (arity > 0 || (name !== "true" && name !== "false")) return undefined;
    return this.cells.inPlaceOf(cell, builtins[0]([result!, ...rest], this.cells, this.budget)!);
  }

  private withResults(cell: Cell, count: number): Cell {
    const args = cell.args!;
    let i = 0;
    while (i < count && args[i].result === args[i]) i++;
    if (i === count) return cell;
    const results = args.slice();
    for (; i < count; i++) results[i] = args[i].result!;
    return this.cells.make(cell.head, results, cell);
  }

  /** Whether a call is small, and holds none of the host's nodes. */
  private isPlainData(call: Cell): boolean {
    const pending = [...call.args!];
    let size = 0;
    for (let i = 0; i < pending.length; i++) {
      const { head, kind, term, args } = pending[i];
      if (kind || i > MAX_LOOKED_AT || (args === undefined && !term)) return false;
      if (args === undefined) size += term!.size;
      else if (head !== LITERAL) for (const arg of args) pending.push(arg);
    }
    return size <= MAX_KERNEL_INPUT;
  }

  private inKernel(cell: Cell): Cell {
    const { cells, budget } = this;
    const normal = this.program.system!.normalize(cells.termOf(cell), budget, ({ rewrites, rules }) => {
      this.rewrites += rewrites;
      this.kernelCounts = merged([...this.kernelCounts, ...rules]);
    });
    cells.built += weightOf(normal);
    budget.checkTime();
    const isPlain = cell.args === undefined ? !cell.kind : this.isPlainData(cell);
    return isPlain || !cells.hasOrigins
      ? cells.inPlaceOf(cell, cells.cellOf(normal, true))
      : reconcile(cells, cell, normal);
  }

  /** Counts the cells that the work still holds. The engine frees the others. */
  private takeCensus(redex: Cell): void {
    const { cells, frames, budget } = this;
    const most = budget.maxHeapBytes / CELL_BYTES;
    if (cells.built > most / 2) {
      this.calls = this.failures = undefined;
      cells.forget();
      const count = countCells([redex, ...this.held(), ...frames.flatMap(({ start, cell }) => [start, cell])]);
      this.mostCounted = Math.max(this.mostCounted, count);
      budget.requireHeap(count * CELL_BYTES);
    }
    this.nextCensus = cells.built > most / 2 ? cells.built + most / 2 : most / 2;
  }
}

function merged(counts: readonly RuleCount[]): RuleCount[] {
  const byRule = new Map<string, RuleCount>();
  for (const each of counts) {
    const key = `${each.line} ${each.rule}`;
    byRule.set(key, { ...each, count: each.count + (byRule.get(key)?.count ?? 0) });
  }
  return [...byRule.values()].sort((a, b) => b.count - a.count);
}

function countCells(pending: Cell[]): number {
  // A mark on each is far cheaper than a Set, but takes the place of its note.
  const mark = {};
  let count = 0;
  for (let cell; (cell = pending.pop());) {
    if (cell.note === mark) continue;
    cell.note = mark;
    count += cell.term && !cell.args?.length ? weightOf(cell.term) : 1;
    if (cell.result) pending.push(cell.result);
    const items = cell.kind === undefined && Array.isArray(cell.origin) ? (cell.origin as Cell[]) : [];
    for (const arg of cell.args ?? items) pending.push(arg);
  }
  return count;
}
