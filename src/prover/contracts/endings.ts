// Which of the recursions that a function leads to are shown to end.
import type { Assumption } from "../../check/proof.js";
import type { Claim } from "../../logic/claim.js";
import { Definitions } from "../../logic/definitions.js";
import { admission } from "../../tactics/cases/termination.js";
import type { Fact } from "../../tactics/shared/fact.js";
import type { Context } from "../../tactics/shared/tactic.js";
import { nameInKey, termKey } from "../../term/term.js";

/** A proof may use a loop of tail calls that never ends, since some function satisfies it. A result must come, so here it is assumed. */
export function endingsFrom(key: string, claim: Claim, context: Context): { steps: Fact[]; assumes: Assumption[] } {
  const { logic, budget } = context;
  const { recursions } = Definitions.of(logic);
  const cases = [...logic.cases.reach([key])].flatMap((each) => logic.cases.of(each));
  const steps: Fact[] = [];
  const assumes: Assumption[] = [];
  for (const recursion of new Set(cases.flatMap((own) => recursions.behind(own)))) {
    if (recursions.endsOnConstructors(recursion, budget)) continue;
    const step = admission(recursion, claim, context);
    if (step) steps.push(step);
    else for (const { lhs } of recursion.cases) assumes.push({ kind: "recursion", name: nameInKey(termKey(lhs)) });
  }
  return { steps, assumes };
}
