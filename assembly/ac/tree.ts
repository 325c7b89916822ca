// A long comb keeps its operands in an AVL tree that is never changed, so adding or removing one copies a single path.
// The same operands can lie in trees of many shapes, and branches are not hash-consed. Whole trees are, by their
// contents: an Own.Tree node stands for every tree with those operands, so equal combs still have one handle.
import { Branch, NodeField, Own, Path } from "../../src/kernel/layout";
import { get, put } from "../array";
import { tick } from "../clock";
import { outOfMemory } from "../host";
import { copiesOf, hashOfTree, leftOf, operandOf, rightOf, setHash, sizeOf } from "../store/branch";
import { allocate } from "../store/heap";
import { headerOf, tag } from "../store/node";
import { firstProbe, hashAt, insertAt, nextProbe, nodeAt } from "../store/table";

/** Copies take no room in a tree, but a list of them must have addresses. */
const MAX_OPERANDS: u32 = 1 << 28;
const REPEATS: u32 = 2;
/** Branch.Indexed has a bit for each path under which the branch's own operand is indexed, and then one for the whole tree's. */
export const OWN_INDEXED: u32 = ((1 << Path.MaxIds) - 1) << 1;

@inline function shapeOf(tree: u32): u32 {
  return tree ? load<u32>(tree, Branch.Shape) : 0;
}

@inline function heightOf(tree: u32): u32 {
  return shapeOf(tree) >> 2;
}

@inline export function hasRepeats(tree: u32): bool {
  return (shapeOf(tree) & REPEATS) != 0;
}

@inline function indexedIn(tree: u32): u32 {
  return tree ? load<u32>(tree, Branch.Indexed) : u32.MAX_VALUE;
}

export function branch(left: u32, operand: u32, copies: u32, right: u32, indexed: u32 = 0): u32 {
  const size = sizeOf(left) + copies + sizeOf(right);
  const tree = allocate(Branch.Bytes);
  const repeats = ((shapeOf(left) | shapeOf(right)) & REPEATS) | (copies > 1 ? REPEATS : 0);
  const own = indexed & OWN_INDEXED;
  store<u32>(tree, Own.Branch);
  store<u32>(tree, own | ((own << Path.MaxIds) & indexedIn(left) & indexedIn(right)), Branch.Indexed);
  store<u32>(tree, left, Branch.Left);
  store<u32>(tree, operand, Branch.Operand);
  store<u32>(tree, right, Branch.Right);
  store<u32>(tree, tag(size), Branch.Count);
  store<u32>(tree, ((max(heightOf(left), heightOf(right)) + 1) << 2) | repeats | 1, Branch.Shape);
  setHash(tree, copies);
  return tree;
}

/** The middle's own operands, between other sides. */
@inline function around(left: u32, middle: u32, right: u32): u32 {
  return branch(left, operandOf(middle), copiesOf(middle), right, indexedIn(middle));
}

/** As `around`, for sides whose heights may differ by two. */
function balanced(left: u32, middle: u32, right: u32): u32 {
  if (heightOf(left) > heightOf(right) + 1) {
    const inner = rightOf(left);
    if (heightOf(leftOf(left)) >= heightOf(inner)) return around(leftOf(left), left, around(inner, middle, right));
    return around(around(leftOf(left), left, leftOf(inner)), inner, around(rightOf(inner), middle, right));
  }
  if (heightOf(right) > heightOf(left) + 1) {
    const inner = leftOf(right);
    if (heightOf(rightOf(right)) >= heightOf(inner)) return around(around(left, middle, inner), right, rightOf(right));
    return around(around(left, middle, leftOf(inner)), inner, around(rightOf(inner), right, rightOf(right)));
  }
  return around(left, middle, right);
}

/** The tree with another left or right side, which is at most one higher or lower than the old. */
@inline export function withSide(tree: u32, isLeft: bool, side: u32): u32 {
  const offset = isLeft ? Branch.Left : Branch.Right;
  const old = load<u32>(tree + offset);
  if (shapeOf(side) != shapeOf(old))
    return isLeft ? balanced(side, tree, rightOf(tree)) : balanced(leftOf(tree), tree, side);
  // Most of a path keeps its shape, and then the other side need not be read.
  const copy = allocate(Branch.Bytes);
  v128.store(copy, v128.load(tree));
  v128.store(copy, v128.load(tree, 16), 16);
  store<u32>(copy + offset, side);
  store<u32>(copy, indexedIn(tree) & (indexedIn(side) | OWN_INDEXED), Branch.Indexed);
  store<u32>(copy, tag(sizeOf(tree) + sizeOf(side) - sizeOf(old)), Branch.Count);
  store<u32>(copy, load<u32>(tree, Branch.Hash) + hashOfTree(side) - hashOfTree(old), Branch.Hash);
  return copy;
}

export function firstBranch(tree: u32): u32 {
  while (leftOf(tree)) tree = leftOf(tree);
  return tree;
}

function withoutFirstBranch(tree: u32): u32 {
  return leftOf(tree) ? balanced(withoutFirstBranch(leftOf(tree)), tree, rightOf(tree)) : rightOf(tree);
}

