// Finds the symbols that a proof needs to be numbers, among those that the claim takes for numbers on trust.
import { symbolsIn } from "../logic/cases.js";
import type { Claim } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import type { Sorts } from "../sorts/sorts.js";
import type { Term } from "../term/term.js";
import { Rejection } from "./theorem.js";

export class Trust {
  /** The keys of the symbols that some step has needed. */
  readonly granted = new Set<string>();
  private sorts: Sorts;

  constructor(
    private readonly logic: Logic,
    private readonly claim: Claim,
  ) {
    this.sorts = claim.trusted.length > 0 ? claim.sortsWithout(claim.trusted) : claim.sorts;
  }

  /** Runs a step under what is granted. If it fails, grants as few more as it needs of those that its terms lead to. */
  attempt<T>(work: (sorts: Sorts) => T, terms: () => Term[]): T {
    const { claim, granted } = this;
    if (granted.size === claim.trusted.length) return work(this.sorts);
    const tryWith = (sorts: Sorts): T | undefined => {
      try {
        return work(sorts);
      } catch (error) {
        if (error instanceof Rejection) return undefined;
        throw error;
      }
    };
    const result = tryWith(this.sorts);
    if (result !== undefined) return result;

    const near = this.logic.cases.reach(symbolsIn(terms()));
    const needed = new Set(claim.trusted.filter((key) => near.has(key) && !granted.has(key)));
    const current = (): Sorts =>
      claim.sortsWithout(claim.trusted.filter((key) => !needed.has(key) && !granted.has(key)));
    work(current());
    for (const key of [...needed]) {
      needed.delete(key);
      if (tryWith(current()) === undefined) needed.add(key);
    }
    for (const key of needed) granted.add(key);
    return work((this.sorts = current()));
  }
}
