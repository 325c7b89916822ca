import { Budget, type Limits } from "../base/budget.js";
import { Expansion } from "../algebra/expansion.js";
import type { Term } from "../term/term.js";
import { toTerm, type TermLike } from "./terms.js";

/**
 * Multiplies out and collects like terms, so that equal polynomials give the same term. Whatever is not arithmetic is
 * an unknown.
 *
 * @example
 * String(expand("(x + 1)^2")); // "x^2 + 2 * x + 1"
 * @throws ParseError for text that does not read, and LimitError for a result that is too large.
 */
export function expand(term: TermLike, limits?: Limits): Term {
  return new Expansion(new Budget(limits)).expand(toTerm(term));
}
