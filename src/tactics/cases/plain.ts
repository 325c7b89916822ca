// A shadowed case often holds just as it is written: its condition excludes the earlier ones, as `?x > 0` does
// `?x <= 0`, or it agrees with them. This proves that once, so that every tactic may use the case as a plain equation.
import { Definitions } from "../../logic/definitions.js";
import { findDisagreement } from "../../logic/faults/faults.js";
import { likelySorts } from "../../logic/faults/likely-sorts.js";
import { onTrial } from "../../logic/trial.js";
import { claimOfFormula, type Claim } from "../../logic/claim.js";
import { implication } from "../../logic/requirements.js";
import { isAny } from "../../sorts/sort.js";
import type { Sort } from "../../declarations/declarations.js";
import { equals } from "../../term/equality.js";
import { mapRule } from "../../declarations/rule.js";
import { substitute } from "../../term/substitution.js";
import { apply, FALSE, Variable, type Term } from "../../term/term.js";
import { hasFiniteParts, isFiniteGoal } from "../decide/fitness.js";
import { decide } from "../decide/tactic.js";
import { assume, detach, equation, equationHolds, instantiate, type Fact } from "../shared/fact.js";
import { byCases, induction } from "../induction/tactic.js";
import { variablesIn } from "../induction/schemes.js";
import { linear } from "../linear/tactic.js";
import { needsShadows, openShadows, type Law } from "../shared/law.js";
import type { Context, Tactic } from "../shared/tactic.js";

const STEPS_PER_TACTIC = 1500;
/** The work on a long table of conditions would grow with its square. */
const MAX_SHADOWS = 12;

/** A proof by the few tactics that a small goal about cases needs, each with a few steps. */
export function proveBriefly(claim: Claim, context: Context, tactics: readonly Tactic[]): Fact | undefined {
  const { logic } = context;
  const hasWords = claim.sorts.words && (isFiniteGoal(logic, claim) || hasFiniteParts(logic, claim));
  for (const tactic of hasWords ? [decide, ...tactics] : tactics) {
    const attempt = onTrial(logic, context.budget, STEPS_PER_TACTIC, (budget) => tactic(claim, { ...context, budget }));
    if (attempt?.status === "proved") return attempt.fact;
    if (attempt?.status === "refuted") break;
  }
  return undefined;
}

/** The same for a goal that holds where these formulas do. Its proof assumes them. */
export function proveUnder(known: readonly Term[], goal: Term, claim: Claim, context: Context): Fact | undefined {
  const formula = implication(known, goal);
  const own = { ...claim, formula, universals: variablesIn([formula]), existentials: [] };
  const fact = proveBriefly(own, context, [linear, byCases]);
  return fact && known.reduce((so, premise) => detach(so, assume(premise)), fact);
}

function proveWith(law: Law, sorts: ReadonlyMap<string, Sort>, context: Context): Law | undefined {
  const { logic } = context;
  const names = new Map(
    Array.from(sorts, ([name, sort]) => [name, new Variable(name, isAny(sort) ? undefined : sort)]),
  );
  const { lhs, rhs, conditions } = mapRule(law, (term) => substitute(term, names));
  const premises: Term[] = [];
  for (const condition of conditions) {
    if (condition.kind === "holds") premises.push(condition.term);
    else if (condition.kind === "match") premises.push(apply("=", [condition.term, condition.pattern]));
    else return undefined;
  }
  const formula = implication(premises, apply("=", [lhs, rhs]));
  const blank = claimOfFormula(logic, FALSE);
  const claim = { ...blank, formula, universals: [...names.values()], sorts: logic.sorts };
  const lemma = proveBriefly(claim, context, [byCases, induction()]);
  if (lemma === undefined) return undefined;
  const instance: Law["instance"] = (bindings, proofs = []) => {
    const values = Array.from(names, ([name, variable]) => [variable, bindings.get(name)!] as const);
    const holds = conditions.map(({ kind }, i) => (kind === "holds" ? proofs[i] : equationHolds(proofs[i])));
    const whole = instantiate(lemma, values, proofs.slice(conditions.length));
    return { ...equation(holds.reduce(detach, whole)), rule: law.case!.source };
  };
  return { ...law, variables: sorts, instance, case: undefined, isDerived: true };
}

/** The case as a plain equation, if it is shadowed and that can be proved. An undeclared function may have to be given sorts. */
export function plainEquation(law: Law, context: Context): Law | undefined {
  const { logic, budget } = context;
  const shadows =
    law.case && !law.spelled && !needsShadows(logic, law.case, budget) ? openShadows(logic, law.case, budget) : [];
  if (shadows.length === 0 || shadows.length > MAX_SHADOWS) return undefined;
  if (shadows.some((earlier) => findDisagreement(logic, earlier, law.case!, budget))) return undefined;
  const likely = likelySorts(logic, law.lhs);
  const narrowed = new Map(
    Array.from(law.variables, ([name, sort]) => [name, isAny(sort) ? (likely.get(name) ?? sort) : sort]),
  );
  const isNarrower = [...narrowed].some(([name, sort]) => !equals(sort, law.variables.get(name)!));
  const { recursions } = Definitions.of(logic);
  // A measure shows that a recursion ends only on numbers or words.
  const mustNarrow = isNarrower && recursions.behind(law.case!).some((each) => !recursions.isPlain(each, budget));
  const general = mustNarrow ? undefined : proveWith(law, law.variables, context);
  return general ?? (isNarrower ? proveWith(law, narrowed, context) : undefined);
}
