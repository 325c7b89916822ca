// Which of the recursions that a function leads to are shown to end.
import { isComparison } from "../../algebra/comparison.js";
import type { Assumption } from "../../check/proof.js";
import { ruleTerms } from "../../declarations/rule.js";
import type { Claim } from "../../logic/claim.js";
import { Definitions } from "../../logic/definitions.js";
import { Corecursion } from "../../logic/recursion/corecursion.js";
import { NUM } from "../../sorts/sort.js";
import { admission } from "../../tactics/cases/termination.js";
import type { Fact } from "../../tactics/shared/fact.js";
import type { Context } from "../../tactics/shared/tactic.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, nameInKey, termKey, type Term } from "../../term/term.js";
import { holdsAny, type Contract } from "./contract.js";

/** What is known of calls that are given what they ask for. */
export interface KnownEndings {
  /** The keys of the functions that end on all such calls. */
  readonly callees: ReadonlySet<string>;
  /** Whether the measure is proved to fall at each such call of the function by itself. */
  falls(measure: Term): boolean;
}

/** The numbers among the arguments, and the gaps in the comparisons that the contract asks for. */
function measuresFor({ call, requires, indices, claim }: Contract): Term[] {
  const gaps = subtermsOf(requires)
    .filter(isComparison)
    .flatMap(({ args }) => [apply("-", args), apply("-", [args[1], args[0]])]);
  return [...call.args, ...gaps].filter((term) => claim.sorts.has(term, NUM) && !holdsAny(term, indices));
}

/** A proof may use a loop of tail calls that never ends, since some function satisfies it. A result must come, so here it is assumed. */
export function endingsOf(
  contract: Contract,
  known: KnownEndings,
  claim: Claim,
  context: Context,
): { steps: Fact[]; assumes: Assumption[] } {
  const { logic, budget } = context;
  const { recursions } = Definitions.of(logic);
  const key = termKey(contract.call);
  const called = [...symbolsIn(logic.cases.of(key).flatMap(ruleTerms))];
  const others = logic.cases.reach(called.filter((each) => each !== key && !known.callees.has(each)));
  const cases = [key, ...others].flatMap((each) => logic.cases.of(each));
  const isAlone = called.every((each) => each === key || !logic.cases.reach([each]).has(key));
  const steps: Fact[] = [];
  const assumes: Assumption[] = [];
  for (const recursion of new Set(cases.flatMap((own) => recursions.behind(own)))) {
    if (recursions.endsOnConstructors(recursion, budget)) continue;
    const step = admission(recursion, claim, context);
    const keys = Array.from(recursion.cases, ({ lhs }) => termKey(lhs));
    if (step) steps.push(step);
    else if (!(isAlone && keys[0] === key && logic.arithmetic && measuresFor(contract).some(known.falls)))
      for (const each of keys) assumes.push({ kind: "recursion", name: nameInKey(each) });
  }
  for (const producer of others)
    if (logic.cases.observing(producer).some((own) => !Corecursion.of(logic).admits(own)))
      assumes.push({ kind: "recursion", name: nameInKey(producer) });
  return { steps, assumes };
}
