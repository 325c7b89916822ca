import { apart, isFalse, isRigid, isTrue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { equals } from "../../term/equality.js";
import { occursIn } from "../../term/walk.js";
import { mayRefute } from "../shared/collapse.js";
import { chain, denial, distinctness, symmetry, type Fact } from "../shared/fact.js";
import { Rewriter, type RewriterSettings } from "../shared/rewriter.js";
import { showRemaining } from "../shared/show.js";
import { byBranches, closed, type Branch, type BranchResult } from "../shared/tableau.js";
import { unknown, type Attempt, type Context } from "../shared/tactic.js";

/** A rewriter whose steps may stand in a proof of the claim. */
export function provingRewriter(claim: Claim, { logic, laws, budget }: Context, settings?: RewriterSettings): Rewriter {
  const rules = laws.filter(({ kind }) => kind === "rule");
  return new Rewriter(logic, rules, budget, { ...settings, sorts: claim.sorts });
}

/** Rewrites with the hypotheses too, each normalised by those before it, and turned so that it cannot loop alone. */
function closeByRewriting(claim: Claim, context: Context, { equations, disequations }: Branch): BranchResult {
  const { logic } = context;
  const rewriter = provingRewriter(claim, context);
  rewriter.conditions.disequations = disequations;
  for (const given of equations) {
    const fact = chain([symmetry(rewriter.normalize(given.lhs)), given, rewriter.normalize(given.rhs)]);
    if (apart(fact.lhs, fact.rhs, logic.free)) return closed(distinctness(fact));
    const usable = [fact, symmetry(fact)].find(({ lhs, rhs }) => !isRigid(lhs, logic.free) && !occursIn(lhs, rhs));
    if (usable) rewriter.assume(usable);
  }
  let stuck: Fact[] | undefined;
  for (const { lhs, rhs, refute } of disequations) {
    stuck = [rewriter.normalize(lhs), symmetry(rewriter.normalize(rhs))];
    if (equals(stuck[0].rhs, stuck[1].lhs)) return closed(refute(chain(stuck)));
  }
  if (stuck === undefined) return unknown("normalising finds no contradiction in the hypotheses");
  return unknown(
    `normalising stops at ${showRemaining(logic, disequations.at(-1)!, [stuck[0].rhs, stuck[1].lhs])}`,
    "add a rule, an axiom or a lemma",
  );
}

/** The `normalize` tactic. */
export function normalize(claim: Claim, context: Context): Attempt {
  const fact = provingRewriter(claim, context).normalize(claim.formula);
  if (isFalse(fact.rhs) && mayRefute(claim, context)) return { status: "refuted", denial: denial(fact) };
  if (isTrue(fact.rhs) && claim.existentials.length === 0) return { status: "proved", fact };
  return byBranches(claim, context.budget, (branch) => closeByRewriting(claim, context, branch));
}
