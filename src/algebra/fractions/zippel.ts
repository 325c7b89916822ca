// Guesses a gcd by Zippel's sparse modular method. With numbers for all variables but a main one, Euclid's algorithm gives
// an image of the gcd modulo a prime. The other variables are brought back one by one, on the guess that a coefficient
// which was zero at a random point is zero everywhere. Further primes then need only the monomials that were found.
import { IntegerPolynomial, productCost } from "./integer-polynomial.js";
import { Interpolants, solveVandermonde } from "./interpolation.js";
import type { Meter } from "./meter.js";
import {
  FIRST_PRIME,
  gcdModulo,
  inverse,
  monomialValue,
  nextPrime,
  reduce,
  residuesOf,
  scatter,
  zeros,
} from "./modular.js";
import { compareMonomials, exponentIn, multiplyMonomials, type Monomial } from "./monomial.js";

export interface GcdProblem {
  readonly a: IntegerPolynomial;
  readonly b: IntegerPolynomial;
  readonly main: number;
  /** A multiple of the gcd's leading coefficient in the main variable. Each image is scaled to start with it. */
  readonly leading: IntegerPolynomial;
}

/** For each power of the main variable, the monomials in the others that its coefficient has. */
type Skeleton = Monomial[][];
type Point = (variable: number) => number;

/** A coefficient this much smaller than the modulus is unlikely to be an accident. */
const MARGIN = 256n;

/** The images of one problem modulo one prime. A method gives undefined where it has had bad luck. */
class Sampler {
  private readonly inputs: { polynomial: IntegerPolynomial; residues: number[]; powers: number[] }[];
  private draws = 0;

  constructor(
    private readonly problem: GcdProblem,
    private readonly prime: number,
    private readonly meter: Meter,
  ) {
    this.inputs = [problem.a, problem.b, problem.leading].map((polynomial) => ({
      polynomial,
      residues: residuesOf(polynomial, prime, meter),
      powers: polynomial.monomials.map((monomial) => exponentIn(monomial, problem.main)),
    }));
  }

  private random(): number {
    return scatter(Math.imul(this.prime, 7919) + this.draws++, this.prime);
  }

  private randomPoint(variables: readonly number[]): Map<number, number> {
    return new Map(variables.map((variable) => [variable, this.random()]));
  }

  /** The images at `fixed * ratio^j`, from j = 1 on. Going on to the next takes one product for each summand. */
  private sample(fixed: Point, ratio: Point, count: number): number[][] | undefined {
    const { prime, meter } = this;
    const walks = this.inputs.map(({ polynomial, residues, powers }) => {
      meter.tick(polynomial.length * polynomial.shape.width);
      return {
        powers,
        length: polynomial.degreeIn(this.problem.main) + 1,
        values: polynomial.monomials.map((each, i) => reduce(residues[i] * monomialValue(each, fixed, prime), prime)),
        steps: polynomial.monomials.map((each) => monomialValue(each, ratio, prime)),
      };
    });
    const images: number[][] = [];
    while (images.length < count) {
      const [a, b, [leading]] = walks.map(({ powers, length, values, steps }) => {
        meter.tick(1 + values.length / 8);
        const sums = zeros(length, meter);
        for (let i = 0; i < values.length; i++) {
          const sum = sums[powers[i]] + (values[i] = reduce(values[i] * steps[i], prime));
          sums[powers[i]] = sum < prime ? sum : sum - prime;
        }
        return sums;
      });
      if (a.at(-1) === 0 || b.at(-1) === 0) return undefined;
      const image = gcdModulo(a, b, prime, meter);
      const scale = reduce(leading * inverse(image.at(-1)!, prime), prime);
      meter.reserve(8 * count * image.length);
      images.push(image.map((value) => reduce(value * scale, prime)));
    }
    return images;
  }

  /** The coefficients of a skeleton in the `known` variables, in one list, where the others have `fixed` values. */
  fill(skeleton: Skeleton, known: readonly number[], fixed?: ReadonlyMap<number, number>): number[] | undefined {
    const { prime, meter } = this;
    const ratios = this.randomPoint(known);
    const ratio: Point = (variable) => ratios.get(variable) ?? 1;
    // With no variable known, all images would be the same.
    const count = known.length === 0 ? 1 : 1 + skeleton.reduce((most, { length }) => Math.max(most, length), 0);
    const images = this.sample((variable) => fixed?.get(variable) ?? 1, ratio, count);
    if (!images?.every(({ length }) => length === skeleton.length)) return undefined;
    const coefficients: number[] = [];
    for (const [power, monomials] of skeleton.entries()) {
      const nodes = monomials.map((monomial) => monomialValue(monomial, ratio, prime));
      const values = Array.from({ length: nodes.length + 1 }, (_, j) => images[j % count][power]);
      const solved = solveVandermonde(nodes, values, prime, meter);
      if (!solved) return undefined;
      for (const value of solved) coefficients.push(value);
    }
    return coefficients;
  }

