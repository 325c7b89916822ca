// Innermost rewriting that proves what it does. It takes the kernel's steps in the kernel's order, but records each as a
// Fact, and is far slower for it. A long closed call is handed to the checker's evaluator, as one step.
import { makesChoice } from "../../logic/choices.js";
import { Definitions } from "../../logic/definitions.js";
import { Evaluator } from "../../logic/evaluator.js";
import { isFalse, isTrue, shortCircuit } from "../../declarations/builtins.js";
import type { Case } from "../../logic/cases.js";
import type { Logic } from "../../logic/logic.js";
import type { Sorts } from "../../sorts/sorts.js";
import { arranged, canonical, combOf, commutationOf, operandsOf } from "../../term/ac.js";
import type { Budget } from "../../base/budget.js";
import { equals } from "../../term/equality.js";
import { addTo } from "../../base/multimap.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { applied, isApplied } from "../../term/functions.js";
import { bodyAt } from "../../term/quantifiers.js";
import { apply, termKey, Variable, type Application, type Term } from "../../term/term.js";
import { Conditions, type Asking, type Normalizer } from "./conditions.js";
import { chain, compute, evaluate, instantiate, rearrange, reflexivity, replace, type Fact } from "./fact.js";
import { ambiguousCall, domainTests, needsShadows, sortTests, type Law } from "./law.js";
import { regrouped } from "../../kernel/operands.js";
import { Matcher } from "../../rewrite/matcher.js";
import { unlessLimited } from "./tactic.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";

/** What a step with its terms, or a level of depth, costs in the JavaScript heap, roughly. */
const STEP_BYTES = 1200;

/** Up to this many steps, a closed call is proved rule by rule, which a reader of the proof can follow. */
export const FEW_STEPS = 64;

export interface RewriterSettings {
  /**
   * To prove: only instances that respect these sorts are used, no law that rests on spelling, and no case while an
   * earlier one may apply. Else, as the kernel does.
   */
  readonly sorts?: Sorts;
  /** Whether to go on into the branches of an undecided `if`. */
  readonly intoBranches?: boolean;
  /** Whether a law's instance may be used. All may, by default. */
  readonly admits?: (law: Law, instance: Fact) => boolean;
  /** Told of each law that fires, or is tried if it has conditions. */
  readonly onStep?: (law: Law) => void;
}

/** Normalises as the kernel does, from left to right with the laws given, and proves it. */
export class Rewriter implements Normalizer {
  readonly conditions: Conditions;
  private readonly byHead = new Map<string, Law[]>();
  private readonly assumed = new TermMap<Fact>();
  private known = new TermMap<Fact>();
  /** The normal arguments that a term had before its operands were put in line. */
  private readonly mergedFrom = new WeakMap<Term, readonly Term[]>();
  private steps = 0;
  private ticks = 0;
  private mayEvaluate = true;

  constructor(
    private readonly logic: Logic,
    laws: readonly Law[],
    private readonly budget: Budget,
    private readonly settings: RewriterSettings = {},
  ) {
    this.conditions = new Conditions(logic, budget, this, settings.sorts);
    for (const law of laws) {
      if (law.spelled && settings.sorts) continue;
      addTo(this.byHead, termKey(law.lhs), law);
    }
  }

  /** From now on, rewrites the fact's left side, just as it stands, before any law. */
  assume(fact: Fact): void {
    this.assumed.set(fact.lhs, fact);
    this.known = new TermMap();
  }

  /** That the term equals its normal form. */
  normalize(term: Term): Fact {
    return this.known.get(term) ?? trampoline(this.evaluate(term), (depth) => this.tick(depth));
  }

  private tick(depth: number): void {
    if (++this.ticks % 256 === 0) this.budget.checkTime();
    this.budget.requireHeap((this.steps + depth) * STEP_BYTES);
  }

  recall(term: Term): Fact | undefined {
    return this.known.get(term);
  }

