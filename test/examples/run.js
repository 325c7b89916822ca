import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** What an example prints. */
export function outputOf(name) {
  const path = fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
  return execFileSync(process.execPath, [path], { encoding: "utf8" }).trimEnd();
}
