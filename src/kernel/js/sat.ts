// A plain clause-learning solver. Literals are codes: see literalCode.
import type { Budget } from "../../base/budget.js";
import { literalCode, type Cnf } from "../../base/cnf.js";
import { IntStack } from "../../base/int-stack.js";
import { modelAnswer, refutationAnswer, type SatAnswer } from "../sat.js";
import { VariableOrder } from "./sat-order.js";

interface Clause {
  /** The first two are watched. In a reason, the first is the one implied. */
  readonly literals: number[];
  /** Its number in the log, or 0 for a clause of the input. */
  readonly lemma: number;
}

const BYTES_PER_VARIABLE = 160;
const BYTES_PER_INPUT_WORD = 40;
const BYTES_PER_LOG_WORD = 12;
const CONFLICTS_PER_RESTART = 100;
const WORK_PER_CLOCK_READING = 1 << 16;

class Solver {
  private readonly isTrue: Uint8Array;
  /** By variable: its latest value. */
  private readonly phase: Uint8Array;
  private readonly seen: Uint8Array;
  private readonly level: Int32Array;
  private readonly reason: (Clause | undefined)[];
  private readonly order: VariableOrder;
  private readonly watches: Clause[][];
  private readonly trail: number[] = [];
  private readonly levelStarts: number[] = [];
  private head = 0;
  private readonly learnt: Clause[] = [];
  /** See refutationAnswer. */
  private readonly log = new IntStack();
  private lemmas = 0;
  private work = 0;

  constructor(
    private readonly cnf: Cnf,
    private readonly budget: Budget,
  ) {
    this.checkMemory();
    const size = cnf.variables + 1;
    this.isTrue = new Uint8Array(2 * size);
    this.phase = new Uint8Array(size);
    this.seen = new Uint8Array(size);
    this.level = new Int32Array(size);
    this.reason = Array.from({ length: size }, () => undefined);
    this.order = new VariableOrder(cnf.variables);
    this.watches = Array.from({ length: 2 * size }, () => []);
  }

  solve(): SatAnswer {
    const { levelStarts, isTrue, order } = this;
    let conflict = this.load();
    for (let conflicts = 0, mostLearnt = 2000; ; conflict = undefined) {
      if ((conflict ??= this.propagate())) {
        if (levelStarts.length === 0) break;
        this.budget.spend(1);
        this.learn(conflict);
        if (++conflicts % CONFLICTS_PER_RESTART !== 0) continue;
        this.backtrack(0);
        this.checkMemory();
        if (this.learnt.length < mostLearnt) continue;
        this.dropLongerHalf();
        mostLearnt += 300;
      } else {
        let variable = order.pop();
        while (isTrue[2 * variable] || isTrue[2 * variable + 1]) variable = order.pop();
        if (variable === 0) return modelAnswer(this.cnf, this.phase);
        levelStarts.push(this.trail.length);
        this.assign(2 * variable + 1 - this.phase[variable], undefined);
      }
    }
    this.record([], this.withReasons(conflict, 0));
    return refutationAnswer([this.log.items.subarray(0, this.log.length)], this.budget);
  }

  private checkMemory(): void {
    const { cnf, budget, log } = this;
    const input = BYTES_PER_VARIABLE * cnf.variables + BYTES_PER_INPUT_WORD * cnf.literals.length;
    budget.requireHeap(input + BYTES_PER_LOG_WORD * log.length);
  }

  private spend(work: number): void {
    if ((this.work += work + 1) < WORK_PER_CLOCK_READING) return;
    this.work = 0;
    this.budget.checkTime();
  }

  /** Gives a clause that is false already, if there is one. */
  private load(): Clause | undefined {
    const words = this.cnf.literals;
    for (let at = 0; at < words.length; at++) {
      const distinct = new Set<number>();
      while (at < words.length && words[at] !== 0) distinct.add(literalCode(words[at++]));
      this.spend(distinct.size);
      const literals = [...distinct];
      const clause = { literals, lemma: 0 };
      if (literals.length > 1) this.watch(clause);
      else if (literals.length === 0 || this.isTrue[literals[0] ^ 1]) return clause;
      else if (!this.isTrue[literals[0]]) this.assign(literals[0], clause);
    }
    return undefined;
  }

  private watch(clause: Clause): void {
    this.watches[clause.literals[0]].push(clause);
    this.watches[clause.literals[1]].push(clause);
  }

