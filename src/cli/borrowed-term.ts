// A large result would be millions of objects, which the command only prints. So it reads them where they lie, in the
// core's memory, through views that die as soon as they are printed.
import { Budget } from "../base/budget.js";
import type { Symbols } from "../kernel/codec/symbols.js";
import type { ResultReader } from "../kernel/kernel.js";
import { NodeField } from "../kernel/layout.js";
import { argumentsStart, countOf, decode, isLeaf, isLongComb, leafOf, operandsOfLong } from "../kernel/wasm/decode.js";
import { isReserved } from "../term/template.js";
import type { Application, Term } from "../term/term.js";

const LEAST_NODE_BYTES = NodeField.Args + 4;
/** What a writer keeps for each level of a term, at most. */
const LEVEL_BYTES = 200;

interface Store {
  readonly heap: Int32Array;
  readonly symbols: Symbols;
  readonly budget: Budget;
  /** The latest arguments that were asked for. If each term kept its own, the root would keep all the others alive. */
  owner: BorrowedTerm | undefined;
  args: readonly Term[];
}

/** Has what the writers read of an Application. */
export class BorrowedTerm {
  readonly kind = "application";

  constructor(
    private readonly store: Store,
    /** Equal terms have one handle. */
    readonly handle: number,
    readonly name: string,
    /** For the start of a long comb, which has no node: the comb's operands, and how many of them it takes. */
    private readonly start: readonly [operands: readonly number[], count: number] | undefined,
  ) {}

  get args(): readonly Term[] {
    const { store } = this;
    if (store.owner !== this) store.args = this.readArguments();
    store.owner = this;
    return store.args;
  }

  get size(): number {
    const { heap, symbols, budget } = this.store;
    return decode(heap, this.handle, symbols, budget).size;
  }

  private readArguments(): Term[] {
    const { store, start } = this;
    const { heap } = store;
    const node = this.handle >> 2;
    if (start || isLongComb(heap, node)) {
      const operands = start?.[0] ?? operandsOfLong(heap, node, store.budget);
      const last = (start?.[1] ?? operands.length) - 1;
      const init =
        last > 1 ? asTerm(new BorrowedTerm(store, 0, this.name, [operands, last])) : view(store, operands[0]);
      return [init, view(store, operands[last])];
    }
    const first = argumentsStart(heap, node);
    const args = new Array<Term>(countOf(heap, node));
    for (let i = 0; i < args.length; i++) args[i] = view(store, heap[first + i]);
    return args;
  }
}

const asTerm = (term: BorrowedTerm): Term => term as unknown as Term;

function view(store: Store, handle: number): Term {
  const { heap, symbols } = store;
  if (isLeaf(heap, handle)) return leafOf(heap, handle, symbols);
  const { name } = symbols.meaningOf(heap[handle >> 2]) as Application;
  // The printer looks through a quantifier's arguments for its bound name, and views would lose their sharing.
  if (isReserved(name)) return decode(heap, handle, symbols, store.budget);
  return asTerm(new BorrowedTerm(store, handle, name, undefined));
}

/** The result is fit only to be printed, and only until the next normalisation. */
export const borrow: ResultReader = (heap, root, symbols, budget, usedBytes) => {
  // A writer's stack is as deep as the term. Where that might not fit, decoding says so.
  if (isLeaf(heap, root) || !budget.hasHeapFor((usedBytes / LEAST_NODE_BYTES) * LEVEL_BYTES))
    return decode(heap, root, symbols, budget);
  const untimed = new Budget({ timeoutMs: Infinity });
  return view({ heap, symbols, budget: untimed, owner: undefined, args: [] }, root);
};
