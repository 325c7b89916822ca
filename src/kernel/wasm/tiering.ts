import type { Tuning } from "../kernel.js";
import type { Program } from "../program/program.js";
import { compile, type CompiledProgram } from "./compiler/module.js";

// What compiling costs, in interpreted steps. Waiting until as much has been spent at most doubles the time.
const STEPS_PER_MODULE = 40_000;
const STEPS_PER_WORD = 10;
/** A step that calculates, or that matches up to order, is about this many plain ones. */
const HEAVY_STEP = 4;
/** Compiled code makes this many times the steps in a slice. */
const COMPILED_SPEED = 4;
/** The engine optimises a function only for its next call, so slices are short while the code is new to it. */
const FIRST_SLICE = 2048;

/** Decides when one program is compiled, and keeps the result. */
export class Tiering {
  /** Infinite once there is nothing more to decide. */
  private stepsUntilDue: number;
  private stepsInTier = 0;
  private code: CompiledProgram | undefined;

  constructor(
    private readonly program: Program,
    private readonly tuning: Tuning,
  ) {
    const { entries, constantsEnd } = program.image;
    const cost = STEPS_PER_MODULE + STEPS_PER_WORD * (entries - constantsEnd);
    const weight = program.hasSmallNumbers || program.mostOperands > 0 ? HEAVY_STEP : 1;
    this.stepsUntilDue = tuning.compile === "auto" ? Math.ceil(cost / weight) : tuning.compile ? 0 : Infinity;
  }

  /** How many steps the next slice may make. */
  get slice(): number {
    const longest = (this.code ? COMPILED_SPEED : 1) * this.program.sliceSteps;
    return Math.min(longest, FIRST_SLICE + Math.floor(this.stepsInTier / 4), this.stepsUntilDue);
  }

  count(steps: number): void {
    this.stepsUntilDue -= steps;
    this.stepsInTier += steps;
  }

  codeIfDue(): CompiledProgram | undefined {
    if (this.stepsUntilDue > 0) return this.code;
    this.stepsUntilDue = Infinity;
    try {
      this.code = compile(this.program, this.tuning.memo !== false);
      this.stepsInTier = 0;
    } catch {
      // The engine forbids or lacks something, and says so in a way of its own. The interpreter carries on.
    }
    return this.code;
  }
}
