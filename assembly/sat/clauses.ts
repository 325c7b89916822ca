// The clause arena, and the lists of watches above it, which are rebuilt whenever it is compacted.
import { tick } from "../clock";
import { get, put } from "../array";
import { sortWords } from "../sort";
import { enlarge, List, LIST_BYTES, reserve, reserveZeros, setTop, top } from "./lists";
import { releaseLog } from "./log";
import { levels, reasons, valueOf, variables } from "./trail";

/** The literals follow, and the first two are watched. */
@unmanaged export class Clause {
  size: u32;
  /** Its number in the log, or 0 for a clause of the input. */
  lemma: u32;
  /** Infinite if the clause is kept for good. */
  activity: f32;
}

export const HEADER: u32 = 12;
/** A watch is a clause's address, plus this if it has two literals; and a blocker, another of its literals. */
export const BINARY: u32 = 1;
export const WATCH_BYTES: u32 = 8;

const SPARE_BYTES: u32 = 1 << 16;
const DECAY: f32 = 0.999;
const RESCALE_ABOVE: f32 = 1e20;

let watchLists: u32 = 0;
/** The input's clauses come first. */
export let arena: u32 = 0;
export let arenaEnd: u32 = 0;
let arenaLimit: u32 = 0;
let increment: f32 = 1;

@inline export function clauseAt(address: u32): Clause {
  return changetype<Clause>(address);
}

@inline export function endOf(clause: u32): u32 {
  return clause + HEADER + (clauseAt(clause).size << 2);
}

@inline export function watchesOf(literal: u32): List {
  return changetype<List>(watchLists + literal * LIST_BYTES);
}

/** Makes room for an input of so many words. The arena must be the last thing reserved. */
export function openArena(words: u32): void {
  watchLists = reserveZeros((2 * <u64>variables + 2) * LIST_BYTES);
  arena = arenaEnd = reserve(8 * <u64>words);
  increment = 1;
}

/** Whether any clause at all could be learnt. */
export function arenaHasRoom(): bool {
  return arenaLimit - arenaEnd >= HEADER + (variables << 2);
}

export function storeClause(literals: u32, size: u32, lemma: u32, forGood: bool): u32 {
  const clause = arenaEnd;
  clauseAt(clause).size = size;
  clauseAt(clause).lemma = lemma;
  clauseAt(clause).activity = forGood ? Infinity : increment;
  memory.copy(clause + HEADER, literals, size << 2);
  arenaEnd = endOf(clause);
  return clause;
}

@inline export function addWatch(literal: u32, clause: u32, blocker: u32): void {
  const list = watchesOf(literal);
  if (list.end == list.limit) enlarge(list);
  const end = list.end;
  store<u32>(end, clause);
  store<u32>(end, blocker, 4);
  list.end = end + WATCH_BYTES;
}

export function watchClause(clause: u32): void {
  const tagged = clauseAt(clause).size == 2 ? clause | BINARY : clause;
  const first = load<u32>(clause, HEADER);
  const second = load<u32>(clause, HEADER + 4);
  addWatch(first, tagged, second);
  addWatch(second, tagged, first);
}

@inline export function bumpClause(clause: u32): void {
  clauseAt(clause).activity += increment;
}

export function decayClauses(): void {
  increment /= DECAY;
  if (increment < RESCALE_ABOVE) return;
  increment /= RESCALE_ABOVE;
  for (let clause = arena; clause < arenaEnd; clause = endOf(clause)) clauseAt(clause).activity /= RESCALE_ABOVE;
}

/** Of the clauses that may be deleted. */
export function medianActivity(): f32 {
  const scratch = reserve((arenaEnd - arena) >> 2);
  let count: u32 = 0;
  for (let clause = arena; clause < arenaEnd; clause = endOf(clause)) {
    const activity = clauseAt(clause).activity;
    // Positive floats are ordered as their bits are.
    if (activity < Infinity) put(scratch, count++, reinterpret<u32>(activity));
  }
  sortWords(scratch, count);
  return count ? reinterpret<f32>(get(scratch, count >> 1)) : 0;
}

@inline function isFact(literal: u32): bool {
  return valueOf(literal) > 0 && !get(levels, literal >> 1);
}

@inline function isImpliedBy(literal: u32, clause: u32): bool {
  return valueOf(literal) > 0 && get(reasons, literal >> 1) == clause;
}

function compact(leastActivity: f32): void {
  let to = arena;
  for (let clause = arena, next = arena; clause < arenaEnd; clause = next) {
    next = endOf(clause);
    tick((next - clause) >> 2);
    const first = load<u32>(clause, HEADER);
    const second = load<u32>(clause, HEADER + 4);
    if (isImpliedBy(first, clause)) put(reasons, first >> 1, to);
    else if (isImpliedBy(second, clause)) put(reasons, second >> 1, to);
    else if (clauseAt(clause).activity < leastActivity || isFact(first) || isFact(second)) continue;
    if (to != clause) memory.copy(to, clause, next - clause);
    to += next - clause;
  }
  arenaEnd = to;
}

/** Deletes the less active clauses, and lays out afresh all that is above the arena. The log must have been read. */
export function rebuild(leastActivity: f32): void {
  compact(leastActivity);
  releaseLog();
  setTop(arenaEnd);
  reserve(<u64>(arenaEnd - arena) + (variables << 2) + SPARE_BYTES);
  arenaLimit = top;
  // Each list's limit first counts the bytes that it needs.
  memory.fill(watchLists, 0, (2 * variables + 2) * LIST_BYTES);
  for (let clause = arena; clause < arenaEnd; clause = endOf(clause)) {
    watchesOf(load<u32>(clause, HEADER)).limit += WATCH_BYTES;
    watchesOf(load<u32>(clause, HEADER + 4)).limit += WATCH_BYTES;
  }
  for (let literal: u32 = 2; literal < 2 * variables + 2; literal++) {
    const list = watchesOf(literal);
    list.start = list.end = reserve(2 * <u64>list.limit);
    list.limit = top;
  }
  for (let clause = arena; clause < arenaEnd; clause = endOf(clause)) {
    tick(HEADER);
    watchClause(clause);
  }
}
