// Reduction orders, which give equations a direction in which rewriting ends. Knuth-Bendix compares weights, then heads,
// then arguments, and no variable may occur more often in the smaller term. The path order compares heads first.
import { ARGS, GROUND, LEAST, MAX_VARIABLES, WEIGHT, type Ref, type Store } from "./store.js";

export type OrderName = "kbo" | "lpo";

/** The Knuth-Bendix order or the lexicographic path order. Both are total on ground terms. */
export class Order {
  private readonly balance = new Int32Array(MAX_VARIABLES);

  /** `ranks` is the precedence: a different number for each symbol. */
  constructor(
    private readonly store: Store,
    private readonly name: OrderName,
    private readonly ranks: readonly number[],
  ) {}

  /** Whether every instance of s is greater than that of t. */
  greater(s: Ref, t: Ref): boolean {
    return this.name === "kbo" ? this.kbo(s, t) : this.lpo(s, t);
  }

  /** Whether each instance of s is greater or the same, as that of f(x) is beside f(least). */
  atLeast(s: Ref, t: Ref): boolean {
    return this.greater(s, t) || this.lowers(s, t);
  }

  private lowers(s: Ref, t: Ref): boolean {
    if (s === t || t === LEAST) return true;
    const { cells, arities } = this.store;
    if (s < 0 || t < 0 || cells[s] !== cells[t]) return false;
    for (let i = 0; i < arities[cells[s]]; i++)
      if (!this.lowers(cells[s + ARGS + i], cells[t + ARGS + i])) return false;
    return true;
  }

  private kbo(s: Ref, t: Ref): boolean {
    if (s === t || s < 0) return false;
    if (t < 0) return this.contains(s, t);
    const { cells } = this.store;
    const heavier = cells[s + WEIGHT] - cells[t + WEIGHT];
    if (heavier < 0) return false;
    if (heavier === 0) {
      if (cells[s] === cells[t]) {
        let i = ARGS;
        while (cells[s + i] === cells[t + i]) i++;
        if (!this.kbo(cells[s + i], cells[t + i])) return false;
      } else if (this.ranks[cells[s]] < this.ranks[cells[t]]) return false;
    }
    this.count(s, 1);
    const covered = this.count(t, -1);
    this.count(s, 0);
    this.count(t, 0);
    return covered;
  }

  /** Adds to the balance of each variable, or with 0 clears it. Gives whether none fell below zero. */
  private count(term: Ref, change: number): boolean {
    if (term < 0) return (this.balance[~term] = change && this.balance[~term] + change) >= 0;
    const { cells, arities } = this.store;
    if (cells[term + GROUND] === 1) return true;
    for (let i = 0; i < arities[cells[term]]; i++) if (!this.count(cells[term + ARGS + i], change)) return false;
    return true;
  }

  private lpo(s: Ref, t: Ref): boolean {
    if (s === t || s < 0) return false;
    if (t < 0) return this.contains(s, t);
    const { cells } = this.store;
    this.store.tick();
    if (cells[s] !== cells[t])
      return this.ranks[cells[s]] > this.ranks[cells[t]] ? this.aboveArgs(s, t, 0) : this.argReaches(s, t, 0);
    let i = 0;
    while (cells[s + ARGS + i] === cells[t + ARGS + i]) i++;
    return this.lpo(cells[s + ARGS + i], cells[t + ARGS + i])
      ? this.aboveArgs(s, t, i + 1)
      : this.argReaches(s, t, i + 1);
  }

  private aboveArgs(s: Ref, t: Ref, from: number): boolean {
    const { cells, arities } = this.store;
    for (let i = from; i < arities[cells[t]]; i++) if (!this.lpo(s, cells[t + ARGS + i])) return false;
    return true;
  }

  private argReaches(s: Ref, t: Ref, from: number): boolean {
    const { cells, arities } = this.store;
    for (let i = from; i < arities[cells[s]]; i++)
      if (cells[s + ARGS + i] === t || this.lpo(cells[s + ARGS + i], t)) return true;
    return false;
  }

  private contains(term: Ref, variable: Ref): boolean {
    if (term < 0) return term === variable;
    const { cells, arities } = this.store;
    if (cells[term + GROUND] === 1) return false;
    for (let i = 0; i < arities[cells[term]]; i++) if (this.contains(cells[term + ARGS + i], variable)) return true;
    return false;
  }
}
