// The core's side of the second tier. src/kernel/wasm/compiler/procedure.ts has the convention.
import { Address, Procedure } from "../../src/kernel/layout";
import { field } from "./image";
import { calleeFrame, recall, remember } from "./memo";

let windowBytes: u32 = 0;

export function setNativeWindow(bytes: u32): void {
  windowBytes = bytes;
}

/** Runs a compiled procedure from the interpreter. Gives its result, or 0 if work stopped. */
@inline export function enterCompiled(entry: u32, frame: u32): u32 {
  store<u32>(Address.NativeLimit, min(frame + windowBytes, load<u32>(Address.StackLimit)));
  return call_indirect<u32>(entry, frame);
}

/** A memoised call from compiled code, with its arguments at `frame`. Gives its result, or 0 if work stopped. */
export function callMemoized(procedure: u32, frame: u32): u32 {
  const known = recall(procedure, frame);
  if (known) return known;
  const inner = calleeFrame(procedure, frame);
  const entry = field(procedure, Procedure.Compiled);
  if (!entry) {
    store<u32>(Address.SuspendedFrame, inner);
    store<u32>(Address.SuspendedProcedure, procedure);
    return 0;
  }
  const result = call_indirect<u32>(entry, inner);
  if (result) remember(inner - 4, result);
  return result;
}
