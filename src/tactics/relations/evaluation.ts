// Runs relations: the settings in which a search gives answers, and no proofs. A formula under `not` holds if a search
// for its opposite ends with no answer.
import type { Budget } from "../../base/budget.js";
import { Values } from "../../logic/faults/values.js";
import type { Logic } from "../../logic/logic.js";
import type { Sorts } from "../../sorts/sorts.js";
import { isApplied } from "../../term/functions.js";
import { termKey, withArgs, type Term, type Variable } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { not, underNots } from "../shared/fact.js";
import { Program } from "./program.js";
import { Resolution } from "./resolution.js";
import { Setting } from "./setting.js";
import { Unknowns } from "./unknowns.js";

/** This bounds the recursion on searches under `not`. */
const MAX_NESTING = 200;

export abstract class Evaluation implements Setting {
  readonly unknowns: Unknowns;
  readonly program: Program;
  readonly seeds: readonly Term[] = [];
  protected readonly values: Values;
  private nesting = 0;

  constructor(
    readonly logic: Logic,
    readonly sorts: Sorts,
    isLenient = false,
  ) {
    this.unknowns = new Unknowns(logic, sorts, isLenient);
    this.program = new Program(logic, sorts, this.unknowns);
    this.values = new Values(logic.datatypes);
  }

  abstract decide(formula: Term, budget: Budget): boolean | undefined;
  abstract samples(unknown: Variable, round: number, goals: readonly Term[]): readonly Term[] | undefined;
  /** The normal form of a call that no built-in settles at once. */
  protected abstract run(call: Term): Term;

  /** Only calls are run, so that a long list which is passed along costs nothing. */
  normalize(root: Term): Term {
    const { logic, unknowns } = this;
    return foldTerm<Term>(root, withArgs, (term) => {
      if (!unknowns.holdsCall(term)) return term;
      if (!unknowns.isCall(term)) return undefined;
      if (isApplied(term) || term.args.some((arg) => unknowns.holdsCall(arg))) return this.run(term);
      const value = logic.hostFunctions.size === 0 ? logic.compute(term) : undefined;
      return value ?? (termKey(term) === "=/2" && !logic.cases.hasRules("=/2") ? term : this.run(term));
    });
  }

  /** Whether a formula is `forall`, or denies an `exists` or a relation. */
  protected needsSearch(goal: Term): boolean {
    return this.unknowns.isFormula(underNots(goal).formula);
  }

  /** Decides such a formula by a search for its opposite. */
  protected byFailure(goal: Term, budget: Budget): boolean | undefined {
    if (this.nesting === MAX_NESTING) return undefined;
    const search = new Resolution(this, budget);
    this.nesting++;
    try {
      return search.solve(not(goal), []).next().done ? search.isExhaustive || undefined : false;
    } finally {
      this.nesting--;
    }
  }
}
