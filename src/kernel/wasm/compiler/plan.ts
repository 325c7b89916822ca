import { Op } from "../../layout.js";
import type { ProcedureCode } from "../../program/code.js";
import { EVALUATE } from "../../program/context.js";
import type { Program } from "../../program/program.js";
import { CORE_CALLS } from "./core-calls.js";
import { liveRegisters, type Registers } from "./liveness.js";

// A procedure beyond these stays with the interpreter. They keep well inside what engines allow a function, and bound the
// code that saves frames, which grows with calls times registers.
const MAX_FRAME_WORDS = 250;
const MAX_INSTRUCTIONS = 5000;
const MAX_SAVED_REGISTERS = 30_000;
const MAX_INLINED_INSTRUCTIONS = 100;

/** One that normalises its own arguments would only hand them back to the interpreter. */
function isInReach({ arity, strict, frameWords, instructions }: ProcedureCode): boolean {
  const saved = instructions.reduce((sum, { op, target }) => sum + (op === Op.Call ? target : 0), 0);
  return (
    strict === arity &&
    frameWords <= MAX_FRAME_WORDS &&
    instructions.length <= MAX_INSTRUCTIONS &&
    saved <= MAX_SAVED_REGISTERS
  );
}

/** The procedures that have rules, and those that they call. Other built-ins are met only in the input. */
function neededByRules(procedures: readonly ProcedureCode[]): Set<number> {
  const needed = new Set<number>();
  procedures.forEach(({ instructions }, index) => instructions.some(({ op }) => op === Op.Step) && needed.add(index));
  for (const index of needed) {
    for (const { op, operand } of procedures[index].instructions)
      if ((op === Op.Call || op === Op.TailCall) && operand !== EVALUATE) needed.add(operand);
  }
  return needed;
}

/** Which procedures are compiled, and what is known of each. */
export class Plan {
  /** Indices into the program's procedures. */
  readonly compiled: number[];
  private readonly functions: ReadonlyMap<number, number>;
  private readonly live: Registers[][] = [];

  constructor(
    readonly program: Program,
    private readonly memoize: boolean,
  ) {
    this.compiled = [...neededByRules(program.procedures)].filter((index) => isInReach(program.procedures[index]));
    this.functions = new Map(this.compiled.map((procedure, i) => [procedure, CORE_CALLS.length + i]));
  }

  /** The procedure's function in the module, unless it is left to the interpreter. */
  functionOf(procedure: number): number | undefined {
    return this.functions.get(procedure);
  }

  liveIn(procedure: number): readonly Registers[] {
    return (this.live[procedure] ??= liveRegisters(this.program.procedures[procedure].instructions));
  }

  mayMemoize(procedure: number): boolean {
    return this.memoize && this.program.procedures[procedure]?.leaf === false;
  }

  /** V8 in Node 20 inlines nothing, so small procedures that call no other are copied into their callers. */
  isInlinable(procedure: number): boolean {
    const code = this.program.procedures[procedure];
    if (!this.functions.has(procedure) || !code.leaf || code.instructions.length > MAX_INLINED_INSTRUCTIONS)
      return false;
    // An operator's own procedure is called only where the caller's formula has failed, which is rare.
    return code.instructions[0].op !== Op.Calculate;
  }
}
