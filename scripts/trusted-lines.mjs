// Lists and counts the lines that a verdict trusts: those of every file whose code `termwright/check` imports.
import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { importsOf, reachedFrom } from "./lint/import-graph.mjs";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/** A file belongs to the first part that fits. */
const PARTS = [
  ["the checker", /^check\//],
  ["tests on samples, which can only make it refuse", /^logic\/faults\//],
  ["what a theory and a goal mean", /^(logic|sorts|declarations)\//],
  ["terms and numbers", /^(term|algebra|base)\//],
  ["the readers", /^(syntax|formats)\//],
  ["misplaced", /^/],
];

/** Each part that has files, with them and their lines. Comments and blank lines count. */
export function trustedParts() {
  const code = (file) => importsOf(file).flatMap(({ path, typeOnly }) => (typeOnly ? [] : [path]));
  const files = [...reachedFrom(`${SOURCE}${sep}check${sep}index.ts`, code).keys()].sort().map((file) => ({
    path: relative(SOURCE, file).replaceAll(sep, "/"),
    lines: readFileSync(file, "utf8").split("\n").length - 1,
  }));
  return PARTS.map(([name]) => {
    const own = files.filter(({ path }) => PARTS.find(([, pattern]) => pattern.test(path))[0] === name);
    return { name, files: own, lines: own.reduce((sum, { lines }) => sum + lines, 0) };
  }).filter(({ lines }) => lines > 0);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const row = (lines, text) => console.log(`${lines.toLocaleString("en").padStart(7)}  ${text}`);
  let total = 0;
  for (const { name, files, lines } of trustedParts()) {
    row(lines, name);
    for (const file of files) row(file.lines, `  src/${file.path}`);
    total += lines;
  }
  row(total, "in all");
}
