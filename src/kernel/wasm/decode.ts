import { NO_ARGS, type Term } from "../../term/term.js";
import type { Budget } from "../../base/budget.js";
import { TERM_BYTES } from "../codec/flatten.js";
import { IntStack } from "../../base/int-stack.js";
import { Branch, Fixed, Header, NodeField, Own } from "../layout.js";
import { readLiteral, smallNumber } from "../codec/literals.js";
import type { Reuse } from "../codec/reuse.js";
import type { Symbols } from "../codec/symbols.js";

const ARGS = NodeField.Args >> 2;

// Making typed arrays would be much of a small call's time, so small ones are kept.
const KEPT_SCRATCH = 1 << 14;
const newScratch = (): Record<"finished" | "pending", IntStack> => ({
  finished: new IntStack(),
  pending: new IntStack(),
});
let spare: ReturnType<typeof newScratch> | undefined;

/** Lists the operands in the tree of a long comb, from the left. */
function spread(heap: Int32Array, tree: number, operands: number[], budget: Budget): number[] {
  const sizeOf = (branch: number): number => (branch === 0 ? 0 : heap[(branch + Branch.Count) >> 2] >> 1);
  budget.requireHeap(sizeOf(tree) * TERM_BYTES);
  for (let right; tree !== 0; tree = right) {
    const left = heap[(tree + Branch.Left) >> 2];
    right = heap[(tree + Branch.Right) >> 2];
    spread(heap, left, operands, budget);
    for (let copies = sizeOf(tree) - sizeOf(left) - sizeOf(right); copies > 0; copies--)
      operands.push(heap[(tree + Branch.Operand) >> 2]);
  }
  return operands;
}

/** Turns a node into a Term, with its sharing kept. */
export function decode(heap: Int32Array, root: number, symbols: Symbols, budget: Budget, reuse?: Reuse): Term {
  if (root < 0) return smallNumber(root);
  // While this runs, a finished node's header is replaced by the complement of its index in this array.
  const terms: Term[] = [];
  const termOf = (handle: number): Term => (handle < 0 ? smallNumber(handle) : terms[~heap[handle >> 2]]);
  const build = (header: number, args: readonly Term[]): Term =>
    reuse ? reuse(symbols.build(header, args)) : symbols.build(header, args);
  // A progress callback may start another call while this one has the scratch space.
  const scratch = spare ?? newScratch();
  const { finished, pending } = scratch;
  spare = undefined;
  pending.push(root >> 2);
  try {
    while (pending.length > 0) {
      const node = pending.items[pending.length - 1];
      const header = heap[node];
      if (header < 0) {
        pending.length--;
        continue;
      }
      const wide = (header & Header.ArityMask) === Header.Wide;
      const count = wide ? heap[node + ARGS] >> 1 : header & Header.ArityMask;
      const arity = header < Own.Branch ? 0 : count;
      const first = node + ARGS + (wide ? 1 : 0);
      const depth = pending.length;
      const isLong = arity === 2 && heap[first + 1] === Fixed.Nothing;
      const operands = isLong ? spread(heap, heap[(heap[first] >> 2) + ARGS], [], budget) : undefined;
      if (operands) for (const handle of operands) if (handle > 0 && heap[handle >> 2] >= 0) pending.push(handle >> 2);
      for (let i = first; !isLong && i < first + arity; i++)
        if (heap[i] > 0 && heap[heap[i] >> 2] >= 0) pending.push(heap[i] >> 2);
      budget.requireHeap((terms.length + depth) * TERM_BYTES);
      if (pending.length > depth) continue;

      if (operands) {
        terms.push(termOf(operands[0]));
        for (let i = 1; i < operands.length; i++) terms.push(build(header, [terms.at(-1)!, termOf(operands[i])]));
      } else if (arity === 0) {
        terms.push(header < Own.Branch ? readLiteral(header, heap, first, count) : symbols.build(header, NO_ARGS));
      } else {
        const args = new Array<Term>(arity);
        for (let i = 0; i < arity; i++) args[i] = termOf(heap[first + i]);
        terms.push(build(header, args));
      }
      finished.push(node);
      finished.push(header);
      heap[node] = -terms.length;
      pending.length--;
      if (terms.length % 65536 === 0 || count > 1024 || isLong) budget.checkTime();
    }
    return terms[terms.length - 1];
  } finally {
    for (let i = 0; i < finished.length; i += 2) heap[finished.items[i]] = finished.items[i + 1];
    if (finished.length + pending.items.length <= KEPT_SCRATCH) spare = scratch;
    finished.length = pending.length = 0;
  }
}
