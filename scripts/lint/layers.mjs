// An ESLint rule that keeps imports pointing one way.
import { isBuiltin } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** What a folder may import besides itself. All are in src/ but for assembly. */
const BELOW_THEORY = [
  "term",
  "syntax",
  "formats",
  "signature",
  "logic",
  "circuit",
  "check",
  "kernel",
  "tactics",
  "reflect",
];
const MAY_IMPORT = {
  term: [],
  syntax: ["term"],
  formats: ["term", "syntax"],
  signature: ["term"],
  circuit: ["term", "signature"],
  logic: ["term", "signature"],
  check: ["term", "signature", "logic", "circuit"],
  kernel: ["term"],
  tactics: ["term", "signature", "logic", "circuit", "kernel"],
  reflect: ["term"],
  theory: BELOW_THEORY,
  index: [...BELOW_THEORY, "theory"],
  cli: [...BELOW_THEORY, "theory", "index"],
  // For the constants that both backends read.
  assembly: ["kernel"],
};
const MAY_IMPORT_TYPES = { tactics: ["check"] };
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
