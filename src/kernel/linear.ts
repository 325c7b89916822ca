import type { Rational } from "../base/rational.js";

/** The entries that are not zero, by ascending column. */
export interface Row {
  readonly columns: readonly number[];
  readonly values: readonly bigint[];
}

/** Each row says that its entries, times the unknowns, add up to zero. */
export interface LinearSystem {
  readonly rows: readonly Row[];
  /** Also the column of the constants, whose unknown is 1. */
  readonly unknowns: number;
  /** Whether one solution is enough. The result may then leave out the free unknowns. */
  readonly anySolution?: boolean;
}

/**
 * For each unknown, its coefficients other than zero over the later free unknowns and the constants' column, or
 * undefined if it is free itself.
 */
export type Solved = (Map<number, Rational> | undefined)[];
