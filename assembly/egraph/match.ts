// E-matching, top down, on a picture of the graph: the live nodes by header, and by class and then header. Applying a match
// changes nothing in that picture, so matches are applied as they are found, and the outcome is as if all were found first.
import { Header } from "../../src/kernel/layout";
import { Merger, NodeWord, Pair, Region, RuleWord, Test, TestWord, Use } from "../../src/kernel/egraph/layout";
import { get, put } from "../array";
import { tick } from "../clock";
import {
  advanceClock,
  arityOf,
  classOf,
  clock,
  egraphAdd,
  egraphKey,
  expectGrowth,
  isLive,
  liveCount,
  merge,
  nodesEnd,
  PAIR_BYTES,
  pairsOf,
  recordOf,
} from "./nodes";
import { egraphStart, egraphUsed, reserve, resize, setWordIn, take, wordIn } from "./regions";

/** A member of a class is a header and a node. */
const MEMBER_WORDS: u32 = 2;

/** Turns counts, each two places after its key, into starts, each one place after. Filling then moves them into place. */
function accumulate(counts: u32, keys: u32): void {
  for (let key: u32 = 2; key < keys + 2; key++) put(counts, key, get(counts, key) + get(counts, key - 1));
}

@inline function nextPlace(starts: u32, key: u32): u32 {
  const place = get(starts, key + 1);
  put(starts, key + 1, place + 1);
  return place;
}

/** Two counting sorts. */
export function egraphIndex(ids: u32): i32 {
  const end = nodesEnd();
  expectGrowth();
  resize(Region.HeaderStarts, (ids + 2) << 2);
  resize(Region.ClassStarts, (<u64>(end + 2)) << 2);
  resize(Region.ByHeader, (<u64>liveCount) << 2);
  resize(Region.Members, <u64>liveCount * (MEMBER_WORDS << 2));
  const headerStarts = egraphStart(Region.HeaderStarts);
  const classStarts = egraphStart(Region.ClassStarts);
  memory.fill(headerStarts, 0, (ids + 2) << 2);
  memory.fill(classStarts, 0, (end + 2) << 2);
  for (let node: u32 = 1; node < end; node++) {
    if (!isLive(node)) continue;
    const record = recordOf(node);
    const root = classOf(node);
    if (get(record, NodeWord.Class) != root) put(record, NodeWord.Stamp, clock);
    put(record, NodeWord.Class, root);
    nextPlace(headerStarts, (get(record, NodeWord.Header) >> Header.IdShift) + 1);
    nextPlace(classStarts, root + 1);
  }
  accumulate(headerStarts, ids);
  accumulate(classStarts, end);
  for (let node: u32 = 1; node < end; node++) {
    const id = get(recordOf(node), NodeWord.Header) >> Header.IdShift;
    if (isLive(node)) setWordIn(Region.ByHeader, nextPlace(headerStarts, id), node);
  }
  for (let i: u32 = 0; i < liveCount; i++) {
    const node = wordIn(Region.ByHeader, i);
    const member = nextPlace(classStarts, get(recordOf(node), NodeWord.Class)) * MEMBER_WORDS;
    setWordIn(Region.Members, member, get(recordOf(node), NodeWord.Header));
    setWordIn(Region.Members, member + 1, node);
  }
  return advanceClock();
}

/** Gives the word offset in Region.Code at which the host writes the rule. */
export function egraphReserveRule(words: u32, slots: u32): u32 {
  resize(Region.Slots, max(egraphUsed(Region.Slots), slots * PAIR_BYTES));
  reserve(Region.Code, words << 2);
  return (take(Region.Code, words << 2) - egraphStart(Region.Code)) >> 2;
}

// The arguments of the match under way.
let rule: u32 = 0;
let since: i32 = 0;
let use: u32 = 0;
let most: u32 = 0;
let maxNodes: u32 = 0;
let count: u32 = 0;

@inline function code(at: u32): u32 {
  return wordIn(Region.Code, at);
}

@inline function classIn(slot: u32): u32 {
  return wordIn(Region.Slots, slot * Pair.Words + Pair.Class);
}

@inline function nodeIn(slot: u32): u32 {
  return wordIn(Region.Slots, slot * Pair.Words + Pair.Node);
}

