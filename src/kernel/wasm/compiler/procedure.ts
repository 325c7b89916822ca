// A compiled procedure takes the address of its frame and its arguments, and gives its result. It writes nothing in the
// frame until work must stop. Then it gives 0, and each caller in turn saves its registers as the interpreter would
// have had them, and gives 0 too. So slices, collection and deep recursion all stay the interpreter's business.
import { Address, NodeField, Op, ParentWord, Procedure } from "../../layout.js";
import type { Instruction, ProcedureCode } from "../../program/code.js";
import { EVALUATE } from "../../program/context.js";
import { procedureOffset } from "../../program/image.js";
import { BodyWriter, FRAME, type Body } from "./body.js";
import { Wasm } from "./bytes.js";
import { coreCall } from "./core-calls.js";
import { FunctionWriter, type Target } from "./function-writer.js";
import { has } from "./liveness.js";
import { MAKE_SCRATCH_LOCALS } from "./make.js";
import type { Plan } from "./plan.js";

/** The local of register 0. The first registers are the function's parameters. */
const REGISTERS = 1;
/** How many instructions of others a function may take in. */
const INLINING_ALLOWANCE = 1500;

export class ProcedureWriter {
  readonly out: FunctionWriter;
  private readonly code: ProcedureCode;
  private readonly writer: BodyWriter;
  private readonly body: Body;
  /** The calls of the procedure itself after which it only builds its result. They loop, and keep their frames on the stack. */
  private readonly deferred: number[];
  private readonly result: number;
  /** FRAME as it was on entry. */
  private readonly entryFrame: number;
  private inlinedRegisters = { first: 0, count: 0 };
  private allowance = INLINING_ALLOWANCE;
  private returning!: Target;
  private stopping!: Target;
  private again!: Target;

  constructor(
    private readonly plan: Plan,
    private readonly index: number,
  ) {
    const code = (this.code = plan.program.procedures[index]);
    const out = (this.out = new FunctionWriter(REGISTERS + code.arity));
    out.locals(code.frameWords - code.arity);
    this.result = out.locals();
    this.entryFrame = out.locals();
    this.writer = new BodyWriter(plan, out, out.locals(MAKE_SCRATCH_LOCALS));
    this.body = { procedure: index, registers: REGISTERS, frameOffset: 0, transfer: (at) => this.transfer(at) };
    this.deferred = code.instructions.flatMap(({ op, operand }, at) =>
      op === Op.Call && operand === index && this.onlyBuildsAfter(at) ? at : [],
    );
  }

  write(): void {
    const { out, code } = this;
    out.get(FRAME).set(this.entryFrame);
    this.returning = out.open(Wasm.Block);
    this.stopping = out.open(Wasm.Block);
    if (code.instructions.some(({ op }) => op === Op.Call))
      out.get(FRAME).loadAt(Address.NativeLimit).op(Wasm.GtU).jumpIf(this.stopping);
    const loops =
      this.deferred.length > 0 ||
      code.instructions.some(({ op, operand }) => op === Op.TailCall && operand === this.index);
    this.again = out.open(loops ? Wasm.Loop : Wasm.Block);
    if (!code.leaf) out.loadAt(Address.Fuel).constant(0).op(Wasm.LtS).jumpIf(this.stopping);
    this.writer.write(this.body);
    out.close().close();
    this.suspend(
      this.index,
      Array.from({ length: code.arity }, (_, i) => REGISTERS + i),
      0,
    );
    out.constant(0).op(Wasm.Return).close();
    if (this.deferred.length > 0) this.finishDeferred();
    out.get(this.result);
  }

  private onlyBuildsAfter(call: number): boolean {
    const { instructions } = this.code;
    let at = call + 1;
    while (instructions[at].op === Op.Make || instructions[at].op === Op.Constant) at++;
    return instructions[at].op === Op.Return;
  }

