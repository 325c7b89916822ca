// ESLint rules that keep imports pointing one way: among the folders, and among the files.
import { isBuiltin } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { importsOf, reachedFrom } from "./import-graph.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const TERMS = ["base", "term"];
const THEORIES = [...TERMS, "algebra", "declarations"];
const MEANING = [...THEORIES, "sorts", "logic"];
const BELOW_API = [...MEANING, "syntax", "formats", "check", "kernel", "rewrite", "tactics", "prover"];

/** What a folder may import besides itself. All are in src/ but for assembly. */
const MAY_IMPORT = {
  base: [],
  term: ["base"],
  algebra: TERMS,
  declarations: [...TERMS, "algebra"],
  syntax: [...TERMS, "declarations"],
  formats: [...TERMS, "declarations", "syntax"],
  sorts: THEORIES,
  logic: [...THEORIES, "sorts"],
  check: MEANING,
  kernel: THEORIES,
  rewrite: [...THEORIES, "kernel"],
  tactics: [...MEANING, "kernel", "rewrite"],
  prover: [...MEANING, "kernel", "rewrite", "tactics", "check"],
  api: BELOW_API,
  languages: [...BELOW_API, "api"],
  core: [...BELOW_API, "api"],
  index: [...BELOW_API, "api"],
  cli: [...BELOW_API, "api", "index"],
  // For the constants that both backends read.
  assembly: ["kernel"],
};
const MAY_IMPORT_TYPES = { tactics: ["check"], prover: ["syntax"] };
const FILE_MAY_IMPORT = {
  "src/check/index.ts": ["syntax", "formats"],
  "src/kernel/wasm/instance.ts": ["@assemblyscript/loader"],
};

const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, "/");
const layerOf = (path) => path.replace(/^src\//, "").split(/[/.]/)[0];

export const layers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const file = fromRoot(context.filename);
    const layer = layerOf(file);
    if (!Object.hasOwn(MAY_IMPORT, layer)) {
      return {
        Program: (node) => context.report({ node, message: `Give "${layer}" its place in scripts/lint/layers.mjs.` }),
      };
    }
    const allowed = [layer, ...MAY_IMPORT[layer], ...(FILE_MAY_IMPORT[file] ?? [])];

    function check(node, typesOnly = node.importKind === "type" || node.exportKind === "type") {
      const name = node.source?.value;
      if (typeof name !== "string") return;
      if (isBuiltin(name)) {
        if (layer !== "cli") context.report({ node, message: "Only src/cli may import Node's modules." });
        return;
      }
      const target = name.startsWith(".") ? layerOf(fromRoot(resolve(dirname(context.filename), name))) : name;
      if (allowed.includes(target) || (typesOnly && MAY_IMPORT_TYPES[layer]?.includes(target))) return;
      context.report({ node, message: `Imports point one way: ${layer} may not import ${target}.` });
    }

    return {
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": (node) => check(node),
      TSImportType: (node) => check(node, true),
    };
  },
};

const targets = new Map();

function targetsOf(file) {
  if (!targets.has(file))
    targets.set(
      file,
      importsOf(file).map(({ path }) => path),
    );
  return targets.get(file);
}

/** Imports of types count too: a circle of them is as hard to read. */
export const noCircles = {
  meta: { type: "problem", schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program(node) {
      targets.set(
        filename,
        importsOf(filename, sourceCode.text).map(({ path }) => path),
      );
      const reached = reachedFrom(filename, targetsOf);
      const circle = [filename];
      let file = [...reached.keys()].find((other) => targetsOf(other).includes(filename));
      for (; file !== undefined; file = reached.get(file)) circle.unshift(file);
      if (circle.length > 1) report({ node, message: `A circle of imports: ${circle.map(fromRoot).join(" -> ")}` });
    },
  }),
};
