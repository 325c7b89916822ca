// Proves a case that has quantifiers or relations. Beside the moves of any case, it names what exists, asks which clause
// gave a relation, takes instances of what holds for all values, and searches for a derivation of what is denied.
// Functions are equal where they agree on all values, so it compares those too.
import { isValue } from "../../declarations/builtins.js";
import { conditionOf } from "../../declarations/relations.js";
import type { Rule } from "../../declarations/rule.js";
import { conjunction } from "../../logic/requirements.js";
import { bodyAt, bodyOf, quantifierOf, symbolsIn, witnessOf } from "../../term/quantifiers.js";
import { match, substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, FALSE, isApplication, termKey, Variable, withArgs, type Term } from "../../term/term.js";
import { CaseProver, isAmong, isStuck, type CaseResult, type CaseSettings, type Path } from "../induction/cases.js";
import { variablesIn } from "../induction/schemes.js";
import { denying, type Item, type Known, type Simplified } from "../induction/simplifier.js";
import { activeTerms } from "../induction/splits.js";
import { Derivations } from "../relations/derivations.js";
import { byDerivation, generalCall, obligationsOf } from "../relations/inversion.js";
import {
  assume,
  byContradiction,
  clash,
  conjoin,
  connective,
  detach,
  discharge,
  equationHolds,
} from "../shared/fact.js";
import { instantiate, not, reflexivity, underNots, type Fact } from "../shared/fact.js";
import { signed } from "../shared/tableau.js";
import { unlessLimited } from "../shared/tactic.js";
import { sortTests } from "../shared/law.js";
import { across, byClause, generalize, speaksOfAll, speaksOfSome, witnessLink } from "./facts.js";
import { instancesOfAll } from "./instances.js";
import { occursIn } from "../../term/walk.js";
import { Rewriter } from "../shared/rewriter.js";
import { APPLY, isReserved } from "../../term/template.js";
import { templateOf } from "../induction/instances.js";
import { isFn } from "../../sorts/sort.js";
import { roundabouts, counterparts, extensionality, agreeing } from "../functions/equality.js";

/** These bound one path of the proof. Inverting a closed call is a computation, and may go further. */
const MAX_INVERSIONS = 24;
const MAX_CLOSED_INVERSIONS = 300;
const MAX_COMPARISONS = 2;
const MAX_DENIED = 12;
const MAX_GENERATIONS = 8;
const MAX_INSTANCES = 60;
/** A search that fails may be endless, so it has this share of a case's steps, up to a limit. */
const SEARCH_SHARE = 0.08;
const MAX_SEARCH_STEPS = 1000;

/** How far a path may go, and has gone. */
export interface Effort extends CaseSettings {
  /** How many more times it may invert a call that several clauses fit, or split a variable that a relation is about. */
  readonly choices: number;
  /** Whether it may search for derivations. A search has its side conditions shown without. */
  readonly searches: boolean;
  readonly maxTermSplits?: number;
  /** The most that one case may take. */
  readonly steps?: number;
  /** What to try first, once all that exists has its name. */
  readonly opening?: (items: readonly Item[]) => Fact | undefined;
  /** What to try where no move applies: the first for side conditions too. */
  readonly closure?: (items: readonly Item[]) => Fact | undefined;
  readonly ending?: (items: readonly Item[]) => Fact | undefined;
  readonly inverted?: readonly Term[];
  readonly denied?: readonly Term[];
  /** Whether the lemmas about functions may still be added, for instances that no call matches exactly. */
  readonly usesLemmas?: boolean;
  readonly comparisons?: number;
  readonly generations?: number;
  readonly made?: readonly Term[];
}

type OwnPath = Path & Effort;

const USUAL: Effort = { choices: 2, searches: true };

