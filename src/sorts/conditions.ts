// Refuses sort definitions, and conditions in signatures, that make no sense. Only proofs read those, so `termwright/core` goes without this.
import { TheoryError } from "../base/errors.js";
import {
  hasBuiltIn,
  type Declarations,
  type FunctionDeclaration,
  type SortDefinition,
} from "../declarations/declarations.js";
import { printName } from "../term/print.js";
import { apply, nameInKey, termKey, TRUE, type Term, type Variable } from "../term/term.js";
import { variablesOf, visitSubterms } from "../term/walk.js";
import type { Datatypes } from "./datatypes.js";
import { guard, Refinements } from "./refinements.js";
import { signaturesOf } from "./signatures.js";
import { checkGoalSorts } from "./sort-check.js";
import { DeclaredSorts } from "./declared-sorts.js";

export function refuseTakenNames(declarations: Declarations): void {
  const taken = new Set([
    ...["Any", "Bool", "Num", "String", "Bits"],
    ...(hasBuiltIn(declarations, "integers") ? ["Int", "Natural"] : []),
    ...(hasBuiltIn(declarations, "functions") ? ["Fn"] : []),
    ...[...declarations.datatypes, ...declarations.codata].map(({ name }) => name),
  ]);
  for (const own of declarations.sorts) {
    if (taken.has(own.name)) throw new TheoryError(`there is already a sort ${printName(own.name)}`, own);
    taken.add(own.name);
  }
}

/** A goal would take a stray name for one of its own. `allowed` are a definition's variables; a signature may have any. */
function refuseStrays(
  own: SortDefinition | FunctionDeclaration,
  formula: Term,
  sorts: readonly Term[],
  constants: ReadonlySet<string>,
  allowed?: readonly string[],
): void {
  const refuse = (name: string): never => {
    throw new TheoryError(`${name} is not declared, and is no parameter of ${printName(own.name)}`, own);
  };
  visitSubterms(formula, (part) => {
    if (part.kind === "application" && part.args.length === 0 && !constants.has(part.name)) refuse(String(part));
  });
  for (const name of variablesOf(apply("", [formula, ...sorts])))
    if (allowed && !allowed.includes(name)) refuse(`?${name}`);
}

export function checkConditions(declarations: Declarations, datatypes: Datatypes): void {
  const { functions, rules } = declarations;
  const isRefined = ({ written }: FunctionDeclaration): unknown => written?.some(({ name }) => name !== undefined);
  const first = declarations.sorts[0] ?? functions.find(isRefined);
  if (!first) return;
  if (declarations.bare) throw new TheoryError("a bare theory has no sorts", first);
  refuseTakenNames(declarations);
  const constants = new Set([
    ...["true", "false", "[]"],
    ...[...functions, ...declarations.datatypes.flatMap(({ constructors }) => constructors)].map(({ name }) => name),
    ...rules.map(({ lhs }) => nameInKey(termKey(lhs))),
  ]);
  const refinements = new Refinements(declarations);
  const sorts = new DeclaredSorts(
    signaturesOf(declarations, datatypes),
    false,
    hasBuiltIn(declarations, "bits"),
    datatypes,
  );
  for (const own of [...declarations.sorts, ...functions]) {
    const parts = refinements.variablesFor("body" in own ? [...own.parameters, own.body] : (own.written ?? []), own);
    const conditions = parts.flatMap((each) => each.conditions);
    const formula = guard("exists", conditions, TRUE);
    const last = parts.at(-1)?.name;
    if (parts.slice(0, -1).some((each) => each.conditions.some((term) => variablesOf(term).has(last!))))
      throw new TheoryError(
        `a parameter of ${printName(own.name)} cannot speak of ${printName(last!)}, which comes after it`,
        own,
      );
    let allowed: string[] | undefined;
    if ("body" in own) {
      const sortNames = own.parameters.flatMap(({ name, sort }) => (name === undefined ? (sort as Variable).name : []));
      allowed = [...parts.map(({ name }) => name), ...sortNames];
      if (new Set(allowed).size < allowed.length)
        throw new TheoryError(`${printName(own.name)} has the same parameter twice`, own);
    }
    refuseStrays(
      own,
      formula,
      parts.map(({ sort }) => sort),
      constants,
      allowed,
    );
    for (const { sort } of parts) datatypes.checkSort(sort, own);
    const binders = parts.map((each) => ({ ...each, sort: datatypes.meaningOf(each.sort) }));
    checkGoalSorts(sorts, { ...own, quantifier: "forall", binders, formula }, () => false);
  }
}
