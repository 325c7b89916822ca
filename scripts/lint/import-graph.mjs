// The imports among the source files, read with TypeScript's own parser.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

function isTypeOnly(statement) {
  return ts.isImportDeclaration(statement) ? statement.importClause?.isTypeOnly === true : statement.isTypeOnly;
}

/** The files that one imports or exports from, by their full paths. Packages are left out. */
export function importsOf(file, text = readFileSync(file, "utf8")) {
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return statements.flatMap((statement) => {
    const name = statement.moduleSpecifier?.text;
    const path = name?.startsWith(".") && resolve(dirname(file), name.replace(/(\.js)?$/, ".ts"));
    return path && existsSync(path) ? [{ path, typeOnly: isTypeOnly(statement) }] : [];
  });
}

/** Each file that `start` leads to, with the file through which it was first reached. */
export function reachedFrom(start, next) {
  const reached = new Map([[start, undefined]]);
  for (const file of reached.keys()) for (const path of next(file)) if (!reached.has(path)) reached.set(path, file);
  return reached;
}
