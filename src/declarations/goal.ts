import type { Sort } from "./declarations.js";
import type { Place } from "../base/errors.js";
import type { Term } from "../term/term.js";

export interface Binder extends Place {
  readonly name: string;
  readonly sort?: Sort;
}

/** A goal as it was written. Its formula may have a bound name as a constant or as a pattern variable. */
export interface Goal extends Place {
  readonly quantifier: "forall" | "exists";
  readonly binders: readonly Binder[];
  readonly formula: Term;
}
