import { Bytes, Type, Wasm } from "./bytes.js";

/** An open block, loop or if, as its nesting depth. */
export type Target = number;

/** Writes one WASM function. */
export class FunctionWriter {
  private readonly bytes = new Bytes();
  private depth = 0;
  private readonly groups: (readonly [count: number, type: Type])[] = [];
  localCount: number;

  constructor(parameterCount: number) {
    this.localCount = parameterCount;
  }

  /** Gives the first of `count` new locals. */
  locals(count = 1, type = Type.I32): number {
    this.groups.push([count, type]);
    return (this.localCount += count) - count;
  }

  op(op: Wasm): this {
    this.bytes.byte(op);
    return this;
  }

  /** An instruction with the index of a local or a function. */
  indexed(op: Wasm, index: number): this {
    this.bytes.byte(op).unsigned(index);
    return this;
  }

  get(local: number): this {
    return this.indexed(Wasm.LocalGet, local);
  }

  set(local: number): this {
    return this.indexed(Wasm.LocalSet, local);
  }

  tee(local: number): this {
    return this.indexed(Wasm.LocalTee, local);
  }

  constant(value: number, op = Wasm.Const): this {
    this.bytes.byte(op).signed(value);
    return this;
  }

  long(value: bigint): this {
    this.bytes.byte(Wasm.Const64).long(BigInt.asIntN(64, value));
    return this;
  }

  plus(value: number): this {
    return value === 0 ? this : this.constant(value).op(Wasm.Add);
  }

  /** A load or a store at an offset from the address on the stack. */
  memory(op: Wasm, offset: number): this {
    this.bytes.byte(op).byte(2).unsigned(offset);
    return this;
  }

  loadAt(address: number): this {
    return this.constant(0).memory(Wasm.Load, address);
  }

  open(op: Wasm.Block | Wasm.Loop | Wasm.If): Target {
    this.bytes.byte(op).byte(Type.None);
    return ++this.depth;
  }

  close(): this {
    this.depth--;
    return this.op(Wasm.End);
  }

  /** Branches on the value on the stack. */
  when(then: () => void, otherwise?: () => void): void {
    this.open(Wasm.If);
    then();
    if (otherwise) {
      this.op(Wasm.Else);
      otherwise();
    }
    this.close();
  }

  jump(target: Target): this {
    return this.indexed(Wasm.Br, this.depth - target);
  }

  jumpIf(target: Target): this {
    return this.indexed(Wasm.BrIf, this.depth - target);
  }

  jumpByIndex(targets: readonly Target[], otherwise: Target): void {
    this.bytes.byte(Wasm.BrTable).vector(targets, (target) => this.bytes.unsigned(this.depth - target));
    this.bytes.unsigned(this.depth - otherwise);
  }

  /** The function's entry in the code section. */
  finish(): Uint8Array {
    const locals = new Bytes();
    const header = locals.vector(this.groups, ([count, type]) => locals.unsigned(count).byte(type)).finish();
    const code = this.op(Wasm.End).bytes.finish();
    const whole = new Uint8Array(header.length + code.length);
    whole.set(header);
    whole.set(code, header.length);
    return whole;
  }
}
