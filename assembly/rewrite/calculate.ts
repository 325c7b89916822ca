// Works out a formula on numbers and words that fit 64 bits, and makes a node for the result alone. The meanings are those
// of src/algebra. Wherever this gives up, the rule's ordinary code takes over, so giving up is always safe.
import { Address, Builtin, Field, NodeField, Operation, Own, Postfix } from "../../src/kernel/layout";
import { rootOf } from "../store/node";
import { truth } from "./arithmetic";
import { field } from "./image";
import { handleOfLong, handleOfWord, isNarrowWord, longValue, widthIn } from "./literals";

/** A value on the stack is 64 bits, and then its kind: a word's width, or one of these. */
const enum Kind {
  Number = 0,
  /** A number from 2^63 up to 2^64, which is of use only in a 64-bit word's place. */
  Unsigned = -1,
}
const ENTRY: u32 = 16;
const STACK = <u32>memory.data(ENTRY * (Postfix.MaxLength + 1), 16);

@inline function maskOf(width: i32): u64 {
  return u64.MAX_VALUE >> (64 - width);
}

@inline function signed(bits: u64, width: i32): i64 {
  return ((<i64>bits) << (64 - width)) >> (64 - width);
}

/** Whether a value may stand for a word of this width. */
@inline function fits(value: i64, kind: i32, width: i32): bool {
  return kind > 0 ? kind == width : width == 64 || (kind == Kind.Number && <u64>((value >> width) + 1) <= 1);
}

@inline function isComparison(operation: u32): bool {
  return operation - Builtin.Less <= <u32>(Operation.SignedAtLeast - Builtin.Less);
}

/** The result of a comparison, given whether the first is less, and whether the two are equal. */
function compared(operation: u32, less: bool, equal: bool): u32 {
  if (operation == Operation.Equal || operation == Operation.Unequal)
    return truth(equal == (operation == Operation.Equal));
  const plain = operation < <u32>Operation.Equal ? operation : operation - Operation.SignedLess + Builtin.Less;
  const holds = plain == Builtin.Less || plain == Builtin.AtLeast ? less : less || equal;
  return truth(holds == plain <= <u32>Builtin.AtMost);
}

/** The least number stands for no result. */
@inline function onNumbers(operation: u32, a: i64, b: i64): i64 {
  const NONE = i64.MIN_VALUE;
  switch (operation) {
    case Builtin.Negate:
      return -a;
    case Builtin.Add:
      return ((a ^ (a + b)) & (b ^ (a + b))) < 0 ? NONE : a + b;
    case Builtin.Subtract:
      return ((a ^ b) & (a ^ (a - b))) < 0 ? NONE : a - b;
    case Builtin.Multiply:
      return clz(abs(a)) + clz(abs(b)) > 64 ? a * b : NONE;
  }
  if (b == 0 || a == NONE) return NONE;
  const quotient = a / b;
  const rest = a - quotient * b;
  if (operation == Builtin.Divide) return rest ? NONE : quotient;
  return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
}

/** The result is yet to be cut to the width. */
@inline function onWords(operation: u32, a: u64, b: u64, width: i32): u64 {
  switch (operation) {
    case Builtin.Negate:
      return -a;
    case Builtin.Add:
      return a + b;
    case Builtin.Subtract:
      return a - b;
    case Builtin.Multiply:
      return a * b;
    case Builtin.Divide:
      return b ? a / b : u64.MAX_VALUE;
    case Builtin.Modulo:
      return b ? a % b : a;
    case Operation.SignedDivide:
      if (!b) return signed(a, width) < 0 ? 1 : u64.MAX_VALUE;
      return signed(b, width) == -1 ? -a : <u64>(signed(a, width) / signed(b, width));
    case Operation.SignedRemainder:
      return b ? <u64>(signed(a, width) % signed(b, width)) : a;
    case Operation.And:
      return a & b;
    case Operation.Or:
      return a | b;
    case Operation.Xor:
      return a ^ b;
    case Operation.ShiftLeft:
      return b < 64 ? a << b : 0;
    case Operation.ShiftRight:
      return b < 64 ? a >> b : 0;
    case Operation.ShiftSigned:
      return signed(a, width) >> (<i64>min<u64>(b, 63));
    case Operation.Complement:
      return ~a;
    case Operation.TrailingZeros:
      return a ? ctz(a) : <u64>width;
    case Operation.LeadingZeros:
      return clz(a) - <u64>(64 - width);
  }
  return popcnt(a);
}

