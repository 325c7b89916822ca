// Refuses quantifiers where they have no meaning.
import { TheoryError } from "../base/errors.js";
import type { Declarations } from "../declarations/declarations.js";
import { ruleTerms, type Rule } from "../declarations/rule.js";
import { isReserved } from "../term/template.js";
import type { Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";

function refuseQuantifiers(terms: readonly Term[], reason: string, rule: Rule): void {
  for (const term of terms) {
    visitSubterms(term, (part) => {
      if (part.kind === "application" && isReserved(part.name)) throw new TheoryError(reason, rule);
    });
  }
}

export function checkQuantifiers({ bare, rules, axioms, hasQuantifiers }: Declarations): void {
  if (!hasQuantifiers) return;
  for (const law of bare ? [...rules, ...axioms] : [])
    refuseQuantifiers(ruleTerms(law), "a bare theory has no quantifiers", law);
  for (const rule of rules) {
    const reason = "a quantifier cannot be run, so in a rule it stands only on the right side";
    refuseQuantifiers(ruleTerms(rule).slice(0, -1), reason, rule);
  }
}
