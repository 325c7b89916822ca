import { readFileSync } from "node:fs";

/** The settings that are compared in one process, the baseline first. */
const ENGINES = { js: { backend: "js" }, wasm: { backend: "wasm" } };

/** Makes a contender for each engine, from the options that `theory` takes. */
export function onEachEngine(makeContender) {
  return Object.fromEntries(Object.entries(ENGINES).map(([name, options]) => [name, makeContender(options)]));
}

/** Reads a theory by its path from the project's root. */
export function readWorkload(path) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
}
