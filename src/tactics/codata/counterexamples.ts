// Refutes goals about codata. A variable of codata stays unknown but for what is observed of it, and each such
// observation gets a value when it is first needed: some value of the codata gives just those answers.
import { isFalse } from "../../declarations/builtins.js";
import type { Sort } from "../../declarations/declarations.js";
import { ruleTerms } from "../../declarations/rule.js";
import type { Recursion } from "../../base/trampoline.js";
import type { Claim } from "../../logic/claim.js";
import { withNeighbours } from "../../logic/faults/samples.js";
import { equals } from "../../term/equality.js";
import { print } from "../../term/print.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, termKey, Variable, type Term } from "../../term/term.js";
import { mayRefute } from "../shared/collapse.js";
import { onSample } from "../shared/counterexample.js";
import { assume, byDenial, chain, connective, equation, equationHolds, falsify } from "../shared/fact.js";
import { symmetry, type Fact } from "../shared/fact.js";
import { Rewriter } from "../shared/rewriter.js";
import { asWritten } from "../shared/show.js";
import { unknown, type Context, type Refuted, type Tactic } from "../shared/tactic.js";
import { RandomValues } from "../values/random.js";
import { Space, take } from "../values/space.js";
import { equatesCodata, isCodata, observed, observersOf } from "./observers.js";

const TRIES = 400;
const STEPS_PER_TRY = 20_000;
/** How many values of a sort there are to draw from, beside the literals. */
const SMALL_VALUES = 12;
const MAX_LITERALS = 8;
/** How many chains of observers a try follows. Every so often, one follows many more. */
const [FEW_CHAINS, MANY_CHAINS, EVERY] = [16, 600, 40];

/** One try: evaluates the goal, with values that are drawn as they are needed. */
class Trial extends Rewriter {
  /** The values drawn, and the observations that tell two values apart, by their text. */
  readonly shown = new Map<string, Term>();

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
    private readonly draw: (sort: Sort) => Term | undefined,
  ) {
    const rules = context.laws.filter(({ kind }) => kind === "rule");
    super(context.logic, rules, context.budget, { sorts: claim.sorts });
  }

  override *evaluate(start: Term): Recursion<Fact> {
    const fact = yield* super.evaluate(start);
    let subject = fact.rhs;
    const { observers, cases } = this.context.logic;
    // A law may rule out the answers that are drawn.
    while (observers.has(termKey(subject)) && !cases.constrained.has(termKey(subject))) subject = subject.args[0];
    const value = subject.kind === "variable" && this.draw(this.claim.sorts.sortOf(fact.rhs));
    if (!value) return fact;
    const given = equation(assume(apply("=", [fact.rhs, value])));
    this.assume(given);
    this.show(fact.rhs, value);
    return chain([fact, given]);
  }

  refute(chains: number): Refuted | undefined {
    const { formula, universals, sorts } = this.claim;
    for (const variable of universals) this.normalize(variable);
    for (const part of subtermsOf([this.normalize(formula).rhs])) {
      const same = apply("=", part.args);
      const compares = (isApplication(part, "=", 2) || isApplication(part, "!=", 2)) && equatesCodata(same, sorts);
      const contradiction = compares && this.tellApart(same, chains);
      if (!contradiction) continue;
      const differ = byDenial(same, () => contradiction);
      this.assume(equals(part, same) ? falsify(differ) : connective(part, part, [differ]));
    }
    const basis = this.normalize(formula);
    return isFalse(basis.rhs) ? { status: "refuted", counterexample: this.shown, basis } : undefined;
  }

  private show(term: Term, value: Term): void {
    this.shown.set(print(asWritten(this.context.logic, term)), value);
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
      for (const observer of observersOf(normal.lhs, this.claim.sorts))
        pending.push({ fact: observed(observer, normal), written: written.map((side) => apply(observer, [side])) });
    }
    return undefined;
  }
}

/** The small values of each sort, and then those near the literals of the goal and its rules. */
function valuesFor({ formula, sorts }: Claim, context: Context): (sort: Sort) => Term[] {
  const { cases } = context.logic;
  const rules = [...cases.reach(symbolsIn([formula]))].flatMap((key) => cases.of(key));
  const literals = subtermsOf([formula, ...rules.flatMap(ruleTerms)]).filter(
    (part) => part.kind !== "application" && part.ground,
  );
  const near = withNeighbours(literals.slice(0, MAX_LITERALS));
  const space = new Space(sorts, context);
  const known = new TermMap<Term[]>();
  const list = (sort: Sort): Term[] => {
    const x = new Variable("x", sort);
    if (isCodata(x, sorts)) return [];
    const small = Array.from(take(space.assignments(space.split([x])), SMALL_VALUES), (values) => values.get("x")!);
    return [...small, ...near].filter((value) => value.ground && sorts.has(value, sort));
  };
  return (sort) => known.get(sort) ?? known.set(sort, list(sort));
}

export const byObserving: Tactic = (claim, context) => {
  const valuesOf = valuesFor(claim, context);
  const random = new RandomValues(context.logic.datatypes);
  for (let tried = 0; tried < TRIES && claim.existentials.length === 0 && mayRefute(claim, context); tried++) {
    let hasDrawn = false;
    const draw = (sort: Sort): Term | undefined => {
      const values = valuesOf(sort);
      hasDrawn ||= values.length > 0;
      return values[random.below(Math.min(values.length, 1 + Math.ceil(tried / 6)))];
    };
    const chains = tried % EVERY === EVERY - 1 ? MANY_CHAINS : FEW_CHAINS;
    const own = { ...context, budget: context.budget.share(0.5, STEPS_PER_TRY) };
    const refuted = onSample(context, () => new Trial(claim, own, draw).refute(chains));
    if (refuted) return refuted;
    // With nothing to draw, only longer chains can show more.
    if (!hasDrawn) tried = chains === MANY_CHAINS ? TRIES : EVERY - 2;
  }
  return unknown("no observation is found that makes the goal fail");
};
