import { equals } from "../term/equality.js";
import { substitute } from "../term/substitution.js";
import { termKey, Variable, type Term } from "../term/term.js";
import { unify } from "../term/unify.js";
import { visitSubterms } from "../term/walk.js";
import type { Law } from "./law.js";
import type { Context } from "./tactic.js";

/**
 * Whether the laws might force things of no particular sort to be equal, as `f(?x) = ?x` and `f(?x) = c` do together.
 * That takes a law with such a variable for a side, and a term that can be rewritten in two ways.
 */
export function mayCollapse({ logic, laws, budget }: Context): boolean {
  const declared = laws.filter(({ kind, spelled }) => kind !== "lemma" && !spelled);
  const isLoose = ({ variables }: Law, side: Term): boolean =>
    side.kind === "variable" && equals(variables.get(side.name)!, logic.sorts.widest);
  if (!declared.some((law) => isLoose(law, law.lhs) || isLoose(law, law.rhs))) return false;
  if (declared.some(({ kind }) => kind === "axiom")) return true;

  const byHead = new Map<string, [Law, Term][]>();
  for (const law of declared) {
    const primed = new Map(Array.from(law.variables.keys(), (name) => [name, new Variable(`${name} primed`)]));
    const entry: [Law, Term] = [law, substitute(law.lhs, primed)];
    if (byHead.get(termKey(law.lhs))?.push(entry) === undefined) byHead.set(termKey(law.lhs), [entry]);
  }
  let overlaps = false;
  for (const law of declared) {
    budget.checkTime();
    visitSubterms(law.lhs, (part) => {
      const meets = ([other, lhs]: [Law, Term]): boolean =>
        (other !== law || part !== law.lhs) && unify(part, lhs) !== undefined;
      overlaps ||= byHead.get(termKey(part))?.some(meets) ?? false;
      return !overlaps;
    });
  }
  return overlaps;
}
