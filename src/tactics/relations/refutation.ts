// Refutes a goal about relations or quantifiers, by a search for the solutions of its opposite.
import type { Budget } from "../../base/budget.js";
import { withExistentialsBound, type Claim } from "../../logic/claim.js";
import { Evaluator } from "../../logic/evaluator.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import type { Term, Variable } from "../../term/term.js";
import { provingRewriter } from "../normalize/tactic.js";
import { Inhabitants } from "../quantifiers/inhabitants.js";
import { mayRefute } from "../shared/collapse.js";
import { not } from "../shared/fact.js";
import type { Rewriter } from "../shared/rewriter.js";
import { unknown, unlessLimited, type Context, type Tactic } from "../shared/tactic.js";
import { Evaluation } from "./evaluation.js";
import { Resolution } from "./resolution.js";
import { unknownsIn } from "./unknowns.js";

const ROUNDS = 8;
/** For each formula under `not`, since one that never ends must not hold up the other values. */
const STEPS_TO_DECIDE = 2000;

/** Whether a closed formula can be shown to hold in a few steps. */
export type Prover = (formula: Term, budget: Budget) => boolean;

/** It takes for true or false only what is so in every model. */
export class SureEvaluation extends Evaluation {
  private readonly rewriter: Rewriter;
  private readonly evaluator: Evaluator;

  constructor(
    claim: Claim,
    context: Context,
    private readonly prove?: Prover,
  ) {
    super(context.logic, claim.sorts);
    this.rewriter = provingRewriter(claim, context);
    this.evaluator = new Evaluator(context.logic, context.budget);
  }

  protected run(call: Term): Term {
    const value = call.ground ? this.evaluator.evaluate(call) : undefined;
    return value && !this.unknowns.holdsCall(value) ? value : this.rewriter.normalize(value ?? call).rhs;
  }

  decide(goal: Term, budget: Budget): boolean | undefined {
    if (!this.needsSearch(goal)) return undefined;
    const { unknowns, logic, prove } = this;
    const hadGuessed = unknowns.hasGuessed;
    unknowns.hasGuessed = false;
    const verdict = unlessLimited(() => this.byFailure(goal, budget.share(1, STEPS_TO_DECIDE)));
    const isSure = verdict === false || (verdict && !unknowns.hasGuessed);
    unknowns.hasGuessed = hadGuessed;
    budget.spend(0);
    if (isSure) return verdict;
    const isPlain = ![...logic.cases.reach(symbolsIn([goal]))].some((key) => logic.relations.has(key));
    return (isPlain && prove?.(goal, budget)) || undefined;
  }

  samples(unknown: Variable, round: number): readonly Term[] | undefined {
    return round <= ROUNDS ? this.values.ofSize(this.sorts.sortOf(unknown), round) : undefined;
  }
}

export function refutationBy(proverFor: (claim: Claim, context: Context) => Prover): Tactic {
  return (claim, context) => {
    const { universals, sorts } = claim;
    if (!mayRefute(claim, context)) return unknown("the axioms may equate different values");
    const setting = new SureEvaluation(claim, context, proverFor(claim, context));
    const names = new Map(universals.map(({ name, sort }) => [name, setting.unknowns.fresh(sort)]));
    const opposite = substitute(not(withExistentialsBound(claim)), names);
    const inhabitants = new Inhabitants(context.logic, sorts, []);
    for (const { results } of new Resolution(setting, context.budget).solve(opposite, [...names.values()])) {
      const fillers = unknownsIn(results).map((open) => [open.name, inhabitants.of(sorts.sortOf(open))] as const);
      if (fillers.some(([, value]) => !value)) continue;
      const values = results.map((result) =>
        setting.normalize(substitute(result, new Map(fillers as [string, Term][]))),
      );
      return {
        status: "refuted",
        isConfirmed: true,
        counterexample: new Map(universals.map(({ name }, i) => [name, values[i]])),
      };
    }
    return unknown("the search finds no counterexample");
  };
}
