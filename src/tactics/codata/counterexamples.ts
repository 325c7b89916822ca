// Refutes goals about codata. A variable of codata stays unknown but for what is observed of it, and each such
// observation gets a value when it is first needed: some value of the codata gives just those answers.
import { isFalse } from "../../declarations/builtins.js";
import type { Sort } from "../../declarations/declarations.js";
import type { Recursion } from "../../base/trampoline.js";
import type { Claim } from "../../logic/claim.js";
import { observationsOf } from "../../logic/sameness.js";
import { isFn } from "../../sorts/sort.js";
import { applied, isApplied } from "../../term/functions.js";
import { equals, sameHead } from "../../term/equality.js";
import { print } from "../../term/print.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, termKey, type Term } from "../../term/term.js";
import { mayRefute } from "../shared/collapse.js";
import { onSample } from "../shared/counterexample.js";
import { assume, byDenial, chain, connective, equation, equationHolds, falsify } from "../shared/fact.js";
import { injectivity, not, replace, symmetry, type Fact } from "../shared/fact.js";
import { Rewriter } from "../shared/rewriter.js";
import { asWritten } from "../shared/show.js";
import { unknown, type Context, type Refuted, type Tactic } from "../shared/tactic.js";
import { RandomValues } from "../values/random.js";
import { Coinduction } from "./coinduction.js";
import { equatesCodata, observersOf } from "./observers.js";
import { samplesFor } from "./samples.js";

const TRIES = 400;
const STEPS_PER_TRY = 20_000;
/** At how many arguments a function that an observer gives is looked at. */
const MAX_INPUTS = 4;
/** How many chains of observers a try follows. Every so often, one follows many more. */
const [FEW_CHAINS, MANY_CHAINS, EVERY] = [16, 600, 40];

/** One try: evaluates the goal, with values that are drawn as they are needed. */
class Trial extends Rewriter {
  /** The values drawn, and the observations that tell two values apart, by their text. */
  readonly shown = new Map<string, Term>();

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
    private readonly valuesOf: (sort: Sort) => Term[],
    private readonly draw: (sort: Sort) => Term | undefined,
  ) {
    const rules = context.laws.filter(({ kind }) => kind === "rule");
    super(context.logic, rules, context.budget, { sorts: claim.sorts });
  }

  override *evaluate(start: Term): Recursion<Fact> {
    const fact = yield* super.evaluate(start);
    const value = this.isFree(fact.rhs) && this.draw(this.claim.sorts.sortOf(fact.rhs));
    if (!value) return fact;
    const given = equation(assume(apply("=", [fact.rhs, value])));
    this.assume(given);
    this.show(fact.rhs, value);
    return chain([fact, given]);
  }

  /** `seeksEqual` says whether two values that are not told apart may be shown equal. */
  refute(chains: number, seeksEqual: boolean): Refuted | undefined {
    const { formula, universals, sorts } = this.claim;
    for (const variable of universals) this.normalize(variable);
    for (const part of subtermsOf([this.normalize(formula).rhs])) {
      const same = apply("=", part.args);
      const isEquation = isApplication(part, "=", 2);
      if (!(isEquation || isApplication(part, "!=", 2)) || !equatesCodata(same, sorts)) continue;
      const apart = this.tellApart(same, chains);
      const known = apart
        ? byDenial(same, () => apart)
        : seeksEqual && new Coinduction(this.claim, this.context).prove(same);
      if (!known) continue;
      const holds = isEquation === !apart;
      const fact = isEquation ? known : connective(part, holds ? part : not(part), [known]);
      this.assume(holds ? fact : falsify(fact));
    }
    const basis = this.normalize(formula);
    return isFalse(basis.rhs) ? { status: "refuted", counterexample: this.shown, basis } : undefined;
  }

  /** Whether a term only looks at a variable, by observers and by values as arguments, so that it may be anything. */
  private isFree(term: Term): boolean {
    const { observers, cases } = this.context.logic;
    const { sorts } = this.claim;
    const looks = ({ args: [callee, input] }: Term): boolean =>
      input
        ? isFn(sorts.sortOf(callee)) && cases.isValue(input) && sorts.has(input, sorts.sortOf(callee).args[0])
        : true;
    // A law may rule out the answers that are drawn.
    for (; observers.has(termKey(term)) || isApplied(term); term = term.args[0])
      if (cases.constrained.has(termKey(term)) || !looks(term)) return false;
    return term.kind === "variable";
  }

  private show(term: Term, value: Term): void {
    this.shown.set(print(asWritten(this.context.logic, term)), value);
  }

  private looksAt(value: Term): ((term: Term) => Term)[] {
    const { sorts } = this.claim;
    const sort = sorts.sortOf(value);
    return isFn(sort)
      ? this.valuesOf(sort.args[0])
          .slice(0, MAX_INPUTS)
          .map((input) => (term) => applied(term, [input]))
      : observersOf(value, sorts).map((observer) => (term) => apply(observer, [term]));
  }

  /** A contradiction from the equation, by the shortest chain of observers that gives different values of its sides. */
  private tellApart(same: Term, chains: number): Fact | undefined {
    const seen = new TermMap<true>();
    const pending = [{ fact: equation(assume(same)), written: same.args }];
    for (const { fact, written } of pending) {
      this.context.budget.spend(1);
      const normal = chain([symmetry(this.normalize(fact.lhs)), fact, this.normalize(fact.rhs)]);
      const holds = equationHolds(normal);
      const verdict = this.normalize(holds.lhs);
      if (isFalse(verdict.rhs)) {
        written.forEach((side, i) => this.show(side, holds.lhs.args[i]));
        return chain([symmetry(verdict), holds]);
      }
      if (pending.length > 2 * chains || equals(normal.lhs, normal.rhs) || seen.get(holds.lhs)) continue;
      seen.set(holds.lhs, true);
      if (sameHead(normal.lhs, normal.rhs) && this.context.logic.free.has(termKey(normal.lhs))) {
        written.forEach((side, i) => this.show(side, holds.lhs.args[i]));
        for (const inner of normal.lhs.args.map((_, i) => injectivity(normal, i)))
          pending.push({ fact: inner, written: [inner.lhs, inner.rhs] });
      }
      for (const look of this.looksAt(normal.lhs))
        pending.push({ fact: replace(look(normal.lhs), [0], normal), written: written.map(look) });
    }
    return undefined;
  }
}

