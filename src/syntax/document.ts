import type { Declarations } from "../declarations/declarations.js";
import type { Place } from "../base/errors.js";
import type { Term } from "../term/term.js";
import type { NamedUnknown, WrittenEquations } from "./equation-reader.js";
import type { GoalRequest, TacticCall } from "./goal-reader.js";
import type { Warning } from "../declarations/warning.js";

/** What a TPTP problem asks. Either answer decides it. */
export type Problem = "conjecture" | "satisfiability";

/** A statement that asks for something. */
export type Command = Place &
  (
    | { readonly kind: "eval"; readonly term: Term; readonly by?: TacticCall }
    | { readonly kind: "verify"; readonly name: string }
    | { readonly kind: "optimize"; readonly term: Term }
    | {
        readonly kind: "sum" | "solve";
        readonly equations: WrittenEquations;
        readonly unknowns?: readonly NamedUnknown[];
      }
    | { readonly kind: "prove" | "disprove"; readonly request: GoalRequest; readonly problem?: Problem }
  );

/** What every reader makes of a file. */
export interface Document {
  readonly declarations: Declarations;
  /** The file's own, in order; those of included files are left out. */
  readonly commands: Command[];
  readonly warnings: Warning[];
  /** Reads a term in the file's format, with its variables in scope. */
  readTerm(text: string): Term;
  /** Absent where a goal is just an equation between two terms. */
  readGoal?(text: string): GoalRequest;
}
