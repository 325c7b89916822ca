import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ON_TEST_CLOCK } from "../support/time.js";

/** What an example prints. */
export function outputOf(name, ...args) {
  const path = fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
  return execFileSync(process.execPath, [...ON_TEST_CLOCK, path, ...args], { encoding: "utf8" }).trimEnd();
}
