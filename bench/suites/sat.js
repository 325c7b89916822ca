// Random 3-SAT and pigeonhole problems, beside MiniSat and logic-solver. Neither of those makes a certificate.
// Our solving time includes making it. MiniSat's is its whole process; logic-solver's leaves out building the problem.
import { ok, strictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { confirmsUnsatisfiable } from "../../build/js/check/rup.js";
import { solveSat } from "../../build/js/kernel/jobs/sat.js";
import { Budget } from "../../build/js/base/budget.js";
import { findProgram } from "../../scripts/find-program.mjs";
import { pigeonhole, random3Sat, toCnf, toDimacs } from "../support/cnf.js";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

const COLUMNS = { solve: "solving", check: "checking", minisat: "MiniSat", logicSolver: "logic-solver" };

function timed(work) {
  const started = performance.now();
  const result = work();
  return [result, (performance.now() - started) / 1000];
}

const geometricMean = (ratios) => formatFigure(ratios.reduce((a, b) => a * b) ** (1 / ratios.length));

function measure(job, clauses, minisat, Logic) {
  const cnf = toCnf(clauses);
  const budget = new Budget({ timeoutMs: Infinity });
  const [{ satisfiable, certificate }, solve] = timed(() => solveSat("wasm", cnf, budget));
  const row = { job, satisfiable, conflicts: budget.steps, solve };
  if (!satisfiable) [, row.check] = timed(() => ok(confirmsUnsatisfiable(cnf, certificate, budget)));
  if (minisat) {
    const input = toDimacs(clauses);
    [, row.minisat] = timed(() =>
      strictEqual(spawnSync(minisat, ["-verb=0"], { input }).status, satisfiable ? 10 : 20),
    );
  }
  const solver = new Logic.Solver();
  for (const clause of clauses) solver.require(Logic.or(clause.map((n) => (n > 0 ? `x${n}` : `-x${-n}`))));
  [, row.logicSolver] = timed(() => strictEqual(solver.solve() !== null, satisfiable));
  return row;
}

function problems(smoke) {
  const random = (size, seed) => [`3-SAT, ${size} variables, seed ${seed}`, random3Sat(size, seed)];
  return [
    ...(smoke ? [30] : [200, 225, 250]).flatMap((size) => [1, 2, 3].map((seed) => random(size, seed))),
    ...(smoke ? [4] : [7, 8]).map((holes) => [`pigeonhole, ${holes} holes`, pigeonhole(holes)]),
  ];
}

export function run({ smoke }) {
  const minisat = findProgram("minisat");
  const Logic = createRequire(import.meta.url)("logic-solver");
  const rows = problems(smoke).map(([job, clauses]) => measure(job, clauses, minisat, Logic));
  printTable(
    ["problem", "answer", ...Object.values(COLUMNS)],
    rows.map((row) => [
      row.job,
      row.satisfiable ? "sat" : "unsat",
      ...Object.keys(COLUMNS).map((key) => (key in row ? formatSeconds(row[key]) : "-")),
    ]),
  );
  const groups = { all: rows, unsatisfiable: rows.filter((row) => !row.satisfiable) };
  printTable(
    ["our time over theirs, geometric mean", "solving", "solving and checking"],
    (minisat ? ["minisat", "logicSolver"] : ["logicSolver"]).flatMap((peer) =>
      Object.entries(groups).map(([name, group]) => [
        `${COLUMNS[peer]}, ${name}`,
        geometricMean(group.map((row) => row.solve / row[peer])),
        geometricMean(group.map((row) => (row.solve + (row.check ?? 0)) / row[peer])),
      ]),
    ),
  );
  return rows;
}
