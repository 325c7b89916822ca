// Whether some conditions can hold together, for those that small values do not meet.
import { claimOfFormula } from "../signature/claim.js";
import { ANY, NUM } from "../signature/sort.js";
import { equals } from "../term/equality.js";
import type { Condition } from "../term/rule.js";
import { substitute } from "../term/substitution.js";
import { apply, FALSE, Variable, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";
import { hasFiniteParts, isFiniteGoal } from "./decide/fitness.js";
import { decide } from "./decide/tactic.js";
import { linear } from "./linear/tactic.js";
import { unlessLimited, type Context } from "./tactic.js";

const TIME_SHARE = 0.1;
const MAX_STEPS = 2000;

/** Values that seem to meet the conditions, or "never" if none can, or undefined if neither shows. */
export function meetConditions(
  context: Context,
  conditions: readonly Condition[],
): ReadonlyMap<string, Term> | "never" | undefined {
  const { logic, budget } = context;
  const parts = conditions.flatMap((condition) => (condition.kind === "holds" ? [condition.term] : []));
  if (parts.length === 0) return undefined;
  const denial = apply("not", [parts.reduce((all, part) => apply("and", [all, part]))]);
  const blank = claimOfFormula(logic, FALSE);
  // A rule's variable often has no sort, but comparisons evaluate on numbers.
  const narrowed = (variable: Variable): Variable =>
    logic.arithmetic && equals(blank.sorts.sortOf(variable), ANY) ? new Variable(variable.name, NUM) : variable;
  const variables = new Map<string, Variable>();
  visitSubterms(denial, (part) => void (part.kind === "variable" && variables.set(part.name, narrowed(part))));
  const claim = { ...blank, formula: substitute(denial, variables), universals: [...variables.values()] };
  const isFinite = isFiniteGoal(logic, claim) || hasFiniteParts(logic, claim);
  for (const tactic of [...(isFinite ? [decide] : []), ...(logic.arithmetic ? [linear] : [])]) {
    const own = budget.aside(Infinity).share(TIME_SHARE, MAX_STEPS);
    const attempt = unlessLimited(() => tactic(claim, { ...context, budget: own }));
    budget.checkTime();
    if (attempt?.status === "proved") return "never";
    if (attempt?.status === "refuted") return attempt.counterexample;
  }
  return undefined;
}
