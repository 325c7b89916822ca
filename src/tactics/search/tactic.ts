import { isRigid } from "../../declarations/builtins.js";
import type { Logic } from "../../logic/logic.js";
import { apply, FALSE, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { chain, equationHolds, symmetry, type Fact } from "../shared/fact.js";
import { hypothesisLaw, type Law } from "../shared/law.js";
import { subtermsOf } from "../../term/subterms.js";
import { byBranches, closed, type Branch, type Disequation } from "../shared/tableau.js";
import { unknown, type Tactic } from "../shared/tactic.js";
import { LawMoves } from "./moves.js";

/** With more subterms than this in a goal, trying each for an unbound variable would swamp the search. */
const MAX_FILLERS = 12;

function fillersOf(sides: readonly Term[]): Term[] {
  let count = 0;
  const found = subtermsOf(sides, () => ++count <= MAX_FILLERS);
  return found.length > MAX_FILLERS ? [] : found;
}

/** A hypothesis as a rule for conditions: towards a value, or else towards the smaller side. */
export function directed(logic: Logic, fact: Fact): Law[] {
  const { lhs, rhs } = fact;
  const order =
    Number(isRigid(rhs, logic.free)) - Number(isRigid(lhs, logic.free)) || lhs.size - rhs.size || lhs.hash - rhs.hash;
  const turned = order > 0 ? fact : symmetry(fact);
  return isRigid(turned.lhs, logic.free) || occursIn(turned.lhs, turned.rhs) ? [] : [hypothesisLaw(turned)];
}

/** The equations that would close a branch, the goal's conclusion first. Where nothing is denied: that a hypothesis is false. */
function targetsOf({ equations, disequations }: Branch): Disequation[] {
  const denial = (fact: Fact): Disequation => ({
    lhs: apply("=", [fact.lhs, fact.rhs]),
    rhs: FALSE,
    refute: (isFalse) => chain([symmetry(isFalse), equationHolds(fact)]),
  });
  return (disequations.length > 0 ? [...disequations] : equations.map(denial)).reverse();
}

/** The `search` tactic: a shortest proof of at most `depth` steps, by the named laws or else by all. */
export function search(depth: number, names?: readonly string[]): Tactic {
  return (claim, context) =>
    byBranches(claim, context.budget, (branch) => {
      const hypotheses = branch.equations.map(hypothesisLaw);
      const assumed = branch.equations.flatMap((fact) => directed(context.logic, fact));
      for (const { lhs, rhs, refute } of targetsOf(branch)) {
        const fillers = fillersOf([lhs, rhs]);
        const moves = new LawMoves(context, {
          sorts: claim.sorts,
          names,
          hypotheses,
          assumed,
          disequations: branch.disequations,
          fillers,
        });
        const paths = moves.search((space) => space.connect(lhs, rhs, depth));
        if (paths) return closed(refute(chain([moves.replay(lhs, paths[0]), symmetry(moves.replay(rhs, paths[1]))])));
      }
      return unknown(`search finds no proof within ${depth} ${depth === 1 ? "step" : "steps"}`);
    });
}
