// A codemod on Babel's trees: node examples/codemod.js FILE.ts OLD NEW
// It removes calls to console.log and console.debug, and renames a function. Comments and types stay where they were.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { generate } from "@babel/generator";
import { parse } from "@babel/parser";
import { language, theory } from "termwright";

// Only what the rules name is described. `descend` goes through all other nodes. The other fields of these, such as
// their types, are carried along unread.
export const babel = language({
  descend: true,
  keep: ["start", "end", "loc", "leadingComments", "trailingComments", "typeAnnotation"],
  cases: {
    Identifier: { symbol: "Name", fields: { name: "string" } },
    MemberExpression: { symbol: "Member", fields: { object: "node", property: "node", computed: "boolean" } },
    CallExpression: { symbol: "Call", fields: { callee: "node", arguments: "node[]" } },
    ExpressionStatement: { symbol: "Statement", fields: { expression: "node" } },
    FunctionDeclaration: { symbol: "Function", fields: { id: "node?", params: "node[]", body: "node" } },
    ExportSpecifier: { symbol: "Export", fields: { local: "node", exported: "node" } },
  },
});

// It goes by names alone: it does not know of scopes, nor of a function that is passed as a value.
const RULES = `
rule [...?before, Statement(Call(Member(Name("console"), Name(?method), false), ?)), ...?after] -> [...?before, ...?after]
  when ?method = "log" or ?method = "debug"
rule Function(Name(?name), ?params, ?body) -> Function(Name(newName), ?params, ?body) when ?name = oldName
rule Call(Name(?name), ?args) -> Call(Name(newName), ?args) when ?name = oldName
rule Export(Name(?name), ?as) -> Export(Name(newName), ?as) when ?name = oldName
`;

export function codemod(source, from, to) {
  // The names go in as values, and never as the rules' text.
  const rules = theory(RULES, { functions: { oldName: () => from, newName: () => to } });
  const tree = parse(source, { sourceType: "module", plugins: ["typescript"] });
  return generate(from === to ? tree : babel.rewrite(tree, rules)).code;
}

const SAMPLE = `// Loads one user.
export async function fetchUser(id: number): Promise<User> {
  console.log("loading", id);
  // The cache comes first.
  return cache.get(id) ?? (await api.get<User>(id));
}
const me: User = await fetchUser(1); // That is me.`;

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [file, from = "fetchUser", to = "loadUser"] = process.argv.slice(2);
  console.log(codemod(file ? readFileSync(file, "utf8") : SAMPLE, from, to));
}
