import { Budget } from "../../base/budget.js";
import type { Term } from "../../term/term.js";
import { bind } from "./attempt.js";
import { Cells } from "./cells.js";
import { Program } from "./program.js";

/** The first way in which a pattern with runs matches, with no theory. */
export function matchWithRuns(pattern: Term, subject: Term): Map<string, Term> | undefined {
  const program = new Program();
  program.declareAll(pattern);
  const cells = new Cells(program);
  const budget = new Budget();
  const rule = program.compile({ lhs: pattern, rhs: pattern, conditions: [], line: 1, column: 1 });
  const tick = (): void => budget.checkTime();
  // With no conditions, nothing is asked on the way.
  const { value: slots } = bind(rule, cells.cellOf(subject), {
    cells,
    budget,
    commutations: new Map(),
    rewrites: 0,
    step: tick,
    tick,
  }).next();
  return Array.isArray(slots)
    ? new Map(Array.from(rule.variables, ([name, slot]) => [name, cells.termOf(slots[slot])]))
    : undefined;
}
