// A proof takes each condition to be true or false. When the program runs, one may get stuck instead, as `1 / 0 > 0` does,
// and a later case is then taken. And two functions that are equal on Natural may run differently on -1. This runs a
// proved goal on a few small values, to catch where either changes the answer.
import { isFalse } from "../declarations/builtins.js";
import { symbolsIn } from "../logic/cases.js";
import type { Claim } from "../logic/claim.js";
import { show } from "../tactics/shared/show.js";
import { unlessLimited, type Context } from "../tactics/shared/tactic.js";
import { evaluate, Space, take } from "../tactics/values/space.js";
import { substitute } from "../term/substitution.js";
import { APPLY } from "../term/template.js";
import { apply, symbolKey } from "../term/term.js";

const SAMPLES = 40;
const MAX_STEPS = 20_000;

/** Whether the goal's functions can all be run, and one may fall through to a later case, or be applied outside its domain. */
function mayRunOtherwise({ formula }: Claim, { logic }: Context): boolean {
  const { cases, sorts } = logic;
  const own = [...symbolsIn([formula])];
  const reached = [...cases.reach(own)];
  const isAbstract = (key: string): boolean =>
    cases.of(key).length === 0 && !logic.isBuiltIn(key) && cases.computes(key) && sorts.signatureFor(key) !== undefined;
  if (logic.bare || logic.axioms.length > 0 || !own.every((key) => logic.mentions(key)) || reached.some(isAbstract))
    return false;
  if (logic.integers && reached.includes(symbolKey(APPLY, 2))) return true;
  return reached.some((key) => cases.of(key).length > 1 && cases.shadowsOf(cases.of(key).at(-1)!).length > 0);
}

/** Values at which `normalize` makes the goal false, in words, if any show. */
export function valuesThatBelie(claim: Claim, whole: Context): string | undefined {
  const { universals, existentials, formula, sorts } = claim;
  if (universals.length === 0 || existentials.length > 0 || !mayRunOtherwise(claim, whole)) return undefined;
  const context = { ...whole, budget: whole.budget.aside(MAX_STEPS) };
  const space = new Space(sorts, context);
  return unlessLimited(() => {
    for (const values of take(space.assignments(space.split(universals)), SAMPLES)) {
      const value = evaluate(context, substitute(formula, values));
      if (value && isFalse(value))
        return universals.map((name) => show(context.logic, apply("=", [name, values.get(name.name)!]))).join(", ");
    }
    return undefined;
  });
}
