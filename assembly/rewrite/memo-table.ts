// Remembered results, one to a slot, so a new one may displace an old one. The table keeps no term alive.
import { Header } from "../../src/kernel/layout";
import { forward, isLive } from "../store/collector";
import { make } from "../store/make";
import { mix } from "../store/table";

/** Byte offsets in an entry. */
export const enum Entry {
  /** 0 in an empty slot. */
  Procedure = 0,
  /** The steps that the result would take without this table. */
  Cost = 4,
  Result = 8,
  /** The arguments, then zeros. More than fit are first made into one node. */
  Key = 12,
  Bytes = 32,
}

const KEY_WORDS: u32 = (Entry.Bytes - Entry.Key) >> 2;
const FIRST_BYTES: u32 = 1 << 14;
export const MAX_MEMO_BYTES: u32 = 1 << 22;
/** No symbol has this id. */
const TUPLE: u32 = (Header.MaxId + 2) << Header.IdShift;

let table: u32 = 0;
export let memoBytes: u32 = 0;
let occupied: u32 = 0;

export function openMemoTable(address: u32, used: bool): void {
  table = address;
  memoBytes = used ? FIRST_BYTES : 0;
  occupied = 0;
  memory.fill(table, 0, memoBytes);
}

export function clearMemoTable(): void {
  if (occupied) openMemoTable(table, true);
}

@inline function keyWord(args: u32, arity: u32, index: u32): u32 {
  return select<u32>(load<u32>(args + (index << 2)), 0, index < arity);
}

@inline function slotFor(procedure: u32, a: u32, b: u32, c: u32, d: u32, e: u32): u32 {
  const hash = mix(mix(mix(procedure, a + rotl<u32>(d, 11)), b + rotl<u32>(e, 11)), c);
  return table + ((<u32>((<u64>hash * memoBytes) >> 32)) & ~(Entry.Bytes - 1));
}

function homeOf(entry: u32): u32 {
  const key = entry + Entry.Key;
  return slotFor(
    load<u32>(entry),
    load<u32>(key),
    load<u32>(key, 4),
    load<u32>(key, 8),
    load<u32>(key, 12),
    load<u32>(key, 16),
  );
}

/** Finds a call's slot, and with `result` other than 0 fills it. Gives the slot if it now holds that call, or else 0. */
@inline export function visitSlot(procedure: u32, args: u32, arity: u32, result: u32): u32 {
  const packed = arity > KEY_WORDS;
  const a = packed ? make(TUPLE | min<u32>(arity, Header.Wide), args, arity) : keyWord(args, arity, 0);
  const words = packed ? 1 : arity;
  const b = keyWord(args, words, 1);
  const c = keyWord(args, words, 2);
  const d = keyWord(args, words, 3);
  const e = keyWord(args, words, 4);
  const slot = slotFor(procedure, a, b, c, d, e);
  const key = slot + Entry.Key;
  if (!result) {
    const differences =
      (load<u32>(key) ^ a) |
      (load<u32>(key, 4) ^ b) |
      (load<u32>(key, 8) ^ c) |
      (load<u32>(key, 12) ^ d) |
      (load<u32>(key, 16) ^ e);
    return (load<u32>(slot) ^ procedure) | differences ? 0 : slot;
  }
  if (!load<u32>(slot)) occupied++;
  store<u32>(slot, procedure, Entry.Procedure);
  store<u32>(slot, result, Entry.Result);
  store<u32>(key, a);
  store<u32>(key, b, 4);
  store<u32>(key, c, 8);
  store<u32>(key, d, 12);
  store<u32>(key, e, 16);
  return slot;
}

@inline function swapHalves(a: u32, b: u32): void {
  const half = v128.load(a);
  v128.store(a, v128.load(b));
  v128.store(b, half);
}

/** Moves each entry to the slot that it now hashes to. */
function rehome(): void {
  for (let slot = table; slot < table + memoBytes; slot += Entry.Bytes) {
    while (load<u32>(slot)) {
      const home = homeOf(slot);
      if (home == slot) break;
      if (load<u32>(home) && homeOf(home) == home) {
        store<u32>(slot, 0);
        occupied--;
      } else {
        swapHalves(slot, home);
        swapHalves(slot + 16, home + 16);
      }
    }
  }
}

/** Grows the table, within `maxBytes`, if it is half full. */
export function growMemoTable(maxBytes: u32): void {
  if (occupied * 2 * Entry.Bytes < memoBytes || memoBytes * 4 > min(maxBytes, MAX_MEMO_BYTES)) return;
  memory.fill(table + memoBytes, 0, 3 * memoBytes);
  memoBytes *= 4;
  rehome();
}

/** During a collection: drops the entries that speak of a dead node, and brings the others up to date. */
export function sweepMemoTable(): void {
  if (!occupied) return;
  for (let slot = table; slot < table + memoBytes; slot += Entry.Bytes) {
    if (!load<u32>(slot)) continue;
    for (let word = slot + Entry.Result; word < slot + Entry.Bytes; word += 4) {
      if (!isLive(load<u32>(word))) {
        store<u32>(slot, 0);
        occupied--;
        break;
      }
      store<u32>(word, forward(load<u32>(word)));
    }
  }
  rehome();
}
