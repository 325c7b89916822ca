import { comesEarlier } from "../../logic/recursion/descent.js";
import { printBriefly } from "../../term/print.js";
import { isApplication, TRUE, type Term } from "../../term/term.js";
import { demand, formulaOf, type Conclusion, type Step } from "../theorem.js";
import { valuesFor, variablesIn } from "./induction.js";

/**
 * Induction on numbers or words. from: a formula; terms: measures of its variables. Gives the formula. The premise may
 * assume `earlier => instance`, where `earlier` is what `comesEarlier` makes of the instance's values. Other assumptions
 * stay, and may hold no variable that those instances give a value to.
 */
export function descent({ from, terms, logic, sorts, bank, budget }: Step): Conclusion {
  demand(from.length === 1, "it takes one premise");
  const formula = formulaOf(from[0]);
  const [changed, kept] = [new Set<Term>(), new Set<Term>()];
  for (const assumption of from[0].assumptions) {
    budget.checkTime();
    const values = isApplication(assumption, "=>", 2) ? valuesFor(formula, assumption.args[1]) : undefined;
    const moves = [...(values ?? [])].filter(([variable, value]) => variable !== value);
    const earlier = values && comesEarlier(logic, terms, moves, sorts);
    if (earlier && bank.intern(earlier) === assumption.args[0]) moves.forEach(([variable]) => changed.add(variable));
    else kept.add(assumption);
  }
  for (const assumption of kept) {
    demand(
      [...variablesIn(assumption)].every((variable) => !changed.has(variable)),
      () => `${printBriefly(assumption)} is no hypothesis of the induction`,
    );
  }
  return [formula, TRUE, kept];
}
