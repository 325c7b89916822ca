// Finds the nodes of the host's tree that the parts of a rewritten term stand for.
import type { Shape } from "./pool.js";
import type { Original } from "./reify.js";
import type { Case } from "./schema.js";
import { childrenOf } from "./walk.js";

/** Keeps the pairing of long lists linear. */
const LOOK_AHEAD = 64;

export function childrenOfOriginal({ of, parts }: Original): Original[] {
  return of ? childrenOf(of, parts) : [];
}

export class Originals {
  /** The originals' orders, sorted by shape and then by order. */
  private readonly sorted: Int32Array;
  /** By shape: where its originals begin in `sorted`. */
  private readonly begins: Int32Array;

  constructor(
    private readonly all: readonly Original[],
    shapeCount: number,
  ) {
    const begins = (this.begins = new Int32Array(shapeCount + 1));
    const sorted = (this.sorted = new Int32Array(all.length));
    for (let order = 0; order < all.length; order++) begins[all[order].shape]++;
    for (let shape = 1; shape <= shapeCount; shape++) begins[shape] += begins[shape - 1];
    for (let order = all.length - 1; order >= 0; order--) sorted[--begins[all[order].shape]] = order;
  }

  /** The original of this shape that is inside `near`, or else the closest before or after it. */
  nearest(shape: Shape, near: Original): Original | undefined {
    const { all, sorted, begins } = this;
    const [begin, end] = [begins[shape], begins[shape + 1]];
    if (!(begin < end)) return undefined;
    let low = begin;
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < near.start) low = middle + 1;
      else high = middle;
    }
    const isAfter = low === begin || (low < end && sorted[low] - near.order < near.start - sorted[low - 1]);
    return all[sorted[isAfter ? low : low - 1]];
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
  for (let from = old.length - 1; from >= 0; from--)
    if (free[from] && waiting.get(old[from].shape)?.push(from) === undefined) waiting.set(old[from].shape, [from]);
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
