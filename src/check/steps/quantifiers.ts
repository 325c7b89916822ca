// A quantified formula is a Bool symbol, of which these two steps say all that is known.
import { bodyAt, quantifierOf, witnessOf } from "../../term/quantifiers.js";
import { apply, TRUE, type Term } from "../../term/term.js";
import { demand, demandSort, type Conclusion, type Step } from "../theorem.js";

function isUniversal({ terms, logic }: Step, termCount: number): boolean {
  const template = terms.length === termCount && !logic.bare && quantifierOf(terms[0]);
  demand(template, () => `it takes ${termCount} terms, and the first is a quantified formula`);
  return template.kind === "forall";
}

const implies = (premise: Term, conclusion: Term): Conclusion => [apply("=>", [premise, conclusion]), TRUE];

/**
 * terms: a quantified formula, and a value of its sort; from: what shows that the value is whole. Gives that a `forall`
 * formula implies its body at the value, or that the body there implies an `exists` formula.
 */
export function instance(step: Step): Conclusion {
  const [formula, value] = step.terms;
  const universal = isUniversal(step, 2);
  demandSort({ ...step, sorts: step.sureSorts(value) }, value, step.sorts.rangeOf(formula));
  return universal ? implies(formula, bodyAt(formula, value)) : implies(bodyAt(formula, value), formula);
}

/** terms: a quantified formula. Gives the converse of `instance`, at the formula's witness. */
export function witness(step: Step): Conclusion {
  const [formula] = step.terms;
  const universal = isUniversal(step, 1);
  const body = bodyAt(formula, witnessOf(formula));
  return universal ? implies(body, formula) : implies(formula, body);
}
