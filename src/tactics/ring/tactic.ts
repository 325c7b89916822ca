// Closes a branch by polynomial arithmetic, cheapest way first: expand both sides of a disequation, then rewrite with the
// hypotheses, then divide by them, then by a few of their consequences. If none works, small points may refute the goal.
import { apart } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { equals } from "../../term/equality.js";
import { termKey, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { chain, distinctness, reflexivity, symmetry, type Fact } from "../shared/fact.js";
import { showRemaining } from "../shared/show.js";
import { byBranches, closed, type Branch, type BranchResult, type Disequation } from "../shared/tableau.js";
import { unknown, type Attempt, type Context } from "../shared/tactic.js";
import { Algebra } from "./algebra.js";
import { refuteAtPoints } from "./points.js";
import { onSides, Rewriting } from "./rewriting.js";

const MAX_CONSEQUENCES = 60;

/** The work on one branch. */
class Calculation {
  private readonly algebra: Algebra;
  private readonly rewriting: Rewriting;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
    private readonly branch: Branch,
  ) {
    this.algebra = new Algebra(claim.sorts, context.budget);
    this.rewriting = new Rewriting(claim, context, branch.disequations);
  }

  close(): BranchResult {
    const { algebra, branch } = this;
    // The rules come second, since they may rewrite one side of an identity and not the other.
    const contradiction =
      this.compare((term) => algebra.expand(term)) ??
      this.substituteHypotheses() ??
      this.compareRemainders() ??
      // What was substituted is lost with a dropped rewriter, so the hypotheses are taken again.
      (this.rewriting.isDropped ? this.compareRemainders() : undefined) ??
      this.learnConsequences();
    if (contradiction) return closed(contradiction);
    const refuted = branch.complete && this.isPlainArithmetic() && this.refute();
    if (refuted) return refuted;
    const last = branch.disequations.at(-1);
    if (last === undefined) return unknown("expanding finds no contradiction in the hypotheses");
    const sides = [last.lhs, last.rhs].map((side) => this.reduce(side).rhs);
    return unknown(`expanding stops at ${showRemaining(this.context.logic, last, sides)}`);
  }

  /** A contradiction, if the two sides of a disequation come to the same term. */
  private compare(simplify: (term: Term) => Fact): Fact | undefined {
    const meet = ({ lhs, rhs }: Disequation): Fact | undefined => {
      if (equals(lhs, rhs)) return reflexivity(lhs);
      const [left, right] = [simplify(lhs), simplify(rhs)];
      return equals(left.rhs, right.rhs) ? chain([left, symmetry(right)]) : undefined;
    };
    for (const disequation of this.branch.disequations) {
      const equal = meet(disequation);
      if (equal) return disequation.refute(equal);
    }
    return undefined;
  }

  private simplify(term: Term): Fact {
    return this.rewriting.alternate(term, (rewritten) => this.algebra.expand(rewritten));
  }

  private reduce(term: Term): Fact {
    const simplified = this.simplify(term);
    return chain([simplified, this.algebra.reduce(simplified.rhs)]);
  }

  private simplifySides(given: Fact): Fact {
    return onSides(given, (side) => this.simplify(side));
  }

  private substituteHypotheses(): Fact | undefined {
    const { free } = this.context.logic;
    for (const given of this.branch.equations) {
      const fact = this.simplifySides(given);
      if (apart(fact.lhs, fact.rhs, free)) return distinctness(fact);
      this.rewriting.substitute(fact);
    }
    return undefined;
  }

  private compareRemainders(): Fact | undefined {
    const { algebra } = this;
    for (const given of this.branch.equations) {
      const fact = this.simplifySides(given);
      const absurd = algebra.isNumber(fact.lhs) && algebra.isNumber(fact.rhs) && algebra.learn(fact);
      if (absurd) return distinctness(absurd);
    }
    return this.compare((term) => this.reduce(term));
  }

  private learnConsequences(): Fact | undefined {
    let count = 0;
    for (const consequence of this.algebra.consequences()) {
      const absurd = this.algebra.learn(consequence);
      const contradiction = absurd ? distinctness(absurd) : this.compare((term) => this.reduce(term));
      if (contradiction || ++count === MAX_CONSEQUENCES) return contradiction;
    }
    return undefined;
  }

  /** Whether numbers for the goal's names would leave only built-ins to evaluate. */
  private isPlainArithmetic(): boolean {
    const { logic } = this.context;
    let plain = true;
    const visit = (part: Term): boolean =>
      (plain &&= part.kind !== "application" || logic.isBuiltIn(termKey(part)) || logic.free.has(termKey(part)));
    for (const { lhs, rhs } of this.branch.disequations)
      for (const side of [lhs, rhs]) visitSubterms(this.simplify(side).rhs, visit);
    return plain;
  }

  private refute(): BranchResult | undefined {
    const solved = new Map(this.claim.universals.map((variable) => [variable.name, this.reduce(variable).rhs]));
    return refuteAtPoints(this.claim, this.context, solved);
  }
}

/** Closes branches by polynomial arithmetic. It seeks a counterexample to the claim only in a `complete` one. */
export function ringCloser(claim: Claim, context: Context): (branch: Branch) => BranchResult {
  return (branch) =>
    context.logic.arithmetic ? new Calculation(claim, context, branch).close() : unknown("ring needs `use arithmetic`");
}

/** The `ring` tactic. */
export function ring(claim: Claim, context: Context): Attempt {
  return byBranches(claim, context.budget, ringCloser(claim, context));
}
