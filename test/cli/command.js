import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
export const BACKENDS = ["wasm", "js"];

/** Runs the built command in a fresh folder that holds `files`. */
export function termwright(args, { input = "", files = {}, env = {} } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "termwright-"));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
    const options = { cwd, input, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 };
    const { status, stdout, stderr, error } = spawnSync(process.execPath, [COMMAND, ...args], options);
    if (error && error.code !== "EPIPE") throw error;
    return { status, stdout, stderr };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
