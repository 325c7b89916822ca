// Unfailing completion as a DISCOUNT loop: only the equations in use rewrite and overlap, and a critical pair waits as
// three integers until it is the lightest.
import type { Budget } from "../../base/budget.js";
import type { Encoding } from "./encoding.js";
import { citing, reversed, type Active, type Derivation, type Side, type Step } from "./equation.js";
import { Permutations } from "./permutations.js";
import { PairQueue } from "./queue.js";
import { Rewriting } from "./rewriting.js";
import { Scorer } from "./scorer.js";
import { ARGS, LEAST, MAX_SIZE, NONE, TooLarge, type Ref, type Store } from "./store.js";
import { Unifier } from "./unifier.js";

/** A subterm of a left side that is no variable. */
interface Site {
  readonly id: number;
  readonly side: Side;
  readonly term: Ref;
  readonly path: readonly number[];
}

/** Scratch nodes are kept up to this many cells, for the normal forms that they remember. */
const SCRATCH_CELLS = 1 << 18;
/** A generous estimate of a site with its share of the index and the derivations. */
const SITE_BYTES = 600;
const PAIRS_PER_STEP = 256;

export class Saturation {
  actives: Active[] = [];
  /** A goal's derivation, at an instance whose sides are the same. */
  solved: Derivation | undefined;
  /** Whether something was too large to keep, so that running dry shows nothing. */
  lossy = false;
  private readonly store: Store;
  private readonly rewriting: Rewriting;
  private readonly unifier: Unifier;
  private readonly permutations: Permutations;
  private readonly scorer: Scorer;
  private readonly queue: PairQueue;
  /** What is taken before any critical pair, last first: the problem, and what a new equation has simplified. */
  private readonly urgent: Derivation[];
  /** In use, but not yet overlapped. */
  private readonly fresh: Active[] = [];
  private readonly sides: Side[] = [];
  private readonly sites: Site[] = [];
  private liveSides: Side[] = [];
  private liveSites: Site[] = [];
  /** Whether those two lists hold something that has been retired. */
  private stale = false;
  /** The overlap last built: the peak, and what the outer and the inner side make of it. */
  private peak = NONE;
  private left = NONE;
  private right = NONE;

  constructor(
    readonly encoding: Encoding,
    private readonly budget: Budget,
    private readonly maxBytes: number,
  ) {
    const { store, order, firstGoal, givens } = encoding;
    this.store = store;
    store.maxBytes = maxBytes;
    this.rewriting = new Rewriting(store, order, encoding.strategy.fills, firstGoal);
    this.unifier = new Unifier(store);
    this.permutations = new Permutations(store);
    this.scorer = new Scorer(store, encoding.strategy.costs);
    this.queue = new PairQueue(budget, maxBytes / 2);
    this.urgent = givens.map(citing).reverse();
  }

  /** Works on for about this much of the store's clock. Gives whether it is over: solved, or with nothing left to do. */
  run(work: number): boolean {
    const { store, rewriting, urgent, fresh, queue } = this;
    for (const end = store.work + work; store.work < end;) {
      if (this.solved || urgent.length + fresh.length + queue.length === 0) return true;
      const { top } = store;
      let kept = false;
      try {
        if (urgent.length === 0 && fresh.length > 0) this.overlapAll(fresh.pop()!);
        else {
          const next = urgent.pop() ?? this.select();
          const simplified = next && this.simplify(next);
          kept = simplified !== undefined;
          if (simplified) this.activate(simplified);
        }
      } catch (error) {
        this.lose(error);
      }
      rewriting.release(kept ? store.top : top);
      store.tick();
      this.budget.spend(1);
    }
    return false;
  }

  private lose(error: unknown): void {
    if (!(error instanceof TooLarge)) throw error;
    this.lossy = true;
  }

