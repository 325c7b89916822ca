// Finds the checker's demands, and gives each a switch as its file is loaded.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { normalizePath } from "vite";

const isDemand = (node) => ts.isIdentifier(node) && /^demand([A-Z]|$)/.test(node.text);

function demandsIn(file) {
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  const found = [];
  const visit = (node) => {
    // A demand may also be handed to another function to call, as in `forEach(demandNumber)`.
    for (const name of ts.isCallExpression(node) ? [node.expression, ...node.arguments].filter(isDemand) : []) {
      const start = name.getStart(source);
      found.push({ file, name: name.text, start, line: source.getLineAndCharacterOfPosition(start).line + 1 });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return found.sort((a, b) => a.start - b.start);
}

/** Each use of a `demand*` function under the folder. */
export function findDemands(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .sort()
    .flatMap((name) => demandsIn(normalizePath(join(folder, name))))
    .map((demand, id) => ({ ...demand, id }));
}

/**
 * A Vite plugin that sends each demand through `switchable`, which runner.mjs defines. Only the function is replaced:
 * its arguments are still evaluated, since some have effects that a test would miss for the wrong reason.
 */
export function switchesFor(demands) {
  const withSwitch = (code, { id, name, start }) =>
    `${code.slice(0, start)}globalThis.switchable(${id}, ${name})${code.slice(start + name.length)}`;
  return {
    name: "demand-switches",
    enforce: "pre",
    transform(code, file) {
      const own = demands.filter((demand) => demand.file === file);
      return own.length > 0 ? { code: own.reduceRight(withSwitch, code), map: null } : undefined;
    },
  };
}