/** The parts of a clause's condition, without the hypotheses that the checker has put beside its relations. */
function plainParts(fact: Fact, condition: Term): Fact[] {
  const parts: Fact[] = [];
  for (let pending: [Fact, Term][] = [[fact, condition]], next; (next = pending.pop());) {
    const [own, written] = next;
    const part = (i: number): Fact => connective(own.lhs, own.lhs.args[i], [own]);
    if (isApplication(written, "and", 2)) pending.push([part(1), written.args[1]], [part(0), written.args[0]]);
    else parts.push(isApplication(own.lhs, "and", 2) ? part(0) : own);
  }
  return parts;
}

/** Leaves out each equation for a variable that has been rewritten away. */
function withoutSolved(items: readonly Item[]): Item[] {
  const isSolved = (item: Item): boolean =>
    item.holds &&
    isApplication(item.formula, "=", 2) &&
    item.formula.args.some(
      (side, i, sides) =>
        side.kind === "variable" &&
        items.every((other) => !occursIn(side, other === item ? sides[1 - i] : other.formula)),
    );
  return items.filter((item) => !isSolved(item));
}

const withNormalArgs = (call: Term, rewriter: Rewriter): Term =>
  call.ground
    ? call
    : withArgs(
        call,
        call.args.map((arg) => unlessLimited(() => rewriter.normalize(arg).rhs) ?? arg),
      );

export class QuantifiedCases extends CaseProver {
  private readonly heads = new Map<Rule, Term>();
  /** Equations between functions that could not be shown. */
  private readonly unequal: Term[] = [];

  protected override infer(state: Simplified, given: Path): CaseResult | undefined {
    const path: OwnPath = { ...USUAL, ...given };
    const { items } = state;
    const { sorts } = this.claim;
    const named = this.nameWitnesses(items, path) ?? this.narrowSorts(items, path) ?? this.compareValues(items, path);
    if (named) return named;
    const unsolved = withoutSolved(items);
    if (unsolved.length < items.length) {
      const renamed = (calls: readonly Term[] = []): Term[] =>
        calls.map((call) => withNormalArgs(call, state.rewriter));
      return this.goOn(unsolved, { ...path, inverted: renamed(path.inverted), denied: renamed(path.denied) });
    }
    if (path.opening) {
      const conjunction = items.find(
        ({ splits, holds, formula }) => splits && !holds && isApplication(formula, "and", 2),
      );
      return (
        path.opening(items) ??
        (conjunction ? this.splitFormula([conjunction], state, path) : undefined) ?? { stuck: path.start! }
      );
    }
    const calls = this.invertible(state, path);
    const plain = calls.find(
      ({ item, clauses }) => clauses === 0 || (clauses === 1 && !this.waitsOnCall(item.formula)),
    );
    if (plain) return this.invert(plain.item, items, path);
    const denials = items.filter(({ holds, ofGoal }) => ofGoal && !holds);
    const sides = denials.flatMap(({ formula }) => (isApplication(formula, "=", 2) ? formula.args : []));
    const choices = path.choices - Number(calls.length > 0 && !calls[0].item.formula.ground);
    return (
      this.search(items, path) ??
      this.equateFunctions(items, path, (terms) =>
        roundabouts(terms, sorts, (term) => this.simplifier.normalForm(term)),
      ) ??
      this.equateFunctions(items, path, () => counterparts(sides, sides, sorts)) ??
      this.addInstancesOfAll(state, path) ??
      this.addClauses(items, path) ??
      this.equateFunctions(items, path, (terms) => counterparts(terms, activeTerms(denials), sorts)) ??
      super.infer(state, path) ??
      this.addLemmas(items, path) ??
      (calls.length > 0 && choices >= 0 ? this.invert(calls[0].item, items, { ...path, choices }, true) : undefined) ??
      path.closure?.(items) ??
      path.ending?.(items) ??
      this.splitSubject(items, path) ??
      (path.termSplits >= (path.maxTermSplits ?? Infinity)
        ? { stuck: items.filter(({ ofGoal }) => ofGoal) }
        : undefined)
    );
  }

