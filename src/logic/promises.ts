// What it takes for functions to keep to signatures that speak of whole numbers. The checker trusts this file.
//
// Each equation's result must have its sort, given that the calls which it makes give results that have theirs. That is
// induction on the computation. A call that never ends, or that no case covers, may be given any value of the sort.
import { ruleTerms, type Rule } from "../declarations/rule.js";
import { membership, wholeness } from "../sorts/membership.js";
import { erase, fits, instantiateSort, INT, isAny, isWhole, ANY, widen, type Signature } from "../sorts/sort.js";
import { widenParameters, type Sorts } from "../sorts/sorts.js";
import { substitute, type Substitution } from "../term/substitution.js";
import { apply, nameInKey, StringTerm, termKey, Variable, type Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";
import type { Case } from "./cases.js";
import type { Logic } from "./logic.js";
import { callsOf, conditionFormula } from "./recursion/calls.js";
import { guardFormulas, shadowsDenied, sortedVariables } from "./recursion/measures.js";
import { implication } from "./requirements.js";

/** The formulas must follow from the context. */
export interface Obligation {
  readonly context: readonly Term[];
  readonly formulas: readonly Term[];
}

/** What a `fun` may be shown to promise: as it is declared, or with Int for Natural. Stored proofs cite these by order. */
export function readingsOf(declared: Signature): Signature[] {
  const wider = { ...declared, result: widen(declared.result, INT) };
  return [widenParameters(wider, INT), declared, wider];
}

/** That the calls which a case makes give whole numbers, where they are made, and on arguments of the promised sorts. */
function hypothesesOf(logic: Logic, own: Case, bindings: Substitution, before: Sorts, after: Sorts): Term[] {
  return callsOf(logic, own).flatMap(({ term, guards }) => {
    const call = substitute(term, bindings);
    return after.promisesFor(call).flatMap(({ parameters, result }) => {
      const needs = call.args.map((arg, i) => membership(arg, erase(parameters[i]), after));
      if (!isWhole(result) || needs.includes(undefined)) return [];
      const premises = [...guardFormulas(guards, bindings, before), ...(needs as Term[][]).flat()];
      return wholeness(call, result, before).map((formula) => implication(premises, formula));
    });
  });
}

/** What an observer must give of a value of the sort. */
function observedSort({ parameters: [codata], result }: Signature, sort: Term): Term {
  const bindings = new Map<string, Term>();
  fits(sort, codata, bindings);
  return instantiateSort(result, bindings, ANY);
}

/**
 * What must be shown for one function to keep a promise, or undefined where no formula could show it. `before` has the
 * sorts that are known so far, and `after` has all the promises that are being made too.
 */
export function obligationsOf(
  logic: Logic,
  key: string,
  promise: Signature,
  before: Sorts,
  after: Sorts,
): Obligation[] | undefined {
  // A sort variable becomes a sort of which nothing is known.
  const names = [...promise.parameters, promise.result].reduce(
    (all, sort) => variablesOf(sort, all),
    new Set<string>(),
  );
  const rigid = new Map(Array.from(names, (name) => [name, new StringTerm(`?${name}`)]));
  const variable = (name: string, sort: Term): Term => new Variable(name, isAny(sort) ? undefined : sort);
  const head = apply(
    nameInKey(key),
    promise.parameters.map((sort, i) => variable(String(i), substitute(sort, rigid))),
  );
  const conditionsOf = (rule: Rule, bindings: Substitution): Term[] =>
    rule.conditions.map((condition) => substitute(conditionFormula(condition), bindings));

  const ofCase = (own: Case): Partial<Obligation> => {
    const subject = logic.cases.subjectOf(own.lhs);
    const bindings = sortedVariables(logic, { ...own, lhs: subject }, head, after);
    const result = instantiateSort(promise.result, rigid, ANY);
    const denied = shadowsDenied(logic, own, substitute(own.lhs, bindings));
    return {
      context: [...denied, ...conditionsOf(own, bindings), ...hypothesesOf(logic, own, bindings, before, after)],
      formulas: membership(
        substitute(own.rhs, bindings),
        logic.cases
          .observationsIn(own.lhs)
          .reduceRight((sort, call) => observedSort(after.signatureOf(call)!, sort), result),
        after,
      ),
    };
  };
  const ofLaw = (law: Rule, value: Term, isAxiom: boolean): Partial<Obligation> => {
    const ranges = logic.variablesOf(law, isAxiom);
    const bindings = new Map(Array.from(ranges, ([name, sort]) => [name, variable(name, sort)]));
    const formulas = promise.result.ground ? membership(substitute(value, bindings), promise.result, after) : undefined;
    return { context: conditionsOf(law, bindings), formulas };
  };
  const obligations = [
    // An observer keeps to its sort as a constructor's field does. Its cases are the producers' to answer for.
    ...(logic.observers.has(key) ? [] : [...logic.cases.of(key), ...logic.cases.observing(key)]).map(ofCase),
    ...logic.rules.flatMap((rule) =>
      termKey(rule.lhs) === key && !logic.cases.caseOf(rule) ? ofLaw(rule, rule.rhs, false) : [],
    ),
    ...logic.axioms.flatMap((axiom) =>
      ruleTerms(axiom).flatMap((side, i, sides) => (termKey(side) === key ? ofLaw(axiom, sides[1 - i], true) : [])),
    ),
  ];
  return obligations.every(({ formulas }) => formulas) ? (obligations as Obligation[]) : undefined;
}
