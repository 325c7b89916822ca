import { NO_ARGS, type Term } from "../../term/term.js";
import type { Budget } from "../../base/budget.js";
import { TERM_BYTES } from "../codec/flatten.js";
import { IntStack } from "../../base/int-stack.js";
import { Header, NodeField } from "../layout.js";
import { readNumber } from "../codec/numbers.js";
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

/** Turns a node into a Term, with its sharing kept. */
export function decode(heap: Int32Array, root: number, symbols: Symbols, budget: Budget, reuse?: Reuse): Term {
  // While this runs, a finished node's header is replaced by the complement of its index in these arrays.
  const terms: Term[] = [];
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
      const arity = header & Header.Number ? 0 : count;
      const first = node + ARGS + (wide ? 1 : 0);
      const depth = pending.length;
      for (let i = first; i < first + arity; i++) if (heap[heap[i] >> 2] >= 0) pending.push(heap[i] >> 2);
      budget.requireHeap((terms.length + depth) * TERM_BYTES);
      if (pending.length > depth) continue;

      const args = arity === 0 ? undefined : new Array<Term>(arity);
      for (let i = 0; i < arity; i++) args![i] = terms[~heap[heap[first + i] >> 2]];
      const term =
        header & Header.Number ? readNumber(header, heap, first, count) : symbols.build(header, args ?? NO_ARGS);
      terms.push(reuse && args ? reuse(term) : term);
      finished.push(node);
      finished.push(header);
      heap[node] = -terms.length;
      pending.length--;
      if (terms.length % 65536 === 0 || count > 1024) budget.checkTime();
    }
    return terms[terms.length - 1];
  } finally {
    for (let i = 0; i < finished.length; i += 2) heap[finished.items[i]] = finished.items[i + 1];
    if (finished.length + pending.items.length <= KEPT_SCRATCH) spare = scratch;
    finished.length = pending.length = 0;
  }
}
