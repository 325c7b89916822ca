import { Header } from "../../src/kernel/layout";
import { spendTime } from "../fuel";
import { applyInHost } from "../host";
import { make } from "../store/make";
import { headerOf } from "../store/node";

/** What a call to the host costs, in steps' worth of time. */
const HOST_CALL_TIME = 256;

/** Applies a Builtin to the handles at `args`. Gives 0 where it does not apply. */
export function applyBuiltin(builtin: u32, args: u32, arity: u32): u32 {
  for (let i: u32 = 0; i < arity; i++) {
    if (!(headerOf(load<u32>(args + (i << 2))) & Header.Number)) return 0;
  }
  spendTime(HOST_CALL_TIME);
  const header = applyInHost(builtin, args);
  return header ? make(header, 0, 0) : 0;
}
