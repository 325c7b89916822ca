// `lookup(table, index)`. A list is walked once, and then read as an array until the next collection.
import { NodeField, Own } from "../../src/kernel/layout";
import { get, put } from "../array";
import { tick } from "../clock";
import { allocate } from "../store/heap";
import { rootOf } from "../store/node";
import { isNarrowWord, longValue } from "./literals";

/** A slot has a list, the address of its items, and their count. A new list displaces an old one. */
const SLOT_BYTES: u32 = 16;
const SLOT_BITS: u32 = 6;
const SLOTS = <u32>memory.data(SLOT_BYTES << SLOT_BITS);
let used = false;

export function forgetTables(): void {
  if (used) memory.fill(SLOTS, 0, SLOT_BYTES << SLOT_BITS);
  used = false;
}

@inline function tailOf(cell: u32): u32 {
  return load<u32>(cell, NodeField.Args + 4);
}

/** A list that does not end in `[]` counts as having no items. */
function readTable(list: u32, exemplar: u32, slot: u32): void {
  let count: u32 = 0;
  let rest = list;
  for (; rootOf(rest) == rootOf(exemplar); rest = tailOf(rest)) count++;
  tick(count);
  if (rest != tailOf(exemplar)) count = 0;
  const items = allocate(count << 2);
  put(slot, 0, list);
  put(slot, 1, items);
  put(slot, 2, count);
  for (let i: u32 = 0; i < count; i++, list = tailOf(list)) put(items, i, load<u32>(list, NodeField.Args));
  used = true;
}

/** `exemplar` is any list of one item. Gives 0 where there is no such item, and for an index that is a wide word. */
export function lookup(list: u32, index: u32, exemplar: u32): u32 {
  if (rootOf(index) != Own.Long && !isNarrowWord(rootOf(index))) return 0;
  const slot = SLOTS + ((list * 0x9e3779b1) >> (32 - SLOT_BITS)) * SLOT_BYTES;
  if (get(slot, 0) != list) readTable(list, exemplar, slot);
  const place = <u64>longValue(index);
  return place < <u64>get(slot, 2) ? get(get(slot, 1), <u32>place) : 0;
}
