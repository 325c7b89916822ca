// Gaussian elimination on sparse rows of fractions. A pivot stays a factor of the denominators below it, and cancels there by
// one exact division. So a dense system costs what Bareiss's method does, while parts that are independent never meet.
import { addTo } from "../../base/multimap.js";
import { bytesOf, isZero, negated, type Field, type Fraction } from "./fraction.js";

/** The entries that are not zero, by column. It says that they, times the columns' values, add up to zero. */
export type Row = ReadonlyMap<number, Fraction>;

export interface Pivot {
  readonly column: number;
  /** The index of the row that it came from. */
  readonly origin: number;
  readonly entry: Fraction;
  /** Its column's value, as a sum of multiples of later columns. */
  readonly value: Row;
}

interface OpenRow {
  readonly origin: number;
  readonly entries: Map<number, Fraction>;
}

/** Zero for a number. A short pivot keeps the entries short, and asks least of the parameters. */
export function complexityOf({ powers }: Fraction): number {
  let complexity = 0;
  for (const [factor, exponent] of powers) complexity += factor.length * factor.shape.totalDegree * Math.abs(exponent);
  return complexity;
}

/** Denominators are mostly pivots, which many entries share. */
const entryBytes = (entry: Fraction): number => bytesOf(entry, (factor) => entry.powers.get(factor)! < 0);

/** The pivots among the first so many columns, in order. Undefined if a row is left that has only later columns. */
export function eliminate(rows: readonly Row[], columns: number, field: Field): Pivot[] | undefined {
  const { meter } = field;
  const byFirstColumn = new Map<number, OpenRow[]>();
  const file = (row: OpenRow): void => {
    meter.tick(row.entries.size / 4);
    let first = columns;
    for (const column of row.entries.keys()) first = Math.min(first, column);
    if (row.entries.size > 0) addTo(byFirstColumn, first, row);
  };
  rows.forEach((row, origin) => {
    for (const entry of row.values()) meter.hold(entryBytes(entry));
    file({ origin, entries: new Map(row) });
  });
  const pivots: Pivot[] = [];
  for (let column = 0; column < columns && !byFirstColumn.has(columns); column++) {
    const candidates = byFirstColumn.get(column);
    if (!candidates) continue;
    const cost = ({ entries }: OpenRow): number => complexityOf(entries.get(column)!);
    const chosen = candidates.reduce((a, b) => ((cost(b) - cost(a) || b.entries.size - a.entries.size) < 0 ? b : a));
    const entry = chosen.entries.get(column)!;
    const scale = negated(field.raise(entry, -1n));
    const value = new Map<number, Fraction>();
    for (const [other, each] of chosen.entries) if (other !== column) value.set(other, field.product([each, scale]));
    pivots.push({ column, origin: chosen.origin, entry, value });
    for (const row of candidates) {
      if (row === chosen) continue;
      substitute(row.entries, column, value, field);
      file(row);
    }
    byFirstColumn.delete(column);
  }
  return byFirstColumn.has(columns) ? undefined : pivots;
}

function substitute(entries: Map<number, Fraction>, column: number, value: Row, field: Field): void {
  const factor = entries.get(column)!;
  entries.delete(column);
  field.meter.hold(-entryBytes(factor));
  for (const [other, each] of value) {
    const [earlier, added] = [entries.get(other), field.product([factor, each])];
    const entry = earlier ? field.add(earlier, added) : added;
    if (earlier) field.meter.hold(-entryBytes(earlier));
    if (isZero(entry)) entries.delete(other);
    else {
      field.meter.hold(entryBytes(entry));
      entries.set(other, entry);
    }
  }
}

/** The value of each pivot's column, in the columns that have no pivot. Those that are not `wanted` count as zero. */
export function backSubstitute(
  pivots: readonly Pivot[],
  field: Field,
  wanted: (column: number) => boolean = () => true,
): Map<number, Row> {
  const solved = new Map<number, Row>();
  for (const { column, value } of [...pivots].reverse()) {
    const summands = new Map<number, Fraction[]>();
    for (const [later, factor] of value) {
      const known = solved.get(later);
      if (known) for (const [free, each] of known) addTo(summands, free, field.product([factor, each]));
      else if (wanted(later)) addTo(summands, later, factor);
    }
    const row = new Map<number, Fraction>();
    for (const [free, list] of summands) {
      const entry = field.sum(list);
      field.meter.hold(entryBytes(entry));
      if (!isZero(entry)) row.set(free, entry);
    }
    solved.set(column, row);
  }
  return solved;
}

/** A row for each column, with the places of the rows as its columns. */
export function transpose(rows: readonly Row[]): Map<number, Map<number, Fraction>> {
  const transposed = new Map<number, Map<number, Fraction>>();
  rows.forEach((row, place) => {
    for (const [column, entry] of row) transposed.set(column, (transposed.get(column) ?? new Map()).set(place, entry));
  });
  return transposed;
}
