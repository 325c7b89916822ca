// What is known of a theory's functions, worked out once each. The checker trusts this file.
import { isFalse } from "../declarations/builtins.js";
import type { Case } from "./cases.js";
import type { Logic } from "./logic.js";
import { canonical } from "../term/ac.js";
import type { Budget } from "../base/budget.js";
import { equals } from "../term/equality.js";
import { Evaluator } from "./evaluator.js";
import { Recursions } from "./recursion/recursion.js";
import { onTrial } from "./trial.js";

/** How a case stands to one of its shadows: they never both apply, or they give the same value where they do. */
export type Harmony = "exclusive" | "agreeing" | undefined;

/** Stored proofs rest on these two, so they must never shrink. */
const MAX_STEPS = 1000;
const MAX_NESTING = 16;

const byLogic = new WeakMap<Logic, Definitions>();

export class Definitions {
  readonly recursions: Recursions;
  private readonly harmonies = new Map<Case, Map<Case, Harmony>>();

  private constructor(private readonly logic: Logic) {
    this.recursions = new Recursions(logic);
  }

  static of(logic: Logic): Definitions {
    if (!byLogic.has(logic)) byLogic.set(logic, new Definitions(logic));
    return byLogic.get(logic)!;
  }

  /** Where this gives anything, the later case may be used without ruling the earlier one out. */
  harmony(earlier: Case, later: Case, budget: Budget): Harmony {
    const known = this.harmonies.get(later) ?? new Map<Case, Harmony>();
    this.harmonies.set(later, known);
    if (!known.has(earlier))
      known.set(
        earlier,
        onTrial(this.logic, budget, MAX_STEPS, (own) => this.compare([earlier, later], [], own)),
      );
    return known.get(earlier);
  }

  /**
   * Evaluates both cases at their overlap. That may come upon the same overlap again, as `plus(?m, z) -> ?m` does after
   * `plus(s(?m), ?n)`. It is then presumed harmless, which is induction: only cases that end on constructors are run.
   */
  private compare(pair: readonly [Case, Case], presumed: readonly (readonly [Case, Case])[], budget: Budget): Harmony {
    const { logic, recursions } = this;
    const ends = (own: Case): boolean =>
      recursions.behind(own).every((each) => recursions.endsOnConstructors(each, budget));
    const all = [...presumed, pair];
    const mayPass = (earlier: Case, later: Case): boolean =>
      ends(earlier) &&
      (all.some(([a, b]) => a === earlier && b === later) ||
        (all.length < MAX_NESTING && this.compare([earlier, later], all, budget) !== undefined));
    const evaluator = new Evaluator(logic, budget, { leeway: { mayUnfold: ends, mayPass } });
    const both = logic.cases.overlap(...pair);
    const conditions = both.flatMap((own) => own.conditions);
    if (conditions.some((each) => each.kind === "holds" && isFalse(evaluator.evaluate(each.term)!))) return "exclusive";
    if (equals(both[0].rhs, both[1].rhs)) return "agreeing";
    const [a, b] = both.map(({ rhs }) => canonical(evaluator.evaluate(rhs)!, logic.commutations, budget));
    return equals(a, b) ? "agreeing" : undefined;
  }
}
