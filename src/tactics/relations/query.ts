// The solutions of a query. It runs as a program does: functions by the kernel, and names differ where their spellings do.
import type { Budget } from "../../base/budget.js";
import { TermwrightError } from "../../base/errors.js";
import { CONNECTIVES } from "../../declarations/builtins.js";
import { conjunction } from "../../logic/requirements.js";
import { isAny, isWhole, writtenSort } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { widthOf } from "../../algebra/words.js";
import { equals } from "../../term/equality.js";
import { printBriefly } from "../../term/print.js";
import { isLambda, symbolsIn } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { isQuantifierKind, templateOf } from "../../term/template.js";
import { FALSE, isApplication, nameInKey, termKey, TRUE, Variable, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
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

function isQuantifierKey(key: string): boolean {
  const name = nameInKey(key);
  return isQuantifierKind(templateOf(name, Number(key.slice(name.length + 1)))?.kind);
}

class Query extends Evaluation {
  readonly listsAll = true;
  private rewriter: Rewriter | undefined;
  private readonly searching = new Map<string, boolean>();
  private readonly known = new WeakMap<Term, boolean>();

  constructor(
    private readonly context: Context,
    sorts: Sorts,
  ) {
    super(context.logic, sorts, true);
  }

  /** Whether the term holds a relation or a quantifier, or a function that leads to one. The kernel runs neither. */
  private leadsToSearch(root: Term): boolean {
    const { logic, searching, known } = this;
    const combine = (term: Term, args: boolean[]): boolean => {
      const key = termKey(term);
      if (term.kind === "application" && !searching.has(key))
        searching.set(
          key,
          [
            ...logic.cases.reach(
              isLambda(term)
                ? symbolsIn([
                    withArgs(
                      term,
                      term.args.map(() => TRUE),
                    ),
                  ])
                : [key],
            ),
          ].some((each) => logic.relations.has(each) || isQuantifierKey(each)),
        );
      known.set(term, args.includes(true) || (term.kind === "application" && searching.get(key)!));
      return known.get(term)!;
    };
    return known.get(root) ?? foldTerm(root, combine, (term) => known.get(term));
  }

  /** Puts equal terms of a commutative symbol in one order. */
  private ordered(root: Term): Term {
    const { logic, budget, normalize } = this.context;
    if (logic.commutations.size === 0) return root;
    return foldTerm<Term>(root, withArgs, (term) =>
      term.ground && this.unknowns.commutes(term) && !this.leadsToSearch(term) ? normalize(term, budget) : undefined,
    );
  }

  /** The closed formulas that stand as values in a term, and the closed calls that wait for them. Inner ones come later. */
  private pendingIn(root: Term, isGoal: boolean): Term[] {
    const parts = new Set(isGoal ? root.args : [root]);
    for (const part of parts) {
      if (!this.leadsToSearch(part)) continue;
      // A branch is not run until its test is decided.
      for (const arg of isApplication(part, "if", 3) ? part.args.slice(0, 1) : part.args) parts.add(arg);
    }
    const { unknowns } = this;
    return [...parts].filter(
      (part) => part.ground && this.leadsToSearch(part) && (unknowns.isFormula(part) || unknowns.isCall(part)),
    );
  }

  /** The normal form, with `true` or `false` for each closed formula that stands as a value. */
  private settled(root: Term, isGoal: boolean): Term {
    const { budget } = this.context;
    for (let term = root; ; budget.spend(1)) {
      term = this.ordered(super.normalize(term));
      // The search takes these apart, and comes back with each part.
      if (isGoal && (CONNECTIVES.has(termKey(term)) || isApplication(term, "if", 3))) return term;
      const pending = this.pendingIn(term, isGoal);
      const formula = pending.find((part) => this.unknowns.isFormula(part));
      if (formula) {
        const value = this.decide(formula, budget) ? TRUE : FALSE;
        term = foldTerm<Term>(term, withArgs, (part) => (part === formula ? value : undefined));
        continue;
      }
      const isStuck = isGoal && term.ground && this.unknowns.isCall(term) && this.leadsToSearch(term);
      const stuck = pending.at(-1) ?? (isStuck ? term : undefined);
      if (!stuck) return term;
      throw new TermwrightError(
        `the query cannot run ${printBriefly(stuck)}: if a rule's condition needs a pred or a quantifier, move it into an if on the right side`,
      );
    }
  }

  override normalize(goal: Term): Term {
    return this.settled(goal, true);
  }

  evaluate(term: Term): Term {
    return this.settled(term, false);
  }

  protected run(call: Term): Term {
    const { logic, laws, budget, normalize } = this.context;
    if (call.ground && !this.leadsToSearch(call)) return normalize(call, budget);
    // The kernel would take an unknown or a formula for a name, and pass over a case that may yet apply.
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
    if (isApplication(formula, "=", 2)) this.refuseFunctions(formula);
    const isSpelled = isApplication(formula, "=", 2) && !formula.args.some((side) => this.unknowns.holdsCall(side));
    return isSpelled ? equals(formula.args[0], formula.args[1]) === holds : undefined;
  }

  /** Functions that are written differently may yet be equal. */
  private refuseFunctions({ args: [a, b] }: Term): void {
    if (!this.logic.datatypes.functions) return;
    const open = this.unknowns.unify([[a, b]])?.residue.find(({ args }) => args.some(isLambda));
    if (open)
      throw new TermwrightError(
        `the query cannot decide ${printBriefly(open)}: compare the values that the functions give`,
      );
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
