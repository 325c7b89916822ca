import { Evaluator } from "../logic/evaluator.js";
import type { Measures } from "../logic/recursion/measures.js";
import type { Recursion } from "../logic/recursion/recursion.js";
import { onTrial } from "../logic/trial.js";
import { outerName } from "../logic/bare.js";
import type { Logic } from "../logic/logic.js";
import type { Promises, Sorts } from "../sorts/sorts.js";
import type { Budget } from "../base/budget.js";
import { nameInKey, type Term } from "../term/term.js";
import type { Assumption } from "./proof.js";

/** For all that the checker evaluates unasked, in one proof. */
const MAX_STEPS = 300_000;

/** What a proof has leaned on so far, beyond its theorems. */
export class Ledger {
  /** The recursions that have been shown to end, with the measures of each symbol by its key. */
  readonly admitted = new Map<Recursion, ReadonlyMap<string, Measures>>();
  /** Terms that are known to be normal forms. */
  readonly irreducible = new Set<Term>();
  /** Whether a computation has passed over a case on spelling alone, or has used one that loops. */
  isOnlyComputation = false;
  private readonly assumed = new Map<string, Assumption>();
  private promises: Promises = new Map();
  private readonly informedSorts = new Map<Sorts, Sorts>();
  private readonly spare: Budget;
  private readonly evaluator: Evaluator;

  constructor(
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {
    this.spare = budget.aside(MAX_STEPS);
    this.evaluator = new Evaluator(logic, this.spare, { watchful: true });
  }

  get assumes(): Assumption[] {
    return [...this.assumed.values()];
  }

  assume(kind: Assumption["kind"], key: string): void {
    const name = this.logic.bare ? outerName(nameInKey(key)) : nameInKey(key);
    this.assumed.set(`${kind} ${name}`, { kind, name });
  }

  promise(more: Promises): void {
    this.promises = new Map([...this.promises, ...more]);
    this.informedSorts.clear();
  }

  /** The sorts, with the signatures that have been shown so far. */
  informed(sorts: Sorts): Sorts {
    if (!this.informedSorts.has(sorts)) this.informedSorts.set(sorts, sorts.promising(this.promises));
    return this.informedSorts.get(sorts)!;
  }

  /** A term's value, if the cases give it one while the spare steps last. */
  valueOf(term: Term): Term | undefined {
    return this.spare.stepsLeft > 0
      ? onTrial(this.logic, this.budget, 0, () => this.evaluator.evaluate(term))
      : undefined;
  }
}
