// The order of src/term/order.ts, on handles.
import { Fixed, Header } from "../../src/kernel/layout";
import { tick } from "../clock";
import { compareInHost } from "../host";
import { compareNumbers } from "../rewrite/arithmetic";
import { isNarrowWord, longValue } from "../rewrite/literals";
import { argsOf, rootOf } from "../store/node";
import { mix } from "../store/table";
import { countOperands, firstOperand, lastOf, treeIn } from "./comb";
import { firstDifference, otherOperand } from "./tree";

/** The host's latest answers on the order of symbols. A slot has the lesser header, and then the greater. */
const SLOT_BITS: u32 = 11;
const SLOTS = <u32>memory.data(8 << SLOT_BITS, 8);
let used = false;

export function forgetOrder(): void {
  if (used) memory.fill(SLOTS, 0, 8 << SLOT_BITS);
  used = false;
}

function askHost(slot: u32, a: u32, b: u32): i32 {
  const less = compareInHost(a, b) < 0;
  store<u32>(slot, less ? a : b);
  store<u32>(slot, less ? b : a, 4);
  used = true;
  return less ? -1 : 1;
}

/** Orders two different headers, not both of numbers. */
@inline export function compareHeaders(a: u32, b: u32): i32 {
  const slot = SLOTS + ((mix(mix(0, min(a, b)), max(a, b)) >> (32 - SLOT_BITS)) << 3);
  const known = load<u64>(slot);
  if (known == (((<u64>b) << 32) | a)) return -1;
  return known == (((<u64>a) << 32) | b) ? 1 : askHost(slot, a, b);
}

export function compareNodes(a: u32, b: u32): i32 {
  while (a != b) {
    const header = rootOf(a);
    const other = rootOf(b);
    if (header & other & Header.Number) return compareNumbers(a, b);
    if (header != other) return compareHeaders(header, other);
    if (isNarrowWord(header)) return <u64>longValue(a) < <u64>longValue(b) ? -1 : 1;
    tick(8);
    if ((header & Header.ArityMask) == 2 && (lastOf(a) == Fixed.Nothing || lastOf(b) == Fixed.Nothing)) {
      // As nodes, the shorter comb would run out first, and its first operand would meet the symbol.
      const excess = <i32>(countOperands(header, a) - countOperands(header, b));
      if (excess < 0) return compareHeaders(rootOf(firstOperand(header, a)), header);
      if (excess > 0) return compareHeaders(header, rootOf(firstOperand(header, b)));
      a = firstDifference(treeIn(header, a), treeIn(header, b));
      b = otherOperand;
      continue;
    }
    let offset = argsOf(a) - a;
    while (load<u32>(a + offset) == load<u32>(b + offset)) offset += 4;
    a = load<u32>(a + offset);
    b = load<u32>(b + offset);
  }
  return 0;
}
