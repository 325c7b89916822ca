// Sorted unification that can be undone. Clauses are not copied: a term is read at a base, and its variable n is then
// the slot base + n. One walk does the occurs check and the sorts, and narrows the sorts of the variables that it meets.
import { ARGS, GROUND, MAX_DEPTH, NONE, TooLarge, type Ref, type Store } from "../completion/store.js";
import type { Range, Symbols } from "./symbols.js";

export class Bindings {
  /** The first slot that is not in use. */
  top = 0;
  /** The slots that have been bound or narrowed, and the range that each had before. */
  readonly trail: number[] = [];
  private readonly earlier: Range[] = [];
  private readonly values: Ref[] = [];
  private readonly bases: number[] = [];
  readonly ranges: Range[] = [];
  private readonly pairs: number[] = [];
  private readonly parts: number[] = [];
  private readonly wanted: Range[] = [];
  private readonly store: Store;

  constructor(private readonly symbols: Symbols) {
    this.store = symbols.store;
  }

  /** Gives the base of new variables. */
  open(ranges: readonly Range[]): number {
    const base = this.top;
    for (let i = 0; i < ranges.length; i++) {
      this.values[base + i] = this.bases[base + i] = NONE;
      this.ranges[base + i] = ranges[i];
    }
    this.top += ranges.length;
    return base;
  }

  undo(mark: number, top: number): void {
    while (this.trail.length > mark) {
      const slot = this.trail.pop()!;
      this.values[slot] = NONE;
      this.ranges[slot] = this.earlier.pop()!;
    }
    this.top = top;
  }

  /** Makes two terms the same; or, unless it `mayBind`, says whether they are. After a failure, undo. */
  unify(s: Ref, sBase: number, t: Ref, tBase: number, mayBind: boolean): boolean {
    const { values, bases, pairs } = this;
    const { cells, arities } = this.store;
    for (let height = 0; ;) {
      for (let slot; s < 0 && values[(slot = sBase + ~s)] !== NONE; sBase = bases[slot]) s = values[slot];
      for (let slot; t < 0 && values[(slot = tBase + ~t)] !== NONE; tBase = bases[slot]) t = values[slot];
      if (s < 0 || t < 0) {
        const isSame = s < 0 && t < 0 && sBase + ~s === tBase + ~t;
        // The younger variable is bound, so that a goal's own stay free where they can.
        const isFirst = s < 0 && (t > 0 || sBase + ~s > tBase + ~t);
        if (!isSame && !(mayBind && (isFirst ? this.bind(sBase + ~s, t, tBase) : this.bind(tBase + ~t, s, sBase))))
          return false;
      } else if (cells[s] !== cells[t]) {
        return false;
      } else if (cells[s + GROUND] & cells[t + GROUND]) {
        if (s !== t) return false;
      } else {
        this.symbols.tick();
        for (let i = arities[cells[s]] - 1; i >= 0; i--) {
          pairs[height++] = cells[s + ARGS + i];
          pairs[height++] = sBase;
          pairs[height++] = cells[t + ARGS + i];
          pairs[height++] = tBase;
        }
      }
      if (height === 0) return true;
      tBase = pairs[--height];
      t = pairs[--height];
      sBase = pairs[--height];
      s = pairs[--height];
    }
  }

  /** The slots of the variables that are left go into `free`, which numbers them. Without it, each gets some value. */
  instance(term: Ref, base: number, free?: number[], depth = 0): Ref {
    const { values, bases, store } = this;
    for (let slot; term < 0 && values[(slot = base + ~term)] !== NONE; base = bases[slot]) term = values[slot];
    if (term < 0 && free)
      return ~(free.includes(base + ~term) ? free.indexOf(base + ~term) : free.push(base + ~term) - 1);
    if (term < 0) return this.symbols.anyValue(this.ranges[base + ~term]);
    const { cells } = store;
    if (cells[term + GROUND]) return term;
    if (depth > MAX_DEPTH) throw new TooLarge();
    this.symbols.tick();
    for (let i = 0; i < store.arities[cells[term]]; i++)
      store.push(this.instance(cells[term + ARGS + i], base, free, depth + 1));
    return store.make(cells[term]);
  }

  private bind(target: number, value: Ref, valueBase: number): boolean {
    const { values, bases, ranges, parts, wanted, symbols } = this;
    const { cells, arities } = this.store;
    for (let height = 0, term = value, base = valueBase, range = ranges[target]; ;) {
      for (let slot; term < 0 && values[(slot = base + ~term)] !== NONE; base = bases[slot]) term = values[slot];
      if (term < 0) {
        const slot = base + ~term;
        const narrowed =
          range === symbols.any || range === ranges[slot] ? ranges[slot] : symbols.meet(range, ranges[slot]);
        if (slot === target || !narrowed) return false;
        if (narrowed !== ranges[slot]) this.change(slot, narrowed);
      } else if (range !== symbols.any || !cells[term + GROUND]) {
        const symbol = cells[term];
        const demands = symbols.demandsOf(symbol, range);
        if (!demands) return false;
        this.symbols.tick();
        for (let i = 0; i < arities[symbol]; i++, height++) {
          parts[2 * height] = cells[term + ARGS + i];
          parts[2 * height + 1] = base;
          wanted[height] = demands[i];
        }
      }
      if (height-- === 0) break;
      term = parts[2 * height];
      base = parts[2 * height + 1];
      range = wanted[height];
    }
    this.change(target, ranges[target]);
    values[target] = value;
    bases[target] = valueBase;
    return true;
  }

  private change(slot: number, range: Range): void {
    this.trail.push(slot);
    this.earlier.push(this.ranges[slot]);
    this.ranges[slot] = range;
  }
}
