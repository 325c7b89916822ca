// What the suites that run one process for each public problem have in common.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { timeProcess } from "./process.js";

export const TERMWRIGHT = [process.execPath, fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url))];

const SMOKE_COUNT = 2;
/** Time to start and to stop, beyond the program's own limit, before it is killed. */
const GRACE_SECONDS = 5;

/** Reads `[all | NAME ...] [--timeout 5]` and the suite's own options. */
export function chooseProblems({ args, smoke, timeout = "5" }, all, options) {
  const timeoutOption = { type: "string", default: smoke ? "1" : timeout };
  const { values, positionals } = parseArgs({
    args,
    options: { timeout: timeoutOption, ...options },
    allowPositionals: true,
  });
  if (!/^[1-9]\d*$/.test(values.timeout))
    throw new Error(`--timeout takes a positive whole number, not "${values.timeout}"`);
  const unknown = positionals.find((name) => name !== "all" && !all.includes(name));
  if (unknown !== undefined) throw new Error(`there is no problem "${unknown}"`);
  const unnamed = smoke ? all.slice(0, SMOKE_COUNT) : all;
  const names = positionals.includes("all") ? all : positionals.length > 0 ? positionals : unnamed;
  return { ...values, names, timeout: Number(values.timeout) };
}

/** Gives `{ output, seconds }` or `{ failure }`. */
export function runProblem(command, timeout, accepted) {
  const scratch = mkdtempSync(join(tmpdir(), "termwright-problem-"));
  try {
    const file = join(scratch, "output");
    return { ...timeProcess(command, file, timeout + GRACE_SECONDS, accepted), output: readFileSync(file, "utf8") };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
