// Rewriting for the tactics that work on polynomials, which can go without it where the rules do not end.
import type { Claim } from "../../logic/claim.js";
import { isRingOperation } from "../../algebra/operations.js";
import { equals } from "../../term/equality.js";
import { termKey, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { provingRewriter } from "../normalize/tactic.js";
import { chain, reflexivity, symmetry, type Fact } from "../shared/fact.js";
import type { Rewriter } from "../shared/rewriter.js";
import type { Disequation } from "../shared/tableau.js";
import { unlessLimited, type Context } from "../shared/tactic.js";

const REWRITING_SHARE = 0.4;
const REWRITING_STEPS = 30_000;
/** Expanding may let a rule match, whose result needs expanding in turn. */
const ROUNDS = 4;

/** That a term equals a simpler one. */
export type Simplify = (term: Term) => Fact;

/** From a = b: the same with both sides simplified. */
export const onSides = (given: Fact, simplify: Simplify): Fact =>
  chain([symmetry(simplify(given.lhs)), given, simplify(given.rhs)]);

export class Rewriting {
  /** Dropped when the rules do not end. */
  private rewriter: Rewriter | undefined;

  constructor(
    claim: Claim,
    private readonly context: Context,
    disequations: readonly Disequation[],
  ) {
    const budget = context.budget.share(REWRITING_SHARE, REWRITING_STEPS);
    this.rewriter = provingRewriter(claim, { ...context, budget });
    this.rewriter.conditions.disequations = disequations;
  }

  get isDropped(): boolean {
    return this.rewriter === undefined;
  }

  readonly rewrite: Simplify = (term) => {
    const fact = unlessLimited(() => this.rewriter?.normalize(term));
    if (fact) return fact;
    this.rewriter = undefined;
    return reflexivity(term);
  };

  /** Rewrites and expands in turn. */
  alternate(term: Term, expand: Simplify): Fact {
    let fact = reflexivity(term);
    for (let round = 0; round < ROUNDS; round++) {
      const rewritten = this.rewrite(fact.rhs);
      if (round > 0 && rewritten.by === "reflexivity") break;
      const before = fact.rhs;
      fact = chain([fact, rewritten, expand(rewritten.rhs)]);
      if (equals(before, fact.rhs)) break;
    }
    return fact;
  }

  /** Rewrites with a hypothesis from now on, if it has an atom alone on one side: division does not reach inside atoms. */
  substitute(fact: Fact): void {
    const { free } = this.context.logic;
    const isAtom = (term: Term): boolean =>
      term.kind === "variable" || (term.kind === "application" && !free.has(termKey(term)) && !isRingOperation(term));
    const usable = [fact, symmetry(fact)].find(({ lhs, rhs }) => isAtom(lhs) && !occursIn(lhs, rhs));
    if (usable) this.rewriter?.assume(usable);
  }
}