@inline function setNode(slot: u32, node: u32): void {
  setWordIn(Region.Slots, slot * Pair.Words + Pair.Node, node);
}

/** The region must have room. */
@inline function listSlots(region: u32, slots: u32): void {
  const list = take(region, slots << 2);
  for (let slot: u32 = 0; slot < slots; slot++) put(list, slot, nodeIn(slot));
}

function apply(at: u32): void {
  for (const end = rule + code(rule + RuleWord.Length); at < end; at += 3 + code(at + 2)) {
    const arity = code(at + 2);
    const key = egraphKey(arity);
    for (let i: u32 = 0; i < arity; i++) put(key, i * Pair.Words + Pair.Node, nodeIn(code(at + 3 + i)));
    setNode(code(at + 1), egraphAdd(code(at), arity));
    tick(16);
  }
  const slots = code(rule + RuleWord.Slots);
  reserve(Region.Log, (Merger.Words + slots) << 2);
  if (merge(nodeIn(0), nodeIn(code(rule + RuleWord.Result)), rule)) listSlots(Region.Log, slots);
}

/** Says whether to go on, as the two below do. */
function useMatch(at: u32): bool {
  if (use == Use.Apply) apply(at);
  if (use == Use.Collect) {
    reserve(Region.Matches, code(rule + RuleWord.LeftSlots) << 2);
    listSlots(Region.Matches, code(rule + RuleWord.LeftSlots));
  }
  return ++count < most && (use != Use.Apply || liveCount < maxNodes);
}

/** Goes on from the Bind at `at`, with one of the nodes that it may take. */
function bind(at: u32, node: u32, isNew: bool): bool {
  tick(4);
  const hasNew = isNew || <i32>get(recordOf(node), NodeWord.Stamp) >= since;
  if (!hasNew && code(at) == Test.LastBind) return true;
  setNode(code(at + TestWord.Slot), node);
  const slots = egraphStart(Region.Slots) + code(at + TestWord.First) * PAIR_BYTES;
  const pairs = pairsOf(node);
  for (let i = arityOf(node); i--;) store<u64>(slots + i * PAIR_BYTES, load<u64>(pairs + i * PAIR_BYTES));
  return runTests(at + TestWord.Words, hasNew);
}

function runTests(at: u32, isNew: bool): bool {
  for (; code(at) >= <u32>Test.Same; at += TestWord.Words) {
    if (code(at) == Test.Done) return useMatch(at + TestWord.Words);
    const slot = code(at + TestWord.Slot);
    const operand = code(at + TestWord.Operand);
    if (code(at) == Test.Same) {
      if (classIn(slot) != classIn(operand)) return true;
    } else {
      if (!(wordIn(Region.Sorts, classIn(slot)) & operand)) return true;
      setNode(slot, classIn(slot));
    }
  }
  const root = classIn(code(at + TestWord.Slot));
  const header = code(at + TestWord.Operand);
  const end = wordIn(Region.ClassStarts, root + 1);
  let member = wordIn(Region.ClassStarts, root);
  for (let high = end; member < high;) {
    const middle = (member + high) >> 1;
    if (wordIn(Region.Members, middle * MEMBER_WORDS) < header) member = middle + 1;
    else high = middle;
  }
  for (; member < end && wordIn(Region.Members, member * MEMBER_WORDS) == header; member++) {
    if (!bind(at, wordIn(Region.Members, member * MEMBER_WORDS + 1), isNew)) return false;
  }
  return true;
}

export function egraphMatch(start: u32, firstStamp: i32, wanted: u32, mostMatches: u32, mostNodes: u32): u32 {
  rule = start;
  since = firstStamp;
  use = wanted;
  most = mostMatches;
  maxNodes = mostNodes;
  count = 0;
  resize(Region.Matches, 0);
  const at = rule + RuleWord.Tests;
  const id = code(at + TestWord.Operand) >> Header.IdShift;
  for (let i = wordIn(Region.HeaderStarts, id); i < wordIn(Region.HeaderStarts, id + 1); i++) {
    if (!bind(at, wordIn(Region.ByHeader, i), false)) break;
  }
  return count;
}
