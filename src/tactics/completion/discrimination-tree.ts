// An index of patterns: a trie over their symbols in prefix order. It is "perfect", which means that it tells variables
// apart and binds them on the way down, so whatever a search reaches is a match, with no second test.
import { ARGS, MAX_SIZE, MAX_VARIABLES, NONE, type Ref, type Store } from "./store.js";

class Branch<T> {
  bySymbol: (Branch<T> | undefined)[] | undefined = undefined;
  /** The branches for variables, as a linked list. */
  firstVariable: Branch<T> | undefined = undefined;
  sibling: Branch<T> | undefined = undefined;
  entries: T[] | undefined = undefined;
  /** The number of entries here and below. */
  count = 0;

  constructor(readonly variable: number) {}
}

/** A perfect discrimination tree. Each pattern must number its variables in the order of first appearance. */
export class DiscriminationTree<T> {
  /** What the variables of the pattern being offered are bound to. */
  readonly values = new Int32Array(MAX_VARIABLES);
  private readonly root = new Branch<T>(-1);
  private readonly pending = new Int32Array(MAX_SIZE + 1);

  constructor(private readonly store: Store) {}

  add(pattern: Ref, entry: T): void {
    this.root.count++;
    (this.follow(this.root, pattern, 1).entries ??= []).push(entry);
  }

  remove(pattern: Ref, entry: T): void {
    this.root.count--;
    const entries = this.follow(this.root, pattern, -1).entries!;
    entries.splice(entries.indexOf(entry), 1);
  }

  /** Offers each entry whose pattern matches, until `accept` gives a term. `accept` must not search this tree. */
  find(subject: Ref, accept: (entry: T, subject: Ref) => Ref): Ref {
    if (this.root.count === 0) return NONE;
    this.pending[0] = subject;
    return this.search(this.root, 1, 0, subject, accept);
  }

  private search(
    branch: Branch<T>,
    height: number,
    bound: number,
    subject: Ref,
    accept: (entry: T, subject: Ref) => Ref,
  ): Ref {
    let found = NONE;
    if (height === 0) {
      const entries = branch.entries!;
      for (let i = 0; i < entries.length && found === NONE; i++) found = accept(entries[i], subject);
      return found;
    }
    const { pending, values } = this;
    const term = pending[--height];
    if (term > 0 && branch.bySymbol !== undefined) {
      const { cells, arities } = this.store;
      const next = branch.bySymbol[cells[term]];
      if (next !== undefined) {
        const arity = arities[cells[term]];
        for (let i = 0; i < arity; i++) pending[height + i] = cells[term + ARGS + arity - 1 - i];
        found = this.search(next, height + arity, bound, subject, accept);
      }
    }
    for (let next = branch.firstVariable; next !== undefined && found === NONE; next = next.sibling) {
      if (next.variable === bound) {
        values[bound] = term;
        found = this.search(next, height, bound + 1, subject, accept);
      } else if (values[next.variable] === term) found = this.search(next, height, bound, subject, accept);
    }
    pending[height] = term;
    return found;
  }

  /** The branch at the pattern's end. Those on the way are made as needed, and cut off once they are empty. */
  private follow(branch: Branch<T>, pattern: Ref, change: number): Branch<T> {
    if (pattern > 0) {
      const head = this.store.cells[pattern];
      const children = (branch.bySymbol ??= []);
      let next = (children[head] ??= new Branch<T>(-1));
      if ((next.count += change) === 0) children[head] = undefined;
      for (const arg of this.store.argsOf(pattern)) next = this.follow(next, arg, change);
      return next;
    }
    let previous: Branch<T> | undefined;
    let next = branch.firstVariable;
    for (; next !== undefined && next.variable !== ~pattern; next = next.sibling) previous = next;
    next ??= new Branch<T>(~pattern);
    const linked = (next.count += change) === 0 ? next.sibling : next;
    if (previous) previous.sibling = linked;
    else branch.firstVariable = linked;
    return next;
  }
}
