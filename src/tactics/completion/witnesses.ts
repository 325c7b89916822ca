// Claims that ask for witnesses: narrowing finds them.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { equals } from "../../term/equality.js";
import { substitute } from "../../term/substitution.js";
import { apply, isApplication, TRUE, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { assume, equation } from "../shared/fact.js";
import { byBranches, closed, type Branch, type BranchResult } from "../shared/tableau.js";
import { unknown, type Attempt, type Context } from "../shared/tactic.js";
import { attempt, spareTerms } from "./attempt.js";
import { MAX_SIZE } from "./store.js";

const MAX_ALTERNATIVES = 256;

/** The ways for a formula to hold, each as the sides of its equations. Nothing if it denies one, or they are too many. */
function alternatives(formula: Term): Term[][] | undefined {
  if (isTrue(formula) || isFalse(formula)) return isTrue(formula) ? [[]] : [];
  if (isApplication(formula, "=", 2)) return [[...formula.args]];
  if (isApplication(formula, "not", 1) || isApplication(formula, "!=", 2) || isApplication(formula, "=>", 2))
    return undefined;
  const isOr = isApplication(formula, "or", 2);
  if (!isOr && !isApplication(formula, "and", 2)) return [[formula, TRUE]];
  const [left, right] = formula.args.map(alternatives);
  if (!left || !right) return undefined;
  const ways = isOr ? [...left, ...right] : left.flatMap((first) => right.map((second) => [...first, ...second]));
  return ways.length > MAX_ALTERNATIVES ? undefined : ways;
}

/** `close` proves the instance where the search's own proof does not serve, since it assumes the hypotheses. */
export function findWitnesses(claim: Claim, context: Context, close: (branch: Branch) => BranchResult): Attempt {
  if (claim.formula.size + claim.existentials.length > 2 * MAX_SIZE)
    return unknown("the goal is too large for completion");
  const variables = claim.existentials.map(({ name }) => name);
  const premises: Term[] = [];
  let conclusion = claim.formula;
  for (; isApplication(conclusion, "=>", 2); conclusion = conclusion.args[1]) premises.push(conclusion.args[0]);
  const ways = alternatives(conclusion);
  if (ways === undefined) return unknown("completion finds witnesses only for equations joined by `and` and `or`");

  // A premise that is left out makes the goal harder, so then no model refutes it.
  const fixed = premises.filter((premise) => !variables.some((name) => variablesOf(premise).has(name)));
  const used = fixed.flatMap((premise) => {
    const own = alternatives(premise);
    return own?.length === 1 ? own : [];
  });
  const hypotheses = used.flatMap((sides) =>
    sides.flatMap((left, i) => (i % 2 === 0 ? [equation(assume(apply("=", [left, sides[i + 1]])))] : [])),
  );
  const goals = ways.map((sides) => ({ sides, variables }));
  const outcome = attempt(claim, context, hypotheses, goals);
  if (outcome.status === "unknown") return outcome;
  if (outcome.status === "refuted")
    return used.length === premises.length ? outcome : unknown("completion cannot use all of the goal's hypotheses");

  const { values = [], facts = [] } = outcome.status === "reached" ? outcome : {};
  const { anything } = spareTerms(claim, [...ways.flat(), ...context.laws.map(({ lhs }) => lhs)]);
  const witnesses = claim.existentials.map(({ sort }, i) => values[i] ?? anything(sort));
  const formula = substitute(claim.formula, new Map(variables.map((name, i) => [name, witnesses[i]])));
  const closeKnown = (branch: Branch): BranchResult => {
    for (const fact of hypotheses.length > 0 ? [] : facts) {
      const denied = branch.disequations.find(({ lhs, rhs }) => equals(lhs, fact.lhs) && equals(rhs, fact.rhs));
      if (denied) return closed(denied.refute(fact));
    }
    return branch.complete ? close(branch) : unknown("there is more to split");
  };
  const result = byBranches({ ...claim, formula, existentials: [] }, context.budget, closeKnown, true);
  if (result.status === "refuted") return unknown("the witnesses that completion found do not serve");
  return result.status === "proved" ? { ...result, witnesses } : result;
}
