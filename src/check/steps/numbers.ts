// What arithmetic's operations mean, where `ring` and `linear` take them for unknowns.
import { NUMBER_LAWS } from "../../algebra/number-laws.js";
import { INT, NATURAL, NUM } from "../../sorts/sort.js";
import { printBriefly } from "../../term/print.js";
import { TRUE } from "../../term/term.js";
import { demand, demandCounts, type Conclusion, type Step } from "../theorem.js";

const SORTS = { any: NUM, whole: INT, natural: NATURAL };

/** data: the index of one of NUMBER_LAWS; terms: its operands. Gives that its formula holds. */
export function arithmetic(step: Step): Conclusion {
  const { terms, data, logic, sorts } = step;
  const law = data.length === 1 ? Object.values(NUMBER_LAWS)[data[0]] : undefined;
  demand(law && (law.needsIntegers ? logic.integers : logic.arithmetic), "the theory has no such law of arithmetic");
  demandCounts(step, 0, law.operands.length);
  law.operands.forEach((kind, i) => {
    const term = terms[i];
    // Without `use integers` there is no sort Int, but a literal shows what it is.
    const isWholeLiteral = kind === "whole" && term.kind === "number" && term.denominator === 1n;
    demand(
      isWholeLiteral || sorts.has(term, SORTS[kind]),
      () => `${printBriefly(term)} is not known to be ${kind === "any" ? "a number" : kind}`,
    );
  });
  return [law.formula(terms[0], terms[1]), TRUE];
}
