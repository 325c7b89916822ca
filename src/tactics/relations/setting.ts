import { Budget } from "../../base/budget.js";
import { Logic } from "../../logic/logic.js";
import { Sorts } from "../../sorts/sorts.js";
import { Term, Variable } from "../../term/term.js";
import { Program } from "./program.js";
import { Unknowns } from "./unknowns.js";

/** What a search works with, and who decides what unification cannot. */
export interface Setting {
  readonly logic: Logic;
  readonly sorts: Sorts;
  readonly unknowns: Unknowns;
  readonly program: Program;
  normalize(term: Term): Term;
  /** The same for a part of an answer, where that differs. */
  evaluate?(term: Term): Term;
  /** Whether a formula with no unknowns holds, if that can be told. */
  decide(formula: Term, budget: Budget): boolean | undefined;
  /** Whether it is no use trying to make two normal forms equal. */
  isHopeless?(a: Term, b: Term): boolean;
  /** Fixed terms that an unknown might well stand for. */
  readonly seeds: readonly Term[];
  /** Whether the samples leave no value out. */
  readonly listsAll?: boolean;
  /** Values to try for an unknown of no datatype, in rounds from 1. Undefined when there are no more rounds. */
  samples(unknown: Variable, round: number, goals: readonly Term[]): readonly Term[] | undefined;
}
