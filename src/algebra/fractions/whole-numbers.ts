// Where the unknowns' coefficients are numbers, a solver for whole numbers is far quicker than elimination on fractions.
// Each monomial on the right sides becomes one more column for it, and must come back free.
import { gcd, type Rational } from "../../base/rational.js";
import type { Row } from "./elimination.js";
import { constant, type Field, type Fraction } from "./fraction.js";
import { bitsIn, IntegerPolynomial, productCost } from "./integer-polynomial.js";
import type { Monomial } from "./monomial.js";

/**
 * The last column, numbered `unknowns`, has the constants. Gives each unknown as a sum of multiples of the free columns,
 * or undefined if it is free itself. Undefined if there is no solution.
 */
export type WholeSolver = (
  rows: { columns: number[]; values: bigint[] }[],
  unknowns: number,
) => (ReadonlyMap<number, Rational> | undefined)[] | undefined;

/** What `backSubstitute` would give, for rows of polynomials. Undefined where this way does not lead to it. */
export function solveInWholeNumbers(
  rows: readonly Row[],
  constants: number,
  solver: WholeSolver,
  field: Field,
): Map<number, Row> | undefined {
  const { meter } = field;
  for (const row of rows) for (const [column, { powers }] of row) if (column < constants && powers.size > 0) return;
  const sides = rows.map((row) => field.expand(row.get(constants)?.powers ?? new Map()));
  const found = new Map(sides.flatMap(({ monomials }) => monomials.map((each) => [each.join(), each] as const)));
  found.delete("");
  if (found.size > rows.length) return undefined;
  const monomials: Monomial[] = [...found.values(), []];
  const columnOf = new Map(monomials.map((monomial, i) => [monomial.join(), constants + i]));

  const whole = rows.map((row, i) => {
    let common = 1n;
    for (const { scale } of row.values()) common *= scale.denominator / gcd(common, scale.denominator, meter.poll);
    const [columns, values]: [number[], bigint[]] = [[], []];
    for (const [column, { scale }] of row) {
      const value = scale.numerator * (common / scale.denominator);
      const count = column < constants ? 1 : sides[i].length;
      meter.tick(count * productCost(bitsIn(value), sides[i].bits));
      meter.reserve((count * bitsIn(value)) / 8);
      for (let k = 0; k < count; k++) {
        columns.push(column < constants ? column : columnOf.get(sides[i].monomials[k].join())!);
        values.push(column < constants ? value : value * sides[i].coefficients[k]);
      }
    }
    return { columns, values };
  });
  const solved = solver(whole, constants + found.size);
  if (!solved || solved.slice(constants).some(Boolean)) return undefined;

  const meanings = monomials.map((monomial) => field.fromPolynomial(new IntegerPolynomial([monomial], [1n])));
  const result = new Map<number, Row>();
  solved.forEach((value, unknown) => {
    if (!value) return;
    const row = new Map<number, Fraction>();
    const side: Fraction[] = [];
    for (const [column, scale] of value) {
      if (column < constants) row.set(column, constant(scale));
      else side.push({ scale, powers: meanings[column - constants].powers });
    }
    result.set(unknown, side.length === 0 ? row : row.set(constants, field.sum(side)));
  });
  return result;
}
