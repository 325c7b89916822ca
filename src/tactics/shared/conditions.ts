// Decides whether a rule applies, and proves it: that its conditions hold, and that no earlier case comes first.
// Every tactic asks here, through its Rewriter.
import { conjunction, requirementsOf } from "../../logic/requirements.js";
import { isFalse, isTrue } from "../../declarations/builtins.js";
import type { Case } from "../../logic/cases.js";
import type { Logic } from "../../logic/logic.js";
import type { Sorts } from "../../sorts/sorts.js";
import type { Budget } from "../../base/budget.js";
import { equals } from "../../term/equality.js";
import { match, substitute, type Substitution } from "../../term/substitution.js";
import { apply, isApplication, type Term } from "../../term/term.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { byDenial, chain, clash, connective, equation, equationHolds, not, rearrange, replace } from "./fact.js";
import { symmetry, type Fact } from "./fact.js";
import { openShadows, sortTests, type Law } from "./law.js";
import { Matcher } from "../../rewrite/matcher.js";
import type { Disequation } from "./tableau.js";

/** Work that has terms normalised on the way. */
export type Asking<T> = Generator<Recursion<Fact>, T, Fact>;

/** Where conditions get their normal forms. */
export interface Normalizer {
  evaluate(term: Term): Recursion<Fact>;
  /** The normal form, if it has been worked out. */
  recall(term: Term): Fact | undefined;
}

export interface Met {
  /** With what the conditions' patterns bind. */
  readonly bindings: Substitution;
  /** As `Law.instance` takes them. */
  readonly proofs: readonly Fact[];
}

/** What keeps a rule from being decided for a call: a formula's truth, or else some terms' constructors. */
export interface Obstacle {
  readonly formula?: Term;
  readonly waits: readonly Term[];
}

/** From "`not p` holds", for the test at `index`: that the tests do not all hold. */
export function denyAll(tests: readonly Term[], index: number, denial: Fact): Fact {
  let fact = denial;
  for (let i = Math.min(index, tests.length - 2); i >= 0; i--) {
    const rest = conjunction(tests.slice(i));
    fact = connective(rest, not(rest), [fact]);
  }
  return fact;
}

export class Conditions {
  /** What a branch knows to differ. */
  disequations: readonly Disequation[] = [];

  constructor(
    private readonly logic: Logic,
    private readonly budget: Budget,
    private readonly normalizer: Normalizer,
    private readonly sorts?: Sorts,
  ) {}

  /** Runs work to its end, from outside a normalisation. */
  settle<T>(work: Asking<T>): T {
    for (let next = work.next(); ; next = work.next(trampoline(next.value))) if (next.done) return next.value;
  }

  /** The first way to meet the conditions from `index` on that `accepts` takes. `proofs` are those of the earlier ones. */
  *meet(
    rule: Pick<Law, "conditions" | "variables">,
    bindings: Substitution,
    accepts: (bindings: Substitution) => boolean = () => true,
    proofs: readonly Fact[] = [],
    index = 0,
  ): Asking<Met | undefined> {
    const condition = rule.conditions[index];
    if (condition === undefined) return accepts(bindings) ? { bindings, proofs } : undefined;
    const valueOf = (term: Term): Recursion<Fact> => this.normalizer.evaluate(substitute(term, bindings));
    const first = yield valueOf("term" in condition ? condition.term : condition.left);
    if (condition.kind === "match") {
      const matcher = new Matcher(this.logic.commutations, rule.variables, this.budget);
      for (const more of matcher.match(condition.pattern, first.rhs, bindings)) {
        const matched = chain([first, rearrange(first.rhs, substitute(condition.pattern, more))]);
        const met = yield* this.meet(rule, more, accepts, [...proofs, matched], index + 1);
        if (met) return met;
      }
      return undefined;
    }
    const found = condition.kind === "holds" ? [first] : [first, yield valueOf(condition.right)];
    const holds =
      condition.kind === "holds" ? isTrue(first.rhs) : equals(first.rhs, found[1].rhs) === (condition.kind === "same");
    return holds ? yield* this.meet(rule, bindings, accepts, [...proofs, ...found], index + 1) : undefined;
  }

  /** The premises that rule out each case before this one, for an instance of its left side. Undefined if one stays. */
  *ruleOut(own: Case, call: Term, evenIfHarmless = false): Asking<Fact[] | undefined> {
    const { logic, budget } = this;
    const premises: Fact[] = [];
    for (const earlier of evenIfHarmless ? logic.cases.shadowsOf(own) : openShadows(logic, own, budget, call)) {
      const values: Fact[] = [];
      const tests = yield* this.testsOf(earlier, call, values);
      const denial = tests && (yield* this.denyOne(tests));
      if (tests && !denial) return undefined;
      premises.push(...values, ...(denial ? [denial] : []));
    }
    return premises;
  }

