// A strategy as a tactic. It runs with the prover's own rewrites at its leaves, so that each gives a Fact.
import type { Claim } from "../../logic/claim.js";
import { Cells } from "../../rewrite/cells/cells.js";
import { Normalizer } from "../../rewrite/cells/normalizer.js";
import { Program } from "../../rewrite/cells/program.js";
import { interpret, positionOf, type Actions, type Trace } from "../../rewrite/strategies/interpreter.js";
import { Kind, type Strategies } from "../../rewrite/strategies/strategies.js";
import { equals } from "../../term/equality.js";
import { subtermAt } from "../../term/position.js";
import type { Term } from "../../term/term.js";
import { provingRewriter } from "../normalize/tactic.js";
import { chain, reflexivity, replace, symmetry, type Fact } from "../shared/fact.js";
import { show } from "../shared/show.js";
import { byBranches, closed, type Branch, type BranchResult } from "../shared/tableau.js";
import { unknown, type Context, type Tactic } from "../shared/tactic.js";

function close(strategies: Strategies, strategy: Term, claim: Claim, context: Context, branch: Branch): BranchResult {
  const { logic, laws, budget } = context;
  const rewriter = provingRewriter(claim, context);
  rewriter.conditions.disequations = branch.disequations;
  for (const fact of branch.equations)
    if (fact.lhs.args.length > 0 && fact.rhs.args.length === 0) rewriter.assume(fact);
  const program = new Program();
  const cells = new Cells(program);
  const actions: Actions<Fact> = {
    act({ kind, name }, cell, record) {
      const term = cells.termOf(cell);
      const named = laws.filter((law) => law.name === name && law.kind !== "lemma" && !law.spelled);
      const fact = kind === Kind.Normalize ? rewriter.normalize(term) : rewriter.rewriteRoot(named, term);
      if (fact === undefined || fact.by === "reflexivity") return fact && cell;
      record!(fact);
      return cells.cellOf(fact.rhs);
    },
  };
  /** That the term equals what the strategy makes of it. */
  const run = (term: Term): Fact | undefined => {
    const trace: Trace<Fact>[] = [];
    const normalizer = new Normalizer(program, cells, budget);
    if (!interpret(strategies, strategies.meaningOf(strategy), cells.cellOf(term), actions, normalizer, trace))
      return undefined;
    const facts = [reflexivity(term)];
    for (const entry of trace) {
      const [whole, position] = [facts.at(-1)!.rhs, positionOf(entry)];
      budget.checkTime();
      // A quotient of two numbers folds, and then has no such place.
      if (subtermAt(whole, position)) facts.push(replace(whole, position, entry.note));
    }
    return chain(facts);
  };

  let reason = "a strategy proves only equations";
  for (const { lhs, rhs, refute } of branch.disequations) {
    const left = run(lhs);
    if (left && equals(left.rhs, rhs)) return closed(refute(left));
    const right = run(rhs);
    if (right && equals(right.rhs, lhs)) return closed(refute(symmetry(right)));
    if (left && right && equals(left.rhs, right.rhs)) return closed(refute(chain([left, symmetry(right)])));
    const tell = (fact: Fact | undefined): string => (fact ? `gives ${show(logic, fact.rhs)}` : "fails");
    reason = `the strategy ${tell(left)} on the left, and ${tell(right)} on the right`;
  }
  return unknown(reason);
}

/** Proves `a = b` where the strategy takes one side to the other, or both to one term. It must reach no step. */
export function byStrategy(strategies: Strategies, strategy: Term): Tactic {
  return (claim, context) =>
    byBranches(claim, context.budget, (branch) => close(strategies, strategy, claim, context, branch));
}
