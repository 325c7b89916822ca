// What the answer to a linear system asks of its parameters. The entries of the rows are polynomials in those.
import { ONE, rational, multiply, ZERO } from "../../base/rational.js";
import { backSubstitute, complexityOf, eliminate, transpose, type Pivot, type Row } from "./elimination.js";
import { constant, type Field, type Fraction } from "./fraction.js";
import { commonFactor } from "./gcd.js";
import type { IntegerPolynomial } from "./integer-polynomial.js";
import { coprimeParts } from "./provisos.js";

/**
 * Factors such that the system keeps its rank where none is zero. They are those of a determinant, the product of the
 * pivots, in which the pivots that only the order of elimination brought in have cancelled.
 */
export function rankConditions(rows: readonly Row[], pivots: readonly Pivot[], field: Field): IntegerPolynomial[] {
  const determinant = field.product(pivots.map(({ entry }) => entry));
  const used = new Set(pivots.map(({ origin }) => origin));
  const spare = rows.filter((row, i) => row.size > 0 && !used.has(i));
  if (determinant.powers.size === 0 || spare.length === 0) return [...determinant.powers.keys()];

  // A spare row is a sum of multiples of the used ones. In place of one of them, it multiplies the determinant by as much.
  const columns = transpose([...pivots.map(({ origin }) => rows[origin]), ...spare]);
  const square = pivots.map(({ column }) => columns.get(column)!);
  let factors = coprimeParts(determinant.powers.keys(), field.meter);
  for (const multiples of backSubstitute(eliminate(square, pivots.length, field)!, field).values())
    for (const multiple of multiples.values())
      factors = stillNeeded(factors, field.product([determinant, multiple]), field);
  return factors;
}

/** Leaves out what is never zero together with another determinant. Only in one variable does a gcd show that. */
function stillNeeded(factors: IntegerPolynomial[], other: Fraction, { meter }: Field): IntegerPolynomial[] {
  const others = [...other.powers.keys()];
  const variables = new Set(others.flatMap(({ shape }) => [...shape.degrees.keys()]));
  if (variables.size !== 1) return variables.size === 0 ? [] : factors;
  const [variable] = variables;
  return factors.flatMap((factor) => {
    if (factor.shape.degrees.size > 1 || factor.degreeIn(variable) === 0) return factor;
    const shared = others.flatMap((each) => commonFactor(each, factor, meter)?.[0] ?? []);
    return shared.length > 1 ? coprimeParts(shared, meter) : shared;
  });
}

/**
 * For a system with no solution, a multiplier for each row, under which the unknowns cancel and the constants add up to
 * -1. So there is no solution wherever the multipliers are defined.
 */
export function conflictOf(rows: readonly Row[], constants: number, field: Field): Fraction[] {
  // The earlier rows are the ones that get used.
  const weights = rows.map((row) => [...row.values()].reduce((sum, entry) => sum + complexityOf(entry), 0));
  const order = rows.map((_, i) => i).sort((i, j) => weights[i] - weights[j]);
  const columns = transpose(order.map((i) => rows[i]));
  columns.get(constants)!.set(rows.length, constant(ONE));
  const demands = [...columns.values()];
  // Multipliers that are numbers ask nothing at all, so they are tried first.
  const inNumbers = demands.flatMap((row) => rowsByMonomial(row, field));
  const pivots = eliminate(inNumbers, rows.length, field) ?? eliminate(demands, rows.length, field)!;
  const solved = backSubstitute(pivots, field, (column) => column === rows.length);
  const multipliers: Fraction[] = [];
  order.forEach((i, place) => (multipliers[i] = solved.get(place)?.get(rows.length) ?? constant(ZERO)));
  return multipliers;
}

/** Rows of numbers, which together say that this one holds for all values of the parameters. */
function rowsByMonomial(row: Row, field: Field): Row[] {
  const rows = new Map<string, Map<number, Fraction>>();
  for (const [column, { scale, powers }] of row) {
    const { monomials, coefficients } = field.expand(powers);
    monomials.forEach((monomial, i) => {
      field.meter.tick(4);
      const [key, entry] = [monomial.join(), constant(multiply(scale, rational(coefficients[i]), field.meter.poll))];
      rows.set(key, (rows.get(key) ?? new Map()).set(column, entry));
    });
  }
  return [...rows.values()];
}
