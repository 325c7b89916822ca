import { NUM } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { Expansion } from "../../algebra/expansion.js";
import { widthOf } from "../../algebra/words.js";
import { WordRing } from "../../logic/word-ring.js";
import { printBriefly } from "../../term/print.js";
import { apply, type Term } from "../../term/term.js";
import { demand, demandCounts, type Conclusion, type Step } from "../theorem.js";

/** Two numbers that expand to the same term are equal. Inside an atom, only arithmetic on numbers is expanded. */
export function ring(step: Step): Conclusion {
  const { terms, logic, sorts, budget } = step;
  demandCounts(step, 0, 2);
  demand(logic.arithmetic, "the theory does not use arithmetic");
  const isNumber = (term: Term): boolean => sorts.has(term, NUM);
  const expansion = new Expansion(budget);
  const [left, right] = terms.map((term) => {
    demand(isNumber(term), () => `${printBriefly(term)} is not known to be a number`);
    return expansion.expand(term, isNumber);
  });
  demand(equals(left, right), "the two terms are different polynomials");
  return [terms[0], terms[1]];
}

/** Two words of one width are equal if their difference is the polynomial 0, modulo 2^width. Atoms are not looked into. */
export function wordRing(step: Step): Conclusion {
  const { terms, sorts, budget } = step;
  demandCounts(step, 0, 2);
  demand(sorts.words, "the theory does not use bits");
  const [width, otherWidth] = terms.map((term) => widthOf(sorts.sortOf(term)));
  demand(width !== undefined && width === otherWidth, "the two terms are not known to be words of one width");
  const difference = new WordRing(budget, width, sorts).read(apply("-", terms));
  demand(difference.size === 0, "the two words are different polynomials");
  return [terms[0], terms[1]];
}