  private transfer(at: number): void {
    const { out } = this;
    const instruction = this.code.instructions[at];
    const args = instruction.args.map((arg) => REGISTERS + arg);
    if (instruction.op === Op.Return) out.get(args[0]).set(this.result).jump(this.returning);
    else if (instruction.op === Op.Call) this.call(at, instruction, args);
    else this.tailCall(instruction, args);
  }

  private call(at: number, { operand: callee, target }: Instruction, args: readonly number[]): void {
    const { out, plan } = this;
    const result = REGISTERS + target;
    const frameOffset = 4 * (target + 1);
    if (this.inline(callee, args, frameOffset, result)) return;
    if (callee === EVALUATE) {
      const done = out.open(Wasm.Block);
      this.passIfNormal(args[0], result, done);
      this.suspend(callee, args, frameOffset);
      this.saveFrame(at);
      return void out.constant(0).op(Wasm.Return).close();
    }
    const plainly = (): void => {
      if (!this.deferred.includes(at)) return this.invoke(callee, args, frameOffset, result);
      this.saveFrame(at);
      this.assignParameters(args);
      out
        .get(FRAME)
        .plus(frameOffset)
        .tee(FRAME)
        .loadAt(Address.StackLimit)
        .op(Wasm.GtU)
        .jumpIf(this.stopping)
        .jump(this.again);
    };
    if (plan.mayMemoize(callee)) {
      const record = 4 * procedureOffset(plan.program.image, callee);
      out.loadAt(Address.Image + record + 4 * Procedure.Memoized).when(() => {
        this.writer.store(args, frameOffset);
        out.constant(record).get(FRAME).plus(frameOffset).indexed(Wasm.Call, coreCall("callMemoized")).set(result);
      }, plainly);
    } else {
      plainly();
    }
    out
      .get(result)
      .op(Wasm.Eqz)
      .when(() => {
        this.saveFrame(at);
        out.constant(0).op(Wasm.Return);
      });
  }

  private tailCall({ operand: callee }: Instruction, args: readonly number[]): void {
    const { out } = this;
    if (callee === this.index) {
      this.assignParameters(args);
      out.jump(this.again);
      return;
    }
    if (callee === EVALUATE) this.passIfNormal(args[0], this.result, this.returning);
    if (this.inline(callee, args, 0, this.result)) return void out.jump(this.returning);
    const target = this.plan.functionOf(callee);
    if (target !== undefined) {
      const leave = (): void => void this.pushArguments(args, 0).indexed(Wasm.ReturnCall, target);
      if (this.deferred.length === 0) return leave();
      out.get(FRAME).get(this.entryFrame).op(Wasm.Eq).when(leave);
    }
    this.invoke(callee, args, 0, this.result);
    out.get(this.result).jumpIf(this.returning).constant(0).op(Wasm.Return);
  }

  /** Spares a trip to the interpreter for a term that is known to be normal, unless work must stop anyway. */
  private passIfNormal(term: number, result: number, done: Target): void {
    const { out } = this;
    out.get(term).set(result).loadAt(Address.Fuel).constant(0).op(Wasm.GeS);
    out.when(() => {
      out.get(term).constant(0).op(Wasm.LtS).jumpIf(done);
      out.get(term).memory(Wasm.Load, NodeField.Parent).constant(ParentWord.Normal).op(Wasm.And).jumpIf(done);
    });
  }

  /** Leaves the callee's result in a local, or 0 if work has stopped, as it does at a procedure that is not compiled. */
  private invoke(callee: number, args: readonly number[], frameOffset: number, result: number): void {
    const target = this.plan.functionOf(callee);
    if (target === undefined) this.suspend(callee, args, frameOffset).constant(0).set(result);
    else this.pushArguments(args, frameOffset).indexed(Wasm.Call, target).set(result);
  }

  private pushArguments(args: readonly number[], frameOffset: number): FunctionWriter {
    return args.reduce((out, arg) => out.get(arg), this.out.get(FRAME).plus(frameOffset));
  }

