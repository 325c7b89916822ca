// The tactics for goals with quantifiers and relations.
import { withExistentialsBound, type Claim } from "../../logic/claim.js";
import { implication } from "../../logic/requirements.js";
import { bodyAt, quantifierOf, symbolsIn } from "../../term/quantifiers.js";
import { isReserved } from "../../term/template.js";
import { FALSE, isApplication, Variable, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { refuteFacts } from "../connection/tactic.js";
import { adviceOn } from "../induction/advice.js";
import { isStuck } from "../induction/cases.js";
import { conclusionLast, goalOf } from "../induction/conjectures.js";
import { Patterns } from "../induction/patterns.js";
import { variablesIn } from "../induction/schemes.js";
import { denying, Simplifier, type Item } from "../induction/simplifier.js";
import { provingRewriter } from "../normalize/tactic.js";
import { refutationBy } from "../relations/refutation.js";
import { mayRefute } from "../shared/collapse.js";
import {
  assume,
  byContradiction,
  connective,
  detach,
  discharge,
  mentionsAssumption,
  not,
  underNots,
  type Fact,
} from "../shared/fact.js";
import { show } from "../shared/show.js";
import { signed } from "../shared/tableau.js";
import { unknown, unlessLimited, type Context, type Tactic } from "../shared/tactic.js";
import { witnesses } from "../values/witnesses.js";
import { QuantifiedCases, type Effort } from "./cases.js";
import { across, instanceLink, speaksOfAll } from "./facts.js";
import { QuantifiedInduction } from "./induction.js";

type Bounds = Pick<Effort, "choices" | "maxTermSplits" | "steps" | "usesLemmas">;

/** Each is tried with no induction, and then with one. */
const EFFORTS: readonly Bounds[] = [
  { choices: 1, maxTermSplits: 0, steps: 1500 },
  { choices: 2, maxTermSplits: 1, steps: 5000, usesLemmas: true },
  { choices: 4, maxTermSplits: 3, steps: 50_000 },
];
/** For an induction whose stuck cases get one of their own. The less a case has been split, the more general it is. */
const OUTER_EFFORTS: readonly Bounds[] = [0, 1, 2].map((choices) => ({ choices, maxTermSplits: 0, steps: 50_000 }));
const GUESS_STEPS = 3000;
const SIDE_STEPS = 500;

/** Has the tactic for `exists` goals find values at which a quantified item fails, where the item has no relations. */
function byGuessing(items: readonly Item[], patterns: Patterns, claim: Claim, context: Context): Fact | undefined {
  const { logic, budget } = context;
  const isPlain = (term: Term): boolean =>
    [...symbolsIn([term])].every((key) => !isReserved(key) && !logic.relations.has(key));
  const given = items.filter(({ formula, splits }) => !splits && isPlain(formula));
  for (const item of items.filter((each) => !each.splits && speaksOfAll(each))) {
    const existentials: Variable[] = [];
    let body = signed(item.formula, item.holds);
    for (let own; speaksOfAll((own = underNots(body)));) {
      existentials.push(
        patterns.fresh(new Variable(quantifierOf(own.formula)!.bound), claim.sorts.rangeOf(own.formula)),
      );
      body = signed(bodyAt(own.formula, existentials.at(-1)!), own.holds);
    }
    if (!isPlain(provingRewriter(claim, context).normalize(body).rhs)) continue;
    const { formula: plain, holds } = underNots(body);
    const formula = implication(
      given.map(({ fact }) => fact.lhs),
      signed(plain, !holds),
    );
    const universals = variablesIn([formula]).filter((x) => !existentials.includes(x));
    const own = { ...context, budget: budget.share(0.3, GUESS_STEPS) };
    const found = unlessLimited(() => witnesses({ ...claim, formula, universals, existentials }, own));
    budget.spend(0);
    if (found?.status !== "proved") continue;
    const instance = found.witnesses!.reduce((fact, value) => {
      const signedFact = { fact, ...underNots(fact.lhs) };
      return across(signedFact, instanceLink(signedFact.formula, value));
    }, item.fact);
    const opposite = given.reduce((rest, { fact }) => detach(rest, fact), found.fact);
    return connective(underNots(instance.lhs).formula, FALSE, [instance, opposite]);
  }
  return undefined;
}

/** Finds the witnesses of an `exists` goal, or a derivation of any goal, by backtracking over Horn clauses. */
export function backtracking(height = Infinity): Tactic {
  return (claim, context) => {
    const prover = new QuantifiedInduction(claim, context);
    const simplifier = new Simplifier(claim.sorts, context);
    const cases = new QuantifiedCases(claim, context, prover.patterns, simplifier);
    const premises: Term[] = [];
    let goal = claim.formula;
    for (
      ;
      isApplication(goal, "=>", 2) && !claim.existentials.some((x) => occursIn(x, goal.args[0]));
      goal = goal.args[1]
    )
      premises.push(goal.args[0]);
    const given = simplifier.simplify(premises.map((premise) => ({ fact: assume(premise), ofGoal: true })));
    const search = cases.derivations("items" in given ? given.items : [], goal, claim.existentials, {
      closure: prover.closure,
    });
    for (const [fact, values] of search.prove(goal, claim.existentials, height)) {
      // A quantifier's witness is no term that a user could be given.
      if ([...symbolsIn(values)].some(isReserved)) break;
      return {
        status: "proved",
        fact: premises.reduceRight((rest, premise) => discharge(premise, rest), fact),
        witnesses: values,
      };
    }
    return unknown(`no derivation is found${height < Infinity ? ` within the depth ${height}` : ""}`);
  };
}

/** Cases, inversion and instances, with up to two `inductions` inside one another. `chosen` names the variable of the first. */
export function quantifiedInduction(inductions: 0 | 1 | 2, chosen?: string): Tactic {
  return (claim, context) => {
    const prover = new QuantifiedInduction(claim, context);
    const formula = withExistentialsBound(claim);
    const guess = (items: readonly Item[]): Fact | undefined => byGuessing(items, prover.patterns, claim, context);
    const byLogic = (items: readonly Item[]): Fact | undefined =>
      items.some(({ formula }) => quantifierOf(formula))
        ? refuteFacts(
            conclusionLast(items).map(({ fact }) => fact),
            claim,
            { ...context, budget: context.budget.share(0.05, SIDE_STEPS) },
          )
        : undefined;
    const effortWithin = (bounds: Bounds, nests: boolean): Effort => ({
      ...bounds,
      searches: true,
      closure: prover.closure,
      ending: (items) => {
        const settled = items.filter(({ ofGoal, splits }) => ofGoal || !splits);
        return (
          guess(items) ??
          byLogic(settled) ??
          (nests ? prover.contradict(settled, effortWithin(EFFORTS[1], false)) : undefined)
        );
      },
    });
    let stuck: readonly Item[] | undefined;
    for (const bounds of inductions > 1 ? OUTER_EFFORTS : EFFORTS) {
      const effort = effortWithin(bounds, inductions > 1);
      const opening = (items: readonly Item[]): Fact | undefined => {
        const direct = inductions > 1 ? undefined : prover.byCases(items, effort);
        if (direct && !isStuck(direct)) return direct;
        return inductions > 0 ? prover.contradict(items, effort, chosen) : undefined;
      };
      const denied = denying(formula);
      const outcome = prover.byCases([denied], { choices: 0, searches: false, opening });
      // A contradiction that does not need the goal's failure is the theory's own, and would prove anything.
      if (outcome && !isStuck(outcome) && mentionsAssumption(outcome, not(formula)))
        return { status: "proved", fact: byContradiction(formula, outcome) };
      if (outcome && isStuck(outcome)) stuck ??= (prover.failure ?? outcome).stuck;
    }
    const left = stuck ? goalOf(stuck) : formula;
    return unknown(`stuck on ${show(context.logic, left)}`, adviceOn(left, claim, context));
  };
}

/** Refutes a closed goal by a proof that it fails. */
export const byOpposite: Tactic = (claim, context) => {
  const attempt = quantifiedInduction(1)({ ...claim, formula: not(claim.formula) }, context);
  return attempt.status === "proved" && mayRefute(claim, context)
    ? { status: "refuted", denial: attempt.fact }
    : unknown("its opposite is not proved either");
};

/** Runs the relations in search of values for which the goal fails. */
export const refutation: Tactic = refutationBy((claim, context) => (formula, budget) => {
  const own = { ...context, budget: budget.share(0.5, SIDE_STEPS) };
  return (
    unlessLimited(() => quantifiedInduction(0)({ ...claim, formula, universals: [], existentials: [] }, own))
      ?.status === "proved"
  );
});
