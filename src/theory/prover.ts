import { checkProof } from "../check/checker.js";
import type { Proof } from "../check/proof.js";
import type { Kernel } from "../kernel/kernel.js";
import { isFalse } from "../signature/builtins.js";
import { claimOf, type Claim } from "../signature/claim.js";
import type { Logic } from "../signature/logic.js";
import type { GoalRequest } from "../syntax/goal-reader.js";
import { findContradiction } from "../tactics/contradiction.js";
import { declaredLaws, lawsOf, type Law } from "../tactics/law.js";
import { asReported } from "../tactics/show.js";
import { unknown, type Context, type Proved, type Unknown } from "../tactics/tactic.js";
import type { Budget } from "../term/budget.js";
import { LimitError } from "../term/errors.js";
import type { Term } from "../term/term.js";
import { serialize } from "./serialize.js";
import { chainsOf, type Step } from "./steps.js";
import { AUTOMATIC, turnFor, type Turn } from "./tactics.js";

export type Verdict =
  | {
      readonly status: "proved";
      readonly proof: Proof;
      /** For an `exists` goal: the values, by name. */
      readonly witnesses?: ReadonlyMap<string, Term>;
      /** If asked for: the chains of equations in the proof. */
      readonly chains?: readonly (readonly Step[])[];
    }
  | { readonly status: "refuted"; readonly counterexample?: ReadonlyMap<string, Term> }
  | { readonly status: "unknown"; readonly reason: string };

const LAST_LOOK_STEPS = 10_000;

function orUnknown<T>(work: () => T): T | Unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return unknown(error.message);
    throw error;
  }
}

/** Runs tactics on one theory, has the checker judge what they find, and keeps the lemmas. */
export class Prover {
  private readonly laws: Law[];
  /** A tactic may name a goal that was not proved, and then goes without it. */
  private readonly namedGoals = new Set<string>();
  private contradiction: string | null | undefined;

  constructor(
    readonly logic: Logic,
    private readonly kernel: Kernel,
    /** Takes and gives the user's terms. */
    private readonly normalize: (term: Term, budget: Budget) => Term,
  ) {
    this.laws = declaredLaws(logic);
  }

  context(budget: Budget): Context {
    const { logic, laws, kernel } = this;
    return {
      logic,
      laws,
      kernel,
      budget,
      normalize: (term, own) => logic.toInner(this.normalize(logic.toOuter(term), own)),
    };
  }

  /** Refuses a bad goal or tactic among those that a file will ask for, before any of them runs. */
  review(requests: readonly GoalRequest[]): void {
    const names = new Set(this.laws.map(({ name }) => name));
    for (const { name, goal, by } of requests) {
      claimOf(this.logic, goal);
      if (by) turnFor(by, (wanted) => names.has(wanted));
      names.add(name);
    }
  }

  prove({ name, goal, by }: GoalRequest, budget: Budget, withChains: boolean): Verdict {
    const claim = claimOf(this.logic, goal);
    const isNamed = (wanted: string): boolean =>
      this.namedGoals.has(wanted) || this.laws.some((law) => law.name === wanted);
    const turns = by ? [turnFor(by, isNamed)] : AUTOMATIC.filter(({ when }) => when?.(this.logic, claim) ?? true);
    if (name !== undefined) this.namedGoals.add(name);
    return orUnknown((): Verdict => {
      const contradiction = this.findContradiction(budget);
      if (contradiction) return unknown(contradiction);
      const reasons = new Map<string, string>();
      for (const turn of turns) {
        const verdict = orUnknown(() => this.attempt(claim, turn, name, budget, withChains));
        if (verdict.status !== "unknown") return verdict;
        reasons.set(turn.name, verdict.reason);
        budget.spend(0);
        if (turn !== turns.at(-1)) budget.checkTime();
      }
      return unknown(
        by ? reasons.get(turns[0].name)! : Array.from(reasons, ([tactic, reason]) => `${tactic}: ${reason}`).join("; "),
      );
    });
  }

  /** Why nothing can be proved or refuted in this theory, if a reason shows. */
  findContradiction(budget: Budget): string | null {
    if (this.contradiction === undefined) this.contradiction = findContradiction(this.context(budget)) ?? null;
    return this.contradiction;
  }

  /** The proof, if the checker accepts it. */
  certify(claim: Claim, { fact, witnesses = [] }: Omit<Proved, "status">, budget: Budget): Proof | Unknown {
    const proof = serialize(fact, claim.formula, witnesses, () => budget.checkTime());
    const result = checkProof(this.logic, claim, proof, budget.aside(Infinity), false);
    return result.ok ? proof : unknown(`the checker refused the proof that was found: ${result.reason}`);
  }

  /** A last look for a contradiction that the overlaps did not show. */
  private evaluatesToFalse({ formula }: Claim, budget: Budget): boolean {
    if (this.logic.bare || this.logic.hostFunctions.size > 0 || this.laws.some(({ spelled }) => spelled)) return false;
    const value = orUnknown(() => this.normalize(formula, budget.aside(LAST_LOOK_STEPS)));
    return !("status" in value) && isFalse(value);
  }

  private attempt(claim: Claim, turn: Turn, name: string | undefined, budget: Budget, withChains: boolean): Verdict {
    const { logic } = this;
    const written = (entries: Iterable<readonly [string, Term]>): Map<string, Term> =>
      new Map(Array.from(entries, ([key, value]) => [key, asReported(logic, value)]));
    const attempt = turn.tactic(claim, this.context(budget.share(turn.timeShare, turn.maxSteps)));
    if (attempt.status === "unknown") return attempt;
    if (attempt.status === "refuted") {
      if (logic.bare && logic.datatypes.byName.size > 0)
        return unknown("proofs pass over a bare theory's datatypes, so nothing is refuted in one");
      return attempt.counterexample?.size
        ? { status: "refuted", counterexample: written(attempt.counterexample) }
        : { status: "refuted" };
    }
    if (turn.name !== "normalize" && this.evaluatesToFalse(claim, budget)) {
      return unknown(
        "the rules contradict each other as equations: the goal follows from them, and yet evaluates to false",
      );
    }
    const proof = this.certify(claim, attempt, budget);
    if ("status" in proof) return proof;
    if (name !== undefined)
      for (const law of lawsOf("lemma", name, attempt.fact, claim.universals, claim.sorts)) this.laws.push(law);
    const { witnesses = [] } = attempt;
    return {
      status: "proved",
      proof,
      ...(witnesses.length > 0 && {
        witnesses: written(claim.existentials.map((variable, i) => [variable.name, witnesses[i]])),
      }),
      ...(withChains && { chains: chainsOf(logic, attempt.fact, budget) }),
    };
  }
}
