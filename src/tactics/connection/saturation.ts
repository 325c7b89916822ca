// Superposition by the given-clause loop, for what a tableau does badly: equations, and cases that recur on many branches.
//
// The lightest waiting clause, or now and then the oldest, is simplified and then combined with the active ones, on a
// selected negative literal or else on its greatest literals. It proves nothing itself: once the empty clause is derived,
// the instances of the inputs behind it are handed over, like those of a closed tableau.
import { addTo } from "../../base/multimap.js";
import { Order } from "../completion/order.js";
import { PairQueue } from "../completion/queue.js";
import { LEAST, MAX_SIZE, NONE, type Ref, type Store } from "../completion/store.js";
import { Bindings } from "./bindings.js";
import {
  maskOf,
  MAX_VARIABLES,
  Simplifier,
  tidied,
  type Active,
  type Derived,
  type Sides,
  type Source,
} from "./derived.js";
import type { Instances } from "./instances.js";
import { unlessTooLarge, type Row } from "./matrix.js";
import type { Symbols } from "./symbols.js";

const OLDEST_EVERY = 6;
const MAX_LITERALS = 100;
const CLAUSE_BYTES = 1500;
/** It gives up once it has one such part of the memory, so that the tableaux can go on. */
const MEMORY_SHARES = 5;
/** A ground literal is selected before one that is larger by less than this. */
const GROUND_BONUS = 10;
/** The key of a side that is a variable. */
const ANY_SYMBOL = -1;

/** A part of one side of a literal that inferences may use. */
interface Place {
  readonly clause: Active;
  readonly literal: Sides;
  readonly side: Ref;
  readonly other: Ref;
  readonly path: readonly number[];
  readonly term: Ref;
}

const itself = (clause: Derived | Row): Source => [clause, clause.ranges.map((_, i) => ~i)];

export class Saturation {
  isOver = false;
  private readonly store: Store;
  private readonly bindings: Bindings;
  private readonly order: Order;
  private readonly simplifier: Simplifier;
  private readonly queue: PairQueue;
  /** By age. A clause that has had its turn leaves a hole. */
  private readonly waiting: (Derived | undefined)[] = [];
  private oldest = 0;
  private turns = 0;
  /** By head symbol: the sides of positive literals, and all the places that those may replace. */
  private readonly froms = new Map<number, Place[]>();
  private readonly intos = new Map<number, Place[]>();
  private empty: Derived | undefined;

  constructor(
    rows: readonly Row[],
    /** Whether a negative literal is selected even where it is not among the greatest. */
    private readonly selects: boolean,
    private readonly symbols: Symbols,
    private readonly instances: Instances,
  ) {
    const store = (this.store = symbols.store);
    this.bindings = new Bindings(symbols);
    this.order = new Order(store, "kbo", symbols.ranks);
    this.simplifier = new Simplifier(symbols, this.order);
    this.queue = new PairQueue(store.budget, Infinity);
    for (const row of rows) {
      const { cells, ranges, input } = row;
      if (input.role === "equality") continue;
      const literals = cells.map(({ atom, mirror, key }): Sides => {
        const [left, right] = mirror ? store.argsOf(atom) : [atom, LEAST];
        return { left, right, holds: !(key & 1) };
      });
      const isFromGoal = input.role === "conclusion";
      unlessTooLarge(symbols, () => this.offer({ literals, ranges, sources: [itself(row)], isFromGoal }));
    }
  }

