// Splits a shadowed case into instances that constructors alone tell from every earlier case, as a match compiler does.
// After `isZero(z) -> true`, the case `isZero(?n) -> false` gives `isZero(s(?n)) = false`, which is a plain equation.
import { likelySorts } from "../../logic/faults/likely-sorts.js";
import { requirementsOf } from "../../logic/requirements.js";
import { isAny } from "../../sorts/sort.js";
import type { Sort } from "../../declarations/declarations.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { apply, Variable, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { ambiguousCall, openShadows, type Law } from "../shared/law.js";
import type { Context } from "../shared/tactic.js";

const MAX_PIECES = 256;

/** For a case without conditions. Where only a test could tell an instance from an earlier case, it is left out. */
export function disjointInstances(law: Law, { logic, budget }: Context): Law[] {
  if (ambiguousCall(logic, law.case!, budget)) return [];
  const likely = likelySorts(logic, law.lhs);
  const sorts = new Map<string, Sort>();
  for (const [name, sort] of law.variables) sorts.set(name, isAny(sort) ? (likely.get(name) ?? sort) : sort);
  const pieces: Substitution[] = [new Map(Array.from(sorts.keys(), (name) => [name, new Variable(name)]))];
  const found: Law[] = [];
  for (const piece of pieces) {
    const lhs = substitute(law.lhs, piece);
    const obstacle = openShadows(logic, law.case!, budget, lhs)
      .map((earlier) => requirementsOf(logic, earlier, lhs))
      .find((requirements) => requirements !== undefined);
    if (obstacle === undefined) {
      const variables = new Map(Array.from(variablesOf(lhs), (name) => [name, sorts.get(name)!]));
      const instance: Law["instance"] = (bindings) =>
        law.instance(new Map(Array.from(piece, ([name, value]) => [name, substitute(value, bindings)])));
      found.push({
        ...law,
        lhs,
        rhs: substitute(law.rhs, piece),
        variables,
        instance,
        case: undefined,
        isDerived: true,
      });
      continue;
    }
    const compared = obstacle.tests.flatMap(({ args }) => (args[1]?.kind === "application" ? args[0] : []));
    const part = [...obstacle.waits, ...compared].find((term) => term.kind === "variable");
    const constructors = part && !logic.bare ? logic.datatypes.constructorsOf(sorts.get(part.name)!) : undefined;
    for (const { name, fields } of pieces.length < MAX_PIECES ? (constructors ?? []) : []) {
      const fresh = (field: Sort): Term => {
        const variable = new Variable(`part ${sorts.size}`);
        sorts.set(variable.name, field);
        return variable;
      };
      const shape = new Map([[part!.name, apply(name, fields.map(fresh))]]);
      pieces.push(new Map(Array.from(piece, ([own, value]) => [own, substitute(value, shape)])));
    }
  }
  return found;
}
