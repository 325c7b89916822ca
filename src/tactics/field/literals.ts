// What a branch says, with its equations and disequations between numbers cleared of fractions.
import { isComparison } from "../../algebra/comparison.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { equals } from "../../term/equality.js";
import type { Term } from "../../term/term.js";
import type { Algebra } from "../ring/algebra.js";
import { byCombining, byRing, differenceIsZero, minus, one, zero } from "../ring/identities.js";
import { onSides, type Simplify } from "../ring/rewriting.js";
import { chain, replace, symmetry, type Fact } from "../shared/fact.js";
import type { Branch, Disequation } from "../shared/tableau.js";
import type { Fractions } from "./fractions.js";
import { cancelled, inverted } from "./units.js";

export type Literals = Pick<Branch, "equations" | "disequations">;

/** Its right side is 0. */
export interface Nonzero extends Disequation {
  readonly polynomial: Polynomial;
}

/** `equations` and `disequations` are those that are not between numbers, such as comparisons. */
export interface Cleared extends Literals {
  /** Each says that a polynomial equals 0. */
  readonly zeros: readonly Fact[];
  readonly nonzeros: readonly Nonzero[];
}

/** The same disequation with both sides simplified. */
export function simplifiedDisequation({ lhs, rhs, refute }: Disequation, simplify: Simplify): Disequation {
  const [left, right] = [simplify(lhs), simplify(rhs)];
  return { lhs: left.rhs, rhs: right.rhs, refute: (equal) => refute(chain([left, equal, symmetry(right)])) };
}

/** From a = b: the numerator of a - b equals 0. */
export function clearedEquation(equal: Fact, fractions: Fractions): Fact {
  const difference = differenceIsZero(equal);
  const { below, fact } = fractions.overCommonDenominator(difference.lhs);
  return below.reduce(
    (isZero, unit) => cancelled(inverted(unit), isZero.lhs.args[1], isZero),
    chain([symmetry(fact), difference]),
  );
}

/** The numerator of `lhs - rhs`, and how its being zero makes the two equal. */
export function numeratorOfDifference(
  lhs: Term,
  rhs: Term,
  fractions: Fractions,
): { top: Term; numerator: Polynomial; equate(isZero: Fact): Fact } {
  const { numerator, top, below, fact } = fractions.overCommonDenominator(minus(lhs, rhs));
  const equate = (isZero: Fact): Fact => {
    const vanished = replace(
      fact.rhs,
      below.map(() => 1),
      isZero,
    );
    return byCombining(lhs, rhs, [[one, chain([fact, vanished, byRing(vanished.rhs, zero)])]]);
  };
  return { top, numerator, equate };
}

/** `eliminate` takes the quotients out of a term. */
export function clear(literals: Literals, eliminate: Simplify, fractions: Fractions, { isNumber }: Algebra): Cleared {
  const [zeros, equations, nonzeros, disequations]: [Fact[], Fact[], Nonzero[], Disequation[]] = [[], [], [], []];
  for (const given of literals.equations) {
    const fact = onSides(given, eliminate);
    if (isNumber(fact.lhs) && isNumber(fact.rhs)) zeros.push(clearedEquation(fact, fractions));
    else equations.push(fact);
    // As written, a comparison may show the signs of its factors.
    if (isComparison(given.lhs) && !equals(given.lhs, fact.lhs)) equations.push(given);
  }
  for (const given of literals.disequations) {
    const disequation = simplifiedDisequation(given, eliminate);
    const { lhs, rhs, refute } = disequation;
    if (isNumber(lhs) && isNumber(rhs)) {
      const { top, numerator, equate } = numeratorOfDifference(lhs, rhs, fractions);
      nonzeros.push({ lhs: top, rhs: zero, polynomial: numerator, refute: (isZero) => refute(equate(isZero)) });
    } else disequations.push(disequation);
  }
  return { zeros, nonzeros, equations, disequations };
}
