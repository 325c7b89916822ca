import type { Logic } from "../logic/logic.js";
import type { Sort } from "../declarations/declarations.js";
import { membership } from "../sorts/membership.js";
import { writtenSort } from "../sorts/sort.js";
import type { Sorts } from "../sorts/sorts.js";
import type { Bank } from "../term/bank.js";
import type { Budget } from "../base/budget.js";
import { printBriefly } from "../term/print.js";
import { TRUE, type Term } from "../term/term.js";
import { sameHead } from "../term/equality.js";
import type { Ledger } from "./ledger.js";

/**
 * `lhs = rhs`, for all values of the variables in their sorts at which the assumptions hold.
 * A formula holds when it equals `true`. All terms are the bank's own, so `===` compares them.
 */
export interface Theorem {
  readonly lhs: Term;
  readonly rhs: Term;
  readonly assumptions: ReadonlySet<Term>;
}

/** All that a step may look at. */
export interface Step {
  readonly from: readonly Theorem[];
  readonly terms: readonly Term[];
  readonly data: readonly number[];
  readonly logic: Logic;
  readonly sorts: Sorts;
  /** The same with nothing taken on trust of the term, as for a witness. */
  sureSorts(term: Term): Sorts;
  readonly bank: Bank;
  readonly budget: Budget;
  /** Whether the caller asked to confirm a computation, which may rest on spelling and ignores sorts, and not a goal. */
  readonly computation: boolean;
  /** Of the proof's format. */
  readonly version: number;
  readonly ledger: Ledger;
}

/** What a step derives. Unless it says otherwise, it has the assumptions of all its premises. */
export type Conclusion = readonly [lhs: Term, rhs: Term, assumptions?: ReadonlySet<Term>];

export class Rejection extends Error {}

export function demand(condition: unknown, reason: string | (() => string)): asserts condition {
  if (!condition) throw new Rejection(typeof reason === "string" ? reason : reason());
}

export function demandCounts({ from, terms }: Step, premises: number, termCount: number): void {
  demand(
    from.length === premises && terms.length === termCount,
    () => `it takes ${premises} premises and ${termCount} terms`,
  );
}

export function demandSame(found: Term, wanted: Term): void {
  demand(found === wanted, () => `expected ${printBriefly(wanted)}, but found ${printBriefly(found)}`);
}

/** The formula that a theorem says holds. */
export function formulaOf({ lhs, rhs }: Theorem): Term {
  demand(sameHead(rhs, TRUE), () => `a premise must equal true, and this one equals ${printBriefly(rhs)}`);
  return lhs;
}

/** Whether a premise says that the formula holds, assuming nothing but the context. */
export function follows({ from, bank }: Step, context: readonly Term[], formula: Term): boolean {
  const allowed = new Set(context.map((each) => bank.intern(each)));
  return from.some(
    ({ lhs, rhs, assumptions }) =>
      lhs === bank.intern(formula) && sameHead(rhs, TRUE) && [...assumptions].every((each) => allowed.has(each)),
  );
}

/** Whether a term has a sort, by the declarations or by the premises. The step must keep those premises' assumptions. */
export function belongs({ from, sorts, bank }: Step, term: Term, sort: Sort): boolean {
  const isPremise = (formula: Term): boolean =>
    from.some(({ lhs, rhs }) => lhs === bank.intern(formula) && sameHead(rhs, TRUE));
  return membership(term, sort, sorts)?.every(isPremise) ?? false;
}

export function demandSort(step: Step, term: Term, sort: Sort): void {
  demand(
    belongs(step, term, sort),
    () => `${printBriefly(term)} is not known to have the sort ${printBriefly(writtenSort(sort))}`,
  );
}

export const NO_ASSUMPTIONS: ReadonlySet<Term> = new Set();

/** Sets are shared, never changed, and most steps add nothing to them. */
export function union(a: ReadonlySet<Term>, b: ReadonlySet<Term>): ReadonlySet<Term> {
  if (a.size < b.size) [a, b] = [b, a];
  return a === b || b.size === 0 || [...b].every((term) => a.has(term)) ? a : new Set([...a, ...b]);
}

export function without(assumptions: ReadonlySet<Term>, discharged: readonly Term[]): ReadonlySet<Term> {
  const rest = new Set(assumptions);
  for (const term of discharged) rest.delete(term);
  return rest;
}