/** Whether the goal may fail only where two values of codata are equal. No finite number of answers shows that. */
function needsEqualValues({ formula, sorts }: Claim): boolean {
  const denied = subtermsOf([formula]).flatMap((part) => {
    if (isApplication(part, "!=", 2)) return apply("=", part.args);
    return isApplication(part, "=>", 2) || isApplication(part, "not", 1) ? part.args[0] : [];
  });
  return subtermsOf(denied).some((part) => equatesCodata(part, sorts));
}

export const byObserving: Tactic = (claim, context) => {
  const valuesOf = samplesFor(claim, context);
  const random = new RandomValues(context.logic.datatypes);
  const hasLayers = (x: Term): boolean =>
    observationsOf(x, claim.sorts)?.some(({ layers }) => layers.length > 0) ?? false;
  const mayUseProducers = needsEqualValues(claim) || claim.universals.some(hasLayers);
  for (let tried = 0; tried < TRIES && claim.existentials.length === 0 && mayRefute(claim, context); tried++) {
    let hasDrawn = false;
    const usesProducers = mayUseProducers && tried % 2 === 1;
    const draw = (sort: Sort): Term | undefined => {
      const values = usesProducers || !context.logic.datatypes.codataOf(sort) ? valuesOf(sort) : [];
      hasDrawn ||= values.length > 0;
      return values[random.below(Math.min(values.length, 1 + Math.ceil(tried / 6)))];
    };
    const chains = tried % EVERY === EVERY - 1 ? MANY_CHAINS : Math.min(FEW_CHAINS, 1 + (tried >> 2));
    const own = { ...context, budget: context.budget.share(0.5, STEPS_PER_TRY) };
    const refuted = onSample(context, () => new Trial(claim, own, valuesOf, draw).refute(chains, usesProducers));
    if (refuted) return refuted;
    // With nothing to draw, only longer chains can show more.
    if (!hasDrawn && usesProducers === mayUseProducers) tried = chains === MANY_CHAINS ? TRIES : EVERY - 2;
  }
  return unknown("no observation is found that makes the goal fail");
};
