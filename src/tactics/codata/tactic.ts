// The `coinduction` tactic.
import { withExistentialsBound } from "../../logic/claim.js";
import type { Sorts } from "../../sorts/sorts.js";
import { apply } from "../../term/term.js";
import type { Item, Known } from "../induction/simplifier.js";
import { assume, byContradiction, equation, equationHolds, mentionsAssumption, not } from "../shared/fact.js";
import { replace, type Fact } from "../shared/fact.js";
import { show } from "../shared/show.js";
import { unknown, type Tactic } from "../shared/tactic.js";
import { Coinduction, EFFORT } from "./coinduction.js";
import { equatesCodata, isCodata, observersOf } from "./observers.js";

/** How many observations of the hypotheses are tried, in turn. */
const OBSERVATIONS = [2, 8, 32];

/** The shortest observations of the equations between codata that hold. */
function observationsOf(items: readonly Item[], count: number, sorts: Sorts): Known[] {
  const equations = items.filter(({ holds, formula }) => holds && equatesCodata(formula, sorts));
  const pending = equations.map(({ fact }) => equation(fact));
  const found: Known[] = [];
  for (const fact of pending) {
    if (!isCodata(fact.lhs, sorts)) found.push({ fact: equationHolds(fact), ofGoal: false });
    else if (pending.length < 2 * count)
      for (const observer of observersOf(fact.lhs, sorts))
        pending.push(replace(apply(observer, [fact.lhs]), [0], fact));
  }
  return found;
}

export const coinduction: Tactic = (claim, context) => {
  const prover = new Coinduction(claim, context);
  const opening = (items: readonly Item[]): Fact | undefined => {
    let found = prover.byCases(items) ?? prover.contradict(items);
    for (const count of OBSERVATIONS) {
      const observations = found ? [] : observationsOf(items, count, claim.sorts);
      if (observations.length > 0) found = prover.byCases([...observations, ...items]);
    }
    return found;
  };
  const formula = withExistentialsBound(claim);
  const found = prover.byCases([{ fact: assume(not(formula)), ofGoal: true }], { ...EFFORT, steps: Infinity, opening });
  // A contradiction that does not need the goal's failure is the theory's own, and would prove anything.
  if (found && mentionsAssumption(found, not(formula)))
    return { status: "proved", fact: byContradiction(formula, found) };
  const { failure } = prover;
  return failure
    ? unknown(`coinduction is stuck on ${show(context.logic, failure)}`, "prove a lemma first, or add a hypothesis")
    : unknown(
        "coinduction finds no equation between codata whose observations come back to it",
        prover.hasTried ? "state a more general goal, or prove a lemma first" : undefined,
      );
};