  /** Two functions that differ do so at some argument, and two that are equal agree at all. */
  private compareValues(items: readonly Item[], path: OwnPath): CaseResult | undefined {
    for (const item of this.context.logic.datatypes.functions ? items : []) {
      const link = !item.holds && extensionality(item.formula, this.claim.sorts);
      const fact = link ? across(item, link) : item.ofGoal && agreeing(item.fact, this.claim.sorts);
      if (fact)
        return this.goOn(
          items.map((other) => (other === item ? { ...item, fact } : other)),
          path,
        );
    }
    return undefined;
  }

  /** Tells rewriting of the first of the candidates that can be shown by itself, or with the hypotheses of an induction. */
  private equateFunctions(
    items: readonly Item[],
    path: OwnPath,
    candidates: (terms: Term[]) => Term[],
  ): CaseResult | undefined {
    const { comparisons = 0 } = path;
    if (!this.context.logic.datatypes.functions || comparisons === MAX_COMPARISONS) return undefined;
    const isOpen = (formula: Term): boolean => !isAmong(formula, path.tried) && !isAmong(formula, this.unequal);
    for (const formula of candidates(activeTerms(items.filter(({ splits }) => !splits))).filter(isOpen)) {
      const tried = [...path.tried, formula];
      const given = items.filter((item) => item.holds && !item.splits && (quantifierOf(item.formula) || item.ofGoal));
      const aside: OwnPath = {
        ...path,
        tried,
        comparisons: comparisons + 1,
        termSplits: 0,
        maxTermSplits: 1,
        generations: 0,
        made: [],
        ending: undefined,
      };
      const outcome = this.goOn([denying(formula), ...given], aside);
      if (!isStuck(outcome))
        return this.goOn([{ fact: byContradiction(formula, outcome), ofGoal: false }, ...items], { ...path, tried });
      this.unequal.push(formula);
    }
    return undefined;
  }

  /** A lemma about functions seldom matches as it was written, since its calls have become lambdas. So it is used as a hypothesis is. */
  private addLemmas(items: readonly Item[], path: OwnPath): CaseResult | undefined {
    const { logic, laws } = this.context;
    if (!logic.datatypes.functions || !path.usesLemmas) return undefined;
    const lemmas = laws
      .filter((law) => law.kind !== "rule" && !law.spelled && [...law.variables.values()].some(isFn))
      .map((law) => {
        const variables = new Map(
          Array.from(law.variables, ([name, sort]) => [name, this.patterns.fresh(new Variable(name), sort)]),
        );
        return {
          fact: generalize(templateOf(law, logic).instance(variables, []), [...variables.values()], this.claim.sorts),
          ofGoal: false,
        };
      });
    return lemmas.length > 0
      ? this.goOn([...items, ...lemmas], { ...path, usesLemmas: false, generations: 0 })
      : undefined;
  }

  /** Inverting such a call only gives an equation for the function's result, and may do so for ever. */
  private waitsOnCall(call: Term): boolean {
    const { cases } = this.context.logic;
    return subtermsOf(call.args, ({ ground }) => !ground).some((part) => !part.ground && cases.hasRules(termKey(part)));
  }

  /** Where a call is denied, so is the condition of each clause that gives just that call. */
  private addClauses(items: readonly Item[], path: OwnPath): CaseResult | undefined {
    const { logic } = this.context;
    const { denied = [] } = path;
    const calls = items.filter(({ holds, formula }) => !holds && this.isRelation(formula) && !isAmong(formula, denied));
    const added = calls.flatMap(({ fact, formula, ofGoal }) =>
      logic.clausesOf(termKey(formula)).flatMap((clause) => {
        const [variables, values] = [logic.variablesOf(clause, false), match(clause.lhs, formula)];
        const whole = values?.size === variables.size && sortTests({ variables }, values, this.claim.sorts);
        if (!whole) return [];
        const instance = byClause(logic, clause, values, whole.map(assume));
        const denial = connective(instance.lhs, not(instance.lhs.args[0]), [instance, fact]);
        return { fact: whole.reduceRight((rest, test) => discharge(test, rest), denial), ofGoal };
      }),
    );
    const further = { ...path, denied: [...denied, ...calls.map(({ formula }) => formula)] };
    return added.length > 0 && denied.length < MAX_DENIED ? this.goOn([...items, ...added], further) : undefined;
  }

