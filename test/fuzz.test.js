import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const SCRIPT = fileURLToPath(new URL("../scripts/fuzz.mjs", import.meta.url));

test("damaged input to each reader and to the checker is accepted or refused, and nothing else", () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [SCRIPT, "--cases", "2000"], { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  for (const target of ["tw", "rec", "trs", "ari", "tptp", "cnf", "school", "latex", "proof"]) {
    expect(stdout).toMatch(new RegExp(`^${target}: [1-9]\\d* accepted, [1-9]\\d* refused, 0 faults$`, "m"));
  }
});
