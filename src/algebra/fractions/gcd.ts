// Greatest common divisors of polynomials. No result rests on luck: degree bounds show that a factor is the greatest, and
// exact division that it is common.
import { gcd } from "../../base/rational.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { degreeBounds } from "./degree-bounds.js";
import { dividePolynomials } from "./division.js";
import { collect, decompose, scaled, UNIT, type IntegerPolynomial } from "./integer-polynomial.js";
import type { Meter } from "./meter.js";
import { commonMonomial, exponentIn } from "./monomial.js";
import { multiplyPolynomials } from "./multiplication.js";
import { gcdGuesses } from "./zippel.js";

/** The gcd of two polynomials, and what is left of each. */
export type Split = readonly [common: IntegerPolynomial, restOfA: IntegerPolynomial, restOfB: IntegerPolynomial];

type Subtask<T> = Generator<Recursion<Split>, T, Split>;

/** Both are cores (see `Decomposition`) or lone variables, and so are the parts. Undefined if they are coprime. */
export function commonFactor(a: IntegerPolynomial, b: IntegerPolynomial, meter: Meter): Split | undefined {
  meter.tick();
  if (a.equals(b)) return [b, UNIT, UNIT];
  if (a.length === 1 || b.length === 1 || a.shape.totalDegree + b.shape.totalDegree === 2) return undefined;
  const bounds = degreeBounds(a, b, meter);
  if (bounds.size === 0) return undefined;
  const split = trampoline(splitCores(a, b, meter, bounds));
  return split[0].isConstant ? undefined : split;
}

function* splitCores(
  a: IntegerPolynomial,
  b: IntegerPolynomial,
  meter: Meter,
  bounds = degreeBounds(a, b, meter),
): Recursion<Split> {
  if (bounds.size === 0) return [UNIT, a, b];
  const meetsBounds = (p: IntegerPolynomial): boolean =>
    p.shape.degrees.size === bounds.size && [...bounds].every(([variable, bound]) => p.degreeIn(variable) === bound);
  const splitBy = (common: IntegerPolynomial): Split | undefined => {
    const restOfA = common === a ? UNIT : dividePolynomials(a, common, meter);
    const restOfB = restOfA && (common === b ? UNIT : dividePolynomials(b, common, meter));
    return restOfB && [common, restOfA, restOfB];
  };
  const whole = meetsBounds(b) ? splitBy(b) : meetsBounds(a) ? splitBy(a) : undefined;
  if (whole) return whole;

  // A factor that lacks some variables divides each coefficient of the polynomials in those.
  if (a.shape.degrees.size > bounds.size || b.shape.degrees.size > bounds.size)
    return splitBy(yield* contentOf([a, b], (variable) => !bounds.has(variable), meter))!;

  const main = mainVariable(a, b, bounds, meter);
  const isMain = (variable: number): boolean => variable === main;
  const leading = yield* gcdOfAll([leadingCoefficient(a, main, meter), leadingCoefficient(b, main, meter)], meter);
  for (const guesses = gcdGuesses({ a, b, main, leading }, meter); ;) {
    const { core: guess, monomial } = decompose(guesses.next().value, meter);
    if (exponentIn(monomial, main) > 0) continue;
    const split = splitBy(dividePolynomials(guess, yield* contentOf([guess], isMain, meter), meter)!);
    if (!split) continue;
    const [primitive, restOfA, restOfB] = split;
    if (meetsBounds(primitive)) return split;
    const content = yield* contentOf([restOfA, restOfB], isMain, meter);
    return splitBy(multiplyPolynomials(primitive, content, meter))!;
  }
}

function leadingCoefficient(p: IntegerPolynomial, main: number, meter: Meter): IntegerPolynomial {
  const powers = collect(p, (variable) => variable === main, meter);
  return powers.find(({ monomial }) => exponentIn(monomial, main) === p.degreeIn(main))!.coefficient;
}

/** The one with the shortest leading coefficient, which swells the guesses least, and then with the highest degree. */
function mainVariable(a: IntegerPolynomial, b: IntegerPolynomial, bounds: Map<number, number>, meter: Meter): number {
  const [inA, inB] = [a, b].map((p) => {
    meter.tick(p.length * p.shape.width);
    const counts = new Map<number, number>();
    for (const monomial of p.monomials)
      for (let i = 0; i < monomial.length; i += 2)
        if (monomial[i + 1] === p.degreeIn(monomial[i])) counts.set(monomial[i], (counts.get(monomial[i]) ?? 0) + 1);
    return counts;
  });
  const length = (variable: number): number => Math.min(inA.get(variable)!, inB.get(variable)!);
  return [...bounds.keys()].sort((x, y) => length(x) - length(y) || bounds.get(y)! - bounds.get(x)!)[0];
}

/** The gcd of all coefficients, where the polynomials are taken as ones in the chosen variables. */
function contentOf(
  polynomials: readonly IntegerPolynomial[],
  isChosen: (variable: number) => boolean,
  meter: Meter,
): Subtask<IntegerPolynomial> {
  const coefficients = polynomials.flatMap((p) => collect(p, isChosen, meter).map(({ coefficient }) => coefficient));
  return gcdOfAll(coefficients, meter);
}

/** Of any polynomials other than zero, with their common number and monomial. */
function* gcdOfAll(polynomials: IntegerPolynomial[], meter: Meter): Subtask<IntegerPolynomial> {
  const [first, ...others] = polynomials.sort((a, b) => a.length - b.length);
  let { content, monomial, core } = decompose(first, meter);
  if (content < 0n) content = -content;
  for (const other of others) {
    if (content === 1n && monomial.length === 0 && core.isConstant) break;
    const next = decompose(other, meter);
    content = gcd(content, next.content, meter.poll);
    monomial = commonMonomial(monomial, next.monomial);
    if (!core.isConstant) [core] = yield splitCores(next.core, core, meter);
  }
  return scaled(core, content, monomial, meter);
}
