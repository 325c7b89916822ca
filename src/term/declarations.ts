import type { Place } from "./errors.js";
import type { Rule } from "./rule.js";
import type { Term } from "./term.js";

/** Sorts are written as terms: `Nat`, `List(?A)`. */
export type Sort = Term;

export interface Constructor extends Place {
  readonly name: string;
  readonly fields: readonly Sort[];
}

export interface Datatype extends Place {
  readonly name: string;
  /** The names of its sort variables. */
  readonly parameters: readonly string[];
  readonly constructors: readonly Constructor[];
}

/** What a theory declares, whatever format it came in. Included files' declarations are in their place. */
export interface Declarations {
  /** Whether the built-ins are off. */
  bare: boolean;
  /** Not yet known to be runnable: completion reads any equation. */
  readonly rules: Rule[];
  /** Equations with no direction, and no conditions. */
  readonly axioms: Rule[];
  readonly datatypes: Datatype[];
}

export function emptyDeclarations(bare: boolean): Declarations {
  return { bare, rules: [], axioms: [], datatypes: [] };
}
