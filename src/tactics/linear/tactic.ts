// Linear arithmetic with splitting on demand. The simplex method runs on a branch's comparisons. If they cannot hold, its
// multipliers are the proof. If its values break something that it left aside, such as a disequation, an `if`, an `abs`,
// a product, or two calls with equal arguments, the branch is split there.
import { apart, isValue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { BOOL, NUM } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { linearDifference } from "../../algebra/linear-form.js";
import { isRingOperation } from "../../algebra/operations.js";
import { substitute } from "../../term/substitution.js";
import { apply, type Term } from "../../term/term.js";
import { TermMap } from "../../term/term-map.js";
import { occursIn } from "../../term/walk.js";
import {
  assume,
  distinctness,
  falsify,
  not,
  reflexivity,
  replaceArguments,
  symmetry,
  type Fact,
} from "../shared/fact.js";
import { mayRefute } from "../shared/collapse.js";
import { provingRewriter } from "../normalize/tactic.js";
import { byBranches, closed, type Branch, type BranchResult } from "../shared/tableau.js";
import { unknown, unlessLimited, type Context, type Tactic } from "../shared/tactic.js";
import { trampoline } from "../../base/trampoline.js";
import { Branching } from "./branching.js";
import { Literals } from "./literals.js";
import { Model } from "./model.js";
import { Operations, type Refinement } from "./operations.js";
import { atomsOf, Premises, type Premise } from "./premises.js";
import { Products } from "./products.js";
import { residueSplits } from "./residues.js";
import { satisfy } from "./satisfy.js";
import { byCases, byOrder, type Given, type Search } from "./splits.js";

const REWRITING_SHARE = 0.25;
const REWRITING_STEPS = 50_000;
/** A recursive function may unfold into one `if` after another. */
const MAX_CONDITIONS = 64;
const MAX_OPEN_CASES = 24;
/** For whole numbers: how many problems in fractions to solve. A branch that may yet be split gets fewer. */
const MAX_NODES = 20_000;
const MAX_EARLY_NODES = 150;
/** Products may be split for ever, so a branch gets only so many goes at them. */
const MAX_NONLINEAR_GOES = 40;

/** What has been split on the way to a case. */
interface Path {
  readonly conditions: number;
  readonly subjects: readonly Term[];
}

class Closer {
  private readonly premises: Premises;
  private readonly branching: Branching;
  private readonly products: Products;
  private readonly operations: Operations;
  private rulesLoop = false;
  private complete = false;
  private openCases = 0;
  private nonlinearGoes = 0;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
  ) {
    this.premises = new Premises(claim.sorts, context.budget);
    this.branching = new Branching(this.premises);
    this.products = new Products(this.premises);
    this.operations = new Operations(context.logic, this.premises, this.products, this.branching);
  }

  close({ equations, disequations, complete }: Branch): BranchResult {
    const { logic } = this.context;
    this.complete = complete;
    this.nonlinearGoes = 0;
    let literals = this.normalized(new Literals([...equations], [...disequations]));
    // The simplex cannot use an equation between other things than numbers, so it rewrites the rest.
    const isOther = (fact: Fact): boolean => !this.premises.of(fact) && !this.claim.sorts.has(fact.lhs, BOOL);
    for (let left = literals.equations.filter(isOther).length; left > 0; left--) {
      const rule = literals.equations
        .filter(isOther)
        .flatMap((fact) => [fact, symmetry(fact)])
        .find(({ lhs, rhs }) => !isValue(lhs, logic.free) && !occursIn(lhs, rhs));
      if (rule === undefined) break;
      literals = this.normalized(literals, rule);
    }
    return trampoline(this.search(literals, { conditions: 0, subjects: [] }));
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

  private plainContradiction({ equations, disequations }: Literals): Fact | undefined {
    const absurd = equations.find(({ lhs, rhs }) => apart(lhs, rhs, this.context.logic.free));
    if (absurd) return distinctness(absurd);
    const same = disequations.find(({ lhs, rhs }) => equals(lhs, rhs));
    return same?.refute(reflexivity(same.lhs));
  }

  /** Splits only where the values that the simplex finds do not hold up. */
  private *search(literals: Literals, path: Path): Search {
    const { claim, context } = this;
    const plain = this.plainContradiction(literals);
    if (plain) return closed(plain);
    const stated = this.premises.among(literals.equations);
    const disequations = literals.disequations.filter(({ lhs, rhs }) => this.isNumber(lhs) && this.isNumber(rhs));
    const differences = disequations.flatMap(({ lhs, rhs }) => linearDifference(lhs, rhs, context.budget).summands);
    const own = [...stated.flatMap(atomsOf), ...differences.map(({ atom }) => atom)];
    const around = this.operations.around(own);
    const premises = [...stated, ...around.premises];
    const { values, contradiction } = this.branching.solve(premises, this.complete ? MAX_NODES : MAX_EARLY_NODES);
    if (contradiction) return closed(contradiction);

    const condition = this.complete && path.conditions < MAX_CONDITIONS && literals.undecided(claim.sorts);
    if (condition) return yield this.byCondition(condition, literals, path);

    const given: Given = (...facts) => this.search(literals.with(...facts), path);
    const model = new Model(claim, context, values);
    const broken = disequations.filter(({ lhs, rhs }) => model.agreesOn(lhs, rhs)).at(-1);
    if (broken)
      return yield byOrder(broken.lhs, broken.rhs, given, (equal) => this.known(closed(broken.refute(equal))));

    const isNew = ({ subject }: Pick<Refinement, "subject">): boolean =>
      !path.subjects.some((other) => equals(other, subject));
    const refinements = [...this.operations.refinements(around.atoms, model)].filter(isNew);
    const refine = ({ subject, split }: Refinement): Search =>
      split((...facts) => this.search(literals.with(...facts), { ...path, subjects: [...path.subjects, subject] }));
    const products = around.atoms.filter((atom) => isRingOperation(atom) && this.operations.isWrong(atom, model));
    const linear = refinements.find(({ isLinear }) => isLinear);
    const pair = !linear && (this.complete || claim.sorts.integers) && model.incongruentPair(own);
    // Where the values may do as they are, or with the products put right, they are tried before any work on products.
    const exact = products.length > 0 && !linear && !pair ? this.exactModel(premises, products, model) : undefined;
    const isModel =
      exact !== undefined &&
      !disequations.some(({ lhs, rhs }) => exact.agreesOn(lhs, rhs)) &&
      !around.atoms.some((atom) => this.operations.isWrong(atom, exact));
    const mayRefute = this.complete && (products.length > 0 || (!linear && !pair));
    const refuted =
      mayRefute && (this.refutation(model, own, premises, literals) ?? exact?.refutation(own, literals.equations));
    if (refuted) return refuted;
    if (linear) return yield refine(linear);
    if (pair) return yield this.byArguments(pair[0], pair[1], [], given);

    if (products.length > 0 && !isModel && ++this.nonlinearGoes <= MAX_NONLINEAR_GOES) {
      const upset =
        exact && [...this.operations.refinements(around.atoms, exact)].find((each) => each.isLinear && isNew(each));
      if (upset) return yield refine(upset);
      const fixed = this.fixedOperands(
        premises,
        products.filter((subject) => isNew({ subject: apply("fixed", [subject]) })),
        model,
      );
      const subjects = [...path.subjects, ...fixed.map(({ lhs }) => apply("fixed", [lhs]))];
      if (fixed.length > 0) return yield this.search(literals.with(...fixed), { ...path, subjects });
      const multiplied = this.byProducts(premises, around.atoms);
      if (multiplied) return closed(multiplied);
      const [last] = [...residueSplits(around.atoms, claim.sorts).filter(isNew), ...refinements];
      if (last) return yield refine(last);
    }
    return unknown("linear arithmetic finds no contradiction, and no counterexample that evaluation confirms");
  }

  /** The model with the unknowns in the products as they are, and the products right, if the other atoms can follow. */
  private exactModel(premises: readonly Premise[], products: readonly Term[], model: Model): Model | undefined {
    const pinned = this.operations.pinned(products, model);
    const values = pinned && this.branching.solve([...premises, ...pinned], MAX_EARLY_NODES).values;
    return values && new Model(this.claim, this.context, values);
  }

  /** For each product with an operand that can have only one value: that it equals itself with that value. */
  private fixedOperands(premises: readonly Premise[], products: readonly Term[], model: Model): Fact[] {
    const known = new TermMap<readonly [Fact | undefined]>();
    const forced = (term: Term): Fact | undefined =>
      term.kind === "number"
        ? undefined
        : (known.get(term) ??
            known.set(term, [this.branching.forced(premises, term, model.valueOf(term), MAX_EARLY_NODES)]))[0];
    return products
      .map((atom) => replaceArguments(atom, atom.args.map(forced)))
      .filter(({ by }) => by !== "reflexivity");
  }

  private *byCondition(condition: Term, literals: Literals, path: Path): Search {
    const deeper = { ...path, conditions: path.conditions + 1 };
    const decide = (fact: Fact): Search => this.search(this.normalized(literals, fact).with(fact), deeper);
    const first = yield decide(assume(condition));
    if (first.status !== "unknown") return yield byCases(condition, () => this.known(first), decide);
    // There will be no proof, but the other case may yet hold a counterexample.
    const other = ++this.openCases > MAX_OPEN_CASES ? first : yield decide(falsify(assume(not(condition))));
    return other.status === "refuted" ? other : first;
  }

  private byProducts(premises: readonly Premise[], atoms: readonly Term[]): Fact | undefined {
    const { operations, branching, products } = this;
    const tight = this.claim.sorts.integers ? premises.map((premise) => branching.tightened(premise)) : premises;
    const usable = tight.filter((premise) => atomsOf(premise).every((atom) => products.isSmall(atom)));
    const monomials = atoms.filter(
      (atom) => isRingOperation(atom) && products.isSmall(atom) && operations.isOrdinary(atom),
    );
    return branching.solve([...premises, ...products.of(usable, monomials)], MAX_EARLY_NODES).contradiction;
  }

  /** Whole values read better, so those are tried first. */
  private refutation(
    model: Model,
    atoms: readonly Term[],
    premises: readonly Premise[],
    { equations }: Literals,
  ): BranchResult | undefined {
    const { claim, context } = this;
    const isWhole = atoms.every((atom) => model.valueOf(atom).denominator === 1n);
    const neater = isWhole ? undefined : new Model(claim, context, satisfy(premises, context.budget)!);
    return neater?.refutation(atoms, equations) ?? model.refutation(atoms, equations);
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

/** For each of these numbers to which the facts leave one value: that it equals that. */
export function forcedValues(terms: readonly Term[], facts: readonly Fact[], claim: Claim, context: Context): Fact[] {
  const premises = new Premises(claim.sorts, context.budget);
  const branching = new Branching(premises);
  const stated = premises.among(facts);
  const around = new Operations(context.logic, premises, new Products(premises), branching).around(
    stated.flatMap(atomsOf),
  );
  const all = [...stated, ...around.premises];
  const { values } = branching.solve(all, MAX_EARLY_NODES);
  return terms.flatMap(
    (term) => (values?.get(term) && branching.forced(all, term, values.get(term)!, MAX_EARLY_NODES)) ?? [],
  );
}

const forAll: Tactic = (claim, context) => byBranches(claim, context.budget, linearCloser(claim, context), true);

/** A counterexample to the opposite of an `exists` goal is a witness, and a proof of the opposite refutes the goal. */
const forSome: Tactic = (claim, context) => {
  const { universals, existentials } = claim;
  const opposite = {
    ...claim,
    formula: not(claim.formula),
    universals: [...universals, ...existentials],
    existentials: [],
  };
  const denial = forAll(opposite, context);
  if (denial.status === "proved")
    return mayRefute(claim, context)
      ? { status: "refuted", denial: denial.fact }
      : unknown("the axioms may equate different values");
  if (denial.status === "unknown") return denial;
  const values = new Map(existentials.map(({ name }) => [name, denial.counterexample!.get(name)!]));
  const attempt = forAll({ ...claim, formula: substitute(claim.formula, values), existentials: [] }, context);
  if (attempt.status === "refuted") return unknown("the values that it found do not serve in every case");
  return attempt.status === "proved" ? { ...attempt, witnesses: [...values.values()] } : attempt;
};

/** The `linear` tactic. */
export const linear: Tactic = (claim, context) => (claim.existentials.length > 0 ? forSome : forAll)(claim, context);