  *evaluate(start: Term): Recursion<Fact> {
    const facts = [reflexivity(start)];
    let term = start;
    const record = (fact: Fact): void => {
      if (fact.by === "reflexivity") return;
      facts.push(fact);
      term = fact.rhs;
      this.steps++;
    };
    for (;;) {
      this.tick(0);
      const known = this.known.get(term);
      if (known) {
        record(known);
        break;
      }
      const strict = termKey(term) === "if/3" && !this.settings.intoBranches ? 1 : Infinity;
      for (let i = 0; i < Math.min(term.args.length, strict) && (i !== 1 || !shortCircuit(term)); i++) {
        record(replace(term, [i], this.known.get(term.args[i]) ?? (yield this.evaluate(term.args[i]))));
      }
      // The kernel too puts the operands in line and then looks at them all at once, not at each part again.
      if (this.logic.commutations.size > 0 && !this.logic.compute(term, this.budget)) {
        const { args } = term;
        record(rearrange(term, arranged(term, this.logic.commutations, this.budget)));
        this.mergedFrom.set(term, args);
      }
      const step = this.applyBuiltIn(term) ?? (yield* this.applyLaw(term));
      if (step === undefined) {
        this.known.set(term, reflexivity(term));
        break;
      }
      record(step);
    }
    return this.known.set(start, chain(facts));
  }

  private applyBuiltIn(term: Term): Fact | undefined {
    const { logic, budget } = this;
    const value = logic.compute(term, budget) ?? (this.settings.sorts ? undefined : logic.computeGuard(term));
    if (value) return compute(term, value);
    if (commutationOf(term, logic.commutations) !== "ac" || !logic.isBuiltIn(termKey(term))) return undefined;
    // Numbers and truth values take part wherever they stand among the operands.
    const { name } = term as Application;
    const operands = operandsOf(name, term);
    const truthValue = operands.findIndex((operand) => isTrue(operand) || isFalse(operand));
    if (truthValue > 0 && (name === "and" || name === "or")) operands.unshift(...operands.splice(truthValue, 1));
    const pair = combOf(name, operands.slice(0, 2));
    const folded = logic.compute(pair, budget);
    return folded && this.applyToPart(term, compute(pair, folded), operands.slice(2));
  }

  /** From an equation whose left side, with the `rest` of the operands, is the term up to grouping and order. */
  private applyToPart(term: Term, fact: Fact, rest: readonly Term[]): Fact {
    if (rest.length === 0) return chain([rearrange(term, fact.lhs), fact]);
    const { name } = term as Application;
    const [a, b] = (this.mergedFrom.get(term) ?? term.args).map((arg) => operandsOf(name, arg));
    const split = apply(name, [fact.lhs, combOf(name, regrouped(rest, a, b, new TermMap<number>()))]);
    return chain([rearrange(term, split), replace(split, [0], fact)]);
  }

  private *applyLaw(term: Term): Asking<Fact | undefined> {
    const assumed = this.assumed.get(term);
    if (assumed) {
      this.budget.spend(1);
      return assumed;
    }
    const reduced = isApplied(term) && (yield* this.applyLambda(term));
    if (reduced) return reduced;
    const laws = this.byHead.get(termKey(term));
    const evaluated = laws && this.evaluateClosed(term);
    if (evaluated) return evaluated;
    return laws && (yield* this.applyFirst(laws, term));
  }

  /** The built-in goes by the declared sorts alone. Here it is applied to a variable, which then takes the argument's place. */
  private *applyLambda(redex: Term): Asking<Fact | undefined> {
    const { sorts } = this.settings;
    const tests = sorts && domainTests(redex, sorts);
    const whole = tests && (yield* this.showEach(tests));
    if (!whole) return undefined;
    const [lambda, argument] = redex.args;
    const x = new Variable("\u0001argument", sorts.domainOf(lambda));
    this.budget.spend(1);
    return instantiate(compute(applied(lambda, [x]), bodyAt(lambda, x)), [[x, argument]], whole);
  }

