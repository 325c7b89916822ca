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
    return (await terser.minify(code, { ecma: 2020, format: text, ...(format !== "iife" && gentle) })).code;
  },
};

const executable = { name: "executable", writeBundle: () => chmodSync("dist/cli.cjs", 0o755) };

// Each entry has its own copy of the classes, and `#private` would keep one's Term from passing for another's.
// The plugin also exports a class as a value where the source exports only its type.
const honestTypes = {
  name: "honest-types",
  renderChunk: (code) =>
    code.replace(/^ +#private;\n/gm, "").replace(/^(export \{.*) Theory,(.*)$/m, "$1$2\nexport type { Theory };"),
};

function onwarn(warning) {
  // A term prints itself, so those two modules need each other; neither uses the other while loading.
  if (warning.code === "CIRCULAR_DEPENDENCY" && warning.ids.every((id) => /[\\/]term[\\/][^\\/]+$/.test(id))) return;
  // The core calls into parts that stand on it, but only after it has loaded.
  if (warning.code === "CIRCULAR_CHUNK") return;
  // Anything else, such as an unresolved import, would give a bundle that fails for its user.
  throw new Error(warning.message);
}

const ENTRIES = { index: "build/js/index", check: "build/js/check/index" };

const [library, checker] = Object.entries(ENTRIES).map(([name, path]) => ({
  input: `${path}.js`,
  output: [
    { file: `dist/${name}.js`, format: "es", banner, plugins: [assets] },
    ...(name === "check" ? [{ file: "dist/check.cjs", format: "cjs", banner }] : []),
  ],
  plugins: [nodeResolve(), minify],
  onwarn,
}));

// The CommonJS entry and the command, which share their parts.
const forNode = {
  input: { index: "build/js/index.js", cli: "build/js/cli/main.js" },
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
  plugins: [nodeResolve(), lazyChunks, minify, executable],
  onwarn,
};

export default async function configurations() {
  if (process.env.QUICK) return [library, checker, forNode];
  const { dts } = await import("rollup-plugin-dts");
  const scriptTag = { file: "dist/termwright.min.js", format: "iife", name: "termwright", banner };
  const declarations = Object.entries(ENTRIES).map(([name, path]) => ({
    input: `${path}.d.ts`,
    output: [{ file: `dist/${name}.d.ts` }, { file: `dist/${name}.d.cts` }],
    plugins: [dts(), honestTypes],
    onwarn,
  }));
  return [{ ...library, output: [...library.output, scriptTag] }, checker, forNode, ...declarations];
}
