// Equality saturation on egg's calculus rules, to a million nodes, each backend in a process of its own.
// egg is not packaged, so Maude on tak36 is the yardstick: where the two were timed together, egg took 1.26 times as long.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram } from "../../scripts/find-program.mjs";
import { calculusBenchmark, hasShared, NO_SHARED, recBenchmarks } from "../../test/support/shared-data.js";
import { maudeCommand, translateToMaude } from "../support/maude.js";
import { median, timeProcess } from "../support/process.js";
import { readRec } from "../support/rec.js";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

const ENTRY = fileURLToPath(new URL("../../dist/index.cjs", import.meta.url));
const PROGRAM = `
const { source, terms, backend, iterations } = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
const rules = require(process.argv[1]).theory(source, { backend });
const started = performance.now();
const { nodes, classes } = rules.saturate(terms, { schedule: "all", iterations, timeoutMs: Infinity });
const seconds = (performance.now() - started) / 1000;
console.log(JSON.stringify({ nodes, classes, seconds, megabytes: process.resourceUsage().maxRSS * 1024 / 1e6 }));`;

function saturateOn(backend, { source, terms, counts }, iterations) {
  const started = performance.now();
  const input = JSON.stringify({ source, terms, backend, iterations });
  const outcome = JSON.parse(execFileSync(process.execPath, ["-e", PROGRAM, ENTRY], { input }));
  const { nodes, classes } = counts[iterations];
  if (outcome.nodes !== nodes || outcome.classes !== classes) throw new Error(`${backend}: the counts are not egg's`);
  return { ...outcome, processSeconds: (performance.now() - started) / 1000 };
}

function maudeSeconds(maude, name) {
  const scratch = mkdtempSync(join(tmpdir(), "termwright-egraph-"));
  try {
    const { path } = recBenchmarks().find((benchmark) => benchmark.name === name);
    return timeProcess(maudeCommand(maude, translateToMaude(readRec(path)), scratch), join(scratch, "out"), 300)
      .seconds;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

export function run({ smoke }) {
  if (!hasShared) return void console.log(`Skipped: ${NO_SHARED}.`);
  const benchmark = calculusBenchmark();
  const iterations = smoke ? 4 : benchmark.counts.length - 1;
  const maude = findProgram("maude");
  const rounds = Array.from({ length: smoke ? 1 : 5 }, () => ({
    wasm: saturateOn("wasm", benchmark, iterations),
    js: saturateOn("js", benchmark, iterations),
    maude: maude && maudeSeconds(maude, smoke ? "tak18" : "tak36"),
  }));
  const yardstick = maude && median(rounds.map((round) => round.maude));
  const rows = ["wasm", "js"].map((backend) => {
    const middle = (field) => median(rounds.map((round) => round[backend][field]));
    return {
      backend,
      seconds: middle("seconds"),
      processSeconds: middle("processSeconds"),
      megabytes: middle("megabytes"),
    };
  });
  printTable(
    [`${formatFigure(rounds[0].wasm.nodes)} nodes`, "saturate", "whole process", "over Maude's", "peak memory"],
    rows.map(({ backend, seconds, processSeconds, megabytes }) => [
      backend,
      ...[seconds, processSeconds].map(formatSeconds),
      yardstick ? formatFigure(processSeconds / yardstick) : "",
      `${formatFigure(megabytes)} MB`,
    ]),
  );
  console.log(yardstick ? `\nMaude took ${formatSeconds(yardstick)}.` : "\nSkipped Maude: it is not on PATH.");
  return { rows, maudeSeconds: yardstick };
}