/** The tree with another count of its root's operand, which may be none. */
export function withCopies(tree: u32, copies: u32): u32 {
  const right = rightOf(tree);
  if (copies) return branch(leftOf(tree), operandOf(tree), copies, right, indexedIn(tree));
  return right ? balanced(leftOf(tree), firstBranch(right), withoutFirstBranch(right)) : leftOf(tree);
}

/** Adds an operand at the end, whatever the order. */
export function withLast(tree: u32, operand: u32): u32 {
  if (!tree) return branch(0, operand, 1, 0);
  if (!rightOf(tree) && operandOf(tree) == operand) return withCopies(tree, copiesOf(tree) + 1);
  return withSide(tree, false, withLast(rightOf(tree), operand));
}

/** Of the latest `operandAt`: the index of the operand's first copy. */
export let firstCopyIndex: u32 = 0;

export function operandAt(tree: u32, index: u32): u32 {
  let passed: u32 = 0;
  while (true) {
    const before = passed + sizeOf(leftOf(tree));
    const after = passed + sizeOf(tree) - sizeOf(rightOf(tree));
    if (index < before) {
      tree = leftOf(tree);
    } else if (index < after) {
      firstCopyIndex = before;
      return operandOf(tree);
    } else {
      passed = after;
      tree = rightOf(tree);
    }
  }
}

/** Writes each operand once for every `share` of its copies, from `to` on, and gives the address after them. */
export function spreadTree(tree: u32, to: u32, share: u32): u32 {
  for (; tree && (share == 1 || hasRepeats(tree)); tree = rightOf(tree)) {
    to = spreadTree(leftOf(tree), to, share);
    const times = copiesOf(tree) / share;
    for (let i: u32 = 0; i < times; i++, to += 4) store<u32>(to, operandOf(tree));
    tick(8 + times);
  }
  return to;
}

/** `starts` has the index in the list of each operand's first copy, and then the list's length. */
function treeOfRuns(list: u32, starts: u32, runs: u32): u32 {
  if (!runs) return 0;
  const half = runs >> 1;
  const left = treeOfRuns(list, starts, half);
  const right = treeOfRuns(list, starts + ((half + 1) << 2), runs - half - 1);
  tick(8);
  return branch(left, get(list, get(starts, half)), get(starts, half + 1) - get(starts, half), right);
}

export function treeOf(list: u32, count: u32): u32 {
  const starts = allocate((count + 1) << 2);
  let runs: u32 = 0;
  for (let i: u32 = 0; i < count; i++) if (!i || get(list, i) != get(list, i - 1)) put(starts, runs++, i);
  put(starts, runs, count);
  return treeOfRuns(list, starts, runs);
}

/** What is left of a tree that is being read. An entry is a tree and 0, or an operand and its copies. */
const PENDING_BYTES: u32 = 8 * 96;
const PENDING = <u32>memory.data(2 * PENDING_BYTES);

@inline function pushPending(top: u32, item: u32, copies: u32): u32 {
  store<u32>(top, item, 8);
  store<u32>(top, copies, 12);
  return item ? top + 8 : top;
}

function openPending(top: u32): u32 {
  const tree = get(top, 0);
  top = pushPending(pushPending(top - 8, rightOf(tree), 0), operandOf(tree), copiesOf(tree));
  return pushPending(top, leftOf(tree), 0);
}

/** Of the latest `firstDifference`: the second tree's operand there. */
export let otherOperand: u32 = 0;

/** For trees of one size: the first's operand where they first differ, or 0. What they share is passed over whole. */
export function firstDifference(first: u32, second: u32): u32 {
  let a = pushPending(PENDING, first, 0);
  let b = pushPending(PENDING + PENDING_BYTES, second, 0);
  while (a != PENDING) {
    const copies = min(get(a, 1), get(b, 1));
    tick(4);
    if (copies) {
      otherOperand = get(b, 0);
      if (get(a, 0) != otherOperand) return get(a, 0);
      put(a, 1, get(a, 1) - copies);
      put(b, 1, get(b, 1) - copies);
      if (!get(a, 1)) a -= 8;
      if (!get(b, 1)) b -= 8;
    } else if (load<u64>(a) == load<u64>(b)) {
      a -= 8;
      b -= 8;
    } else if (get(b, 1) || (!get(a, 1) && sizeOf(get(a, 0)) >= sizeOf(get(b, 0)))) {
      a = openPending(a);
    } else {
      b = openPending(b);
    }
  }
  return 0;
}

/** The one Own.Tree node for these operands. */
export function intern(tree: u32): u32 {
  if (sizeOf(tree) > MAX_OPERANDS) outOfMemory();
  const hash = hashOfTree(tree);
  let probe = firstProbe(hash);
  for (let node: u32; (node = nodeAt(probe)); probe = nextProbe(probe)) {
    if (hashAt(probe) != hash || headerOf(node) != Own.Tree) continue;
    const other = load<u32>(node, NodeField.Args);
    if (sizeOf(other) == sizeOf(tree) && !firstDifference(other, tree)) return node;
  }
  const node = allocate(NodeField.Args + 4);
  store<u64>(node, Own.Tree);
  store<u32>(node, tree, NodeField.Args);
  insertAt(probe, hash, node);
  return node;
}
