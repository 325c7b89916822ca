// What both backends' solvers share: an order that keeps sparse systems sparse, and the multipliers of a conflict.
import { runOn } from "../backend.js";
import { solveByElimination, solveIfEasy } from "../js/linear.js";
import { solveByLifting } from "../wasm/linear.js";
import type { Backend } from "../kernel.js";
import type { LinearSystem, Row, Solved } from "../linear.js";
import type { Budget } from "../../base/budget.js";
import { ZERO, type Rational } from "../../base/rational.js";

/** A system is sparse if it has this many unknowns for each entry of its average row. */
const SPARSENESS = 16;
/** How many times its own size an easy system's elimination may make. */
const EASY_GROWTH = 8;

/** Puts entries in the order of their columns. */
export function sortedRow(columns: number[], values: readonly bigint[]): Row {
  const order = columns.map((_, i) => i).sort((a, b) => columns[a] - columns[b]);
  return { columns: order.map((i) => columns[i]), values: order.map((i) => values[i]) };
}

/** Rare unknowns first, and otherwise as the rows bring them in, which follows a band whatever its names are. */
function sparseOrder({ rows, unknowns }: LinearSystem): number[] {
  const counts = new Map<number, number>();
  for (const { columns } of rows)
    for (const column of columns) if (column < unknowns) counts.set(column, (counts.get(column) ?? 0) + 1);
  const weight = (column: number): number => -Math.clz32(counts.get(column)! >> 4);
  return [...counts.keys()].sort((a, b) => weight(a) - weight(b));
}

function solveWhole(backend: Backend, system: LinearSystem, budget: Budget): Solved | undefined {
  return runOn(
    backend,
    () => solveByLifting(system, budget),
    () => solveByElimination(system, budget),
  );
}

/** Undefined if there is no solution. */
export function solveSystem(system: LinearSystem, backend: Backend, budget: Budget): Solved | undefined {
  const { unknowns, anySolution } = system;
  const entries = system.rows.reduce((sum, row) => sum + row.columns.length, 0);
  if (entries * SPARSENESS >= system.rows.length * unknowns) return solveWhole(backend, system, budget);
  // Both backends carry one denominator for all unknowns, which is a waste where those hardly depend on each other.
  const easy = solveIfEasy(system, budget, EASY_GROWTH * entries);
  if (easy !== "hard") return easy;
  const weight = (row: Row): number => -Math.clz32(row.columns.length >> 4);
  const rows = [...system.rows].sort((a, b) => weight(a) - weight(b));
  const order = sparseOrder(system);
  // The order of the unknowns decides which are free, so another one serves only if none is, or any solution will do.
  if (anySolution || (order.length === unknowns && rows.length >= unknowns)) {
    const places = new Array<number>(unknowns + 1).fill(order.length);
    order.forEach((column, place) => (places[column] = place));
    const moved = rows.map(({ columns, values }) =>
      sortedRow(
        columns.map((column) => places[column]),
        values,
      ),
    );
    const solved = solveWhole(backend, { rows: moved, unknowns: order.length, anySolution }, budget);
    if (solved === undefined) return undefined;
    if (anySolution || !solved.includes(undefined)) {
      return places.slice(0, unknowns).map((place) => {
        const value = solved[place]?.get(order.length);
        return new Map(value && [[unknowns, value]]);
      });
    }
  }
  return solveWhole(backend, { ...system, rows }, budget);
}

/** For a system with no solution, multipliers under which the unknowns cancel, and the constants add up to -1. */
export function findConflict({ rows, unknowns }: LinearSystem, backend: Backend, budget: Budget): Rational[] {
  const transposed = Array.from({ length: unknowns + 1 }, () => ({ columns: [] as number[], values: [] as bigint[] }));
  rows.forEach(({ columns, values }, row) =>
    columns.forEach((column, i) => {
      transposed[column].columns.push(row);
      transposed[column].values.push(values[i]);
    }),
  );
  transposed[unknowns].columns.push(rows.length);
  transposed[unknowns].values.push(1n);
  const solved = solveSystem({ rows: transposed, unknowns: rows.length, anySolution: true }, backend, budget)!;
  return solved.map((value) => value?.get(rows.length) ?? ZERO);
}
