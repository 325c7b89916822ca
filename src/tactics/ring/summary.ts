// A certificate made of many identities says little to a person. So it is shown as one step.
import type { Fact } from "../shared/fact.js";

interface Summary {
  /** What the step is called. */
  readonly label: string;
  /** The hypotheses that it rests on, which may have steps of their own to show. */
  readonly uses: readonly Fact[];
}

const summaries = new WeakMap<Fact, Summary>();

export const summaryOf = (fact: Fact): Summary | undefined => summaries.get(fact);

/** Gives the same fact. */
export function asOneStep(fact: Fact, label: string, uses: readonly Fact[] = []): Fact {
  summaries.set(fact, { label, uses });
  return fact;
}
