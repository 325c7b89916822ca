// Refuses quantifiers, lambdas and observers where they have no meaning.
import { TheoryError } from "../base/errors.js";
import type { Declarations } from "../declarations/declarations.js";
import { ruleTerms, type Rule } from "../declarations/rule.js";
import { binderOf, quantifierOf, isLambda } from "../term/quantifiers.js";
import { isApplied } from "../term/functions.js";
import { symbolKey, termKey, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";

function refuse(terms: readonly Term[], isAtFault: (part: Term) => unknown, reason: string, rule: Rule): void {
  for (const term of terms) {
    visitSubterms(term, (part) => {
      if (isAtFault(part)) throw new TheoryError(reason, rule);
    });
  }
}

export function checkQuantifiers(declarations: Declarations): void {
  const { bare, rules, axioms, hasQuantifiers, firstFunction, functions } = declarations;
  const observers = new Set(functions.flatMap(({ name, isObserver }) => (isObserver ? symbolKey(name, 1) : [])));
  for (const rule of observers.size > 0 ? rules : []) {
    if (observers.has(termKey(rule.lhs)) && rule.lhs.args[0].kind !== "application")
      throw new TheoryError("a rule for an observer must name what it observes, as in first(ones) -> 1", rule);
  }
  if (!hasQuantifiers && !firstFunction) return;
  for (const law of bare ? [...rules, ...axioms] : [])
    refuse(ruleTerms(law), binderOf, "a bare theory has no quantifiers", law);
  for (const rule of rules) {
    const patterns = [
      rule.lhs,
      ...rule.conditions.flatMap((condition) => (condition.kind === "match" ? condition.pattern : [])),
    ];
    const reason = "a quantifier cannot be run, so in a rule it stands only on the right side";
    refuse(ruleTerms(rule).slice(0, -1), quantifierOf, reason, rule);
    refuse(patterns, isLambda, "a pattern cannot look into a function: write a variable there", rule);
    refuse(
      patterns,
      isApplied,
      "a pattern cannot apply a function: write rule f(?x) -> fn y. ... in place of rule f(?x)(?y) -> ...",
      rule,
    );
  }
}
