// Bundles tsc's output. With QUICK set, it leaves out the slow parts: minifying and declarations.
import { chmodSync, readFileSync } from "node:fs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { chunkOf, lazyChunks } from "./scripts/lazy-chunks.mjs";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const NOTICES = "THIRD-PARTY-NOTICES.txt";
const banner = `/*! termwright ${version}, MIT licence. Includes @assemblyscript/loader, copyright the AssemblyScript authors, Apache License 2.0: see ${NOTICES}. */`;

/** The core as a file, and the licence notices. The loader's package has no licence file; the compiler's, from the same project, covers both. */
const assets = {
  name: "assets",
  generateBundle() {
    const texts = ["NOTICE", "LICENSE"].map((name) => readFileSync(`node_modules/assemblyscript/${name}`, "utf8"));
    const heading =
      "termwright's bundles include @assemblyscript/loader and parts of AssemblyScript's standard library.\n";
    this.emitFile({ type: "asset", fileName: "termwright.wasm", source: readFileSync("build/termwright.wasm") });
    this.emitFile({ type: "asset", fileName: NOTICES, source: [heading, ...texts].join("\n") });
  },
};

// Parsing is most of the time that loading takes, so every bundle is minified. Names stay, for stack traces.
const minify = {
  name: "minify",
  async renderChunk(code, _chunk, { format }) {
    if (process.env.QUICK) return null;
    const terser = await import("terser");
    // ASCII loads faster, and means the same in a page of any encoding.
    const text = { ascii_only: true, max_line_len: format !== "iife" && 200 };
    const gentle = { compress: false, keep_classnames: true, keep_fnames: true };
    return (
      await terser.minify(code, {
        ecma: 2020,
        format: text,
        ...(format === "iife" ? { compress: { passes: 2 } } : gentle),
      })
    ).code;
  },
};

// Node reads its files from a disk, where size matters little, and has a native decoder for base64, which saves 2 ms.
const wasmInBase64 = {
  name: "wasm-in-base64",
  load(id) {
    if (id.endsWith("embedding.js")) return 'export const bytesOf = (text) => Buffer.from(text, "base64");';
    const part = /(\w+)\.generated\.js$/.exec(id)?.[1];
    return part && `export const ${part.toUpperCase()} = "${readFileSync(`build/${part}.wasm`, "base64")}";`;
  },
};

const executable = { name: "executable", writeBundle: () => chmodSync("dist/cli.cjs", 0o755) };

// Each entry has its own copy of the classes, and `#private` would keep one's Term from passing for another's.
// The plugin also exports a class as a value where the source exports only its type.
const honestTypes = {
  name: "honest-types",
  renderChunk: (code) =>
    code
      .replace(/^ +#private;\n/gm, "")
      .replace(/^(export \{.*?) ((?:CoreTheory as )?Theory),(.*)$/m, "$1$3\nexport type { $2 };")
      .replace(/^(export \{.*?) EGraph,(.*)$/m, "$1$2\nexport type { EGraph };"),
};

function onwarn(warning) {
  // The core calls into parts that stand on it, but only after it has loaded.
  if (warning.code === "CIRCULAR_CHUNK") return;
  // Anything else, such as an unresolved import, would give a bundle that fails for its user.
  throw new Error(warning.message);
}

const ENTRIES = { index: "build/js/index", core: "build/js/core", check: "build/js/check/index" };
/** These stand on the others, and have no whole file of their own. */
const LANGUAGES = { estree: "build/js/languages/estree", mathjson: "build/js/languages/mathjson" };
const SCRIPT_TAGS = { index: "termwright.min.js", core: "termwright.core.min.js" };
const filesOf = (entries) => Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `${path}.js`]));
const [inputs, languages] = [ENTRIES, LANGUAGES].map(filesOf);

/** Each entry in one file, for a page that loads it as it is. */
const wholeFiles = Object.entries(inputs).map(([name, input]) => ({
  input,
  output: [
    { file: `dist/${name}.js`, format: "es", banner, plugins: [assets] },
    ...(name === "check" ? [{ file: "dist/check.cjs", format: "cjs", banner }] : []),
    ...(SCRIPT_TAGS[name] && !process.env.QUICK
      ? [{ file: `dist/${SCRIPT_TAGS[name]}`, format: "iife", name: "termwright", banner }]
      : []),
  ],
  plugins: [nodeResolve(), minify],
  onwarn,
}));

/** A file for each module. A bundler drops a whole file that is not used, where it would keep parts of a large one. */
const forBundlers = {
  input: Object.values({ ...inputs, ...languages }),
  output: {
    dir: "dist/modules",
    format: "es",
    preserveModules: true,
    preserveModulesRoot: "build/js",
    // npm packs no folder that is called node_modules.
    entryFileNames: ({ name }) => `${name.replace(/.*node_modules\/@?/, "vendor/")}.js`,
    banner: ({ name }) => (name.includes("node_modules") ? banner : ""),
  },
  plugins: [nodeResolve()],
  onwarn,
};

/** The CommonJS entries and the command, which share their parts. */
const forNode = {
  input: { index: inputs.index, core: inputs.core, ...languages, cli: "build/js/cli/main.js" },
  external: /^node:/,
  output: {
    dir: "dist",
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "parts/[name].cjs",
    manualChunks: chunkOf,
    hoistTransitiveImports: false,
    banner: ({ name }) => (name === "cli" ? `#!/usr/bin/env node\n${banner}` : banner),
  },
  plugins: [nodeResolve(), wasmInBase64, lazyChunks, minify, executable],
  onwarn,
};

export default async function configurations() {
  const code = [...wholeFiles, forBundlers, forNode];
  if (process.env.QUICK) return code;
  const { dts } = await import("rollup-plugin-dts");
  const declarations = Object.entries({ ...ENTRIES, ...LANGUAGES }).map(([name, path]) => ({
    input: `${path}.d.ts`,
    output: [{ file: `dist/${name}.d.ts` }, { file: `dist/${name}.d.cts` }],
    plugins: [dts(), honestTypes],
    onwarn,
  }));
  return [...code, ...declarations];
}
