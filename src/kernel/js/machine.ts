// The register machine in JavaScript, the twin of assembly/rewrite/interpreter.ts. Frames are on an explicit stack.
import type { Budget } from "../../base/budget.js";
import { Field, Header, Op, Procedure, Stub } from "../layout.js";
import type { Program } from "../program/program.js";
import type { Symbols } from "../codec/symbols.js";
import { Builtins } from "./builtins.js";
import type { Memo } from "./memo.js";
import { apart, NODE_BYTES, type Node, type Store } from "./store.js";

/** What a slot of the stack costs, with the room that a growing array keeps spare. */
const SLOT_BYTES = 40;

/** The label of a branch's case, or 0. */
function caseFor(code: Int32Array, pc: number, key: number): number {
  let low = 0;
  for (let high = code[pc + Field.Count]; low < high;) {
    const middle = (low + high) >> 1;
    const entry = pc + Field.Args + 2 * middle;
    if (code[entry] === key) return code[entry + 1];
    if (code[entry] < key) low = middle + 1;
    else high = middle;
  }
  return 0;
}

/** What may be kept from one call to the next. */
export interface Workspace {
  readonly code: Int32Array;
  readonly store: Store;
  readonly symbols: Symbols;
  readonly counters: Float64Array;
  readonly memo: Memo;
}

/** One run of the register machine. Op, in layout.ts, says what each instruction does. */
export class Machine {
  /** Registers. A slot that stands for a return address or a count holds the root, and `returns` has the number. */
  private readonly stack: Node[] = [];
  private readonly returns: number[] = [];
  /** Work that is no step, since the latest look at the clock. */
  private ticks = 0;
  private collectAt: number;

  peakBytes = 0;
  private readonly store: Store;

  constructor(
    private readonly program: Program,
    private readonly workspace: Workspace,
    private readonly budget: Budget,
    private readonly nurseryNodes: number,
    /** The input's shared nodes, and their normal forms once known. */
    private readonly shared: Map<Node, Node | undefined>,
  ) {
    this.store = workspace.store;
    this.collectAt = this.store.count + Math.min(nurseryNodes, budget.maxHeapBytes / NODE_BYTES);
  }

