// Induction for goals with quantifiers and relations: on a derivation, or on a datatype. Each hypothesis is one formula,
// with the goal's other variables bound by `forall`, so that it may be used at any values.
import { ONE } from "../../base/rational.js";
import type { Claim } from "../../logic/claim.js";
import { comesEarlier } from "../../logic/recursion/descent.js";
import type { Invariant } from "../../logic/relations.js";
import { implication } from "../../logic/requirements.js";
import { INT, isFn } from "../../sorts/sort.js";
import { operandsOf } from "../../term/ac.js";
import { equals } from "../../term/equality.js";
import { applied } from "../../term/functions.js";
import { bodyAt, bodyOf, quantifierOf, visitWithBodies, witnessOf } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { apply, isApplication, NumberTerm, termKey, TRUE, Variable, type Term } from "../../term/term.js";
import { isStuck, type CaseResult, type Stuck } from "../induction/cases.js";
import { conclusionLast, goalOf } from "../induction/conjectures.js";
import { Patterns } from "../induction/patterns.js";
import { bind, Schemes, smallerThan, variablesIn } from "../induction/schemes.js";
import { denying, Simplifier, type Item, type Known } from "../induction/simplifier.js";
import { Invariants } from "../relations/invariants.js";
import { byDerivation, obligationsOf, type Obligation } from "../relations/inversion.js";
import {
  assume,
  byContradiction,
  byInduction,
  derive,
  clash,
  detach,
  equationHolds,
  reflexivity,
  type Fact,
} from "../shared/fact.js";
import { unlessLimited, type Context } from "../shared/tactic.js";
import { QuantifiedCases, type Effort } from "./cases.js";
import { closedOver, generalize, specialize, witnessLink } from "./facts.js";

/** A bound name gets a number when it is given a variable. */
const isCalled = ({ name }: Variable, chosen: string): boolean =>
  name === chosen || name.replace(/\d+$/, "") === chosen;

/** From the formula that `goalOf` makes of the items: that they contradict each other. */
function contradictionOf(goal: Fact, items: readonly Item[]): Fact {
  const ordered = conclusionLast(items);
  const last = ordered.pop();
  const conclusion = ordered.reduce((rest, { fact }) => detach(rest, fact), goal);
  return !last ? conclusion : last.holds ? clash(last.fact, conclusion) : clash(conclusion, last.fact);
}

