// A connection tableau with iterative deepening, as in Otten's leanCoP, on a stack of choices so that it can pause.
//
// A goal is a literal to refute. It closes against its complement on the path above it (reduction), or against that in
// a new copy of a clause, whose other literals become goals (extension). No literal may repeat on a path (regularity),
// and one that was refuted beside the path need not be again (lemmata). With restricted backtracking, a goal that has
// closed in one way is not tried in another, which is incomplete and often much faster.
import type { Ref } from "../completion/store.js";
import { Bindings } from "./bindings.js";
import type { Instances } from "./instances.js";
import { isAxiomOfEquality, unlessTooLarge, type Cell, type Entry, type Matrix, type Row } from "./matrix.js";
import type { Symbols } from "./symbols.js";

const CHOICE_BYTES = 400;
/** A guided search gives up once it has one such part of the memory. */
const MEMORY_SHARES = 5;
const NO_ENTRIES: readonly Entry[] = [];

export interface Strategy {
  readonly matrix: Matrix;
  readonly starts: readonly Row[];
  readonly isRestricted?: boolean;
  /** Whether it hands over the instances on each path, and leaves a goal alone that their model already denies. */
  readonly isGuided?: boolean;
  /** The greatest height of a derivation. */
  readonly height?: number;
}

/** A list of literals, each read at a base. */
interface Link {
  readonly key: number;
  readonly atom: Ref;
  readonly base: number;
  readonly next: Link | undefined;
}

/** A clause in the tableau. */
interface Copy {
  readonly row: Row;
  readonly base: number;
  /** The literal that closed its parent's goal. */
  readonly entry: Cell | undefined;
  readonly parent: Choice | undefined;
  readonly path: Link | undefined;
  readonly height: number;
  /** The copy that was made before it. */
  readonly previous: Copy | undefined;
}

/** A goal, with the state to go back to and the ways that are left to try. */
interface Choice {
  readonly copy: Copy;
  readonly index: number;
  readonly lemmas: Link | undefined;
  readonly latest: Copy;
  readonly level: number;
  readonly mark: number;
  readonly top: number;
  readonly entries: readonly Entry[];
  reduction: Link | undefined;
  extension: number;
}

function linked({ key, atom, mirror }: Cell, base: number, rest: Link | undefined): Link {
  const next = mirror ? { key, atom: mirror, base, next: rest } : rest;
  return { key, atom, base, next };
}

export class Search {
  /** Set once a greater height would change nothing, or is not allowed. */
  isOver = false;
  /** Whether this height has kept an extension out. */
  wasCut = false;
  private readonly bindings: Bindings;
  private readonly choices: Choice[] = [];
  private latest: Copy | undefined;
  private limit = 0;
  private started = 0;

  constructor(
    private readonly strategy: Strategy,
    private readonly symbols: Symbols,
    private readonly instances: Instances,
  ) {
    this.bindings = new Bindings(symbols);
  }

  /** Goes on for so many steps. It stops early, with true, when a tableau has closed and given its instances. */
  run(steps: number): boolean {
    const { choices } = this;
    const { budget } = this.symbols.store;
    if (this.strategy.isGuided && !budget.hasHeapFor(MEMORY_SHARES * this.instances.bytes)) this.isOver = true;
    budget.checkTime();
    budget.requireHeap((this.bindings.top + choices.length) * CHOICE_BYTES);
    for (const end = budget.steps + steps; budget.steps < end && !this.isOver;) {
      budget.spend(1);
      if (!(choices.length > 0 ? this.retry(choices[choices.length - 1]) : this.start())) continue;
      for (let copy = this.latest; copy; copy = copy.previous) this.handOver(copy);
      // A guided tableau has left goals open, and so is no refutation.
      if (!this.strategy.isGuided) return true;
    }
    return false;
  }

  private start(): boolean {
    const { starts, height } = this.strategy;
    if (this.started === starts.length) {
      this.isOver = !this.wasCut || this.limit++ === height;
      if (this.isOver) return false;
      this.started = 0;
      this.wasCut = false;
    }
    const row = starts[this.started++];
    this.bindings.undo(0, 0);
    const base = this.bindings.open(row.ranges);
    this.latest = { row, base, entry: undefined, parent: undefined, path: undefined, height: 0, previous: undefined };
    if (this.strategy.isGuided) this.handOver(this.latest);
    return this.advance(this.latest, 0, undefined);
  }

