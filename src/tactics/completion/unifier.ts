// Syntactic unification, with bindings kept in triangular form and applied only when an instance is wanted.
import { ARGS, GROUND, MAX_DEPTH, MAX_VARIABLES, NONE, TooLarge, type Ref, type Store } from "./store.js";

/** Unifies terms without renaming them apart: each is read in a scope, 0 or 1, that has its own variables. */
export class Unifier {
  /** By slot, which is a variable in a scope: its term and that term's scope, and what `apply` made of it. */
  private readonly values = new Int32Array(2 * MAX_VARIABLES);
  private readonly scopes = new Uint8Array(2 * MAX_VARIABLES);
  private readonly applied = new Int32Array(2 * MAX_VARIABLES);
  private readonly trail = new Int32Array(4 * MAX_VARIABLES);
  private touched = 0;
  private fresh = 0;

  constructor(private readonly store: Store) {}

  reset(): void {
    while (this.touched > 0) {
      const slot = this.trail[--this.touched];
      this.values[slot] = this.applied[slot] = NONE;
    }
    this.fresh = 0;
  }

  /** Extends the bindings. After a failure they must be reset. */
  unify(s: Ref, sScope: number, t: Ref, tScope: number, depth = 0): boolean {
    const { values, scopes } = this;
    for (let slot; s < 0 && values[(slot = 2 * ~s + sScope)] !== NONE; sScope = scopes[slot]) s = values[slot];
    for (let slot; t < 0 && values[(slot = 2 * ~t + tScope)] !== NONE; tScope = scopes[slot]) t = values[slot];
    if (s === t && sScope === tScope) return true;
    if (s < 0) return this.bind(2 * ~s + sScope, t, tScope);
    if (t < 0) return this.bind(2 * ~t + tScope, s, sScope);
    const { cells, arities } = this.store;
    if (cells[s] !== cells[t]) return false;
    if (cells[s + GROUND] === 1 && cells[t + GROUND] === 1) return s === t;
    this.descend(depth);
    for (let i = 0, arity = arities[cells[s]]; i < arity; i++)
      if (!this.unify(cells[s + ARGS + i], sScope, cells[t + ARGS + i], tScope, depth + 1)) return false;
    return true;
  }

  /** The instance, with the variables that are left numbered as they are met. */
  apply(term: Ref, scope: number, depth = 0): Ref {
    if (depth > 2 * MAX_DEPTH) throw new TooLarge();
    if (term < 0) {
      const slot = 2 * ~term + scope;
      if (this.applied[slot] === NONE) {
        const value = this.values[slot];
        this.trail[this.touched++] = slot;
        this.applied[slot] = value === NONE ? ~this.fresh++ : this.apply(value, this.scopes[slot], depth + 1);
      }
      return this.applied[slot];
    }
    const { store } = this;
    const { cells } = store;
    if (cells[term + GROUND] === 1) return term;
    for (let i = 0, arity = store.arities[cells[term]]; i < arity; i++)
      store.push(this.apply(cells[term + ARGS + i], scope, depth + 1));
    return store.make(cells[term]);
  }

  private bind(slot: number, term: Ref, scope: number): boolean {
    if (term > 0 && this.occurs(slot, term, scope, 0)) return false;
    this.values[slot] = term;
    this.scopes[slot] = scope;
    this.trail[this.touched++] = slot;
    return true;
  }

  private occurs(slot: number, term: Ref, scope: number, depth: number): boolean {
    while (term < 0) {
      const other = 2 * ~term + scope;
      if (this.values[other] === NONE) return other === slot;
      term = this.values[other];
      scope = this.scopes[other];
    }
    const { cells, arities } = this.store;
    if (cells[term + GROUND] === 1) return false;
    this.descend(depth);
    for (let i = 0, arity = arities[cells[term]]; i < arity; i++)
      if (this.occurs(slot, cells[term + ARGS + i], scope, depth + 1)) return true;
    return false;
  }

  /** Bindings can stand for terms that are far deeper and larger than any in the store. */
  private descend(depth: number): void {
    if (depth > MAX_DEPTH) throw new TooLarge();
    if (depth > 8) this.store.tick();
  }
}
