// The register machine. Op, in src/kernel/layout.ts, says what each instruction does.
// `pc` is a byte offset in the image, and `fp` is the address of the current frame's first register.
import { Address, Field, NodeField, Op, Procedure, Stub } from "../../src/kernel/layout";
import { refuel, spendTime } from "../fuel";
import { make } from "../store/make";
import { argsOf, arityOf, headerOf, isLiteral, isNormal, isSmall, markNormal, rootOf, tag } from "../store/node";
import { apart } from "./compare";
import { applyBuiltin } from "./builtins";
import { calculate } from "./calculate";
import { enterCompiled } from "./compiled";
import { field } from "./image";
import { resultSlotOf } from "./input";
import { calleeFrame, recall, remember } from "./memo";
import { counters, entryOf, safePoint, stackLimit } from "./workspace";

const ARGS: u32 = Field.Args << 2;
const AFTER_ARGUMENT: u32 = (Stub.AfterArgument << 2) | 1;
/** Up to this many keys, a scan beats halving. */
const SCANNED_KEYS: u32 = 4;

/** The address of the instruction's target register. */
@inline function target(pc: u32, fp: u32): u32 {
  return fp + (field(pc, Field.Target) << 2);
}

@inline function argument(pc: u32, fp: u32, index: u32): u32 {
  return load<u32>(fp + (field(pc, Field.Args + index) << 2));
}

@inline function following(pc: u32, count: u32): u32 {
  return pc + ARGS + (count << 2);
}

@inline function failure(pc: u32): u32 {
  return field(pc, Field.Label) << 2;
}

/** Copies the instruction's arguments to `to`, and gives their count. */
@inline function gather(pc: u32, fp: u32, to: u32): u32 {
  const count = field(pc, Field.Count);
  for (let i: u32 = 0; i < count; i++) store<u32>(to + (i << 2), argument(pc, fp, i));
  return count;
}

/** The label of a branch's case, or 0. */
@inline function caseFor(pc: u32, key: u32): u32 {
  let entry = pc + ARGS;
  let count = field(pc, Field.Count);
  while (count > SCANNED_KEYS) {
    const half = count >> 1;
    entry += <i32>field(entry + (half << 3), 0) <= <i32>key ? half << 3 : 0;
    count -= half;
  }
  do {
    if (field(entry, 0) == key) return field(entry, 1) << 2;
    entry += 8;
  } while (--count);
  return 0;
}

@inline function unpack(node: u32, to: u32): void {
  if (isSmall(node)) return;
  const arity = arityOf(node);
  if (arity <= 2 || isLiteral(headerOf(node))) store<u64>(to, load<u64>(node, NodeField.Args));
  else for (let i: u32 = 0; i < arity; i++) store<u32>(to + (i << 2), load<u32>(argsOf(node) + (i << 2)));
}

/** Replaces the frame's first registers by the instruction's arguments, all at once. */
@inline function replaceFrame(pc: u32, fp: u32): void {
  const count = field(pc, Field.Count);
  if (count == 1) {
    store<u32>(fp, argument(pc, fp, 0));
  } else if (count == 2) {
    const second = argument(pc, fp, 1);
    store<u32>(fp, argument(pc, fp, 0));
    store<u32>(fp, second, 4);
  } else {
    const scratch = target(pc, fp);
    gather(pc, fp, scratch);
    for (let i: u32 = 0; i < count; i++) store<u32>(fp + (i << 2), load<u32>(scratch + (i << 2)));
  }
}

@inline function count(pc: u32): void {
  const counter = counters + (field(pc, Field.Operand) << 3);
  store<u64>(counter, load<u64>(counter) + 1);
}

/** Starts on the arguments of the node at `fp`, and gives the frame for ScanArguments. */
@inline function openEvaluation(fp: u32): u32 {
  spendTime(1);
  store<u32>(fp, (Stub.AfterApply << 2) | 1, 4);
  store<u32>(fp, tag(0), 8);
  return fp + 8;
}

