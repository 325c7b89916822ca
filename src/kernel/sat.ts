// What the two SAT solvers share: their answer, and the way from a log of learnt clauses to a certificate.
import type { Budget } from "../base/budget.js";
import type { Cnf } from "../base/cnf.js";
import { IntStack } from "../base/int-stack.js";

const LEMMAS_PER_CLOCK_READING = 4096;

export type SatAnswer =
  /** The model has 1 or 0 for each variable, at its number. */
  | { readonly satisfiable: true; readonly model: Uint8Array }
  /** See src/check/rup.ts. */
  | { readonly satisfiable: false; readonly certificate: ArrayLike<number> };

export function modelAnswer(cnf: Cnf, model: Uint8Array): SatAnswer {
  if (!satisfies(cnf, model)) throw new Error("termwright has a bug: the SAT solver's model fails a clause");
  return { satisfiable: true, model };
}

/**
 * Keeps only the lemmas that the last one, the empty clause, depends on, and forgets each after its last use.
 * For each lemma the log has its literal codes and a 0, then the numbers (from 1) of the lemmas it rests on and a 0.
 * It comes in parts, each of whole lemmas.
 */
export function refutationAnswer(parts: readonly Int32Array[], budget: Budget): SatAnswer {
  const starts = [0];
  const partOf = [parts[0]];
  for (const log of parts) {
    for (let at = 0; at < log.length; at++) {
      partOf.push(log);
      if (starts.push(at) % LEMMAS_PER_CLOCK_READING === 0) budget.checkTime();
      while (log[at++] !== 0);
      while (log[at] !== 0) at++;
    }
  }
  const last = starts.length - 1;
  const lastUser = new Int32Array(last + 1);
  lastUser[last] = last;
  for (let lemma = last; lemma > 0; lemma--) {
    if (lastUser[lemma] === 0) continue;
    const log = partOf[lemma];
    for (let at = log.indexOf(0, starts[lemma]) + 1; log[at] !== 0; at++) lastUser[log[at]] ||= lemma;
  }
  const renumbered = new Int32Array(last + 1);
  const certificate = new IntStack();
  for (let lemma = 1, count = 0; lemma < last; lemma++) {
    if (lastUser[lemma] === 0) continue;
    if ((renumbered[lemma] = ++count) % LEMMAS_PER_CLOCK_READING === 0) budget.checkTime();
    const log = partOf[lemma];
    let at = starts[lemma];
    for (let code; (code = log[at++]) !== 0;) certificate.push(code & 1 ? -(code >> 1) : code >> 1);
    certificate.push(0);
    for (let used; (used = log[at++]) !== 0;) {
      if (lastUser[used] !== lemma) continue;
      lastUser[used] = 0;
      certificate.push(renumbered[used]);
    }
    certificate.push(0);
  }
  return { satisfiable: false, certificate: certificate.items.slice(0, certificate.length) };
}

/** Whether every clause holds. The model has 1 or 0 for each variable, at its number. */
export function satisfies({ literals }: Cnf, model: Uint8Array): boolean {
  let holds = false;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i];
    if (literal !== 0) holds ||= model[Math.abs(literal)] === (literal > 0 ? 1 : 0);
    else if (holds) holds = false;
    else return false;
  }
  return true;
}