export class QuantifiedInduction {
  readonly patterns: Patterns;
  /** Where the first induction that was tried got stuck. */
  failure: Stuck | undefined;
  private readonly invariants: Invariants;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
  ) {
    this.patterns = new Patterns(claim, context);
    this.invariants = new Invariants(claim, context, this.patterns);
  }

  /** With no induction but what the effort asks for. Undefined if its steps run out, so that one attempt cannot take them all. */
  byCases(known: readonly Known[], effort: Effort): CaseResult | undefined {
    const { claim, context, patterns } = this;
    const own = { ...context, budget: context.budget.share(1, effort.steps) };
    const cases = new QuantifiedCases(claim, own, patterns, new Simplifier(claim.sorts, own));
    const outcome = unlessLimited(() => cases.contradict(known, effort));
    context.budget.spend(0);
    context.budget.checkTime();
    return outcome;
  }

  /** A contradiction among the items by one induction, whose cases get the effort. `chosen` names the variable of a datatype. */
  contradict(items: readonly Item[], effort: Effort, chosen?: string): Fact | undefined {
    const calls = chosen === undefined ? items.filter((item) => this.isDerived(item)) : [];
    for (const call of calls) {
      const contradiction = this.onDerivation(call, items, effort);
      if (contradiction) return contradiction;
    }
    // A premise that the goal can do without may be one that the hypothesis cannot be given.
    for (const call of calls.length > 1 ? calls : []) {
      const fewer = items.filter((item) => item === call || !calls.includes(item));
      const contradiction = this.onDerivation(call, fewer, effort);
      if (contradiction) return contradiction;
    }
    return (
      (chosen === undefined ? this.onDerivations(items, effort) : undefined) ??
      this.onDatatype(items, effort, chosen) ??
      this.onNumber(items, effort, chosen)
    );
  }

  /** A contradiction from a closed call that holds, and whose search for a derivation goes round in a circle. */
  readonly closure = (items: readonly Item[]): Fact | undefined => {
    const effort: Effort = { choices: 1, searches: true };
    for (const { formula, fact } of items.filter((item) => item.formula.ground && this.isDerived(item))) {
      const invariants = unlessLimited(() => this.invariants.closure(formula));
      const [kept] = (invariants && this.keeping(invariants, [formula], effort)) ?? [];
      const outcome = kept && this.byCases([{ fact: detach(kept, fact), ofGoal: false }], effort);
      if (outcome && !isStuck(outcome)) return outcome;
    }
    return undefined;
  };

  private isDerived({ holds, formula }: Item): boolean {
    return holds && this.invariants.isRecursive(termKey(formula));
  }

  private prove(formula: Term, effort: Effort, facts: readonly Fact[] = []): Fact | undefined {
    const denied = denying(formula);
    const outcome = this.byCases([...facts.map((fact) => ({ fact, ofGoal: false })), denied], effort);
    if (outcome && !isStuck(outcome)) return byContradiction(formula, outcome);
    this.failure ??= outcome;
    return undefined;
  }

  /** For each of the calls, that it implies its invariant, if the clauses keep them all. */
  private keeping(invariants: readonly Invariant[], calls: readonly Term[], effort: Effort): Fact[] | undefined {
    const obligations = obligationsOf(invariants, this.context.logic, this.patterns);
    const proofs = new Map<Obligation, Fact>();
    for (const obligation of obligations) {
      const proof = this.prove(obligation.formula, effort);
      if (!proof) return undefined;
      proofs.set(obligation, proof);
    }
    return calls.map((call) => {
      const isOwn = (term: Term): number => Number(termKey(term) === termKey(call));
      const ordered = [...obligations].sort((a, b) => isOwn(b.clause.lhs) - isOwn(a.clause.lhs));
      const first = [...invariants].sort((a, b) => isOwn(b.atom) - isOwn(a.atom));
      return byDerivation(
        call,
        first,
        ordered,
        ordered.map((obligation) => proofs.get(obligation)!),
      );
    });
  }

  private onDerivation(call: Item, items: readonly Item[], effort: Effort): Fact | undefined {
    const others = items.filter((item) => item !== call);
    const guess = this.invariants.forCall(call.formula, goalOf(others));
    const [kept] = this.keeping(this.invariants.completed([guess]), [call.formula], effort) ?? [];
    if (!kept) return undefined;
    let denial = specialize(detach(kept, call.fact), guess.generalized);
    for (let i = 0; i < guess.equations; i++)
      denial = detach(denial, equationHolds(reflexivity(denial.lhs.args[0].args[0])));
    return contradictionOf(denial, others);
  }

  /** For a goal such as `(even(n) => p) and (odd(n) => q)`: each part is the invariant of its relation. */
  private onDerivations(items: readonly Item[], effort: Effort): Fact | undefined {
    const { claim, patterns, invariants } = this;
    const goal = items.find(({ formula, holds }) => !holds && isApplication(formula, "and", 2));
    const parts = (goal ? operandsOf("and", goal.formula) : []).flatMap((part) => {
      for (let bound; (bound = quantifierOf(part))?.kind === "forall";)
        part = bodyAt(part, patterns.fresh(new Variable(bound!.bound), claim.sorts.rangeOf(part)));
      const call =
        isApplication(part, "=>", 2) &&
        operandsOf("and", part.args[0]).find((each) => invariants.isRecursive(termKey(each)));
      return call ? [invariants.forCall(call, part)] : [];
    });
    const isMutual =
      parts.length > 1 && parts.every((a, i) => parts.slice(0, i).every((b) => invariants.areMutual(a.atom, b.atom)));
    const kept = isMutual
      ? this.keeping(
          invariants.completed(parts),
          parts.map(({ atom }) => atom),
          effort,
        )
      : undefined;
    const known = kept?.map((fact) => ({
      fact: generalize(fact, variablesIn([fact.lhs]), claim.sorts),
      ofGoal: false,
    }));
    const outcome = known && this.byCases([...known, ...items], effort);
    return outcome && !isStuck(outcome) ? outcome : undefined;
  }

  private onDatatype(items: readonly Item[], effort: Effort, chosen?: string): Fact | undefined {
    const { claim, context, patterns } = this;
    const denial = goalOf(items);
    const all = variablesIn([denial]);
    const subject = chosen === undefined ? undefined : all.find((x) => isCalled(x, chosen));
    if (chosen !== undefined && !(subject && patterns.hasDatatype(subject))) return undefined;
    const schemes = new Schemes(context.logic, patterns);
    for (const {
      variables: [x, second],
      rows,
    } of schemes.for(denial, this.opened(denial), subject)) {
      if (second) continue;
      const others = all.filter((other) => !equals(other, x));
      const formula = closedOver("forall", others, denial, claim.sorts);
      const at = (value: Term): Term => substitute(formula, bind([x], [value]));
      const proofs: Fact[] = [];
      for (const [pattern] of rows) {
        const hypotheses = smallerThan(pattern, claim.sorts.sortOf(x), claim.sorts).map((value) => assume(at(value)));
        const proof = this.prove(at(pattern), effort, [...hypotheses, ...this.atResults(pattern, x, at)]);
        if (!proof) break;
        proofs.push(proof);
      }
      if (proofs.length === rows.length)
        return contradictionOf(specialize(byInduction(formula, [x], rows, proofs), others), items);
    }
    return undefined;
  }

  /** For each function that a pattern holds, and that gives values of the variable's sort: the hypothesis at all its results. */
  private atResults(pattern: Term, x: Variable, at: (value: Term) => Term): Fact[] {
    const { sorts } = this.claim;
    const atWitnesses = (formula: Term, count: number): Fact =>
      count === 0
        ? assume(formula)
        : detach(witnessLink(formula), atWitnesses(bodyAt(formula, witnessOf(formula)), count - 1));
    return variablesIn([pattern]).flatMap((field) => {
      const points: Variable[] = [];
      let result: Term = field;
      while (isFn(sorts.sortOf(result))) {
        points.push(this.patterns.fresh(new Variable("x"), sorts.sortOf(result).args[0]));
        result = applied(result, points.slice(-1));
      }
      if (points.length === 0 || !sorts.has(result, sorts.sortOf(x))) return [];
      return atWitnesses(closedOver("forall", points, at(result), sorts), points.length);
    });
  }

  /** From `n - 1` to `n`, for as long as `n - 1` is not negative. */
  private onNumber(items: readonly Item[], effort: Effort, chosen?: string): Fact | undefined {
    const { sorts } = this.claim;
    const goal = goalOf(items);
    const all = variablesIn([goal]);
    for (const n of all.filter((x) => sorts.has(x, INT) && (chosen === undefined || isCalled(x, chosen)))) {
      const others = all.filter((other) => other !== n);
      const formula = closedOver("forall", others, goal, sorts);
      const before = apply("-", [n, new NumberTerm(ONE)]);
      const earlier = comesEarlier(this.context.logic, [n], [[n, before]], sorts)!;
      const proof = this.prove(formula, effort, [
        assume(apply("=>", [earlier, substitute(formula, bind([n], [before]))])),
      ]);
      if (proof) return contradictionOf(specialize(derive("descent", formula, TRUE, [proof], [n]), others), items);
    }
    return undefined;
  }

  /** With the bodies in place of the quantified formulas, so that the calls in them show. */
  private opened(formula: Term): Term {
    const bodies: Term[] = [];
    visitWithBodies([formula], (part) => void (quantifierOf(part) && bodies.push(bodyOf(part)!)));
    return implication(bodies, formula);
  }
}
