// The `field` tactic: rewrite a branch by the rules, split it on the conditions of its `if`s, and clear its fractions.
import { apart, CONNECTIVES } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { BOOL } from "../../sorts/sort.js";
import { apply, isApplication, termKey, type Term } from "../../term/term.js";
import { linearCloser } from "../linear/tactic.js";
import { onSides, Rewriting } from "../ring/rewriting.js";
import { asOneStep } from "../ring/summary.js";
import {
  assume,
  byContradiction,
  cases,
  distinctness,
  equation,
  factsIn,
  falsify,
  not,
  type Fact,
} from "../shared/fact.js";
import { addLiteral, byBranches, closed, takeApart, type Branch, type BranchResult } from "../shared/tableau.js";
import { unknown, type Context, type Tactic } from "../shared/tactic.js";
import { Calculation, partsOf } from "./calculation.js";
import { simplifiedDisequation, type Literals } from "./literals.js";

/** On one path. It bounds the recursion. */
const MAX_CONDITIONS = 8;

/** The same contradiction, by way of one step that shows the goal's two sides to be equal. */
function summarized(contradiction: Fact, { equations, disequations }: Literals): Fact {
  const goal = disequations.at(-1);
  if (goal === undefined) return contradiction;
  const equal = equation(byContradiction(apply("=", [goal.lhs, goal.rhs]), contradiction));
  const used = new Set(factsIn(contradiction));
  return goal.refute(
    asOneStep(
      equal,
      "field",
      equations.filter((fact) => used.has(fact)),
    ),
  );
}

class Closer {
  private readonly linear: (branch: Branch) => BranchResult;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
  ) {
    // What it gets is in normal form already.
    this.linear = linearCloser(claim, { ...context, laws: [] });
  }

  close(branch: Branch, conditions = 0): BranchResult {
    const { claim, context } = this;
    const literals = this.rewritten(branch);
    const absurd = literals.equations.find(({ lhs, rhs }) => apart(lhs, rhs, context.logic.free));
    if (absurd) return closed(distinctness(absurd));
    const calculation = new Calculation(claim, context, literals, this.linear);
    const contradiction = calculation.contradiction();
    if (contradiction) return closed(summarized(contradiction, literals));
    if (!branch.complete) return unknown("clearing the fractions finds no contradiction");
    const condition = conditions < MAX_CONDITIONS && this.conditionIn(literals);
    if (!condition) return calculation.diagnose();
    const ifSo = this.closeGiven(assume(condition), assume(condition), literals, conditions);
    if (ifSo.status === "refuted") return ifSo;
    const denied = assume(not(condition));
    const ifNot = this.closeGiven(denied, falsify(denied), literals, conditions);
    if (ifSo.status === "unknown") return ifNot.status === "refuted" ? ifNot : ifSo;
    return ifNot.status === "closed" ? closed(cases(condition, ifSo.fact, ifNot.fact)) : ifNot;
  }

  /** `value` says that the condition equals true, or false. It comes first, so that it rewrites all the rest. */
  private closeGiven(assumed: Fact, value: Fact, literals: Literals, conditions: number): BranchResult {
    const [equations, disequations] = [[value, ...literals.equations], literals.disequations.slice(0, -1)];
    const add: Parameters<typeof takeApart>[1] = (literal) =>
      addLiteral(literal, this.claim.sorts, equations, disequations);
    takeApart([assumed], add, add);
    disequations.push(...literals.disequations.slice(-1));
    return this.close({ equations, disequations, complete: true }, conditions + 1);
  }

  private rewritten({ equations, disequations }: Literals): Literals {
    const rewriting = new Rewriting(this.claim, this.context, disequations);
    return {
      equations: equations.map((given) => {
        const fact = onSides(given, rewriting.rewrite);
        rewriting.substitute(fact);
        return fact;
      }),
      disequations: disequations.map((given) => simplifiedDisequation(given, rewriting.rewrite)),
    };
  }

  /** The first test that the outermost `if` makes. */
  private conditionIn(literals: Literals): Term | undefined {
    let condition = partsOf(literals).find((part) => isApplication(part, "if", 3))?.args[0];
    while (condition && CONNECTIVES.has(termKey(condition))) condition = condition.args[0];
    return condition && this.claim.sorts.has(condition, BOOL) ? condition : undefined;
  }
}

/** Closes branches by the laws of a field. Only in a `complete` one does it split on `if`s, and seek a counterexample. */
export function fieldCloser(claim: Claim, context: Context): (branch: Branch) => BranchResult {
  if (!context.logic.arithmetic) return () => unknown("the tactic field needs `use arithmetic`");
  const closer = new Closer(claim, context);
  return (branch) => closer.close(branch);
}

/** The `field` tactic. */
export const field: Tactic = (claim, context) => byBranches(claim, context.budget, fieldCloser(claim, context));
