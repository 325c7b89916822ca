// Finds the instances of lemmas, axioms and hypotheses that speak of the terms at hand.
import { isTrue } from "../../declarations/builtins.js";
import type { Logic } from "../../logic/logic.js";
import type { Sorts } from "../../sorts/sorts.js";
import type { Budget } from "../../base/budget.js";
import type { Sort } from "../../declarations/declarations.js";
import { isRingOperation } from "../../algebra/operations.js";
import { conditionTerms } from "../../declarations/rule.js";
import { calleeOf } from "../../term/functions.js";
import { matchInto, substitute, type Substitution } from "../../term/substitution.js";
import { termKey, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { assume, discharge, equationHolds, type Fact } from "../shared/fact.js";
import { sortTests, type Law } from "../shared/law.js";
import { subtermsOf } from "../../term/subterms.js";
import { isCall } from "./lemmas.js";

const MAX_INSTANCES = 24;
const MAX_TRIES = 4000;

/** Something that holds for all values of its variables. */
export interface Template {
  readonly variables: ReadonlyMap<string, Sort>;
  /** An instance is wanted where these match. */
  readonly triggers: readonly Term[];
  /** Values for the variables that no trigger binds. */
  readonly defaults?: Substitution;
  /** It holds where the `whole` formulas do, which say that the values have their sorts. */
  instance(bindings: Substitution, whole: readonly Term[]): Fact;
}

/** Whether the trigger would match its own instances without end, as `f(?y)` would beside `f(s(?y))`. */
function feedsOn(trigger: Term, other: Term, variables: Template["variables"]): boolean {
  const bindings = new Map<string, Term>();
  return (
    other.size > trigger.size &&
    matchInto(trigger, other, bindings, variables) &&
    [...bindings].every(([name, value]) => variablesOf(value).has(name))
  );
}

/** The outermost calls that hold a variable, those of the goal's own function values included, or else the outermost arithmetic. */
export function triggersIn(roots: readonly Term[], variables: Template["variables"], logic: Logic): Term[] {
  const outermost = (fits: (term: Term) => boolean): Term[] =>
    subtermsOf(roots, (term) => !fits(term)).filter(
      (term) => fits(term) && [...variablesOf(term)].some((name) => variables.has(name)),
    );
  const appliesFixed = (term: Term, callee = calleeOf(term)): boolean =>
    callee !== term && callee.kind === "variable" && !variables.has(callee.name);
  const calls = outermost((term) => isCall(term, logic) || appliesFixed(term));
  const safe = calls.filter((call) => !calls.some((other) => feedsOn(call, other, variables)));
  return safe.length > 0 ? safe : outermost(isRingOperation);
}

export function templateOf(law: Law, logic: Logic): Template {
  const premises = law.conditions.flatMap(conditionTerms);
  const instance = (bindings: Substitution, whole: readonly Term[]): Fact => {
    const assumed = [...premises.map((premise) => substitute(premise, bindings)), ...whole].map(assume);
    const conclusion = law.instance(bindings, assumed);
    const plain = isTrue(law.rhs) ? conclusion : equationHolds(conclusion);
    return assumed.reduceRight((fact, { lhs }) => discharge(lhs, fact), plain);
  };
  const { variables } = law;
  return { variables, triggers: triggersIn([law.lhs, law.rhs, ...premises], variables, logic), instance };
}

/** Well-sorted instances in which each trigger that was needed is among the terms. */
export function instancesOf(template: Template, terms: readonly Term[], sorts: Sorts, budget: Budget): Fact[] {
  const { variables, triggers, defaults = new Map<string, Term>() } = template;
  const found: Fact[] = [];
  let tries = 0;
  const offer = (bindings: Substitution): void => {
    const all = new Map([...defaults, ...bindings]);
    const whole = [...variables.keys()].every((name) => all.has(name)) && sortTests(template, all, sorts);
    if (whole) found.push(template.instance(all, whole));
  };
  const extend = (bindings: Substitution, from: number): void => {
    offer(bindings);
    for (let i = from; i < triggers.length; i++) {
      if ([...variablesOf(triggers[i])].every((name) => !variables.has(name) || bindings.has(name))) continue;
      const key = termKey(triggers[i]);
      for (const term of terms) {
        if (termKey(term) !== key) continue;
        if (found.length >= MAX_INSTANCES || ++tries > MAX_TRIES) return;
        const more = new Map(bindings);
        if (matchInto(triggers[i], term, more, variables)) extend(more, i + 1);
      }
    }
  };
  budget.checkTime();
  extend(new Map(), 0);
  return found;
}
