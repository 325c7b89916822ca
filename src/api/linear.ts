// The public functions that add linear terms and equations up.
import type { Backend } from "../kernel/kernel.js";
import type { Equations } from "../syntax/equation-places.js";
import { Budget, type Limits } from "../base/budget.js";
import type { LinearForm, Summand } from "../algebra/linear-form.js";
import { linearTerm } from "../algebra/sum-term.js";
import { negate, ZERO } from "../base/rational.js";
import { apply, isApplication, NumberTerm, type Term } from "../term/term.js";
import { alphabetically, differenceOf, listed, strictSum, toEquations, type EquationsLike } from "./equations.js";
import { backendIn } from "./options.js";
import type { TermLike } from "./terms.js";

/** The limits of a call on linear equations, and its backend. */
export interface LinearOptions extends Limits {
  /** "auto", the default, takes WASM wherever it is allowed. */
  readonly backend?: Backend;
}

const sortedSummands = (form: LinearForm, budget: Budget): Summand[] =>
  alphabetically(form.summands, budget).map(({ item }) => item);

export function sumOf(equations: Equations, budget: Budget): Term {
  const form = differenceOf(equations, 0, equations.terms.length, budget);
  return apply("=", [
    linearTerm({ summands: sortedSummands(form, budget), constant: ZERO }),
    new NumberTerm(negate(form.constant)),
  ]);
}

export function prepare(options: LinearOptions = {}): [Budget, Backend] {
  return [new Budget(options), backendIn(options)];
}

/** A term as a sum of multiples of its unknowns, alphabetically, and then a constant. An equation is summed alone. */
export function linearize(term: TermLike, options?: LinearOptions): Term {
  const [budget] = prepare(options);
  const equations = listed([term], budget);
  if (isApplication(equations.terms[0], "=", 2)) return sumOf(equations, budget);
  const form = strictSum(equations, () => 0, budget).add(equations.terms[0]);
  return linearTerm({ summands: sortedSummands(form, budget), constant: form.constant });
}

/** Adds linear equations up into one, with the unknowns on the left and a number on the right. */
export function sumEquations(equations: EquationsLike, options?: LinearOptions): Term {
  const [budget] = prepare(options);
  return sumOf(toEquations(equations, budget, options), budget);
}
