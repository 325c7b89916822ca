import type { Term } from "../../term/term.js";
import type { Budget } from "../../base/budget.js";
import { IntStack } from "../../base/int-stack.js";
import { Branch, Fixed, Header, NodeField, Own } from "../layout.js";
import { readLiteral, smallNumber } from "../codec/literals.js";
import type { Reuse } from "../codec/reuse.js";
import { TERM_BYTES, type Symbols } from "../codec/symbols.js";

const ARGS = NodeField.Args >> 2;
/** How often the limits are looked at. */
const TERMS_PER_LOOK = 1024;

// Making typed arrays would be much of a small call's time, so small ones are kept.
const KEPT_SCRATCH = 1 << 14;
const newScratch = (): Record<"finished" | "pending", IntStack> => ({
  finished: new IntStack(),
  pending: new IntStack(),
});
let spare: ReturnType<typeof newScratch> | undefined;

// A node is given here by its index in the heap's words, which is a quarter of its handle.
const isWide = (heap: Int32Array, node: number): boolean => (heap[node] & Header.ArityMask) === Header.Wide;
export const argumentsStart = (heap: Int32Array, node: number): number => node + ARGS + (isWide(heap, node) ? 1 : 0);
export const countOf = (heap: Int32Array, node: number): number =>
  isWide(heap, node) ? heap[node + ARGS] >> 1 : heap[node] & Header.ArityMask;
export const isLongComb = (heap: Int32Array, node: number): boolean =>
  (heap[node] & Header.ArityMask) === 2 && heap[node + ARGS + 1] === Fixed.Nothing;

export const isLeaf = (heap: Int32Array, handle: number): boolean =>
  handle < 0 || heap[handle >> 2] < Own.Branch || (heap[handle >> 2] & Header.ArityMask) === 0;

export function leafOf(heap: Int32Array, handle: number, symbols: Symbols): Term {
  if (handle < 0) return smallNumber(handle);
  const node = handle >> 2;
  if (heap[node] >= Own.Branch) return symbols.meaningOf(heap[node]);
  return readLiteral(heap[node], heap, argumentsStart(heap, node), countOf(heap, node));
}

/** The handles of a long comb's operands, from the left. */
export function operandsOfLong(heap: Int32Array, node: number, budget: Budget): number[] {
  const operands: number[] = [];
  const sizeOf = (tree: number): number => (tree === 0 ? 0 : heap[(tree + Branch.Count) >> 2] >> 1);
  const spread = (tree: number): void => {
    if (tree === 0) return;
    const left = heap[(tree + Branch.Left) >> 2];
    const right = heap[(tree + Branch.Right) >> 2];
    spread(left);
    for (let copies = sizeOf(tree) - sizeOf(left) - sizeOf(right); copies > 0; copies--)
      operands.push(heap[(tree + Branch.Operand) >> 2]);
    spread(right);
  };
  const root = heap[(heap[node + ARGS] >> 2) + ARGS];
  budget.requireHeap(sizeOf(root) * TERM_BYTES);
  spread(root);
  return operands;
}

/** Long combs have no nodes for their starts, so each takes what it can from the one that was decoded before it. */
class LongCombs {
  /** By header: the operands, and for each the Term that ends with it. */
  private readonly latest = new Map<number, { operands: ArrayLike<number>; readonly starts: Term[] }>();

  /** How many of the operands need no new Terms. */
  sharedStart(header: number, operands: ArrayLike<number>): number {
    const before = this.latest.get(header)?.operands ?? [];
    let count = 0;
    while (count < operands.length && operands[count] === before[count]) count++;
    return count;
  }

  /** `others` are the Terms of the operands after those. */
  extend(header: number, operands: ArrayLike<number>, others: readonly Term[], join: (pair: Term[]) => Term): Term {
    const starts = this.latest.get(header)?.starts ?? [];
    starts.length = operands.length - others.length;
    for (const other of others) starts.push(starts.length === 0 ? other : join([starts[starts.length - 1], other]));
    this.latest.set(header, { operands, starts });
    return starts[starts.length - 1];
  }
}

