// Rewriting a real syntax tree, against the time that acorn takes to parse it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { theory } from "termwright";
import { estree } from "../../examples/estree.js";
import { parseJavaScript, peephole } from "../../examples/optimiser.js";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

function secondsOf(work) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

export function run({ smoke }) {
  const source = readFileSync(createRequire(import.meta.url).resolve("lodash/lodash.js"), "utf8");
  const tree = parseJavaScript(source);
  const empty = theory("");
  if (estree.rewrite(tree, empty) !== tree) throw new Error("with no rules, the tree changed");
  if (estree.rewrite(tree, peephole) === tree) throw new Error("no peephole rule fired");
  const term = estree.reify(tree);
  const jobs = [
    ["acorn's parse", () => parseJavaScript(source)],
    ["rewrite (reify, normalise, denote), peephole rules", () => estree.rewrite(tree, peephole)],
    ["rewrite, no rules", () => estree.rewrite(tree, empty)],
    ["reify alone", () => estree.reify(tree)],
    ["normalise alone", () => peephole.normalize(term)],
    ["denote alone", () => estree.denote(term)],
  ];
  // The jobs take turns, so that a slow spell of the machine falls on all of them.
  const rounds = Array.from({ length: smoke ? 1 : 41 }, () => jobs.map(([, work]) => secondsOf(work)));
  const rows = jobs.map(([job], i) => ({
    job,
    seconds: rounds.map((round) => round[i]).sort((a, b) => a - b)[rounds.length >> 1],
  }));
  printTable(
    [`lodash.js, ${formatFigure(estree.size(tree))} nodes`, "median time", "times the parse"],
    rows.map(({ job, seconds }) => [job, formatSeconds(seconds), formatFigure(seconds / rows[0].seconds)]),
  );
  return rows;
}
