// What it takes for a rule to apply to a call whose arguments are not all known. The checker trusts this file.
import { equationsIn } from "./cases.js";
import type { Logic } from "./logic.js";
import { holdsCommutation } from "../term/ac.js";
import { equals, sameHead } from "../term/equality.js";
import { conditionTerms, type Rule } from "../declarations/rule.js";
import { matchInto, substitute } from "../term/substitution.js";
import { apply, termKey, TRUE, type Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";

export interface Requirements {
  /** Formulas that all hold wherever the rule applies: equations from its patterns, and its conditions. */
  readonly tests: Term[];
  /** The terms whose constructors must be known before more can be said. With none, the tests are enough as well. */
  readonly waits: Term[];
  /** The rule's variables, as far as the call gives them. */
  readonly bindings: Map<string, Term>;
}

export function conjunction(formulas: readonly Term[]): Term {
  return formulas.length === 0 ? TRUE : formulas.reduceRight((rest, formula) => apply("and", [formula, rest]));
}

export function implication(premises: readonly Term[], conclusion: Term): Term {
  return premises.reduceRight((rest, premise) => apply("=>", [premise, rest]), conclusion);
}

/** Undefined if the rule cannot apply. `valueOf` may give any equal term for one that a condition matches or compares. */
export function requirementsOf(
  { cases, commutations }: Logic,
  rule: Pick<Rule, "lhs" | "conditions">,
  call: Term,
  valueOf: (term: Term) => Term = (term) => term,
): Requirements | undefined {
  const found: Requirements = { tests: [], waits: [], bindings: new Map() };
  const { tests, waits, bindings } = found;
  const isBound = (term: Term): boolean => [...variablesOf(term)].every((name) => bindings.has(name));

  /** Laws may give such a term other spellings, so only a match counts, and no mismatch. */
  const matchesAsSpelled = (pattern: Term, term: Term): boolean => {
    const more = new Map(bindings);
    if (holdsCommutation(pattern, commutations) || !matchInto(pattern, term, more)) return false;
    more.forEach((value, name) => bindings.set(name, value));
    return true;
  };

  const mayMatch = (pairs: (readonly [pattern: Term, term: Term])[]): boolean => {
    const open: typeof pairs = [];
    for (const [pattern, term] of pairs) {
      if (pattern.kind === "variable" && !bindings.has(pattern.name)) bindings.set(pattern.name, term);
      else if (sameHead(pattern, term) && cases.isConstructed(term))
        pattern.args.forEach((arg, i) => pairs.push([arg, term.args[i]]));
      else if (cases.differ(pattern, term)) return false;
      else if (!matchesAsSpelled(pattern, term)) open.push([pattern, term]);
    }
    return open.every(([pattern, term]) => {
      if (!isBound(pattern)) return waits.push(term);
      const wanted = substitute(pattern, bindings);
      return equals(term, wanted) || (!cases.differ(term, wanted) && tests.push(apply("=", [term, wanted])));
    });
  };

  if (!mayMatch(cases.argumentPairs(rule.lhs, call))) return undefined;
  for (const condition of rule.conditions) {
    if (!conditionTerms(condition).every(isBound)) continue;
    const terms = conditionTerms(condition).map((term) => substitute(term, bindings));
    if (condition.kind === "holds") {
      // `=` does not tell tags apart, but a condition that is stuck on two of them does not hold.
      const withTags = equationsIn(terms[0]).filter(({ args }) => args.some((side) => cases.tags.has(termKey(side))));
      if (withTags.some(({ args }) => cases.differ(valueOf(args[0]), valueOf(args[1])))) return undefined;
      tests.push(terms[0]);
    } else if (condition.kind === "match") {
      if (!mayMatch([[condition.pattern, valueOf(terms[0])]])) return undefined;
    } else {
      const [left, right] = terms.map(valueOf);
      if (condition.kind === "same" ? cases.differ(left, right) : equals(left, right)) return undefined;
      tests.push(apply(condition.kind === "same" ? "=" : "!=", [left, right]));
    }
  }
  return found;
}