  /** Goes on for about so many steps. It stops, with true, once it has handed over a refutation's instances. */
  run(steps: number): boolean {
    const { waiting, queue } = this;
    const { budget } = this.store;
    for (const end = budget.steps + steps; budget.steps < end && !this.empty;) {
      while (this.oldest < waiting.length && !waiting[this.oldest]) this.oldest++;
      this.isOver = this.oldest === waiting.length || !budget.hasHeapFor(MEMORY_SHARES * waiting.length * CLAUSE_BYTES);
      if (this.isOver) return false;
      const index = ++this.turns % OLDEST_EVERY === 0 ? this.oldest : queue.pop()[1];
      const given = waiting[index];
      waiting[index] = undefined;
      budget.spend(1);
      budget.checkTime();
      if (given) unlessTooLarge(this.symbols, () => this.activate(given));
    }
    if (this.empty) unlessTooLarge(this.symbols, () => this.handOver(this.empty!));
    return (this.isOver = this.empty !== undefined);
  }

  private offer(raw: Derived): void {
    const { store, waiting } = this;
    store.budget.spend(1);
    const clause =
      raw.literals.length <= MAX_LITERALS && raw.ranges.length <= MAX_VARIABLES && this.simplifier.rewritten(raw);
    if (!clause) return;
    const size = clause.literals.reduce((sum, { left, right }) => sum + store.sizeOf(left) + store.sizeOf(right), 0);
    if (size === 0) this.empty = clause;
    if (size > MAX_SIZE) return;
    // What comes from the goal counts as lighter.
    this.queue.push(size * (clause.isFromGoal ? 2 : 3), waiting.push(clause) - 1, 0);
    store.budget.requireHeap(waiting.length * CLAUSE_BYTES);
  }

  private activate(given: Derived): void {
    const { simplifier, store, order, froms, intos } = this;
    const rewritten = simplifier.rewritten(given);
    const short = rewritten && simplifier.shortened(rewritten);
    if (!short) return;
    if (short.literals.length === 0) return void (this.empty = short);
    const variables: Ref[] = [];
    for (const { left, right } of short.literals) for (const side of [left, right]) store.renumber(side, variables);
    const clause: Active = { ...short, variables, mask: maskOf(store, short.literals), isRetired: false };
    for (const other of simplifier.add(clause)) this.offer({ ...other, sources: [itself(other)] });

    const keyOf = (term: Ref): number => (term < 0 ? ANY_SYMBOL : store.cells[term]);
    for (const literal of this.eligibleIn(clause)) {
      const { left, right, holds } = literal;
      if (!holds && right !== LEAST) this.infer(clause, left, right, literal);
      for (const [side, other] of [
        [left, right],
        [right, left],
      ]) {
        if (side === LEAST || order.greater(other, side)) continue;
        const root: Place = { clause, literal, side, other, path: [], term: side };
        const places = [root];
        for (const place of places) {
          const { term, path } = place;
          store.argsOf(term).forEach((arg, i) => arg > 0 && places.push({ ...place, path: [...path, i], term: arg }));
          // Two positive atoms give only a tautology.
          if (term < 0 || (holds && other === LEAST && place === root)) continue;
          addTo(intos, keyOf(term), place);
          for (const key of [keyOf(term), ANY_SYMBOL])
            for (const from of froms.get(key) ?? []) this.superpose(from, place);
        }
        if (!holds) continue;
        addTo(froms, keyOf(side), root);
        for (const into of side < 0 ? [...intos.values()].flat() : (intos.get(keyOf(side)) ?? []))
          this.superpose(root, into);
        this.factor(root);
      }
    }
  }

  private eligibleIn({ literals }: Derived): readonly Sides[] {
    const { order, store } = this;
    const isBelow = ({ left, right }: Sides, side: Ref): boolean =>
      order.greater(side, left) && (right === LEAST || order.greater(side, right));
    const greatest = literals.filter(
      (own) => !literals.some(({ left, right }) => isBelow(own, left) || isBelow(own, right)),
    );
    // `?x != t` comes first, since it resolves at once.
    const sizeOf = (side: Ref): number => (side < 0 ? MAX_SIZE : store.sizeOf(side));
    const worth = ({ left, right }: Sides): number =>
      sizeOf(left) + sizeOf(right) + (store.isGround(left) ? GROUND_BONUS : 0);
    const negative = (this.selects ? literals : greatest).filter(({ holds }) => !holds);
    return negative.length > 0
      ? [negative.reduce((best, each) => (worth(each) > worth(best) ? each : best))]
      : greatest;
  }