  private isRelation(formula: Term): boolean {
    return this.context.logic.relations.has(termKey(formula));
  }

  /** A move that cannot go on for ever counts for no depth. */
  private goOn(known: readonly Known[], path: OwnPath): CaseResult {
    return this.refute(known, { ...path, depth: path.depth - 1, rounds: Math.max(path.rounds, 1) });
  }

  /** Puts a new variable in the place of something that exists. It reads better than the witness, which takes its place at the end. */
  private nameWitnesses(items: readonly Item[], path: OwnPath): CaseResult | undefined {
    const item = items.find((each) => !each.splits && speaksOfSome(each));
    if (!item) return undefined;
    const { formula, holds, ofGoal } = item;
    const name = this.patterns.fresh(new Variable(quantifierOf(formula)!.bound), this.claim.sorts.rangeOf(formula));
    const body = signed(bodyAt(formula, name), holds);
    const known = items.map((other) => (other === item ? { fact: assume(body), ofGoal } : other));
    const start = path.depth === 1 ? undefined : path.start;
    const outcome = this.goOn(known, { ...path, start, local: [...path.local, name] });
    if (isStuck(outcome)) return outcome;
    return detach(
      instantiate(discharge(body, outcome), [[name, witnessOf(formula)]]),
      across(item, witnessLink(formula)),
    );
  }

  /** A clause for any `List(?A)` says that a `List(Num)` is `?x :: ?r`. A split says that `?x` is a number. */
  private narrowSorts(items: readonly Item[], path: OwnPath): CaseResult | undefined {
    const { patterns, claim, context } = this;
    for (const { formula, holds } of items) {
      if (!holds || !isApplication(formula, "=", 2)) continue;
      for (const [term, value] of [formula.args, [...formula.args].reverse()]) {
        const isWider = isValue(value, context.logic.free) && !claim.sorts.has(value, patterns.sortOf(term));
        if (!isWider || !patterns.isOpen(term) || isAmong(term, path.tried) || variablesIn([value]).length === 0)
          continue;
        return this.splitOn(term, items, path) ?? { stuck: items.filter(({ ofGoal }) => ofGoal) };
      }
    }
    return undefined;
  }

  private mayGive(clause: Rule, call: Term): boolean {
    const { logic } = this.context;
    if (!this.heads.has(clause)) {
      const sorted = new Map(
        Array.from(logic.variablesOf(clause, false), ([name, sort]) => [name, new Variable(name, sort)]),
      );
      this.heads.set(
        clause,
        withArgs(
          clause.lhs,
          clause.lhs.args.map((arg) => this.simplifier.normalForm(substitute(arg, sorted))),
        ),
      );
    }
    return !this.heads.get(clause)!.args.some((arg, i) => logic.cases.differ(arg, call.args[i]));
  }

  /** The calls that hold and have not been inverted, with how many clauses fit each. The most telling comes first. */
  private invertible({ items, rewriter }: Simplified, { inverted = [] }: OwnPath): { item: Item; clauses: number }[] {
    const { logic } = this.context;
    const calls = items.filter(({ holds, formula }) => holds && this.isRelation(formula));
    if (calls.length === 0) return [];
    const done = inverted.map((call) => withNormalArgs(call, rewriter));
    const open = inverted.filter(({ ground }) => !ground).length;
    const isAllowed = ({ ground }: Term): boolean =>
      ground ? inverted.length < MAX_CLOSED_INVERSIONS : open < MAX_INVERSIONS;
    const counted = calls
      .filter(({ formula }) => isAllowed(formula) && !isAmong(formula, done))
      .map((item) => {
        const all = logic.clausesOf(termKey(item.formula));
        const clauses = all.filter((clause) => this.mayGive(clause, item.formula)).length;
        return { item, clauses, share: clauses / (all.length || 1) };
      });
    // Among equals the last goes first: what an inversion or an induction gives is put in front of the goal's own.
    return counted.reverse().sort((a, b) => a.share - b.share);
  }

