// A certificate of `field` is long, and says little to a person. So it is shown as one step.
import { apply, type Term } from "../../term/term.js";
import { byContradiction, equation, factsIn, type Fact } from "../shared/fact.js";

interface Summary {
  /** The hypotheses that the step rests on, which may have steps of their own to show. */
  readonly uses: readonly Fact[];
}

const summaries = new WeakMap<Fact, Summary>();

export const summaryOf = (fact: Fact): Summary | undefined => summaries.get(fact);

/** From a contradiction: lhs = rhs, as one step. */
export function inOneStep(lhs: Term, rhs: Term, contradiction: Fact, hypotheses: readonly Fact[]): Fact {
  const fact = equation(byContradiction(apply("=", [lhs, rhs]), contradiction));
  const used = new Set(factsIn(contradiction));
  summaries.set(fact, { uses: hypotheses.filter((hypothesis) => used.has(hypothesis)) });
  return fact;
}
