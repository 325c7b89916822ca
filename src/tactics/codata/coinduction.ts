// Proves two values of codata equal, by a relation that holds of them and that each observer keeps.
import { isTrue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { implication } from "../../logic/requirements.js";
import { likenessAt, observationsOf, type Observation } from "../../logic/sameness.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, TRUE, Variable, type Term } from "../../term/term.js";
import { isStuck } from "../induction/cases.js";
import { bind, variablesIn } from "../induction/schemes.js";
import { denying, Simplifier, type Item, type Known } from "../induction/simplifier.js";
import { briefInduction } from "../induction/tactic.js";
import type { Effort } from "../quantifiers/cases.js";
import { QuantifiedInduction } from "../quantifiers/induction.js";
import { assume, byContradiction, detach, instantiate, type Fact } from "../shared/fact.js";
import { unlessLimited, type Context } from "../shared/tactic.js";
import { Bisimulation, relyingOn, type Pair } from "./bisimulation.js";
import { atConstructors, observedEquations } from "./consequences.js";
import type { Search } from "./fitting.js";
import { generalPair } from "./generalize.js";
import { LayerFitting } from "./layers.js";
import { equatesCodata } from "./observers.js";

/** A relation that needs more than a few pairs is more often endless than large, so generalising comes in between. */
const [FEW_PAIRS, MANY_PAIRS] = [8, 200];
/** Which two of the first pairs are generalised, by their places. */
const GENERALIZED = [
  [0, 1],
  [0, 2],
  [1, 2],
  [1, 3],
  [0, 3],
];
const DEPTHS = [1, 2, 3];
/** For codata that holds other codata. */
const MAX_NESTING = 3;
const INDUCTION_STEPS = 5000;
export const EFFORT: Effort = { choices: 1, searches: true, maxTermSplits: 3, steps: 5000 };

/** What is shown of an observer that gives this codata again can be put in words only once the relation is whole. */
type Finish = () => Fact | undefined;

export class Coinduction {
  readonly prover: QuantifiedInduction;
  /** The first observation that was not shown to agree. */
  failure: Term | undefined;
  /** Whether the goal has come to an equation between codata. */
  hasTried = false;
  private readonly simplifier: Simplifier;
  private readonly fitting: LayerFitting;
  private nesting = 0;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
  ) {
    this.prover = new QuantifiedInduction(claim, context);
    this.simplifier = new Simplifier(claim.sorts, context);
    this.fitting = new LayerFitting(claim, context, this.prover.patterns, this.simplifier);
  }

  readonly byCases = (known: readonly Known[], effort = EFFORT): Fact | undefined => {
    const outcome = this.prover.byCases(known, effort);
    return outcome && !isStuck(outcome) ? outcome : undefined;
  };

  /** A contradiction, from an item that denies an equation between codata. */
  readonly contradict = (items: readonly Item[]): Fact | undefined => {
    for (const item of items.filter(({ holds, formula }) => !holds && equatesCodata(formula, this.claim.sorts))) {
      const others = items.filter((other) => other !== item);
      const contradiction = this.equate(item.formula.args, others);
      if (contradiction) return relyingOn(item.fact, contradiction);
    }
    return undefined;
  };

  prove(same: Term): Fact | undefined {
    const contradiction = this.equate(same.args, []);
    return contradiction && byContradiction(same, contradiction);
  }

  /** A contradiction that assumes that the sides differ. */
  private equate(sides: readonly Term[], known: readonly Known[]): Fact | undefined {
    const { sorts } = this.claim;
    const { patterns } = this.prover;
    const sort = patterns.sortOf(apply("if", [TRUE, ...sides]));
    const ends = ["x", "y"].map((name) => patterns.fresh(new Variable(name), sort));
    if (!observationsOf(ends[0], sorts)) return undefined;
    this.hasTried = true;
    let met: readonly Pair[] = [];
    const attempt = (maxPairs: number, isConditional: boolean, seed?: Pair): Fact | undefined => {
      const relation = new Bisimulation(ends, sorts);
      if (seed) relation.add(seed);
      else met = relation.pairs;
      const search = { relation, maxPairs, isConditional, contradict: this.byCases };
      const found = unlessLimited(() => this.close(sides, known, search));
      this.context.budget.spend(0);
      this.context.budget.checkTime();
      return found;
    };
    const hasHypotheses = known.length > 0;
    // New pairs come of splits, which would follow a recursion on a number without end. So the sides go first as they are.
    const asGiven = subtermsOf(sides).some((part) => isApplication(part, "if", 3));
    const plain =
      (asGiven ? attempt(1, false, { sides, condition: TRUE }) : undefined) ??
      attempt(FEW_PAIRS, false) ??
      attempt(FEW_PAIRS, true);
    if (plain) return plain;
    const tools = { sorts, patterns, normalize: (term: Term): Term => this.simplifier.normalForm(term) };
    for (const depth of DEPTHS) {
      for (const [i, j] of GENERALIZED) {
        const seed = met[j] && generalPair(met[i], met[j], depth, tools);
        const found = seed && attempt(FEW_PAIRS, hasHypotheses, seed);
        if (found) return found;
      }
    }
    return met.length === FEW_PAIRS ? attempt(MANY_PAIRS, hasHypotheses) : undefined;
  }

  /** Observes each pair of the relation, which may grow meanwhile. */
  private close(sides: readonly Term[], known: readonly Known[], search: Search): Fact | undefined {
    const { relation } = search;
    const start = this.fitting.fit(sides, [...known, denying(apply("=", sides))], search);
    if (!start || relation.pairs.length === 0) return start;
    const pending: Finish[][] = [];
    for (const pair of relation.pairs) {
      pending.push([]);
      for (const observation of observationsOf(relation.ends[0], this.claim.sorts)!) {
        const finish = this.observe(pair, observation, search);
        if (!finish) return undefined;
        pending.at(-1)!.push(finish);
      }
    }
    const alike = pending.map((own) => own.map((finish) => finish()));
    if (alike.flat().includes(undefined)) return undefined;
    return relation.conclude(relation.equalOrRelated(sides, start), alike as Fact[][]);
  }

  private observe(pair: Pair, observation: Observation, search: Search): Finish | undefined {
    const { relation } = search;
    const { term, inputs, recurs, layers } = observation;
    const [x, y] = relation.ends;
    const given = isTrue(pair.condition) ? [] : this.withConsequences({ fact: assume(pair.condition), ofGoal: false });
    const fresh = inputs.map(({ sort }) => this.prover.patterns.fresh(new Variable("a"), sort!));
    const renaming = fresh.map((variable, i) => [variable, inputs[i]] as const);
    const renamed = (fact: Fact | undefined): Fact | undefined => fact && instantiate(fact, renaming);
    if (layers.length > 0) {
      const values = bind([x, y, ...inputs], [...pair.sides, ...fresh]);
      const prove = (maxPairs: number): Fact | undefined => {
        const likeness = substitute(likenessAt(observation, x, y, relation.formula()), values);
        return this.fitting.alike(likeness, layers, given, { ...search, maxPairs });
      };
      const count = relation.pairs.length;
      const fact = prove(search.maxPairs);
      return fact && (() => renamed(relation.pairs.length === count ? fact : prove(relation.pairs.length)));
    }
    const next = pair.sides.map((side) => substitute(term, bind([x, ...inputs], [side, ...fresh])));
    const fact = recurs
      ? this.fitting.fit(next, [...given, denying(apply("=", next))], search)
      : this.agree(next, given);
    return fact && (() => renamed(recurs ? relation.equalOrRelated(next, fact) : fact));
  }

  private withConsequences(condition: Known): Known[] {
    const { sorts } = this.claim;
    const state = this.simplifier.simplify([condition]);
    const items = "items" in state ? state.items : [];
    return [
      ...observedEquations(items, 0, sorts, true),
      ...atConstructors(items, this.prover.patterns, sorts),
      condition,
    ];
  }

  /** That two observations of another sort are equal. */
  private agree(sides: readonly Term[], given: readonly Known[]): Fact | undefined {
    const same = apply("=", sides);
    let contradiction = this.byCases([...given, denying(same)]);
    if (!contradiction && equatesCodata(same, this.claim.sorts) && this.nesting < MAX_NESTING) {
      this.nesting++;
      contradiction = unlessLimited(() => this.equate(sides, given));
      this.nesting--;
    }
    if (contradiction) return byContradiction(same, contradiction);
    const fact = this.byInduction(same, given);
    if (!fact) this.failure ??= apply("=", sides.map(this.simplifier.normalForm, this.simplifier));
    return fact;
  }

  private byInduction(same: Term, given: readonly Known[]): Fact | undefined {
    const { claim, context, prover } = this;
    const premises = given.map(({ fact }) => fact.lhs);
    const formula = implication(premises, same);
    const own = { ...context, budget: context.budget.share(0.2, INDUCTION_STEPS) };
    const universals = variablesIn([formula]);
    if (!universals.some((x) => prover.patterns.hasDatatype(x))) return undefined;
    const found = unlessLimited(() => briefInduction()({ ...claim, formula, universals, existentials: [] }, own));
    return found?.status === "proved" ? given.reduce((rest, { fact }) => detach(rest, fact), found.fact) : undefined;
  }
}
