// Proves one case: it assumes that the goal fails, and then rewrites, adds instances and splits until a closer succeeds.
import type { Claim } from "../../logic/claim.js";
import { INT, NUM } from "../../sorts/sort.js";
import { isComparison } from "../../algebra/comparison.js";
import { equals } from "../../term/equality.js";
import { isLambda } from "../../term/quantifiers.js";
import { apply, FALSE, isApplication, termKey, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { widthOf } from "../../algebra/words.js";
import { congruenceCloser } from "../congruence/tactic.js";
import { wordCloser } from "../decide/tactic.js";
import {
  assume,
  byContradiction,
  byDenial,
  byInduction,
  cases,
  detach,
  discharge,
  equationHolds,
} from "../shared/fact.js";
import { instantiate, mentionsAssumption, not, reflexivity, type Fact } from "../shared/fact.js";
import { divisorOf } from "../field/fitness.js";
import { fieldCloser } from "../field/tactic.js";
import { forcedValues, linearCloser } from "../linear/tactic.js";
import { ringCloser } from "../ring/tactic.js";
import { addLiteral, forkOf, type Branch, type BranchResult, type Disequation } from "../shared/tableau.js";
import type { Fork, Signed } from "../shared/tableau.js";
import type { Context } from "../shared/tactic.js";
import { subtermsOf } from "../../term/subterms.js";
import { instancesOf, templateOf, type Template } from "./instances.js";
import type { Patterns } from "./patterns.js";
import type { Item, Known, Simplified, Simplifier } from "./simplifier.js";
import { activeTerms, conditionsIn, numericEquations, obstaclesTo } from "./splits.js";

/** These bound one path of the proof, and so the recursion. */
const MAX_DEPTH = 48;
const MAX_TERM_SPLITS = 4;
const MAX_INSTANCES = 120;
const ROUNDS = 3;

/** The items of the goal's that were left where no move helped. */
export interface Stuck {
  readonly stuck: readonly Item[];
}

export type CaseResult = Fact | Stuck;
export const isStuck = (outcome: CaseResult): outcome is Stuck => "stuck" in outcome;

export interface CaseSettings {
  /** Formulas that hold from the start. */
  readonly facts?: readonly Fact[];
  readonly hypotheses?: readonly Template[];
  /** How many terms one path may split into constructors. */
  readonly maxTermSplits?: number;
  /** A last resort: a contradiction from the items by other means. */
  readonly rescue?: (items: readonly Item[]) => Fact | undefined;
}

export interface Path extends CaseSettings {
  readonly depth: number;
  /** The goal before any split, which says more than where a recursion was followed to in vain. */
  readonly start?: readonly Item[];
  /** How many more times instances may be added before the next split. */
  readonly rounds: number;
  readonly instances: readonly Term[];
  /** The formulas and terms that have been split on. */
  readonly tried: readonly Term[];
  readonly termSplits: number;
  /** The variables that splits brought in. A hypothesis is an assumption, which must not hold them. */
  readonly local: readonly Term[];
}

type Closer = (branch: Branch) => BranchResult;

export const isAmong = (term: Term, terms: readonly Term[]): boolean => terms.some((other) => equals(other, term));

function isNonlinear(term: Term): boolean {
  const key = termKey(term);
  return key === "^/2" || (key === "*/2" && term.args.every(({ kind }) => kind !== "number"));
}

export class CaseProver {
  private readonly lemmas: readonly Template[];
  private readonly closers: Record<"congruence" | "linear" | "ring" | "field" | "words", Closer>;

  constructor(
    protected readonly claim: Claim,
    protected readonly context: Context,
    protected readonly patterns: Patterns,
    protected readonly simplifier: Simplifier,
  ) {
    const { laws, logic } = context;
    this.lemmas = laws.filter(({ kind, spelled }) => kind !== "rule" && !spelled).map((law) => templateOf(law, logic));
    // What the closers get is in normal form already.
    const lawless = { ...context, laws: [] };
    this.closers = {
      congruence: congruenceCloser(claim, lawless),
      linear: linearCloser(claim, lawless),
      ring: ringCloser(claim, lawless),
      field: fieldCloser(claim, lawless),
      words: wordCloser(claim, lawless),
    };
  }

  prove(formula: Term, settings: CaseSettings = {}): CaseResult {
    const denied: Item = { fact: assume(not(formula)), formula, holds: false, ofGoal: true, splits: false };
    const outcome = this.contradict(
      [...(settings.facts ?? []).map((fact) => ({ fact, ofGoal: false })), denied],
      settings,
    );
    if (isStuck(outcome)) return outcome;
    // A contradiction that does not need the goal's failure is the theory's own, and would prove anything.
    return mentionsAssumption(outcome, not(formula)) ? byContradiction(formula, outcome) : { stuck: [denied] };
  }

  contradict(known: readonly Known[], settings: CaseSettings = {}): CaseResult {
    return this.refute(known, {
      ...settings,
      depth: 0,
      rounds: ROUNDS,
      instances: [],
      tried: [],
      termSplits: 0,
      local: [],
    });
  }

  protected refute(known: readonly Known[], from: Path): CaseResult {
    this.context.budget.spend(1);
    const state = this.simplifier.simplify(known);
    if (!("items" in state)) return state;
    const { items } = state;
    const contradiction = this.close(items.filter(({ splits }) => !splits));
    if (contradiction) return contradiction;
    const stuck = items.filter(({ ofGoal }) => ofGoal);
    if (from.depth === MAX_DEPTH) return { stuck: from.start! };
    const path = { ...from, depth: from.depth + 1, start: from.start ?? stuck };
    return this.infer(state, path) ?? this.splitTerm(state, path) ?? path.rescue?.(items) ?? { stuck };
  }

  /** What comes of the first move that applies, short of splitting a term. */
  protected infer(state: Simplified, path: Path): CaseResult | undefined {
    const { items } = state;
    const ofGoal = items.filter((item) => item.ofGoal);
    return (
      this.addInstances(items, path) ??
      this.settleConditions(state, path) ??
      this.splitFormula(ofGoal, state, path) ??
      this.splitFormula(items, state, path) ??
      this.equateNumbers(items, path) ??
      this.fixVariables(items, path)
    );
  }

  private closersFor(literals: readonly Signed[]): Closer[] {
    const { congruence, linear, ring, field, words } = this.closers;
    const closers = [congruence];
    if (this.context.logic.arithmetic) {
      closers.push(linear);
      const parts = subtermsOf(literals.map(({ formula }) => formula));
      if (parts.some(isNonlinear)) closers.push(ring);
      if (parts.some((part) => divisorOf(part)?.ground === false)) closers.push(field);
    }
    const { sorts } = this.claim;
    if (sorts.words && literals.some(({ formula }) => formula.args.some((arg) => widthOf(sorts.sortOf(arg)))))
      closers.push(words);
    return closers;
  }

  protected close(literals: readonly Signed[], closers = this.closersFor(literals)): Fact | undefined {
    const [equations, disequations]: [Fact[], Disequation[]] = [[], []];
    for (const literal of literals) addLiteral(literal, this.claim.sorts, equations, disequations);
    for (const closer of closers) {
      const result = closer({ equations, disequations, complete: false });
      if (result.status === "closed") return result.fact;
    }
    return undefined;
  }

  private addInstances(items: readonly Item[], path: Path): CaseResult | undefined {
    if (path.rounds === 0) return undefined;
    const terms = activeTerms(items);
    const find = (template: Template): Fact[] => instancesOf(template, terms, this.claim.sorts, this.context.budget);
    const hypotheses = (path.hypotheses ?? [])
      .flatMap(find)
      .filter(({ lhs }) => !path.local.some((variable) => occursIn(variable, lhs)));
    const instances = [...path.instances];
    const added: Known[] = [];
    for (const fact of [...hypotheses, ...this.lemmas.flatMap(find)]) {
      if (instances.length === MAX_INSTANCES || isAmong(fact.lhs, instances)) continue;
      instances.push(fact.lhs);
      added.push({ fact, ofGoal: false });
    }
    return added.length > 0
      ? this.refute([...items, ...added], { ...path, instances, rounds: path.rounds - 1 })
      : undefined;
  }

  /** Adds the conditions that arithmetic decides. A split on one would follow a recursion where it cannot go. */
  private settleConditions({ items, rewriter }: Simplified, path: Path): CaseResult | undefined {
    const { claim, context, closers } = this;
    const isArithmetic = (formula: Term): boolean =>
      (isComparison(formula) || isApplication(formula, "=", 2)) &&
      formula.args.every((arg) => claim.sorts.has(arg, NUM));
    const literals = items.filter(({ splits, formula }) => !splits && isArithmetic(formula));
    if (!context.logic.arithmetic || literals.length === 0) return undefined;
    const open = subtermsOf([...conditionsIn(items, rewriter, this.patterns, claim.sorts)], () => false);
    const settled = open
      .filter((formula) => isArithmetic(formula) && !isAmong(formula, path.tried))
      .flatMap((formula) => {
        const against = (fact: Fact, holds: boolean): Fact | undefined =>
          this.close([...literals, { fact, formula, holds }], [closers.linear]);
        const ifSo = against(assume(formula), true);
        const ifNot = ifSo ? undefined : against(assume(not(formula)), false);
        const fact = ifSo ? byDenial(formula, () => ifSo) : ifNot && byContradiction(formula, ifNot);
        return fact ? [{ fact, formula, ofGoal: true }] : [];
      });
    const tried = [...path.tried, ...settled.map(({ formula }) => formula)];
    return settled.length > 0
      ? this.refute([...settled, ...items], { ...path, tried, rounds: Math.max(path.rounds, 1) })
      : undefined;
  }

  /** Splits on a condition or a disjunction among the candidates. */
  protected splitFormula(
    candidates: readonly Item[],
    { items, rewriter }: Simplified,
    path: Path,
  ): CaseResult | undefined {
    const disjunction = candidates.find(({ splits }) => splits);
    if (disjunction) {
      const others = items.filter((item) => item !== disjunction);
      return this.fork(forkOf(disjunction), others, disjunction.ofGoal, path);
    }
    for (const condition of conditionsIn(candidates, rewriter, this.patterns, this.claim.sorts)) {
      if (isAmong(condition, path.tried)) continue;
      const fork: Fork = {
        ways: [[assume(condition)], [assume(not(condition))]],
        join: (ifSo, ifNot) => cases(condition, ifSo, ifNot),
      };
      return this.fork(fork, items, true, { ...path, tried: [...path.tried, condition] });
    }
    return undefined;
  }

  private fork({ ways, join }: Fork, items: readonly Item[], ofGoal: boolean, path: Path): CaseResult {
    const contradictions: Fact[] = [];
    for (const way of ways) {
      const added = way.map((fact) => ({ fact, ofGoal }));
      const outcome = this.refute([...added, ...items], { ...path, rounds: Math.max(path.rounds, 1) });
      if (isStuck(outcome) || !mentionsAssumption(outcome, way[0].lhs)) return outcome;
      contradictions.push(outcome);
    }
    return join(contradictions[0], contradictions[1]);
  }

  /** Tells rewriting and congruence of an equation that arithmetic shows. */
  private equateNumbers(items: readonly Item[], path: Path): CaseResult | undefined {
    const { logic } = this.context;
    if (!logic.arithmetic) return undefined;
    const literals = items.filter(({ splits }) => !splits);
    for (const formula of numericEquations(activeTerms(literals), logic, this.claim.sorts)) {
      if (isAmong(formula, path.tried)) continue;
      const contradiction = this.close([...literals, { fact: assume(not(formula)), formula, holds: false }]);
      if (contradiction === undefined) continue;
      const equal = { fact: byContradiction(formula, contradiction), ofGoal: false };
      return this.refute([equal, ...items], { ...path, tried: [...path.tried, formula] });
    }
    return undefined;
  }

  /** Tells rewriting of the whole numbers that have only one value left, so that calls on them can be run. */
  private fixVariables(items: readonly Item[], path: Path): CaseResult | undefined {
    const { claim, context } = this;
    if (!claim.sorts.integers) return undefined;
    const literals = items.filter(({ splits }) => !splits);
    const isOpen = (term: Term): boolean =>
      term.kind === "variable" && claim.sorts.has(term, INT) && !isAmong(term, path.tried);
    const equations: Fact[] = [];
    for (const literal of literals) addLiteral(literal, claim.sorts, equations, []);
    const fixed = forcedValues(activeTerms(literals).filter(isOpen), equations, claim, context);
    if (fixed.length === 0) return undefined;
    const known = fixed.map((fact) => ({ fact: equationHolds(fact), ofGoal: false }));
    return this.refute([...known, ...items], { ...path, tried: [...path.tried, ...fixed.map(({ lhs }) => lhs)] });
  }

  /** Splits a term into its datatype's constructors. Where that fails, the goal before the split is the one to report. */
  private splitTerm({ items, rewriter }: Simplified, path: Path): Fact | undefined {
    const { patterns } = this;
    if (path.termSplits === (path.maxTermSplits ?? MAX_TERM_SPLITS)) return undefined;
    const terms = [...activeTerms(items.filter(({ ofGoal }) => ofGoal)), ...activeTerms(items)];
    const isFinite = (term: Term): boolean => patterns.isOpen(term) && patterns.isEnumeration(term);
    const matched = (call: Term): Term[] => [...obstaclesTo(call, rewriter, patterns)].flatMap(({ waits }) => waits);
    // As in `bind(m(x), fn y. ...)`: what the lambda holds is seen only after the split.
    const hidesMore = (call: Term): Term[] =>
      call.args.some(isLambda) ? patterns.blockers(call).filter(({ kind }) => kind !== "variable") : [];
    const candidates = [
      ...terms.flatMap(hidesMore),
      ...terms.flatMap((call) => patterns.blockers(call)),
      ...terms.flatMap(matched).filter((part) => patterns.isOpen(part)),
      ...terms.filter(isFinite),
    ];
    const term = candidates.find((candidate) => !isAmong(candidate, path.tried));
    const termSplits = path.termSplits + (term && isFinite(term) ? 0 : 1);
    return term && this.splitOn(term, items, { ...path, termSplits, rescue: undefined });
  }

  /** A contradiction, if there is one for each constructor that the term may start with. */
  protected splitOn(term: Term, items: readonly Item[], path: Path): Fact | undefined {
    const { patterns } = this;
    const shapes = patterns.shapesOf(term);
    const proofs: Fact[] = [];
    for (const shape of shapes) {
      const fact = assume(apply("=", [term, shape]));
      const outcome = this.refute([{ fact, ofGoal: false }, ...items], {
        ...path,
        rounds: Math.max(path.rounds, 1),
        tried: [...path.tried, term],
        local: [...path.local, ...shape.args],
      });
      if (isStuck(outcome)) return undefined;
      proofs.push(discharge(fact.lhs, outcome));
    }
    const x = patterns.fresh(term, patterns.sortOf(term));
    const formula = apply("=>", [apply("=", [term, x]), FALSE]);
    const rows = shapes.map((shape) => [shape]);
    return detach(instantiate(byInduction(formula, [x], rows, proofs), [[x, term]]), equationHolds(reflexivity(term)));
  }
}
