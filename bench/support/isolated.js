// Runs one measurement in a process of its own, so that no other's garbage or compiled code is in its figures.
import { execFileSync } from "node:child_process";

/** Calls the `measure` that a module exports. The arguments and the result are JSON, and `gc()` is there to call. */
export function measureAlone(moduleUrl, ...args) {
  const program = `const [url, args] = process.argv.slice(1);
    const { measure } = await import(url);
    console.log(JSON.stringify(await measure(...JSON.parse(args))));`;
  const flags = ["--expose-gc", "--input-type=module", "--eval", program];
  return JSON.parse(execFileSync(process.execPath, [...flags, moduleUrl, JSON.stringify(args)], { encoding: "utf8" }));
}

export const formatBytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
