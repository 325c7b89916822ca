// The nodes, their hash table and the union-find. src/kernel/egraph has the forms and the contracts.
// Whatever may run out of memory does so before it changes anything.
import { Merger, NodeWord, Pair, Reason, Region, Stamp } from "../../src/kernel/egraph/layout";
import { get, put } from "../array";
import { ceiling } from "../memory";
import { mix } from "../store/table";
import { egraphStart, egraphUsed, openRegions, reserve, resize, setWordIn, take, wordIn } from "./regions";

const NODE_BYTES: u32 = NodeWord.Words << 2;
const MAX_EXPECTED_GROWTH: u32 = 6;
export const PAIR_BYTES: u32 = Pair.Words << 2;

/** Word offsets in the table's entry. A node that gets a new key leaves its old entry behind, until the table is rebuilt. */
const enum Entry {
  Hash,
  Node,
  Bytes = 8,
}

export let clock = 0;
export let liveCount: u32 = 0;
let classCount: u32 = 0;
/** The live nodes when the last iteration began. */
let liveBefore: u32 = 0;
let entriesLeft: i32 = 0;

export function egraphLiveCount(): u32 {
  return liveCount;
}

export function egraphClassCount(): u32 {
  return classCount;
}

export function advanceClock(): i32 {
  return ++clock;
}

/** One more than the latest node. */
@inline export function nodesEnd(): u32 {
  return egraphUsed(Region.Nodes) / NODE_BYTES;
}

@inline export function recordOf(node: u32): u32 {
  return egraphStart(Region.Nodes) + node * NODE_BYTES;
}

/** The address of the node's arguments. */
@inline export function pairsOf(node: u32): u32 {
  return egraphStart(Region.Pool) + (get(recordOf(node - 1), NodeWord.End) << 2);
}

@inline export function arityOf(node: u32): u32 {
  return (get(recordOf(node), NodeWord.End) - get(recordOf(node - 1), NodeWord.End)) / Pair.Words;
}

@inline export function isLive(node: u32): bool {
  return <i32>get(recordOf(node), NodeWord.Stamp) != Stamp.Dead;
}

@inline export function classOf(node: u32): u32 {
  const parents = egraphStart(Region.Parents);
  for (let parent = get(parents, node); parent != node; parent = get(parents, node)) {
    const above = get(parents, parent);
    put(parents, node, above);
    node = above;
  }
  return node;
}

@inline function hasKey(node: u32, header: u32, pairs: u32, arity: u32): bool {
  if (get(recordOf(node), NodeWord.Header) != header || !isLive(node)) return false;
  const own = pairsOf(node);
  for (let i: u32 = 0; i < arity; i++) if (get(own, i * Pair.Words) != get(pairs, i * Pair.Words)) return false;
  return true;
}

/** The address that says which node was the first to have the key's youngest class as its youngest. Node 0 has the leaves'. */
@inline function firstUseFor(pairs: u32, arity: u32): u32 {
  let youngest: u32 = 0;
  for (let i: u32 = 0; i < arity; i++) youngest = max(youngest, get(pairs, i * Pair.Words));
  return egraphStart(Region.FirstUses) + (youngest << 2);
}

/**
 * The address of the word that holds the key's node, unless that is `except`. If it holds 0, the caller must put the node
 * there. As in the store, a first use needs no entry in the table, so a node with a fresh argument costs no cache miss.
 */
@inline function placeFor(header: u32, pairs: u32, arity: u32, except: u32): u32 {
  const firstUse = firstUseFor(pairs, arity);
  const first = load<u32>(firstUse);
  if (!first || (first != except && hasKey(first, header, pairs, arity))) return firstUse;
  let hash = mix(0, header);
  for (let i: u32 = 0; i < arity; i++) hash = mix(hash, get(pairs, i * Pair.Words));
  const table = egraphStart(Region.Table);
  const bytes = egraphUsed(Region.Table);
  let offset = (<u32>((<u64>hash * bytes) >> 32)) & ~(Entry.Bytes - 1);
  for (let node: u32; (node = get(table + offset, Entry.Node));) {
    const isSame = get(table + offset, Entry.Hash) == hash && node != except && hasKey(node, header, pairs, arity);
    if (isSame) return table + offset + (Entry.Node << 2);
    offset += Entry.Bytes;
    if (offset == bytes) offset = 0;
  }
  put(table + offset, Entry.Hash, hash);
  entriesLeft--;
  return table + offset + (Entry.Node << 2);
}

/** Builds the table again from the live nodes, such that `nodes` would fill a third of it at most. */
function rebuildTable(nodes: u32): void {
  const entries = 3 * <u64>nodes + 64;
  memory.fill(resize(Region.Table, entries * Entry.Bytes), 0, <u32>entries * Entry.Bytes);
  entriesLeft = <i32>(entries >> 2) * 3;
  for (let node: u32 = 1; node < nodesEnd(); node++) {
    if (isLive(node)) store<u32>(placeFor(get(recordOf(node), NodeWord.Header), pairsOf(node), arityOf(node), 0), node);
  }
}

