// Each name here is a promise. To change the list on purpose: npx vitest run test/public-names.test.js --update
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import ts from "typescript";
import { expect, test } from "vitest";
import { FLAGS } from "../build/js/cli/options.js";
import { existsSync } from "node:fs";

const ENTRIES = {
  termwright: "index",
  "termwright/core": "core",
  "termwright/check": "check",
  "termwright/estree": "estree",
  "termwright/mathjson": "mathjson",
};
const shipped = (name) => fileURLToPath(new URL(`../dist/${name}`, import.meta.url));
const moduleOf = (entry) => [`${entry}.js`, `${entry}.node.js`].map(shipped).find(existsSync);
const program = ts.createProgram(
  Object.values(ENTRIES).map((name) => shipped(`${name}.d.ts`)),
  { lib: ["lib.es2022.d.ts"], types: [], strict: true },
);
const checker = program.getTypeChecker();
const isOurs = (node) => !program.isSourceFileDefaultLibrary(node.getSourceFile());

/** Of a union, those of every alternative. */
function membersOf(symbol) {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const members = (type.isUnion() ? type.types : [type]).flatMap((part) => part.getProperties());
  const names = members.filter(({ declarations }) => declarations?.some(isOurs)).map(({ name }) => name);
  return [...new Set(names)].filter((name) => !name.includes("#")).sort();
}

function exportsOf(entry) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(shipped(`${entry}.d.ts`)));
  return checker.getExportsOfModule(module).map((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const isValue =
      (symbol.flags & ts.SymbolFlags.Value) !== 0 && !alias.declarations.some(ts.isTypeOnlyExportDeclaration);
    return { name: alias.name, symbol, isValue, members: symbol.flags & ts.SymbolFlags.Type ? membersOf(symbol) : [] };
  });
}

test("the public names are those on the list", async () => {
  const sections = Object.entries(ENTRIES).map(([title, entry]) => [
    title,
    exportsOf(entry).map(({ name, isValue, members }) =>
      [isValue ? "value" : "type", name, ...(members.length > 0 ? [`{ ${members.join(", ")} }`] : [])].join(" "),
    ),
  ]);
  sections.push(["the command", FLAGS.map(({ name, short, value }) => [name, short, value].filter(Boolean).join(" "))]);
  const list = sections.map(([title, lines]) => `# ${title}\n${lines.sort().join("\n")}\n`).join("\n");
  await expect(list).toMatchFileSnapshot("fixtures/public-names.txt");
});

test.for(Object.values(ENTRIES))("the bundles of %s export just the values that are declared", async (entry) => {
  const declared = exportsOf(entry).flatMap(({ name, isValue }) => (isValue ? [name] : []));
  for (const bundle of [await import(moduleOf(entry)), createRequire(import.meta.url)(shipped(`${entry}.cjs`))])
    expect(Object.keys(bundle).sort()).toEqual(declared.sort());
});

test.for(Object.values(ENTRIES))("every name of %s has a doc comment, whose examples are true", async (entry) => {
  const names = exportsOf(entry);
  expect(
    names.filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
  ).toEqual([]);
  const bundle = await import(moduleOf(entry));
  const own = ({ symbol }) => [symbol, ...(symbol.flags & ts.SymbolFlags.Class ? symbol.members.values() : [])];
  const tags = names.flatMap(own).flatMap((symbol) => symbol.getJsDocTags(checker));
  const examples = tags.filter(({ name }) => name === "example").map(({ text }) => ts.displayPartsToString(text));
  expect(examples.length).toBeGreaterThan(0);
  for (const code of examples) {
    const body = code.replace(/^(.*); \/\/ (.*)$/gm, "expect($1).toEqual($2);");
    compileFunction(body, ["expect", ...Object.keys(bundle)])(expect, ...Object.values(bundle));
  }
});
