import type { Tuning } from "../kernel.js";
import type { Program } from "../program/program.js";
import { compile, type CompiledProgram } from "./compiler/module.js";

// What compiling costs, in interpreted steps. Waiting until as much has been spent at most doubles the time.
const STEPS_PER_MODULE = 50_000;
const STEPS_PER_WORD = 20;

/** Decides when one program is compiled, and keeps the result. */
export class Tiering {
  /** Infinite once there is nothing more to decide. */
  stepsUntilDue: number;
  private code: CompiledProgram | undefined;

  constructor(
    private readonly program: Program,
    private readonly tuning: Tuning,
  ) {
    const { entries, constantsEnd } = program.image;
    const cost = STEPS_PER_MODULE + STEPS_PER_WORD * (entries - constantsEnd);
    this.stepsUntilDue = tuning.compile === "auto" ? cost : tuning.compile ? 0 : Infinity;
  }

  count(steps: number): void {
    this.stepsUntilDue -= steps;
  }

  codeIfDue(): CompiledProgram | undefined {
    if (this.stepsUntilDue > 0) return this.code;
    this.stepsUntilDue = Infinity;
    try {
      this.code = compile(this.program, this.tuning.memo !== false);
    } catch {
      // The engine forbids or lacks something, and says so in a way of its own. The interpreter carries on.
    }
    return this.code;
  }
}
