import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { findProgram } from "../../scripts/find-program.mjs";

const chromium = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
const MISSING = "no Chromium: put it on PATH, or name it in CHROMIUM";

test("a page normalises a term in WASM, with the bundle from one script tag", async ({ skip, onTestFinished }) => {
  skip(!chromium && process.env.CI !== "true", MISSING);
  if (!chromium) throw new Error(MISSING);

  const profile = mkdtempSync(join(tmpdir(), "termwright-chromium-"));
  onTestFinished(() => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  const flags = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    `--user-data-dir=${profile}`,
    // Chromium will not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const page = new URL("../../examples/script-tag.html", import.meta.url);
  const { stdout } = await promisify(execFile)(chromium, [...flags, "--dump-dom", page.href], { timeout: 100_000 });

  expect(stdout).toContain('<output id="result">s(s(s(z)))</output>');
  expect(stdout).toContain('<output id="backend">wasm</output>');
});
