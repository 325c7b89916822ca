// Parsing is most of the time that loading takes, and most programs use a small part of the library. So for Node the code
// is split, and a part is required when it is first touched. An ES module cannot load another synchronously, so Node's ES
// entry stands on the CommonJS one; it does so by a plain import, which a bundler can follow, as it cannot `createRequire`.

/** By a file's path under the build's root. All else is the core, which must not touch these while it loads. */
const LAZY = {
  sorts: /^sorts\/(inference|unifier|sort-check|word-sorts|signatures|sorts)\./,
  compiler: /^kernel\/wasm\/compiler\//,
  "js-backend": /^kernel\/js\//,
  formats: /^formats\/(?!index|goal|spelling|tptp\/formula)|^syntax\/(slips|theory-printer)/,
  reflection: /^rewrite\/trees\/|^api\/language|^term\/transfer/,
  solving:
    /^kernel\/(search\/|linear|sat|(wasm|jobs)\/(search|linear|sat))|^algebra\/(?!arithmetic|words)|^api\/(linear|expand)/,
  proving:
    /^(tactics|logic|prover)\/|^check\/(?!options)|^base\/(components|trampoline)|^term\/(subterms|unify|bank)|^api\/(explain|explore|complete|propositions)|^formats\/goal/,
};
const NODE_ENTRIES = { "index.cjs": "node.js", "core.cjs": "core.node.js" };

/** For Rollup's `manualChunks`. */
export function chunkOf(id) {
  const path = id.replaceAll("\\", "/").split("/build/js/")[1] ?? "";
  if (/^(index\.js|core\.js|api\/common\.js|cli\/)/.test(path)) return undefined;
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
    for (const [entry, fileName] of Object.entries(NODE_ENTRIES)) {
      const source = `import entry from "./${entry}";\nexport const { ${bundle[entry].exports.join(", ")} } = entry;\n`;
      this.emitFile({ type: "asset", fileName, source });
    }
  },
};
