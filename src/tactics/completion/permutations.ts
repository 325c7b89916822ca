import type { Side } from "./equation.js";
import type { Ref, Store } from "./store.js";

/** The size of x * (y * z). Equations up to it are the ones that do the sorting, so they must stay. */
const SORTING_SIZE = 5;

/** Notices associative and commutative symbols. An equation that only regroups and reorders them is ground joinable. */
export class Permutations {
  private readonly commutative = new Set<number>();
  private readonly associative = new Set<number>();
  private readonly both = new Set<number>();

  constructor(private readonly store: Store) {}

  notice({ lhs, rhs }: Side): void {
    const { store } = this;
    if (store.arityOf(lhs) !== 2) return;
    const head = store.cells[lhs];
    const join = (a: Ref, b: Ref): Ref => (store.push(a), store.push(b), store.make(head));
    const [x, y, z] = [~0, ~1, ~2];
    if (lhs === join(x, y) && rhs === join(y, x)) this.commutative.add(head);
    if (lhs === join(join(x, y), z) && rhs === join(x, join(y, z))) this.associative.add(head);
    if (this.commutative.has(head) && this.associative.has(head)) this.both.add(head);
  }

  joins(s: Ref, t: Ref): boolean {
    const size = this.store.sizeOf(s);
    return this.both.size > 0 && size > SORTING_SIZE && size === this.store.sizeOf(t) && this.sort(s) === this.sort(t);
  }

  private sort(term: Ref): Ref {
    const { store } = this;
    if (store.arityOf(term) === 0) return term;
    const head = store.cells[term];
    if (!this.both.has(head)) {
      for (const arg of store.argsOf(term)) store.push(this.sort(arg));
      return store.make(head);
    }
    const operands: Ref[] = [];
    const pending = [term];
    for (const part of pending) {
      if (part > 0 && store.cells[part] === head) pending.push(...store.argsOf(part));
      else operands.push(this.sort(part));
    }
    return operands.sort((a, b) => a - b).reduce((a, b) => (store.push(a), store.push(b), store.make(head)));
  }
}
