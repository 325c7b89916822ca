// The loops of AC matching: over a comb's operands, and over its subsets. In a short comb, a place is the part of the
// comb that ends there. In a long one it is an index, tagged.
import { Fixed, SubsetOrder } from "../../src/kernel/layout";
import { get, put } from "../array";
import { tick } from "../clock";
import { leftOf, operandOf, rightOf, sizeOf } from "../store/branch";
import { allocate, release } from "../store/heap";
import { isNumber, rootOf, tag } from "../store/node";
import {
  combOfList,
  countOperands,
  firstOperand,
  initOf,
  lastOf,
  lastOperand,
  listOf,
  treeIn,
  withoutLast,
} from "./comb";
import { compareHeaders, compareNodes } from "./order";
import { firstCopyIndex, hasRepeats, operandAt, spreadTree } from "./tree";

/** How many operands have this header, or one that comes before it. */
function countUpTo(tree: u32, header: u32): u32 {
  let count: u32 = 0;
  while (tree) {
    const own = rootOf(operandOf(tree));
    const isBeyond = own != header && compareHeaders(own, header) > 0;
    if (!isBeyond) count += sizeOf(tree) - sizeOf(rightOf(tree));
    tree = isBeyond ? leftOf(tree) : rightOf(tree);
  }
  return count;
}

export function earlierPlace(op: u32, comb: u32, place: u32, like: u32): u32 {
  const tree = treeIn(op, comb);
  const header = rootOf(like);
  const anyWillDo = like == Fixed.Nothing;
  tick(16);
  if (tree) {
    const end = place != Fixed.Nothing ? place >> 1 : anyWillDo ? sizeOf(tree) : countUpTo(tree, header);
    return end && (rootOf(operandAt(tree, end - 1)) == header || anyWillDo) ? tag(firstCopyIndex) : 0;
  }
  const passed = lastOperand(op, place);
  for (place = place == Fixed.Nothing ? comb : place; place != Fixed.Nothing; place = withoutLast(op, place)) {
    const operand = lastOperand(op, place);
    if (operand != passed && (rootOf(operand) == header || anyWillDo)) return place;
  }
  return 0;
}

export function laterPlace(op: u32, comb: u32, place: u32): u32 {
  const index: u32 = place == Fixed.Nothing ? 0 : (place >> 1) + 1;
  return index < sizeOf(treeIn(op, comb)) ? tag(index) : 0;
}

export function operandAtPlace(op: u32, comb: u32, place: u32): u32 {
  const tree = treeIn(op, comb);
  return tree ? operandAt(tree, place >> 1) : lastOperand(op, place);
}

/** The least operand that is greater than the one given, or 0. */
function successor(op: u32, comb: u32, operand: u32): u32 {
  let found: u32 = 0;
  let tree = treeIn(op, comb);
  if (!tree) for (; rootOf(comb) == op && lastOf(comb) != operand; comb = initOf(comb)) found = lastOf(comb);
  while (tree) {
    const isGreater = compareNodes(operandOf(tree), operand) > 0;
    if (isGreater) found = operandOf(tree);
    tree = isGreater ? leftOf(tree) : rightOf(tree);
  }
  return found;
}

function hasCopies(op: u32, comb: u32): bool {
  if (treeIn(op, comb)) return hasRepeats(treeIn(op, comb));
  for (; rootOf(comb) == op; comb = initOf(comb)) if (lastOf(comb) == lastOperand(op, initOf(comb))) return true;
  return false;
}

/** Lists at `pool` what one of so many copies of a subset may draw on, and gives its length. */
function fillPool(op: u32, comb: u32, copies: u32, pool: u32): u32 {
  if (treeIn(op, comb)) return (spreadTree(treeIn(op, comb), pool, copies) - pool) >> 2;
  const all = countOperands(op, comb);
  const list = listOf(op, comb, all);
  let count: u32 = 0;
  for (let i: u32 = 0; i + copies <= all;) {
    const enough = get(list, i) == get(list, i + copies - 1);
    if (enough) put(pool, count++, get(list, i));
    i += enough ? copies : 1;
  }
  return count;
}

function subsetAfter(op: u32, comb: u32, current: u32, copies: u32, order: u32): u32 {
  const largestFirst = order == SubsetOrder.LargestFirst || order == SubsetOrder.LargestOnly;
  if (comb == Fixed.Nothing || (order == SubsetOrder.LargestOnly && current != Fixed.Nothing)) return 0;
  // Most matches succeed on one of the first subsets, which need no list of all the operands.
  if (copies > 1) {
    if (!hasCopies(op, comb)) return 0;
  } else if (current == Fixed.Nothing) {
    return largestFirst ? comb : firstOperand(op, comb);
  } else if (rootOf(current) != op) {
    const next = successor(op, comb, current);
    if (next || order >= <u32>SubsetOrder.Singles) return next;
  }
  const pool = allocate((countOperands(op, comb) / copies) << 2);
  const count = fillPool(op, comb, copies, pool);
  release(pool + (count << 2));
  let size = countOperands(op, current);
  if (largestFirst) {
    if (size == 0) return count ? combOfList(op, pool, count) : 0;
    if (size == count) size = 0;
  }
  // Find the chosen operands' earliest places, then advance the last one that can be, and put the rest right after it.
  const chosen = size ? listOf(op, current, size) : 0;
  const places = allocate(size << 2);
  for (let i: u32 = 0, place: u32 = 0; i < size; i++, place++) {
    while (get(pool, place) != get(chosen, i)) place++;
    put(places, i, place);
  }
  for (let i = size; i--;) {
    let place = get(places, i);
    while (place < count && get(pool, place) == get(chosen, i)) place++;
    if (place + size - i > count) continue;
    memory.copy(chosen + (i << 2), pool + (place << 2), (size - i) << 2);
    return combOfList(op, chosen, size);
  }
  const most = order >= <u32>SubsetOrder.Singles ? min<u32>(count, 1) : count - <u32>(largestFirst && count != 0);
  return size < most ? combOfList(op, pool, size + 1) : 0;
}

export function nextSubset(op: u32, comb: u32, current: u32, copies: u32, order: u32): u32 {
  const subset = subsetAfter(op, comb, current, copies, order);
  // Numbers come before all else.
  return subset && order == SubsetOrder.Numbers && !isNumber(subset) ? 0 : subset;
}
