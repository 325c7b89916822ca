// The lemmas of this slice, and what each rests on: see refutationAnswer in src/kernel/sat.ts.
import { enlarge, List, LIST_BYTES } from "./lists";

export const log = changetype<List>(memory.data(LIST_BYTES, 4));
let lemmas: u32 = 0;

export function openLog(): void {
  lemmas = 0;
  releaseLog();
}

/** Gives up the log's memory. */
export function releaseLog(): void {
  log.start = log.end = log.limit = 0;
}

export function logWord(word: u32): void {
  if (log.end == log.limit) enlarge(log);
  store<u32>(log.end, word);
  log.end += 4;
}

/** The input's clauses, whose number is 0, need no mention. */
@inline export function logPremise(lemma: u32): void {
  if (lemma) logWord(lemma);
}

/** Gives the lemma's number. */
export function endLemma(): u32 {
  logWord(0);
  return ++lemmas;
}