  /** Tries a goal's next way. Like `start` and `advance`, it says whether the tableau has closed. */
  private retry(choice: Choice): boolean {
    const { bindings } = this;
    const { copy, mark, top, entries } = choice;
    const goal = copy.row.cells[choice.index];
    this.latest = choice.latest;
    for (let link; (link = choice.reduction);) {
      choice.reduction = link.next;
      if (link.key !== (goal.key ^ 1)) continue;
      bindings.undo(mark, top);
      if (bindings.unify(goal.atom, copy.base, link.atom, link.base, true))
        return this.advance(undefined, 0, undefined, choice);
    }
    while (choice.extension < entries.length) {
      const { row, cell, atom } = entries[choice.extension++];
      const height = copy.height + this.costOf(goal, row, cell);
      if (height > this.limit && this.wasCut) continue;
      bindings.undo(mark, top);
      const base = bindings.open(row.ranges);
      if (!bindings.unify(goal.atom, copy.base, atom, base, true)) continue;
      if (height > this.limit) {
        this.wasCut = true;
        continue;
      }
      const path = linked(goal, copy.base, copy.path);
      if (row.cells.some((each) => each !== cell && this.isIrregular(each, base, path))) continue;
      this.latest = { row, base, entry: cell, parent: choice, path, height, previous: choice.latest };
      if (this.strategy.isGuided)
        for (let own: Copy | undefined = this.latest; own; own = own.parent?.copy) this.handOver(own);
      return this.advance(this.latest, 0, choice.lemmas);
    }
    this.choices.pop();
    return false;
  }

  /** Passing between a subformula and its definition is free, and can only go up and then down. */
  private costOf(goal: Cell, row: Row, entry: Cell): number {
    const isFact = row.cells.length === 1 && (this.strategy.height === undefined || isAxiomOfEquality(row));
    return isFact || goal.isHead !== entry.isHead ? 0 : 1;
  }

  /** Opens the next goal, from a place in a copy, or after a goal that has `closed`. */
  private advance(from: Copy | undefined, index: number, lemmas: Link | undefined, closed?: Choice): boolean {
    const { bindings, choices, strategy } = this;
    for (let copy = from!; ; index++) {
      if (closed) {
        if (strategy.isRestricted || this.boundNothing(closed)) choices.length = Math.min(choices.length, closed.level);
        ({ copy } = closed);
        lemmas = linked(copy.row.cells[closed.index], copy.base, closed.lemmas);
        index = closed.index + 1;
        closed = undefined;
      }
      const { row, base, path } = copy;
      if (index === row.cells.length) {
        if (!(closed = copy.parent)) return true;
        continue;
      }
      const goal = row.cells[index];
      if (goal === copy.entry || this.isAmong(goal, base, lemmas)) continue;
      if (this.isIrregular(goal, base, path)) return false;
      if (strategy.isGuided && this.isDenied(goal, base)) continue;
      choices.push({
        copy,
        index,
        lemmas,
        latest: this.latest!,
        level: choices.length,
        mark: bindings.trail.length,
        top: bindings.top,
        entries: strategy.matrix.entries.get(goal.key ^ 1) ?? NO_ENTRIES,
        reduction: path,
        extension: 0,
      });
      return false;
    }
  }

  /** Then no other way to close the goal could serve the later ones better. */
  private boundNothing({ mark, top }: Choice): boolean {
    const { trail } = this.bindings;
    for (let i = mark; i < trail.length; i++) if (trail[i] < top) return false;
    return true;
  }

  private isAmong({ key, atom }: Cell, base: number, list: Link | undefined): boolean {
    for (let link = list; link; link = link.next)
      if (link.key === key && this.bindings.unify(atom, base, link.atom, link.base, false)) return true;
    return false;
  }

  /** Whether a goal repeats one above it, or is `t = t`, which nothing refutes. */
  private isIrregular(goal: Cell, base: number, path: Link | undefined): boolean {
    const { key, atom, mirror } = goal;
    if (mirror && !(key & 1) && this.bindings.unify(atom, base, mirror, base, false)) return true;
    return this.isAmong(goal, base, path);
  }

  private isDenied(goal: Cell, base: number): boolean {
    const groundOf = (atom: Ref): Ref => this.bindings.instance(atom, base);
    return unlessTooLarge(this.symbols, () => this.instances.denies(goal, groundOf)) ?? false;
  }

  private handOver({ row, base }: Copy): void {
    const valueOf = (_: unknown, i: number): Ref => this.bindings.instance(~i, base);
    unlessTooLarge(this.symbols, () => this.instances.add(row, row.ranges.map(valueOf)));
  }
}
