// Terms of an AC symbol. A comb is op(op(a, b), c), and in a normal one the operands ascend. One operand alone is a comb
// too, and Fixed.Nothing is the empty one. A short comb is just those nodes. A long one is op(tree, Nothing): see tree.ts.
import { Fixed, Header, NodeField } from "../../src/kernel/layout";
import { get, put } from "../array";
import { tick } from "../clock";
import { operandOf, sizeOf } from "../store/branch";
import { allocate } from "../store/heap";
import { makeBinary } from "../store/make";
import { headerOf, rootOf } from "../store/node";
import { firstBranch, intern, operandAt, spreadTree, treeOf, withLast } from "./tree";

/** The most operands that a short comb has; 0 in a program with no AC symbol. */
export let shortOperands: u32 = 0;

export function openCombs(mostInShort: u32): void {
  shortOperands = mostInShort;
}

@inline export function hasCombs(): bool {
  return shortOperands != 0;
}

@inline export function initOf(node: u32): u32 {
  return load<u32>(node, NodeField.Args);
}

@inline export function lastOf(node: u32): u32 {
  return load<u32>(node, NodeField.Args + 4);
}

/** The tree of a long comb, or else 0. */
@inline export function treeIn(op: u32, comb: u32): u32 {
  return rootOf(comb) == op && lastOf(comb) == Fixed.Nothing ? initOf(initOf(comb)) : 0;
}

/** Of a short comb. */
@inline export function lastOperand(op: u32, comb: u32): u32 {
  return rootOf(comb) == op ? lastOf(comb) : comb;
}

/** Of a short comb. */
@inline export function withoutLast(op: u32, comb: u32): u32 {
  return rootOf(comb) == op ? initOf(comb) : Fixed.Nothing;
}

/** For a comb that will still be short. */
@inline export function join(op: u32, comb: u32, operand: u32): u32 {
  return comb == Fixed.Nothing ? operand : makeBinary(op, comb, operand);
}

export function countOperands(op: u32, comb: u32): u32 {
  const tree = treeIn(op, comb);
  if (tree) return sizeOf(tree);
  let count = <u32>(comb != Fixed.Nothing);
  for (; rootOf(comb) == op; comb = initOf(comb)) count++;
  return count;
}

export function firstOperand(op: u32, comb: u32): u32 {
  const tree = treeIn(op, comb);
  if (tree) return operandOf(firstBranch(tree));
  while (rootOf(comb) == op) comb = initOf(comb);
  return comb;
}

/** The comb's `count` operands, in their order, as an array that lasts until the next collection. */
export function listOf(op: u32, comb: u32, count: u32): u32 {
  const list = allocate(count << 2);
  const tree = treeIn(op, comb);
  tick(8);
  if (tree) spreadTree(tree, list, 1);
  else for (; count--; comb = withoutLast(op, comb)) put(list, count, lastOperand(op, comb));
  return list;
}

export function combOfList(op: u32, list: u32, count: u32): u32 {
  if (count > shortOperands) return combOfTree(op, treeOf(list, count));
  let comb: u32 = Fixed.Nothing;
  for (let i: u32 = 0; i < count; i++) comb = join(op, comb, get(list, i));
  return comb;
}

export function combOfTree(op: u32, tree: u32): u32 {
  const count = sizeOf(tree);
  if (count > shortOperands) return makeBinary(op, intern(tree), Fixed.Nothing);
  const list = allocate(count << 2);
  spreadTree(tree, list, 1);
  return combOfList(op, list, count);
}

/** op(comb, operand), in whatever order that is. */
export function append(op: u32, comb: u32, operand: u32): u32 {
  const count = countOperands(op, comb);
  if (count < shortOperands) return join(op, comb, operand);
  return combOfTree(
    op,
    withLast(count > shortOperands ? treeIn(op, comb) : treeOf(listOf(op, comb, count), count), operand),
  );
}

/** Whether a node is a long comb, and another would be a subterm of it if it were short. */
export function startsWith(node: u32, start: u32): bool {
  const op = headerOf(node);
  const tree = (op & Header.ArityMask) == 2 && rootOf(start) == op ? treeIn(op, node) : 0;
  if (!tree) return false;
  const count = countOperands(op, start);
  if (count > sizeOf(tree)) return false;
  const list = listOf(op, start, count);
  for (let i: u32 = 0; i < count; i++) if (operandAt(tree, i) != get(list, i)) return false;
  return true;
}