/** The Terms of nodes that came up in more than one call, so that later results can share them. */
export interface Recurring {
  /** Nodes below this handle were made by earlier calls. */
  readonly end: number;
  readonly terms: Map<number, Term>;
}
const MAX_RECURRING = 4096;

/** Turns a node into a Term, with its sharing kept. */
export function decode(
  heap: Int32Array,
  root: number,
  symbols: Symbols,
  budget: Budget,
  reuse?: Reuse,
  recurring?: Recurring,
): Term {
  if (isLeaf(heap, root)) return leafOf(heap, root, symbols);
  // While this runs, a finished node's header is replaced by the complement of its index in this array.
  const terms: Term[] = [];
  // A progress callback may start another call while this one has the scratch space.
  const scratch = spare ?? newScratch();
  const { finished, pending } = scratch;
  spare = undefined;
  pending.push(root >> 2);
  const build = (header: number, args: readonly Term[]): Term =>
    reuse ? reuse(symbols.build(header, args)) : symbols.build(header, args);
  let combs: LongCombs | undefined;
  let nextLook = TERMS_PER_LOOK;
  try {
    while (pending.length > 0) {
      const depth = pending.length;
      const node = pending.items[depth - 1];
      const header = heap[node];
      if (header < 0) {
        pending.length--;
        continue;
      }
      if (terms.length + depth >= nextLook) {
        nextLook = terms.length + depth + TERMS_PER_LOOK;
        budget.requireHeap(nextLook * TERM_BYTES);
        budget.checkTime();
      }
      const recurs = recurring !== undefined && node << 2 < recurring.end;
      const known = recurs ? recurring.terms.get(node) : undefined;
      if (known !== undefined) {
        terms.push(known);
      } else if (header < Own.Branch) {
        terms.push(leafOf(heap, node << 2, symbols));
        if (header === Own.Large) budget.checkTime();
      } else {
        const isLong = isLongComb(heap, node);
        const handles = isLong ? operandsOfLong(heap, node, budget) : heap;
        const first = isLong ? (combs ??= new LongCombs()).sharedStart(header, handles) : argumentsStart(heap, node);
        const end = isLong ? handles.length : first + countOf(heap, node);
        for (let i = first; i < end; i++) {
          const arg = handles[i];
          if (arg > 0 && heap[arg >> 2] >= 0 && heap[arg >> 2] & Header.ArityMask) pending.push(arg >> 2);
        }
        if (pending.length > depth) continue;
        const args = new Array<Term>(end - first);
        for (let i = first; i < end; i++) {
          const arg = handles[i];
          if (arg < 0) args[i - first] = smallNumber(arg);
          else args[i - first] = heap[arg >> 2] < 0 ? terms[~heap[arg >> 2]] : symbols.meaningOf(heap[arg >> 2]);
        }
        if (isLong) {
          terms.push(combs!.extend(header, handles, args, (pair) => terms[terms.push(build(header, pair)) - 1]));
          budget.checkTime();
        } else {
          terms.push(build(header, args));
        }
      }
      if (
        recurs &&
        !known &&
        header !== Own.Large &&
        recurring.terms.size < MAX_RECURRING &&
        terms[terms.length - 1].size <= MAX_RECURRING
      )
        recurring.terms.set(node, terms[terms.length - 1]);
      finished.push(node);
      finished.push(header);
      heap[node] = -terms.length;
      pending.length--;
    }
    return terms[terms.length - 1];
  } finally {
    for (let i = 0; i < finished.length; i += 2) heap[finished.items[i]] = finished.items[i + 1];
    if (finished.length + pending.items.length <= KEPT_SCRATCH) spare = scratch;
    finished.length = pending.length = 0;
  }
}
