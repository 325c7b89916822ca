// The clauses of saturation, and how they simplify each other: by rewriting, subsumption and subsumption resolution.
import { addTo } from "../../base/multimap.js";
import type { Order } from "../completion/order.js";
import { ARGS, LEAST, NONE, STAMP, type Ref, type Store } from "../completion/store.js";
import type { Row } from "./matrix.js";
import type { Range, Symbols } from "./symbols.js";

/** An atom that is no equation is equated with LEAST, so that resolution is a case of superposition. */
export interface Sides {
  readonly left: Ref;
  readonly right: Ref;
  readonly holds: boolean;
}

/** A clause that it follows from, with values for that one's variables in terms of its own. NONE is any value. */
export type Source = readonly [from: Derived | Row, values: ArrayLike<Ref>];

export interface Derived {
  readonly literals: readonly Sides[];
  readonly ranges: readonly Range[];
  readonly sources: readonly Source[];
  readonly isFromGoal: boolean;
}

/** A clause that takes part in inferences. */
export interface Active extends Derived {
  /** A bit for each of its symbols, more or less. */
  readonly mask: number;
  /** Those that still occur. */
  readonly variables: readonly Ref[];
  isRetired: boolean;
}

/** A unit equation, read from left to right. */
interface Rewrite {
  readonly clause: Active;
  readonly left: Ref;
  readonly right: Ref;
  readonly isOriented: boolean;
}

export const MAX_VARIABLES = 100;
const SUBSUMED = -1;
const NO_MATCH = -2;

export function maskOf(store: Store, literals: readonly Sides[]): number {
  const pending = literals.flatMap(({ left, right }) => [left, right]);
  let mask = 0;
  for (let term; (term = pending.pop());) {
    if (term < 0) continue;
    mask |= 1 << (store.cells[term] % 31);
    for (let i = store.arityOf(term) - 1; i >= 0; i--) pending.push(store.cells[term + ARGS + i]);
  }
  return mask;
}

/** Without repeats and `t != t`. Undefined for a tautology. */
export function tidied(literals: readonly Sides[]): Sides[] | undefined {
  const kept: Sides[] = [];
  for (const literal of literals) {
    const { left, right, holds } = literal;
    const twin = kept.find(
      (other) => other.left + other.right === left + right && (other.left === left || other.left === right),
    );
    if (left === right ? holds : twin && twin.holds !== holds) return undefined;
    if (left !== right && !twin) kept.push(literal);
  }
  return kept;
}

export class Simplifier {
  private active: Active[] = [];
  private readonly rewrites = new Map<number, Rewrite[]>();
  /** Of the match under way. */
  private readonly values = new Int32Array(MAX_VARIABLES);
  /** Marks the terms that no rule rewrites. It changes with the rules. */
  private stamp: number;
  private readonly store: Store;

  constructor(
    private readonly symbols: Symbols,
    private readonly order: Order,
  ) {
    this.store = symbols.store;
    this.stamp = ++symbols.stamps;
  }

  /** Adds a clause, and retires those that it simplifies. Gives the ones that are to be simplified and put back. */
  add(clause: Active): Active[] {
    const { store, order } = this;
    const [{ left, right, holds }] = clause.literals;
    const rules: Rewrite[] = [];
    for (const [from, to] of holds && clause.literals.length === 1
      ? [
          [left, right],
          [right, left],
        ]
      : []) {
      if (from < 0 || order.greater(to, from)) continue;
      rules.push({ clause, left: from, right: to, isOriented: order.greater(from, to) });
      addTo(this.rewrites, store.cells[from], rules.at(-1)!);
      this.stamp = ++this.symbols.stamps;
    }
    const changed = this.active.filter((other) => {
      const found = clause.mask & ~other.mask ? NO_MATCH : this.subsumes(clause, other, other.literals);
      const isRewritten = (rule: Rewrite): boolean =>
        Boolean(other.mask & (1 << (store.cells[rule.left] % 31))) &&
        other.literals.some(
          (sides) => this.rewritesIn(rule, sides.left, other) || this.rewritesIn(rule, sides.right, other),
        );
      other.isRetired = found !== NO_MATCH || rules.some(isRewritten);
      return other.isRetired && found !== SUBSUMED;
    });
    this.active = [...this.active.filter(({ isRetired }) => !isRetired), clause];
    return changed;
  }

  /** Undefined if nothing is left to say. */
  rewritten(clause: Derived): Derived | undefined {
    const sources = [...clause.sources];
    const normal = (term: Ref): Ref => this.normalize(term, clause, sources);
    const literals = tidied(
      clause.literals.map(({ left, right, holds }) => ({ left: normal(left), right: normal(right), holds })),
    );
    return literals && { literals, ranges: clause.ranges, sources, isFromGoal: clause.isFromGoal };
  }