  /** Finds the skeleton, and its coefficients. The variables must ascend. */
  discover(variables: readonly number[]): { skeleton: Skeleton; values: number[] } | undefined {
    const fixed = this.randomPoint(variables);
    const anchor: Point = (variable) => fixed.get(variable) ?? 1;
    const first = this.sample(anchor, () => 1, 1)?.[0];
    if (!first) return undefined;
    let skeleton: Skeleton = first.map((value) => (value === 0 ? [] : [[]]));
    let values = first.filter((value) => value !== 0);
    for (const [index, variable] of variables.entries()) {
      const interpolants = new Interpolants(values.length, this.prime, this.meter);
      while (interpolants.add(fixed.get(variable)!, values)) {
        do fixed.set(variable, this.random());
        while (!interpolants.isNew(fixed.get(variable)!));
        const filled = this.fill(skeleton, variables.slice(0, index), fixed);
        if (!filled) return undefined;
        values = filled;
      }
      fixed.delete(variable);
      let next = 0;
      skeleton = skeleton.map((monomials) =>
        monomials.flatMap((monomial) =>
          interpolants.polynomials[next++].flatMap((value, power) =>
            value === 0 ? [] : [power === 0 ? monomial : [...monomial, variable, power]],
          ),
        ),
      );
      values = interpolants.polynomials.flatMap((p) => p.filter((value) => value !== 0));
    }
    return { skeleton, values };
  }
}

function assemble(skeleton: Skeleton, coefficients: readonly bigint[], main: number): IntegerPolynomial {
  const monomials = skeleton.flatMap((row, power) =>
    power === 0 ? row : row.map((monomial) => multiplyMonomials(monomial, [main, power])),
  );
  const order = monomials.map((_, i) => i).sort((i, j) => compareMonomials(monomials[i], monomials[j]));
  return new IntegerPolynomial(
    order.map((i) => monomials[i]),
    order.map((i) => coefficients[i]),
  );
}

/**
 * Guesses, without end, for the gcd times some polynomial in the other variables. The degree of each in the main variable
 * is at least the gcd's, so one is right if its primitive part divides both inputs.
 */
export function* gcdGuesses(problem: GcdProblem, meter: Meter): Generator<IntegerPolynomial, never> {
  const { a, b, main } = problem;
  const others = [...new Set([...a.shape.degrees.keys(), ...b.shape.degrees.keys()])]
    .filter((variable) => variable !== main)
    .sort((x, y) => x - y);
  for (let prime = FIRST_PRIME; ; prime = nextPrime(prime)) {
    meter.tick(100);
    const found = new Sampler(problem, prime, meter).discover(others);
    if (!found) continue;
    // By the Chinese remainder theorem, each coefficient as the number nearest zero that has its residues.
    const coefficients = found.values.map(() => 0n);
    let modulus = 1n;
    for (let values: number[] | undefined = found.values, bits = 26; values; bits += 26) {
      const wide = BigInt(prime);
      const scale = inverse(Number(modulus % wide), prime);
      let changed = false;
      for (let i = 0; i < values.length; i++) {
        meter.tick(3 * productCost(bits, 0));
        const digit = reduce(reduce(values[i] - Number(coefficients[i] % wide), prime) * scale, prime);
        coefficients[i] += modulus * BigInt(2 * digit > prime ? digit - prime : digit);
        changed ||= digit !== 0;
      }
      modulus *= wide;
      const [most, least] = [modulus / MARGIN, -modulus / MARGIN];
      if (coefficients.every((value) => least < value && value < most))
        yield assemble(found.skeleton, coefficients, main);
      // More primes will not mend a guess that has settled and is wrong.
      if (!changed) break;
      meter.tick(100);
      prime = nextPrime(prime);
      values = new Sampler(problem, prime, meter).fill(found.skeleton, others);
    }
  }
}
