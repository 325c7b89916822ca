// Normal combs as multisets. Builtin, in src/kernel/layout.ts, has the contracts.
import { Fixed, Regroup } from "../../src/kernel/layout";
import { get, put } from "../array";
import { tick } from "../clock";
import { copiesOf, leftOf, operandOf, rightOf, sizeOf } from "../store/branch";
import { allocate } from "../store/heap";
import { isNormal, markNormal, rootOf } from "../store/node";
import {
  combOfList,
  combOfTree,
  countOperands,
  initOf,
  join,
  lastOf,
  lastOperand,
  listOf,
  shortOperands,
  treeIn,
  withoutLast,
} from "./comb";
import { compareNodes } from "./order";
import { branch, operandAt, withCopies, withSide } from "./tree";

/** A tree takes in or gives up operands one by one only if it has this many times as many. Else it is built afresh. */
const FEW: u32 = 8;
/** What `changed` gives when there is no such operand to remove. */
const MISSING: u32 = 1;

/** The tree with one more copy of the operand, or with one fewer. */
function changed(tree: u32, operand: u32, change: i32): u32 {
  if (!tree) return change > 0 ? branch(0, operand, 1, 0) : MISSING;
  const order = compareNodes(operand, operandOf(tree));
  if (order == 0) return withCopies(tree, copiesOf(tree) + change);
  const side = changed(order < 0 ? leftOf(tree) : rightOf(tree), operand, change);
  if (side == MISSING) return MISSING;
  return withSide(tree, order < 0, side);
}

/** The long comb with each operand of a part added or removed; 0 if one is missing. */
function changedBy(op: u32, tree: u32, part: u32, count: u32, change: i32): u32 {
  const list = listOf(op, part, count);
  for (let i: u32 = 0; i < count; i++) {
    if ((tree = changed(tree, get(list, i), change)) == MISSING) return 0;
    tick(64);
  }
  return combOfTree(op, tree);
}

export function ordered(op: u32, a: u32, b: u32): u32 {
  return compareNodes(a, b) <= 0 ? join(op, a, b) : join(op, b, a);
}

export function shorter(op: u32, a: u32, b: u32): u32 {
  if (rootOf(a) != op) return a;
  return rootOf(b) != op || countOperands(op, b) < countOperands(op, a) ? b : a;
}

export function dwarfs(op: u32, comb: u32, other: u32): bool {
  const tree = treeIn(op, comb);
  return tree != 0 && countOperands(op, other) <= max<u32>(1, sizeOf(tree) / FEW);
}

export function firstPair(op: u32, comb: u32): u32 {
  const tree = treeIn(op, comb);
  if (tree) return join(op, operandAt(tree, 0), operandAt(tree, 1));
  while (rootOf(initOf(comb)) == op) comb = initOf(comb);
  return comb;
}

/** For combs that are short together. The start that neither disturbs is kept. */
function mergeShort(op: u32, a: u32, b: u32): u32 {
  if (a == Fixed.Nothing) return b;
  if (b == Fixed.Nothing) return a;
  const aLast = lastOperand(op, a);
  const bLast = lastOperand(op, b);
  if (compareNodes(aLast, bLast) > 0) return join(op, mergeShort(op, withoutLast(op, a), b), aLast);
  return join(op, mergeShort(op, a, withoutLast(op, b)), bLast);
}

/** How deep the recursion on short combs may go. A program's constants can make them longer than this. */
const SHALLOW: u32 = 64;

export function merge(op: u32, a: u32, b: u32): u32 {
  let aCount = countOperands(op, a);
  let bCount = countOperands(op, b);
  const count = aCount + bCount;
  if (count <= min(shortOperands, SHALLOW) || !aCount || !bCount) return mergeShort(op, a, b);
  if (dwarfs(op, a, b)) return changedBy(op, treeIn(op, a), b, bCount, 1);
  if (dwarfs(op, b, a)) return changedBy(op, treeIn(op, b), a, aCount, 1);
  const aList = listOf(op, a, aCount);
  const bList = listOf(op, b, bCount);
  const list = allocate(count << 2);
  for (let i = count; i--;) {
    const fromA = !bCount || (aCount != 0 && compareNodes(get(aList, aCount - 1), get(bList, bCount - 1)) > 0);
    put(list, i, fromA ? get(aList, --aCount) : get(bList, --bCount));
  }
  tick(count);
  return combOfList(op, list, count);
}

export function arrange(op: u32, term: u32): u32 {
  let comb: u32 = Fixed.Nothing;
  // A list in the heap of the combs that are still to be taken in, each with the address of the next.
  let pending = allocate(8);
  store<u64>(pending, term);
  while (pending) {
    const count = countOperands(op, get(pending, 0));
    const list = listOf(op, get(pending, 0), count);
    pending = get(pending, 1);
    // Each stretch that ascends is taken in at once.
    for (let start: u32 = 0, end: u32 = 1; start < count; start = end++) {
      if (rootOf(get(list, start)) == op) {
        const cell = allocate(8);
        put(cell, 0, get(list, start));
        put(cell, 1, pending);
        pending = cell;
        continue;
      }
      while (end < count && rootOf(get(list, end)) != op && compareNodes(get(list, end - 1), get(list, end)) <= 0)
        end++;
      comb = merge(op, comb, combOfList(op, list + (start << 2), end - start));
    }
  }
  return comb;
}