  /** A contradiction for each clause that may have given the call. Where there is a choice, a failure leaves room for other moves. */
  private invert(item: Item, items: readonly Item[], path: OwnPath, isChoice = false): CaseResult | undefined {
    const { logic } = this.context;
    const call = item.formula;
    const atom = generalCall(call, logic, this.patterns);
    const same = atom.args.map((x, i) => apply("=", [x, call.args[i]]));
    const invariants = [{ atom, formula: apply("=>", [conjunction(same), FALSE]) }];
    const obligations = obligationsOf(invariants, logic, this.patterns);
    const others = call.ground ? items.filter((other) => other !== item) : items;
    const proofs: Fact[] = [];
    for (const { clause, formula, variables } of obligations) {
      const [condition, equations] = [formula.args[0], formula.args[1].args[0]];
      const equal = { fact: assume(equations), ofGoal: false };
      const parts = plainParts(assume(condition), conditionOf(clause)).map((fact) => ({ fact, ofGoal: item.ofGoal }));
      const alone = this.mayGive(clause, call) ? undefined : this.simplifier.simplify([equal]);
      const further = { ...path, inverted: [...(path.inverted ?? []), call], local: [...path.local, ...variables] };
      const outcome = alone && !("items" in alone) ? alone : this.goOn([equal, ...parts, ...others], further);
      if (isStuck(outcome)) return isChoice && !path.inverted?.length ? undefined : outcome;
      proofs.push(discharge(condition, discharge(equations, outcome)));
    }
    const absurd = detach(byDerivation(call, invariants, obligations, proofs), item.fact);
    return detach(absurd, conjoin(call.args.map((arg) => equationHolds(reflexivity(arg)))));
  }

  private addInstancesOfAll({ items }: Simplified, path: OwnPath): CaseResult | undefined {
    const { generations = 0, made: earlier = [] } = path;
    const { logic, budget } = this.context;
    const sources = items.filter((item) => !item.splits && speaksOfAll(item));
    if (sources.length === 0) return undefined;
    // An instance that still waits for its premises gives no terms, or instances would feed on each other.
    const terms = activeTerms(items.filter(({ splits, ofGoal }) => ofGoal || !splits));
    const normalize = (term: Term): Term => unlessLimited(() => this.simplifier.normalForm(term)) ?? term;
    const callsIn = (term: Term): Term[] => subtermsOf([term]).filter((part) => logic.cases.hasRules(termKey(part)));
    const made = [...earlier];
    const added: Known[] = [];
    for (const item of sources) {
      const all = instancesOfAll(item, terms, normalize, { logic, sorts: this.claim.sorts, budget });
      const familiar = all.filter(({ lhs }) => callsIn(normalize(lhs)).every((call) => isAmong(call, terms)));
      for (const fact of (familiar.length > 0 && !logic.datatypes.functions) || generations > 1 ? familiar : all) {
        if (made.length === MAX_INSTANCES || isAmong(fact.lhs, made)) continue;
        made.push(fact.lhs);
        added.push({ fact, ofGoal: false });
      }
    }
    return added.length > 0 && generations < MAX_GENERATIONS
      ? this.goOn([...items, ...added], { ...path, made, generations: generations + 1 })
      : undefined;
  }

  /** Whether a search might find what the item denies. */
  private isTarget({ formula, holds, splits, ofGoal }: Item): boolean {
    if (splits || !quantifierOf(formula)) return !splits && !holds && !this.context.logic.isBuiltIn(termKey(formula));
    if (holds && !ofGoal) return false;
    let body = formula;
    while (holds && quantifierOf(body)?.kind === "forall") body = bodyOf(body)!;
    return (
      !holds ||
      isApplication(body, "not", 1) ||
      ![...symbolsIn([body])].some(
        (key) => this.context.logic.relations.has(key) || key === "=>/2" || key.startsWith(APPLY),
      )
    );
  }

