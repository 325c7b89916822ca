// What a step must show, beyond the conditions, when the rule that it cites is a case.
import { makesChoice } from "../../logic/choices.js";
import { Definitions } from "../../logic/definitions.js";
import { Evaluator } from "../../logic/evaluator.js";
import { findChoice, findDisagreement, findLoop } from "../../logic/faults/faults.js";
import { conjunction, requirementsOf } from "../../logic/requirements.js";
import { isFalse, isTrue } from "../../declarations/builtins.js";
import type { Case } from "../../logic/cases.js";
import { printBriefly } from "../../term/print.js";
import { ruleLabel } from "../../declarations/rule.js";
import type { Substitution } from "../../term/substitution.js";
import { apply, termKey, type Term } from "../../term/term.js";
import { belongs, demand, demandCounts, type Conclusion, type Step, type Theorem } from "../theorem.js";
import { demandIrreducible } from "./spelling.js";
import { Corecursion } from "../../logic/recursion/corecursion.js";

/** Whether constructors or the premises show that a case does not apply to the call. */
function isRuledOut({ logic, bank }: Step, earlier: Case, call: Term, premises: ReadonlyMap<Term, Term>): boolean {
  const valueOf = (term: Term): Term => premises.get(bank.intern(term)) ?? term;
  const requirements = requirementsOf(logic, earlier, call, valueOf);
  return !requirements || isTrue(valueOf(apply("not", [conjunction(requirements.tests)])));
}

/** Whether the checker's own evaluation shows that a case applies to the call, or that it does not. */
function isSeenToApply({ logic, ledger }: Step, earlier: Case, call: Term): boolean | undefined {
  const valueOf = (term: Term): Term => ledger.valueOf(term) ?? term;
  const requirements = requirementsOf(logic, earlier, call, valueOf);
  const value = requirements && valueOf(conjunction(requirements.tests));
  if (!value || isFalse(value)) return false;
  return (isTrue(value) && requirements.waits.length === 0) || undefined;
}

/**
 * Each shadow must be ruled out, or be in harmony with the case. The `premises` give the values of the terms that the
 * shadows' conditions match, and for each shadow that constructors do not rule out, they deny its requirements.
 */
export function demandFirst(step: Step, own: Case, call: Term, premises: readonly Theorem[]): void {
  const { logic, ledger, budget, version, computation } = step;
  const known = new Map(premises.map(({ lhs, rhs }) => [lhs, rhs]));
  for (const earlier of logic.cases.shadowsOf(own)) {
    if (logic.cases.misses(call, earlier) || isRuledOut(step, earlier, call, known)) continue;
    const harmony = Definitions.of(logic).harmony(earlier, own, budget);
    if (harmony === "exclusive" || (harmony && (version > 1 || computation))) continue;
    const shadowed = (): string => `the earlier case ${ruleLabel(earlier.source)} may apply to ${printBriefly(call)}`;
    demand(version === 1 || computation, shadowed);

    const applies = isSeenToApply(step, earlier, call);
    if (applies === false) continue;
    if (computation) {
      demand(!applies, shadowed);
      for (const arg of call.args) demandIrreducible(step, arg);
      ledger.isOnlyComputation = true;
    } else {
      // Version 1 read every rule as an equation.
      const disagreement = harmony ? undefined : findDisagreement(logic, earlier, own, budget, call);
      demand(!disagreement, () => `${shadowed()}, and the two disagree on ${printBriefly(disagreement!)}`);
      ledger.assume("overlap", termKey(call));
    }
  }
}

/** A case whose matches of one call may give different results is assumed to give one, unless it is known not to. */
export function accountForChoice(
  { logic, ledger, budget, computation }: Step,
  own: Case,
  bindings: Substitution,
): void {
  if (!makesChoice(logic, own, bindings)) return;
  const call = findChoice(logic, own, budget);
  if (computation) {
    ledger.isOnlyComputation ||= call !== undefined;
    return;
  }
  demand(!call, () => `${ruleLabel(own.source)} matches ${printBriefly(call!)} in two ways, with different results`);
  ledger.assume("overlap", termKey(own.lhs));
}

/** A recursive case must be admitted, or its call must end. Otherwise it is assumed, unless it is known to loop. */
export function accountForRecursion(step: Step, own: Case, call: Term): void {
  const { logic, ledger, sorts, budget, computation } = step;
  const { recursions } = Definitions.of(logic);
  if (logic.observers.has(termKey(call)) && !Corecursion.of(logic).admits(own)) {
    demand(
      computation,
      () => `an observation of ${printBriefly(logic.cases.subjectOf(call))} may never end, so its rules prove nothing`,
    );
    ledger.isOnlyComputation = true;
  }
  for (const recursion of recursions.behind(own)) {
    if (recursions.isPlain(recursion, budget)) continue;
    const measures = ledger.admitted.get(recursion);
    const variables = measures?.get(termKey(call))?.head.args ?? [];
    if (measures && variables.every((variable, i) => belongs(step, call.args[i], sorts.sortOf(variable)))) continue;
    if (ledger.valueOf(call)) return;
    const loop = findLoop(logic, recursion, budget);
    if (computation) {
      ledger.isOnlyComputation ||= loop !== undefined;
      continue;
    }
    demand(!loop, () => `${printBriefly(loop!)} comes back to itself under other work, so its rules prove nothing`);
    ledger.assume("recursion", termKey(call));
  }
}

/** terms: t. Gives t = what the cases and the built-ins make of it. */
export function evaluate(step: Step): Conclusion {
  demandCounts(step, 0, 1);
  const value = new Evaluator(step.logic, step.budget).evaluate(step.terms[0]);
  demand(value, () => `the cases do not settle ${printBriefly(step.terms[0])}`);
  return [step.terms[0], value];
}
