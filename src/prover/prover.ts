import type { Backend } from "../kernel/kernel.js";
import { claimOf, type Claim } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import type { GoalRequest } from "../syntax/goal-reader.js";
import { Signatures } from "../tactics/cases/signatures.js";
import { declaredLaws, lawsOf, type Law } from "../tactics/shared/law.js";
import type { Context } from "../tactics/shared/tactic.js";
import type { Budget } from "../base/budget.js";
import { symbolKey, type Term } from "../term/term.js";
import { Inquiry } from "./inquiry.js";
import { outlineOf } from "./outline.js";
import { assumptionReason, limitReason } from "./reasons.js";
import { orUnknown } from "./schedule.js";
import { chainsOf } from "./steps.js";
import { AUTOMATIC, turnFor } from "./tactics.js";
import { UsableLaws } from "./usable-laws.js";
import type { Verdict } from "./verdict.js";
import { undefinedFunctions } from "./undefined-functions.js";
import { SPLICE } from "../term/notation.js";
import { Judgement, derivationOf } from "./derivation-tree.js";
import { TheoryError, type Place } from "../base/errors.js";
import type { FunctionDeclaration } from "../declarations/declarations.js";
import { printSymbol } from "../term/print.js";
import { Verification, type Theorem } from "./contracts/verification.js";

export interface ProverSettings {
  /** Whether a proof should come with its chains of equations. */
  readonly chains: boolean;
  /** Whether it should come laid out in sections. */
  readonly outline: boolean;
  /** Whether a verdict may rest on assumptions. */
  readonly assume: boolean;
}

const NO_TRUTH = "remove the rule or axiom that rewrites true or false: with it, formulas have no meaning";

/** How the name of a run's helper starts, when it is printed. */
const HIDDEN_NAME = JSON.stringify(SPLICE).slice(1, -1);
const STUCK_ON_RUN =
  "write the function by cases on [] and [?first, ...?rest]: the proof is stuck on a run in a list that is not known";

/** Runs tactics on one theory, has the checker judge what they find, and keeps the lemmas. */
export class Prover {
  private readonly declared: readonly Law[];
  private readonly lemmas: Law[] = [];
  private readonly verified: Theorem[] = [];
  private readonly ending = new Set<string>();
  private readonly usable = new UsableLaws();
  /** A tactic may name a goal that was not proved, and then goes without it. */
  private readonly namedGoals = new Set<string>();

  constructor(
    readonly logic: Logic,
    private readonly backend: Backend,
    /** Takes and gives the user's terms. */
    private readonly normalize: (term: Term, budget: Budget) => Term,
  ) {
    this.declared = declaredLaws(logic);
  }

  context(budget: Budget): Context {
    const { logic, declared, lemmas, backend } = this;
    return {
      logic,
      laws: [...declared, ...lemmas],
      declared,
      backend,
      budget,
      normalize: (term, own) => logic.toInner(this.normalize(logic.toOuter(term), own)),
    };
  }

  /** Refuses a bad goal or tactic among those that a file will ask for, before any of them runs. */
  review(requests: readonly GoalRequest[]): void {
    const names = new Set([...this.declared, ...this.lemmas].map(({ name }) => name));
    for (const { name, goal, by } of requests) {
      claimOf(this.logic, goal);
      if (by) turnFor(by, (wanted) => names.has(wanted), this.logic.declarations);
      names.add(name);
    }
  }

  prove(request: GoalRequest, budget: Budget, settings: ProverSettings): Verdict {
    const claim = claimOf(this.logic, request.goal);
    const verdict = this.decide(request, claim, budget, settings);
    const warnings = verdict.status === "proved" ? [] : undefinedFunctions(claim, request.goal, this.logic);
    return verdict.status !== "proved" && warnings.length > 0 ? { ...verdict, warnings } : verdict;
  }

  /** The one `fun` that a `verify` names. */
  functionNamed(wanted: Place & { readonly name: string }): FunctionDeclaration {
    const found = this.logic.declarations.functions.filter(({ name, written }) => written && name === wanted.name);
    const name = printSymbol(wanted.name);
    if (this.logic.bare) throw new TheoryError("a bare theory has no sorts, so there is nothing to verify", wanted);
    if (found.length === 0) throw new TheoryError(`no fun declares ${name}, so there is nothing to verify`, wanted);
    if (found.length > 1) throw new TheoryError(`more than one fun is named ${name}: rename one to verify it`, wanted);
    return found[0];
  }

  /** Only a function that passes in full has its contract made a lemma. */
  verify(declared: FunctionDeclaration, budget: Budget, { assume }: ProverSettings): Verdict {
    if (!this.logic.free.has("true/0")) return { status: "unknown", reason: NO_TRUTH };
    const verification = new Verification(this.context(budget), this.usable, this.verified, this.ending, assume);
    const verdict = verification.run(declared);
    if (verdict.status === "proved" && !verdict.assumes)
      this.ending.add(symbolKey(declared.name, declared.parameters.length));
    const theorem = verification.theorems.find(({ contract }) => contract.declared === declared);
    if (verdict.status === "proved" && theorem) {
      this.verified.push(theorem);
      this.lemmas.push(...theorem.laws);
    }
    return verdict;
  }

  private decide({ name, by }: GoalRequest, stated: Claim, budget: Budget, settings: ProverSettings): Verdict {
    const { logic } = this;
    const isNamed = (wanted: string): boolean =>
      this.namedGoals.has(wanted) || this.declared.some((law) => law.name === wanted);
    const turns = by
      ? [turnFor(by, isNamed, logic.declarations)]
      : AUTOMATIC.filter(({ when }) => when?.(logic, stated) ?? true);
    if (name !== undefined) this.namedGoals.add(name);
    const unknown = (reason: string): Verdict => ({ status: "unknown", reason });
    if (!logic.free.has("true/0")) return unknown(NO_TRUTH);

    const context = this.context(budget);
    const claim = orUnknown(() => Signatures.of(logic).inform(stated, context));
    if ("status" in claim) return unknown(limitReason(claim.limit!, budget));
    const finding = new Inquiry(claim, context, this.usable).run(turns);
    if (finding.status === "hopeless")
      return unknown(finding.reason.includes(HIDDEN_NAME) ? STUCK_ON_RUN : finding.reason);
    const { verdict, basis } = finding;
    if (verdict.assumes && !settings.assume) return unknown(assumptionReason(verdict.assumes));
    if (verdict.status === "refuted") return verdict;
    if (name !== undefined)
      for (const law of lawsOf("lemma", name, basis!, claim.universals, claim.sorts)) this.lemmas.push(law);
    const tree = (derivation: readonly Judgement[]): object => (derivation.length > 0 ? { derivation } : {});
    const shown = orUnknown(() => ({
      ...verdict,
      ...((settings.chains || settings.outline) && tree(derivationOf(basis!, context))),
      ...(settings.chains && { chains: chainsOf(basis!, context) }),
      ...(settings.outline && { outline: outlineOf(basis!, context) }),
    }));
    return shown.status === "proved" ? shown : unknown(limitReason(shown.limit!, budget));
  }
}
