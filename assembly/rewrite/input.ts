// Loads a call's input. Its shared nodes, in order of address, and then their normal forms, lie at the bottom of the
// stack. There the collector keeps them up to date, and keeps their order.
import { Address, Header, Own, Procedure, Stub } from "../../src/kernel/layout";
import { append, hasCombs } from "../ac/comb";
import { interrupt } from "../fuel";
import { sortWords } from "../sort";
import { allocate } from "../store/heap";
import { make, makeInTable } from "../store/make";
import { isLiteral, isNormal, isWide, markNormal } from "../store/node";
import { field } from "./image";
import { handleOfLong } from "./literals";
import { allowFrame, beginCall, entryOf, safePoint, stackLimit, stackStart } from "./workspace";

let sharedCount: u32 = 0;

/** Starts a call, and gives the address at which the host writes a FlatTerm's words and then its shared offsets. */
export function reserveInput(words: u32, shared: u32, maxBytes: f64): u32 {
  beginCall(maxBytes);
  safePoint(stackStart, stackStart + (shared << 3) + 4);
  return allocate((words + shared) << 2);
}

@inline function countIn(record: u32): u32 {
  const header = load<u32>(record);
  return isWide(header) ? load<u32>(record, 4) : header & Header.ArityMask;
}

@inline function argsIn(record: u32): u32 {
  return record + (isWide(load<u32>(record)) ? 8 : 4);
}

/** Whether there is an `if`, whose branches may stay in the result as they are. */
function mayStayRaw(start: u32, end: u32): bool {
  for (let record = start; record < end; record = argsIn(record) + (countIn(record) << 2)) {
    const entry = entryOf(load<u32>(record));
    if (entry && countIn(record) == 3 && field(entry, Procedure.Strict) < 3) return true;
  }
  return false;
}

/** Turns each record into a node, whose handle replaces the record's header. Gives the last. */
function loadRecords(start: u32, end: u32): u32 {
  // A long comb needs its one form only if it may be compared. Otherwise it is just taken apart again.
  const formsCombs = hasCombs() && mayStayRaw(start, end);
  let node: u32 = 0;
  for (let record = start; record < end;) {
    const header = load<u32>(record);
    const arity = countIn(record);
    const args = argsIn(record);
    const entry = entryOf(header);
    let normal = !entry;
    if (isLiteral(header)) {
      node = header == Own.Long ? handleOfLong(load<i64>(args)) : makeInTable(header, args, arity);
    } else {
      for (let slot = args; slot < args + (arity << 2); slot += 4) {
        const arg = load<u32>(start + (load<u32>(slot) << 2));
        store<u32>(slot, arg);
        normal = normal && isNormal(arg);
      }
      const isComb = formsCombs && entry != 0 && arity == 2 && field(entry, Procedure.Strict) == 0;
      node = isComb ? append(header, load<u32>(args), load<u32>(args, 4)) : make(header, args, arity);
      allowFrame(arity);
    }
    if (normal) markNormal(node);
    store<u32>(record, node);
    record = args + (arity << 2);
  }
  return node;
}

/** Loads what the host wrote, and leaves the machine about to normalise it. */
export function loadInput(start: u32, words: u32, shared: u32): void {
  const offsets = start + (words << 2);
  const root = loadRecords(start, offsets);
  sharedCount = shared;
  for (let i: u32 = 0; i < shared; i++) {
    store<u32>(stackStart + (i << 2), load<u32>(start + (load<u32>(offsets + (i << 2)) << 2)));
  }
  sortWords(stackStart, shared);
  memory.fill(stackStart + (shared << 2), 0, shared << 2);
  const bottom = stackStart + (shared << 3);
  store<u32>(bottom, (Stub.Halt << 2) | 1);
  store<u32>(bottom, root, 4);
  store<u32>(Address.SuspendedFrame, bottom + 4);
  store<u32>(Address.SuspendedProcedure, Stub.Evaluate << 2);
}

/** As reserveInput and loadInput, for what a host function gives in the middle of a call. */
export function reserveAnswer(words: u32): u32 {
  return allocate(words << 2);
}

export function loadAnswer(start: u32, words: u32): u32 {
  const limit = stackLimit();
  const root = loadRecords(start, start + (words << 2));
  // A wider node needs a larger frame, which the next slice makes room for.
  if (stackLimit() != limit) interrupt();
  return root;
}

/** Where a shared input node's normal form is kept, or 0 for any other node. */
@inline export function resultSlotOf(node: u32): u32 {
  return sharedCount ? findResultSlot(node) : 0;
}

function findResultSlot(node: u32): u32 {
  let low: u32 = 0;
  for (let high = sharedCount; low < high;) {
    const middle = (low + high) >> 1;
    if (load<u32>(stackStart + (middle << 2)) < node) low = middle + 1;
    else high = middle;
  }
  const found = low < sharedCount && load<u32>(stackStart + (low << 2)) == node;
  return found ? stackStart + ((sharedCount + low) << 2) : 0;
}
