import type { Proof } from "../check/proof.js";
import { claimOfFormula } from "../logic/claim.js";
import { equationHolds, type Fact } from "../tactics/shared/fact.js";
import type { Law } from "../tactics/shared/law.js";
import { Rewriter } from "../tactics/shared/rewriter.js";
import type { Context } from "../tactics/shared/tactic.js";
import type { Logic } from "../logic/logic.js";
import { mapWithBodies, type Opened } from "../term/quantifiers.js";
import { LimitError } from "../base/errors.js";
import { ruleLabel } from "../declarations/rule.js";
import { apply, type Term, type Variable } from "../term/term.js";
import { variablesOf } from "../term/walk.js";
import { serialize } from "../prover/serialize.js";
import { blameRules } from "./loops.js";
import { NAMED_RULES } from "./stats.js";
import { stepsOf, type Step } from "../prover/steps.js";

/** A result, with the way to it. */
export interface Explanation {
  /** The term that the steps end in. */
  readonly result: Term;
  /** Each rewrite, in order. */
  readonly steps: readonly Step[];
  /** Of the goal `term = result`. */
  readonly proof: Proof;
}

/** As the user would write it: a domain that was inferred for a lambda holds only in the place where it was found. */
function asResult(term: Term, logic: Logic): Term {
  const outer = logic.toOuter(term);
  const written = (opened: Opened): Opened =>
    opened.kind === "fn*" ? { ...opened, kind: "fn", sort: undefined } : opened;
  return logic.names ? mapWithBodies(outer, (part) => part, written) : outer;
}

/** The proof of a fact about a user's term, whose names are constants here, and variables in the goal that the proof is of. */
export function proofOf(fact: Fact, { logic, budget }: Context): Proof {
  const formula = apply("=", [asResult(fact.lhs, logic), asResult(fact.rhs, logic)]);
  const claim = claimOfFormula(logic, formula);
  const variables = new Map(claim.universals.map((variable) => [variable.name, variable]));
  const asInGoal = (term: Term): Term => {
    const open =
      (term.kind === "variable" && !term.sort && marked.has(term.name)) ||
      (term.kind === "application" && term.args.length === 0 && logic.standsForAnything(term.name, marked));
    return (open && variables.get((term as Variable).name)) || term;
  };
  const marked = variablesOf(formula);
  return serialize([equationHolds(fact)], claim.formula, [], () => budget.checkTime(), asInGoal);
}

export function explanationOf(fact: Fact, context: Context): Explanation {
  const proof = proofOf(fact, context);
  return { result: asResult(fact.rhs, context.logic), steps: stepsOf(fact, context), proof };
}

export function explain(term: Term, context: Context): Explanation {
  const { logic, budget } = context;
  const rules = context.laws.filter(({ kind }) => kind === "rule");
  const counts = new Map<Law, number>();
  const rewriter = new Rewriter(logic, rules, budget, { onStep: (law) => counts.set(law, (counts.get(law) ?? 0) + 1) });
  try {
    return explanationOf(rewriter.normalize(logic.toInner(term)), context);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const busiest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, NAMED_RULES);
    const named = busiest.map(([law, count]) => {
      const rule = logic.asDeclared("rule", rules.indexOf(law));
      return { rule: ruleLabel(rule), line: rule.line, count };
    });
    throw blameRules(error, named, logic.declarations);
  }
}
