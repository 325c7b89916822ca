// Parsing is most of the time that loading takes, and most programs use a small part of the library. So for Node the code
// is split, and a part is required when it is first touched. An ES module cannot load another synchronously, so Node's ES
// entry stands on the CommonJS one.

/** By a file's path under the build's root. All else is the core, which must not touch these while it loads. */
const LAZY = {
  sorts: /^sorts\/(inference|unifier|sort-check|word-sorts|signatures|sorts|declared-sorts)\./,
  lint: /^rewrite\/lint\/|^api\/warnings/,
  compiler: /^kernel\/wasm\/compiler\//,
  "js-backend": /^kernel\/js\/(?!egraph)/,
  formats: /^formats\/(?!index|goal|spelling|tptp\/formula)|^syntax\/(slips|theory-printer)|^api\/loops/,
  reflection:
    /^rewrite\/trees\/|^api\/(language|transform)|^term\/transfer|^rewrite\/(cells|strategies|matcher)|^base\/components/,
  solving:
    /^kernel\/(search\/|egraph\/|linear|sat|(wasm|jobs|js)\/egraph|(wasm|jobs)\/(search|linear|sat|solvers))|^algebra\/(?!arithmetic|words|fractions)|^api\/(linear|expand|equations|numeric-system|solve)|^syntax\/equation-places/,
  fractions: /^algebra\/fractions\/|^api\/cancel/,
  proving:
    /^(tactics|logic|prover)\/|^check\/(?!options)|^term\/(unify|bank)|^api\/(explain|explore|saturate|complete|propositions)|^formats\/goal/,
};
const NODE_ENTRIES = {
  "index.cjs": "node",
  "core.cjs": "core.node",
  "estree.cjs": "estree.node",
  "mathjson.cjs": "mathjson.node",
};

/**
 * The ways for an ES entry to load the CommonJS one, by the ending of its name. Any bundler can follow a plain import, but
 * Node then starts a lexer, which takes 5 ms. The other is for the export condition "module-sync", which Node sets from
 * 20.19. Bun's bundler sets it too, and follows the `require`. Where Node has one of those, in `node -e`, it is a global.
 */
const LOADERS = {
  ".js": (path) => `import entry from "${path}";`,
  ".sync.js": (path) => `import { createRequire } from "node:module";
const isBundled = typeof require === "function" && require !== globalThis.require;
const entry = isBundled ? require("${path}") : createRequire(import.meta.url)("${path}");`,
};

/** For Rollup's `manualChunks`. */
export function chunkOf(id) {
  const path = id.replaceAll("\\", "/").split("/build/js/")[1] ?? "";
  if (/^(index\.js|core\.js|api\/common\.js|cli\/|languages\/)/.test(path)) return undefined;
  return Object.keys(LAZY).find((name) => LAZY[name].test(path)) ?? "core";
}

const REQUIRE = new RegExp(
  `^var ([\\w$]+) = (require\\('\\./(?:parts/)?(?:${Object.keys(LAZY).join("|")})\\.cjs'\\));$`,
  "gm",
);
const UNUSED_REQUIRE = /^require\('\.\/[\w/-]+\.cjs'\);$/gm;

export const lazyChunks = {
  name: "lazy-chunks",
  renderChunk(code) {
    const names = [];
    const lazy = code.replace(UNUSED_REQUIRE, "").replace(REQUIRE, (_line, name, load) => {
      names.push(name);
      // The first touch replaces the stand-in, so later ones cost nothing.
      return `var ${name} = new Proxy({}, { get: (_, key) => (${name} = ${load})[key] });`;
    });
    // What the entry hands on from such a part are all functions.
    return lazy.replace(/^exports\.(\w+) = ([\w$]+)\.([\w$]+);$/gm, (line, exported, part, own) =>
      names.includes(part)
        ? `exports.${exported} = function ${exported}(...args) { return ${part}.${own}(...args); };`
        : line,
    );
  },
  generateBundle(_options, bundle) {
    for (const [entry, name] of Object.entries(NODE_ENTRIES)) {
      for (const [ending, load] of Object.entries(LOADERS)) {
        const source = `${load(`./${entry}`)}\nexport const { ${bundle[entry].exports.join(", ")} } = entry;\n`;
        this.emitFile({ type: "asset", fileName: name + ending, source });
      }
    }
  },
};
