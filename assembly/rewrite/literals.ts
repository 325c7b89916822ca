// Whole numbers and words of up to 64 bits. Own and Small, in src/kernel/layout.ts, have their forms.
import { Header, NodeField, Own, Small } from "../../src/kernel/layout";
import { makeBinaryInTable } from "../store/make";
import { isSmall } from "../store/node";

/** How many numbers are Small in the loaded program. */
let smallCount: u64 = 0;

export function allowSmallNumbers(allowed: bool): void {
  smallCount = allowed ? 2 * <u64>Small.Bias : 0;
}

/** Of a handle whose root is Own.Long; or the bits of a word. */
@inline export function longValue(handle: u32): i64 {
  return isSmall(handle) ? <i64>(<i32>handle + Small.Bias) : load<i64>(handle, NodeField.Args);
}

@inline export function handleOfLong(value: i64): u32 {
  if (<u64>(value + Small.Bias) < smallCount) return <u32>value - Small.Bias;
  return makeBinaryInTable(Own.Long, <u32>value, <u32>(value >> 32));
}

/** Whether a header is that of a word whose node holds its bits. */
@inline export function isNarrowWord(header: u32): bool {
  return (header & (Header.Word | Header.ArityMask)) == (Header.Word | 2);
}

@inline export function widthIn(header: u32): i32 {
  return (header - Own.Word) >> Header.IdShift;
}

@inline export function handleOfWord(bits: u64, width: i32): u32 {
  return makeBinaryInTable(Own.Word + (width << Header.IdShift), <u32>bits, <u32>(bits >> 32));
}
