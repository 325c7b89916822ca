// Terms of an AC symbol. A normal one is a comb, op(op(a, b), c), whose operands ascend in the order of src/term/order.ts.
// One operand alone is a comb too, and Fixed.Nothing is the empty one. Builtin, in src/kernel/layout.ts, has the contracts.
import { Fixed, NodeField, SubsetOrder } from "../../src/kernel/layout";
import { get, put } from "../array";
import { tick } from "../clock";
import { compareInHost } from "../host";
import { allocate } from "../store/heap";
import { make } from "../store/make";
import { argsOf, arityOf, headerOf, isNumber, markNormal } from "../store/node";
import { compareNumbers } from "./arithmetic";

const PAIR = <u32>memory.data(8);

function compareNodes(a: u32, b: u32): i32 {
  while (a != b) {
    if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
    if (isNumber(a) || isNumber(b)) return isNumber(a) ? -1 : 1;
    if (headerOf(a) != headerOf(b)) return compareInHost(headerOf(a), headerOf(b));
    let offset: u32 = 0;
    while (load<u32>(argsOf(a) + offset) == load<u32>(argsOf(b) + offset)) offset += 4;
    a = load<u32>(argsOf(a) + offset);
    b = load<u32>(argsOf(b) + offset);
    tick(8);
  }
  return 0;
}

function join(op: u32, comb: u32, operand: u32): u32 {
  if (comb == Fixed.Nothing) return operand;
  store<u32>(PAIR, comb);
  store<u32>(PAIR, operand, 4);
  return make(op, PAIR, 2);
}

export function ordered(op: u32, a: u32, b: u32): u32 {
  return compareNodes(a, b) <= 0 ? join(op, a, b) : join(op, b, a);
}

@inline export function lastOperand(op: u32, comb: u32): u32 {
  return headerOf(comb) == op ? load<u32>(comb, NodeField.Args + 4) : comb;
}

@inline function withoutLast(op: u32, comb: u32): u32 {
  return headerOf(comb) == op ? load<u32>(comb, NodeField.Args) : Fixed.Nothing;
}

/** The comb without its last operand and the copies of that. Gives 0 if nothing is left. */
export function earlierOperands(op: u32, comb: u32): u32 {
  const last = lastOperand(op, comb);
  do comb = withoutLast(op, comb);
  while (lastOperand(op, comb) == last);
  tick(16);
  return comb == Fixed.Nothing ? 0 : comb;
}

/** How many nodes of a term are looked at, at most, to list its leaves. */
const GLANCE: u32 = 24;
const OWN_LEAVES = <u32>memory.data(GLANCE << 2);
const OTHER_LEAVES = <u32>memory.data(GLANCE << 2);

/** Lists the leaves of a small term, and gives their count; 0 for a larger one. */
function listLeaves(root: u32, list: u32): u32 {
  let leaves: u32 = 0;
  put(list, 0, root);
  for (let next: u32 = 0, end: u32 = 1; next < end; next++) {
    const node = get(list, next);
    const arity: u32 = isNumber(node) ? 0 : arityOf(node);
    if (end + arity > GLANCE) return 0;
    if (arity == 0) put(list, leaves++, node);
    for (let i: u32 = 0; i < arity; i++) put(list, end++, get(argsOf(node), i));
  }
  return leaves;
}

export function skipUnrelated(op: u32, comb: u32, other: u32): u32 {
  const otherCount = listLeaves(other, OTHER_LEAVES);
  for (; otherCount && comb != Fixed.Nothing; comb = withoutLast(op, comb)) {
    const ownCount = listLeaves(lastOperand(op, comb), OWN_LEAVES);
    if (!ownCount) break;
    for (let i: u32 = 0; i < ownCount; i++) {
      for (let k: u32 = 0; k < otherCount; k++) if (get(OWN_LEAVES, i) == get(OTHER_LEAVES, k)) return comb;
    }
    tick(8);
  }
  return comb == Fixed.Nothing ? 0 : comb;
}

export function firstPair(op: u32, comb: u32): u32 {
  while (headerOf(withoutLast(op, comb)) == op) comb = withoutLast(op, comb);
  return comb;
}

export function shorter(op: u32, a: u32, b: u32): u32 {
  let aRest = a;
  for (let bRest = b; headerOf(aRest) == op; aRest = withoutLast(op, aRest), bRest = withoutLast(op, bRest)) {
    if (headerOf(bRest) != op) return b;
  }
  return a;
}

function countOperands(op: u32, comb: u32): u32 {
  let count: u32 = 0;
  for (; comb != Fixed.Nothing; comb = withoutLast(op, comb)) count++;
  tick(count);
  return count;
}

/** Writes a comb's operands, ascending. */
function spread(op: u32, comb: u32, list: u32, count: u32): u32 {
  for (; count--; comb = withoutLast(op, comb)) put(list, count, lastOperand(op, comb));
  return list;
}

@inline function listOf(op: u32, comb: u32, count: u32): u32 {
  return spread(op, comb, allocate(count << 2), count);
}

