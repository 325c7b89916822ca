// The `coinduction` tactic.
import { withExistentialsBound } from "../../logic/claim.js";
import { denying, type Item } from "../induction/simplifier.js";
import { byContradiction, mentionsAssumption, not, type Fact } from "../shared/fact.js";
import { show } from "../shared/show.js";
import { unknown, type Tactic } from "../shared/tactic.js";
import { Coinduction, EFFORT } from "./coinduction.js";
import { observedEquations } from "./consequences.js";

/** How many observations of the hypotheses are tried, in turn. */
const OBSERVATIONS = [2, 8, 32];

export const coinduction: Tactic = (claim, context) => {
  const prover = new Coinduction(claim, context);
  const ending = (items: readonly Item[]): Fact | undefined => {
    let found = prover.contradict(items);
    for (const count of OBSERVATIONS) {
      const observations = found ? [] : observedEquations(items, count, claim.sorts);
      if (observations.length > 0) found = prover.byCases([...observations, ...items]);
    }
    return found;
  };
  // The cases of an induction may need coinduction too, as `cons(hd(s), tl(s)) = s` does.
  const opening = (items: readonly Item[]): Fact | undefined =>
    prover.byCases(items) ?? ending(items) ?? prover.prover.contradict(items, { ...EFFORT, ending });
  const formula = withExistentialsBound(claim);
  const found = prover.byCases([denying(formula)], { ...EFFORT, steps: Infinity, opening });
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
