// The work on one goal: the tactics take turns, and each answer that one finds is examined before it is believed.
import type { Claim } from "../logic/claim.js";
import type { Fact } from "../tactics/shared/fact.js";
import { normalize } from "../tactics/normalize/tactic.js";
import { isBeyondEquations } from "../tactics/quantifiers/fitness.js";
import { unknown, type Context, type Proved, type Refuted, type Unknown } from "../tactics/shared/tactic.js";
import type { Budget } from "../base/budget.js";
import { misfitReason, reasonFrom, shadowNote } from "./reasons.js";
import { orUnknown, takeTurns } from "./schedule.js";
import { valuesThatBelie } from "./stuck-values.js";
import { EVALUATION, type Turn } from "./tactics.js";
import type { UsableLaws } from "./usable-laws.js";
import { basisOf, isBeliedByProgram, provedVerdict, refutedVerdict, type Decided } from "./verdict.js";
import { faultInFormulas } from "../tactics/connection/tactic.js";

/** An answer that ends the work: a verdict with the derivation behind it, or why there can be none. */
export type Finding =
  | { readonly status: "decided"; readonly verdict: Decided; readonly basis?: Fact }
  | { readonly status: "hopeless"; readonly reason: string };

export class Inquiry {
  /** Why an answer that a tactic found was not taken. */
  private objection: string | undefined;
  /** The whole call's, with only the laws that may be used. */
  private context: Context;

  constructor(
    private readonly claim: Claim,
    private readonly whole: Context,
    private readonly usable: UsableLaws,
  ) {
    this.context = whole;
  }

  run(turns: readonly Turn[]): Finding {
    const { claim, whole, usable } = this;
    const { logic, budget } = whole;
    const stops = new Map<Turn, Unknown>();
    const finding = orUnknown(() => {
      if (turns[0].tactic === normalize && EVALUATION.when!(logic, claim)) {
        const evaluated = orUnknown(() =>
          this.attempt(EVALUATION, budget.share(EVALUATION.timeShare, EVALUATION.maxSteps)),
        );
        if (evaluated.status !== "unknown") return evaluated;
        // The evaluator gives up where a law is needed, and that is no fault.
        this.objection = undefined;
      }
      this.context = { ...whole, laws: usable.select(claim, whole) };
      return takeTurns<Finding>(turns, budget, (turn, own) => this.attempt(turn, own), stops);
    });
    if (finding && finding.status !== "unknown") return finding;
    const reason =
      misfitReason(claim) ??
      this.objection ??
      usable.faultNear(claim, whole) ??
      reasonFrom(turns, stops, budget, finding?.limit) + shadowNote(claim, whole);
    return { status: "hopeless", reason };
  }

  private attempt(turn: Turn, own: Budget): Finding | Unknown {
    const { claim, whole, usable } = this;
    for (;;) {
      const found = turn.tactic(claim, { ...this.context, budget: own });
      if (found.status === "unknown") return found;
      const basis = basisOf(found);
      if (found.status === "refuted" && !basis && !found.isConfirmed && isBeyondEquations(whole.logic, claim))
        return unknown("this tactic refutes nothing that has to do with quantifiers, relations, functions or codata");
      const fault = basis && usable.faultIn(basis, whole);
      if (!fault) return this.judge(found);
      this.objection ??= fault;
      // The tactic may do without what has turned out to be at fault.
      const before = new Set(this.context.laws);
      this.context = { ...whole, laws: usable.select(claim, whole) };
      for (const law of this.context.laws) before.delete(law);
      if (before.size === 0) return unknown(fault);
    }
  }

  private judge(found: Proved | Refuted): Finding | Unknown {
    const { claim, context, whole, usable } = this;
    const bar = found.status === "refuted" && usable.barToRefuting(claim, whole);
    if (bar) return { status: "hopeless", reason: bar };
    const fault = found.status === "proved" && faultInFormulas(found.fact, claim, context);
    if (fault) return { status: "hopeless", reason: fault };
    const values = found.status === "proved" ? valuesThatBelie(claim, context) : undefined;
    if (values || isBeliedByProgram(claim, found, context)) {
      const clash = `the rules make the goal ${found.status === "proved"}, and yet it evaluates to ${found.status !== "proved"}${values ? ` at ${values}` : ""}`;
      const orOutside = context.logic.datatypes.functions ? ", or for a function applied outside its domain" : "";
      return {
        status: "hopeless",
        reason:
          usable.faultOfRules(claim, whole) ??
          `look for a call that gets stuck, as one does that no case covers, that divides by 0, or that compares undeclared names${orOutside}: ${clash}`,
      };
    }
    const verdict =
      found.status === "proved" ? provedVerdict(claim, found, context) : refutedVerdict(claim, found, context);
    if (verdict.status !== "unknown") return { status: "decided", verdict, basis: basisOf(found) };
    this.objection ??= verdict.reason;
    return verdict;
  }
}
