// Brings what is known in a case to normal form: by the rules, by the lemmas, and each part by the others.
import { isTrue, isValue } from "../../declarations/builtins.js";
import { BOOL } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { sameHead } from "../../term/equality.js";
import type { Budget } from "../../base/budget.js";
import { LimitError } from "../../base/errors.js";
import { apply, isApplication, termKey, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import {
  assume,
  chain,
  connective,
  equation,
  equationHolds,
  falsify,
  injectivity,
  not,
  symmetry,
  type Fact,
} from "../shared/fact.js";
import type { Law } from "../shared/law.js";
import { Rewriter } from "../shared/rewriter.js";
import { takeApart, type Signed } from "../shared/tableau.js";
import type { Context } from "../shared/tactic.js";
import { isAbove, isCall, isPermutative, rewritingLemmas } from "./lemmas.js";

/** Rewriting that takes more steps than this is taken to loop. */
const LOOP_STEPS = 2000;
/** For the last try, by the rules alone. */
const MAX_STEPS = 50_000;
const MAX_PASSES = 3;

export interface Known {
  readonly fact: Fact;
  /** Whether it comes from the goal's failure or a split, and not from a lemma or a hypothesis of the induction. */
  readonly ofGoal: boolean;
}

/** The assumption that a goal fails. */
export const denying = (formula: Term): Known => ({ fact: assume(not(formula)), ofGoal: true });

export interface Item extends Known, Signed {
  /** Whether it is a disjunction, in effect. Otherwise it is a literal. */
  readonly splits: boolean;
}

export interface Simplified {
  readonly items: readonly Item[];
  /** It rewrites by the literals too. */
  readonly rewriter: Rewriter;
}

export class Simplifier {
  /** The laws to rewrite with, and then fewer for when those loop. */
  private readonly tiers: (readonly Law[])[];
  private readonly permutative: ReadonlySet<Law>;

  constructor(
    private readonly sorts: Sorts,
    private readonly context: Context,
  ) {
    const rules = context.laws.filter(({ kind }) => kind === "rule");
    const lemmas = rewritingLemmas(context.laws, context.logic).filter(
      // A relation that was rewritten to `true` could no longer be inverted, or match another lemma.
      ({ lhs, rhs }) => !isTrue(rhs) || !context.logic.relations.has(termKey(lhs)),
    );
    this.permutative = new Set(lemmas.filter(isPermutative));
    this.tiers = lemmas.length > 0 ? [[...rules, ...lemmas], rules] : [rules];
  }

  /** The same knowledge in normal form, or a contradiction. */
  simplify(known: readonly Known[]): Simplified | Fact {
    return this.guarded((fresh, downwards) => {
      // In a pass, each part is rewritten by those before it. The passes go to and fro, and end with the goal last.
      let order = [...known.filter(({ ofGoal }) => !ofGoal), ...known.filter(({ ofGoal }) => ofGoal)];
      for (let pass = 1; ; pass++) {
        const rewriter = fresh();
        const items = this.pass(order, rewriter, downwards);
        if (!Array.isArray(items)) return items;
        if (pass === MAX_PASSES || items.length < 2) return { items, rewriter };
        order = items.reverse();
      }
    });
  }

  /** A rewriter that knows the literals, and spends the given budget. */
  rewriterFor(literals: readonly Signed[], budget: Budget): Rewriter {
    const rewriter = this.rewriterOn(budget);
    for (const literal of literals) for (const rule of this.rulesFrom(literal, false)) rewriter.assume(rule);
    return rewriter;
  }

  private rewriterOn(budget: Budget): Rewriter {
    const admits = (law: Law, { lhs, rhs }: Fact): boolean => !this.permutative.has(law) || isAbove(lhs, rhs);
    return new Rewriter(this.context.logic, this.tiers[0], budget, { sorts: this.sorts, admits });
  }

  normalForm(term: Term): Term {
    return this.guarded((fresh) => fresh().normalize(term).rhs);
  }

  /** Where rewriting loops, tries again with the literals turned `downwards` only, and then without the lemmas for good. */
  private guarded<T>(work: (fresh: () => Rewriter, downwards: boolean) => T): T {
    const { budget } = this.context;
    for (let downwards = false; ; downwards = !downwards) {
      const isLast = downwards && this.tiers.length === 1;
      const own = budget.share(1, isLast ? MAX_STEPS : LOOP_STEPS);
      try {
        return work(() => this.rewriterOn(own), downwards);
      } catch (error) {
        if (!(error instanceof LimitError) || isLast) throw error;
        if (downwards) this.tiers.shift();
      }
    }
  }

  private pass(known: readonly Known[], rewriter: Rewriter, downwards: boolean): Item[] | Fact {
    const { logic, budget } = this.context;
    const items: Item[] = [];
    const pending = [...known].reverse();
    for (let next; (next = pending.pop());) {
      budget.checkTime();
      const { fact, ofGoal } = next;
      const normal = rewriter.normalize(fact.lhs);
      const parts: Item[] = [];
      const contradiction = takeApart(
        [chain([symmetry(normal), fact])],
        (literal) => parts.push({ ...literal, ofGoal, splits: false }),
        (split) => parts.push({ ...split, ofGoal, splits: true }),
      );
      if (contradiction) return contradiction;
      const [item] = parts;
      if (parts.length !== 1) {
        for (const part of parts.reverse()) pending.push(part);
        continue;
      }
      const [left, right] = item.formula.args;
      if (item.holds && isApplication(item.formula, "=", 2) && logic.free.has(termKey(left)) && sameHead(left, right)) {
        budget.spend(1);
        left.args.forEach((_, i) => pending.push({ fact: equationHolds(injectivity(equation(item.fact), i)), ofGoal }));
        continue;
      }
      items.push(item);
      if (!item.splits) for (const rule of this.rulesFrom(item, downwards)) rewriter.assume(rule);
    }
    return items;
  }

  private rulesFrom({ fact, formula, holds }: Signed, downwards: boolean): Fact[] {
    const isEquation = isApplication(formula, "=", 2);
    if (!holds) {
      const differs = apply("!=", formula.args);
      const denial = this.sorts.has(formula, BOOL) ? falsify(fact) : fact;
      return isEquation ? [denial, connective(differs, differs, [fact])] : [denial];
    }
    if (!isEquation) return [fact];
    const { logic } = this.context;
    const rank = (term: Term): number =>
      logic.cases.observing(termKey(term)).length > 0
        ? 1
        : isCall(term, logic)
          ? 3
          : term.kind === "variable"
            ? 2
            : isValue(term, logic.free)
              ? 0
              : 1;
    // Of two variables, the one with the narrower sort stays, since lemmas may ask for it.
    const widens = ({ lhs, rhs }: Fact): number => Number(!this.sorts.has(rhs, this.sorts.sortOf(lhs)));
    const ways = [equation(fact), symmetry(equation(fact))].sort(
      (a, b) => rank(b.lhs) - rank(a.lhs) || (a.lhs.kind === "variable" ? widens(a) - widens(b) : 0),
    );
    return [
      ways.find(({ lhs, rhs }) => rank(lhs) > 0 && (downwards ? isAbove(lhs, rhs) : !occursIn(lhs, rhs))) ?? fact,
    ];
  }
}
