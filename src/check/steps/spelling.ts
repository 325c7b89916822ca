// For computations, which may rest on how a normal form is spelled.
import { printBriefly } from "../../term/print.js";
import type { Rule } from "../../declarations/rule.js";
import { match } from "../../term/substitution.js";
import { termKey, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { demand, type Step } from "../theorem.js";

export const SPELLED = "it rests on how terms are spelled, so it is a computation, and proves no goal";

/** No built-in and no rule without conditions applies anywhere in it. Whether a conditional one would takes a search. */
export function demandIrreducible({ logic, ledger, budget }: Step, term: Term): void {
  visitSubterms(term, (part) => {
    if (ledger.irreducible.has(part)) return false;
    const applies = ({ lhs, conditions }: Rule): boolean => conditions.length === 0 && match(lhs, part) !== undefined;
    demand(
      !logic.compute(part, budget) && !logic.computeGuard(part) && !logic.rules.some(applies),
      () => `${printBriefly(part)} is no normal form`,
    );
    return termKey(part) !== "if/3";
  });
  ledger.irreducible.add(term);
}
