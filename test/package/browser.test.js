import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { CHROMIUM } from "../support/browsers.js";

/** The page's HTML, once its scripts have run. */
async function render(path, { skip, onTestFinished }) {
  skip(CHROMIUM.skipped, CHROMIUM.missing);
  const chromium = CHROMIUM.path();

  const profile = mkdtempSync(join(tmpdir(), "termwright-chromium-"));
  onTestFinished(() => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  const flags = ["--headless", ...CHROMIUM.flags, `--user-data-dir=${profile}`];
  const page = new URL(path, import.meta.url);
  const { stdout } = await promisify(execFile)(chromium, [...flags, "--dump-dom", page.href], { timeout: 100_000 });
  return stdout;
}

test("a page normalises a term in WASM, with the bundle from one script tag", async (context) => {
  const html = await render("../../examples/script-tag.html", context);
  expect(html).toContain('<output id="result">s(s(s(z)))</output>');
  expect(html).toContain('<output id="backend">wasm</output>');
});

test('under a content security policy that forbids WASM, "auto" is JS and says why', async (context) => {
  const html = await render("../fixtures/strict-policy.html", context);
  const reason = expect.stringMatching(/Content Security Policy/i);
  expect(JSON.parse(/<output>(.*)<\/output>/s.exec(html)[1])).toEqual({
    backend: "js",
    normal: "s(s(z))",
    verdicts: ["proved", "proved"],
    solved: "2",
    zeros: [3, 3],
    why: reason,
    refusal: reason,
  });
});
