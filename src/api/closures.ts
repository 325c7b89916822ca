// The kernel knows nothing of lambdas. To it, each is a constructor, and APPLY has a rule for each.
import type { Rule } from "../declarations/rule.js";
import { applied } from "../term/functions.js";
import { bodyAt, isLambda, visitWithBodies } from "../term/quantifiers.js";
import { termKey, Variable, withArgs, type Term } from "../term/term.js";

/** Adds the rules for the lambdas in the terms, by their keys. */
export function addClosures(terms: readonly Term[], rules: Map<string, Rule>): Map<string, Rule> {
  visitWithBodies(terms, (part) => {
    if (!isLambda(part) || rules.has(termKey(part))) return;
    const closure = withArgs(
      part,
      part.args.map((_, i) => new Variable(`held${i}`)),
    );
    const x = new Variable("x");
    const [lhs, rhs] = [applied(closure, [x]), bodyAt(closure, x)];
    rules.set(termKey(part), { name: "apply", lhs, rhs, conditions: [], line: 0, column: 0 });
  });
  return rules;
}
