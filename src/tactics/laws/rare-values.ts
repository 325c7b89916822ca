// Values that meet some conditions, for those that no small values do.
import { conjunction } from "../../logic/requirements.js";
import { onTrial } from "../../logic/trial.js";
import { claimOfFormula } from "../../logic/claim.js";
import { ANY, NUM } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import type { Rule } from "../../declarations/rule.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { apply, FALSE, Variable } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { hasFiniteParts, isFiniteGoal } from "../decide/fitness.js";
import { decide } from "../decide/tactic.js";
import { not } from "../shared/fact.js";
import { linear } from "../linear/tactic.js";
import type { Context } from "../shared/tactic.js";

const MAX_STEPS = 2000;

/** Values that seem to meet the conditions, and to tell the two sides apart. */
export function valuesMeeting(
  context: Context,
  { lhs, rhs, conditions }: Pick<Rule, "lhs" | "rhs" | "conditions">,
): Substitution | undefined {
  const { logic, budget } = context;
  const parts = conditions.flatMap((condition) => (condition.kind === "holds" ? [condition.term] : []));
  const blank = claimOfFormula(logic, FALSE);
  // A rule's variable often has no sort, but comparisons evaluate on numbers.
  const narrowed = (variable: Variable): Variable =>
    logic.arithmetic && equals(blank.sorts.sortOf(variable), ANY) ? new Variable(variable.name, NUM) : variable;
  for (const wanted of parts.length === 0 ? [] : [[...parts, apply("!=", [lhs, rhs])], parts]) {
    const denial = not(conjunction(wanted));
    const variables = new Map<string, Variable>();
    visitSubterms(denial, (part) => void (part.kind === "variable" && variables.set(part.name, narrowed(part))));
    const claim = { ...blank, formula: substitute(denial, variables), universals: [...variables.values()] };
    const isFinite = isFiniteGoal(logic, claim) || hasFiniteParts(logic, claim);
    for (const tactic of [...(isFinite ? [decide] : []), ...(logic.arithmetic ? [linear] : [])]) {
      // The laws under test must not stand in the way of the values that would show their fault.
      const attempt = onTrial(logic, budget, MAX_STEPS, (own) =>
        tactic(claim, { ...context, declared: [], budget: own }),
      );
      if (attempt?.status === "proved") return undefined;
      if (attempt?.status === "refuted") return attempt.counterexample;
    }
  }
  return undefined;
}
