// What a user might do about a goal on which rewriting and case splits are stuck.
import { Evaluator } from "../../logic/evaluator.js";
import { likelyParameters } from "../../logic/faults/likely-sorts.js";
import { onTrial } from "../../logic/trial.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { membership } from "../../sorts/membership.js";
import { erase, isAny, NUM, writtenSort } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { ARITHMETIC } from "../../algebra/arithmetic.js";
import { isOperation } from "../../algebra/operations.js";
import { isApplied } from "../../term/functions.js";
import { isLambda } from "../../term/quantifiers.js";
import { printName, printSymbol } from "../../term/print.js";
import { subtermsOf } from "../../term/subterms.js";
import { termKey, TRUE, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { domainTests } from "../shared/law.js";
import { show } from "../shared/show.js";
import type { Context } from "../shared/tactic.js";

const MAX_STEPS = 200;

/** An argument that a call's cases or signature want to be of some sort, and that is known to be of none. */
function adviceOnSorts(call: Term, { sorts }: Claim, logic: Logic): string | undefined {
  const wanted = likelyParameters(logic, call);
  for (const [i, arg] of call.args.entries()) {
    if (isAny(wanted[i]) || !isAny(sorts.sortOf(arg))) continue;
    if (arg.kind === "variable")
      return `give ${printName(arg.name)} a sort, as in forall ${printName(arg.name)}: ${writtenSort(wanted[i])}`;
    if (arg.kind === "application" && logic.cases.of(termKey(arg)).length > 0 && !sorts.signatureOf(arg))
      return `declare ${printSymbol(arg.name)} with fun`;
  }
  return undefined;
}

/** A lambda whose domain is too narrow for its argument, or so wide that its results are not known to be whole. */
function adviceOnLambdas(parts: readonly Term[], { sorts }: Claim, logic: Logic): string | undefined {
  const redex = parts.find((part) => isApplied(part) && isLambda(part.args[0]) && !domainTests(part, sorts));
  if (redex)
    return `write sorts with no variables where ${show(logic, redex.args[0])} is made, since ${show(logic, redex.args[1])} is not known to lie in its domain`;
  const outside = parts.find((part) => domainTests(part, sorts)?.length);
  if (outside) {
    const [callee, argument] = outside.args;
    return `check that ${show(logic, argument)} has the sort ${writtenSort(sorts.domainOf(callee))}, which ${show(logic, callee)} is made for`;
  }
  const lacksWhole = (call: Term, i: number): boolean => {
    const wanted = sorts.signatureOf(call)?.parameters[i];
    return (
      wanted !== undefined && logic.datatypes.holdsWhole(wanted) && !membership(call.args[i], erase(wanted), sorts)
    );
  };
  const lambda = subtermsOf(parts.flatMap((call) => call.args.filter((_, i) => lacksWhole(call, i)))).find(
    (part) => isLambda(part) && occursIn(NUM, sorts.domainOf(part)),
  );
  return lambda && `give the name in ${show(logic, lambda)} a sort, as in fn x: Int, so that its results are whole`;
}

function isBeyondArithmetic(term: Term, logic: Logic): boolean {
  const key = termKey(term);
  if (!logic.arithmetic || !isOperation(term)) return false;
  return (key === "%/2" && !logic.integers) || (["//2", "^/2"].includes(key) && term.args[1].kind !== "number");
}

export function adviceOn(stuck: Term, claim: Claim, { logic, budget }: Context): string {
  const parts = subtermsOf([stuck]).reverse();
  const lambdaAdvice = adviceOnLambdas(parts, claim, logic);
  if (lambdaAdvice) return lambdaAdvice;
  const calls = parts.filter((part) => logic.cases.of(termKey(part)).length > 0);
  const isUncovered = (call: Term): boolean =>
    equals(onTrial(logic, budget, MAX_STEPS, (own) => new Evaluator(logic, own).evaluate(call)) ?? TRUE, call);
  const uncovered = calls.find(isUncovered);
  if (uncovered) return `add a case that covers ${show(logic, uncovered)}`;
  for (const call of calls) {
    const advice = adviceOnSorts(call, claim, logic);
    if (advice) return advice;
  }
  const isComparison = (part: Term): boolean =>
    /^[<>]=?\/2$/.test(termKey(part)) && !logic.cases.computes(termKey(part));
  if (!logic.arithmetic && !logic.bare && parts.some(isComparison)) return "add `use arithmetic`";
  const unsorted = parts
    .flatMap((part) => (logic.arithmetic && ARITHMETIC.has(termKey(part)) ? part.args : []))
    .find((arg) => arg.kind === "variable" && isAny(claim.sorts.sortOf(arg)));
  if (unsorted) return `give ${show(logic, unsorted)} a sort, as in forall ${show(logic, unsorted)}: Num`;
  const opaque = parts.find((part) => isBeyondArithmetic(part, logic));
  if (opaque) return `add an axiom about ${show(logic, opaque)}, of which arithmetic knows nothing`;
  return calls.length > 0 ? "prove a lemma first" : "add a rule or an axiom";
}
