// A clause-learning SAT solver: see src/kernel/wasm/sat.ts.
import { Address, SatStatus } from "../../src/kernel/layout";
import { tick } from "../clock";
import { get, put } from "../array";
import { setCeiling } from "../memory";
import { arenaHasRoom, medianActivity, openArena, rebuild, storeClause } from "./clauses";
import { learn, literals, logFacts, logRemainder, openLearning } from "./learn";
import { reserve, reserveZeros, setTop, top } from "./lists";
import { log, openLog } from "./log";
import { openOrder } from "./order";
import { propagate } from "./propagate";
import { assign, backtrack, decide, level, openTrail, phases, valueOf } from "./trail";
import { walk } from "./walk";

const RESTART_UNIT: u32 = 100;
/** In conflicts. A deletion visits every clause, so a large input waits longer. */
const FIRST_DELETION: u32 = 500;
const INPUT_WORDS_PER_CONFLICT: u32 = 100;
const DELETION_DELAY: u32 = 25;
/** Local search gets about a tenth of the time, in ever longer runs. */
const WALK_EFFORT_PER_CONFLICT: i64 = 150;

/** By literal: whether the clause being loaded has it. */
let present: u32 = 0;
let anyLearnt = false;
let untilDeletion: u32 = 0;
let deletionInterval: u32 = 0;
let untilRestart: u32 = 0;
let lubyCount: u32 = 0;
let lubyTerm: u32 = 0;
let conflicts: u32 = 0;
let walkEffort: i64 = 0;
let lastWalkEffort: i64 = 0;

/** Forgets the last problem, and gives the address for the next one's literals. */
export function satOpen(maxBytes: f64, variables: u32, words: u32): u32 {
  setCeiling(Address.Image, maxBytes);
  setTop(Address.Image);
  openOrder(variables);
  openTrail(variables);
  openLearning();
  openLog();
  present = reserveZeros(2 * <u64>variables + 2);
  openArena(words);
  anyLearnt = false;
  untilDeletion = deletionInterval = FIRST_DELETION + words / INPUT_WORDS_PER_CONFLICT;
  untilRestart = RESTART_UNIT;
  lubyCount = lubyTerm = 1;
  walkEffort = lastWalkEffort = 0;
  return reserve(4 * <u64>words);
}

/** Says whether the input is still free of contradiction. */
export function satLoad(input: u32, words: u32): bool {
  let size: u32 = 0;
  let holds = false;
  for (let i: u32 = 0; i < words; i++) {
    const word = <i32>get(input, i);
    if (word) {
      const literal: u32 = word > 0 ? 2 * word : 1 - 2 * word;
      if (load<u8>(present + (literal ^ 1)) || valueOf(literal) > 0) holds = true;
      else if (!load<u8>(present + literal) && !valueOf(literal)) {
        store<u8>(present + literal, 1);
        put(literals, size++, literal);
      }
      continue;
    }
    tick(size + 4);
    for (let j: u32 = 0; j < size; j++) store<u8>(present + get(literals, j), 0);
    if (!holds) {
      if (size == 0) return false;
      if (size == 1) assign(get(literals, 0), 0);
      else storeClause(literals, size, 0, true);
    }
    size = 0;
    holds = false;
  }
  rebuild(0);
  return true;
}

/** The intervals follow Luby's sequence, by Knuth's reluctant doubling. */
function restart(): void {
  if ((lubyCount & -lubyCount) == lubyTerm) {
    lubyCount++;
    lubyTerm = 1;
  } else lubyTerm <<= 1;
  untilRestart = RESTART_UNIT * lubyTerm;
  backtrack(0);
}

function walkAndDelete(): void {
  walkEffort += WALK_EFFORT_PER_CONFLICT * deletionInterval;
  if (2 * walkEffort > 3 * lastWalkEffort) {
    walk(walkEffort);
    lastWalkEffort = walkEffort;
    walkEffort = 0;
  }
  rebuild(medianActivity());
  untilDeletion = deletionInterval += DELETION_DELAY;
}

/** Runs one slice. Its log must be read before the next. */
export function satRun(maxConflicts: u32): SatStatus {
  log.end = log.start;
  if (!untilDeletion) walkAndDelete();
  else if (!arenaHasRoom()) rebuild(0);
  for (conflicts = 0; conflicts < maxConflicts && untilDeletion && arenaHasRoom();) {
    const conflict = propagate();
    if (!level) logFacts(anyLearnt);
    if (!conflict) {
      if (!untilRestart) restart();
      else if (!decide()) return SatStatus.Satisfiable;
    } else if (level) {
      learn(conflict);
      anyLearnt = true;
      conflicts++;
      untilDeletion--;
      if (untilRestart) untilRestart--;
    } else {
      logRemainder(conflict, 0);
      return SatStatus.Unsatisfiable;
    }
  }
  return SatStatus.Paused;
}

/** In the latest slice. */
export function satConflicts(): u32 {
  return conflicts;
}

/** The address of the log's start and end. */
export function satLog(): u32 {
  return changetype<u32>(log);
}

export function satModel(): u32 {
  return phases;
}

export function satBytesUsed(): u32 {
  return top - Address.Image;
}