  private select(): Derivation | undefined {
    const [, siteId, sideId] = this.queue.pop();
    const [site, inner] = [this.sites[siteId], this.sides[sideId]];
    const outer = site.side;
    if (outer.owner.retired || inner.owner.retired || !this.overlap(site, inner)) return undefined;
    const { peak, left, right } = this;
    const steps = [
      { by: outer.owner.derivation, forward: !outer.forward, path: [], from: left, to: peak },
      { by: inner.owner.derivation, forward: inner.forward, path: site.path, from: peak, to: right },
    ];
    return { start: left, end: right, steps, depth: depthOf(outer, inner) };
  }

  /** The equation in normal form, unless it is redundant. */
  private simplify(given: Derivation): Derivation | undefined {
    const { rewriting } = this;
    if (this.isRedundant(rewriting.normalize(given.start), rewriting.normalize(given.end))) return undefined;
    const before: Step[] = [];
    const after: Step[] = [];
    const start = rewriting.trace(given.start, before);
    const end = rewriting.trace(given.end, after);
    return { start, end, depth: given.depth, steps: [...before.reverse().map(reversed), ...given.steps, ...after] };
  }

  private isRedundant(s: Ref, t: Ref): boolean {
    return s === t || this.rewriting.subsumes(s, t) || this.permutations.joins(s, t);
  }

  private activate(derivation: Derivation): void {
    const { store, rewriting } = this;
    const { order } = this.encoding;
    const { start, end } = derivation;
    const isGoal = rewriting.isGoal(end);
    if (isGoal && this.meets(end)) {
      const to = this.unifier.apply(end, 0);
      const steps = [{ by: derivation, forward: true, path: [], from: LEAST, to }];
      this.solved = { ...derivation, end: to, steps };
      return;
    }
    if (Math.max(store.sizeOf(start), store.sizeOf(end)) > MAX_SIZE) throw new TooLarge();
    const active: Active = { derivation, sides: [], isGoal, retired: false };
    const directions =
      isGoal || order.greater(end, start) ? [false] : order.greater(start, end) ? [true] : [true, false];
    for (const forward of directions) {
      const seen: Ref[] = [];
      const lhs = store.renumber(forward ? start : end, seen);
      const bound = seen.length;
      const rhs = store.renumber(forward ? end : start, seen);
      // An equation such as commutativity is its own reverse.
      if (active.sides.some((other) => other.lhs === lhs && other.rhs === rhs)) break;
      const [id, oriented] = [this.sides.length, directions.length === 1];
      const side = { id, owner: active, forward, lhs, rhs, oriented, bound, variables: seen.length };
      this.sides.push(side);
      active.sides.push(side);
      rewriting.add(side);
      if (!isGoal) this.permutations.notice(side);
    }
    const earlier = this.actives.length;
    this.actives.push(active);
    this.fresh.push(active);
    if (!isGoal) this.interreduce(active, earlier);
  }

  /** Takes back the first `count` equations in use, as far as the new one simplifies or subsumes them. */
  private interreduce({ sides }: Active, count: number): void {
    const { rewriting } = this;
    for (let i = 0; i < count; i++) {
      const old = this.actives[i];
      if (old.retired) continue;
      const { lhs, rhs } = old.sides[0];
      this.store.tick();
      for (const side of sides) {
        old.retired ||=
          rewriting.reduces(side, lhs) ||
          rewriting.reduces(side, rhs) ||
          (!side.oriented && !old.isGoal && rewriting.generalizes(side, lhs, rhs));
      }
      if (!old.retired) continue;
      for (const side of old.sides) rewriting.remove(side);
      this.stale = true;
      this.urgent.push(citing(old.derivation));
    }
    this.actives = this.actives.filter(({ retired }) => !retired);
  }

  /** Whether a goal's sides unify, pair by pair. */
  private meets(goal: Ref): boolean {
    const { cells } = this.store;
    this.unifier.reset();
    for (let i = 0; i < this.store.arityOf(goal); i += 2)
      if (!this.unifier.unify(cells[goal + ARGS + i], 0, cells[goal + ARGS + i + 1], 0)) return false;
    return true;
  }

