// The work of `field` on one set of literals. It clears the fractions whose divisors are known not to be zero. What that
// gives may show the same of more divisors, so it goes in rounds, from the innermost quotients outwards.
import { isComparison } from "../../algebra/comparison.js";
import type { Claim } from "../../logic/claim.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, type Term } from "../../term/term.js";
import { Algebra } from "../ring/algebra.js";
import { minus, zero } from "../ring/identities.js";
import { Rewriting } from "../ring/rewriting.js";
import { assume, factsIn, type Fact } from "../shared/fact.js";
import { show } from "../shared/show.js";
import { unknown, type Context, type Refuted, type Unknown } from "../shared/tactic.js";
import { Factorizer, type Factor } from "./factors.js";
import { divisorOf } from "./fitness.js";
import { Fractions } from "./fractions.js";
import { clear, type Cleared, type Literals } from "./literals.js";
import { dividesByZero, refuteAtSolutions } from "./solutions.js";
import { System, type Tools } from "./system.js";

/** Of the goal's parts that are tried as factors: how many, and how large. */
const MAX_HINTS = 200;
const MAX_HINT_SIZE = 60;
const MAX_NAMED_DIVISORS = 5;

export const partsOf = ({ equations, disequations }: Literals): Term[] =>
  subtermsOf([...equations, ...disequations].flatMap(({ lhs, rhs }) => [lhs, rhs]));

export class Calculation {
  private readonly tools: Tools;
  private readonly rewriting: Rewriting;
  private cleared!: Cleared;
  private system!: System;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
    private readonly literals: Literals,
    linear: Tools["linear"],
  ) {
    const algebra = new Algebra(claim.sorts, context.budget);
    const factorizer = new Factorizer(algebra.ring);
    this.tools = {
      algebra,
      factorizer,
      fractions: new Fractions(algebra, factorizer),
      linear,
      free: context.logic.free,
    };
    this.rewriting = new Rewriting(claim, context, literals.disequations);
    this.suggestFactors();
  }

  contradiction(): Fact | undefined {
    for (;;) {
      const system = this.clear();
      const plain = system.plainContradiction();
      if (plain) return plain;
      const isSettled =
        this.admit((factor) => system.plainlyNonzero(factor)) || this.admit((factor) => system.nonzero(factor));
      if (!isSettled) return system.contradiction();
    }
  }

  /** Where there is no contradiction: a counterexample, or what stands in the way. It supposes that no divisor is zero. */
  diagnose(): Refuted | Unknown {
    const { fractions } = this.tools;
    const supposed = new Map<Fact, Term>();
    while (fractions.doubts.size > 0) {
      this.admit((factor, divisor) => {
        const known = this.system.plainlyNonzero(factor);
        if (known) return known;
        const fact = assume(apply("!=", [factor.term, zero]));
        supposed.set(fact, divisor);
        return fact;
      });
      this.clear();
    }
    const contradiction = supposed.size > 0 ? this.system.contradiction() : undefined;
    const refuted = contradiction ? undefined : this.refute();
    if (refuted) return refuted;

    const shown = (terms: readonly Term[], joint: string): string =>
      subtermsOf(terms, () => false)
        .slice(0, MAX_NAMED_DIVISORS)
        .map((term) => show(this.context.logic, term))
        .join(joint);
    const used = contradiction ? new Set(factsIn(contradiction)) : supposed;
    const needed = [...supposed].filter(([fact]) => used.has(fact));
    const doubt = `the divisor ${shown(
      needed.map(([, divisor]) => divisor),
      " or ",
    )} may be zero`;
    if (contradiction && needed.length > 0)
      return unknown(
        doubt,
        `add the hypothesis ${shown(
          needed.map(([{ lhs }]) => lhs),
          " and ",
        )}`,
      );
    if (fractions.vanishing) return unknown(`the divisor ${shown([fractions.vanishing], "")} is zero`);
    const last = this.cleared.nonzeros.at(-1);
    const stop = last ? `stops at ${shown([apply("=", [last.lhs, zero])], "")}` : "finds no contradiction";
    return unknown(`clearing the fractions ${stop}${needed.length > 0 ? `, and ${doubt}` : ""}`);
  }

  /** Expanding loses the factors that the goal spells out, and those that it compares with zero. */
  private suggestFactors(): void {
    const { algebra, factorizer } = this.tools;
    const hints = partsOf(this.literals).flatMap((term) => {
      if (isComparison(term)) return minus(term.args[0], term.args[1]);
      return ["*", "/", "^"].some((name) => isApplication(term, name, 2)) ? term.args : [];
    });
    const differences = this.literals.disequations.map(({ lhs, rhs }) => minus(lhs, rhs));
    const small = [...hints, ...differences].filter((term) => term.size <= MAX_HINT_SIZE && algebra.isNumber(term));
    for (const term of small.sort((a, b) => a.size - b.size).slice(0, MAX_HINTS))
      factorizer.suggest(algebra.polynomialOf(term));
  }

  private clear(): System {
    const { algebra, fractions } = this.tools;
    fractions.doubts.clear();
    const eliminate = (side: Term): Fact => this.rewriting.alternate(side, (term) => fractions.eliminate(term));
    this.cleared = clear(this.literals, eliminate, fractions, algebra);
    return (this.system = new System(this.cleared, this.tools));
  }

  /** Whether any factor in doubt is shown not to be zero. */
  private admit(prove: (factor: Factor, divisor: Term) => Fact | undefined): boolean {
    const { fractions } = this.tools;
    const facts = [...fractions.doubts].flatMap(([factor, divisor]) => prove(factor, divisor) ?? []);
    for (const fact of facts) fractions.admit(fact);
    return facts.length > 0;
  }

  private refute(): Refuted | undefined {
    const { claim, context, system } = this;
    const divisors = [...subtermsOf([claim.formula]), ...partsOf(this.literals)].flatMap(
      (term) => divisorOf(term) ?? [],
    );
    const zeros = this.cleared.zeros.map(({ lhs }) => lhs);
    const solve = (equations: readonly Term[]): Refuted | undefined =>
      refuteAtSolutions(claim, context, equations, divisors);
    const isPlain = claim.universals.every(this.tools.algebra.isNumber);
    return (
      (isPlain ? (solve(system.open) ?? (zeros.length > 0 ? solve(zeros) : undefined)) : undefined) ??
      system.refutations.find(({ counterexample }) => !dividesByZero(divisors, counterexample ?? new Map(), context))
    );
  }
}