/** An iteration is likely to grow the graph as the last one did, and rebuilding the table is cheapest beforehand. */
export function expectGrowth(): void {
  const expected = min<u64>(
    (<u64>liveCount * liveCount) / (liveBefore ? liveBefore : liveCount + 1),
    <u64>liveCount * MAX_EXPECTED_GROWTH,
  );
  liveBefore = liveCount;
  const isAffordable = expected * 3 * Entry.Bytes < <u64>(ceiling >> 3);
  if (<i64>(expected - liveCount) > <i64>entriesLeft && isAffordable) rebuildTable(<u32>expected);
}

export function egraphOpen(maxBytes: f64): void {
  openRegions(maxBytes);
  clock = liveCount = liveBefore = classCount = entriesLeft = 0;
  const none = take(Region.Nodes, NODE_BYTES);
  memory.fill(none, 0, NODE_BYTES);
  put(none, NodeWord.Stamp, Stamp.Dead);
  store<u32>(take(Region.Parents, 4), 0);
  take(Region.Sorts, 4);
  store<u32>(take(Region.FirstUses, 4), 0);
}

/** Makes room for one more node, and gives the address at which the caller writes the nodes of its Pairs for `egraphAdd`. */
@inline export function egraphKey(arity: u32): u32 {
  reserve(Region.Nodes, NODE_BYTES);
  reserve(Region.Parents, 4);
  reserve(Region.Sorts, 4);
  reserve(Region.FirstUses, 4);
  reserve(Region.Pool, arity * PAIR_BYTES);
  reserve(Region.Key, arity * PAIR_BYTES);
  if (entriesLeft <= 0) rebuildTable(liveCount);
  return egraphStart(Region.Key);
}

export function egraphAdd(header: u32, arity: u32): u32 {
  const key = egraphStart(Region.Key);
  for (let i: u32 = 0; i < arity; i++) put(key, i * Pair.Words, classOf(get(key, i * Pair.Words + Pair.Node)));
  const place = placeFor(header, key, arity, 0);
  if (load<u32>(place)) return load<u32>(place);
  const node = nodesEnd();
  const pairs = take(Region.Pool, arity * PAIR_BYTES);
  for (let i: u32 = 0; i < arity; i++) store<u64>(pairs + i * PAIR_BYTES, load<u64>(key + i * PAIR_BYTES));
  const record = take(Region.Nodes, NODE_BYTES);
  put(record, NodeWord.Header, header);
  put(record, NodeWord.End, egraphUsed(Region.Pool) >> 2);
  put(record, NodeWord.Stamp, clock);
  put(record, NodeWord.Class, node);
  store<u32>(take(Region.Parents, 4), node);
  take(Region.Sorts, 4);
  store<u32>(take(Region.FirstUses, 4), 0);
  store<u32>(place, node);
  liveCount++;
  classCount++;
  return node;
}

/** The log must have room. */
export function merge(left: u32, right: u32, reason: i32): bool {
  const a = classOf(left);
  const b = classOf(right);
  if (a == b) return false;
  setWordIn(Region.Parents, max(a, b), min(a, b));
  classCount--;
  const record = take(Region.Log, Merger.Words << 2);
  put(record, Merger.Reason, reason);
  put(record, Merger.Left, left);
  put(record, Merger.Right, right);
  return true;
}

export function egraphMerge(left: u32, right: u32, reason: i32): bool {
  reserve(Region.Log, Merger.Words << 2);
  return merge(left, right, reason);
}

export function egraphSetSorts(root: u32, bits: u32): void {
  setWordIn(Region.Sorts, root, bits);
}

function rekey(node: u32): void {
  reserve(Region.Log, Merger.Words << 2);
  if (entriesLeft <= 0) rebuildTable(liveCount);
  const pairs = pairsOf(node);
  const arity = arityOf(node);
  for (let i: u32 = 0; i < arity; i++) put(pairs, i * Pair.Words, classOf(get(pairs, i * Pair.Words)));
  const place = placeFor(get(recordOf(node), NodeWord.Header), pairs, arity, node);
  const twin = load<u32>(place);
  put(recordOf(node), NodeWord.Stamp, twin ? Stamp.Dead : clock);
  if (!twin) return store<u32>(place, node);
  merge(node, twin, Reason.Congruence);
  liveCount--;
}

/** Nodes are younger than their arguments, so one pass in order carries most mergers all the way up. */
export function egraphRepair(): bool {
  const before = classCount;
  for (let node: u32 = 1, end = nodesEnd(); node < end; node++) {
    if (!isLive(node)) continue;
    for (let pair = pairsOf(node), last = pairsOf(node + 1); pair < last; pair += PAIR_BYTES) {
      if (wordIn(Region.Parents, load<u32>(pair)) == load<u32>(pair)) continue;
      rekey(node);
      break;
    }
  }
  return classCount == before;
}
