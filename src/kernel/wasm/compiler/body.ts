import { Address, Header, NodeField, Op, Own } from "../../layout.js";
import type { Instruction, Label } from "../../program/code.js";
import { writeBranch } from "./branches.js";
import { Wasm } from "./bytes.js";
import { coreCall } from "./core-calls.js";
import { FormulaWriter } from "./formulas.js";
import type { FunctionWriter, Target } from "./function-writer.js";
import { has } from "./liveness.js";
import { MAX_INLINE_ARITY, writeMake } from "./make.js";
import type { Plan } from "./plan.js";
import { scopesOf, type Scope } from "./scopes.js";

/** The local that holds the address of the procedure's frame. */
export const FRAME = 0;

/** A procedure's code inside a function: the function's own, or one that is inlined there. */
export interface Body {
  readonly procedure: number;
  /** The local of register 0. */
  readonly registers: number;
  /** Where its frame would start, in bytes from FRAME. */
  readonly frameOffset: number;
  /** Writes the Call, TailCall or Return at this index. */
  transfer(index: number): void;
}

/** Writes the instructions that stay inside a procedure. Registers are locals, and each label is the end of a block or the start of a loop. */
export class BodyWriter {
  private readonly formulas: FormulaWriter;

  constructor(
    private readonly plan: Plan,
    private readonly out: FunctionWriter,
    /** The first of the locals that any instruction may use. */
    private readonly scratch: number,
  ) {
    this.formulas = new FormulaWriter(out);
  }

  write(body: Body): void {
    const { out } = this;
    const { instructions } = this.plan.program.procedures[body.procedure];
    const arrivals = new Map<Label, { from: Instruction; arity: number }>();
    for (const from of instructions) for (const { label, arity } of from.cases) arrivals.set(label, { from, arity });
    const waiting = scopesOf(instructions);
    const open: Scope[] = [];
    const blocks = new Map<Label, Target>();
    instructions.forEach((_, index) => {
      while (open.at(-1)?.end === index) {
        const arrival = arrivals.get(open.pop()!.label);
        out.close();
        if (arrival) this.unpack(body, arrival.from, arrival.arity, index);
      }
      while (waiting.at(-1)?.start === index) {
        const scope = waiting.pop()!;
        open.push(scope);
        blocks.set(scope.label, out.open(scope.label.loops ? Wasm.Loop : Wasm.Block));
      }
      this.instruction(body, index, blocks);
    });
    for (let i = 0; i < open.length; i++) out.close();
  }

