import { hasBuiltIn, type Declarations } from "../declarations/declarations.js";
import { TermwrightError, type Place } from "../base/errors.js";
import type { HostFunction } from "../declarations/host.js";
import { symbolKey, type Term } from "../term/term.js";
import { isBuiltInKey } from "../declarations/builtins.js";
import { checkCommutations } from "./commutations.js";
import { Datatypes } from "./datatypes.js";
import { checkQuantifiers } from "./formulas.js";
import { checkRelations } from "../declarations/relations.js";
import { signaturesOf } from "./signatures.js";
import { checkAxiomSorts, checkRuleSorts, checkTermSorts } from "./sort-check.js";
import { DeclaredSorts } from "./declared-sorts.js";
import { mapRule, type Rule } from "../declarations/rule.js";
import { withoutRuns } from "../declarations/runs.js";
import { FunctionNames } from "./function-values.js";
import { eraseDefinedSorts } from "./defined-sorts.js";
import { Refinements } from "./refinements.js";

export interface Validated {
  readonly datatypes: Datatypes;
  /** Refuses a term that uses a declared symbol against its signature, and else gives it with its words elaborated. */
  checkTerm(term: Term, place: Place): Term;
}

/** Refuses declarations that make no sense together. In `declarations` itself, defined sorts become their bases, literals in words' places become words, and runs give way to helpers. */
export function validate(declarations: Declarations, hostFunctions: ReadonlyMap<string, HostFunction>): Validated {
  const refinements = new Refinements(declarations);
  eraseDefinedSorts(declarations, refinements);
  const lowered = (): Rule[] => (declarations.hasRuns ? withoutRuns(declarations.rules) : declarations.rules);
  const datatypes = new Datatypes({ ...declarations, rules: lowered() });
  const names = datatypes.functions ? new FunctionNames(declarations) : undefined;
  if (names) {
    for (const rules of [declarations.rules, declarations.steps, declarations.clauses])
      rules.forEach((rule, i) => (rules[i] = names.resolveRule(rule)));
    declarations.axioms.forEach((axiom, i, axioms) => (axioms[i] = mapRule(axiom, (side) => names.resolve(side))));
  }
  checkCommutations(declarations);
  checkQuantifiers(declarations);
  checkRelations(declarations);
  for (const name of hostFunctions.keys()) {
    const isBuiltIn = [0, 1, 2, 3].some((arity) => isBuiltInKey(declarations, symbolKey(name, arity)));
    const isConstructor = declarations.datatypes.some(({ constructors }) =>
      constructors.some((own) => own.name === name),
    );
    const isRelation = declarations.functions.some((each) => each.isRelation && each.name === name);
    const what =
      isBuiltIn || name === "-" || name === "/"
        ? "built in"
        : isConstructor
          ? "a constructor"
          : isRelation
            ? "a pred"
            : declarations.commutations.get(name);
    if (what) throw new TermwrightError(`${name} is ${what}, so it cannot be a host function`);
  }
  const words = hasBuiltIn(declarations, "bits");
  const declaresSorts =
    declarations.datatypes.length + declarations.functions.length > 0 ||
    words ||
    declarations.hasQuantifiers ||
    datatypes.functions ||
    hasBuiltIn(declarations, "arithmetic");
  const sorts =
    declarations.bare || !declaresSorts
      ? undefined
      : new DeclaredSorts(signaturesOf(declarations, datatypes), false, words, datatypes);
  if (sorts) {
    for (const rules of [declarations.rules, declarations.steps, declarations.clauses])
      rules.forEach((rule, i) => (rules[i] = checkRuleSorts(sorts, rule)));
    declarations.axioms.forEach((axiom, i, axioms) => (axioms[i] = checkAxiomSorts(sorts, axiom)));
  }
  declarations.rules = lowered();
  const checkTerm = (term: Term, place: Place): Term => {
    const plain = refinements.guarded(term, place);
    return sorts ? checkTermSorts(sorts, names ? names.resolve(plain) : plain, place) : plain;
  };
  return { datatypes, checkTerm };
}
