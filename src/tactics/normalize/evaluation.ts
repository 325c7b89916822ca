// Proof by evaluation: the kernel runs a closed goal, and the checker runs it again in one step.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import { symbolsIn } from "../../logic/cases.js";
import { TRUE } from "../../term/term.js";
import { mayRefute } from "../shared/collapse.js";
import { evaluate, not } from "../shared/fact.js";
import { FEW_STEPS } from "../shared/rewriter.js";
import { unknown, type Tactic } from "../shared/tactic.js";

export const evaluation: Tactic = (claim, context) => {
  const { logic, budget } = context;
  const { formula } = claim;
  const callsCases = [...symbolsIn([formula])].some((key) => logic.cases.of(key).length > 0);
  if (!formula.ground || claim.existentials.length > 0 || !callsCases) return unknown("the goal is no closed call");
  const before = budget.steps;
  const value = context.normalize(formula, budget);
  if (budget.steps - before <= FEW_STEPS) return unknown("the goal is short enough to prove step by step");
  if (isTrue(value)) return { status: "proved", fact: evaluate(formula, TRUE) };
  if (isFalse(value) && mayRefute(claim, context)) return { status: "refuted", denial: evaluate(not(formula), TRUE) };
  return unknown("the goal does not evaluate to true or false");
};
