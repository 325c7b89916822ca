// Puts base sorts in place of defined ones throughout a theory. The checker trusts this file.
import type { Declarations, FunctionDeclaration } from "../declarations/declarations.js";
import { mapRule } from "../declarations/rule.js";
import type { Refinements } from "./refinements.js";

/** Changes `declarations` itself. What is written of conditions stays, and conditions.ts checks it. */
export function eraseDefinedSorts(declarations: Declarations, refinements: Refinements): void {
  const { sorts, datatypes, codata, functions, rules, steps, clauses, axioms } = declarations;
  if (sorts.length === 0) return;
  const update = <T>(all: T[], change: (each: T) => T): void => all.forEach((each, i) => (all[i] = change(each)));
  const erased = (own: FunctionDeclaration): FunctionDeclaration => {
    const parameters = own.written
      ? refinements.variablesFor(own.written, own).map(({ sort }) => sort)
      : [...own.parameters, own.result].map((sort) => refinements.plain(sort, own, "in a pred or a codata"));
    return { ...own, result: parameters.pop()!, parameters };
  };
  update(functions, erased);
  update(codata, (own) => ({ ...own, observers: own.observers.map(erased) }));
  update(datatypes, (own) => ({
    ...own,
    constructors: own.constructors.map((each) => ({
      ...each,
      fields: each.fields.map((field) => refinements.plain(field, each, "in a constructor's field")),
    })),
  }));
  for (const laws of [rules, steps, clauses, axioms])
    update(laws, (law) => mapRule(law, (term) => refinements.guarded(term, law)));
}
