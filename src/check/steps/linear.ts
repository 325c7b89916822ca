import { NUM } from "../../sorts/sort.js";
import { comparisonOf, type Comparison } from "../../algebra/comparison.js";
import { LinearSum } from "../../algebra/linear-form.js";
import { printBriefly } from "../../term/print.js";
import { negate } from "../../base/rational.js";
import { FALSE, TRUE, type Term } from "../../term/term.js";
import { demand, demandCounts, demandSame, type Conclusion, type Step } from "../theorem.js";

/** from: a <= b, and b <= a. Gives a = b. */
function squeeze([below, above]: readonly Comparison[]): Conclusion {
  demand(below.relation === "<=" && above.relation === "<=", "with no multipliers, it takes two weak inequalities");
  demandSame(above.left, below.right);
  demandSame(above.right, below.left);
  return [below.left, below.right];
}

/**
 * from: equations between numbers, and comparisons that equal `true` or `false`, each read as a = b, a <= b or a < b.
 * terms: a multiplier for each, positive for an inequality. If the multiples of a - b add up to a constant that the
 * premises rule out, gives false = true. With two premises and no terms, see `squeeze`.
 */
export function linear(step: Step): Conclusion {
  const { from, terms, logic, sorts, budget } = step;
  demand(logic.arithmetic, "the theory does not use arithmetic");
  const premises = from.map(({ lhs, rhs }) => comparisonOf(lhs, rhs));
  const demandNumber = (term: Term): void =>
    demand(sorts.has(term, NUM), () => `${printBriefly(term)} is not known to be a number`);
  premises.flatMap(({ left, right }) => [left, right]).forEach(demandNumber);
  if (premises.length === 2 && terms.length === 0) return squeeze(premises);

  demandCounts(step, premises.length, premises.length);
  const sum = new LinearSum(budget);
  premises.forEach(({ left, relation, right }, i) => {
    const multiplier = terms[i];
    demand(multiplier.kind === "number", "a multiplier is not a number");
    demand(relation === "=" || multiplier.numerator > 0n, "an inequality's multiplier is not positive");
    sum.add(left, multiplier).add(right, negate(multiplier));
  });
  for (const { atom, coefficient } of sum.summands) {
    demand(coefficient.numerator === 0n, () => `${printBriefly(atom)} does not cancel`);
  }
  const { numerator } = sum.constant;
  const isStrict = premises.some(({ relation }) => relation === "<");
  demand(numerator > 0n || (numerator === 0n && isStrict), "the premises add up to no absurdity");
  return [FALSE, TRUE];
}
