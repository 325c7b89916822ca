// Writes a sum of multiples as a term, the way that a person would: `2 * x - y + 1`.
import { negate, ZERO, type Rational } from "../base/rational.js";
import { apply, NumberTerm, type Term } from "../term/term.js";
import type { LinearForm } from "./linear-form.js";

function productOf(coefficient: Rational, [first, ...rest]: readonly Term[]): Term {
  const { numerator, denominator } = coefficient;
  const isUnit = denominator === 1n && (numerator === 1n || numerator === -1n);
  if (first === undefined) return new NumberTerm(coefficient);
  const start = !isUnit
    ? apply("*", [new NumberTerm(coefficient), first])
    : numerator < 0n
      ? apply("-", [first])
      : first;
  return rest.reduce((product, factor) => apply("*", [product, factor]), start);
}

/** The products in the order given, without those whose coefficient is zero. */
export function sumTerm(products: Iterable<readonly [coefficient: Rational, factors: readonly Term[]]>): Term {
  let sum: Term | undefined;
  for (const [coefficient, factors] of products) {
    if (coefficient.numerator === 0n) continue;
    if (sum === undefined) sum = productOf(coefficient, factors);
    else if (coefficient.numerator > 0n) sum = apply("+", [sum, productOf(coefficient, factors)]);
    else sum = apply("-", [sum, productOf(negate(coefficient), factors)]);
  }
  return sum ?? new NumberTerm(ZERO);
}

/** The constant comes last. */
export function linearTerm({ summands, constant }: LinearForm): Term {
  return sumTerm([...summands.map(({ coefficient, atom }) => [coefficient, [atom]] as const), [constant, []]]);
}
