// Completion's own terms: integers that name hash-consed nodes. None is deeper than MAX_DEPTH, which bounds
// the recursion on them in this folder.
import type { Budget } from "../../base/budget.js";

/** A node's offset in the store, or `~n` for variable n. Equal terms are equal numbers. */
export type Ref = number;

/** No term. */
export const NONE: Ref = 0;
/** The least constant, which no problem mentions. It is symbol 0, and the first node. */
export const LEAST: Ref = 1;
export const MAX_DEPTH = 1000;
/** The most nodes, as a tree, in a side that is in use, and in any term on the way to one. */
export const MAX_SIZE = 1000;
const MAX_PASSING_SIZE = 20_000;
/** Variables are numbered within an equation, or within an overlap of two. */
export const MAX_VARIABLES = 4 * MAX_SIZE;

// A node's cells. The first holds its symbol.
export const SIZE = 1;
export const WEIGHT = 2;
export const GROUND = 3;
const NEXT = 4;
/** Scratch cells: a normal form, when it was found, and when a walk last came by. */
export const NORMAL = 5;
export const STAMP = 6;
export const MARK = 7;
const DEPTH = 8;
export const ARGS = 9;

const BUCKETS = 1 << 16;

/** Thrown in place of a term that is too deep or too large. */
export class TooLarge extends Error {}

export class Store {
  /** Replaced as it grows. An old copy is still right about old nodes, but for their scratch cells. */
  cells = new Int32Array(1 << 12);
  top = LEAST;
  /** Units of work so far: a clock that is the same on every run. */
  work = 0;
  /** Less than the budget's where several stores share it. */
  maxBytes = Infinity;
  private readonly buckets = new Int32Array(BUCKETS);
  /** The bucket of each node, oldest first. */
  private readonly used: number[] = [];
  /** The arguments of the nodes being built. */
  private readonly stack: Ref[] = [];
  private height = 0;

  constructor(
    readonly arities: readonly number[],
    private readonly weights: readonly number[],
    readonly budget: Budget,
  ) {
    this.make(0);
  }

  tick(): void {
    if ((++this.work & 0xfff) === 0) this.budget.checkTime();
  }

  sizeOf(term: Ref): number {
    return term < 0 ? 1 : this.cells[term + SIZE];
  }

  isGround(term: Ref): boolean {
    return term > 0 && this.cells[term + GROUND] === 1;
  }

  arityOf(term: Ref): number {
    return term < 0 ? 0 : this.arities[this.cells[term]];
  }

  argsOf(term: Ref): Ref[] {
    return term < 0 ? [] : Array.from(this.cells.subarray(term + ARGS, term + ARGS + this.arityOf(term)));
  }

  push(arg: Ref): void {
    this.stack[this.height++] = arg;
  }

  /** The node whose arguments were pushed last. */
  make(head: number): Ref {
    const { stack, buckets } = this;
    const arity = this.arities[head];
    const base = (this.height -= arity);
    let { cells } = this;
    let hash = head;
    for (let i = 0; i < arity; i++) hash = mix(hash, stack[base + i]);
    hash &= BUCKETS - 1;
    for (let node = buckets[hash]; node !== NONE; node = cells[node + NEXT]) {
      if (cells[node] !== head) continue;
      let i = 0;
      while (i < arity && cells[node + ARGS + i] === stack[base + i]) i++;
      if (i === arity) return node;
    }
    const node = this.top;
    if (node + ARGS + arity > cells.length) cells = this.grow();
    let size = 1;
    let weight = this.weights[head];
    let ground = 1;
    let depth = 0;
    for (let i = 0; i < arity; i++) {
      const arg = (cells[node + ARGS + i] = stack[base + i]);
      size += arg < 0 ? 1 : cells[arg + SIZE];
      weight += arg < 0 ? 1 : cells[arg + WEIGHT];
      if (arg > 0) depth = Math.max(depth, cells[arg + DEPTH]);
      ground &= arg < 0 ? 0 : cells[arg + GROUND];
    }
    if (size > MAX_PASSING_SIZE || depth >= MAX_DEPTH) throw new TooLarge();
    cells[node] = head;
    cells[node + SIZE] = size;
    cells[node + DEPTH] = depth + 1;
    cells[node + WEIGHT] = weight;
    cells[node + GROUND] = ground;
    cells[node + NEXT] = buckets[hash];
    cells[node + STAMP] = cells[node + MARK] = 0;
    buckets[hash] = node;
    this.used.push(hash);
    this.top += ARGS + arity;
    return node;
  }

  /** Forgets the nodes made since `top` had this value, and any that was half built. */
  release(top: number): void {
    const { buckets, cells, used } = this;
    this.height = 0;
    while (this.top > top) {
      const hash = used.pop()!;
      this.top = buckets[hash];
      buckets[hash] = cells[this.top + NEXT];
    }
  }

  at(term: Ref, path: readonly number[]): Ref {
    for (const index of path) term = this.cells[term + ARGS + index];
    return term;
  }

  replace(term: Ref, path: readonly number[], part: Ref, depth = 0): Ref {
    if (depth === path.length) return part;
    const { cells } = this;
    for (let i = 0, arity = this.arityOf(term); i < arity; i++) {
      const arg = cells[term + ARGS + i];
      this.push(i === path[depth] ? this.replace(arg, path, part, depth + 1) : arg);
    }
    return this.make(cells[term]);
  }

  /** Variables from `bound` on become the least constant. */
  substitute(term: Ref, values: Int32Array, bound: number): Ref {
    if (term < 0) return ~term < bound ? values[~term] : LEAST;
    const { cells } = this;
    if (cells[term + GROUND] === 1) return term;
    const head = cells[term];
    for (let i = 0, arity = this.arities[head]; i < arity; i++)
      this.push(this.substitute(cells[term + ARGS + i], values, bound));
    return this.make(head);
  }

  /** Numbers the variables in the order of first appearance, after those in `seen`. */
  renumber(term: Ref, seen: Ref[]): Ref {
    if (term < 0) return ~(seen.includes(term) ? seen.indexOf(term) : seen.push(term) - 1);
    if (this.isGround(term)) return term;
    for (const arg of this.argsOf(term)) this.push(this.renumber(arg, seen));
    return this.make(this.cells[term]);
  }

  /** Extends `values`, where NONE is unbound, so that the pattern becomes the subject. */
  match(pattern: Ref, subject: Ref, values: Int32Array): boolean {
    if (pattern < 0) return (values[~pattern] ||= subject) === subject;
    const { cells } = this;
    if (cells[pattern + GROUND] === 1) return pattern === subject;
    if (subject < 0 || cells[pattern] !== cells[subject]) return false;
    for (let i = 0, arity = this.arities[cells[pattern]]; i < arity; i++)
      if (!this.match(cells[pattern + ARGS + i], cells[subject + ARGS + i], values)) return false;
    return true;
  }

  private grow(): Int32Array<ArrayBuffer> {
    if (2 * this.cells.byteLength > Math.min(this.maxBytes, this.budget.maxMemoryBytes)) throw this.budget.heapError();
    const cells = new Int32Array(2 * this.cells.length);
    cells.set(this.cells);
    return (this.cells = cells);
  }
}

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash + 1, 0x9e3779b1) ^ Math.imul(value, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}
