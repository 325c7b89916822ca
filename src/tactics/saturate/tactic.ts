import { isTrue } from "../../declarations/builtins.js";
import { apply } from "../../term/term.js";
import { directed } from "../search/tactic.js";
import { byDenial, connective, distinctness, equation, factsIn } from "../shared/fact.js";
import { hypothesisLaw, type Law } from "../shared/law.js";
import { show } from "../shared/show.js";
import { byBranches, closed, type Disequation } from "../shared/tableau.js";
import { unknown, type Tactic } from "../shared/tactic.js";
import { DEFAULT_ITERATIONS, Saturation } from "./saturation.js";

/** A proof is worth more nodes than a cheaper term is, and the run ends as soon as there is one. */
const MAX_NODES = 300_000;

/** So that a condition `?a != ?b` holds where the branch says so. */
function differences({ lhs, rhs, refute }: Disequation): Law[] {
  if (isTrue(rhs)) return [];
  const differ = apply("!=", [lhs, rhs]);
  const denial = byDenial(apply("=", [lhs, rhs]), (holds) => refute(equation(holds)));
  return [hypothesisLaw(connective(differ, differ, [denial]))];
}

/** The `saturate` tactic: equality saturation with the hypotheses, by the named laws or else by all. */
export function saturate(names?: readonly string[]): Tactic {
  return (claim, context) =>
    byBranches(claim, context.budget, ({ equations, disequations }) => {
      const assumed = [
        ...equations.flatMap((fact) => directed(context.logic, fact)),
        ...disequations.flatMap(differences),
      ];
      const met = (classes: readonly number[]): number =>
        disequations.findIndex((_, i) => 2 * i + 1 < classes.length && classes[2 * i] === classes[2 * i + 1]);
      const run = new Saturation(
        disequations.flatMap(({ lhs, rhs }) => [lhs, rhs]),
        context,
        { sorts: claim.sorts, names, assumed, disequations },
        {
          iterations: DEFAULT_ITERATIONS,
          maxNodes: MAX_NODES,
          schedule: "backoff",
          given: equations,
          isEnough: (classes) => met(classes) >= 0,
        },
      );
      const { starts, stop, conflict, explainer, terms } = run;
      run.spendFrom(context.budget);
      if (conflict) {
        const fact = explainer.explain(...conflict);
        if ([...factsIn(fact)].some(({ by }) => by === "assume")) return closed(distinctness(fact));
        const [a, b] = [fact.lhs, fact.rhs].map((side) => show(context.logic, side));
        return unknown(`correct or remove a law: ${a} = ${b} follows from ${run.lawsIn(fact).join("; ")}`);
      }
      const index = met(starts.map(({ node }) => terms.graph.classOf(node)));
      if (index >= 0)
        return closed(disequations[index].refute(explainer.explain(starts[2 * index], starts[2 * index + 1])));
      if (stop === "timeoutMs" || stop === "maxSteps" || stop === "maxMemoryBytes") throw context.budget.error(stop);
      const extent = stop === "saturated" ? "all that the laws make equal to them" : `${terms.graph.liveCount} nodes`;
      return unknown(`saturate does not join the two sides, in ${extent}`);
    });
}
