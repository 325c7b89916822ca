// Runs several searches in turn, a slice each, until their instances have a contradiction. The first search is complete.
import type { Budget } from "../../base/budget.js";
import type { Fact } from "../shared/fact.js";
import type { Input } from "./clause.js";
import { clausify, type Style } from "./clausify.js";
import { equalityAxioms, innerFormulas } from "./equality.js";
import { Instances } from "./instances.js";
import { matrixOf, rowsOf, unlessTooLarge, type Row } from "./matrix.js";
import { Saturation } from "./saturation.js";
import type { Scope } from "./scope.js";
import { Search, type Strategy } from "./search.js";
import { Symbols } from "./symbols.js";

const COMPACT: Style = { width: 4, factors: 1, maxClauses: Infinity };
const SLICE_STEPS = 200;
/** How much the solver may do for each step of the searches. */
const SOLVER_WORK_PER_STEP = 10;
/** Beyond so many literals in the instances, guided searches stop, so that the others have memory to go on for ever. */
const MAX_GUIDED_SIZE = 300_000;

/** Why there is no contradiction: the height allows none, or no height would. */
export type Failure = "too high" | "exhausted";

const having = (rows: readonly Row[], role: Input["role"]): Row[] => rows.filter(({ input }) => input.role === role);
const goalRows = (rows: readonly Row[]): Row[] => [...having(rows, "conclusion"), ...having(rows, "hypothesis")];

/** Every refutation uses a row of the goal's, and also one with no positive literal: the fewer will do. */
function completeStarts(rows: readonly Row[]): Row[] {
  const negative = rows.filter(({ cells }) => cells.every(({ key }) => key & 1)).reverse();
  return negative.length < goalRows(rows).length ? negative : goalRows(rows);
}

/** A contradiction among the inputs, in which those that are not the goal's are taken to have none. */
export function refute(inputs: readonly Input[], scope: Scope, budget: Budget, height?: number): Fact | Failure {
  const symbols = new Symbols(scope, budget);
  const clauses = clausify(inputs, COMPACT, scope, budget)!;
  const inner = clausify(innerFormulas(clauses, scope), COMPACT, scope, budget)!;
  const bridges = scope.bridges().map((clause): Input => ({ ...clause, role: "law" }));
  const axioms = equalityAxioms([...clauses, ...inner], scope, budget);
  const shared = rowsOf([...inner, ...bridges, ...axioms], symbols);
  const rows = [...rowsOf(clauses, symbols), ...shared];
  const matrix = matrixOf(rows);
  const instances = new Instances(symbols, height === undefined && axioms.length > 1);
  const searchBy = (strategy: Strategy): Search => new Search(strategy, symbols, instances);

  if (height !== undefined) {
    const search = searchBy({ matrix, starts: goalRows(rows), height });
    while (!search.isOver) {
      const fact = search.run(SLICE_STEPS) && instances.refute(0);
      if (fact) return fact;
    }
    return search.wasCut ? "too high" : "exhausted";
  }

  for (const row of rows) if (row.ranges.length === 0) unlessTooLarge(symbols, () => instances.add(row, []));
  const complete = searchBy({ matrix, starts: completeStarts(rows) });
  const others: Search[] = [];
  const guided: Search[] = [];
  const MODE = process.env.MODE ?? "cgrf";
  const addStrategies = (own: readonly Row[]): void => {
    const matrix = matrixOf(own);
    if (MODE.includes("r")) others.push(searchBy({ matrix, starts: goalRows(own), isRestricted: true }));
    if (MODE.includes("g")) guided.push(searchBy({ matrix, starts: goalRows(own), isGuided: true }));
  };
  addStrategies(rows);
  const proper = new Instances(symbols, axioms.length > 1);
  const plain = rows.filter(({input}) => input.role !== "equality");
  const sats = [...(MODE.includes("s") ? [new Saturation(plain, symbols, proper, true)] : []), ...(MODE.includes("o") ? [new Saturation(plain, symbols, proper, false)] : [])];
  const flat = MODE.includes("f") && clausify(inputs, { width: 12, factors: 6, maxClauses: 4 * clauses.length + 50 }, scope, budget);
  if (flat) addStrategies([...rowsOf(flat, symbols), ...shared]);
  for (let steps = 0; !complete.isOver; ) {
    for (const s of sats) { const fact = !s.isOver && s.run(SLICE_STEPS * +(process.env.K ?? 3)) && (proper.refute(Infinity) ?? void console.log("LOST")); if (fact) return fact; }
    for (const search of [complete, ...others, ...(instances.size < MAX_GUIDED_SIZE ? guided : [])]) {
      if (search.isOver) continue;
      const before = budget.steps;
      const hasClosed = search.run(SLICE_STEPS) && !guided.includes(search);
      steps += budget.steps - before;
      const allowance = SOLVER_WORK_PER_STEP * steps + 10_000;
      const fact = (hasClosed || instances.work <= allowance) && instances.refute(allowance);
      if (fact) return fact;
    }
  }
  return instances.refute(Infinity) ?? "exhausted";
}
