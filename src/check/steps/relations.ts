// A relation is closed under its clauses, and lies within every other that is.
import { conditionOf } from "../../declarations/relations.js";
import { invariantAt, obligationOf, type Invariant } from "../../logic/relations.js";
import { fits } from "../../sorts/sort.js";
import { printBriefly } from "../../term/print.js";
import { substitute } from "../../term/substitution.js";
import { apply, termKey, TRUE, type Term } from "../../term/term.js";
import { demand, demandSame, demandSort, formulaOf, type Conclusion, type Step } from "../theorem.js";
import { variablesIn } from "./induction.js";

const areDistinctVariables = (terms: readonly Term[]): boolean =>
  terms.every(({ kind }) => kind === "variable") && new Set(terms).size === terms.length;

/**
 * data: a clause's index; terms: its variables' values, in the order of first appearance; from: what shows that values
 * are whole. Gives that its condition there, or `true`, implies its head.
 */
export function clause(step: Step): Conclusion {
  const { terms, data, logic } = step;
  const cited = logic.clauses[data[0]];
  demand(
    cited && terms.length === logic.variablesOf(cited, false).size,
    "it takes a clause, and a value for each variable",
  );
  const values = new Map<string, Term>();
  for (const [name, sort] of logic.variablesOf(cited, false)) {
    demandSort(step, terms[values.size], sort);
    values.set(name, terms[values.size]);
  }
  return [substitute(apply("=>", [conditionOf(cited), cited.lhs]), values), TRUE];
}

/**
 * Induction on a derivation. data: a number of relations; terms: a call of the first, then each relation on variables
 * with its invariant, and then for each of their clauses in turn new variables in place of its own; from: that each of
 * those clauses keeps the invariants. Gives that the call implies its invariant. Inversion is this with no use of the
 * hypotheses.
 */
export function derivation({ from, terms, data, logic, sorts, bank, budget }: Step): Conclusion {
  const [call, ...rest] = terms;
  const pairs = rest.splice(0, 2 * data[0]);
  const invariants = pairs.flatMap((formula, i): Invariant[] => (i % 2 ? [{ atom: pairs[i - 1], formula }] : []));
  const keys = invariants.map(({ atom }) => termKey(atom));
  demand(
    keys.length > 0 && keys[0] === termKey(call) && keys.every((key) => logic.relations.has(key)),
    "it takes a call of a relation, and an invariant for that relation first",
  );
  demand(
    invariants.every(({ atom }) => areDistinctVariables(atom.args)),
    "an invariant is not stated of distinct variables",
  );
  const fixed = new Set(invariants.flatMap(({ formula }) => [...variablesIn(formula)]));
  const clauses = keys.flatMap((key) => logic.clausesOf(key));
  demand(from.length === clauses.length, () => `it takes a premise for each of ${clauses.length} clauses`);
  clauses.forEach((own, i) => {
    budget.checkTime();
    const ranges = [...logic.variablesOf(own, false)];
    const fresh = rest.splice(0, ranges.length);
    demand(
      areDistinctVariables(fresh) && ranges.every(([, sort], j) => fresh[j] && fits(sort, sorts.sortOf(fresh[j]))),
      "a clause's variables do not range over all their values",
    );
    const taken = [...from[i].assumptions].flatMap((assumption) => [...variablesIn(assumption)]);
    for (const variable of fresh)
      demand(!fixed.has(variable) && !taken.includes(variable), () => `${printBriefly(variable)} is not new`);
    const values = new Map(ranges.map(([name], j) => [name, fresh[j]]));
    demandSame(formulaOf(from[i]), bank.intern(obligationOf(logic, own, values, invariants)));
  });
  return [apply("=>", [call, invariantAt(invariants[0], call)]), TRUE];
}
