// Learns from conflicts, and logs what each lemma rests on.
import { tick } from "../clock";
import { get, put } from "../array";
import { bumpClause, clauseAt, decayClauses, endOf, HEADER, storeClause, watchClause } from "./clauses";
import { endLemma, logPremise, logWord } from "./log";
import { bumpVariable, decayVariables } from "./order";
import { assign, assigned, backtrack, facts, level, levels, reasons, trail, variables, wordPerVariable } from "./trail";

/** A clause whose literals span no more levels than this is kept for good. */
const GLUE_LEVELS: u32 = 2;

/** The literals of the clause being made. */
export let literals: u32 = 0;
let size: u32 = 0;
/** By variable: whether it is among the marked. */
let seen: u32 = 0;
let marked: u32 = 0;
let markedCount: u32 = 0;
/** By level: the latest lemma with a literal there. */
let levelStamps: u32 = 0;
let factsLogged: u32 = 0;

export function openLearning(): void {
  literals = wordPerVariable();
  seen = wordPerVariable();
  marked = wordPerVariable();
  levelStamps = wordPerVariable();
  factsLogged = 0;
}

@inline function mark(variable: u32): void {
  put(seen, variable, 1);
  put(marked, markedCount++, variable);
}

@inline function levelBit(variable: u32): u32 {
  return 1 << (get(levels, variable) & 31);
}

/** Resolves back to the first unique implication point, which becomes the first literal. */
function resolve(clause: u32): void {
  size = 1;
  markedCount = 0;
  for (let open = 0, index = assigned; ;) {
    bumpClause(clause);
    for (let at = clause + HEADER, end = endOf(clause); at < end; at += 4) {
      const variable = load<u32>(at) >> 1;
      if (get(seen, variable)) continue;
      mark(variable);
      const own = get(levels, variable);
      if (!own) continue;
      bumpVariable(variable);
      if (own == level) open++;
      else put(literals, size++, load<u32>(at));
    }
    do index--;
    while (!get(seen, get(trail, index) >> 1));
    put(literals, 0, get(trail, index) ^ 1);
    if (!--open) return;
    clause = get(reasons, get(trail, index) >> 1);
  }
}

/** Whether the clause's other literals imply this variable's. If so, the variables in between stay marked. */
function isRedundant(variable: u32, levelBits: u32): bool {
  if (!get(reasons, variable)) return false;
  const start = markedCount;
  for (let next = start; ; variable = get(marked, next++)) {
    const reason = get(reasons, variable);
    if (reason) {
      tick(clauseAt(reason).size);
      for (let at = reason + HEADER, end = endOf(reason); at < end; at += 4) {
        const cause = load<u32>(at) >> 1;
        if (get(seen, cause)) continue;
        if (get(levels, cause) && !(get(reasons, cause) && levelBit(cause) & levelBits)) {
          while (markedCount > start) put(seen, get(marked, --markedCount), 0);
          return false;
        }
        mark(cause);
      }
    }
    if (next == markedCount) break;
  }
  return true;
}

function minimize(): void {
  let levelBits: u32 = 0;
  for (let i: u32 = 1; i < size; i++) levelBits |= levelBit(get(literals, i) >> 1);
  let kept: u32 = 1;
  for (let i: u32 = 1; i < size; i++) {
    if (!isRedundant(get(literals, i) >> 1, levelBits)) put(literals, kept++, get(literals, i));
  }
  size = kept;
}

/** The marked variables that are not in the clause were resolved away, so their reasons are its premises. */
function logLearnt(conflict: u32): u32 {
  for (let i: u32 = 0; i < size; i++) {
    logWord(get(literals, i));
    put(seen, get(literals, i) >> 1, 0);
  }
  logWord(0);
  logPremise(clauseAt(conflict).lemma);
  for (let i: u32 = 0; i < markedCount; i++) {
    const variable = get(marked, i);
    if (!get(seen, variable)) continue;
    put(seen, variable, 0);
    logPremise(get(levels, variable) ? clauseAt(get(reasons, variable)).lemma : get(facts, variable));
  }
  return endLemma();
}

/** Learns a clause, and jumps back to where it is a unit. */
export function learn(conflict: u32): void {
  resolve(conflict);
  minimize();
  const lemma = logLearnt(conflict);
  let target: u32 = 0;
  let spanned: u32 = 1;
  for (let i: u32 = 1; i < size; i++) {
    const literal = get(literals, i);
    const own = get(levels, literal >> 1);
    if (get(levelStamps, own) != lemma) spanned++;
    put(levelStamps, own, lemma);
    if (own <= target) continue;
    target = own;
    put(literals, i, get(literals, 1));
    put(literals, 1, literal);
  }
  backtrack(target);
  let clause: u32 = 0;
  if (size == 1) put(facts, get(literals, 0) >> 1, lemma);
  else {
    clause = storeClause(literals, size, lemma, spanned <= GLUE_LEVELS);
    watchClause(clause);
  }
  assign(get(literals, 0), clause);
  decayVariables(variables);
  decayClauses();
}

/** Logs what is left of a clause without its literals that are false at level 0: one literal, or none for 0. */
export function logRemainder(clause: u32, literal: u32): u32 {
  if (literal) logWord(literal);
  logWord(0);
  logPremise(clauseAt(clause).lemma);
  for (let at = clause + HEADER; at < endOf(clause); at += 4) logPremise(get(facts, load<u32>(at) >> 1));
  return endLemma();
}

/** Makes a lemma of each new literal of level 0, so that its reason may be deleted. */
export function logFacts(anyLearnt: bool): void {
  for (; factsLogged < assigned; factsLogged++) {
    const literal = get(trail, factsLogged);
    const reason = get(reasons, literal >> 1);
    if (reason && anyLearnt) put(facts, literal >> 1, logRemainder(reason, literal));
    put(reasons, literal >> 1, 0);
  }
}
