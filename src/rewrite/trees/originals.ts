// Finds the nodes of the host's tree that the parts of a rewritten term stand for.
import { addTo } from "../../base/multimap.js";
import { readPart } from "./nodes.js";
import type { Shape } from "./pool.js";
import type { Reified } from "./reify.js";
import type { Case, Schema } from "./schema.js";
import { advance, setChild } from "./walk.js";

/** A node of the host's tree, with the term that it became. */
export interface Original {
  readonly order: number;
  readonly value: unknown;
  readonly shape: Shape;
  /** Undefined for a leaf. */
  readonly of: Case | undefined;
}

/** Keeps the pairing of long lists linear. */
const LOOK_AHEAD = 64;

export class Originals {
  /** The originals' orders, sorted by shape and then by order. */
  private readonly sorted: Int32Array;
  /** By shape: where its originals begin in `sorted`. */
  private readonly begins: Int32Array;

  constructor(
    private readonly schema: Schema,
    private readonly reified: Reified,
    shapeCount: number,
  ) {
    const { shapes } = reified;
    const begins = (this.begins = new Int32Array(shapeCount + 1));
    const sorted = (this.sorted = new Int32Array(shapes.length));
    for (let order = 0; order < shapes.length; order++) begins[shapes[order]]++;
    for (let shape = 1; shape <= shapeCount; shape++) begins[shape] += begins[shape - 1];
    for (let order = shapes.length - 1; order >= 0; order--) sorted[--begins[shapes[order]]] = order;
  }

  get root(): Original {
    return this.at(this.sorted.length - 1);
  }

  childrenOf({ order }: Original): Original[] {
    const { children, childrenEnds } = this.reified;
    return children
      .slice(order === 0 ? 0 : childrenEnds[order - 1], childrenEnds[order])
      .map((child) => this.at(child));
  }

  /** With Originals for children. */
  partsOf(original: Original, of: Case): unknown[] {
    const parts = of.fields.map((field) => readPart(original.value as object, of, field));
    const cursor = { of, parts, field: -1, element: -1 };
    for (const child of this.childrenOf(original)) if (advance(cursor)) setChild(cursor, child);
    return parts;
  }

  /** The original of this shape that is inside `near`, or else the closest before or after it. */
  nearest(shape: Shape, near: Original): Original | undefined {
    const { sorted, begins } = this;
    if (shape + 1 >= begins.length || begins[shape] === begins[shape + 1]) return undefined;
    const begin = begins[shape];
    const end = begins[shape + 1];
    const start = this.reified.starts[near.order];
    let low = begin;
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < start) low = middle + 1;
      else high = middle;
    }
    const isAfter = low === begin || (low < end && sorted[low] - near.order < start - sorted[low - 1]);
    return this.at(sorted[isAfter ? low : low - 1]);
  }

  private at(order: number): Original {
    const value = this.reified.values[order];
    return { order, value, shape: this.reified.shapes[order], of: this.schema.caseOf(value) };
  }
}

/** For each new child, the old one that it stands in for, if any. No old one is used twice. */
export function align(
  shapes: readonly Shape[],
  old: readonly Original[],
  caseOf: (shape: Shape) => Case | undefined,
): (Original | undefined)[] {
  if (shapes.length <= 1 && old.length <= 1) return shapes.map(() => old[0]);
  const paired = new Array<Original | undefined>(shapes.length).fill(undefined);
  const free: (Original | undefined)[] = old.slice();
  const sources = new Array<number>(shapes.length);
  let left = shapes.length;
  const pair = (i: number, from: number): true => {
    paired[i] = free[from];
    free[from] = undefined;
    sources[i] = from;
    left--;
    return true;
  };
  const pairEqual = (i: number, from: number): boolean =>
    i >= 0 && i < shapes.length && !paired[i] && free[from]?.shape === shapes[i] && pair(i, from);

  // Those left in place, counting from either end.
  for (let i = 0; i < shapes.length; i++) if (!pairEqual(i, i) && shapes.length !== old.length) break;
  for (let back = 1; pairEqual(shapes.length - back, old.length - back);) back++;
  if (left === 0) return paired;

  // Those that moved among their siblings.
  const waiting = new Map<Shape, number[]>();
  for (let from = old.length - 1; from >= 0; from--) if (free[from]) addTo(waiting, old[from].shape, from);
  shapes.forEach((shape, i) => paired[i] || pairEqual(i, waiting.get(shape)?.pop() ?? -1));

  // Those that changed: one for one if the numbers agree, and else the next of the same case in the same gap.
  const oneForOne = shapes.length === old.length;
  for (let i = 0, from = 0; i < shapes.length; i++) {
    if (paired[i]) {
      if (!oneForOne) from = Math.max(from, sources[i] + 1);
      continue;
    }
    const of = caseOf(shapes[i]);
    const end = oneForOne ? old.length : Math.min(old.length, from + LOOK_AHEAD);
    let found = from;
    while (found < end && (oneForOne ? !free[found] : free[found] && old[found].of !== of)) found++;
    if (found < end && free[found] && pair(i, found)) from = found + 1;
  }
  return paired;
}
