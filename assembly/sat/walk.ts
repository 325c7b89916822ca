// Local search, after Balint and Schöning's probSAT. It finds some models far sooner than learning does.
import { tick } from "../clock";
import { get, put } from "../array";
import { arena, arenaEnd, clauseAt, endOf, HEADER } from "./clauses";
import { reserve, reserveZeros } from "./lists";
import { backtrack, levels, phases, valueOf, variables } from "./trail";

/** A flip is this much less likely for each clause that it breaks. */
const BREAK_PENALTY: f32 = 0.4;

/** By literal: where its clauses' numbers start in `occurrences`. They end where the next literal's start. */
let starts: u32 = 0;
let occurrences: u32 = 0;
/** By clause number: its address, its count of true literals, and its index in `broken`. */
let addresses: u32 = 0;
let trueCounts: u32 = 0;
let places: u32 = 0;
let broken: u32 = 0;
let brokenCount: u32 = 0;
/** A byte for each variable. */
let guess: u32 = 0;
let weights: u32 = 0;
let seed: u32 = 0;
let effortLeft: i64 = 0;

function random(): u32 {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return (seed ^= seed << 5);
}

@inline function addBroken(clause: u32): void {
  put(places, clause, brokenCount);
  put(broken, brokenCount++, clause);
}

/** Indexes the input's clauses, and starts from the saved phases. */
function prepare(): void {
  const bytes = arenaEnd - arena;
  starts = reserveZeros(8 * <u64>variables + 12);
  guess = reserve(variables + 1);
  weights = reserve(variables << 2);
  memory.copy(guess, phases, variables + 1);
  let count: u32 = 0;
  for (let clause = arena; clause < arenaEnd && !clauseAt(clause).lemma; clause = endOf(clause), count++) {
    for (let at = clause + HEADER; at < endOf(clause); at += 4)
      put(starts, load<u32>(at), get(starts, load<u32>(at)) + 1);
  }
  for (let i: u32 = 1; i <= 2 * variables + 2; i++) put(starts, i, get(starts, i) + get(starts, i - 1));
  occurrences = reserve(bytes);
  addresses = reserve(count << 2);
  trueCounts = reserveZeros(count << 2);
  places = reserve(count << 2);
  broken = reserve(count << 2);
  brokenCount = 0;
  for (let i: u32 = 0, clause = arena; i < count; i++, clause = endOf(clause)) {
    tick(clauseAt(clause).size);
    put(addresses, i, clause);
    for (let at = clause + HEADER; at < endOf(clause); at += 4) {
      const literal = load<u32>(at);
      put(starts, literal, get(starts, literal) - 1);
      put(occurrences, get(starts, literal), i);
      put(trueCounts, i, get(trueCounts, i) + ((<u32>load<u8>(guess + (literal >> 1))) ^ (literal & 1)));
    }
    if (!get(trueCounts, i)) addBroken(i);
  }
}

/** The weight of making a false literal true. */
function weightOf(literal: u32): f32 {
  if (valueOf(literal) && !get(levels, literal >> 1)) return 0;
  const start = get(starts, literal ^ 1);
  const end = get(starts, (literal ^ 1) + 1);
  effortLeft -= end - start;
  tick(end - start + 1);
  let breaks: u32 = 0;
  for (let i = start; i < end; i++) breaks += <u32>(get(trueCounts, get(occurrences, i)) == 1);
  let weight: f32 = 1;
  for (breaks = min<u32>(breaks, 32); breaks; breaks--) weight *= BREAK_PENALTY;
  return weight;
}

/** Gives 0 if every literal is fixed. */
function choose(clause: u32): u32 {
  const size = clauseAt(clause).size;
  let total: f32 = 0;
  for (let i: u32 = 0; i < size; i++) store<f32>(weights + (i << 2), (total += weightOf(get(clause + HEADER, i))));
  effortLeft -= size;
  const point = (total * <f32>(random() >> 16)) / 65536;
  for (let i: u32 = 0; i < size; i++) if (point < load<f32>(weights + (i << 2))) return get(clause + HEADER, i);
  return 0;
}

function makeTrue(literal: u32): void {
  store<u8>(guess + (literal >> 1), ~literal & 1);
  const gained = get(starts, literal + 1);
  effortLeft -= gained - get(starts, literal);
  tick(gained - get(starts, literal));
  for (let i = get(starts, literal); i < gained; i++) {
    const clause = get(occurrences, i);
    put(trueCounts, clause, get(trueCounts, clause) + 1);
    if (get(trueCounts, clause) > 1) continue;
    const moved = get(broken, --brokenCount);
    put(broken, get(places, clause), moved);
    put(places, moved, get(places, clause));
  }
  for (let i = get(starts, literal ^ 1), end = get(starts, (literal ^ 1) + 1); i < end; i++) {
    const clause = get(occurrences, i);
    put(trueCounts, clause, get(trueCounts, clause) - 1);
    if (!get(trueCounts, clause)) addBroken(clause);
  }
}

/**
 * Flips variables until it has visited about `effort` clauses. A model becomes the saved phases, which lead the solver
 * straight to it. Otherwise nothing changes. Its memory is freed by the next rebuild.
 */
export function walk(effort: i64): void {
  prepare();
  seed = (<u32>effort) | 1;
  for (effortLeft = effort; brokenCount;) {
    const literal = choose(get(addresses, get(broken, random() % brokenCount)));
    if (!literal || effortLeft < 0) return;
    makeTrue(literal);
  }
  backtrack(0);
  memory.copy(phases, guess, variables + 1);
}
