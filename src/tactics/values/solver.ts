// Guesses values for a formula's leaves from its equations and inequalities. Nothing here is trusted.
import { isFalse, isTrue, isValue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { NUM } from "../../sorts/sort.js";
import { comparisonOf, isComparison } from "../../algebra/comparison.js";
import { equals, sameHead } from "../../term/equality.js";
import { linearDifference } from "../../algebra/linear-form.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { apply, FALSE, isApplication, NumberTerm, termKey, TRUE, withArgs } from "../../term/term.js";
import type { Term, Variable } from "../../term/term.js";
import { foldTerm, occursIn, variablesOf, visitSubterms } from "../../term/walk.js";
import { onSample } from "../shared/counterexample.js";
import { not, underNots } from "../shared/fact.js";
import { satisfy } from "../linear/satisfy.js";
import type { Constraint } from "../linear/simplex.js";
import { provingRewriter } from "../normalize/tactic.js";
import type { Context } from "../shared/tactic.js";
import { coefficientOf, rounded, rootOf, solveBounds } from "./bounds.js";
import { compose, type Split } from "./space.js";

const MAX_MOVES = 2000;
const REWRITING_STEPS = 5000;

/** Formulas that must all hold. */
type Case = readonly Term[];
type Problem = Split & { readonly goals: Case };

const equal = (a: Term, b: Term): Term => apply("=", [a, b]);

function signOf(goal: Term): { atom: Term; holds: boolean } {
  const { formula: atom, holds } = underNots(goal);
  return isApplication(atom, "!=", 2) ? { atom: apply("=", atom.args), holds: !holds } : { atom, holds };
}

export class Solver {
  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
  ) {}

  /** For each way that the formula might hold: the shapes as far as that fixes them, and the leaves that it leaves open. */
  *solutions(split: Split): Generator<Split> {
    const pending = [this.bind({ ...split, goals: [substitute(this.claim.formula, split.shapes)] }, new Map())];
    for (let moves = 0, problem; moves < MAX_MOVES && (problem = pending.pop()); moves++) {
      this.context.budget.spend(1);
      this.context.budget.checkTime();
      const next =
        this.branch(problem, false) ?? this.eliminate(problem) ?? this.branch(problem, true) ?? this.bound(problem);
      if (next) pending.push(...next.reverse());
      else yield problem;
    }
  }

  private bind({ shapes, leaves, goals }: Problem, values: Substitution): Problem {
    const { claim, context } = this;
    const rewriter = provingRewriter(claim, { ...context, budget: context.budget.share(0.5, REWRITING_STEPS) });
    const instances = goals.map((goal) => substitute(goal, values));
    return {
      shapes: compose(shapes, values),
      leaves: leaves.filter(({ name }) => !values.has(name)),
      goals: onSample(context, () => instances.map((goal) => rewriter.normalize(goal).rhs)) ?? instances,
    };
  }

  /** Takes the goals apart where that needs no choice, or else makes one choice. */
  private branch(problem: Problem, mayChoose: boolean): Problem[] | undefined {
    const { goals } = problem;
    const all = goals.map((goal) => this.casesOf(goal, problem.leaves));
    if (all.some((cases) => cases?.length === 0)) return [];
    if (all.some((cases) => cases?.length === 1))
      return [{ ...problem, goals: all.flatMap((cases, i) => (cases?.length === 1 ? cases[0] : [goals[i]])) }];
    const index = mayChoose ? all.findIndex((cases) => cases !== undefined) : -1;
    if (index < 0) return undefined;
    const others = goals.filter((_, i) => i !== index);
    return all[index]!.map((chosen) => this.bind({ ...problem, goals: [...chosen, ...others] }, new Map())).filter(
      (each) => this.mightHold(each),
    );
  }

  private mightHold({ goals }: Problem): boolean {
    return satisfy(this.constraintsOf(goals), this.context.budget) !== undefined;
  }

  /** The ways for a goal to hold, unless it is as simple as it gets. */
  private casesOf(goal: Term, leaves: readonly Variable[]): Case[] | undefined {
    const { atom, holds } = signOf(goal);
    if (isTrue(atom) || isFalse(atom)) return isTrue(atom) === holds ? [[]] : [];
    if (atom.kind === "variable") return [[equal(atom, holds ? TRUE : FALSE)]];
    const signed = (formula: Term): Term => (holds ? formula : not(formula));
    const all = (parts: Case): Case[] => (holds ? [parts] : parts.map((part) => [not(part)]));
    const any = (parts: Case): Case[] => (holds ? parts.map((part) => [part]) : [parts.map(not)]);
    const [a, b] = atom.args;
    switch (termKey(atom)) {
      case "and/2":
        return all([a, b]);
      case "or/2":
        return any([a, b]);
      case "=>/2":
        return holds ? [[b], [not(a)]] : [[a, not(b)]];
      case "=/2":
        if (isValue(a, this.context.logic.free) && sameHead(a, b))
          return all(a.args.map((arg, i) => equal(arg, b.args[i])));
        if (a.kind !== "variable" && (isTrue(b) || isFalse(b))) return [[signed(isTrue(b) ? a : not(a))]];
        if (!holds && this.areNumbers(a, b) && leaves.some((leaf) => occursIn(leaf, atom)))
          return [[apply(">", [a, b])], [apply("<", [a, b])]];
    }
    let choice: Term | undefined;
    visitSubterms(atom, (part) => !(choice ??= isApplication(part, "if", 3) ? part : undefined));
    if (choice === undefined) return undefined;
    const [condition, ifSo, ifNot] = choice.args;
    const taking = (value: Term): Term =>
      signed(foldTerm<Term>(atom, withArgs, (part) => (part === choice ? value : undefined)));
    return [
      [condition, taking(ifSo)],
      [not(condition), taking(ifNot)],
    ];
  }

  private areNumbers(...terms: Term[]): boolean {
    return this.context.logic.arithmetic && terms.every((term) => this.claim.sorts.has(term, NUM));
  }

  private constraintsOf(goals: Case): Constraint[] {
    return goals.flatMap((goal) => {
      const { atom, holds } = signOf(goal);
      if (!(isComparison(atom) || (holds && isApplication(atom, "=", 2))) || !this.areNumbers(...atom.args)) return [];
      const [lhs, rhs] = isComparison(atom) ? [atom, holds ? TRUE : FALSE] : atom.args;
      const { left, relation, right } = comparisonOf(lhs, rhs);
      return [{ form: linearDifference(left, right, this.context.budget), relation }];
    });
  }

  /** Uses an equation to write one leaf in terms of the rest. */
  private eliminate(problem: Problem): Problem[] | undefined {
    const { sorts } = this.claim;
    for (const goal of problem.goals) {
      const { atom, holds } = signOf(goal);
      if (!holds || !isApplication(atom, "=", 2)) continue;
      const [linear] = this.constraintsOf([goal]);
      const names = variablesOf(atom);
      for (const leaf of problem.leaves.filter(({ name }) => names.has(name))) {
        const side = atom.args.findIndex((arg) => equals(arg, leaf));
        const value =
          side >= 0 && !occursIn(leaf, atom.args[1 - side])
            ? atom.args[1 - side]
            : linear && coefficientOf(linear.form, leaf) && rootOf(linear.form, leaf);
        const fitted = value && !occursIn(leaf, value) && rounded(value, sorts.sortOf(leaf), sorts);
        if (fitted && sorts.has(fitted, sorts.sortOf(leaf))) {
          const goals = problem.goals.filter((other) => other !== goal);
          return [this.bind({ ...problem, goals }, new Map([[leaf.name, fitted]]))];
        }
      }
    }
    return undefined;
  }

  /** Fixes the leaves that only linear inequalities speak of. */
  private bound(problem: Problem): Problem[] | undefined {
    const { budget } = this.context;
    const constraints = this.constraintsOf(problem.goals);
    const atoms = constraints.flatMap(({ form }) => form.summands.map(({ atom }) => atom));
    const buried = new Set<string>();
    for (const atom of atoms) if (atom.kind !== "variable") variablesOf(atom, buried);
    const unknowns = problem.leaves.filter(
      (leaf) => !buried.has(leaf.name) && atoms.some((atom) => equals(atom, leaf)),
    );
    if (unknowns.length === 0) return undefined;
    if (!atoms.every((atom) => unknowns.some((leaf) => equals(atom, leaf))))
      return [this.bind(problem, solveBounds(constraints, unknowns, budget))];
    const values = satisfy(constraints, budget);
    return values
      ? [this.bind(problem, new Map(unknowns.map((leaf) => [leaf.name, new NumberTerm(values.get(leaf)!)])))]
      : [];
  }
}
