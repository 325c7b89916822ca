import type { Claim } from "../../logic/claim.js";
import { BOOL } from "../../sorts/sort.js";
import { termKey, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { assume, cases, falsify, not, type Fact } from "../shared/fact.js";
import { provingRewriter } from "../normalize/tactic.js";
import type { Rewriter } from "../shared/rewriter.js";
import { byBranches, closed, type Branch, type BranchResult } from "../shared/tableau.js";
import { unknown, unlessLimited, type Context, type Tactic } from "../shared/tactic.js";
import { Closure, rootOf } from "./closure.js";
import { refuteByClasses } from "./model.js";

const REWRITING_SHARE = 0.25;
const REWRITING_STEPS = 50_000;
/** Each case of a Bool builds its closure anew, so a branch may split only so deep, and over so many nodes in all. */
const MAX_SPLIT_DEPTH = 12;
const MAX_SPLIT_NODES = 20_000;

function contradictionIn(closure: Closure, { disequations }: Branch): Fact | undefined {
  for (const { lhs, rhs } of disequations) for (const side of [lhs, rhs]) closure.add(side);
  const contradiction = closure.contradiction();
  if (contradiction) return contradiction;
  for (const { lhs, rhs, refute } of disequations) {
    const equal = closure.prove(lhs, rhs);
    if (equal) return refute(equal);
  }
  return undefined;
}

/** Closes branches of the claim's negation by congruence closure, or refutes the claim from a complete one. */
export function congruenceCloser(claim: Claim, context: Context): (branch: Branch) => BranchResult {
  const { logic, laws, budget } = context;
  let rewriter: Rewriter | undefined = laws.some(({ kind }) => kind === "rule")
    ? provingRewriter(claim, { ...context, budget: budget.share(REWRITING_SHARE, REWRITING_STEPS) })
    : undefined;
  let splitNodes = 0;

  function mergeNormalForm(closure: Closure, side: Term): void {
    const fact = unlessLimited(() => rewriter?.normalize(side));
    if (fact) closure.merge(fact);
    // The rules may loop: go on without them.
    else rewriter = undefined;
  }

  function close(branch: Branch, depth: number): BranchResult {
    const closure = new Closure(logic, budget);
    for (const fact of branch.equations) closure.merge(fact);
    let contradiction = contradictionIn(closure, branch);
    if (!contradiction && rewriter) {
      for (const { lhs, rhs } of [...branch.equations, ...branch.disequations])
        for (const side of [lhs, rhs]) mergeNormalForm(closure, side);
      contradiction = contradictionIn(closure, branch);
    }
    if (contradiction) return closed(contradiction);
    const open = unknown("congruence closure finds no contradiction, and no counterexample that evaluation confirms");
    if (!branch.complete) return open;

    // Evaluation passes through the formulas that this branch left aside, so their calls need results too.
    visitSubterms(claim.formula, (part) => {
      if (logic.isBuiltIn(termKey(part))) return true;
      closure.add(part);
      return false;
    });
    const refuted = refuteByClasses(claim, context, closure, branch.disequations);
    if (refuted) return refuted;

    splitNodes += closure.nodes.length;
    if (depth >= MAX_SPLIT_DEPTH || splitNodes > MAX_SPLIT_NODES) return open;
    const undecided = closure.nodes.find((node) => !rootOf(node).value && claim.sorts.has(node.term, BOOL))?.term;
    if (undecided === undefined) return open;
    const given = (fact: Fact): BranchResult => close({ ...branch, equations: [...branch.equations, fact] }, depth + 1);
    const ifSo = given(assume(undecided));
    if (ifSo.status === "refuted") return ifSo;
    const ifNot = given(falsify(assume(not(undecided))));
    if (ifNot.status !== "closed") return ifNot;
    return ifSo.status === "closed" ? closed(cases(undecided, ifSo.fact, ifNot.fact)) : ifSo;
  }

  return (branch) => {
    splitNodes = 0;
    return close(branch, 0);
  };
}

/** The `congruence` tactic. */
export const congruence: Tactic = (claim, context) =>
  byBranches(claim, context.budget, congruenceCloser(claim, context), true);
