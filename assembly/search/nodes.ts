// The store's nodes, each with three words of search's own before it.
import { Address, Builtin, Header } from "../../src/kernel/layout";
import { applyInHost } from "../host";
import { allocate } from "../store/heap";
import { make } from "../store/make";
import { headerOf } from "../store/node";

const PREFIX_BYTES: u32 = 12;

let negate: u32 = 0;
let divide: u32 = 0;
/** Room for any node's arguments, and for a move's code on its way in. */
export let scratch: u32 = 0;
let scratchWords: u32 = 0;

export function resetNodes(negateHeader: u32, divideHeader: u32): void {
  negate = negateHeader;
  divide = divideHeader;
  scratchWords = 0;
  searchReserve(16);
}

export function searchReserve(words: u32): u32 {
  if (words > scratchWords) {
    scratchWords = words << 1;
    scratch = allocate(scratchWords << 2);
  }
  return scratch;
}

/** The address of what is known of the steps at a node's root: see moves.ts. */
@inline export function rewritesField(node: u32): u32 {
  return node - PREFIX_BYTES;
}

/** The address of a side's Visit to the node, or of 0. */
@inline export function visitField(side: u32, node: u32): u32 {
  return node - 8 + (side << 2);
}

@inline function isNumber(argument: u32): bool {
  return (headerOf(load<u32>(scratch + (argument << 2))) & Header.Number) != 0;
}

/** The node with the arguments in `scratch`, or the number that it folds to. */
export function searchMake(header: u32, arity: u32): u32 {
  if ((header == negate || header == divide) && isNumber(0) && isNumber(arity - 1)) {
    const folded = applyInHost(header == negate ? Builtin.Negate : Builtin.Divide, scratch);
    if (folded) {
      header = folded;
      arity = 0;
    }
  }
  const prefix = allocate(PREFIX_BYTES);
  const node = inline.always(make(header, scratch, arity));
  if (node < prefix) store<u32>(Address.HeapTop, prefix);
  else {
    store<u64>(prefix, 0);
    store<u32>(prefix, 0, 8);
  }
  return node;
}
