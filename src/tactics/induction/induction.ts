// Tries the schemes for a formula in turn, and proves what a case is stuck on by a further induction.
import type { Claim } from "../../logic/claim.js";
import { conjunction, implication } from "../../logic/requirements.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import type { Term, Variable } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { assume, byInduction, clash, detach, instantiate, type Fact } from "../shared/fact.js";
import type { Law } from "../shared/law.js";
import type { Context } from "../shared/tactic.js";
import { CaseProver, isStuck, type CaseSettings, type Stuck } from "./cases.js";
import { conclusionLast, fertilized, generalized, goalOf, renamedApart, signsIn } from "./conjectures.js";
import { triggersIn, type Template } from "./instances.js";
import { Patterns } from "./patterns.js";
import { bind, Schemes, smallerThan, variablesIn, type Scheme } from "./schemes.js";
import { Simplifier, type Item } from "./simplifier.js";

/** How many stuck goals one attempt may take up, and how large they may be. */
const MAX_RESCUES = 40;
const MAX_RESCUED_SIZE = 120;

export interface Failure extends Stuck {
  /** The case, as a pattern for each variable. */
  readonly at: Substitution;
}

export class Induction {
  readonly cases: CaseProver;
  readonly patterns: Patterns;
  readonly simplifier: Simplifier;
  private readonly schemes: Schemes;
  private rescues = 0;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
    /** Further lemmas, which rewrite, but of which no instances are added. */
    rewrites: readonly Law[] = [],
  ) {
    this.patterns = new Patterns(claim, context);
    this.simplifier = new Simplifier(claim.sorts, { ...context, laws: [...context.laws, ...rewrites] });
    this.schemes = new Schemes(context.logic, this.patterns);
    this.cases = new CaseProver(claim, context, this.patterns, this.simplifier);
  }

  /** Rescues a stuck case by at most this many further inductions inside one another. */
  nested(nesting: number): CaseSettings {
    return nesting > 0 ? { rescue: (items) => this.rescue(items, nesting - 1) } : {};
  }

  /** A proof, or else the first scheme's failure, if any. */
  prove(formula: Term, settings: CaseSettings, chosen?: Variable): Fact | Failure | undefined {
    let failure: Failure | undefined;
    for (const scheme of this.schemes.for(formula, this.simplifier.normalForm(formula), chosen)) {
      const outcome = this.follow(formula, scheme, settings);
      if (!isStuck(outcome)) return outcome;
      failure ??= outcome;
    }
    return failure;
  }

  private follow(formula: Term, { variables, rows }: Scheme, settings: CaseSettings): Fact | Failure {
    const proofs: Fact[] = [];
    for (const row of rows) {
      const at = bind(variables, row);
      const hypotheses = this.hypotheses(formula, variables, row);
      const outcome = this.cases.prove(substitute(formula, at), { ...settings, hypotheses });
      if (isStuck(outcome)) return { ...outcome, at };
      proofs.push(outcome);
    }
    return byInduction(formula, variables, rows, proofs);
  }

  /** One variable is smaller than its pattern, those before it are their patterns, and all others stand for anything. */
  private hypotheses(formula: Term, subjects: readonly Variable[], row: readonly Term[]): Template[] {
    const { sorts } = this.claim;
    const all = variablesIn([formula]);
    const defaults = new Map([...bind(all, all), ...bind(subjects, row)]);
    return subjects.flatMap((subject, i) =>
      (occursIn(subject, formula) ? smallerThan(row[i], sorts.sortOf(subject), sorts) : []).map((smaller): Template => {
        const fixed = bind(subjects, [...row.slice(0, i), smaller]);
        const hypothesis = substitute(formula, fixed);
        const variables = new Map(all.filter(({ name }) => !fixed.has(name)).map((x) => [x.name, sorts.sortOf(x)]));
        const triggers = triggersIn(
          [this.simplifier.normalForm(hypothesis), hypothesis],
          variables,
          this.context.logic,
        );
        const instance: Template["instance"] = (bindings, whole) =>
          assume(implication(whole.length > 0 ? [conjunction(whole)] : [], substitute(hypothesis, bindings)));
        return { variables, triggers, defaults, instance };
      }),
    );
  }

  private lemma(formula: Term, nesting: number): Fact | undefined {
    const outcome = ++this.rescues > MAX_RESCUES ? undefined : this.prove(formula, this.nested(nesting));
    return outcome === undefined || isStuck(outcome) ? undefined : outcome;
  }

  /** A contradiction, from proving on its own that the goal's items do not all hold. More general forms come first. */
  private rescue(known: readonly Item[], nesting: number): Fact | undefined {
    const own = conclusionLast(known.filter(({ ofGoal }) => ofGoal));
    if (own.length === 0 || goalOf(own).size > MAX_RESCUED_SIZE) return undefined;
    const [{ patterns }, { logic }, goal] = [this, this.context, goalOf(own)];
    const signs = signsIn(goal, logic, patterns).flatMap((sign) => this.lemma(sign, 0) ?? []);
    if (signs.length > 0) {
      const outcome = this.cases.contradict([...signs.map((fact) => ({ fact, ofGoal: false })), ...known]);
      if (!isStuck(outcome)) return outcome;
    }
    const attempts = [
      ...[own, ...fertilized(own, known)].map((items) => ({ items, ...generalized(goalOf(items), logic, patterns) })),
      { items: own, ...renamedApart(goal, patterns) },
    ].filter(({ values }) => values.length > 0);
    for (const { items, formula, values } of [...attempts, { items: own, formula: goal, values: [] }]) {
      const outcome = this.lemma(formula, nesting);
      if (outcome === undefined) continue;
      const last = items.at(-1)!;
      const conclusion = items
        .slice(0, -1)
        .reduce((fact, item) => detach(fact, item.fact), instantiate(outcome, values));
      return last.holds ? clash(last.fact, conclusion) : clash(conclusion, last.fact);
    }
    return undefined;
  }
}
