// Proves a goal together with the lemmas that it needs. Where an induction is stuck, conjectures that pass the tests become
// goals in their turn. The smallest is tried first, and once it is proved, the goal that asked for it has another go.
import { isTrue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { TermMap } from "../../term/term-map.js";
import { isApplication, type Term, type Variable } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { isStuck, type CaseSettings } from "../induction/cases.js";
import { Induction } from "../induction/induction.js";
import { isPermutative, rewritingLemmas } from "../induction/lemmas.js";
import { variablesIn } from "../induction/schemes.js";
import type { Item } from "../induction/simplifier.js";
import { factsIn, type Fact } from "../shared/fact.js";
import { lawsOf, type Law } from "../shared/law.js";
import { unknown, unlessLimited, type Context, type Tactic } from "../shared/tactic.js";
import { Conjecturer } from "./conjecturer.js";
import { foundLemmas } from "./found.js";
import { PathOrder } from "./order.js";
import { MAX_SIZE, Tester } from "./tester.js";

const MAX_ATTEMPTS = 200;
const STEPS_PER_ATTEMPT = 8000;
/** Most attempts fail, and each further split doubles what that costs. */
const MAX_TERM_SPLITS = 2;
/** What is added to a conjecture's weight for each step away from the goal, and for each failure. */
const [DEPTH_COST, FAILURE_COST] = [1, 3];

const UNASKED_DEPTH = 4;

interface Conjecture {
  readonly formula: Term;
  /** What its last attempt might have used. */
  wants: readonly Conjecture[];
  failures: number;
  /** How many lemmas there were at its last attempt. */
  triedWith: number;
  /** How many there were when it was proved. */
  provedWith?: number;
  /** Whether it is proved, fails a test, or follows by rewriting. */
  isSettled?: boolean;
}

/** A conjecture, and the way from it up to the goal. */
interface Lead {
  readonly conjecture: Conjecture;
  readonly depth: number;
  readonly parent?: Lead;
}

/** Variables weigh little, since a more general goal has a stronger hypothesis. */
const weightOf = (formula: Term): number =>
  foldTerm<number>(formula, (term, args) =>
    args.reduce((sum, own) => sum + own, term.kind === "variable" ? 0.2 : isApplication(term, "=", 2) ? 0 : 1),
  );

class Discovery {
  private readonly tester: Tester;
  private readonly order: PathOrder;
  private readonly conjecturer: Conjecturer;
  private readonly conjectures = new TermMap<Conjecture>();
  private readonly goal: Conjecture;
  private readonly proved: Fact[] = [];
  /** The found lemmas that only rewrite, and those whose instances are added too. */
  private readonly rewrites: Law[] = [];
  private readonly lemmas: Law[] = [];
  private unasked: readonly Conjecture[] = [];
  private attempts = 0;
  private next: Lead | undefined;

  constructor(
    private readonly claim: Claim,
    public context: Context,
    private readonly chosen?: Variable,
  ) {
    const { logic, budget } = context;
    this.tester = new Tester(logic, budget);
    this.order = new PathOrder(logic);
    this.conjecturer = new Conjecturer(claim, logic, this.tester, this.order);
    this.goal = { formula: claim.formula, wants: [], failures: 0, triedWith: -1 };
    this.conjectures.set(this.conjecturer.spelled(claim.formula), this.goal);
  }

  /** Goes on from where the last turn was cut short. */
  run(context: Context): Fact | undefined {
    [this.context, this.tester.budget] = [context, context.budget];
    if (this.tester.support(this.goal.formula) < 0) return undefined;
    for (; this.attempts < MAX_ATTEMPTS && (this.next ??= this.cheapest()); this.attempts++) {
      const { conjecture, parent } = this.next;
      const fact = this.attempt(conjecture);
      if (fact && conjecture === this.goal) {
        const used = new Set(factsIn(fact));
        foundLemmas.set(fact, this.proved.filter((lemma) => used.has(lemma)).reverse());
        return fact;
      }
      if (fact) this.learn(conjecture, fact);
      this.next = fact && parent;
    }
    return undefined;
  }

  /** Among the open conjectures that the goal leads to, and that have not failed with all the lemmas. */
  private cheapest(): Lead | undefined {
    const leads: Lead[] = [];
    const seen = new Set<Conjecture>();
    const follow = (start: readonly Lead[]): void => {
      const pending = [...start];
      for (const lead of pending) {
        const { conjecture, depth } = lead;
        if (conjecture.isSettled || seen.size === seen.add(conjecture).size) continue;
        leads.push(lead);
        for (const wanted of conjecture.wants) pending.push({ conjecture: wanted, depth: depth + 1, parent: lead });
      }
    };
    follow([{ conjecture: this.goal, depth: 0 }]);
    follow(this.unasked.map((conjecture) => ({ conjecture, depth: UNASKED_DEPTH, parent: leads[0] })));
    const cost = ({ conjecture: { formula, failures, wants, triedWith }, depth }: Lead): number => {
      const isHelped = wants.some(({ provedWith = -Infinity }) => provedWith >= triedWith);
      return weightOf(formula) + DEPTH_COST * depth + (isHelped ? 0 : FAILURE_COST * failures);
    };
    const open = leads.filter(({ conjecture }) => conjecture.triedWith < this.proved.length);
    const costs = open.map(cost);
    return open[costs.indexOf(Math.min(...costs))];
  }

  private attempt(conjecture: Conjecture): Fact | undefined {
    const { formula } = conjecture;
    const { budget, laws } = this.context;
    const isGoal = conjecture === this.goal;
    const claim = isGoal ? this.claim : { ...this.claim, formula, universals: variablesIn([formula]) };
    const own = budget.share(1, STEPS_PER_ATTEMPT * (1 + conjecture.failures));
    const prover = new Induction(
      claim,
      { ...this.context, laws: [...laws, ...this.lemmas], budget: own },
      this.rewrites,
    );
    const stuck: (readonly Item[])[] = [];
    const settings: CaseSettings = { maxTermSplits: MAX_TERM_SPLITS, rescue: (items) => void stuck.push(items) };
    const chosen = isGoal ? this.chosen : undefined;
    const outcome = unlessLimited(() => {
      if (!isGoal && isTrue(prover.simplifier.normalForm(formula))) return void (conjecture.isSettled = true);
      const inductive = prover.prove(formula, settings, chosen);
      return chosen || (inductive && !isStuck(inductive)) ? inductive : prover.cases.prove(formula, settings);
    });
    budget.spend(0);
    budget.checkTime();
    if (outcome && !isStuck(outcome)) return outcome;
    conjecture.wants = this.conjecturer.for(formula, stuck, prover.patterns).map((each) => this.conjectureOf(each));
    if (isGoal && conjecture.failures === 1)
      this.unasked = this.conjecturer.unasked().map((each) => this.conjectureOf(each));
    // The goal has a second go in any case, with more steps and more conjectures.
    if (conjecture.failures++ > 0 || !isGoal) conjecture.triedWith = this.proved.length;
    return undefined;
  }

  private conjectureOf(formula: Term): Conjecture {
    const known = this.conjectures.get(formula);
    if (known) return known;
    // The final names have other samples, so this is a second test. It is longer where few samples may meet a premise.
    const isSettled = formula.size > MAX_SIZE || !this.tester.passes(formula, isApplication(formula, "=>", 2) ? 4 : 1);
    return this.conjectures.set(formula, { formula, wants: [], failures: 0, triedWith: -1, isSettled });
  }

  private learn(conjecture: Conjecture, fact: Fact): void {
    conjecture.isSettled = true;
    conjecture.provedWith = this.proved.push(fact) - 1;
    for (const law of lawsOf("lemma", undefined, fact, variablesIn([fact.lhs]), this.claim.sorts)) {
      const ends = isPermutative(law) || isTrue(law.rhs) || this.order.exceeds(law.lhs, law.rhs);
      const isRule = ends && law.conditions.length === 0 && rewritingLemmas([law], this.context.logic).length > 0;
      // Only a law of the kind "lemma" rewrites.
      if (isRule && !isPermutative(law)) this.rewrites.push(law);
      else this.lemmas.push(ends ? law : { ...law, kind: "hypothesis" });
    }
  }
}

/** Kept from one turn to the next. */
const discoveries = new WeakMap<Claim, Discovery>();

/** Induction that finds its own lemmas, on the variable of this name, if one is given. */
export function discovery(name?: string): Tactic {
  return (claim, context) => {
    const known = discoveries.get(claim);
    const chosen = claim.universals.find((variable) => variable.name === name);
    if (claim.formula.size <= MAX_SIZE && known?.context.laws !== context.laws)
      discoveries.set(claim, new Discovery(claim, context, chosen));
    const fact = discoveries.get(claim)?.run(context);
    return fact ? { status: "proved", fact } : unknown("no lemma that was found helps");
  };
}
