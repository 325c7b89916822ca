// Ordered rewriting: an equation with no direction rewrites an instance only where that makes it smaller in the term
// order. Sides are looked up in a discrimination tree, and normal forms are cached in the nodes until the equations change.
import { DiscriminationTree } from "./discrimination-tree.js";
import type { Side, Step } from "./equation.js";
import type { Order } from "./order.js";
import type { Strategy } from "./problem.js";
import { ARGS, MAX_DEPTH, MAX_VARIABLES, NONE, NORMAL, SIZE, STAMP, TooLarge, type Ref, type Store } from "./store.js";

/** Ordered rewriting and subsumption by the equations in use. */
export class Rewriting {
  private readonly rules: DiscriminationTree<Side>;
  private readonly equations: DiscriminationTree<Side>;
  private readonly goals: DiscriminationTree<Side>;
  private readonly values = new Int32Array(MAX_VARIABLES);
  /** A node's stamp is `version` if it is known to be normal, and `epoch` if its NORMAL cell holds. */
  private version = 1;
  private epoch = 2;
  private lastUsed: Side | undefined;
  private target = NONE;
  /** How many sides have a variable on the right alone. Only those take steps that some instance does not. */
  private loose = 0;

  constructor(
    private readonly store: Store,
    private readonly order: Order,
    private readonly fills: Strategy["fills"],
    /** Symbols from this one on head goals. */
    private readonly firstGoal: number,
  ) {
    this.rules = new DiscriminationTree(store);
    this.equations = new DiscriminationTree(store);
    this.goals = new DiscriminationTree(store);
  }

  add(side: Side): void {
    this.treeOf(side).add(side.lhs, side);
    this.changed(side, 1);
  }

  remove(side: Side): void {
    this.treeOf(side).remove(side.lhs, side);
    this.changed(side, -1);
  }

  /** Frees the nodes made since the store's top had this value. */
  release(top: number): void {
    this.store.release(top);
    this.epoch++;
  }

  isGoal(term: Ref): boolean {
    return term > 0 && this.store.cells[term] >= this.firstGoal;
  }

  normalize(term: Ref, depth = 0): Ref {
    if (depth > MAX_DEPTH) throw new TooLarge();
    const { store } = this;
    let current = term;
    while (current > 0) {
      const { cells } = store;
      const stamp = cells[current + STAMP];
      if (stamp === this.version) break;
      if (stamp === this.epoch) {
        current = cells[current + NORMAL];
        break;
      }
      const head = cells[current];
      for (let i = 0, arity = store.arities[head]; i < arity; i++)
        store.push(this.normalize(cells[current + ARGS + i], depth + 1));
      const inner = store.make(head);
      if (inner !== current) {
        current = inner;
        const known = store.cells[inner + STAMP];
        if (known === this.version || known === this.epoch) continue;
      }
      const next = this.rewriteRoot(current);
      if (next === NONE) store.cells[current + STAMP] = this.version;
      else current = next;
    }
    if (current !== term) {
      store.cells[term + STAMP] = this.epoch;
      store.cells[term + NORMAL] = current;
    }
    return current;
  }

  /** Normalises the part of `whole` at `path`, and records each step. */
  trace(whole: Ref, steps: Step[], path: number[] = []): Ref {
    const { store } = this;
    for (;;) {
      const part = store.at(whole, path);
      if (this.normalize(part) === part) return whole;
      for (let i = 0; i < store.arityOf(part); i++) whole = this.trace(whole, steps, [...path, i]);
      const next = this.rewriteRoot(store.at(whole, path));
      if (next === NONE) return whole;
      const { owner, forward } = this.lastUsed!;
      const to = store.replace(whole, path, next);
      steps.push({ by: owner.derivation, forward, path, from: whole, to });
      whole = to;
    }
  }