  private superpose(from: Place, into: Place): void {
    const { store, order } = this;
    if (from.clause.isRetired || into.clause.isRetired) return;
    if (from.side < 0 && into.other === LEAST && into.path.length === 0) return;
    this.infer(from.clause, from.side, into.term, from.literal, into, (first, second) => {
      const [left, right, side, other] = [first(from.side), first(from.other), second(into.side), second(into.other)];
      if (order.greater(right, left) || order.greater(other, side)) return undefined;
      return { left: store.replace(side, into.path, right), right: other, holds: into.literal.holds };
    });
  }

  /** From `s = t or s = u`: `t != u or s = u`. */
  private factor({ clause, literal, side, other }: Place): void {
    for (const second of clause.literals) {
      const { left, right, holds } = second;
      if (second === literal || !holds || (right === LEAST) !== (other === LEAST)) continue;
      for (const [same, rest] of right === LEAST
        ? [[left, right]]
        : [
            [left, right],
            [right, left],
          ])
        this.infer(clause, side, same, literal, undefined, (at) => ({
          left: at(other),
          right: at(rest),
          holds: false,
        }));
    }
  }

  /**
   * Unifies a term with a second, which is in the clause of the place `into`, or else in the same clause. The conclusion
   * has what `conclude` gives in place of the literals that were used.
   */
  private infer(
    clause: Active,
    term: Ref,
    second: Ref,
    used: Sides,
    into?: Place,
    conclude?: (first: (term: Ref) => Ref, second: (term: Ref) => Ref) => Sides | undefined,
  ): void {
    const { bindings } = this;
    this.symbols.tick();
    bindings.undo(0, 0);
    bindings.open(clause.ranges);
    const base = into ? bindings.open(into.clause.ranges) : 0;
    if (!bindings.unify(term, 0, second, base, true)) return;
    this.store.budget.spend(clause.literals.length + (into?.clause.literals.length ?? 0));
    const free: number[] = [];
    const instanceAt = (own: number) => (part: Ref) => bindings.instance(part, own, free);
    const added = conclude?.(instanceAt(0), instanceAt(base));
    if (conclude && !added) return;
    const parents = [
      [clause, used, instanceAt(0)] as const,
      ...(into ? [[into.clause, into.literal, instanceAt(base)] as const] : []),
    ];
    const all = added ? [added] : [];
    for (const [{ literals }, left, at] of parents)
      for (const each of literals)
        if (each !== left) all.push({ left: at(each.left), right: at(each.right), holds: each.holds });
    const literals = tidied(all);
    if (!literals) return;
    const sources = parents.map(([parent, , at]): Source => [
      parent,
      parent.ranges.map((_, i) => (parent.variables.includes(~i) ? at(~i) : NONE)),
    ]);
    const ranges = free.map((slot) => bindings.ranges[slot]);
    this.offer({ literals, ranges, sources, isFromGoal: parents.some(([{ isFromGoal }]) => isFromGoal) });
  }

  private handOver(empty: Derived): void {
    const { symbols, store } = this;
    const seen = new Map<Derived | Row, Set<string>>();
    const pending: Source[] = [[empty, []]];
    for (let next; (next = pending.pop());) {
      const [from, given] = next;
      const values = Int32Array.from(from.ranges, (range, i) => given[i] || symbols.anyValue(range));
      const own = seen.get(from) ?? seen.set(from, new Set()).get(from)!;
      if (own.size === own.add(values.join()).size) continue;
      store.budget.spend(1);
      store.budget.checkTime();
      const ground = (value: Ref): Ref => value && store.substitute(value, values, values.length);
      if ("cells" in from) this.instances.add(from, [...values]);
      else for (const [source, terms] of from.sources) pending.push([source, Array.from(terms, ground)]);
    }
  }
}
