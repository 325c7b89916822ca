// Linear arithmetic with splitting on demand. The simplex method runs on a branch's comparisons. If they cannot hold, its
// multipliers are the proof. If its values break something that it left aside, such as a disequation, an `if`, or two
// calls with equal arguments, the branch is split there.
import { apart, isValue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { BOOL, NUM } from "../../sorts/sort.js";
import { comparisonOf } from "../../algebra/comparison.js";
import { equals } from "../../term/equality.js";
import { linearDifference } from "../../algebra/linear-form.js";
import { apply, FALSE, NumberTerm, TRUE, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { assume, cases, derive, distinctness, falsify, mentionsAssumption, not, reflexivity } from "../shared/fact.js";
import { replaceArguments, symmetry, type Fact } from "../shared/fact.js";
import { provingRewriter } from "../normalize/tactic.js";
import { byBranches, closed, type Branch, type BranchResult } from "../shared/tableau.js";
import { unknown, unlessLimited, type Context, type Tactic } from "../shared/tactic.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { Literals } from "./literals.js";
import { Model } from "./model.js";
import { satisfy } from "./satisfy.js";
import { simplex, type Constraint } from "./simplex.js";

const REWRITING_SHARE = 0.25;
const REWRITING_STEPS = 50_000;
/** A recursive function may unfold into one `if` after another. */
const MAX_CONDITIONS = 64;
const MAX_OPEN_CASES = 24;

type Search = Recursion<BranchResult>;
type Premise = Constraint & { readonly fact: Fact };

/** A contradiction from each case of a Bool. The second is not tried if the first closes without its assumption. */
function* byCases(formula: Term, ifSo: (fact: Fact) => Search, ifNot: (fact: Fact) => Search): Search {
  const first = yield ifSo(assume(formula));
  if (first.status !== "closed" || !mentionsAssumption(first.fact, formula)) return first;
  const second = yield ifNot(falsify(assume(not(formula))));
  if (second.status !== "closed" || !mentionsAssumption(second.fact, not(formula))) return second;
  return closed(cases(formula, first.fact, second.fact));
}

/** One number is less than the other, or greater, or they are equal. */
function byOrder(a: Term, b: Term, ifApart: (less: Fact) => Search, ifEqual: (equal: Fact) => Search): Search {
  return byCases(apply("<", [b, a]), ifApart, (below) =>
    byCases(apply("<", [a, b]), ifApart, (above) => ifEqual(derive("linear", a, b, [below, above]))),
  );
}

class Closer {
  private readonly premises = new WeakMap<Fact, Premise | null>();
  private rulesLoop = false;
  private complete = false;
  private openCases = 0;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
  ) {}

  close({ equations, disequations, complete }: Branch): BranchResult {
    const { logic } = this.context;
    this.complete = complete;
    let literals = this.normalized(new Literals([...equations], [...disequations]));
    // The simplex cannot use an equation between other things than numbers, so it rewrites the rest.
    const isOther = (fact: Fact): boolean => !this.premiseOf(fact) && !this.claim.sorts.has(fact.lhs, BOOL);
    for (let left = literals.equations.filter(isOther).length; left > 0; left--) {
      const rule = literals.equations
        .filter(isOther)
        .flatMap((fact) => [fact, symmetry(fact)])
        .find(({ lhs, rhs }) => !isValue(lhs, logic.free) && !occursIn(lhs, rhs));
      if (rule === undefined) break;
      literals = this.normalized(literals, rule);
    }
    return trampoline(this.search(literals, 0));
  }

  private isNumber(term: Term): boolean {
    return this.claim.sorts.has(term, NUM);
  }

  private normalized(literals: Literals, assumption?: Fact): Literals {
    const { claim, context } = this;
    const rewrite = (own: Context): Literals => {
      const rewriter = provingRewriter(claim, own);
      if (assumption) rewriter.assume(assumption);
      return literals.rewritten(rewriter);
    };
    if (!this.rulesLoop && context.laws.length > 0) {
      const rewritten = unlessLimited(() =>
        rewrite({ ...context, budget: context.budget.share(REWRITING_SHARE, REWRITING_STEPS) }),
      );
      if (rewritten) return rewritten;
      this.rulesLoop = true;
    }
    return rewrite({ ...context, laws: [] });
  }

  private premiseOf(fact: Fact): Premise | null {
    if (!this.premises.has(fact)) {
      const { left, relation, right } = comparisonOf(fact.lhs, fact.rhs);
      const form = this.isNumber(left) && this.isNumber(right) && linearDifference(left, right, this.context.budget);
      this.premises.set(fact, form ? { fact, relation, form } : null);
    }
    return this.premises.get(fact)!;
  }

  private plainContradiction({ equations, disequations }: Literals): Fact | undefined {
    const absurd = equations.find(({ lhs, rhs }) => apart(lhs, rhs, this.context.logic.free));
    if (absurd) return distinctness(absurd);
    const same = disequations.find(({ lhs, rhs }) => equals(lhs, rhs));
    return same?.refute(reflexivity(same.lhs));
  }

  /** Splits only where the values that the simplex finds do not hold up. */
  private *search(literals: Literals, conditions: number): Search {
    const { claim, context } = this;
    const plain = this.plainContradiction(literals);
    if (plain) return closed(plain);
    const premises = literals.equations.flatMap((fact) => this.premiseOf(fact) ?? []);
    const { values, multipliers } = simplex(premises, context.budget);
    if (multipliers) {
      const from = Array.from(multipliers.keys(), (index) => premises[index].fact);
      const terms = Array.from(multipliers.values(), (multiplier) => new NumberTerm(multiplier));
      return closed(derive("linear", FALSE, TRUE, from, terms));
    }

    const condition = this.complete && conditions < MAX_CONDITIONS && literals.undecided(claim.sorts);
    if (condition) {
      const decide = (fact: Fact): Search => this.search(this.normalized(literals, fact).with(fact), conditions + 1);
      const first = yield decide(assume(condition));
      if (first.status !== "unknown") return yield byCases(condition, () => this.known(first), decide);
      // There will be no proof, but the other case may yet hold a counterexample.
      const other = ++this.openCases > MAX_OPEN_CASES ? first : yield decide(falsify(assume(not(condition))));
      return other.status === "refuted" ? other : first;
    }

    const given = (...facts: Fact[]): Search => this.search(literals.with(...facts), conditions);
    const model = new Model(claim, context, values);
    const disequations = literals.disequations.filter(({ lhs, rhs }) => this.isNumber(lhs) && this.isNumber(rhs));
    const broken = disequations.filter(({ lhs, rhs }) => model.agreesOn(lhs, rhs)).at(-1);
    if (broken)
      return yield byOrder(broken.lhs, broken.rhs, given, (equal) => this.known(closed(broken.refute(equal))));

    const open = unknown("linear arithmetic finds no contradiction, and no counterexample that evaluation confirms");
    if (!this.complete) return open;
    const forms = premises.map(({ form }) => form);
    for (const { lhs, rhs } of disequations) forms.push(linearDifference(lhs, rhs, context.budget));
    const atoms = forms.flatMap(({ summands }) => summands.map(({ atom }) => atom));
    const pair = model.incongruentPair(atoms);
    if (pair) return yield this.byArguments(pair[0], pair[1], [], given);

    const isWhole = atoms.every((atom) => (values.get(atom)?.denominator ?? 1n) === 1n);
    const neater = isWhole ? undefined : new Model(claim, context, satisfy(premises, context.budget)!);
    return neater?.refutation(atoms, literals.equations) ?? model.refutation(atoms, literals.equations) ?? open;
  }

  // eslint-disable-next-line require-yield
  private *known(result: BranchResult): Search {
    return result;
  }

  /** Two calls differ in some argument, or they are equal. The arguments so far are `equal`. */
  private *byArguments(a: Term, b: Term, equal: readonly Fact[], given: (fact: Fact) => Search): Search {
    if (equal.length === a.args.length) return yield given(replaceArguments(a, equal));
    const [left, right] = [a.args[equal.length], b.args[equal.length]];
    const next = (fact: Fact): Search => this.byArguments(a, b, [...equal, fact], given);
    return yield equals(left, right) ? next(reflexivity(left)) : byOrder(left, right, given, next);
  }
}

/** Closes branches of the claim's negation by linear arithmetic, or refutes the claim from a complete one. */
export function linearCloser(claim: Claim, context: Context): (branch: Branch) => BranchResult {
  if (!context.logic.arithmetic) return () => unknown("the tactic linear needs `use arithmetic`");
  const closer = new Closer(claim, context);
  return (branch) => closer.close(branch);
}

/** The `linear` tactic. */
export const linear: Tactic = (claim, context) => byBranches(claim, context.budget, linearCloser(claim, context), true);
