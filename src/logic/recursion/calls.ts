// The calls that a case makes, and what is known where it makes each. The checker trusts this file.
import type { Case } from "../cases.js";
import type { Condition } from "../../declarations/rule.js";
import type { Logic } from "../logic.js";
import { bodyOf } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { apply, FALSE, termKey, type Term } from "../../term/term.js";

/** Formulas that hold, the innermost first. */
export type Guards = { readonly formula: Term; readonly outer: Guards } | undefined;

export interface Call {
  readonly from: Case;
  readonly term: Term;
  /** Whether its value is the case's own, with no work left to do on it. */
  readonly isTail: boolean;
  readonly isInCondition: boolean;
  /** Its value matters only where these hold. */
  readonly guards: Guards;
  /** The left side and the call, with the pattern in place of each variable that a condition has matched. */
  readonly shapes: readonly [caller: Term, callee: Term];
}

/** What a lazy symbol's first argument must be for the one at `index` to matter. Undefined if it always does. */
function guardOf(term: Term, index: number): Term | undefined {
  const [first] = term.args;
  const key = index === 0 ? "" : termKey(term);
  if (key === "and/2") return apply("!=", [first, FALSE]);
  if (key === "=>/2" || (key === "if/3" && index === 1)) return first;
  return key === "or/2" || key === "if/3" ? apply("not", [first]) : undefined;
}

/** What holds once a condition is met. */
export function conditionFormula(condition: Condition): Term {
  if (condition.kind === "holds") return condition.term;
  if (condition.kind === "match") return apply("=", [condition.term, condition.pattern]);
  return apply(condition.kind === "same" ? "=" : "!=", [condition.left, condition.right]);
}

/** Those of symbols that have cases, but for observers: corecursion.ts sees to them. */
export function callsOf({ cases, observers }: Logic, from: Case): Call[] {
  const calls: Call[] = [];
  const matched: Map<string, Term>[] = [];
  const shape = (term: Term): Term => matched.reduce((so, bindings) => substitute(so, bindings), term);
  let known: Guards;
  const scan = (root: Term, isInCondition: boolean): void => {
    const pending = [{ term: root, isTail: !isInCondition, guards: known }];
    for (const { term, isTail, guards } of pending) {
      if (cases.of(termKey(term)).length > 0 && !observers.has(termKey(term)))
        calls.push({ from, term, isTail, isInCondition, guards, shapes: [shape(from.lhs), shape(term)] });
      const body = bodyOf(term);
      if (body) pending.push({ term: body, isTail: false, guards });
      term.args.forEach((arg, i) => {
        const formula = guardOf(term, i);
        pending.push({ term: arg, isTail: isTail && !!formula, guards: formula ? { formula, outer: guards } : guards });
      });
    }
  };
  for (const condition of from.conditions) {
    const formula = conditionFormula(condition);
    scan(condition.kind === "match" ? condition.term : formula, true);
    if (condition.kind === "match" && condition.term.kind === "variable")
      matched.push(new Map([[condition.term.name, condition.pattern]]));
    known = { formula, outer: known };
  }
  scan(from.rhs, false);
  return calls;
}
