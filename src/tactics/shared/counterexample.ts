// Confirms a counterexample by evaluation.
import { Evaluator } from "../../logic/evaluator.js";
import { isFalse, isTrue, isValue } from "../../declarations/builtins.js";
import { witnessSorts, type Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import type { Budget } from "../../base/budget.js";
import { NUM } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { LimitError } from "../../base/errors.js";
import { print } from "../../term/print.js";
import { substitute } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { apply, termKey, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { mayRefute } from "./collapse.js";
import { assume, equation, evaluate, type Fact } from "./fact.js";
import { provingRewriter } from "../normalize/tactic.js";
import { asWritten } from "./show.js";
import type { Context, Refuted } from "./tactic.js";

const EVALUATION_STEPS = 100_000;
/** A larger call is too long to name in a counterexample. */
const MAX_SHOWN_SIZE = 10_000;

/** For a formula whose calls have been unfolded: the one that it equals. That has no calls that the program never makes. */
export const foldedFormulas = new WeakMap<Term, Term>();

/** A call on values, and its result. */
export type TableEntry = readonly [call: Term, result: Term];

/** Nothing if the work on one sample runs out of its own budget, or a host function refuses the sample. */
export function onSample<T>({ logic, budget }: Context, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof LimitError) && logic.hostFunctions.size === 0) throw error;
    return undefined;
  } finally {
    budget.spend(0);
    budget.checkTime();
  }
}

/** Whether the theory leaves the term's symbol wholly open, so that a table may define it. */
export function isOpenSymbol(logic: Logic, term: Term): boolean {
  return term.kind === "application" && !logic.mentions(termKey(term)) && !logic.isBuiltIn(termKey(term));
}

/** Whether the entries are part of some functions of the right sorts. Only plain values are sure to be different arguments. */
function isTable({ sorts }: Claim, logic: Logic, table: readonly TableEntry[]): boolean {
  const results = new TermMap<Term>();
  const seen = new Set<Term>();
  let plain = true;
  const visit = (part: Term): boolean => (plain &&= isValue(part, logic.free)) && seen.size < seen.add(part).size;
  return table.every(([call, result]) => {
    for (const arg of call.args) visitSubterms(arg, visit);
    const agrees = equals(results.get(call) ?? results.set(call, result), result);
    return plain && agrees && isOpenSymbol(logic, call) && sorts.has(result, sorts.sortOf(call));
  });
}

/** By the checker's own evaluator, or else, where laws or a table have a part in it, by the rewriter. */
function evaluated(instance: Term, table: readonly TableEntry[], claim: Claim, context: Context): Fact | undefined {
  const { logic, budget } = context;
  const share = (): Budget => budget.share(0.5, EVALUATION_STEPS + table.length);
  const value =
    table.length === 0 ? onSample(context, () => new Evaluator(logic, share()).evaluate(instance)) : undefined;
  if (value && (isFalse(value) || isTrue(value))) return evaluate(instance, value);
  const rewriter = provingRewriter(claim, { ...context, budget: share() });
  for (const entry of table) rewriter.assume(equation(assume(apply("=", entry))));
  return onSample(context, () => rewriter.normalize(instance));
}

/**
 * "refuted", if the claim's formula evaluates to `false` with these values for its universals, by name, and this table
 * for the symbols that only it mentions. Values of the wrong sorts, and an evaluation that fails, confirm nothing.
 */
export function confirmCounterexample(
  claim: Claim,
  context: Context,
  values: ReadonlyMap<string, Term>,
  table: readonly TableEntry[] = [],
): Refuted | undefined {
  const { logic, budget } = context;
  const { sorts, universals, formula } = claim;
  const counterexample = new Map<string, Term>();
  for (const variable of universals) {
    const given = values.get(variable.name);
    const isUnworked = given?.ground && given.args.length > 0 && sorts.has(given, NUM);
    const value =
      (isUnworked &&
        onSample(context, () => new Evaluator(logic, budget.share(0.5, EVALUATION_STEPS)).evaluate(given))) ||
      given;
    const sure =
      value?.kind === "application" && claim.trusted.length > 0 ? witnessSorts(logic, claim, [value]) : sorts;
    if (!value?.ground || !sure.has(value, sorts.sortOf(variable))) return undefined;
    counterexample.set(variable.name, value);
  }
  if (!isTable(claim, logic, table) || !mayRefute(claim, context)) return undefined;
  const basis = evaluated(substitute(foldedFormulas.get(formula) ?? formula, counterexample), table, claim, context);
  if (!basis || !isFalse(basis.rhs)) return undefined;
  for (const [call, result] of table) {
    budget.checkTime();
    if (call.size <= MAX_SHOWN_SIZE) counterexample.set(print(asWritten(logic, call)), result);
  }
  return { status: "refuted", counterexample, basis };
}