  /** Sets up a search from what holds among the items, and from the lemmas. */
  derivations(
    items: readonly Item[],
    goal: Term,
    sought: readonly Variable[],
    { steps, closure }: Pick<Effort, "steps" | "closure">,
  ): Derivations {
    const { logic, laws, budget } = this.context;
    const own = budget.share(1, steps);
    const given = items.filter((item) => !this.isTarget(item) || item.holds);
    const isPlain = ({ formula }: Item): boolean => !this.isRelation(formula) && !quantifierOf(formula);
    const rewriter = this.simplifier.rewriterFor(
      given.filter((item) => !item.splits && isPlain(item)),
      own,
    );
    const show = (formula: Term): Fact | undefined => {
      const denied = denying(formula);
      const isLogical = [...symbolsIn([formula])].some((key) => logic.relations.has(key) || isReserved(key));
      const effort: Effort = { choices: 2, maxTermSplits: 0, searches: false, closure };
      const literals = items.filter((item) => !item.splits && (isLogical || isPlain(item)));
      const outcome = isLogical
        ? this.contradict([denied, ...literals], effort)
        : this.close([...literals, { ...denied, ...underNots(denied.fact.lhs), fact: plainly(denied.fact) }]);
      return outcome && !isStuck(outcome) ? byContradiction(formula, outcome) : undefined;
    };
    const seeds = variablesIn([goal, ...items.map(({ formula }) => formula)]).filter(
      (x) => !sought.some(({ name }) => name === x.name),
    );
    const normalize = (term: Term): Fact => rewriter.normalize(term);
    const search = new Derivations(
      logic,
      this.claim.sorts,
      { normalize, show, seeds, names: [...seeds, ...this.claim.universals] },
      own,
    );
    for (const law of laws) if (law.kind !== "rule") search.program.addLaw(law, normalize);
    for (const { fact } of given) search.program.addFact(fact, normalize);
    return search;
  }

  private search(items: readonly Item[], { searches, closure, steps = Infinity }: OwnPath): Fact | undefined {
    for (const { fact, formula, holds } of searches ? items.filter((item) => this.isTarget(item)) : []) {
      const goal = signed(formula, !holds);
      const found = unlessLimited(() => {
        const others = items.filter((item) => item.fact !== fact);
        const search = this.derivations(others, goal, [], {
          steps: Math.min(MAX_SEARCH_STEPS, SEARCH_SHARE * steps),
          closure,
        });
        const isWorthIt = quantifierOf(formula) || search.program.clausesFor(termKey(formula));
        return isWorthIt && search.prove(goal).next().value?.[0];
      });
      this.context.budget.spend(0);
      if (found) return holds ? clash(fact, found) : clash(found, fact);
    }
    return undefined;
  }

  /** Splits a variable that a denied relation or `exists` is about, as `n` in `exists m. n = s(m)`. */
  private splitSubject(items: readonly Item[], path: OwnPath): Fact | undefined {
    const denied = items.filter(
      ({ formula, holds, splits }) => !splits && !holds && (this.isRelation(formula) || quantifierOf(formula)),
    );
    const subject = denied
      .flatMap(({ formula }) => formula.args)
      .find((arg) => this.patterns.isOpen(arg) && !isAmong(arg, path.tried));
    const further: OwnPath = { ...path, choices: path.choices - 1 };
    return subject && path.choices > 0 ? this.splitOn(subject, items, further) : undefined;
  }
}

/** With no `not`s but the one that it needs. */
function plainly(fact: Fact): Fact {
  const { formula, holds } = underNots(fact.lhs);
  return connective(formula, signed(formula, holds), [fact]);
}
