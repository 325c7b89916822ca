// The nodes of the trees that hold long combs: see assembly/ac/tree.ts. 0 is the empty tree.
import { Branch } from "../../src/kernel/layout";
import { mix } from "./table";

@inline export function leftOf(tree: u32): u32 {
  return load<u32>(tree, Branch.Left);
}

@inline export function operandOf(tree: u32): u32 {
  return load<u32>(tree, Branch.Operand);
}

@inline export function rightOf(tree: u32): u32 {
  return load<u32>(tree, Branch.Right);
}

@inline export function sizeOf(tree: u32): u32 {
  return tree ? load<u32>(tree, Branch.Count) >> 1 : 0;
}

@inline export function copiesOf(tree: u32): u32 {
  return sizeOf(tree) - sizeOf(leftOf(tree)) - sizeOf(rightOf(tree));
}

@inline export function hashOfTree(tree: u32): u32 {
  return tree ? load<u32>(tree, Branch.Hash) & ~1 : 0;
}

/** A hash that is fit for adding up, though handles are close to one another. */
@inline export function scatter(handle: u32): u32 {
  const hash = mix(0, handle);
  return mix(0, hash ^ (hash >> 15));
}

@inline export function setHash(tree: u32, copies: u32): void {
  const own = (scatter(operandOf(tree)) & ~1) * copies;
  store<u32>(tree, (hashOfTree(leftOf(tree)) + own + hashOfTree(rightOf(tree))) | 1, Branch.Hash);
}

/** After a collection has moved the operands. The sides must come first. */
export function rehash(tree: u32): void {
  setHash(tree, copiesOf(tree));
}
