// Puts base sorts in place of defined ones throughout a theory, and refuses definitions that make no sense.
import { TheoryError } from "../base/errors.js";
import { hasBuiltIn, type Declarations, type FunctionDeclaration, type SortDefinition, type WrittenSort } from "../declarations/declarations.js";
import type { Goal } from "../declarations/goal.js";
import { mapRule } from "../declarations/rule.js";
import { printName } from "../term/print.js";
import { apply, nameInKey, termKey, TRUE, type Term, type Variable } from "../term/term.js";
import { variablesOf, visitSubterms } from "../term/walk.js";
import { guard, type Refinements } from "./refinements.js";

/** Changes `declarations` itself. Gives each definition's and signature's conditions as a goal, for its sorts to be checked. */
export function eraseDefinedSorts(declarations: Declarations, refinements: Refinements): Goal[] {
  const { sorts, datatypes, functions, rules } = declarations;
  const isRefined = ({ written }: FunctionDeclaration): unknown => written?.some(({ name }) => name !== undefined);
  const first = sorts[0] ?? functions.find(isRefined);
  if (!first) return [];
  if (declarations.bare) throw new TheoryError("a bare theory has no sorts", first);
  const taken = new Set([
    ...`Any Bool Num String Bits${hasBuiltIn(declarations, "integers") ? " Int Natural" : ""}${hasBuiltIn(declarations, "functions") ? " Fn" : ""}`.split(" "),
    ...[...datatypes, ...declarations.codata].map(({ name }) => name),
  ]);
  const known = new Set([
    ...["true", "false", "[]"],
    ...[...functions, ...datatypes.flatMap(({ constructors }) => constructors)].map(({ name }) => name),
    ...rules.map(({ lhs }) => nameInKey(termKey(lhs))),
  ]);
  const goals: Goal[] = [];
  const read = (own: FunctionDeclaration | SortDefinition, parts: readonly WrittenSort[]): Term[] => {
    const binders = refinements.variablesFor(parts, own);
    const conditions = binders.flatMap((each) => each.conditions);
    const formula = guard("forall", conditions, TRUE);
    const bases = binders.map(({ sort }) => sort);
    const refuse = (name: string): never => {
      throw new TheoryError(`${name} is not declared, and is no parameter of ${printName(own.name)}`, own);
    };
    // A goal would take such a name for one of its own.
    visitSubterms(formula, (part) => {
      if (part.kind === "application" && part.args.length === 0 && !known.has(part.name)) refuse(String(part));
    });
    if ("body" in own) {
      const allowed = [...binders, ...own.parameters.flatMap(({ name, sort }) => (name ? [] : (sort as Variable)))];
      for (const name of variablesOf(apply("", [formula, ...bases])))
        if (!allowed.some((each) => each.name === name)) refuse(`?${name}`);
    }
    goals.push({ ...own, quantifier: "forall", binders, formula });
    return bases;
  };
  for (const own of sorts) {
    if (taken.has(own.name)) throw new TheoryError(`there is already a sort ${printName(own.name)}`, own);
    taken.add(own.name);
  }
  for (const own of sorts) read(own, [...own.parameters, own.body]);
  const erased = (own: FunctionDeclaration): FunctionDeclaration => {
    const plain = (sort: Term): Term => refinements.plain(sort, own, `in a ${own.isRelation ? "pred" : "codata"}`);
    const parameters = own.written ? read(own, own.written) : [...own.parameters, own.result].map(plain);
    return { ...own, result: parameters.pop()!, parameters };
  };
  functions.forEach((own, i) => (functions[i] = erased(own)));
  declarations.codata.forEach((own, i, all) => (all[i] = { ...own, observers: own.observers.map(erased) }));
  datatypes.forEach((own, i) => {
    const constructors = own.constructors.map((each) => ({
      ...each,
      fields: each.fields.map((field) => refinements.plain(field, each, "in a constructor's field")),
    }));
    datatypes[i] = { ...own, constructors };
  });
  for (const laws of declarations.hasQuantifiers ? [rules, declarations.steps, declarations.clauses, declarations.axioms] : [])
    laws.forEach((law, i) => (laws[i] = mapRule(law, (term) => refinements.guarded(term, law))));
  return goals;
}
