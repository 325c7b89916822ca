import { Budget, type Limits } from "../base/budget.js";
import { TheoryError } from "../base/errors.js";
import { claimOf } from "../logic/claim.js";
import { solutionsOf } from "../tactics/relations/query.js";
import { WILDCARD } from "../term/notation.js";
import { printBriefly } from "../term/print.js";
import { quantifierOf, visitWithBodies } from "../term/quantifiers.js";
import { substitute } from "../term/substitution.js";
import { apply, termKey, type Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";
import { CONNECTIVES } from "../declarations/builtins.js";
import type { ProvingEngine } from "./proving-engine.js";
import type { TermLike } from "./terms.js";

const START = { line: 1, column: 1 };

/** A misspelt relation would just have no solutions. */
function refuseUnknownRelations(formula: Term, mentions: (key: string) => boolean): void {
  const atoms = [formula];
  visitWithBodies([formula], (part) => void (CONNECTIVES.has(termKey(part)) && atoms.push(...part.args)));
  const stray = atoms.find((atom) => atom.kind === "application" && !quantifierOf(atom) && !mentions(termKey(atom)));
  if (stray)
    throw new TheoryError(
      `no pred or function fits ${printBriefly(stray)}: look at its name, and count its arguments`,
      START,
    );
}

/** The query is read at once. The limits count the work of the whole iteration, and not the time between two solutions. */
export function query(engine: ProvingEngine, goal: TermLike, limits?: Limits): IterableIterator<Map<string, Term>> {
  const budget = new Budget(limits);
  const written = engine.parse(goal, limits);
  const { prover } = engine;
  if (prover.logic.bare) throw new TheoryError("a bare theory has no relations to query", START);
  refuseUnknownRelations(written, (key) => prover.logic.mentions(key));
  const claim = claimOf(prover.logic, { quantifier: "forall", binders: [], formula: written, ...START });
  // In a goal an undeclared name stands for anything. Here it stands for itself.
  const marked = variablesOf(written);
  const names = claim.universals.filter(({ name }) => !marked.has(name));
  const formula = substitute(claim.formula, new Map(names.map(({ name }) => [name, apply(name)])));
  const variables = claim.universals.filter(({ name }) => marked.has(name));
  const wanted = variables.filter(({ name }) => !name.startsWith(WILDCARD));
  const solutions = solutionsOf(formula, variables, wanted, claim.sorts, prover.context(budget));
  const start = budget.pause();
  return (function* () {
    start();
    for (const solution of solutions) {
      const resume = budget.pause();
      yield solution;
      resume();
    }
  })();
}
