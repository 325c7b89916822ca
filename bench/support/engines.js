import { readFileSync } from "node:fs";

/** The settings that are compared in one process, the baseline first. With a memo, a repeated call would be a look-up. */
const ENGINES = {
  js: { backend: "js", memo: false },
  interpreter: { backend: "wasm", compile: false, memo: false },
  wasm: { backend: "wasm", memo: false },
};

/** Makes a contender for each engine, from the options that `theory` takes. */
export function onEachEngine(makeContender) {
  return Object.fromEntries(Object.entries(ENGINES).map(([name, options]) => [name, makeContender(options)]));
}

/** Reads a theory by its path from the project's root. */
export function readWorkload(path) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
}
