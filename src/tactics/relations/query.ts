// The solutions of a query. It runs as a program does: functions by the kernel, and names differ where their spellings do.
import type { Budget } from "../../base/budget.js";
import { TermwrightError } from "../../base/errors.js";
import { conjunction } from "../../logic/requirements.js";
import { isAny, isWhole, writtenSort } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { widthOf } from "../../algebra/words.js";
import { printBriefly } from "../../term/print.js";
import { substitute } from "../../term/substitution.js";
import { isApplication, Variable, type Term } from "../../term/term.js";
import { underNots } from "../shared/fact.js";
import { Rewriter } from "../shared/rewriter.js";
import type { Context } from "../shared/tactic.js";
import { Evaluation } from "./evaluation.js";
import { Resolution } from "./resolution.js";
import { isUnknown, unknownsIn } from "./unknowns.js";

/** The terms, with names such as `?_1` for their unknowns, unless `names` has one. */
function named(terms: readonly Term[], names = new Map<string, Term>()): Term[] {
  const nameless = unknownsIn(terms).filter(({ name }) => !names.has(name));
  nameless.forEach(({ name }, i) => names.set(name, new Variable(`_${i + 1}`)));
  return terms.map((term) => substitute(term, names));
}

class Query extends Evaluation {
  private rewriter: Rewriter | undefined;

  constructor(
    private readonly context: Context,
    sorts: Sorts,
  ) {
    super(context.logic, sorts, true);
  }

  protected run(call: Term): Term {
    const { logic, laws, budget, normalize } = this.context;
    if (call.ground) return normalize(call, budget);
    // The kernel would take an unknown for a name, and pass over a case that may yet apply.
    this.rewriter ??= new Rewriter(
      logic,
      laws.filter(({ kind }) => kind === "rule"),
      budget,
      { sorts: this.sorts },
    );
    return this.rewriter.normalize(call).rhs;
  }

  decide(goal: Term, budget: Budget): boolean | undefined {
    const { formula, holds } = underNots(goal);
    if (this.needsSearch(goal)) {
      const verdict = this.byFailure(goal, budget);
      if (verdict !== undefined) return verdict;
      throw new TermwrightError(`the query cannot decide ${printBriefly(goal)}: a condition on the way gets stuck`);
    }
    const isSpelled = isApplication(formula, "=", 2) && !formula.args.some((side) => this.unknowns.holdsCall(side));
    return isSpelled ? !holds : undefined;
  }

  samples(unknown: Variable, round: number, goals: readonly Term[]): readonly Term[] | undefined {
    const sort = this.sorts.sortOf(unknown);
    const width = widthOf(sort);
    if (isWhole(sort) || width) return round <= 2 ** (width ?? Infinity) ? this.values.ofSize(sort, round) : undefined;
    const [shown, name] = named([conjunction(goals), unknown]).map((term) => printBriefly(term));
    const why = isAny(sort) ? "has no sort" : `is a ${writtenSort(sort)}`;
    throw new TermwrightError(
      `the query cannot list the solutions of ${shown}: nothing gives ${name} a value, and it ${why}`,
    );
  }
}

/** Each distinct way to give the variables values for which the formula holds. What stays open is a variable. */
export function* solutionsOf(
  formula: Term,
  variables: readonly Variable[],
  wanted: readonly Variable[],
  sorts: Sorts,
  context: Context,
): Generator<Map<string, Term>> {
  const query = new Query(context, sorts);
  const unknowns = new Map(variables.map(({ name, sort }) => [name, query.unknowns.fresh(sort)]));
  const results = wanted.map(({ name }) => unknowns.get(name)!);
  for (const answer of new Resolution(query, context.budget).solve(substitute(formula, unknowns), results)) {
    const names = new Map<string, Term>();
    answer.results.forEach((value, i) => {
      if (isUnknown(value) && !names.has(value.name)) names.set(value.name, new Variable(wanted[i].name));
    });
    yield new Map(named(answer.results, names).map((value, i) => [wanted[i].name, value]));
    if (wanted.length === 0) return;
  }
}
