import type { Logic } from "../../logic/logic.js";
import { LimitError } from "../../base/errors.js";
import { printName } from "../../term/print.js";
import { show } from "../shared/show.js";
import { unknown, type Tactic } from "../shared/tactic.js";
import { adviceOn } from "./advice.js";
import { isStuck, type Stuck } from "./cases.js";
import { goalOf } from "./conjectures.js";
import { Induction, type Failure } from "./induction.js";

const MAX_NESTING = 2;
const BRIEF_STEPS = 2000;

function describe(logic: Logic, { stuck }: Stuck): string {
  return `stuck on ${show(logic, goalOf(stuck))}`;
}

function describeCase(logic: Logic, failure: Failure): string {
  const patterns = Array.from(failure.at, ([name, pattern]) => `${printName(name)} = ${show(logic, pattern)}`);
  return `the case ${patterns.join(", ")} is ${describe(logic, failure)}`;
}

/** Rewriting with lemmas, case splits and the closers together, with no induction. */
export const byCases: Tactic = (claim, context) => {
  const outcome = new Induction(claim, context).cases.prove(claim.formula);
  if (!isStuck(outcome)) return { status: "proved", fact: outcome };
  return unknown(describe(context.logic, outcome), adviceOn(goalOf(outcome.stuck), claim, context));
};

/** The `induction` tactic: on the named variable, or else on those that the rules take apart. It may be given few steps for inductions inside others. */
export function induction(name?: string, nestedSteps = Infinity): Tactic {
  return (claim, context) => {
    const { logic } = context;
    if (logic.bare) return unknown("a bare theory has no datatypes to induct on");
    if (claim.existentials.length > 0) return unknown("this tactic finds no witnesses");
    let prover = new Induction(claim, context);
    const candidates = claim.universals.filter((variable) => prover.patterns.hasDatatype(variable));
    const chosen = candidates.find((variable) => variable.name === name);
    if (name !== undefined && chosen === undefined)
      return unknown(`${printName(name)} is no variable of the goal whose sort is a datatype`);
    if (candidates.length === 0) return unknown("the goal has no variable whose sort is a datatype");

    const direct = chosen ? undefined : byCases(claim, context);
    if (direct?.status === "proved") return direct;
    let failure: Failure | undefined;
    try {
      for (let nesting = 0; nesting <= MAX_NESTING; nesting++) {
        if (nesting === 1) prover = new Induction(claim, { ...context, budget: context.budget.share(1, nestedSteps) });
        const outcome = prover.prove(claim.formula, prover.nested(nesting), chosen);
        if (outcome === undefined) break;
        if (!isStuck(outcome)) return { status: "proved", fact: outcome };
        failure ??= outcome;
      }
    } catch (error) {
      // Where it was stuck says more than that the rewriting of some further attempt went on too long.
      if (!(error instanceof LimitError) || failure === undefined) throw error;
      context.budget.spend(0);
      context.budget.checkTime();
    }
    return failure ? unknown(describeCase(logic, failure), adviceOn(goalOf(failure.stuck), claim, context)) : direct!;
  };
}

/** It soon gives way to the search for lemmas, which does better where a case stays stuck. */
export const briefInduction = (name?: string): Tactic => induction(name, BRIEF_STEPS);
