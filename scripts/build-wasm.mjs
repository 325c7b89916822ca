// Compiles assembly/, whole and in parts, and embeds each part in a source file, so that a bundle carries the WASM that it needs.
// The compiler is the slowest part of a build, so it runs only when something that it read last time has changed.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";

const PARTS = ["bits", "normalizer", "solvers"];
/** Less inlining makes the normaliser an eighth smaller, and no slower. */
const OWN_FLAGS = { normalizer: ["--shrinkLevel", "1"] };
const compilerFlags = process.argv.slice(2);

const readIfPresent = (path) => (existsSync(path) ? readFileSync(path, "utf8") : null);
const digest = (text) => text && createHash("sha256").update(text).digest("hex");

/** src/kernel/wasm/embedding.ts explains this form, and reads it. */
function embed(bytes) {
  const [BASE, ZERO] = [86, 37];
  const digits = (byte) => [...(byte < BASE ? [] : [BASE - 1 + Math.floor(byte / BASE)]), byte % BASE];
  return Buffer.from([...bytes].flatMap(digits).map((digit) => ZERO + digit)).toString();
}

function isUpToDate(recordPath, binary) {
  const record = JSON.parse(readIfPresent(recordPath));
  if (!record || !existsSync(binary) || record.flags !== compilerFlags.join(" ")) return false;
  return Object.entries(record.files).every(([path, hash]) => digest(readIfPresent(path)) === hash);
}

async function build(entry, name, embedded) {
  const [binary, recordPath] = [`build/${name}.wasm`, `build/${name}-inputs.json`];
  if (isUpToDate(recordPath, binary)) return;
  const files = {};
  const readFile = (file, directory = ".") => {
    const path = relative(".", resolve(directory, file));
    const text = readIfPresent(path);
    files[path] = digest(text);
    return text;
  };
  const { default: asc } = await import("assemblyscript/asc");
  const flags = [`assembly/${entry}.ts`, "--outFile", binary, ...(OWN_FLAGS[entry] ?? []), ...compilerFlags];
  const { error } = await asc.main(flags, { stdout: process.stdout, stderr: process.stderr, readFile });
  if (error) {
    console.error(error.message);
    process.exit(1);
  }
  if (embedded) {
    const text = JSON.stringify(embed(readFileSync(binary)));
    writeFileSync(embedded, `export const ${name.toUpperCase()}: string = ${text};\n`);
    readFile(embedded);
  }
  for (const path of ["scripts/build-wasm.mjs", "node_modules/assemblyscript/package.json"]) readFile(path);
  writeFileSync(recordPath, JSON.stringify({ flags: compilerFlags.join(" "), files }));
}

for (const part of PARTS) await build(part, part, `src/kernel/wasm/${part}.generated.ts`);
await build("index", "termwright");
