// Which goals `field` is worth a turn on.
import { isOperation } from "../../algebra/operations.js";
import { ruleTerms } from "../../declarations/rule.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { NUM } from "../../sorts/sort.js";
import { subtermsOf } from "../../term/subterms.js";
import { isApplication, termKey, type Term } from "../../term/term.js";
import { isFiniteGoal } from "../decide/fitness.js";

const isLiteral = ({ kind }: Term): boolean => kind === "number";

/** What a quotient or a negative power divides by. */
export function divisorOf(term: Term): Term | undefined {
  const [a, b] = term.args;
  if (isApplication(term, "/", 2)) return b;
  return isApplication(term, "^", 2) && b.kind === "number" && b.numerator < 0n ? a : undefined;
}

function isNonlinear(term: Term): boolean {
  if (!isOperation(term)) return false;
  const [key, [a, b]] = [termKey(term), term.args];
  return key === "//2"
    ? !isLiteral(b)
    : key === "^/2"
      ? !isLiteral(a)
      : key === "*/2" && !isLiteral(a) && !isLiteral(b);
}

/** Whether `fieldCloser` may do more with these formulas than `linear`: they multiply unknown numbers, or divide by one. */
export function suitsField({ sorts }: Claim, formulas: readonly Term[]): boolean {
  return subtermsOf(formulas).some((term) => isNonlinear(term) && sorts.has(term, NUM));
}

/** The same for a goal, with what its rules may bring up. */
export function isFieldGoal(logic: Logic, claim: Claim): boolean {
  if (!logic.arithmetic || claim.existentials.length > 0 || isFiniteGoal(logic, claim)) return false;
  if (suitsField(claim, [claim.formula])) return true;
  const reached = logic.cases.reach(symbolsIn([claim.formula]));
  return subtermsOf(logic.rules.filter(({ lhs }) => reached.has(termKey(lhs))).flatMap(ruleTerms)).some(isNonlinear);
}
