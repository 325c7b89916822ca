import { Builtin, Header } from "../../src/kernel/layout";
import { callHost } from "../host";
import { arityOf, headerOf, isNumber } from "../store/node";
import { applyArithmetic, isIntegerNode, smallValue, truth } from "./arithmetic";
import { contains } from "./compare";
import {
  earlierOperands,
  firstPair,
  hasSpare,
  lastOperand,
  merge,
  nextSubset,
  ordered,
  remove,
  settle,
  shorter,
  skipUnrelated,
  touches,
} from "./operands";

/** Applies a Builtin to the handles at `args`. Gives 0 where it does not apply. */
export function applyBuiltin(builtin: u32, args: u32, arity: u32): u32 {
  const first = load<u32>(args);
  const second = load<u32>(args, 4);
  if (builtin <= <u32>Builtin.AtLeast) return applyArithmetic(builtin, first, arity > 1 ? second : first);
  if (builtin >= <u32>Builtin.Host) return callHost(builtin, args, arity);
  const op = headerOf(first);
  const third = load<u32>(args, 8);
  switch (builtin) {
    case Builtin.HasWord:
      return (headerOf(first) | headerOf(arity > 1 ? second : first)) & Header.Word ? first : 0;
    case Builtin.IsNumber:
      return truth(isNumber(first));
    case Builtin.IsInteger:
      return truth(isIntegerNode(first));
    case Builtin.IsAtom:
      return truth(isNumber(first) || arityOf(first) == 0);
    case Builtin.FreeOf:
      return truth(!contains(first, second));
    case Builtin.Ordered:
      return ordered(op, second, third);
    case Builtin.Merge:
      return merge(op, second, third);
    case Builtin.Shorter:
      return shorter(op, second, third);
    case Builtin.FirstPair:
      return firstPair(op, second);
    case Builtin.LastOperand:
      return lastOperand(op, second);
    case Builtin.EarlierOperands:
      return earlierOperands(op, second);
    case Builtin.SkipUnrelated:
      return skipUnrelated(op, second, third);
    case Builtin.HasSpare:
      return hasSpare(op, second, args + 8, arity - 2) ? second : 0;
    case Builtin.Touches:
      return touches(op, second, args + 8, arity - 2) ? second : 0;
    case Builtin.Remove:
      return remove(op, second, args + 8, arity - 2);
    case Builtin.Settle:
      return settle(op, second, third, load<u32>(args, 12));
  }
  return nextSubset(op, second, third, <u32>smallValue(load<u32>(args, 12)), <u32>smallValue(load<u32>(args, 16)));
}
