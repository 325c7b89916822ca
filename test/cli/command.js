import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ON_TEST_CLOCK, TICKING } from "../support/time.js";

export const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
export const BACKENDS = ["wasm", "js"];

export const environmentFor = (args) => ({
  ...process.env,
  ...(args.some((arg) => arg.startsWith("--timeout")) && TICKING),
});

/** Runs the built command in a fresh folder that holds `files`. Its clock moves only if it is given a --timeout. */
export function termwright(args, { input = "", files = {}, env = {} } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "termwright-"));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
    const options = { cwd, input, env: { ...environmentFor(args), ...env }, encoding: "utf8", maxBuffer: 2 ** 28 };
    const { status, stdout, stderr, error } = spawnSync(
      process.execPath,
      [...ON_TEST_CLOCK, COMMAND, ...args],
      options,
    );
    if (error && error.code !== "EPIPE") throw error;
    return { status, stdout, stderr };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
