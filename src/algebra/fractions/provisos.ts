// Says tidily what must not be zero.
import { compareTerms } from "../../term/order.js";
import type { Term } from "../../term/term.js";
import type { Atoms } from "./atoms.js";
import { insertFactor, type Weighing } from "./coprime.js";
import { commonFactor } from "./gcd.js";
import { decompose, derivative, type IntegerPolynomial } from "./integer-polynomial.js";
import type { Meter } from "./meter.js";

/** Beyond these, looking for a factor's own parts may cost more than the answer did. */
const MAX_DEGREE = 2000;
const MAX_VARIABLES_TRIED = 12;

const PRESENCE: Weighing<true> = { merge: () => true };

/** Two proper factors, if the gcd with a derivative shows any. It has what is repeated, and what lacks that variable. */
function partsOf(factor: IntegerPolynomial, meter: Meter): IntegerPolynomial[] | undefined {
  const { degrees, totalDegree } = factor.shape;
  if (totalDegree === 1 || totalDegree > MAX_DEGREE) return undefined;
  for (const variable of [...degrees.keys()].slice(0, MAX_VARIABLES_TRIED)) {
    const split = commonFactor(factor, decompose(derivative(factor, variable, meter), meter).core, meter);
    if (split) return [split[0], split[1]];
  }
  return undefined;
}

/** Coprime factors with the same zeros as these, square-free unless the degree is very high. */
export function coprimeParts(factors: Iterable<IntegerPolynomial>, meter: Meter): IntegerPolynomial[] {
  const parts = new Map<IntegerPolynomial, true>();
  for (const factor of factors) insertFactor(parts, factor, true, PRESENCE, meter);
  // The loop also meets the entries that are added on the way.
  for (const part of parts.keys()) {
    const smaller = partsOf(part, meter);
    if (!smaller) continue;
    parts.delete(part);
    for (const factor of smaller) insertFactor(parts, factor, true, PRESENCE, meter);
  }
  return [...parts.keys()];
}

/** The coprime parts as terms that start with a plus, the simplest first. */
export function provisos(factors: Iterable<IntegerPolynomial>, atoms: Atoms, meter: Meter): Term[] {
  return coprimeParts(factors, meter)
    .map((part) => ({ degree: part.shape.totalDegree, term: atoms.positiveTermOf(part) }))
    .sort((a, b) => (meter.tick(), a.degree - b.degree || a.term.size - b.term.size || compareTerms(a.term, b.term)))
    .map(({ term }) => term);
}
