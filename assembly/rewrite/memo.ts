// Memoised calls. MemoPolicy, in src/kernel/layout.ts, says how a procedure earns and loses its place.
import { MemoPolicy, Procedure, Stub } from "../../src/kernel/layout";
import { stepsMade } from "../fuel";
import { tag } from "../store/node";
import { field, setField } from "./image";
import { clearMemoTable, Entry, growMemoTable, memoBytes, visitSlot } from "./memo-table";

/** A memoised call's frame has its arguments and then these words: the clock, the procedure and a return address. */
const MEMO_FRAME_WORDS: u32 = 3;

let adaptive = false;
/** The steps that hits have saved. */
let saved: u32 = 0;
/** The procedures that are off, as a queue, and what has been set aside for the next one's trial. */
let firstOff: u32 = 0;
let lastOff: u32 = 0;
let fund: u32 = 0;
/** Results stored for procedures that pay, since the table was last allowed to grow. */
let worthwhile: u32 = 0;

let hits: f64 = 0;

/** Since the instance was made. */
export function memoHits(): f64 {
  return hits;
}

/** Forgets all. The host opens the procedures' accounts. */
export function resetMemo(auto: bool): void {
  clearMemoTable();
  adaptive = auto;
  firstOff = lastOff = fund = worthwhile = 0;
}

/** The steps that the work so far would have taken with no memo, modulo 2^31. */
@inline function clock(): u32 {
  return stepsMade() + saved;
}

function switchOff(procedure: u32): void {
  setField(procedure, Procedure.Memoized, 0);
  setField(procedure, Procedure.NextOff, 0);
  if (firstOff) setField(lastOff, Procedure.NextOff, procedure);
  else firstOff = procedure;
  lastOff = procedure;
}

/** Between slices: spends a share of the steps made on new trials, and grows the table if that is worth it. */
export function reviewMemo(steps: u32, maxBytes: u32): void {
  fund = min<u32>(fund + steps / MemoPolicy.TrialShare, MemoPolicy.MaxCredit);
  while (firstOff && fund >= field(firstOff, Procedure.Grant)) {
    const grant = field(firstOff, Procedure.Grant);
    fund -= grant;
    setField(firstOff, Procedure.Memoized, 1);
    setField(firstOff, Procedure.Credit, grant);
    setField(firstOff, Procedure.Grant, min<u32>(2 * grant, MemoPolicy.MaxGrant));
    firstOff = field(firstOff, Procedure.NextOff);
  }
  if (worthwhile * Entry.Bytes < memoBytes) return;
  worthwhile = 0;
  growMemoTable(maxBytes);
}

/**
 * Gives the result of the call whose arguments are at `frame`, if it is known. If not, gives 0, and readies the callee's
 * frame at `calleeFrame`, such that its return goes to `remember`.
 */
export function recall(procedure: u32, frame: u32): u32 {
  const arity = field(procedure, Procedure.Arity);
  const slot = visitSlot(procedure, frame, arity, 0);
  const gain: i32 = slot ? load<i32>(slot, Entry.Cost) - MemoPolicy.HitCost : -MemoPolicy.MissCost;
  if (adaptive) {
    const credit = min<i32>(<i32>field(procedure, Procedure.Credit) + gain, MemoPolicy.MaxCredit);
    setField(procedure, Procedure.Credit, credit);
    if (credit < 0) switchOff(procedure);
  }
  if (slot) {
    hits++;
    saved += load<u32>(slot, Entry.Cost);
    return load<u32>(slot, Entry.Result);
  }
  const after = frame + (arity << 2);
  store<u32>(after, tag(clock()));
  store<u32>(after, tag(procedure >> 2), 4);
  store<u32>(after, (Stub.AfterMemoized << 2) | 1, 8);
  for (let i: u32 = 0; i < arity; i++) store<u32>(after + (i << 2), load<u32>(frame + (i << 2)), MEMO_FRAME_WORDS << 2);
  return 0;
}

@inline export function calleeFrame(procedure: u32, frame: u32): u32 {
  return frame + ((field(procedure, Procedure.Arity) + MEMO_FRAME_WORDS) << 2);
}

/** Stores the result of the callee whose return address was at `slot`, and gives the memoised call's frame. */
export function remember(slot: u32, result: u32): u32 {
  const procedure = (load<u32>(slot - 4) >> 1) << 2;
  const arity = field(procedure, Procedure.Arity);
  const frame = slot - 8 - (arity << 2);
  const cost = (tag(clock()) - load<u32>(slot - 8)) >> 1;
  store<u32>(visitSlot(procedure, frame, arity, result), min<u32>(cost, MemoPolicy.MaxCost), Entry.Cost);
  if (!adaptive || <i32>field(procedure, Procedure.Credit) > <i32>field(procedure, Procedure.Grant)) worthwhile++;
  return frame;
}
