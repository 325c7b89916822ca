// Linear constraints on some unknowns, solved in terms of everything else by Fourier-Motzkin elimination.
import type { Budget } from "../../base/budget.js";
import type { Sort } from "../../declarations/declarations.js";
import { INT, isWhole, NUM } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals } from "../../term/equality.js";
import { linearDifference, type LinearForm } from "../../algebra/linear-form.js";
import { linearTerm } from "../../algebra/sum-term.js";
import { divide, negate, ONE, rational, ZERO, type Rational } from "../../base/rational.js";
import { substitute } from "../../term/substitution.js";
import { apply, NumberTerm, type Term, type Variable } from "../../term/term.js";
import type { Constraint } from "../linear/simplex.js";

/** Elimination can square the number of constraints. Dropping some is safe, since every witness is proved afterwards. */
const MAX_CONSTRAINTS = 200;

interface Bound {
  readonly term: Term;
  readonly strict: boolean;
}

export function coefficientOf({ summands }: LinearForm, unknown: Variable): Rational | undefined {
  return summands.find(({ atom, coefficient }) => coefficient.numerator !== 0n && equals(atom, unknown))?.coefficient;
}

/** The value of the unknown that makes the form zero. The form must hold the unknown. */
export function rootOf(form: LinearForm, unknown: Variable): Term {
  const divisor = negate(coefficientOf(form, unknown)!);
  return linearTerm({
    constant: divide(form.constant, divisor),
    summands: form.summands
      .filter(({ atom }) => !equals(atom, unknown))
      .map(({ atom, coefficient }) => ({ atom, coefficient: divide(coefficient, divisor) })),
  });
}

/** For a whole sort, a term of it that is at or just below the number, as far as the sort has one. Else the term itself. */
export function rounded(term: Term, sort: Sort, sorts: Sorts): Term {
  if (!isWhole(sort) || !sorts.has(term, NUM)) return term;
  const whole = sorts.has(term, INT) ? term : apply("div", [term, new NumberTerm(ONE)]);
  return sorts.has(whole, sort) ? whole : apply("max", [whole, new NumberTerm(ZERO)]);
}

/** A point at or above all the lower bounds and at or below all the upper, and off the strict ones where there is room. */
function pointBetween(
  lower: readonly Bound[],
  upper: readonly Bound[],
  known: Map<string, Term>,
  budget: Budget,
): Term {
  const tidy = (term: Term): Term => linearTerm(linearDifference(term, new NumberTerm(ZERO), budget));
  const tightest = (bounds: readonly Bound[], beats: string): Term =>
    bounds
      .map(({ term }) => tidy(substitute(term, known)))
      .reduce((a, b) => (equals(a, b) ? a : apply("if", [apply(beats, [a, b]), a, b])));
  const isClosed = (bounds: readonly Bound[]): boolean => bounds.length > 0 && !bounds.some(({ strict }) => strict);
  if (isClosed(lower)) return tightest(lower, ">");
  if (isClosed(upper)) return tightest(upper, "<");
  if (lower.length + upper.length === 0) return new NumberTerm(ZERO);
  if (upper.length === 0) return tidy(apply("+", [tightest(lower, ">"), new NumberTerm(ONE)]));
  if (lower.length === 0) return tidy(apply("-", [tightest(upper, "<"), new NumberTerm(ONE)]));
  return tidy(apply("/", [apply("+", [tightest(lower, ">"), tightest(upper, "<")]), new NumberTerm(rational(2n))]));
}

/** Terms for the unknowns that meet the inequalities whenever anything does. */
export function solveBounds(
  given: readonly Constraint[],
  unknowns: readonly Variable[],
  budget: Budget,
): Map<string, Term> {
  let constraints = given;
  const eliminated = unknowns.map((unknown) => {
    const lower: Bound[] = [];
    const upper: Bound[] = [];
    const rest: Constraint[] = [];
    for (const { form, relation } of constraints) {
      const coefficient = coefficientOf(form, unknown);
      if (coefficient === undefined) rest.push({ form, relation });
      else (coefficient.numerator < 0n ? lower : upper).push({ term: rootOf(form, unknown), strict: relation === "<" });
    }
    for (const low of lower) {
      budget.checkTime();
      for (const high of upper.slice(0, Math.max(0, MAX_CONSTRAINTS - rest.length)))
        rest.push({
          form: linearDifference(low.term, high.term, budget),
          relation: low.strict || high.strict ? "<" : "<=",
        });
    }
    constraints = rest;
    return { unknown, lower, upper };
  });
  const known = new Map<string, Term>();
  for (const { unknown, lower, upper } of eliminated.reverse())
    known.set(unknown.name, pointBetween(lower, upper, known, budget));
  return known;
}