  run(root: Node): Node {
    const { stack, returns, store, budget, shared } = this;
    const { code, memo, counters } = this.workspace;
    const { entries } = this.program.image;
    const { frameWords, sliceSteps } = this.program;
    const builtins = new Builtins(this.program, store, this.workspace.symbols, budget);
    const tick = (): void => void this.ticks++;
    stack.push(root, root);
    returns.push(Stub.Halt);
    let fp = 1;
    let pc: number = Stub.Evaluate;
    let steps = 0;
    let slice = 0;
    let callee = 0;

    // Each turn enters the procedure at `pc`. An instruction that enters another one leaves the inner loop.
    for (;;) {
      if (steps + this.ticks > slice || store.count > this.collectAt || fp + frameWords + 4 > stack.length) {
        budget.spend(steps);
        memo.review(steps);
        steps = 0;
        this.safePoint(fp + code[pc + Procedure.Arity], fp + frameWords + 4);
        slice = Math.min(sliceSteps >> 2, budget.stepsLeft);
      }
      pc += Procedure.Code;
      dispatch: for (;;) {
        const target = fp + code[pc + Field.Target];
        const operand = code[pc + Field.Operand];
        const count = code[pc + Field.Count];
        const args = pc + Field.Args;
        switch (code[pc] as Op) {
          case Op.Switch: {
            const node = stack[fp + operand];
            const label = caseFor(code, pc, node.header);
            if (label) for (let i = 0; i < node.args.length; i++) stack[target + i] = node.args[i];
            pc = label || code[pc + Field.Label];
            break;
          }
          case Op.Select:
            pc = caseFor(code, pc, stack[fp + operand].handle) || code[pc + Field.Label];
            break;
          case Op.Same:
            pc = stack[fp + code[args]] === stack[fp + code[args + 1]] ? args + 2 : code[pc + Field.Label];
            break;
          case Op.Different:
            pc = stack[fp + code[args]] !== stack[fp + code[args + 1]] ? args + 2 : code[pc + Field.Label];
            break;
          case Op.Apart:
            pc = apart(stack[fp + code[args]], stack[fp + code[args + 1]], tick) ? args + 2 : code[pc + Field.Label];
            break;
          // This backend has no quick way, so its results are a second opinion on the core's.
          case Op.Calculate:
          case Op.Jump:
            pc = code[pc + Field.Label];
            break;
          case Op.Constant:
            stack[target] = store.constant(operand);
            pc = args;
            break;
          case Op.Move:
            stack[target] = stack[fp + code[args]];
            pc = args + 1;
            break;
          case Op.Make:
            for (let i = 0; i < count; i++) stack[target + i] = stack[fp + code[args + i]];
            stack[target] = store.make(operand, stack, target, count);
            pc = args + count;
            break;
          case Op.Builtin: {
            for (let i = 0; i < count; i++) stack[target + i] = stack[fp + code[args + i]];
            const value = builtins.apply(operand, stack, target, count);
            if (value) stack[target] = value;
            pc = value ? args + count : code[pc + Field.Label];
            break;
          }
          case Op.Call:
            for (let i = 0; i < count; i++) stack[target + 1 + i] = stack[fp + code[args + i]];
            stack[target] = stack[0];
            returns.push(pc);
            fp = target + 1;
            pc = callee = operand;
            if (!code[callee + Procedure.Memoized]) break dispatch;
            pc = Stub.Recall;
            break;
          case Op.TailCall:
            for (let i = 0; i < count; i++) stack[target + i] = stack[fp + code[args + i]];
            for (let i = 0; i < count; i++) stack[fp + i] = stack[target + i];
            pc = operand;
            break dispatch;
          case Op.Return: {
            const call = returns.pop()!;
            stack[fp - 1] = stack[fp + code[args]];
            fp -= 1 + code[call + Field.Target];
            pc = call + Field.Args + code[call + Field.Count];
            break;
          }
          case Op.Step:
            steps++;
            counters[operand]++;
            pc = args;
            break;
          case Op.Count:
            counters[operand]++;
            pc = args;
            break;
          // A memoised call's frame: the call as a node, and a slot for the callee's result.
          case Op.Recall: {
            const call = memo.callOf(callee, stack, fp);
            const known = memo.recall(call, budget.steps + steps);
            stack[fp] = known ?? call;
            pc = known ? Stub.ReturnFirst : callee;
            if (known) break;
            stack[fp + 1] = call;
            fp += 2;
            for (let i = 0; i < call.args.length; i++) stack[fp + i] = call.args[i];
            returns.push(Stub.AfterMemoized);
            break dispatch;
          }
          case Op.AfterMemoized:
            fp--;
            memo.remember(stack[fp], stack[fp + 1], budget.steps + steps);
            stack[fp] = stack[fp + 1];
            pc = Stub.ReturnFirst;
            break;
          case Op.Halt:
            budget.spend(steps);
            memo.review(steps);
            this.notePeak();
            return stack[fp];

          // Evaluate's frame: the node, a slot for its symbol's result, and the normal arguments so far, whose count is
          // on `returns`. ScanArguments runs with `fp` just past those, and AfterArgument with `fp` at the next one.
          case Op.Evaluate: {
            const known = stack[fp].normal ? stack[fp] : shared.get(stack[fp]);
            if (known) {
              stack[fp] = known;
              pc = Stub.ReturnFirst;
              break;
            }
            this.ticks++;
            this.growStack(fp + stack[fp].args.length + 6);
            stack[fp + 1] = stack[0];
            returns.push(Stub.AfterApply, 0);
            fp += 2;
            pc = Stub.ScanArguments;
            break;
          }
          case Op.AfterArgument:
            returns[returns.length - 1]++;
            fp++;
            pc = Stub.ScanArguments;
            break;
          case Op.ScanArguments: {
            let index = returns.pop()!;
            const first = fp - index;
            const node = stack[first - 2];
            const id = node.header >> Header.IdShift;
            const entry = entries + id < code.length ? code[entries + id] : 0;
            const strict = entry ? code[entry + Procedure.Strict] : node.args.length;
            while (index < node.args.length && (index >= strict || node.args[index].normal))
              stack[fp++] = node.args[index++];
            if (index < node.args.length) {
              returns.push(index, Stub.AfterArgument);
              stack[fp] = stack[0];
              stack[++fp] = node.args[index];
              pc = Stub.Evaluate;
              break dispatch;
            }
            fp = first;
            if (entry) {
              pc = callee = entry;
              if (!code[callee + Procedure.Memoized]) break dispatch;
              pc = Stub.Recall;
              break;
            }
            stack[fp] = store.make(node.header, stack, fp, index);
            pc = Stub.ReturnFirst;
            break;
          }
          case Op.AfterApply: {
            const result = stack[fp--];
            if (shared.has(stack[fp])) shared.set(stack[fp], result);
            result.normal = true;
            stack[fp] = result;
            pc = Stub.ReturnFirst;
            break;
          }
        }
      }
    }
  }

  private notePeak(): void {
    this.peakBytes = Math.max(this.peakBytes, this.stack.length * SLOT_BYTES + this.store.count * NODE_BYTES);
  }

  private growStack(length: number): void {
    while (this.stack.length < length) this.stack.push(this.stack[0]);
  }

  /** Looks at the limits, collects if that is due, and gives the stack, whose live part ends at `top`, `length` slots. */
  private safePoint(top: number, length: number): void {
    const { stack, store, budget } = this;
    if (budget.steps > 0 || this.ticks > 0) budget.checkTime();
    this.ticks = 0;
    if (length > stack.length) this.growStack(length + Math.min(length, 1 << 16));
    this.notePeak();
    const roomForNodes = (budget.maxHeapBytes - stack.length * SLOT_BYTES) / NODE_BYTES;
    if (store.count <= Math.min(this.collectAt, roomForNodes)) return;
    const roots = stack.slice(0, top);
    this.shared.forEach((result, node) => roots.push(node, result ?? node));
    store.collect(roots);
    this.workspace.memo.sweep();
    if (store.count * 1.25 > roomForNodes) throw budget.heapError();
    const cost = store.count + top / 4;
    this.collectAt = Math.min(
      roomForNodes,
      store.count + (this.nurseryNodes ? Math.max(this.nurseryNodes, 2 * cost) : cost / 64),
    );
  }
}
