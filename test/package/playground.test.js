import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { EXAMPLES } from "../../examples/playground/page/examples.js";
import { buildSite, serveSite } from "../../examples/playground/site.js";
import { chromiumPath, skipsBrowser } from "../support/chromium.js";

describe.skipIf(skipsBrowser)("the playground, in Chromium", () => {
  const errors = [];
  let folder, site, browser, page;

  beforeAll(async () => {
    const executablePath = chromiumPath();
    folder = mkdtempSync(join(tmpdir(), "termwright-playground-"));
    await buildSite(folder);
    site = await serveSite(folder);
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(site.address);
  }, 120_000);

  afterEach(() => expect(errors.splice(0)).toEqual([]));

  afterAll(async () => {
    await browser?.close();
    site?.server.close();
    if (folder) rmSync(folder, { recursive: true, force: true });
  });

  const texts = (selector) => page.locator(selector).allTextContents();
  const idle = () => page.waitForSelector("#stop:disabled");

  async function start(text, steps = true) {
    await page.setChecked("#steps", steps);
    await page.focus(".cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
    await page.keyboard.press("Control+Enter");
  }

  async function run(text, steps) {
    await start(text, steps);
    await idle();
  }

  test.each(EXAMPLES.filter(({ racing }) => !racing))("answers all that $name asks", async ({ name, text }) => {
    await page.selectOption("#examples", name);
    await idle();
    expect(await texts(".card.failed")).toEqual([]);
    expect(await texts(".card")).toHaveLength(text.match(/^(eval|prove|disprove|solve|sum) /gm).length);
  });

  test("races JS against WASM", async () => {
    await page.selectOption("#examples", EXAMPLES.find(({ racing }) => racing).name);
    await idle();
    expect(await texts("#status")).toEqual(["Race over"]);
    expect(await texts(".race strong")).toEqual(Array(3).fill(expect.stringMatching(/^[\d.]+ m?s/)));
    expect(await page.locator('.bar[style="width: 100%"]').count()).toBeGreaterThan(0);
  });

  test("marks the subterm that each step rewrites, in a list's tail too", async () => {
    await run("rule ab: a -> b\nrule swap: [b] -> [c]\nrule ?x + ?x -> d\neval f(hole, (k + k) * 2, [k, a])");
    expect(await texts(".chain mark")).toEqual(["(k + k)", "a", "[b]"]);
    expect((await texts(".chain code")).slice(2)).toEqual(["f(hole, d * 2, k :: [b])", "f(hole, d * 2, [k, c])"]);
    expect((await texts(".chain .rule")).slice(1)).toEqual(["ab", "swap"]);
  });

  test("shows a contradiction from the supposition down to false", async () => {
    await run("data N = z | s(N)\nfun id(N): N\nrule id(z) -> z\nrule id(s(?n)) -> s(id(?n))\nprove id(n) = n");
    const rows = await texts(".chain:first-child code");
    expect([rows[0], rows[1], rows.at(-1)]).toEqual(["true", "not id(z) = z", "false"]);
  });

  test("shows a counterexample", async () => {
    await run("use bits\ndisprove forall x: Bits(8). x != 77");
    expect(await texts("caption, th")).toEqual(["Counterexample", "x"]);
    expect(await texts("td")).toEqual([expect.stringMatching(/^(77|0x4D)u8$/)]);
  });

  test("shows what a proof assumes", async () => {
    await run("use arithmetic\nrule f(0) -> 1\nrule f(?n) -> 2 * f(?n - 1)\nprove n > 0 => f(n) = 2 * f(n - 1)");
    expect(await texts(".badge, caption, th")).toEqual(["proved", "Assumed", "f"]);
    expect(await texts("td")).toEqual([expect.stringContaining("recursion was not shown to end")]);
  });

  test("draws a tree in which no labels overlap", async () => {
    await run('eval a_very_long_function(f(x), WWWWWWWWWWWW(i), 変数変数変数(сумма, "a string"), g(h(1/3, 2), y))');
    const boxes = await page.$$eval(".tree text", (all) => all.map((label) => label.getBoundingClientRect().toJSON()));
    const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes).toHaveLength(13);
    expect(boxes.filter((a) => boxes.some((b) => meet(a, b)))).toEqual([]);
  });

  test("highlights, and shows an error at its place", async () => {
    await run('rule a -> b\neval f("😀", ]');
    expect(await texts(".token-keyword")).toEqual(["rule", "eval"]);
    await expect.poll(() => texts(".cm-lintRange-error"), { timeout: 20_000 }).toEqual(["]"]);
    await page.press(".card.failed .place", "Enter");
    await page.keyboard.press("Delete");
    await page.keyboard.type("a)");
    await page.keyboard.press("Control+Enter");
    await idle();
    expect(await texts("output")).toEqual(['f("😀", b)']);
  });

  test("keeps markup as text, and holds it in a link", async () => {
    const term = `'<img src=x>'("</code><b>é & 100% + #</b>")`;
    await run(`rule '<img src=y>': a -> ${term}\neval a`);
    await page.click("#share");
    await page.waitForSelector("text=Link copied");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await page.goto("about:blank");
    await page.goto(link);
    await idle();
    expect(await texts("output")).toEqual([term]);
    expect(await page.locator("#results img, #results b").count()).toBe(0);
  });

  test("shows progress, stops, and runs again", async () => {
    await start("rule a -> b\nrule b -> a\neval c\neval a", false);
    await page.waitForSelector("#work:has-text('steps')");
    await page.press("#stop", "Enter");
    await idle();
    expect(await texts("#status, output")).toEqual(["Stopped", "c"]);
    await page.keyboard.press("Enter");
    await page.waitForSelector("#stop:enabled");
    await page.keyboard.press("Escape");
    await idle();
    await run("eval done");
    expect(await texts("output")).toEqual(["done"]);
  });

  test("cuts huge results short, and fits a phone", async () => {
    await page.setViewportSize({ width: 340, height: 700 });
    const rules = "use arithmetic\nrule big(0, ?t) -> ?t\nrule big(?n, ?t) -> big(?n - 1, p(?t, ?t))\n";
    await run(`${rules}eval big(80, x)\n${"eval 1\n".repeat(300)}`);
    expect((await texts("output"))[0]).toMatch(/^(p\(){80}x.{1,2000}…$/);
    expect(await page.locator("#results *").count()).toBeLessThan(5000);
    expect(await texts("#results > .note")).toEqual(["… and 101 more answers"]);
    expect(await page.$$eval("html, #results", (all) => all.map(({ scrollWidth }) => scrollWidth))).toEqual([340, 340]);
  });

  test("Tab goes through the controls, and is not trapped in the editor", async () => {
    await page.focus("#examples");
    const visited = [];
    for (let i = 0; i < 6; i++) {
      await page.keyboard.press("Tab");
      visited.push(await page.evaluate(() => document.activeElement.closest("[id]").id));
    }
    expect(visited).toEqual(["run", "race", "share", "steps", "editor", "results"]);
  });
});