  private overlapAll(active: Active): void {
    const { store } = this;
    if (active.retired) return;
    if (this.stale) {
      this.liveSides = this.liveSides.filter(({ owner }) => !owner.retired);
      this.liveSites = this.liveSites.filter(({ side }) => !side.owner.retired);
      this.stale = false;
    }
    const { liveSides: sides, liveSites: sites } = this;
    const earlier = sites.length;
    for (const side of active.sides) this.addSites(side, side.lhs, []);
    if (this.sites.length * SITE_BYTES > this.maxBytes / 2) throw this.budget.heapError();
    // Most pairs clash at once, but with long terms there are very many.
    this.budget.spend(Math.floor((earlier + (sites.length - earlier) * sides.length) / PAIRS_PER_STEP));
    const { top } = store;
    for (const inner of active.isGoal ? [] : active.sides) {
      sides.push(inner);
      // Two sides overlap at their roots once, below.
      for (let i = 0; i < earlier; i++)
        if (sites[i].path.length > 0 || inner.lhs < 0) this.enqueue(sites[i], inner, top);
    }
    for (let i = earlier; i < sites.length; i++) for (const inner of sides) this.enqueue(sites[i], inner, top);
  }

  private addSites(side: Side, term: Ref, path: readonly number[]): void {
    // Rewriting alone takes care of a goal's ground parts.
    if (term < 0 || (side.owner.isGoal && this.store.isGround(term))) return;
    if (!this.rewriting.isGoal(term)) {
      const site = { id: this.sites.length, side, term, path };
      this.store.tick();
      this.sites.push(site);
      this.liveSites.push(site);
    }
    this.store.argsOf(term).forEach((arg, i) => this.addSites(side, arg, [...path, i]));
  }

  private enqueue(site: Site, inner: Side, top: number): void {
    const { store, rewriting } = this;
    store.tick();
    if (inner.lhs > 0 && store.cells[inner.lhs] !== store.cells[site.term]) return;
    try {
      if (!this.overlap(site, inner)) return;
      const s = rewriting.normalize(this.left);
      const t = rewriting.normalize(this.right);
      if (!this.isRedundant(s, t)) this.queue.push(this.score(s, t, depthOf(site.side, inner)), site.id, inner.id);
      this.budget.spend(1);
    } catch (error) {
      this.lose(error);
      rewriting.release(top);
    } finally {
      if (store.top > top + SCRATCH_CELLS) rewriting.release(top);
    }
  }

  /** Builds the overlap, if there is one and it is needed. */
  private overlap({ side: outer, term, path }: Site, inner: Side): boolean {
    const { store, unifier } = this;
    const { order } = this.encoding;
    unifier.reset();
    if (!unifier.unify(term, 0, inner.lhs, 1)) return false;
    const peak = (this.peak = unifier.apply(outer.lhs, 0));
    const redex = store.at(peak, path);
    // Only prime overlaps are needed: any other follows from smaller ones.
    if (this.rewriting.hasReducibleArgument(redex)) return false;
    const contractum = unifier.apply(inner.rhs, 1);
    if (!inner.oriented && (contractum === redex || order.greater(contractum, redex))) return false;
    this.left = unifier.apply(outer.rhs, 0);
    if (!outer.oriented && (this.left === peak || order.greater(this.left, peak))) return false;
    this.right = store.replace(peak, path, contractum);
    return true;
  }

  private score(s: Ref, t: Ref, depth: number): number {
    if (!this.rewriting.isGoal(t)) return this.scorer.equation(s, t, depth);
    return this.meets(t) ? 0 : this.scorer.goal(t, depth);
  }
}

function depthOf(outer: Side, inner: Side): number {
  return 1 + Math.max(outer.owner.derivation.depth, inner.owner.derivation.depth);
}
