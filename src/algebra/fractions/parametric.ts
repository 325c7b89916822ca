// Solves equations that are linear in the chosen unknowns once their divisors are cleared.
import { ONE } from "../../base/rational.js";
import { printBriefly } from "../../term/print.js";
import { apply, type Term } from "../../term/term.js";
import { conflictOf, rankConditions } from "./conditions.js";
import { backSubstitute, eliminate, type Row } from "./elimination.js";
import { isZero, sideOf, type Fraction, type Powers } from "./fraction.js";
import { collect, UNIT, type IntegerPolynomial } from "./integer-polynomial.js";
import type { Meter } from "./meter.js";
import { degreeOf } from "./monomial.js";
import { provisos } from "./provisos.js";
import { FractionReader, type Refuse } from "./reader.js";
import { solveInWholeNumbers, type WholeSolver } from "./whole-numbers.js";

/** It holds wherever no term of `provided` is zero. */
export type Outcome = { readonly provided: Term[] } & (
  | { /** For each unknown; undefined for a free one. */ readonly values: (Term | undefined)[] }
  | { readonly conflict: Term[] }
  | { readonly zeroDivisor: Term }
);

/** The unknowns are the first variables, and their numbers are their columns. The constants' column comes after them. */
export class ParametricSystem {
  private readonly reader: FractionReader;
  private readonly rows: Row[] = [];
  /** What each equation was multiplied by, to give its row. */
  private readonly cleared: Powers[] = [];
  private readonly isUnknown = (variable: number): boolean => variable < this.unknowns.length;

  constructor(
    private readonly unknowns: readonly Term[],
    private readonly meter: Meter,
    private readonly refuse: Refuse,
  ) {
    this.reader = new FractionReader(meter, refuse, unknowns);
  }

  /** Whether an equation so far has the unknown at this index. */
  mentions(index: number): boolean {
    return this.reader.unknownsMet.has(index);
  }

  add(equation: Term): void {
    const { field } = this.reader;
    const difference = this.reader.read(apply("-", equation.args));
    const [powers, below] = [sideOf(difference, 1), sideOf(difference, -1)];
    const holders = [...powers].filter(([factor]) => this.degreeOf(factor) > 0);
    const degree = holders.reduce((sum, [factor, exponent]) => sum + exponent * this.degreeOf(factor), 0);
    if (degree > 1) {
      const when = [...below.keys()].some((factor) => this.degreeOf(factor) > 0) ? "with its divisors cleared, " : "";
      this.refuse(`${printBriefly(equation)} is not linear: ${when}it has degree ${degree} in the unknowns`, equation);
    }
    const linear = holders[0]?.[0] ?? UNIT;
    powers.delete(linear);
    const row = new Map<number, Fraction>();
    for (const { monomial, coefficient } of isZero(difference) ? [] : collect(linear, this.isUnknown, this.meter)) {
      const entry = field.product([{ scale: difference.scale, powers }, field.fromPolynomial(coefficient)]);
      row.set(monomial[0] ?? this.unknowns.length, entry);
    }
    this.rows.push(row);
    this.cleared.push(below);
  }

  solve(wholeSolver: WholeSolver): Outcome {
    const { rows, unknowns, meter } = this;
    const { field, atoms, divisors } = this.reader;
    const ofParameters = [...divisors].filter((divisor) => this.degreeOf(divisor) === 0);
    const provided = (factors: IntegerPolynomial[]): Term[] => provisos([...ofParameters, ...factors], atoms, meter);
    const inNumbers = solveInWholeNumbers(rows, unknowns.length, wholeSolver, field);
    const pivots = inNumbers ? [] : eliminate(rows, unknowns.length, field);
    if (!pivots) {
      const multipliers = conflictOf(rows, unknowns.length, field);
      return {
        conflict: multipliers.map((each, i) =>
          atoms.termOf(field.product([each, { scale: ONE, powers: this.cleared[i] }])),
        ),
        provided: provided(multipliers.flatMap((each) => [...sideOf(each, -1).keys()])),
      };
    }
    const values = new Map<number, Fraction>();
    for (const [column, row] of inNumbers ?? backSubstitute(pivots, field)) {
      const summands = Array.from(row, ([free, factor]) =>
        this.isUnknown(free) ? field.product([factor, field.variable(free)]) : factor,
      );
      values.set(column, field.sum(summands));
    }
    const forRank = rankConditions(rows, pivots, field);
    const forDivisors: IntegerPolynomial[] = [];
    for (const divisor of divisors) {
      if (this.degreeOf(divisor) === 0) continue;
      const value = this.substitute(divisor, values);
      if (isZero(value)) return { zeroDivisor: atoms.positiveTermOf(divisor), provided: provided(forRank) };
      for (const factor of sideOf(value, 1).keys()) forDivisors.push(factor);
    }
    return {
      values: unknowns.map((_, column) => values.get(column)).map((value) => value && atoms.termOf(value)),
      provided: provided([...forRank, ...forDivisors]),
    };
  }

  /** In the unknowns. */
  private degreeOf({ monomials }: IntegerPolynomial): number {
    this.meter.tick(monomials.length / 4);
    return monomials.reduce((most, monomial) => Math.max(most, degreeOf(monomial, this.unknowns.length)), 0);
  }

  private substitute(p: IntegerPolynomial, values: ReadonlyMap<number, Fraction>): Fraction {
    const { field } = this.reader;
    const summands = collect(p, (variable) => values.has(variable), this.meter).map(({ monomial, coefficient }) => {
      const factors = [field.fromPolynomial(coefficient)];
      for (let i = 0; i < monomial.length; i += 2)
        factors.push(field.raise(values.get(monomial[i])!, BigInt(monomial[i + 1])));
      return field.product(factors);
    });
    return field.sum(summands);
  }
}
