import { hasBuiltIn, type Declarations } from "../declarations/declarations.js";
import { TermwrightError, type Place } from "../base/errors.js";
import type { HostFunction } from "../declarations/host.js";
import { symbolKey, type Term } from "../term/term.js";
import { isBuiltInKey } from "../declarations/builtins.js";
import { checkCommutations } from "./commutations.js";
import { Datatypes } from "./datatypes.js";
import { signaturesOf } from "./signatures.js";
import { checkAxiomSorts, checkRuleSorts, checkTermSorts } from "./sort-check.js";
import { Sorts } from "./sorts.js";

export interface Validated {
  readonly datatypes: Datatypes;
  /** Refuses a term that uses a declared symbol against its signature, and else gives it with its words elaborated. */
  checkTerm(term: Term, place: Place): Term;
}

/** Refuses declarations that make no sense together. Literals in words' places become words, in `declarations` itself. */
export function validate(declarations: Declarations, hostFunctions: ReadonlyMap<string, HostFunction>): Validated {
  const datatypes = new Datatypes(declarations);
  checkCommutations(declarations);
  for (const name of hostFunctions.keys()) {
    const isBuiltIn = [0, 1, 2, 3].some((arity) => isBuiltInKey(declarations, symbolKey(name, arity)));
    const isConstructor = declarations.datatypes.some(({ constructors }) =>
      constructors.some((own) => own.name === name),
    );
    const what =
      isBuiltIn || name === "-" || name === "/"
        ? "built in"
        : isConstructor
          ? "a constructor"
          : declarations.commutations.get(name);
    if (what) throw new TermwrightError(`${name} is ${what}, so it cannot be a host function`);
  }
  const words = hasBuiltIn(declarations, "bits");
  const declaresSorts =
    declarations.datatypes.length + declarations.functions.length > 0 ||
    words ||
    hasBuiltIn(declarations, "arithmetic");
  if (declarations.bare || !declaresSorts) return { datatypes, checkTerm: (term) => term };
  const sorts = new Sorts(signaturesOf(declarations, datatypes), false, words);
  declarations.rules.forEach((rule, i, rules) => (rules[i] = checkRuleSorts(sorts, rule)));
  declarations.axioms.forEach((axiom, i, axioms) => (axioms[i] = checkAxiomSorts(sorts, axiom)));
  return { datatypes, checkTerm: (term, place) => checkTermSorts(sorts, term, place) };
}
