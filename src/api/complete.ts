import { Datatypes } from "../sorts/datatypes.js";
import { Logic } from "../logic/logic.js";
import { completeEquations } from "../tactics/completion/complete.js";
import { Budget, type Limits } from "../base/budget.js";
import type { Declarations } from "../declarations/declarations.js";
import { TermwrightError, TheoryError } from "../base/errors.js";
import { CONNECTIVES, isTrue } from "../declarations/builtins.js";
import { printBriefly, printName } from "../term/print.js";
import { quantifierOf } from "../term/quantifiers.js";
import { ruleLabel, type Rule } from "../declarations/rule.js";
import { termKey } from "../term/term.js";
import { choice, ORDERS } from "./options.js";

/** The limits of `complete`, and the term order that it should try. */
export interface CompleteOptions extends Limits {
  /** The kind of term order. By default both are tried. */
  readonly order?: (typeof ORDERS)[number];
}

/** Reads the rules and axioms as equations, and puts convergent rules in their place. */
export function completeDeclarations(declarations: Declarations, options: CompleteOptions = {}): Declarations {
  const budget = new Budget(options);
  const order = options.order === undefined ? undefined : choice("order", options.order, ORDERS);
  const { bare, datatypes, rules, axioms } = declarations;
  for (const [name, place] of declarations.commutationPlaces) {
    throw new TheoryError(`${printName(name)} is commutative, and no rules with a direction can say that`, place);
  }
  const conditional = rules.find(({ conditions }) => conditions.length > 0);
  if (conditional) {
    throw new TheoryError(
      `the rule ${ruleLabel(conditional)} has a condition, and only equations can be completed`,
      conditional,
    );
  }
  const formula = bare
    ? undefined
    : axioms.find(({ lhs, rhs }) => isTrue(rhs) && (quantifierOf(lhs) || CONNECTIVES.has(termKey(lhs))));
  if (formula)
    throw new TheoryError(
      `the axiom ${printBriefly(formula.lhs)} is a formula, and only equations can be completed`,
      formula,
    );
  // A rule's place is the one that it has when the theory is printed.
  const firstLine = 1 + Number(bare) + declarations.uses.size + datatypes.length + declarations.functions.length;
  const completed = completeEquations([...rules, ...axioms], budget, order).map(({ lhs, rhs }, i): Rule => ({
    lhs,
    rhs,
    conditions: [],
    line: firstLine + i,
    column: 1,
  }));
  const stuck = completed.find(({ lhs }) => lhs.kind !== "application");
  if (stuck)
    throw new TermwrightError(`completion failed: it needs ${ruleLabel(stuck)}, but only a symbol may head a rule`);
  // Such a rule would take a datatype's freedom away, or lose to the built-in, so the result would mean something else.
  const logic = new Logic(declarations, new Datatypes(declarations));
  const isFixed = (key: string): boolean => logic.free.has(key) || logic.isBuiltIn(key) || logic.relations.has(key);
  const clash = completed.find(({ lhs }) => !bare && isFixed(termKey(lhs)));
  if (clash)
    throw new TermwrightError(
      `completion failed: it needs ${ruleLabel(clash)}, which rewrites ${logic.relations.has(termKey(clash.lhs)) ? "a pred" : "a constructor or a built-in"}`,
    );
  return { ...declarations, rules: completed, hasRuns: false, axioms: [] };
}
