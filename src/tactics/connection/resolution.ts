// Clause learning for a set of ground clauses that keeps growing. The kernel's solvers start afresh at each call, and
// do not say which clauses they resolved. This one keeps what it has learnt, and how, so a refutation becomes a proof.
import type { Budget } from "../../base/budget.js";

const LINK_BYTES = 64;

/** A literal is twice its atom's number, plus 1 if it is denied. */
export interface GroundClause<Source> {
  /** The first two are watched. */
  readonly literals: number[];
  readonly source?: Source;
  /** For a learnt one: the clause in conflict, and then each that was resolved with it, on the literal that it implied. */
  readonly chain?: readonly (readonly [GroundClause<Source>, number])[];
}

export class Solver<Source> {
  /** By atom: whether it holds in the last model. */
  readonly model: boolean[] = [];
  /** How many clauses have been looked at. */
  work = 0;
  private readonly short: GroundClause<Source>[] = [];
  private readonly watches: GroundClause<Source>[][] = [];
  private readonly isTrue: boolean[] = [];
  private readonly levels: number[] = [];
  private readonly reasons: (GroundClause<Source> | undefined)[] = [];
  private readonly trail: number[] = [];
  /** The atoms to decide, with those of recent conflicts on top. */
  private readonly order: number[] = [];
  private level = 0;
  private head = 0;
  private links = 0;

  constructor(private readonly budget: Budget) {}

  newAtom(): number {
    this.watches.push([], []);
    this.isTrue.push(false, false);
    this.levels.push(0);
    this.reasons.push(undefined);
    this.order.push(this.model.length);
    return this.model.push(false) - 1;
  }

  holds(literal: number): boolean {
    return this.model[literal >> 1] === !(literal & 1);
  }

  add(clause: GroundClause<Source>): void {
    if (clause.literals.length < 2) this.short.push(clause);
    else for (const i of [0, 1]) this.watches[clause.literals[i]].push(clause);
  }

  /** Gives the empty clause, or else leaves a model. */
  refute(): GroundClause<Source> | undefined {
    const { isTrue, order } = this;
    this.backjump(-1);
    this.level = 0;
    for (const clause of this.short) {
      const [literal] = clause.literals;
      if (literal === undefined || isTrue[literal ^ 1]) return this.learn(clause);
      if (!isTrue[literal]) this.assign(literal, clause);
    }
    for (;;) {
      const conflict = this.propagate();
      if (conflict) {
        const learnt = this.learn(conflict);
        const [first, second] = learnt.literals;
        if (first === undefined) return learnt;
        this.backjump(second === undefined ? 0 : this.levels[second >> 1]);
        for (const literal of learnt.literals) order.push(literal >> 1);
        this.add(learnt);
        this.assign(first, learnt);
        continue;
      }
      let atom = order.pop();
      while (atom !== undefined && (isTrue[2 * atom] || isTrue[2 * atom + 1])) atom = order.pop();
      if (atom === undefined) return undefined;
      this.level++;
      this.assign(2 * atom + Number(!this.model[atom]), undefined);
    }
  }

  private assign(literal: number, reason: GroundClause<Source> | undefined): void {
    this.isTrue[literal] = true;
    this.model[literal >> 1] = !(literal & 1);
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private backjump(level: number): void {
    const { trail } = this;
    while (trail.length > 0 && this.levels[trail[trail.length - 1] >> 1] > level) {
      const literal = trail.pop()!;
      this.isTrue[literal] = false;
      this.order.push(literal >> 1);
    }
    this.head = trail.length;
    this.level = level;
  }

  private propagate(): GroundClause<Source> | undefined {
    const { isTrue, trail, watches } = this;
    while (this.head < trail.length) {
      const failed = trail[this.head++] ^ 1;
      const list = watches[failed];
      this.work += list.length + 1;
      for (let i = list.length - 1; i >= 0; i--) {
        const clause = list[i];
        const { literals } = clause;
        const other = literals[0] ^ literals[1] ^ failed;
        if (isTrue[other]) continue;
        let at = 2;
        while (at < literals.length && isTrue[literals[at] ^ 1]) at++;
        if (at < literals.length) {
          literals[0] = other;
          watches[(literals[1] = literals[at])].push(clause);
          literals[at] = failed;
          list[i] = list[list.length - 1];
          list.pop();
        } else if (isTrue[other ^ 1]) return clause;
        else this.assign(other, clause);
      }
    }
    return undefined;
  }

  /** Resolves up to the first unique implication point, or at level 0 to the empty clause. The latest literals come first. */
  private learn(conflict: GroundClause<Source>): GroundClause<Source> {
    const { trail, levels, level } = this;
    const literals = new Set<number>();
    const chain: [GroundClause<Source>, number][] = [];
    let current = 0;
    const resolveWith = (clause: GroundClause<Source>, on: number): void => {
      chain.push([clause, on]);
      for (const literal of clause.literals)
        if (literal !== on && literals.size < literals.add(literal).size && levels[literal >> 1] === level) current++;
    };
    resolveWith(conflict, -1);
    for (let at = trail.length - 1; current > Math.min(level, 1); at--) {
      if (!literals.delete(trail[at] ^ 1)) continue;
      current--;
      resolveWith(this.reasons[trail[at] >> 1]!, trail[at]);
    }
    this.budget.spend(chain.length);
    this.budget.checkTime();
    this.budget.requireHeap(LINK_BYTES * (this.links += chain.length + literals.size));
    return { literals: [...literals].sort((a, b) => levels[b >> 1] - levels[a >> 1]), chain };
  }
}
