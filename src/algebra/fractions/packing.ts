import type { IntegerPolynomial } from "./integer-polynomial.js";
import type { Monomial } from "./monomial.js";

/** The most entries of an array that is indexed by keys. */
const MAX_DENSE_SIZE = 2 ** 22;

/**
 * Writes monomials as numbers, with a digit for each variable, so that multiplying them is adding their keys. Each
 * operation picks its own radices, so there is no bound on the variables or the degrees of a whole problem.
 */
export class Packing {
  /** All keys are below this. They are exact only if it is a safe integer. */
  readonly size: number = 1;
  private readonly variables: number[];
  private readonly weights: number[] = [];

  /** For monomials of at most these degrees. */
  constructor(degrees: ReadonlyMap<number, number>) {
    this.variables = [...degrees.keys()].sort((a, b) => a - b);
    for (let i = this.variables.length - 1; i >= 0; i--) {
      this.weights.push(this.size);
      this.size *= degrees.get(this.variables[i])! + 1;
    }
    this.weights.reverse();
  }

  /** Whether an array with a place for each key is worth its scan, in a job of so many operations. */
  isDenseFor(operations: number): boolean {
    return this.size <= Math.min(MAX_DENSE_SIZE, 64 + 16 * operations);
  }

  keysOf({ monomials }: IntegerPolynomial): number[] {
    const { variables, weights } = this;
    const keys: number[] = [];
    for (const monomial of monomials) {
      let key = 0;
      for (let i = 0, place = 0; i < monomial.length; i += 2) {
        while (variables[place] !== monomial[i]) place++;
        key += weights[place] * monomial[i + 1];
      }
      keys.push(key);
    }
    return keys;
  }

  monomialAt(key: number): Monomial {
    const { variables, weights } = this;
    const monomial: number[] = [];
    for (let place = 0; key > 0; place++) {
      if (key < weights[place]) continue;
      const exponent = Math.floor(key / weights[place]);
      monomial.push(variables[place], exponent);
      key -= exponent * weights[place];
    }
    return monomial;
  }
}