/** How often the comb has the operand. */
export function copiesIn(op: u32, comb: u32, operand: u32): u32 {
  let tree = treeIn(op, comb);
  if (tree) {
    for (let order = 0; tree; tree = order < 0 ? leftOf(tree) : rightOf(tree)) {
      if (!(order = compareNodes(operand, operandOf(tree)))) return copiesOf(tree);
    }
    return 0;
  }
  let copies: u32 = 0;
  for (; rootOf(comb) == op; comb = initOf(comb)) copies += <u32>(lastOf(comb) == operand);
  return copies + <u32>(comb == operand);
}

/** Whether the comb has more copies of the first of `count` operands than the others take. */
export function hasSpare(op: u32, comb: u32, operands: u32, count: u32): bool {
  let taken: u32 = 0;
  for (let i: u32 = 1; i < count; i++) taken += <u32>(get(operands, i) == get(operands, 0));
  return taken == 0 || copiesIn(op, comb, get(operands, 0)) > taken;
}

/** Whether some operand of `sample` is in one comb more often than in another. */
function exceedsOn(op: u32, sample: u32, comb: u32, other: u32): bool {
  if (rootOf(sample) != op) return sample != Fixed.Nothing && copiesIn(op, comb, sample) > copiesIn(op, other, sample);
  const count = countOperands(op, sample);
  const list = listOf(op, sample, count);
  for (let i: u32 = 0; i < count; i++) {
    if (copiesIn(op, comb, get(list, i)) > copiesIn(op, other, get(list, i))) return true;
    tick(32);
  }
  return false;
}

/** Whether any of `count` parts shares an operand with the comb. */
export function touches(op: u32, comb: u32, parts: u32, count: u32): bool {
  for (let i: u32 = 0; i < count; i++) {
    const part = get(parts, i);
    const few = shorter(op, comb, part);
    if (exceedsOn(op, few, few == comb ? part : comb, Fixed.Nothing)) return true;
  }
  return false;
}

/** For a part of the merger of two combs: whether it lies within the first. Only what the second has can be too much. */
function isWithin(op: u32, part: u32, comb: u32, other: u32): bool {
  if (countOperands(op, part) > countOperands(op, comb)) return false;
  return !exceedsOn(op, shorter(op, part, other), part, comb);
}

export function settle(op: u32, part: u32, first: u32, second: u32): u32 {
  if (part == first || part == second || isWithin(op, part, first, second) || isWithin(op, part, second, first))
    markNormal(part);
  return part;
}

/** The result is plain nodes on top of a comb, which are fit only to be normalised. */
export function regroup(op: u32, part: u32, first: u32, second: u32): u32 {
  const few = shorter(op, first, second);
  const many = few == first ? second : first;
  if (isNormal(settle(op, part, first, second)) || countOperands(op, many) <= <u32>Regroup.FewOperands) return part;
  const fewCount = countOperands(op, few);
  const list = listOf(op, few, fewCount);
  let beyond: u32 = 0;
  for (let i: u32 = 0, previous: u32 = 0, excess = 0; i < fewCount; i++) {
    const operand = get(list, i);
    if (operand != previous) excess = copiesIn(op, part, operand) - copiesIn(op, many, operand);
    if (excess-- > 0) put(list, beyond++, operand);
    previous = operand;
    tick(32);
  }
  let term = without(op, part, combOfList(op, list, beyond));
  markNormal(term);
  for (let i: u32 = 0; i < beyond; i++) term = join(op, term, get(list, i));
  return term;
}

/** For a short comb that has the operand. */
function withoutOperand(op: u32, comb: u32, operand: u32): u32 {
  const last = lastOperand(op, comb);
  return last == operand ? withoutLast(op, comb) : join(op, withoutOperand(op, initOf(comb), operand), last);
}

function without(op: u32, comb: u32, part: u32): u32 {
  if (part == comb) return Fixed.Nothing;
  const partCount = countOperands(op, part);
  if (!partCount) return comb;
  if (dwarfs(op, comb, part)) return changedBy(op, treeIn(op, comb), part, partCount, -1);
  const count = countOperands(op, comb);
  if (partCount >= count) return 0;
  if (partCount == 1 && count <= SHALLOW) return copiesIn(op, comb, part) ? withoutOperand(op, comb, part) : 0;
  const list = listOf(op, comb, count);
  const taken = listOf(op, part, partCount);
  let found: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    if (found < partCount && get(list, i) == get(taken, found)) found++;
    else put(list, i - found, get(list, i));
  }
  return found == partCount ? combOfList(op, list, count - found) : 0;
}

export function remove(op: u32, comb: u32, parts: u32, count: u32): u32 {
  // Building is dear, so first see that the later parts are there at all.
  for (let i: u32 = 1; i < count; i++) {
    const part = get(parts, i);
    if (rootOf(part) != op && !copiesIn(op, comb, part)) return 0;
  }
  for (let i: u32 = 0; comb && i < count; i++) comb = without(op, comb, get(parts, i));
  return comb;
}