export function merge(op: u32, first: u32, second: u32): u32 {
  const few = shorter(op, first, second);
  let comb = few == first ? second : first;
  if (compareNodes(lastOperand(op, comb), few) <= 0 && headerOf(few) != op) return join(op, comb, few);
  const fewCount = countOperands(op, few);
  const manyCount = countOperands(op, comb);
  const added = listOf(op, few, fewCount);
  const many = listOf(op, comb, manyCount);
  let taken: u32 = 0;
  for (let i: u32 = 0; i < fewCount; i++) {
    // Comparing may call the host, so each place is found by halving.
    let place = taken;
    for (let high = manyCount; place < high;) {
      const middle = (place + high) >> 1;
      if (compareNodes(get(many, middle), get(added, i)) <= 0) place = middle + 1;
      else high = middle;
    }
    if (i == 0) for (let length = manyCount; length > place; length--) comb = withoutLast(op, comb);
    else for (; taken < place; taken++) comb = join(op, comb, get(many, taken));
    taken = place;
    comb = join(op, comb, get(added, i));
  }
  for (; taken < manyCount; taken++) comb = join(op, comb, get(many, taken));
  return comb;
}

/** How often the comb has the operand. */
function copiesIn(op: u32, comb: u32, operand: u32): u32 {
  let copies: u32 = 0;
  for (; comb != Fixed.Nothing; comb = withoutLast(op, comb)) {
    copies += <u32>(lastOperand(op, comb) == operand);
    tick(1);
  }
  return copies;
}

/** Whether the comb has more copies of the first of `count` operands than the others take. */
export function hasSpare(op: u32, comb: u32, operands: u32, count: u32): bool {
  let taken: u32 = 0;
  for (let i: u32 = 1; i < count; i++) taken += <u32>(get(operands, i) == get(operands, 0));
  return taken == 0 || copiesIn(op, comb, get(operands, 0)) > taken;
}

/** Whether any of `count` parts shares an operand with the comb. */
export function touches(op: u32, comb: u32, parts: u32, count: u32): bool {
  for (let i: u32 = 0; i < count; i++) {
    for (let part = get(parts, i); part != Fixed.Nothing; part = withoutLast(op, part)) {
      if (copiesIn(op, comb, lastOperand(op, part))) return true;
    }
  }
  return false;
}

/** Walks down both combs, and counts the operands that `part` leaves out, which it lists if asked. Gives -1 if it is no part. */
function passOver(op: u32, comb: u32, part: u32, list: u32): i32 {
  let passed = 0;
  for (; part != Fixed.Nothing; comb = withoutLast(op, comb)) {
    if (comb == Fixed.Nothing) return -1;
    if (lastOperand(op, comb) == lastOperand(op, part)) part = withoutLast(op, part);
    else if (list) put(list, passed++, lastOperand(op, comb));
    else passed++;
    tick(1);
  }
  if (list) put(list, passed, comb);
  return passed;
}

export function remove(op: u32, comb: u32, parts: u32, count: u32): u32 {
  // Building is dear, so first see that each part is there at all.
  for (let i: u32 = 0; i < count; i++) if (passOver(op, comb, get(parts, i), 0) < 0) return 0;
  for (let i: u32 = 0; i < count; i++) {
    let passed = passOver(op, comb, get(parts, i), 0);
    if (passed < 0) return 0;
    const list = allocate((passed + 1) << 2);
    passOver(op, comb, get(parts, i), list);
    for (comb = get(list, passed); passed--;) comb = join(op, comb, get(list, passed));
  }
  return comb;
}

export function settle(op: u32, part: u32, first: u32, second: u32): u32 {
  if (passOver(op, first, part, 0) >= 0 || passOver(op, second, part, 0) >= 0) markNormal(part);
  return part;
}

function combOf(op: u32, comb: u32, list: u32, start: u32, count: u32): u32 {
  for (let i: u32 = 0; i < count; i++) comb = join(op, comb, get(list, start + i));
  return comb;
}

export function nextSubset(op: u32, comb: u32, current: u32, copies: u32, order: u32): u32 {
  // What one copy of the subset may draw on.
  const all = countOperands(op, comb);
  const pool = listOf(op, comb, all);
  let count: u32 = 0;
  for (let i: u32 = 0; i + copies <= all;) {
    const enough = get(pool, i) == get(pool, i + copies - 1);
    if (enough) put(pool, count++, get(pool, i));
    i += enough ? copies : 1;
  }
  let size = countOperands(op, current);
  if (order != SubsetOrder.SmallestFirst) {
    if (size == 0) return count ? combOf(op, Fixed.Nothing, pool, 0, count) : 0;
    if (order == SubsetOrder.LargestOnly) return 0;
    if (size == count) size = 0;
  }
  // Find the chosen operands' earliest places, then advance the last one that can be, and put the rest right after it.
  const chosen = listOf(op, current, size);
  const places = allocate(size << 2);
  for (let i: u32 = 0, place: u32 = 0; i < size; i++, place++) {
    while (get(pool, place) != get(chosen, i)) place++;
    put(places, i, place);
  }
  for (let i = size; i--;) {
    let place = get(places, i);
    while (place < count && get(pool, place) == get(chosen, i)) place++;
    if (place + size - i <= count) return combOf(op, combOf(op, Fixed.Nothing, chosen, 0, i), pool, place, size - i);
  }
  return size + <u32>(order != SubsetOrder.SmallestFirst) < count ? combOf(op, Fixed.Nothing, pool, 0, size + 1) : 0;
}
