import type { Literal } from "../codec/literals.js";
import { Op } from "../layout.js";

/** A place in a procedure's code. Jumps go forward, except in the loops of AC matching. */
export interface Label {
  /** The index of the instruction that follows it. */
  index: number;
  /** The registers and facts that hold on every way here; height is -1 while there is no way. */
  height: number;
  facts: number;
  /** Whether it starts a loop, which later instructions jump back to. */
  loops?: boolean;
}

/** Arithmetic on registers and constants, which needs no node for the values in between. */
export type Formula =
  | { readonly register: number }
  | { readonly constant: Literal; readonly handle: number }
  | {
      readonly operation: number;
      readonly onNumbers: boolean;
      readonly onWords: boolean;
      readonly args: readonly Formula[];
    };

export interface Case {
  readonly key: number;
  /** How many arguments a Switch unpacks. */
  readonly arity: number;
  readonly label: Label;
}

/** See Op and Field for the meanings. A call's operand is an index into the program's procedures. */
export interface Instruction {
  readonly op: Op;
  readonly target: number;
  readonly operand: number;
  readonly args: readonly number[];
  readonly label: Label | undefined;
  readonly cases: readonly Case[];
  /** Of Calculate, whose `args` are then the registers that it reads. */
  readonly formula?: Formula;
}

export interface ProcedureCode {
  readonly arity: number;
  readonly strict: number;
  /** The words that a frame needs, its callees' arguments included. */
  readonly frameWords: number;
  /** Whether it calls nothing, so that its work is bounded. */
  readonly leaf: boolean;
  readonly instructions: readonly Instruction[];
}

export function newLabel(): Label {
  return { index: -1, height: -1, facts: 0 };
}

const NONE: readonly never[] = [];

/**
 * Writes one procedure. Registers are handed out like a stack, so all below the height hold handles,
 * and the collector needs no maps. Facts say what a register holds, so that nothing is computed twice.
 */
export class CodeWriter {
  height: number;
  private frameWords: number;
  private readonly instructions: Instruction[] = [];
  private readonly facts = new Map<string, number>();
  private readonly factOrder: string[] = [];

  constructor(private readonly arity: number) {
    this.height = this.frameWords = arity;
  }

  emit(op: Op, operand: number, args: readonly number[] = NONE, label?: Label): void {
    this.push({ op, target: this.height, operand, args, label, cases: NONE });
  }

  /** Emits an instruction that has a result, and gives its register. */
  compute(op: Op, operand: number, args?: readonly number[], label?: Label): number {
    this.emit(op, operand, args, label);
    return this.height++;
  }

  calculate(formula: Formula, registers: readonly number[], label: Label): number {
    this.push({ op: Op.Calculate, target: this.height, operand: 0, args: registers, label, cases: NONE, formula });
    return this.height++;
  }

  /** Gives a register with the value of the first way, or of the second where the first fails. */
  either(first: (fail: Label) => number, second: () => number): number {
    const join = this.reach(newLabel(), this.height + 1);
    const otherwise = this.reach(newLabel());
    this.joinWith(first(otherwise), join);
    this.place(otherwise);
    this.joinWith(second(), join);
    this.place(join);
    return this.height - 1;
  }

  branch(op: Op.Switch | Op.Select, register: number, cases: readonly Case[], otherwise: Label): void {
    for (const { label, arity } of cases) this.reach(label, this.height + arity);
    const ascending = [...cases].sort((a, b) => a.key - b.key);
    this.push({ op, target: this.height, operand: register, args: NONE, label: otherwise, cases: ascending });
  }

  assign(target: number, register: number): void {
    this.push({ op: Op.Move, target, operand: 0, args: [register], label: undefined, cases: NONE });
  }

  /** Ends one way to a join: its value goes to the register that all the ways agree on, the join's top one. */
  joinWith(register: number, join: Label): void {
    if (register !== join.height - 1) this.assign(join.height - 1, register);
    this.emit(Op.Jump, 0, NONE, join);
  }

  /** Fixes what holds at a label. The first call counts, so it must come from code that all later ones pass through. */
  reach(label: Label, height = this.height): Label {
    if (label.height < 0) {
      label.height = height;
      label.facts = this.factOrder.length;
      this.frameWords = Math.max(this.frameWords, height);
    }
    return label;
  }

  place(label: Label): void {
    label.index = this.instructions.length;
    this.height = label.height;
    while (this.factOrder.length > label.facts) this.facts.delete(this.factOrder.pop()!);
  }

  /** Starts a loop here. */
  loop(): Label {
    const start = this.reach({ ...newLabel(), loops: true });
    this.place(start);
    return start;
  }

  known(fact: string): number | undefined {
    return this.facts.get(fact);
  }

  learn(fact: string, register: number): number {
    if (!this.facts.has(fact)) {
      this.facts.set(fact, register);
      this.factOrder.push(fact);
    }
    return register;
  }

  /** Records that a register's term may not be normal. */
  markRaw(register: number): number {
    return this.learn(`raw ${register}`, register);
  }

  isRaw(register: number): boolean {
    return this.facts.has(`raw ${register}`);
  }

  finish(strict = this.arity): ProcedureCode {
    const leaf = this.instructions.every(({ op }) => op !== Op.Call && op !== Op.TailCall);
    return {
      arity: this.arity,
      strict,
      leaf,
      frameWords: this.frameWords,
      instructions: this.instructions,
    };
  }

  private push(instruction: Instruction): void {
    if (instruction.label) this.reach(instruction.label);
    this.frameWords = Math.max(this.frameWords, this.height + 1 + instruction.args.length);
    this.instructions.push(instruction);
  }
}
