// Replays a refutation by reverse unit propagation.
//
// A certificate is a list of steps. Each is a lemma's literals and a 0, then the numbers of lemmas to forget (the first
// lemma is 1) and a 0. A lemma is accepted if assuming it false propagates to a conflict. The certificate is accepted
// once the clauses and lemmas propagate to a conflict with nothing assumed. Forgetting only saves time.
import type { Budget } from "../base/budget.js";
import { literalCode, type Cnf } from "../base/cnf.js";

const BYTES_PER_VARIABLE = 128;
const BYTES_PER_WORD = 16;
const WORK_PER_CLOCK_READING = 1 << 16;

class Propagator {
  refuted = false;
  /** Each clause's length, which is 0 once it is forgotten, and its literals. The first two are watched. */
  private readonly clauses: Int32Array;
  private used = 1;
  /** By literal: pairs of a clause that watches it, and another literal of that clause. */
  private readonly watches: number[][];
  private readonly isTrue: Uint8Array;
  private readonly trail: Int32Array;
  private assigned = 0;
  private work = 0;

  constructor(
    variables: number,
    words: number,
    private readonly budget: Budget,
  ) {
    this.clauses = new Int32Array(words + 1);
    this.watches = Array.from({ length: 2 * variables + 2 }, () => []);
    this.isTrue = new Uint8Array(2 * variables + 2);
    this.trail = new Int32Array(variables);
  }

  /** Gives the clause's address, or 0 if there was no need to store it. */
  add(literals: readonly number[]): number {
    const { isTrue, clauses, watches, assigned, used } = this;
    this.spend(literals.length);
    if (literals.some((literal) => isTrue[literal])) return 0;
    const open = [...new Set(literals)].filter((literal) => !isTrue[literal ^ 1]);
    if (open.length < 2) {
      if (open.length === 1) this.assign(open[0]);
      if (open.length === 0 || this.conflicts(assigned)) this.refuted = true;
      return 0;
    }
    clauses[used] = open.length;
    clauses.set(open, used + 1);
    watches[open[0]].push(used, open[1]);
    watches[open[1]].push(used, open[0]);
    this.used += open.length + 1;
    return used;
  }

  forget(clause: number): void {
    this.clauses[clause] = 0;
  }

  implies(literals: readonly number[]): boolean {
    const { isTrue, assigned } = this;
    let implied = false;
    for (const literal of literals) {
      if (isTrue[literal]) implied = true;
      else if (!isTrue[literal ^ 1]) this.assign(literal ^ 1);
    }
    implied ||= this.conflicts(assigned);
    while (this.assigned > assigned) isTrue[this.trail[--this.assigned]] = 0;
    return implied;
  }

  private assign(literal: number): void {
    this.isTrue[literal] = 1;
    this.trail[this.assigned++] = literal;
  }

  private spend(work: number): void {
    if ((this.work += work + 1) < WORK_PER_CLOCK_READING) return;
    this.work = 0;
    this.budget.checkTime();
  }

  /** Propagates the trail from `head` on. */
  private conflicts(head: number): boolean {
    const { isTrue, clauses, watches, trail } = this;
    while (head < this.assigned) {
      const falsified = trail[head++] ^ 1;
      const list = watches[falsified];
      this.spend(list.length);
      for (let i = 0; i < list.length; i += 2) {
        const clause = list[i];
        if (clauses[clause] > 0) {
          if (isTrue[list[i + 1]]) continue;
          const other = (list[i + 1] = clauses[clause + 1] ^ clauses[clause + 2] ^ falsified);
          if (isTrue[other]) continue;
          const last = clause + clauses[clause];
          let at = clause + 3;
          while (at <= last && isTrue[clauses[at] ^ 1]) at++;
          if (at > last) {
            if (isTrue[other ^ 1]) return true;
            this.assign(other);
            continue;
          }
          clauses[clause + 1] = other;
          watches[(clauses[clause + 2] = clauses[at])].push(clause, other);
          clauses[at] = falsified;
        }
        list[i] = list[list.length - 2];
        list[i + 1] = list[list.length - 1];
        list.pop();
        list.pop();
        i -= 2;
      }
    }
    return false;
  }
}

/** Gives a function that reads up to the next 0. It gives undefined at the end, or at anything but an integer in range. */
function listReader(words: ArrayLike<number>): (bound: number) => number[] | undefined {
  let at = 0;
  return (bound) => {
    const list: number[] = [];
    for (let word; (word = words[at++]) !== 0; list.push(word)) {
      if (!Number.isInteger(word) || Math.abs(word) > bound) return undefined;
    }
    return list;
  };
}

/** Whether the certificate, which may hold anything, shows that the clauses have no model. */
export function confirmsUnsatisfiable(cnf: Cnf, certificate: ArrayLike<number>, budget: Budget): boolean {
  const { variables, literals } = cnf;
  const words = literals.length + certificate.length;
  if (BYTES_PER_VARIABLE * variables + BYTES_PER_WORD * words > budget.maxMemoryBytes) {
    throw budget.error("maxMemoryBytes");
  }
  const propagator = new Propagator(variables, words, budget);
  const readClause = listReader(literals);
  for (let clause; !propagator.refuted && (clause = readClause(variables));) propagator.add(clause.map(literalCode));
  const read = listReader(certificate);
  const lemmas: number[] = [];
  while (!propagator.refuted) {
    const lemma = read(variables)?.map(literalCode);
    if (!lemma || !propagator.implies(lemma)) return false;
    lemmas.push(propagator.add(lemma));
    const forgotten = read(lemmas.length);
    if (!forgotten || forgotten.some((number) => number < 0)) return false;
    for (const number of forgotten) propagator.forget(lemmas[number - 1]);
  }
  return true;
}
