import { Builtin, Header } from "../../src/kernel/layout";
import { earlierPlace, laterPlace, nextSubset, operandAtPlace } from "../ac/choices";
import { append } from "../ac/comb";
import { having } from "../ac/having";
import {
  arrange,
  dwarfs,
  firstPair,
  hasSpare,
  merge,
  ordered,
  regroup,
  remove,
  settle,
  shorter,
  touches,
} from "../ac/multiset";
import { get } from "../array";
import { callHost } from "../host";
import { arityOf, isLiteral, isNumber, rootOf } from "../store/node";
import { applyArithmetic, isIntegerNode, truth } from "./arithmetic";
import { contains } from "./compare";
import { longValue } from "./literals";
import { lookup } from "./lookup";

function hasWord(args: u32, arity: u32): bool {
  let kinds: u32 = 0;
  for (let i: u32 = 0; i < arity; i++) {
    const kind = rootOf(get(args, i)) & (Header.Number | Header.Word);
    if (!kind) return false;
    kinds |= kind;
  }
  return (kinds & Header.Word) != 0;
}

/** Applies a Builtin to the handles at `args`. Gives 0 where it does not apply. */
export function applyBuiltin(builtin: u32, args: u32, arity: u32): u32 {
  const first = get(args, 0);
  const second = get(args, 1);
  const third = get(args, 2);
  if (builtin <= <u32>Builtin.AtLeast) return applyArithmetic(builtin, first, arity > 1 ? second : first);
  if (builtin >= <u32>Builtin.Host) return callHost(builtin, args, arity);
  const op = rootOf(first);
  switch (builtin) {
    case Builtin.IsNumber:
      return truth(isNumber(first));
    case Builtin.IsInteger:
      return truth(isIntegerNode(first));
    case Builtin.IsAtom:
      return truth(isLiteral(op) || arityOf(first) == 0);
    case Builtin.FreeOf:
      return truth(!contains(first, second));
    case Builtin.Lookup:
      return lookup(first, second, third);
    case Builtin.HasWord:
      return hasWord(args, arity) ? first : 0;
    case Builtin.Ordered:
      return ordered(op, second, third);
    case Builtin.Append:
      return append(op, second, third);
    case Builtin.Arrange:
      return arrange(op, second);
    case Builtin.Merge:
      return merge(op, second, third);
    case Builtin.Shorter:
      return shorter(op, second, third);
    case Builtin.Dwarfs:
      return dwarfs(op, second, third) ? second : 0;
    case Builtin.FirstPair:
      return firstPair(op, second);
    case Builtin.EarlierPlace:
      return earlierPlace(op, second, third, get(args, 3));
    case Builtin.LaterPlace:
      return laterPlace(op, second, third);
    case Builtin.OperandAt:
      return operandAtPlace(op, second, third);
    case Builtin.Having:
      return having(op, second, third, get(args, 3));
    case Builtin.HasSpare:
      return hasSpare(op, second, args + 8, arity - 2) ? second : 0;
    case Builtin.Touches:
      return touches(op, second, args + 8, arity - 2) ? second : 0;
    case Builtin.Remove:
      return remove(op, second, args + 8, arity - 2);
    case Builtin.Settle:
      return settle(op, second, third, get(args, 3));
    case Builtin.Regroup:
      return regroup(op, second, third, get(args, 3));
  }
  return nextSubset(op, second, third, <u32>longValue(get(args, 3)), <u32>longValue(get(args, 4)));
}