  private assign(literal: number, reason: Clause | undefined): void {
    const variable = literal >> 1;
    // A fact becomes a lemma of its own, so that whatever uses it has only that to name.
    if (reason && this.levelStarts.length === 0 && reason.literals.length > 1) {
      const premises = this.withReasons(reason, 1);
      reason = premises.length > 0 ? this.record([literal], premises) : reason;
    }
    this.isTrue[literal] = 1;
    this.phase[variable] = ~literal & 1;
    this.level[variable] = this.levelStarts.length;
    this.reason[variable] = reason;
    this.trail.push(literal);
  }

  /** The lemmas among a clause and the reasons for its literals, from index `from` on. */
  private withReasons({ literals, lemma }: Clause, from: number): number[] {
    return [lemma, ...literals.slice(from).map((literal) => this.reason[literal >> 1]!.lemma)].filter(Boolean);
  }

  private record(literals: number[], premises: readonly number[]): Clause {
    for (const literal of literals) this.log.push(literal);
    this.log.push(0);
    for (const premise of premises) if (premise !== 0) this.log.push(premise);
    this.log.push(0);
    return { literals, lemma: ++this.lemmas };
  }

  private propagate(): Clause | undefined {
    const { trail, isTrue, watches } = this;
    while (this.head < trail.length) {
      const falsified = trail[this.head++] ^ 1;
      const list = watches[falsified];
      this.spend(list.length);
      for (let i = list.length - 1; i >= 0; i--) {
        const clause = list[i];
        const { literals } = clause;
        const other = literals[0] ^ literals[1] ^ falsified;
        if (isTrue[other]) continue;
        let at = 2;
        while (at < literals.length && isTrue[literals[at] ^ 1]) at++;
        literals[0] = other;
        if (at < literals.length) {
          watches[(literals[1] = literals[at])].push(clause);
          literals[at] = falsified;
          list[i] = list[list.length - 1];
          list.pop();
        } else {
          literals[1] = falsified;
          if (isTrue[other ^ 1]) return clause;
          this.assign(other, clause);
        }
      }
    }
    return undefined;
  }

  /** Resolves back to the first unique implication point, and jumps to where the result is a unit. */
  private learn(conflict: Clause): void {
    const { seen, level, reason, trail } = this;
    const literals = [0];
    const premises: number[] = [];
    const marked: number[] = [];
    for (let clause = conflict, open = 0, at = trail.length; ; clause = reason[trail[at] >> 1]!) {
      premises.push(clause.lemma);
      for (const literal of clause.literals) {
        const variable = literal >> 1;
        if (seen[variable]) continue;
        seen[variable] = 1;
        marked.push(variable);
        this.order.bump(variable);
        if (level[variable] === 0) premises.push(reason[variable]!.lemma);
        else if (level[variable] === this.levelStarts.length) open++;
        else literals.push(literal);
      }
      while (!seen[trail[--at] >> 1]);
      literals[0] = trail[at] ^ 1;
      if (--open === 0) break;
    }
    for (const variable of marked) seen[variable] = 0;
    literals.sort((a, b) => level[b >> 1] - level[a >> 1]);
    const clause = this.record(literals, premises);
    this.backtrack(literals.length > 1 ? level[literals[1] >> 1] : 0);
    if (literals.length > 1) this.watch(clause);
    if (literals.length > 2) this.learnt.push(clause);
    this.assign(literals[0], clause);
    this.order.decay();
  }

  private backtrack(level: number): void {
    const { trail, levelStarts } = this;
    if (level >= levelStarts.length) return;
    this.head = levelStarts[level];
    levelStarts.length = level;
    while (trail.length > this.head) {
      const literal = trail.pop()!;
      this.isTrue[literal] = 0;
      this.order.insert(literal >> 1);
    }
  }

  private dropLongerHalf(): void {
    this.learnt.sort((a, b) => a.literals.length - b.literals.length || b.lemma - a.lemma);
    const dropped = new Set(this.learnt.splice(this.learnt.length >> 1));
    this.watches.forEach((list, i) => (this.watches[i] = list.filter((clause) => !dropped.has(clause))));
  }
}

export function solveByLearning(cnf: Cnf, budget: Budget): SatAnswer {
  return new Solver(cnf, budget).solve();
}
