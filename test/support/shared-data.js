// The public benchmarks and the case files are not part of the project: they lie in ../shared, where that exists.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const SHARED = fileURLToPath(new URL("../../../shared", import.meta.url));

export const NO_SHARED = "there is no ../shared beside the checkout";
export const hasShared = existsSync(join(SHARED, "data")) && existsSync(join(SHARED, "cases"));

export function sharedPath(...parts) {
  return join(SHARED, ...parts);
}

export function readShared(...parts) {
  return readFileSync(sharedPath(...parts), "utf8");
}

/** The names of a folder's files with that ending. */
export function sharedFiles(folder, ending) {
  return readdirSync(sharedPath(folder)).filter((name) => name.endsWith(ending));
}

/** Declares tests that read ../shared or, without it, one skipped test that says why. `vitest` is that module. */
export function describeWithShared(vitest, name, declareTests) {
  if (hasShared) vitest.describe(name, declareTests);
  else vitest.test(name, (context) => context.skip(NO_SHARED));
}

/** The REC benchmarks and their right answers. `rewrites` is Infinity where Maude did not finish. */
export function recBenchmarks() {
  const [header, ...rows] = readShared("data/rec/expected.tsv")
    .split(/\r?\n/)
    .filter((line) => line !== "")
    .map((line) => line.split("\t"));
  return rows.map((cells) => {
    const { name, lines, bytes, sha256, rewrites } = Object.fromEntries(header.map((title, i) => [title, cells[i]]));
    const path = sharedPath("data/rec", `${name}.rec`);
    return { name, path, sha256, lines: Number(lines), bytes: Number(bytes), rewrites: Number(rewrites || Infinity) };
  });
}

/** egg's calculus rules, their start terms, and egg's counts after each iteration. */
export function calculusBenchmark() {
  const lines = (name) => readShared("data/egraph", name).trim().split(/\r?\n/);
  const rows = lines("expected.tsv")
    .slice(1)
    .map((line) => line.split("\t").map(Number));
  const counts = rows.map(([, nodes, classes]) => ({ nodes, classes }));
  return { source: readShared("data/egraph/calculus.tw"), terms: lines("calculus-terms.txt"), counts };
}
