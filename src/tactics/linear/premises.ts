// Facts as the simplex method reads them, and the proofs that it gives.
import { comparisonOf } from "../../algebra/comparison.js";
import { linearDifference } from "../../algebra/linear-form.js";
import type { Budget } from "../../base/budget.js";
import { ONE, type Rational } from "../../base/rational.js";
import { NUM } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { FALSE, NumberTerm, TRUE, type Term } from "../../term/term.js";
import { assume, byContradiction, derive, falsify, not, type Fact } from "../shared/fact.js";
import type { Constraint } from "./simplex.js";

export type Premise = Constraint & { readonly fact: Fact };

export const atomsOf = ({ form }: Constraint): Term[] => form.summands.map(({ atom }) => atom);

/** A contradiction, from facts whose multiples add up to an absurdity. */
export function absurdity(multiples: readonly (readonly [Fact, Rational])[]): Fact {
  const terms = multiples.map(([, multiplier]) => new NumberTerm(multiplier));
  return derive(
    "linear",
    FALSE,
    TRUE,
    multiples.map(([fact]) => fact),
    terms,
  );
}

/** That a comparison holds which says no more than the fact, but for how its sums are arranged. */
export function restated(fact: Fact, comparison: Term, sign = ONE): Fact {
  const denied = falsify(assume(not(comparison)));
  return byContradiction(
    comparison,
    absurdity([
      [fact, sign],
      [denied, ONE],
    ]),
  );
}

export class Premises {
  private readonly known = new WeakMap<Fact, Premise | null>();

  constructor(
    readonly sorts: Sorts,
    readonly budget: Budget,
  ) {}

  /** Null for a fact that is not about numbers. */
  of(fact: Fact): Premise | null {
    if (!this.known.has(fact)) {
      const { left, relation, right } = comparisonOf(fact.lhs, fact.rhs);
      const areNumbers = this.sorts.has(left, NUM) && this.sorts.has(right, NUM);
      this.known.set(fact, areNumbers ? { fact, relation, form: linearDifference(left, right, this.budget) } : null);
    }
    return this.known.get(fact)!;
  }

  among(facts: readonly Fact[]): Premise[] {
    return facts.flatMap((fact) => this.of(fact) ?? []);
  }
}
