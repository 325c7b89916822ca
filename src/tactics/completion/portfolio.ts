// A portfolio: several saturations of one problem, each with its own term order and costs, run in interleaved slices.
// No one strategy suits all problems, and the right one is often quicker by far more than the sharing costs.
import type { Budget } from "../../base/budget.js";
import { LimitError } from "../../base/errors.js";
import { Encoding } from "./encoding.js";
import { Alphabet, rareFirst, unaryFirst, type Problem, type Strategy } from "./problem.js";
import { Saturation } from "./saturation.js";

/** Each strategy, with its share of the work. */
const PORTFOLIO: readonly (readonly [Strategy, number])[] = [
  [{ order: "kbo", precedence: rareFirst, fills: "all", costs: { variable: 12, largerSide: 1, depth: 4 } }, 2],
  [{ order: "lpo", precedence: unaryFirst, costs: { largerSide: 1, depth: 40 } }, 2],
  [{ order: "kbo", precedence: rareFirst, costs: { sharing: true } }, 2],
  [{ order: "kbo", precedence: rareFirst, namesGoalTerms: true, costs: { largerSide: 2, depth: 4 } }, 2],
  [{ order: "kbo", precedence: rareFirst, fills: "all" }, 1],
];

const SLICE = 10_000;

/**
 * Runs the strategies in turn, a slice at a time, until one solves a goal or saturates with nothing lost.
 * Gives that one, or nothing if each ran dry after it had lost something.
 */
export function saturate(problem: Problem, budget: Budget): Saturation | undefined {
  const alphabet = new Alphabet(problem, () => budget.checkTime());
  const maxBytes = budget.maxHeapBytes / PORTFOLIO.length;
  const running = new Map<number, Saturation | undefined>(PORTFOLIO.map((_, i) => [i, undefined]));
  while (running.size > 0) {
    for (const [i, started] of running) {
      const [strategy, share] = PORTFOLIO[i];
      const saturation = started ?? new Saturation(new Encoding(problem, alphabet, strategy, budget), budget, maxBytes);
      running.set(i, saturation);
      try {
        if (!saturation.run(share * SLICE)) continue;
        if (saturation.solved || !saturation.lossy) return saturation;
      } catch (error) {
        // One that has filled its share of the memory leaves the others to go on.
        if (!(error instanceof LimitError && error.limit === "maxMemoryBytes" && running.size > 1)) throw error;
      }
      running.delete(i);
    }
  }
  return undefined;
}
