// Finds the nodes of the host's tree that the parts of a rewritten term stand for.
import type { Shape } from "./pool.js";
import type { Original } from "./reify.js";
import type { Case } from "./schema.js";
import { childrenOf } from "./walk.js";

function groupByShape(originals: readonly Original[]): Map<Shape, Original[]> {
  const groups = new Map<Shape, Original[]>();
  for (const original of originals)
    if (groups.get(original.shape)?.push(original) === undefined) groups.set(original.shape, [original]);
  return groups;
}

export function childrenOfOriginal({ of, parts }: Original): Original[] {
  return of ? childrenOf(of, parts) : [];
}

export class Originals {
  private readonly byShape: Map<Shape, Original[]>;
  /** By order: where each node's descendants start. */
  private readonly starts: Int32Array;

  constructor(all: readonly Original[]) {
    this.byShape = groupByShape(all);
    const starts = (this.starts = new Int32Array(all.length));
    for (const original of all) {
      let start = original.order;
      // A shared child that was met before lies elsewhere.
      for (const { order } of childrenOfOriginal(original).reverse()) if (order === start - 1) start = starts[order];
      starts[original.order] = start;
    }
  }

  /** The original of this shape that is inside `near`, or else the closest before or after it. */
  nearest(shape: Shape, near: Original): Original | undefined {
    const equal = this.byShape.get(shape);
    if (!equal) return undefined;
    const start = this.starts[near.order];
    let low = 0;
    for (let high = equal.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (equal[middle].order < start) low = middle + 1;
      else high = middle;
    }
    const [before, after] = [equal[low - 1], equal[low]];
    return !before || (after && after.order - near.order < start - before.order) ? after : before;
  }
}

/** For each new child, the old one that it stands in for, if any. No old one is used twice. */
export function align(
  shapes: readonly Shape[],
  old: readonly Original[],
  caseOf: (shape: Shape) => Case | undefined,
): (Original | undefined)[] {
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

/** Keeps the pairing of long lists linear. */
const LOOK_AHEAD = 64;
