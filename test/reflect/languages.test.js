// `descend`, and the descriptions that the package ships.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "acorn";
import { generate } from "astring";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { codemod } from "../../examples/codemod.js";
import { language, theory } from "../../src/index.ts";
import { description, estree } from "../../src/languages/estree.ts";
import { mathJson, shorthand } from "../../src/languages/mathjson.ts";

const EVERYTHING = `import a, { b as c } from "m" with { type: "json" }; import * as d from "n";
export { c as e }; export * as f from "o"; export default class G extends a { static #h = 1n; static { debugger; } i() { super.i(new.target, #h in this); } }
export const [j = /x/g, , ...k] = [...d], { l, m: n } = { l() {}, async *o() { yield* await import("p"); } };
function q(...r) { s: for (let t = 0; t < 1; t++) continue s; for (u in r) break; for (u of r); while (u) do u--; while (!u);
  switch (u) { case 1: default: } try { throw new u(); } catch { } finally { } if (u) return; else u = u ? u?.v ?? 0 : (1, tag\`a\${() => u}\`); }`;

describe("termwright/estree", () => {
  const program = parse(EVERYTHING, { ecmaVersion: "latest", sourceType: "module" });

  test("has each node and each field of the specification's types", () => {
    const path = createRequire(import.meta.url)
      .resolve("@types/estree/package.json")
      .replace("package.json", "index.d.ts");
    const types = ts.createProgram([path], { types: [], strict: true });
    const checker = types.getTypeChecker();
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(types.getSourceFile(path)));
    const nodes = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === "Node")).types;
    // Positions, comments, what follows from other fields, and what is not yet in the standard.
    const extras = /^(type|loc|range|raw|bigint|prefix|decorators|comments|\w+Comments)$/;
    const missing = nodes.flatMap((node) => {
      const tag = checker.getTypeOfSymbol(node.getProperty("type")).value;
      const fields = description.cases[tag]?.fields;
      const names = node.getProperties().map(({ name }) => name);
      return fields
        ? names.filter((name) => !extras.test(name) && !(name in fields)).map((name) => `${tag}.${name}`)
        : tag;
    });
    expect(nodes.length).toBeGreaterThan(70);
    expect([...new Set(missing)]).toEqual([]);
  });

  test("leaves nothing of a program undescribed, and makes it again", () => {
    expect(estree.print(program).replace("Literal(<opaque>, <opaque>)", "")).not.toMatch(/<opaque>|<other>/);
    expect(generate(estree.denote(estree.reify(program)))).toBe(generate(program));
  });

  test("fits the peephole rules", () => {
    const rules = theory(readFileSync(new URL("../../examples/peephole.tw", import.meta.url), "utf8"), {
      functions: { fold() {} },
    });
    expect(estree.lint(rules)).toEqual([]);
  });
});

describe("termwright/mathjson", () => {
  const FORMS = [
    "Add",
    1.5,
    "x",
    "'text'",
    { num: "1e400" },
    { sym: "y" },
    { str: "s" },
    { fn: ["Sin", "x"] },
    ["f"],
    ["Sin", 1, 2],
    { dict: { a: ["Add", 0, "z"] } },
  ];

  test("has every form of expression", () => {
    expect(mathJson.denote(mathJson.reify(FORMS))).toEqual(FORMS);
    expect(mathJson.print(FORMS.slice(0, -1))).toBe(
      `Add([3/2, "x", "'text'", Num("1e400"), Sym("y"), Str("s"), Fn(Sin("x")), Operation("f", []), Operation("Sin", [1, 2])])`,
    );
  });

  test("runs match the operands, inside any form", () => {
    const rules = theory("rule Add([...?a, 0, ...?b]) -> Add([...?a, ...?b])");
    const given = { fn: ["g", ["Add", 1, 0, 2, 0], { dict: { a: ["Add", 0, "z"] } }], comment: "c" };
    expect(mathJson.rewrite(given, rules)).toEqual({
      fn: ["g", ["Add", 1, 2], { dict: { a: ["Add", "z"] } }],
      comment: "c",
    });
  });

  test("shorthand rounds nothing", () => {
    const long = ["9007199254740993", "0.(3)", "NaN", "-0"].map((num) => ({ num }));
    expect(shorthand(["List", { num: "-2.5e1" }, ...long])).toEqual(["List", -25, ...long]);
  });
});

test("a few lines describe enough of TypeScript's own trees", () => {
  const few = language({
    tag: "kind",
    descend: true,
    cases: {
      Name: {
        tag: ts.SyntaxKind.Identifier,
        fields: { escapedText: "string" },
        create: ({ escapedText }) => ts.factory.createIdentifier(escapedText),
      },
    },
  });
  const file = ts.createSourceFile(
    "a.ts",
    "// First.\nexport function old<T>(a: T): T { return old(a); } // Last.",
    ts.ScriptTarget.Latest,
    true,
  );
  const result = few.rewrite(file, theory('rule Name("old") -> Name("fresh")'));
  expect(ts.createPrinter().printFile(result)).toBe(
    "// First.\nexport function fresh<T>(a: T): T { return fresh(a); } // Last.\n",
  );
});

test("under descend, a way back up is named, and map and fold go through", () => {
  const cases = { Id: { fields: { name: "string" } } };
  const tree = { type: "Box", items: [{ type: "Id", name: "a" }] };
  const few = language({ descend: true, cases });
  expect(few.map(tree, (node) => ({ ...node, name: "b" }))).toEqual({
    type: "Box",
    items: [{ type: "Id", name: "b" }],
  });
  expect(few.fold(tree, { Id: ({ name }) => name }, ({ items }) => items.join())).toBe("a");
  tree.items.push({ type: "Link", owner: tree });
  expect(() => few.rewrite(tree, theory(""))).toThrow(/root.items\[1\].owner is the same object as root.*ignore/);
  expect(language({ descend: true, ignore: ["owner"], cases }).rewrite(tree, theory(""))).toBe(tree);
});

test("the codemod leaves comments and types where they were", () => {
  const source = `console.log("start");
// About a.
async function old(a: number): Promise<void> {
  console.debug(a);
  // About the loop.
  for (const b of [a] as number[]) {
    console.log(b);
    await old(b); // Again.
  }
}
/** About c. */
function c<T>(d?: T) {
  console.error(old(1));
}
export { old };`;
  const expected = source
    .replace(/^ *console\.(log|debug).*\n/gm, "")
    .replace(/old(?=\()/g, "fresh")
    .replace("{ old }", "{ fresh as old }");
  expect(codemod(source, "old", "fresh")).toBe(expected);
});
