// Compiles assembly/ and embeds the result in a source file, so that every bundle carries its own WASM.
// The compiler is the slowest part of a build, so it runs only when something that it read last time has changed.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";

const BINARY = "build/termwright.wasm";
const EMBEDDED = "src/kernel/wasm/binary.generated.ts";
const RECORD = "build/wasm-inputs.json";
const compilerFlags = process.argv.slice(2);

const readIfPresent = (path) => (existsSync(path) ? readFileSync(path, "utf8") : null);
const digest = (text) => text && createHash("sha256").update(text).digest("hex");

function isUpToDate() {
  const record = JSON.parse(readIfPresent(RECORD));
  if (!record || !existsSync(BINARY) || record.flags !== compilerFlags.join(" ")) return false;
  return Object.entries(record.files).every(([path, hash]) => digest(readIfPresent(path)) === hash);
}

async function compile() {
  const files = {};
  const readFile = (name, directory = ".") => {
    const path = relative(".", resolve(directory, name));
    const text = readIfPresent(path);
    files[path] = digest(text);
    return text;
  };
  const { default: asc } = await import("assemblyscript/asc");
  const { error } = await asc.main(compilerFlags, { stdout: process.stdout, stderr: process.stderr, readFile });
  if (error) {
    console.error(error.message);
    process.exit(1);
  }
  writeFileSync(EMBEDDED, `export const BASE64: string = "${readFileSync(BINARY).toString("base64")}";\n`);
  for (const path of [EMBEDDED, "node_modules/assemblyscript/package.json"]) readFile(path);
  writeFileSync(RECORD, JSON.stringify({ flags: compilerFlags.join(" "), files }));
}

if (!isUpToDate()) await compile();
