import { Meter } from "../algebra/fractions/meter.js";
import { provisos } from "../algebra/fractions/provisos.js";
import { FractionReader } from "../algebra/fractions/reader.js";
import { Budget, type Limits } from "../base/budget.js";
import type { Term } from "../term/term.js";
import { fault, listed } from "./equations.js";
import { requireRoomToRead } from "../syntax/reading-cost.js";
import type { TermLike } from "./terms.js";

/** What `cancel` found. */
export interface Cancelled {
  /** A polynomial, or a quotient of two that have no factor in common. Both are multiplied out. */
  readonly result: Term;
  /** The terms that must not be zero. Just where none is, the input is defined, and there it equals the result. */
  readonly provided: Term[];
}

/**
 * Writes a term as one fraction in lowest terms, so that equal fractions give the same term. Whatever is not arithmetic
 * is an unknown.
 *
 * @example
 * const { result, provided } = cancel("(x^2 - 1) / (x - 1)");
 * [String(result), provided.map(String)]; // ["x + 1", ["x - 1"]]
 * @throws ParseError for text that does not read, TheoryError for text that divides by zero (TermwrightError for such a
 * term), and LimitError for a result that is too large.
 */
export function cancel(term: TermLike, limits?: Limits): Cancelled {
  const budget = new Budget(limits);
  if (typeof term === "string") requireRoomToRead(term, limits);
  const input = listed([term], budget);
  budget.checkTime();
  const meter = new Meter(budget);
  const reader = new FractionReader(meter, (reason, part) => {
    throw fault(input, 0, reason, part);
  });
  const result = reader.cancel(input.terms[0]);
  return { result, provided: provisos(reader.divisors, reader.atoms, meter) };
}