  private assignParameters(args: readonly number[], first = REGISTERS): void {
    for (const arg of args) this.out.get(arg);
    for (let i = args.length - 1; i >= 0; i--) this.out.set(first + i);
  }

  /** Writes the callee's own code in place of a call, if that is allowed. */
  private inline(procedure: number, args: readonly number[], frameOffset: number, result: number): boolean {
    const { out, plan } = this;
    if (!plan.isInlinable(procedure)) return false;
    const { instructions, frameWords } = plan.program.procedures[procedure];
    if ((this.allowance -= instructions.length) < 0) return false;
    if (this.inlinedRegisters.count < frameWords)
      this.inlinedRegisters = { first: out.locals(frameWords), count: frameWords };
    const registers = this.inlinedRegisters.first;
    this.assignParameters(args, registers);
    const done = out.open(Wasm.Block);
    const transfer = (at: number): void =>
      void out
        .get(registers + instructions[at].args[0])
        .set(result)
        .jump(done);
    this.writer.write({ procedure, registers, frameOffset, transfer });
    out.close();
    return true;
  }

  /** Records that work stopped on entry to a procedure. */
  private suspend(procedure: number, args: readonly number[], frameOffset: number): FunctionWriter {
    this.writer.store(args, frameOffset);
    this.out.constant(0).get(FRAME).plus(frameOffset).memory(Wasm.Store, Address.SuspendedFrame);
    return this.out
      .constant(0)
      .constant(4 * procedureOffset(this.plan.program.image, procedure))
      .memory(Wasm.Store, Address.SuspendedProcedure);
  }

  private returnAddress(call: number): number {
    return 4 * this.plan.program.image.instructionOffsets[this.index][call] + 1;
  }

  /** Writes the frame as it stands during a call. The collector reads every word, so dead registers become 0. */
  private saveFrame(call: number): void {
    const { out } = this;
    const { target } = this.code.instructions[call];
    const live = this.plan.liveIn(this.index)[call + 1];
    for (let register = 0; register < target; register++) {
      out.get(FRAME);
      if (has(live, register)) out.get(REGISTERS + register).memory(Wasm.Store, 4 * register);
      else if (register + 1 < target && !has(live, register + 1))
        out.constant(0, Wasm.Const64).memory(Wasm.Store64, 4 * register++);
      else out.constant(0).memory(Wasm.Store, 4 * register);
    }
    out
      .get(FRAME)
      .constant(this.returnAddress(call))
      .memory(Wasm.Store, 4 * target);
  }

  /** Returns through the frames that deferred calls left on the stack, building as it goes. */
  private finishDeferred(): void {
    const { out, code, deferred } = this;
    const next = out.open(Wasm.Loop);
    out
      .get(FRAME)
      .get(this.entryFrame)
      .op(Wasm.Eq)
      .when(() => out.get(this.result).op(Wasm.Return));
    const transfer = (at: number): void =>
      void out
        .get(REGISTERS + code.instructions[at].args[0])
        .set(this.result)
        .jump(next);
    const resume = (call: number): void => {
      const { target } = code.instructions[call];
      const live = this.plan.liveIn(this.index)[call + 1];
      out
        .get(FRAME)
        .plus(-4 * (target + 1))
        .set(FRAME)
        .get(this.result)
        .set(REGISTERS + target);
      for (let register = 0; register < target; register++) {
        if (has(live, register))
          out
            .get(FRAME)
            .memory(Wasm.Load, 4 * register)
            .set(REGISTERS + register);
      }
      let at = call;
      do this.writer.instruction({ ...this.body, transfer }, ++at);
      while (code.instructions[at].op !== Op.Return);
    };
    for (const call of deferred.slice(1)) {
      out
        .get(FRAME)
        .plus(-4)
        .memory(Wasm.Load, 0)
        .constant(this.returnAddress(call))
        .op(Wasm.Eq)
        .when(() => resume(call));
    }
    resume(deferred[0]);
    out.close();
  }
}