  /** The same for a computation, which goes on regardless: as many as follow from what the kernel too has evaluated. */
  premisesAtHand(own: Case, call: Term): Fact[] {
    const premises: Fact[] = [];
    for (const earlier of this.logic.cases.shadowsOf(own)) {
      if (earlier.conditions.length === 0) continue;
      const valueOf = (term: Term): Term => {
        const fact = this.normalizer.recall(term);
        return fact && premises.push(fact) ? fact.rhs : term;
      };
      const tests = requirementsOf(this.logic, earlier, call, valueOf)?.tests ?? [];
      const failed = tests.findIndex((test) => isFalse(this.normalizer.recall(test)?.rhs ?? test));
      if (failed >= 0) premises.push(denyAll(tests, failed, this.settle(this.deny(tests[failed]))!));
    }
    return premises;
  }

  /** Undefined if the rule is known not to apply to the call. */
  *obstacleTo(rule: Law, call: Term): Asking<Obstacle | undefined> {
    const matches = match(rule.lhs, call) !== undefined;
    if (!matches && !rule.case) return undefined;
    // No test would show that one producer is another.
    const { cases } = this.logic;
    if (cases.subjectOf(rule.lhs) !== rule.lhs && !cases.observesAlike(rule.lhs, call)) return undefined;
    const values: Fact[] = [];
    if (matches) yield* this.testsOf(rule, call, values);
    const valueOf = (term: Term): Term => values.find(({ lhs }) => equals(lhs, term))?.rhs ?? term;
    const requirements = requirementsOf(this.logic, rule, call, valueOf);
    if (requirements === undefined) return undefined;
    const { tests, waits } = requirements;
    const isBound = matches && requirements.bindings.size === rule.variables.size;
    const whole = (isBound && this.sorts?.integers && sortTests(rule, requirements.bindings, this.sorts)) || [];
    for (const test of matches || waits.length === 0 ? [...whole, ...tests] : []) {
      const { rhs: formula } = yield this.normalizer.evaluate(test);
      if (!isTrue(formula)) return (yield* this.deny(test)) ? undefined : { formula, waits };
    }
    return { waits };
  }

  /** What must hold for a rule to apply, unless it cannot. `values` gains the normal forms that its conditions match. */
  private *testsOf(rule: Pick<Law, "lhs" | "conditions">, call: Term, values: Fact[]): Asking<Term[] | undefined> {
    for (;;) {
      let missing: Term | undefined;
      const requirements = requirementsOf(this.logic, rule, call, (term) => {
        const known = values.find(({ lhs }) => equals(lhs, term));
        if (known === undefined) missing ??= term;
        return known?.rhs ?? term;
      });
      if (missing === undefined) return requirements?.tests;
      values.push(yield this.normalizer.evaluate(missing));
    }
  }

  private *denyOne(tests: readonly Term[]): Asking<Fact | undefined> {
    for (const [i, test] of tests.entries()) {
      const denial = yield* this.deny(test);
      if (denial) return denyAll(tests, i, denial);
    }
    return undefined;
  }

  /** That `not formula` holds, if that shows. */
  private *deny(formula: Term): Asking<Fact | undefined> {
    const direct = yield this.normalizer.evaluate(not(formula));
    if (isTrue(direct.rhs)) return direct;
    const normal = yield this.normalizer.evaluate(formula);
    const [a, b] = normal.rhs.args;
    let denial: Fact | undefined;
    if (isApplication(normal.rhs, "and", 2)) denial = yield* this.denyOne([a, b]);
    else if (isApplication(normal.rhs, "=", 2)) denial = yield* this.tellApart(a, b);
    else {
      const known = this.disequations.find(({ lhs, rhs }) => isTrue(rhs) && equals(lhs, normal.rhs));
      denial = known && byDenial(known.lhs, known.refute);
    }
    return denial && chain([replace(not(formula), [0], normal), denial]);
  }

  private *tellApart(a: Term, b: Term): Asking<Fact | undefined> {
    const by = (refute: (equal: Fact) => Fact): Fact =>
      byDenial(apply("=", [a, b]), (holds) => refute(equation(holds)));
    for (const { lhs, rhs, refute } of this.disequations) {
      if (equals(lhs, a) && equals(rhs, b)) return by(refute);
      if (equals(lhs, b) && equals(rhs, a)) return by((equal) => refute(symmetry(equal)));
    }
    const turned = yield this.normalizer.evaluate(not(apply("=", [b, a])));
    return isTrue(turned.rhs) ? by((equal) => clash(equationHolds(symmetry(equal)), turned)) : undefined;
  }
}