/** Applies an operation that changes a word's width to the values from `at` on, and says whether it could. */
function resize(operation: u32, at: u32): bool {
  let bits = load<u64>(at);
  const width = load<i32>(at, 8);
  const second = load<u64>(at, ENTRY);
  const secondKind = load<i32>(at, ENTRY + 8);
  if (width <= 0) return false;
  let result: i32;
  if (operation == Operation.Concat) {
    if (secondKind <= 0) return false;
    result = width + secondKind;
    bits = (bits << secondKind) | second;
  } else if (secondKind != Kind.Number || second > <u64>Own.MaxWidth) {
    return false;
  } else if (operation == Operation.Slice) {
    const low = load<u64>(at, 2 * ENTRY);
    if (load<i32>(at, 2 * ENTRY + 8) != Kind.Number || low > second || second >= <u64>width) return false;
    result = <i32>(second - low) + 1;
    bits >>= low;
  } else {
    result = <i32>second;
    if (result < width) return false;
    if (operation == Operation.SignExtend) bits = signed(bits, width);
  }
  store<u64>(at, bits & maskOf(result));
  store<i32>(at, result, 8);
  return result <= Own.MaxWidth;
}

/** Runs the Calculate instruction at `pc`. Gives 0 where it gives up. A comparison can only be the last operation. */
export function calculate(pc: u32, fp: u32): u32 {
  const start = Address.Image + pc + (Field.Args << 2);
  const end = start + (field(pc, Field.Count) << 2);
  // The top value is in `value` and `kind`, and `top` is where it would be stored.
  let top = STACK;
  let value: i64 = 0;
  let kind: i32 = Kind.Number;
  for (let at = start; at < end; at += 4) {
    const word = load<i32>(at);
    store<i64>(top, value);
    store<i32>(top, kind, 8);
    if (word < 0 || !(word & Postfix.Operation)) {
      const handle = word > 0 && word & Postfix.Register ? load<u32>(fp + ((word >> Postfix.Shift) << 2)) : <u32>word;
      const header = rootOf(handle);
      top += ENTRY;
      if (header == Own.Long || isNarrowWord(header)) {
        value = longValue(handle);
        kind = header == Own.Long ? Kind.Number : widthIn(header);
        continue;
      }
      // Three words: a count of two limbs, and no denominator.
      if (header != Own.Large || load<u64>(handle, NodeField.Args) != (((<u64>2) << 32) | 7)) return 0;
      value = load<i64>(handle, NodeField.Args + 8);
      kind = Kind.Unsigned;
      continue;
    }
    const operation = (<u32>word) >> Postfix.Shift;
    if (operation - Operation.Concat <= <u32>(Operation.Slice - Operation.Concat)) {
      top -= operation == Operation.Slice ? 2 * ENTRY : ENTRY;
      if (!resize(operation, top)) return 0;
      value = load<i64>(top);
      kind = load<i32>(top, 8);
      continue;
    }
    if (operation != Builtin.Negate && operation < <u32>Operation.Complement) top -= ENTRY;
    const first = load<i64>(top);
    const firstKind = load<i32>(top, 8);
    if (!(firstKind | kind)) {
      if (!(word & Postfix.OnNumbers)) return 0;
      if (isComparison(operation)) return compared(operation, first < value, first == value);
      value = onNumbers(operation, first, value);
      if (value == i64.MIN_VALUE) return 0;
      continue;
    }
    const width = max(firstKind, kind);
    if (!(word & Postfix.OnWords) || width <= 0 || !fits(first, firstKind, width) || !fits(value, kind, width))
      return 0;
    const a = (<u64>first) & maskOf(width);
    const b = (<u64>value) & maskOf(width);
    if (isComparison(operation)) {
      // A number is not known to equal a word, or to differ from one.
      if (firstKind != kind && operation - Operation.Equal < 2) return 0;
      const less = operation >= <u32>Operation.SignedLess ? signed(a, width) < signed(b, width) : a < b;
      return compared(operation, less, a == b);
    }
    value = onWords(operation, a, b, width) & maskOf(width);
    kind = width;
  }
  return kind ? handleOfWord(value, kind) : handleOfLong(value);
}
