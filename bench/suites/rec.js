// Whole processes on the benchmarks of the Rewrite Engines Competition: termwright's command against Maude.
// npm run bench -- rec [all | NAME ...] [--columns js,interpreter,compiled,defaults,maude] [--runs 1] [--timeout 300] [--chart FILE]
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findProgram } from "../../scripts/find-program.mjs";
import { hasShared, NO_SHARED, recBenchmarks } from "../../test/support/shared-data.js";
import { drawChart } from "../support/chart.js";
import { maudeCommand, normalFormsOfMaude, translateToMaude } from "../support/maude.js";
import { timeProcess } from "../support/process.js";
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

/** A column gives the command for a REC file, and the normal forms in that command's output. */
function availableColumns(scratch, timeout) {
  const columns = Object.entries(COLUMNS).map(([name, flags]) => ({
    name,
    command: (file) => [process.execPath, CLI, "run", file, "--timeout", String(timeout), ...flags],
    normalForms: (output) => output,
  }));
  const maude = findProgram("maude");
  if (!maude) {
    console.log("Skipped Maude: it is not on PATH.");
    return columns;
  }
  const translated = join(scratch, "benchmark.maude");
  const command = (file) => {
    writeFileSync(translated, translateToMaude(file));
    return maudeCommand(maude, translated);
  };
  return [...columns, { name: "maude", command, normalForms: normalFormsOfMaude }];
}

/** The median of the runs. A run whose output is wrong has no time. */
function measure(column, { path, sha256 }, { runs, timeout, scratch }) {
  const command = column.command(path);
  const outputFile = join(scratch, "output");
  const samples = [];
  while (samples.length < runs) {
    const outcome = timeProcess(command, outputFile, timeout);
    if (outcome.failure) return outcome;
    const hash = createHash("sha256")
      .update(column.normalForms(readFileSync(outputFile)))
      .digest("hex");
    if (hash !== sha256) return { failure: "wrong output" };
    samples.push(outcome.seconds);
  }
  samples.sort((a, b) => a - b);
  return { seconds: (samples[(runs - 1) >> 1] + samples[runs >> 1]) / 2, samples };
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
    const rows = benchmarks.map((benchmark) => {
      const outcomes = {};
      for (const column of available.filter(({ name }) => names.includes(name))) {
        const outcome = (outcomes[column.name] = measure(column, byName.get(benchmark), { runs, timeout, scratch }));
        console.error(`${benchmark}, ${column.name}: ${formatOutcome(outcome)} ${outcome.stderr ?? ""}`.trim());
        if (outcome.failure && outcome.failure !== "timeout") process.exitCode = 1;
      }
      return { benchmark, outcomes };
    });
    if (values.chart) writeFileSync(values.chart, drawChart(names, rows));
    return { flags: COLUMNS, rows, geometricMeans: summarize(names, rows) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
