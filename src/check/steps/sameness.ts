// When two functions, or two values of codata, are equal: when nothing can tell them apart.
import { agreement, likenessOf } from "../../logic/sameness.js";
import { apply, TRUE } from "../../term/term.js";
import { demand, demandCounts, demandSame, formulaOf, type Conclusion, type Step } from "../theorem.js";
import { variablesIn } from "./induction.js";

/** terms: f, g, which are made for one sort. Gives that they are equal if they agree on all its values. */
export function extensionality(step: Step): Conclusion {
  demandCounts(step, 0, 2);
  const premise = agreement(step.terms[0], step.terms[1], step.sureSorts(apply("=", step.terms)));
  demand(premise, "the two are not known to be functions that are made for one sort");
  return [apply("=>", [premise, apply("=", step.terms)]), TRUE];
}

/**
 * terms: two variables of a codata's sort, and a formula that relates them; from: that where it holds, each observer gives
 * equal values, or ones that it relates again. Gives that it implies that the two are equal.
 */
export function coinduction(step: Step): Conclusion {
  demandCounts(step, 1, 3);
  const [[premise], [x, y, relation]] = [step.from, step.terms];
  const likeness = x !== y && likenessOf(x, y, relation, step.sorts);
  demand(likeness, "it takes two variables of one codata's sort");
  demandSame(formulaOf(premise), step.bank.intern(apply("=>", [relation, likeness])));
  const fixed = [...premise.assumptions].flatMap((assumption) => [...variablesIn(assumption)]);
  demand(!fixed.includes(x) && !fixed.includes(y), "an assumption fixes one of the two variables");
  return [apply("=>", [relation, apply("=", [x, y])]), TRUE];
}
