import type { Logic } from "./logic.js";
import type { Budget } from "../base/budget.js";
import { LimitError } from "../base/errors.js";

/**
 * For work on terms that no user asked about. It has steps of its own, and gives nothing if it runs out of them or of
 * memory, or if a host function refuses a term. The deadline is the whole call's.
 */
export function onTrial<T>(logic: Logic, budget: Budget, maxSteps: number, work: (own: Budget) => T): T | undefined {
  try {
    return work(budget.aside(maxSteps));
  } catch (error) {
    if (!(error instanceof LimitError) && logic.hostFunctions.size === 0) throw error;
    budget.checkTime();
    return undefined;
  }
}