  /** The clause less the literals that others cut off, or undefined if one subsumes it. */
  shortened(clause: Derived): Derived | undefined {
    const [literals, sources] = [[...clause.literals], [...clause.sources]];
    const mask = maskOf(this.store, literals);
    for (const other of this.active) {
      if (other.mask & ~mask) continue;
      const cut = this.subsumes(other, clause, literals);
      if (cut === SUBSUMED) return undefined;
      if (cut === NO_MATCH) continue;
      literals.splice(cut, 1);
      sources.push([other, this.matched(other)]);
    }
    return { literals, ranges: clause.ranges, sources, isFromGoal: clause.isFromGoal };
  }

  /** Maps one clause's literals to different ones of another's. At most one may have the other sign, and is then `cut`. */
  private subsumes(general: Derived, clause: Derived, literals: readonly Sides[]): number {
    if (general.literals.length > literals.length) return NO_MATCH;
    const { store } = this;
    const taken: boolean[] = [];
    const values = this.blank(general.ranges.length);
    const extend = (index: number, cut: number): number => {
      if (index === general.literals.length) return this.suits(general, values, clause) ? cut : NO_MATCH;
      const { left, right, holds } = general.literals[index];
      let before: Ref[] | undefined;
      for (let i = 0; i < literals.length; i++) {
        const target = literals[i];
        if (taken[i] || (target.holds !== holds && cut >= 0) || (right === LEAST) !== (target.right === LEAST))
          continue;
        if (right === LEAST && store.cells[left] !== store.cells[target.left]) continue;
        before ??= this.matched(general);
        for (let way = right === LEAST ? 1 : 0; way < 2; way++) {
          this.symbols.tick();
          taken[i] = true;
          const found =
            store.match(left, way ? target.left : target.right, values) &&
            store.match(right, way ? target.right : target.left, values)
              ? extend(index + 1, target.holds === holds ? cut : i)
              : NO_MATCH;
          if (found !== NO_MATCH) return found;
          taken[i] = false;
          for (let v = 0; v < before.length; v++) values[v] = before[v];
        }
      }
      return NO_MATCH;
    };
    return extend(0, SUBSUMED);
  }

  private blank(count: number): Int32Array {
    for (let i = 0; i < count; i++) this.values[i] = NONE;
    return this.values;
  }

  private matched({ ranges }: Derived): Ref[] {
    return ranges.map((_, i) => this.values[i]);
  }

  /** Whether matched values may have their variables' sorts, by their heads. */
  private suits({ ranges }: Derived, values: Int32Array, clause: Derived): boolean {
    const { symbols, store } = this;
    return ranges.every((range, i) => {
      const value = values[i];
      if (value < 0) return symbols.meet(range, clause.ranges[~value]) === clause.ranges[~value];
      return value === NONE || symbols.demandsOf(store.cells[value], range);
    });
  }

  /** One step at the root, or NONE. */
  private step(rule: Rewrite, term: Ref, clause: Derived, sources?: Source[]): Ref {
    const { store } = this;
    const count = rule.clause.ranges.length;
    const values = this.blank(count);
    this.symbols.tick();
    if (!store.match(rule.left, term, values) || !this.suits(rule.clause, values, clause)) return NONE;
    if (!rule.isOriented) rule.clause.ranges.forEach((range, i) => (values[i] ||= this.symbols.anyValue(range)));
    const result = store.substitute(rule.right, values, count);
    if (!rule.isOriented && !this.order.greater(term, result)) return NONE;
    sources?.push([rule.clause, this.matched(rule.clause)]);
    return result;
  }

  private rewritesIn(rule: Rewrite, term: Ref, clause: Derived): boolean {
    const { store } = this;
    if (term < 0 || store.sizeOf(term) < store.sizeOf(rule.left)) return false;
    if (store.cells[term] === store.cells[rule.left] && this.step(rule, term, clause) !== NONE) return true;
    return store.argsOf(term).some((arg) => this.rewritesIn(rule, arg, clause));
  }

  /** No step makes a term larger, so the store bounds the recursion. */
  private normalize(term: Ref, clause: Derived, sources: Source[]): Ref {
    const { store } = this;
    while (term > 0 && store.cells[term + STAMP] !== this.stamp) {
      const symbol = store.cells[term];
      for (let i = 0; i < store.arities[symbol]; i++)
        store.push(this.normalize(store.cells[term + ARGS + i], clause, sources));
      term = store.make(symbol);
      let next = NONE;
      for (const rule of this.rewrites.get(symbol) ?? [])
        if (!rule.clause.isRetired && (next = this.step(rule, term, clause, sources)) !== NONE) break;
      if (next === NONE) store.cells[term + STAMP] = this.stamp;
      else term = next;
    }
    return term;
  }
}
