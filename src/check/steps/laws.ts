import { canonical } from "../../term/ac.js";
import { TRUE, type Term } from "../../term/term.js";
import { printBriefly } from "../../term/print.js";
import type { Rule } from "../../declarations/rule.js";
import { substitute } from "../../term/substitution.js";
import { demand, demandCounts, demandSame, demandSort, type Conclusion, type Step } from "../theorem.js";
import { accountForChoice, accountForRecursion, demandFirst } from "./cases.js";
import { demandIrreducible, SPELLED } from "./spelling.js";

function instanceOf(step: Step, laws: readonly Rule[], isAxiom: boolean): Conclusion {
  const { from, terms, data, logic, bank, computation } = step;
  const law = data.length === 1 ? laws[data[0]] : undefined;
  demand(law, "the theory has no such rule or axiom");
  demand(computation || !logic.isSpelled(law), SPELLED);
  const variables = [...logic.variablesOf(law, isAxiom)];
  demand(terms.length === variables.length, () => `it takes ${variables.length} terms`);
  const bindings = new Map<string, Term>();
  variables.forEach(([name, sort], i) => {
    if (!computation) demandSort(step, terms[i], sort);
    bindings.set(name, terms[i]);
  });
  const instance = (term: Term): Term => bank.intern(substitute(term, bindings));

  let used = 0;
  /** What the next premise says that the term equals. */
  const valueOf = (term: Term): Term => {
    demand(used < from.length, "a condition has no proof");
    demandSame(from[used].lhs, instance(term));
    return from[used++].rhs;
  };
  for (const condition of law.conditions) {
    if (condition.kind === "holds") demandSame(valueOf(condition.term), instance(TRUE));
    else if (condition.kind === "match") demandSame(valueOf(condition.term), instance(condition.pattern));
    else if (condition.kind === "same") demandSame(valueOf(condition.left), valueOf(condition.right));
    else {
      const sides = [valueOf(condition.left), valueOf(condition.right)];
      demand(sides[0] !== sides[1], "the two normal forms are the same");
      for (const side of sides) demandIrreducible(step, side);
    }
  }
  const lhs = instance(law.lhs);
  const own = logic.cases.caseOf(law);
  if (own) demandFirst(step, own, lhs, step.version === 1 ? from : from.slice(used));
  else demand(used === from.length || logic.integers, "it has more premises than conditions");
  if (own) accountForRecursion(step, own, lhs);
  if (own) accountForChoice(step, own, bindings);
  return [lhs, instance(law.rhs)];
}

/**
 * data: a rule's index; terms: its variables' values, in the order of first appearance; from: its conditions, and then,
 * for a case, what rules the earlier ones out; and what shows that values are whole. Gives the instance.
 */
export function rule(step: Step): Conclusion {
  return instanceOf(step, step.logic.rules, false);
}

/** The same, for an axiom. */
export function axiom(step: Step): Conclusion {
  return instanceOf(step, step.logic.axioms, true);
}

/** terms: t. Gives t = the value that a built-in gives it at its root. */
export function compute(step: Step): Conclusion {
  demandCounts(step, 0, 1);
  const guarded = step.logic.computeGuard(step.terms[0]);
  demand(step.computation || !guarded, SPELLED);
  if (guarded) for (const arg of step.terms[0].args) demandIrreducible(step, arg);
  const value = guarded ?? step.logic.compute(step.terms[0], step.budget);
  demand(value, () => `no built-in applies to ${printBriefly(step.terms[0])}`);
  return [step.terms[0], value];
}

/** terms: t, u, which differ only in the grouping and order of `ac` and `comm` symbols' operands. Gives t = u. */
export function rearrange(step: Step): Conclusion {
  demandCounts(step, 0, 2);
  const [left, right] = step.terms.map((term) =>
    step.bank.intern(canonical(term, step.logic.commutations, step.budget)),
  );
  demandSame(left, right);
  return [step.terms[0], step.terms[1]];
}
