// Chooses the invariants for an induction on a derivation.
import { Components } from "../../base/components.js";
import { ruleTerms } from "../../declarations/rule.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import type { Invariant } from "../../logic/relations.js";
import { conjunction, implication } from "../../logic/requirements.js";
import { equals } from "../../term/equality.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { apply, FALSE, termKey, TRUE, withArgs, type Term, type Variable } from "../../term/term.js";
import { isAmong } from "../induction/cases.js";
import type { Patterns } from "../induction/patterns.js";
import { variablesIn } from "../induction/schemes.js";
import { closedOver } from "../quantifiers/facts.js";
import type { Context } from "../shared/tactic.js";
import { generalCall, obligationsOf } from "./inversion.js";
import { SureEvaluation } from "./refutation.js";
import { Resolution, type Table } from "./resolution.js";
import { isUnknown } from "./unknowns.js";

const MAX_TABLED = 400;

export interface Guess extends Invariant {
  /** The invariant at the call says, for all values of these, that some equations imply the claim. */
  readonly generalized: readonly Variable[];
  readonly equations: number;
}

const disjunction = (formulas: readonly Term[]): Term =>
  formulas.length === 0 ? FALSE : formulas.reduceRight((rest, formula) => apply("or", [formula, rest]));

export class Invariants {
  private readonly circles: Components<string>;
  private readonly logic: Logic;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
    private readonly patterns: Patterns,
  ) {
    this.logic = context.logic;
    this.circles = new Components((key) => this.usedBy(key));
  }

  isRecursive(key: string): boolean {
    return this.circles.of(key).size > 1 || this.usedBy(key).includes(key);
  }

  areMutual(a: Term, b: Term): boolean {
    return termKey(a) !== termKey(b) && this.circles.of(termKey(a)).has(termKey(b));
  }

  /** For `call => formula`. An argument that is no variable of its own becomes an equation, and all else is generalised. */
  forCall(call: Term, formula: Term): Guess {
    const { sorts } = this.claim;
    const general = generalCall(call, this.logic, this.patterns).args;
    const args = call.args.map((arg, i) =>
      arg.kind === "variable" && !isAmong(arg, call.args.slice(0, i)) && sorts.has(general[i], sorts.sortOf(arg))
        ? arg
        : general[i],
    );
    const equations = args.flatMap((arg, i) => (arg === call.args[i] ? [] : [apply("=", [arg, call.args[i]])]));
    const generalized = variablesIn([call, formula]).filter((x) => !isAmong(x, args));
    return {
      atom: withArgs(call, args),
      formula: closedOver("forall", generalized, implication(equations, formula), sorts),
      generalized,
      equations: equations.length,
    };
  }

  /** Adds one for each other relation of their circle: that one of its clauses gave it, from calls that keep the given ones. */
  completed(given: readonly Invariant[]): Invariant[] {
    const { logic, patterns, claim } = this;
    const others = [...this.circles.of(termKey(given[0].atom))].filter((key) =>
      given.every(({ atom }) => termKey(atom) !== key),
    );
    const added = others.map((key) => {
      const atom = generalCall(logic.clausesOf(key)[0].lhs, logic, patterns);
      const same = (call: Term): Term => conjunction(atom.args.map((x, i) => apply("=", [x, call.args[i]])));
      const blank = generalCall(atom, logic, patterns);
      const ways = obligationsOf([{ atom: blank, formula: same(blank) }, ...given], logic, patterns)
        .filter(({ clause }) => termKey(clause.lhs) === key)
        .map(({ formula, variables }) =>
          closedOver("exists", variables, apply("and", [formula.args[1], formula.args[0]]), claim.sorts),
        );
      return { atom, formula: this.usedBy(key).includes(key) ? TRUE : disjunction(ways) };
    });
    return [...given, ...added];
  }

  /** For a closed call that has no derivation: that each call on the way has only the answers which a search finds. */
  closure(call: Term): Invariant[] | undefined {
    const { claim, context, logic, patterns } = this;
    const search = new Resolution(new SureEvaluation(claim, context), context.budget.share(1, 50 * MAX_TABLED));
    if (!search.solve(call, []).next().done || !search.isExhaustive) return undefined;
    const { tables } = search;
    const isFlat = (terms: readonly Term[]): boolean => terms.every((term) => term.ground || isUnknown(term));
    const isPlain = ({ call: { args }, answers }: Table): boolean =>
      isFlat(args) && answers.every(({ results }) => isFlat(results));
    /** That the variables are an instance of the terms. */
    const fit = (variables: readonly Term[], terms: readonly Term[]): Term[] =>
      terms.flatMap((term, i) => {
        const value = term.ground ? term : variables[terms.findIndex((other) => equals(other, term))];
        return value === variables[i] ? [] : [apply("=", [variables[i], value])];
      });
    if (!tables.every(isPlain) || tables.reduce((sum, { answers }) => sum + answers.length + 1, 0) > MAX_TABLED)
      return undefined;
    return [...new Set(tables.map((table) => termKey(table.call)))].map((key) => {
      const own = tables.filter((table) => termKey(table.call) === key);
      const atom = generalCall(own[0].call, logic, patterns);
      const formulas = own.map(({ call: { args }, answers }) => {
        const open = atom.args.filter((_, i) => !args[i].ground && !isAmong(args[i], args.slice(0, i)));
        return implication(
          fit(atom.args, args),
          disjunction(answers.map(({ results }) => conjunction(fit(open, results)))),
        );
      });
      return { atom, formula: conjunction(formulas) };
    });
  }

  private usedBy(key: string): string[] {
    const { logic } = this;
    const used = symbolsIn(logic.clausesOf(key).flatMap((clause) => ruleTerms(clause).slice(1)));
    return [...used].filter((each) => logic.relations.has(each));
  }
}
