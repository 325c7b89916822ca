// Sparse fraction-free elimination on BigInts.
import { isLong } from "../../algebra/arithmetic.js";
import type { Budget } from "../../base/budget.js";
import { bitLength, gcd, ONE, rational, type Rational } from "../../base/rational.js";
import type { LinearSystem, Row, Solved } from "../linear.js";

/** What an entry takes besides its digits, roughly. */
export const ENTRY_BYTES = 48;

interface WorkRow extends Row {
  /** The pivot that last changed it. Bareiss's method would scale it by each later one, which can wait. */
  readonly level: bigint;
}

/** Cancels the first column of `row`, which is also the pivot's, and divides exactly by the row's level. */
function cancel(row: WorkRow, pivot: Row): WorkRow {
  const columns: number[] = [];
  const values: bigint[] = [];
  const scale = pivot.values[0];
  const factor = -row.values[0];
  for (let i = 1, j = 1; i < row.columns.length || j < pivot.columns.length;) {
    const own = i < row.columns.length ? row.columns[i] : Infinity;
    const other = j < pivot.columns.length ? pivot.columns[j] : Infinity;
    let value = own <= other ? scale * row.values[i++] : 0n;
    if (other <= own) value += factor * pivot.values[j++];
    if (value === 0n) continue;
    columns.push(Math.min(own, other));
    values.push(row.level === 1n ? value : value / row.level);
  }
  return { columns, values, level: scale };
}

/** Short rows fill the others least, and of those, the ones that go on furthest to the right. */
const isBetterPivot = (a: Row, b: Row): boolean =>
  (a.columns.length - b.columns.length || b.columns[1] - a.columns[1]) < 0;

const SMALL = 1n << 256n;
const isSmall = (value: bigint): boolean => value < SMALL && -value < SMALL;

function withoutContent({ columns, values }: Row): WorkRow {
  const content = values.reduce((common, value) => (common === 1n ? common : gcd(common, value)), 0n);
  return { columns, values: content === 1n ? values : values.map((value) => value / content), level: 1n };
}

/**
 * The pivot row of each column that has one. With an allowance of entries to work on, it keeps numbers down by their
 * gcd, not by Bareiss's divisions, and gives up once that is spent or they grow.
 */
function echelon({ rows, unknowns }: LinearSystem, budget: Budget, allowance?: number): Row[] | undefined {
  const waiting = Array.from({ length: unknowns + 1 }, (): WorkRow[] => []);
  for (const row of rows) if (row.columns.length > 0) waiting[row.columns[0]].push({ ...row, level: 1n });
  const pivots = new Array<Row>(unknowns + 1);
  let level = 1n;
  let bytes = 0;
  for (let column = 0; column <= unknowns; column++) {
    const candidates = waiting[column];
    if (candidates.length === 0) continue;
    waiting[column] = [];
    const best = candidates.reduce((a, b) => (isBetterPivot(b, a) ? b : a));
    pivots[column] = best;
    if (candidates.length === 1) continue;
    const pivot =
      best.level === level ? best : { ...best, values: best.values.map((value) => (value * level) / best.level) };
    if (allowance === undefined) level = pivot.values[0];
    const entryBytes = ENTRY_BYTES + bitLength(level) / 8;
    let inWork = (bytes += best.columns.length * entryBytes);
    for (const candidate of candidates) {
      if (candidate === best) continue;
      budget.checkTime();
      let row = cancel(candidate, pivot);
      if (allowance !== undefined) {
        if ((allowance -= row.columns.length) < 0 || !row.values.every(isSmall)) return undefined;
        row = withoutContent(row);
      }
      budget.requireHeap((inWork += row.columns.length * entryBytes));
      if (row.columns.length > 0) waiting[row.columns[0]].push(row);
    }
  }
  return pivots;
}

/** A sum that is put in lowest terms only at the end. */
function addMultiple(sum: Rational | undefined, factor: bigint, value: Rational, poll: () => void): Rational {
  const numerator = factor * value.numerator;
  const { denominator } = value;
  if (sum === undefined) return { numerator, denominator };
  if (sum.denominator === denominator) return { numerator: sum.numerator + numerator, denominator };
  const common = gcd(sum.denominator, denominator, poll);
  return {
    numerator: sum.numerator * (denominator / common) + numerator * (sum.denominator / common),
    denominator: sum.denominator * (denominator / common),
  };
}

function substituteBack(pivots: Row[], { unknowns, anySolution }: LinearSystem, budget: Budget): Solved | undefined {
  if (pivots[unknowns]) return undefined;
  const poll = (): void => budget.checkTime();
  const solved: Solved = new Array(unknowns).fill(undefined);
  let bytes = 0;
  for (let unknown = unknowns - 1; unknown >= 0; unknown--) {
    if (!pivots[unknown]) continue;
    const { columns, values } = pivots[unknown];
    const sums = new Map<number, Rational>();
    for (let i = 1; i < columns.length; i++) {
      poll();
      const column = columns[i];
      for (const [free, value] of solved[column] ?? (anySolution && column < unknowns ? [] : [[column, ONE] as const]))
        sums.set(free, addMultiple(sums.get(free), values[i], value, poll));
    }
    for (const [free, sum] of sums) {
      const value = rational(-sum.numerator, sum.denominator * values[0], poll);
      if (value.numerator === 0n) sums.delete(free);
      else sums.set(free, value);
      bytes += 3 * ENTRY_BYTES + (isLong(value) ? (bitLength(value.numerator) + bitLength(value.denominator)) / 8 : 0);
    }
    budget.requireHeap(bytes);
    solved[unknown] = sums;
  }
  return solved;
}

export function solveByElimination(system: LinearSystem, budget: Budget): Solved | undefined {
  return substituteBack(echelon(system, budget)!, system, budget);
}

/** As `solveByElimination`, but gives "hard" once the numbers grow, or it has made `allowance` entries. */
export function solveIfEasy(system: LinearSystem, budget: Budget, allowance: number): Solved | undefined | "hard" {
  const pivots = echelon(system, budget, allowance);
  return pivots ? substituteBack(pivots, system, budget) : "hard";
}