/** Goes on for about `steps` steps. Gives the normal form, or 0 at the end of the slice. */
export function run(steps: i32): u32 {
  let fp = load<u32>(Address.SuspendedFrame);
  let pc = load<u32>(Address.SuspendedProcedure);
  safePoint(fp + (field(pc, Procedure.Arity) << 2), fp);
  refuel(steps);
  const limit = stackLimit();
  store<u32>(Address.StackLimit, limit);

  // Each turn enters the procedure at `pc`. An instruction that enters another one leaves the inner loop.
  while (load<i32>(Address.Fuel) >= 0 && fp <= limit) {
    const compiled = field(pc, Procedure.Compiled);
    if (compiled) {
      const result = enterCompiled(compiled, fp);
      if (!result) {
        fp = load<u32>(Address.SuspendedFrame);
        pc = load<u32>(Address.SuspendedProcedure);
        continue;
      }
      store<u32>(fp, result);
    }
    pc = compiled ? Stub.ReturnFirst << 2 : pc + (Procedure.Code << 2);
    while (true) {
      switch (field(pc, Field.Op)) {
        case Op.Switch: {
          const node = load<u32>(fp + (field(pc, Field.Operand) << 2));
          const label = caseFor(pc, rootOf(node));
          if (label) unpack(node, target(pc, fp));
          pc = label ? label : failure(pc);
          continue;
        }
        case Op.Select: {
          const label = caseFor(pc, load<u32>(fp + (field(pc, Field.Operand) << 2)));
          pc = label ? label : failure(pc);
          continue;
        }
        case Op.Same:
          pc = argument(pc, fp, 0) == argument(pc, fp, 1) ? following(pc, 2) : failure(pc);
          continue;
        case Op.Different:
          pc = argument(pc, fp, 0) != argument(pc, fp, 1) ? following(pc, 2) : failure(pc);
          continue;
        case Op.Apart:
          pc = apart(argument(pc, fp, 0), argument(pc, fp, 1)) ? following(pc, 2) : failure(pc);
          continue;
        case Op.Jump:
          pc = failure(pc);
          continue;
        case Op.Constant:
          store<u32>(target(pc, fp), field(pc, Field.Operand));
          pc += ARGS;
          continue;
        case Op.Move:
          store<u32>(target(pc, fp), argument(pc, fp, 0));
          pc = following(pc, 1);
          continue;
        case Op.Make: {
          const slot = target(pc, fp);
          const arity = gather(pc, fp, slot);
          store<u32>(slot, make(field(pc, Field.Operand), slot, arity));
          pc = following(pc, arity);
          continue;
        }
        case Op.Builtin: {
          const slot = target(pc, fp);
          const arity = gather(pc, fp, slot);
          const result = applyBuiltin(field(pc, Field.Operand), slot, arity);
          store<u32>(slot, result);
          pc = result ? following(pc, arity) : failure(pc);
          continue;
        }
        case Op.Calculate: {
          const result = calculate(pc, fp);
          store<u32>(target(pc, fp), result);
          pc = result ? following(pc, field(pc, Field.Count)) : failure(pc);
          continue;
        }
        case Op.Call: {
          const slot = target(pc, fp);
          gather(pc, fp, slot + 4);
          store<u32>(slot, pc | 1);
          fp = slot + 4;
          pc = field(pc, Field.Operand) << 2;
          if (!field(pc, Procedure.Memoized)) break;
          store<u32>(Address.SuspendedProcedure, pc);
          pc = Stub.Recall << 2;
          continue;
        }
        case Op.TailCall:
          replaceFrame(pc, fp);
          pc = field(pc, Field.Operand) << 2;
          break;
        case Op.Return: {
          const slot = fp - 4;
          const call = load<u32>(slot) - 1;
          store<u32>(slot, argument(pc, fp, 0));
          fp = slot - (field(call, Field.Target) << 2);
          pc = following(call, field(call, Field.Count));
          continue;
        }
        case Op.Step:
          store<i32>(Address.Fuel, load<i32>(Address.Fuel) - 1);
          count(pc);
          pc += ARGS;
          continue;
        case Op.Count:
          count(pc);
          pc += ARGS;
          continue;
        case Op.Recall: {
          pc = load<u32>(Address.SuspendedProcedure);
          const known = recall(pc, fp);
          if (!known) {
            fp = calleeFrame(pc, fp);
            break;
          }
          store<u32>(fp, known);
          pc = Stub.ReturnFirst << 2;
          continue;
        }
        case Op.AfterMemoized: {
          const result = load<u32>(fp);
          fp = remember(fp, result);
          store<u32>(fp, result);
          pc = Stub.ReturnFirst << 2;
          continue;
        }
        case Op.Halt:
          return load<u32>(fp);

        // Evaluate's frame: the node, the return address for its symbol's procedure, the normal arguments so far, and
        // their count, tagged. ScanArguments runs with `fp` at that count, and AfterArgument with `fp` just past it.
        case Op.Evaluate: {
          const node = load<u32>(fp);
          const cache = isNormal(node) || isLiteral(headerOf(node)) ? fp : resultSlotOf(node);
          if (cache && load<u32>(cache)) {
            store<u32>(fp, load<u32>(cache));
            pc = Stub.ReturnFirst << 2;
            continue;
          }
          fp = openEvaluation(fp);
          pc = Stub.ScanArguments << 2;
          continue;
        }
        // These three fall through, since their dispatch would be most of the time that a plain input takes.
        case Op.AfterApply: {
          const result = load<u32>(fp);
          fp -= 4;
          const cache = resultSlotOf(load<u32>(fp));
          if (cache) store<u32>(cache, result);
          markNormal(result);
          if (load<u32>(fp - 4) != AFTER_ARGUMENT) {
            store<u32>(fp, result);
            pc = Stub.ReturnFirst << 2;
            continue;
          }
          fp -= 4;
          store<u32>(fp, result);
        }
        // falls through
        case Op.AfterArgument: {
          const done = load<u32>(fp - 4) >> 1;
          store<u32>(fp - 4, load<u32>(fp));
          store<u32>(fp, tag(done + 1));
        }
        // falls through
        case Op.ScanArguments: {
          let index = load<u32>(fp) >> 1;
          const args = fp - (index << 2);
          const node = load<u32>(args - 8);
          const arity = arityOf(node);
          const entry = entryOf(headerOf(node));
          const strict = entry ? field(entry, Procedure.Strict) : arity;
          for (; index < arity; index++, fp += 4) {
            const arg = load<u32>(argsOf(node) + (index << 2));
            store<u32>(fp, arg);
            if (index < strict && !isNormal(arg)) break;
          }
          if (index < arity) {
            const arg = load<u32>(fp);
            store<u32>(fp, tag(index));
            store<u32>(fp, AFTER_ARGUMENT, 4);
            store<u32>(fp, arg, 8);
            fp += 8;
            pc = Stub.Evaluate << 2;
            if (load<i32>(Address.Fuel) < 0 || fp > limit || isLiteral(headerOf(arg)) || resultSlotOf(arg)) break;
            fp = openEvaluation(fp);
            pc = Stub.ScanArguments << 2;
            continue;
          }
          fp = args;
          if (entry) {
            pc = entry;
            if (!field(pc, Procedure.Memoized)) break;
            store<u32>(Address.SuspendedProcedure, pc);
            pc = Stub.Recall << 2;
            continue;
          }
          fp -= 4;
          store<u32>(fp, make(headerOf(node), args, arity));
          pc = (Stub.AfterApply + Field.Args) << 2;
          continue;
        }
      }
      break;
    }
  }
  store<u32>(Address.SuspendedFrame, fp);
  store<u32>(Address.SuspendedProcedure, pc);
  return 0;
}
