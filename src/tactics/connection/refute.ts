// Runs several searches in turn, a slice each, until the ground instances that they hand over have a contradiction.
// One tableau is complete, so every contradiction is found in the end. The other searches are there to be quicker.
import type { Budget } from "../../base/budget.js";
import type { Fact } from "../shared/fact.js";
import type { Input, Role } from "./clause.js";
import { clausify, COMPACT, FLAT } from "./clausify.js";
import { equalityAxioms, innerFormulas } from "./equality.js";
import { Instances } from "./instances.js";
import { matrixOf, rowsOf, unlessTooLarge, type Row } from "./matrix.js";
import { Saturation } from "./saturation.js";
import type { Scope } from "./scope.js";
import { Search, type Strategy } from "./search.js";
import { Symbols } from "./symbols.js";

const SLICE_STEPS = 200;
/** How many times as many clauses the flat form may have. */
const MAX_GROWTH = 4;
/** How much the solver may do for each step of the search that feeds it. */
const SOLVER_WORK_PER_STEP = 10;

/** Why there is no contradiction: the height allows none, or no height would. */
export type Failure = "too high" | "exhausted";

interface Runner {
  readonly search: Search | Saturation;
  readonly instances: Instances;
  readonly share: number;
  steps: number;
}

const having = (rows: readonly Row[], role: Role): Row[] => rows.filter(({ input }) => input.role === role);
const goalRows = (rows: readonly Row[]): Row[] => [...having(rows, "conclusion"), ...having(rows, "hypothesis")];

/** Every refutation uses a row of the goal's, and also one with no positive literal: the fewer will do. */
function completeStarts(rows: readonly Row[]): Row[] {
  const negative = rows.filter(({ cells }) => cells.every(({ key }) => key & 1)).reverse();
  return negative.length < goalRows(rows).length ? negative : goalRows(rows);
}

/** The runner that is furthest behind its share goes next. It ends when the first does. */
function race(runners: readonly Runner[], budget: Budget): Fact | undefined {
  while (!runners[0].search.isOver) {
    const runner = runners
      .filter(({ search }) => !search.isOver)
      .reduce((a, b) => (b.steps * a.share < a.steps * b.share ? b : a));
    const { search, instances } = runner;
    const before = budget.steps;
    const allowance = search.run(SLICE_STEPS) ? Infinity : SOLVER_WORK_PER_STEP * (runner.steps + 5 * SLICE_STEPS);
    const fact = instances.work <= allowance && instances.refute(allowance);
    if (fact) return fact;
    runner.steps += budget.steps - before + 1;
  }
  return undefined;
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
  const runner = (
    share: number,
    searchFor: (instances: Instances) => Runner["search"],
    seeds: readonly Row[] = [],
  ): Runner => {
    const instances = new Instances(symbols, height === undefined && axioms.length > 1);
    for (const row of seeds) unlessTooLarge(symbols, () => instances.add(row, []));
    return { search: searchFor(instances), instances, share, steps: 0 };
  };
  const tableau = (share: number, strategy: Strategy, seeds?: readonly Row[]): Runner =>
    runner(share, (instances) => new Search(strategy, symbols, instances), seeds);
  if (height !== undefined) {
    const only = tableau(1, { matrix, starts: goalRows(rows), height });
    return race([only], budget) ?? ((only.search as Search).wasCut ? "too high" : "exhausted");
  }

  const ground = rows.filter(({ ranges }) => ranges.length === 0);
  const distributed = clausify(inputs, { ...FLAT, maxClauses: MAX_GROWTH * (clauses.length + 10) }, scope, budget);
  const flat = distributed ? [...rowsOf(distributed, symbols), ...shared] : rows;
  const saturating = (own: readonly Row[], selects: boolean): Runner =>
    runner(2, (instances) => new Saturation(own, selects, symbols, instances));
  const runners = [
    tableau(1, { matrix, starts: completeStarts(rows) }, scope.doubts.size > 0 ? ground : []),
    tableau(2, { matrix, starts: goalRows(rows), isGuided: true }, ground),
    tableau(1, { matrix: matrixOf(flat), starts: goalRows(flat), isRestricted: true }),
    saturating(flat, false),
    saturating(rows, true),
    saturating(rows, false),
  ];
  return race(runners, budget) ?? "exhausted";
}