  /** Whether every instance of one of the term's arguments can be rewritten. */
  hasReducibleArgument(term: Ref): boolean {
    const { cells } = this.store;
    for (let i = 0, arity = this.store.arityOf(term); i < arity; i++) {
      const arg = cells[term + ARGS + i];
      if (this.normalize(arg) === arg) continue;
      if (this.loose === 0 || this.rules.find(arg, this.byRule) !== NONE || this.hasReducibleArgument(arg)) return true;
    }
    return false;
  }

  /** Whether this one side rewrites the term anywhere. */
  reduces(side: Side, term: Ref): boolean {
    const { store, values } = this;
    const { cells } = store;
    if (term < 0 || cells[term + SIZE] < store.sizeOf(side.lhs)) return false;
    if (side.lhs < 0 ? !this.isGoal(term) : cells[side.lhs] === cells[term]) {
      for (let i = 0; i < side.bound; i++) values[i] = NONE;
      if (store.match(side.lhs, term, values) && (side.oriented || this.decrease(side, term, values) !== NONE))
        return true;
    }
    for (let i = 0, arity = store.arities[cells[term]]; i < arity; i++)
      if (this.reduces(side, cells[term + ARGS + i])) return true;
    return false;
  }

  /** Whether two different terms are one step apart, by an equation with no direction. For a goal: by a goal. */
  subsumes(s: Ref, t: Ref): boolean {
    if (this.isGoal(t)) return this.goals.find(t, (_side, subject) => subject) !== NONE;
    const { cells, arities } = this.store;
    for (;;) {
      this.target = t;
      if (this.equations.find(s, this.toTarget) !== NONE) return true;
      if (s < 0 || t < 0 || cells[s] !== cells[t]) return false;
      let differing = 0;
      for (let i = ARGS; i < ARGS + arities[cells[s]]; i++) {
        if (cells[s + i] === cells[t + i]) continue;
        if (differing > 0) return false;
        differing = i;
      }
      s = cells[s + differing];
      t = cells[t + differing];
    }
  }

  /** Whether s = t is an instance of the side. */
  generalizes(side: Side, s: Ref, t: Ref): boolean {
    const values = this.values.fill(NONE, 0, side.variables);
    return this.store.match(side.lhs, s, values) && this.store.match(side.rhs, t, values);
  }

  private rewriteRoot(term: Ref): Ref {
    if (this.isGoal(term)) return NONE;
    this.store.tick();
    const next = this.rules.find(term, this.byRule) || this.equations.find(term, this.byEquation);
    if (next !== NONE) this.store.budget.spend(1);
    return next;
  }

  private readonly byRule = (side: Side): Ref => {
    this.lastUsed = side;
    return this.store.substitute(side.rhs, this.rules.values, side.bound);
  };

  private readonly byEquation = (side: Side, subject: Ref): Ref => {
    this.lastUsed = side;
    return this.decrease(side, subject, this.equations.values);
  };

  private readonly toTarget = (side: Side, subject: Ref): Ref => {
    const { values } = this.equations;
    for (let i = side.bound; i < side.variables; i++) values[i] = NONE;
    return this.store.match(side.rhs, this.target, values) ? subject : NONE;
  };

  /** The instance of the right side, if it is smaller than the subject. */
  private decrease(side: Side, subject: Ref, values: Int32Array): Ref {
    const { store, order } = this;
    const loose = side.variables > side.bound;
    if (loose && this.fills !== "all" && (this.fills === "none" || !store.isGround(subject))) return NONE;
    store.tick();
    const next = store.substitute(side.rhs, values, side.bound);
    return next !== subject && (loose ? order.atLeast(subject, next) : order.greater(subject, next)) ? next : NONE;
  }

  private treeOf(side: Side): DiscriminationTree<Side> {
    return side.owner.isGoal ? this.goals : side.oriented ? this.rules : this.equations;
  }

  private changed(side: Side, change: number): void {
    if (side.variables > side.bound) this.loose += change;
    if (side.owner.isGoal) return;
    this.version = ++this.epoch;
    this.epoch++;
  }
}
