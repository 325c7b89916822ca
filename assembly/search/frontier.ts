// Each side's queue of terms, and the walk that finds what is one step from a term.
import { Level, Search, Visit } from "../../src/kernel/search/layout";
import { tick } from "../clock";
import { allocate } from "../store/heap";
import { argsOf, arityOf, headerOf } from "../store/node";
import { BARREN, Cell, END, rewritesOf } from "./moves";
import { rewritesField, scratch, searchMake, visitField } from "./nodes";

/** Byte offsets of the visits that a side's queue keeps. */
const enum Queue {
  First = 0,
  Last = 4,
  /** The latest that was expanded, or 0. */
  Expanded = 8,
  Bytes = 12,
}

let queues: u32 = 0;
let levels: u32 = 0;
let levelBytes: u32 = 0;
let visits: i32 = 0;
let shortest: i32 = 0;
let meeting: u32 = 0;
let tracedMove: i32 = 0;
/** The walk stops when `shortest` falls to the first, or `visits` rises to the second. */
let shortEnough: i32 = 0;
let maxVisits: i32 = 0;

export function resetFrontier(): void {
  queues = allocate(2 * Queue.Bytes);
  memory.fill(queues, 0, 2 * Queue.Bytes);
  levelBytes = 64 * Level.Bytes;
  levels = allocate(levelBytes);
  visits = 0;
  shortest = Search.Unmet;
}

@inline function arrive(side: u32, node: u32, from: u32, distance: i32): void {
  const visit = allocate(Visit.Bytes);
  store<u32>(visit, node, Visit.Node);
  store<u32>(visit, from, Visit.From);
  store<i32>(visit, distance, Visit.Distance);
  store<u32>(visit, 0, Visit.Next);
  const queue = queues + side * Queue.Bytes;
  store<u32>(from ? load<u32>(queue, Queue.Last) + Visit.Next : queue + Queue.First, visit);
  store<u32>(queue, visit, Queue.Last);
  store<u32>(visitField(side, node), visit);
  visits++;
  const other = load<u32>(visitField(side ^ 1, node));
  if (other && distance + load<i32>(other, Visit.Distance) < shortest) {
    shortest = distance + load<i32>(other, Visit.Distance);
    meeting = node;
  }
}

/** The whole term, with `node` at the place that the first `depth` bytes of levels lead to. */
@inline function rebuild(node: u32, depth: u32): u32 {
  tick(depth + 8);
  for (let level = levels + depth; level > levels;) {
    level -= Level.Bytes;
    const parent = load<u32>(level, Level.Node);
    const arity = arityOf(parent);
    const args = argsOf(parent);
    // The scratch has room for two arguments, whatever the arity.
    store<u64>(scratch, load<u64>(args));
    if (arity > 2) {
      memory.copy(scratch, args, arity << 2);
      tick(arity);
    }
    store<u32>(scratch + (load<u32>(level, Level.Index) << 2), node);
    node = searchMake(headerOf(parent), arity);
  }
  return node;
}

@inline function noteIfBarren(node: u32): void {
  if (load<u32>(rewritesField(node)) != END) return;
  const args = argsOf(node);
  for (let i: u32 = 0, end = arityOf(node) << 2; i < end; i += 4) {
    if (load<u32>(rewritesField(load<u32>(args + i))) != BARREN) return;
  }
  store<u32>(rewritesField(node), BARREN);
}

function growLevels(): void {
  const larger = allocate(levelBytes << 1);
  memory.copy(larger, levels, levelBytes);
  levels = larger;
  levelBytes <<= 1;
}

/**
 * Takes every step from a visit's term, and visits the results; or, with a `target`, looks for the step to that.
 * Gives the depth of the position at which it stopped, or -1 if it went to the end.
 */
function walk(side: u32, from: u32, target: u32): i32 {
  const distance = load<i32>(from, Visit.Distance) + 1;
  let node = load<u32>(from, Visit.Node);
  let depth: u32 = 0;
  while (true) {
    const first = rewritesOf(node);
    for (let rewrite = first; rewrite > BARREN; rewrite = load<u32>(rewrite, Cell.Next)) {
      const whole = rebuild(load<u32>(rewrite, Cell.Rest), depth);
      if (whole == target) {
        tracedMove = load<i32>(rewrite, Cell.Move);
        return depth / Level.Bytes;
      }
      if (target || load<u32>(visitField(side, whole))) continue;
      arrive(side, whole, from, distance);
      if (shortest <= shortEnough || visits >= maxVisits) return depth / Level.Bytes;
    }
    tick(4);
    if (first != BARREN) {
      if (depth == levelBytes) growLevels();
      store<u32>(levels + depth, node, Level.Node);
      store<i32>(levels + depth, -1, Level.Index);
      depth += Level.Bytes;
    }
    while (true) {
      if (depth == 0) return -1;
      const level = levels + depth - Level.Bytes;
      const parent = load<u32>(level, Level.Node);
      const index = load<u32>(level, Level.Index) + 1;
      if (index < arityOf(parent)) {
        store<u32>(level, index, Level.Index);
        node = load<u32>(argsOf(parent) + (index << 2));
        break;
      }
      noteIfBarren(parent);
      depth -= Level.Bytes;
    }
  }
}

export function searchStart(side: u32, node: u32): void {
  arrive(side, node, 0, 0);
}

export function searchExpand(side: u32, count: i32, enough: i32, room: i32): void {
  const queue = queues + side * Queue.Bytes;
  shortEnough = enough;
  maxVisits = visits + room;
  for (; count > 0; count--) {
    const latest = load<u32>(queue, Queue.Expanded);
    const visit = latest ? load<u32>(latest, Visit.Next) : load<u32>(queue, Queue.First);
    store<u32>(queue, visit, Queue.Expanded);
    if (walk(side, visit, 0) >= 0) return;
  }
}

/** Finds the step that led to a visit. Gives its depth; searchLevels has its position, and searchMove its move. */
export function searchTrace(visit: u32): i32 {
  return walk(0, load<u32>(visit, Visit.From), load<u32>(visit, Visit.Node));
}

export function searchLevels(): u32 {
  return levels;
}

export function searchMove(): i32 {
  return tracedMove;
}

export function searchVisitOf(side: u32, node: u32): u32 {
  return load<u32>(visitField(side, node));
}

export function searchFirstVisit(side: u32): u32 {
  return load<u32>(queues + side * Queue.Bytes, Queue.First);
}

export function searchVisits(): i32 {
  return visits;
}

export function searchShortest(): i32 {
  return shortest;
}

export function searchMeeting(): u32 {
  return meeting;
}
