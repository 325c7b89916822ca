// Whole processes on the benchmarks of the Rewrite Engines Competition: termwright's command against Maude and GHC.
// npm run bench -- rec [all | NAME ...] [--columns js,interpreter,compiled,defaults,maude,ghc] [--runs 1] [--timeout 300] [--chart FILE]
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findProgram } from "../../scripts/find-program.mjs";
import { hasShared, NO_SHARED, recBenchmarks } from "../../test/support/shared-data.js";
import { drawChart } from "../support/chart.js";
import { ghcCommand, translateToHaskell } from "../support/ghc.js";
import { maudeCommand, normalFormsOfMaude, translateToMaude } from "../support/maude.js";
import { median, nodeStartSeconds, timeProcess } from "../support/process.js";
import { readRec } from "../support/rec.js";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

/** termwright's columns, each as the flags that make it. */
const COLUMNS = {
  js: ["--backend", "js", "--no-memo"],
  interpreter: ["--no-compile", "--no-memo"],
  compiled: ["--no-memo"],
  defaults: [],
};

const HEAVY_SET =
  "benchexpr20 benchsym22 benchtree20 bubblesort1000 evalexpr hanoi20 mul32 quicksort1000 sieve2000 tak36".split(" ");
const SMOKE_SET = ["hanoi4", "sieve20"];
const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** A column gives the command for a REC file, and may say how to find the normal forms in that command's output. */
function availableColumns(scratch, timeout) {
  const columns = Object.entries(COLUMNS).map(([name, flags]) => ({
    name,
    command: (file) => [process.execPath, CLI, "run", file, "--timeout", String(timeout), ...flags],
  }));
  const [maude, ghc] = ["maude", "ghc"].map((name) => {
    const program = findProgram(name);
    if (!program) console.log(`Skipped ${name}: it is not on PATH.`);
    return program;
  });
  if (maude) {
    const command = (file) => maudeCommand(maude, translateToMaude(readRec(file)), scratch);
    columns.push({ name: "maude", command, normalForms: normalFormsOfMaude });
  }
  if (ghc)
    columns.push({ name: "ghc", command: (file) => ghcCommand(ghc, translateToHaskell(readRec(file)), scratch) });
  return columns;
}

/** For each column, the median of the runs. The columns take turns, so that the machine's drift falls on all alike. */
function measure(columns, { path, sha256 }, { runs, timeout, outputFile }) {
  const entries = columns.map((column) => ({ ...column, command: column.command(path), samples: [] }));
  const failures = {};
  for (let run = 0; run < runs; run++) {
    for (const { name, command, samples, normalForms = (output) => output } of entries) {
      if (failures[name]) continue;
      const outcome = timeProcess(command, outputFile, timeout);
      const hash = () =>
        createHash("sha256")
          .update(normalForms(readFileSync(outputFile)))
          .digest("hex");
      if (outcome.failure) failures[name] = outcome;
      else if (hash() !== sha256) failures[name] = { failure: "wrong output" };
      else samples.push(outcome.seconds);
    }
  }
  return Object.fromEntries(
    entries.map(({ name, samples }) => [name, failures[name] ?? { seconds: median(samples), samples }]),
  );
}

const formatOutcome = ({ failure, seconds }) => failure ?? formatSeconds(seconds);
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Prints the table, and gives each column's geometric mean over the benchmarks that every column finished. */
function summarize(names, rows) {
  const table = rows.map(({ benchmark, outcomes }) => [
    benchmark,
    ...names.map((name) => formatOutcome(outcomes[name])),
  ]);
  const finished = rows.filter(({ outcomes }) => names.every((name) => !outcomes[name].failure));
  const means = {};
  if (finished.length > 0) {
    for (const name of names) means[name] = geometricMean(finished.map(({ outcomes }) => outcomes[name].seconds));
    table.push([`geometric mean of ${finished.length}`, ...names.map((name) => formatSeconds(means[name]))]);
    for (const baseline of new Set([names[0], names.at(-1)])) {
      table.push([
        `speed against ${baseline}`,
        ...names.map((name) => `${formatFigure(means[baseline] / means[name])}x`),
      ]);
    }
  }
  printTable(["benchmark", ...names], table);
  return means;
}

/** Each of termwright's times, less Node's own start, over GHC's. */
function compareWithGhc(names, rows, nodeStart) {
  const own = names.filter((name) => name in COLUMNS);
  const finished = rows.filter(({ outcomes }) => [...own, "ghc"].every((name) => !outcomes[name].failure));
  const ratio = ({ outcomes }, name) => (outcomes[name].seconds - nodeStart) / outcomes.ghc.seconds;
  printTable(
    [`time over GHC's, less Node's start of ${formatSeconds(nodeStart)}`, ...own],
    [
      ...finished.map((row) => [row.benchmark, ...own.map((name) => formatFigure(ratio(row, name)))]),
      ["geometric mean", ...own.map((name) => formatFigure(geometricMean(finished.map((row) => ratio(row, name)))))],
    ],
  );
}

function requireKnown(kind, names, known) {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`there is no ${kind} "${unknown}"; choose from ${known.join(", ")}`);
  return names;
}

function positiveInteger(flag, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`${flag} takes a positive whole number, not "${text}"`);
  return Number(text);
}

export function run({ args, smoke }) {
  if (!hasShared) {
    console.log(`Skipped: ${NO_SHARED}.`);
    return undefined;
  }
  const options = {
    columns: { type: "string" },
    runs: { type: "string" },
    timeout: { type: "string" },
    chart: { type: "string" },
  };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const runs = positiveInteger("--runs", values.runs ?? "1");
  const timeout = positiveInteger("--timeout", values.timeout ?? "300");
  const byName = new Map(recBenchmarks().map((benchmark) => [benchmark.name, benchmark]));
  const all = [...byName.keys()];
  const named = positionals.includes("all") ? all : requireKnown("benchmark", positionals, all);
  const benchmarks = named.length > 0 ? named : smoke ? SMOKE_SET : HEAVY_SET;

  const scratch = mkdtempSync(join(tmpdir(), "termwright-rec-"));
  try {
    const available = availableColumns(scratch, timeout);
    const known = available.map(({ name }) => name);
    const names = requireKnown("column", values.columns?.split(",") ?? known, known);
    const columns = available.filter(({ name }) => names.includes(name));
    const outputFile = join(scratch, "output");
    const rows = benchmarks.map((benchmark) => {
      const outcomes = measure(columns, byName.get(benchmark), { runs, timeout, outputFile });
      for (const [name, outcome] of Object.entries(outcomes)) {
        console.error(`${benchmark}, ${name}: ${formatOutcome(outcome)} ${outcome.stderr ?? ""}`.trim());
        if (outcome.failure && outcome.failure !== "timeout") process.exitCode = 1;
      }
      return { benchmark, outcomes };
    });
    if (values.chart) writeFileSync(values.chart, drawChart(names, rows));
    const geometricMeans = summarize(names, rows);
    const nodeStart = nodeStartSeconds(outputFile, smoke ? 1 : 11);
    if (names.includes("ghc")) compareWithGhc(names, rows, nodeStart);
    return { flags: COLUMNS, rows, geometricMeans, nodeStart };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