  private *showEach(tests: readonly Term[]): Asking<Fact[] | undefined> {
    const facts: Fact[] = [];
    for (const test of tests) {
      const fact = yield this.evaluate(test);
      if (!isTrue(fact.rhs)) return undefined;
      facts.push(fact);
    }
    return facts;
  }

  /** One rewrite at the root, by the first of these laws that applies. */
  rewriteRoot(laws: readonly Law[], term: Term): Fact | undefined {
    const inLine = rearrange(term, canonical(term, this.logic.commutations, this.budget));
    const step = this.conditions.settle(this.applyFirst(laws, inLine.rhs));
    return step && chain([inLine, step]);
  }

  private *applyFirst(laws: readonly Law[], term: Term): Asking<Fact | undefined> {
    for (const law of laws) {
      const matcher = new Matcher(this.logic.commutations, law.variables, this.budget);
      for (const { bindings, rest } of matcher.matchPart(law.lhs, term)) {
        this.settings.onStep?.(law);
        this.budget.spend(1);
        const instance = yield* this.instanceOf(law, bindings, true);
        if (instance && this.settings.admits?.(law, instance) !== false) return this.applyToPart(term, instance, rest);
      }
    }
    return undefined;
  }

  /** The law's instance, if it applies under these bindings for its left side. `goesOn` says that its result will be rewritten. */
  *instanceOf(law: Law, given: Substitution, goesOn = false): Asking<Fact | undefined> {
    const { logic, conditions } = this;
    const { sorts } = this.settings;
    const own = law.case && logic.cases.shadowsOf(law.case).length > 0 ? law.case : undefined;
    // As in the kernel, the earlier cases come first: a condition may not end where one of them applies.
    const denials =
      own && sorts
        ? yield* conditions.ruleOut(own, substitute(law.lhs, given), goesOn && needsShadows(logic, own, this.budget))
        : [];
    const isDoubtful = (bindings: Substitution): boolean =>
      Boolean(law.case && makesChoice(logic, law.case, bindings) && ambiguousCall(logic, law.case, this.budget));
    const accepts = (bindings: Substitution): boolean =>
      bindings.size === law.variables.size &&
      (!sorts || (sortTests(law, bindings, sorts) !== undefined && !isDoubtful(bindings)));
    const met = denials && (yield* conditions.meet(law, given, accepts));
    if (!met) return undefined;
    const whole = sorts?.integers ? yield* this.showEach(sortTests(law, met.bindings, sorts)!) : [];
    if (!whole) return undefined;
    const atHand = own && !sorts ? conditions.premisesAtHand(own, substitute(law.lhs, given)) : [];
    return law.instance(met.bindings, [...met.proofs, ...denials, ...atHand, ...whole]);
  }

  /** One step for a closed recursive call that would take many. */
  private evaluateClosed(call: Term): Fact | undefined {
    const { logic, budget } = this;
    if (!call.ground || !this.settings.sorts || !this.mayEvaluate) return undefined;
    const { recursions } = Definitions.of(logic);
    if (!logic.cases.of(termKey(call)).some((own) => recursions.of(own))) return undefined;
    const own = budget.aside(budget.stepsLeft);
    // The rules may get further by a law or a hypothesis, but trying again at each of their steps would be quadratic.
    this.mayEvaluate = false;
    const value = unlessLimited(() => new Evaluator(logic, own).evaluate(call));
    const isShort = own.steps <= FEW_STEPS;
    const isWorthIt = !isShort || logic.cases.of(termKey(call)).some((each) => !this.isListed(each));
    this.mayEvaluate = isShort || value !== undefined;
    if (!value || !isWorthIt || equals(value, call)) return undefined;
    budget.spend(own.steps);
    return evaluate(call, value);
  }

  /** A case that is known to loop is kept from the tactics, though a call may still end. */
  private isListed(own: Case): boolean {
    return this.byHead.get(termKey(own.lhs))!.some((law) => law.case?.source === own.source);
  }
}