  /** Writes the instruction at `index`. `blocks` has the labels that it can go to. */
  instruction(body: Body, index: number, blocks?: ReadonlyMap<Label, Target>): void {
    const { out, plan, scratch } = this;
    const { procedures, image, hasSmallNumbers } = plan.program;
    const { op, target, operand, args, label, cases, formula } = procedures[body.procedure].instructions[index];
    const locals = args.map((arg) => body.registers + arg);
    const result = body.registers + target;
    const failure = label && blocks!.get(label)!;
    const callCore = (name: "make" | "applyBuiltin"): FunctionWriter => {
      const offset = body.frameOffset + 4 * target;
      this.store(locals, offset);
      return out.constant(operand).get(FRAME).plus(offset).constant(args.length).indexed(Wasm.Call, coreCall(name));
    };
    switch (op) {
      case Op.Switch:
      case Op.Select: {
        const arms = cases.map(({ key, label }) => ({ key, target: blocks!.get(label)! }));
        if (op === Op.Select) return writeBranch(out, body.registers + operand, arms, failure!, 2);
        const subject = body.registers + operand;
        if (hasSmallNumbers) {
          const forNumbers = arms.find(({ key }) => key === Own.Long)?.target ?? failure!;
          out.get(subject).constant(0).op(Wasm.LtS).jumpIf(forNumbers);
        }
        out.get(subject).memory(Wasm.Load, NodeField.Header).set(scratch);
        return writeBranch(out, scratch, arms, failure!, Header.IdShift);
      }
      case Op.Same:
      case Op.Different:
        return void out
          .get(locals[0])
          .get(locals[1])
          .op(op === Op.Same ? Wasm.Ne : Wasm.Eq)
          .jumpIf(failure!);
      case Op.Apart:
        return this.apart(locals[0], locals[1], failure!);
      case Op.Jump:
        return void out.jump(failure!);
      case Op.Constant:
        return void out.constant(operand).set(result);
      case Op.Move:
        return void out.get(locals[0]).set(result);
      case Op.Make:
        if (args.length > 0 && args.length <= MAX_INLINE_ARITY)
          return writeMake(out, operand, locals, result, scratch, hasSmallNumbers);
        return void callCore("make").set(result);
      case Op.Builtin:
        if (failure === undefined) return void callCore("applyBuiltin").set(result);
        return void callCore("applyBuiltin").tee(result).op(Wasm.Eqz).jumpIf(failure!);
      case Op.Calculate: {
        const done = out.open(Wasm.Block);
        this.formulas.write(formula!, body.registers, result, done);
        args.forEach((arg, i) => this.store([locals[i]], body.frameOffset + 4 * arg));
        out
          .constant(4 * image.instructionOffsets[body.procedure][index])
          .get(FRAME)
          .plus(body.frameOffset);
        return void out.indexed(Wasm.Call, coreCall("calculate")).tee(result).op(Wasm.Eqz).jumpIf(failure!).close();
      }
      case Op.Step:
        out.constant(0).loadAt(Address.Fuel).plus(-1).memory(Wasm.Store, Address.Fuel);
        return this.count(operand);
      case Op.Count:
        return this.count(operand);
      default:
        return body.transfer(index);
    }
  }

  /** Stores locals in consecutive words of the stack. */
  store(locals: readonly number[], offset: number): void {
    locals.forEach((local, i) =>
      this.out
        .get(FRAME)
        .get(local)
        .memory(Wasm.Store, offset + 4 * i),
    );
  }

  /** Two Small numbers, and values with different symbols, are told apart without a call. */
  private apart(a: number, b: number, failure: Target): void {
    const { out, scratch } = this;
    out.get(a).get(b).op(Wasm.Eq).jumpIf(failure);
    const done = out.open(Wasm.Block);
    const unsure = out.open(Wasm.Block);
    out.get(a).get(b).op(Wasm.And).constant(0).op(Wasm.LtS).jumpIf(done);
    out.get(a).get(b).op(Wasm.Or).constant(0).op(Wasm.LtS).jumpIf(unsure);
    out.get(a).memory(Wasm.Load, NodeField.Header).tee(scratch);
    out
      .get(b)
      .memory(Wasm.Load, NodeField.Header)
      .tee(scratch + 1)
      .op(Wasm.Eq)
      .jumpIf(unsure);
    out
      .get(scratch)
      .get(scratch + 1)
      .op(Wasm.Or)
      .constant(Header.Word)
      .op(Wasm.And)
      .jumpIf(unsure);
    out
      .get(scratch)
      .get(scratch + 1)
      .op(Wasm.And)
      .constant(Header.Value)
      .op(Wasm.And)
      .jumpIf(done)
      .jump(failure)
      .close();
    out.get(a).get(b).indexed(Wasm.Call, coreCall("apart")).op(Wasm.Eqz).jumpIf(failure).close();
  }

  private count(counter: number): void {
    const address = this.plan.program.image.countersAddress + 8 * counter;
    this.out
      .constant(0)
      .constant(0)
      .memory(Wasm.Load64, address)
      .constant(1, Wasm.Const64)
      .op(Wasm.Add64)
      .memory(Wasm.Store64, address);
  }

  /** Loads those of a matched node's arguments that the code from `index` on reads. */
  private unpack({ procedure, registers }: Body, { operand, target }: Instruction, arity: number, index: number): void {
    const live = this.plan.liveIn(procedure)[index];
    for (let i = 0; i < arity; i++) {
      if (has(live, target + i))
        this.out
          .get(registers + operand)
          .memory(Wasm.Load, NodeField.Args + 4 * i)
          .set(registers + target + i);
    }
  }
}
