// A pattern with an `ac` or `comm` symbol may match one call in several ways, and `normalize` takes just one of them.
// A case holds of every match only if they all give the same result. The checker trusts this file.
import type { Case } from "./cases.js";
import type { Logic } from "./logic.js";
import { commutationOf, operandsOf } from "../term/ac.js";
import { substitute, type Substitution } from "../term/substitution.js";
import type { Application, Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";

/** Whether a case's result has a variable that two matches of one call may bind differently. `bindings` give the call, if it is known. */
export function makesChoice({ commutations, cases }: Logic, own: Case, bindings?: Substitution): boolean {
  // To declare the function itself `ac` or `comm` is to vouch that the order of its operands does not matter.
  if (!own.isAmbiguous || commutationOf(own.lhs, commutations)) return false;
  const fixed = new Set<string>();
  const isFixed = (term: Term): boolean => [...variablesOf(term)].every((name) => fixed.has(name));
  const partsOf = (term: Term): readonly Term[] =>
    commutationOf(term, commutations) === "ac" ? operandsOf((term as Application).name, term) : term.args;
  const fitsOneOperand = (part: Term, whole: Term): boolean => {
    if (bindings === undefined) return false;
    const wanted = substitute(part, new Map([...bindings].filter(([name]) => fixed.has(name))));
    return partsOf(substitute(whole, bindings)).filter((operand) => !cases.differ(wanted, operand)).length === 1;
  };
  const fix = (patterns: Term[]): void => {
    for (const pattern of patterns) {
      if (pattern.kind === "variable") fixed.add(pattern.name);
      const open = partsOf(pattern).filter((part) => !isFixed(part));
      // Once all the operands but one are known, the last is what remains.
      const isPlain = open.length === 1 || !commutationOf(pattern, commutations);
      patterns.push(...open.filter((part) => isPlain || (cases.isConstructed(part) && fitsOneOperand(part, pattern))));
    }
  };
  for (let before = -1; before < fixed.size;) {
    before = fixed.size;
    const matched = own.conditions.flatMap((each) => (each.kind === "match" && isFixed(each.term) ? each.pattern : []));
    fix([...own.lhs.args, ...matched]);
  }
  return !isFixed(own.rhs);
}
