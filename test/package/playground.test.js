import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import puppeteer from "puppeteer-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { EXAMPLES } from "../../examples/playground/page/examples.js";
import { buildSite, serveSite } from "../../examples/playground/site.js";
import * as termwright from "../../src/index.ts";
import { CHROMIUM, FIREFOX } from "../support/browsers.js";

const BROWSERS = [CHROMIUM, FIREFOX];
let folder, site;

beforeAll(async () => {
  if (BROWSERS.every(({ skipped }) => skipped)) return;
  folder = mkdtempSync(join(tmpdir(), "termwright-playground-"));
  await buildSite(folder);
  site = await serveSite(folder);
});

afterAll(() => {
  site?.server.close();
  if (folder) rmSync(folder, { recursive: true, force: true });
});

for (const browser of BROWSERS)
  describe.skipIf(browser.skipped)(`the playground, in ${browser.name}`, () => testPlaygroundIn(browser));

function testPlaygroundIn({ kind, path, flags }) {
  const errors = [];
  let browser, page;

  beforeAll(async () => {
    const extraPrefsFirefox = { "dom.events.testing.asyncClipboard": true };
    browser = await puppeteer.launch({
      browser: kind,
      executablePath: path(),
      args: flags,
      extraPrefsFirefox,
      timeout: 0,
    });
    if (kind === "chrome")
      await browser
        .defaultBrowserContext()
        .overridePermissions(site.address, ["clipboard-read", "clipboard-sanitized-write"]);
    page = await browser.newPage();
    // The runner's guard against hanging is the only deadline.
    page.setDefaultTimeout(0);
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(site.address);
  });

  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  const texts = (selector) => page.$$eval(selector, (all) => all.map((node) => node.textContent));
  const count = (selector) => page.$$eval(selector, (all) => all.length);
  const idle = () => page.waitForSelector("#stop:disabled");
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const shows = (selector, text) =>
    page.waitForFunction(
      (where, what) => document.querySelector(where)?.textContent.includes(what),
      {},
      selector,
      text,
    );

  async function pressWith(modifier, key) {
    await page.keyboard.down(modifier);
    await page.keyboard.press(key);
    await page.keyboard.up(modifier);
  }

  async function pressOn(selector, key) {
    await page.focus(selector);
    await page.keyboard.press(key);
  }

  async function start(text, steps = true) {
    await page.$eval("#steps", (box, checked) => (box.checked = checked), steps);
    await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await page.focus(".cm-content");
    await pressWith("Control", "a");
    await pressWith("Control", "v");
    await pressWith("Control", "Enter");
  }

  async function run(text, steps) {
    await start(text, steps);
    await idle();
  }

  test("opens on a function from JavaScript, which it runs, proves and refutes", async () => {
    await shows("#status", "3 answers");
    expect(await texts(".badge")).toEqual(["normal form", "proved", "refuted"]);
  });

  test.each(EXAMPLES.filter(({ racing }) => !racing))("answers all that $name asks", async ({ name, text }) => {
    await page.select("#examples", name);
    await idle();
    expect(await texts(".card.failed")).toEqual([]);
    expect(await texts(".card")).toHaveLength(text.match(/^(eval|optimize|prove|disprove|solve|sum|verify) /gm).length);
  });

  test("races JS against WASM", async () => {
    await page.select("#examples", EXAMPLES.find(({ racing }) => racing).name);
    await idle();
    expect(await texts("#status")).toEqual(["Race over"]);
    expect(await texts(".race strong")).toEqual(Array(3).fill(expect.stringMatching(/^[\d.]+ m?s/)));
    expect(await count('.bar[style="width: 100%"]')).toBeGreaterThan(0);
  });

  test("marks the subterm that each step rewrites, in a list's tail too", async () => {
    await run("rule ab: a -> b\nrule swap: [b] -> [c]\nrule ?x + ?x -> d\neval f(hole, (k + k) * 2, [k, a])");
    expect(await texts(".chain mark")).toEqual(["(k + k)", "a", "[b]"]);
    expect((await texts(".chain code")).slice(2)).toEqual(["f(hole, d * 2, k :: [b])", "f(hole, d * 2, [k, c])"]);
    expect((await texts(".chain .rule")).slice(1)).toEqual(["ab", "swap"]);
  });

  test("shows an induction's cases, each from the supposition down to false", async () => {
    await run("data N = z | s(N)\nfun id(N): N\nrule id(z) -> z\nrule id(s(?n)) -> s(id(?n))\nprove id(n) = n");
    expect(await texts(".section")).toEqual(["Case n = z: id(z) = z", expect.stringMatching(/^Case n = s\(/)]);
    const rows = await texts(".section:first-child + .chain code");
    expect([rows[0], rows[1], rows.at(-1)]).toEqual(["true", "not id(z) = z", "false"]);
  });

  test("shows the lemmas of a proof by completion", async () => {
    await run("axiom (?a * ?b) * ?c = ?a * (?b * ?c)\naxiom ?a * e = ?a\naxiom ?a * i(?a) = e\nprove e * a = a");
    const cited = new Set((await texts(".chain .rule")).flatMap((rule) => /^lemma (\d+)/.exec(rule)?.[1] ?? []));
    expect(cited.size).toBeGreaterThan(1);
    expect((await texts(".section")).map((title) => /^Lemma (\d+): .* = /.exec(title)[1])).toEqual([...cited]);
  });

  test("calls a loop a loop, and suggests comm", async () => {
    await run("rule ?a + ?b -> ?b + ?a\neval x + y");
    expect(await texts(".badge, .note")).toEqual(["loop", expect.stringMatching(/line 1 is a loop.*`comm \+`/)]);
  });

  test("copies a program that gives the same answers, whatever the text holds", async () => {
    const term = String.raw`f("${"`${a}`"} \\n </script>")`;
    await run(`use arithmetic\neval ${term}\nsolve 2 * x = 1\ndisprove x < 0`);
    await page.click("#copy");
    await shows("#status", "JavaScript copied");
    const [first, ...rest] = (await clipboard()).split("\n");
    expect(first).toBe('import { run } from "termwright";');
    expect(rest.join("\n")).not.toContain("</script");
    const printed = [];
    compileFunction(rest.join("\n"), ["run", "console"])(termwright.run, { log: (line) => printed.push(line) });
    expect(printed).toEqual([`line 2: ${term}`, "line 3: unique x = 1/2", "line 4: refuted x = 0"]);
  });

  test("has help on syntax, all of which runs", async () => {
    await page.click("#help");
    await page.waitForSelector("#syntax", { visible: true });
    await page.keyboard.press("Escape");
    await run((await texts("#syntax dt")).join("\n"));
    expect(await texts(".badge")).toEqual(["normal form", "optimized", "proved", "refuted", "solved"]);
  });

  test("links to the manual, which it serves", async () => {
    for (const link of await page.$$eval("#manual, #syntax a", (all) => all.map(({ href }) => href)))
      expect(await (await fetch(link)).text()).toMatch(/<h1 id=.*<a href="[\w-]+\.html/s);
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

  test("optimizes, and draws each class as a box around its nodes", async () => {
    await run("axiom swap: f(?a, ?b) = f(?b, ?a)\nrule unit: f(?a, one) -> ?a\noptimize g(f(one, x))");
    expect(await texts(".token-keyword")).toContain("optimize");
    expect(await texts(".badge, output, .chain .rule")).toEqual(["optimized", "g(x)", "swap", "unit"]);
    expect(await texts(".note")).toEqual([expect.stringMatching(/^Cost 2\. Nothing more follows/)]);
    const classes = await page.$$eval(".egraph .class", (all) =>
      all.map((box) => Array.from(box.querySelectorAll(".node"), (node) => node.textContent).sort()),
    );
    expect(classes.sort()).toEqual([["f", "f", "x"], ["g"], ["one"]]);
    expect((await texts(".egraph .arrow")).sort()).toEqual(["", "1", "1", "2", "2"]);
    expect(await count('.egraph [role="img"][aria-label="An e-graph of 5 nodes in 3 classes"]')).toBe(1);
  });

  test.each([
    ["loops", "axiom f(?a, ?b) = f(?b, ?a)\nrule f(?a, one) -> ?a\noptimize g(f(one, x))"],
    ["a cycle", "rule f(g(h(?a), ?b)) -> ?a\noptimize p(f(g(h(x), y)), y, x)"],
    ["many nodes", "ac +\noptimize a + b + c + d"],
  ])("leads each arrow from its node to its class, past all others, in a graph with %s", async (_, text) => {
    await run(text);
    const drawn = await page.$eval(".egraph svg", (picture) => {
      const boxes = Array.from(picture.querySelectorAll(".class > rect"), (box) => box.getBBox());
      const boxAt = ({ x, y }) =>
        boxes.findIndex(
          (box) => x > box.x && x < box.x + box.width && Math.abs(y - box.y - box.height / 2) < box.height / 2 + 0.5,
        );
      return Array.from(picture.querySelectorAll(".arrow"), (arrow) => {
        const path = arrow.querySelector("path");
        const points = Array.from({ length: 101 }, (_, i) => path.getPointAtLength((path.getTotalLength() * i) / 100));
        return `${arrow.textContent || 1}: ${[...new Set(points.map(boxAt))].filter((box) => box >= 0)}`;
      });
    });
    const [{ classes }] = termwright.run(text, { outline: true });
    const wanted = classes.flatMap((nodes, from) =>
      nodes.flatMap(({ args }) => args.map((to, i) => `${i + 1}: ${[...new Set([from, to])]}`)),
    );
    expect(drawn.sort()).toEqual(wanted.sort());
  });

  test("keeps markup in an e-graph as text", async () => {
    await run("optimize '<b>x</b>'(y)");
    expect((await texts(".egraph .node")).sort()).toEqual(["<b>x</b>", "y"]);
    expect(await count("#results b")).toBe(0);
  });

  test("says why no e-graph is drawn", async () => {
    await run(`rule f(?a) -> f(s(?a))\noptimize f(z)\noptimize g(${Array(300).fill("a")})`);
    const tooLarge = "The e-graph is too large to draw.";
    expect(await texts(".note")).toEqual([
      expect.stringContaining("may be a cheaper term"),
      tooLarge,
      expect.any(String),
      tooLarge,
    ]);
    expect(await count(".egraph")).toBe(0);
    await run("optimize a", false);
    expect((await texts(".note")).at(-1)).toBe("To see the e-graph, turn Steps on.");
  });

  test("shows the contradiction that stops an optimize", async () => {
    await run("rule self: over(?a, ?a) -> 1\naxiom zero: over(0, ?a) = 0\noptimize over(0, 0)");
    expect(await texts(".failed .badge, output")).toEqual(["contradiction", "over(0, 0)"]);
    expect(await texts(".note")).toEqual([expect.stringMatching(/the laws make . equal to .: see /)]);
  });

  test("highlights, and shows an error at its place", async () => {
    await run('rule a -> b\neval f("😀", ]');
    expect(await texts(".token-keyword")).toEqual(["rule", "eval"]);
    await shows(".cm-lintRange-error", "]");
    expect(await texts(".cm-lintRange-error")).toEqual(["]"]);
    await pressOn(".card.failed .place", "Enter");
    await page.keyboard.press("Delete");
    await page.keyboard.type("a)");
    await pressWith("Control", "Enter");
    await idle();
    expect(await texts("output")).toEqual(['f("😀", b)']);
  });

  test("marks a warning in the editor, and shows a strategy that fails", async () => {
    await run("step s: a -> b\neval 1 + 2\neval c by s");
    await shows(".cm-lintRange-warning", "eval");
    expect((await texts(".cm-lintRange-warning")).join("")).toBe("eval 1 + 2");
    expect(await texts(".badge")).toEqual(["normal form", "failed"]);
  });

  test("keeps markup as text, and holds it in a link", async () => {
    const term = `'<img src=x>'("</code><b>é & 100% + #</b>")`;
    await run(`rule '<img src=y>': a -> ${term}\neval a`);
    await page.click("#share");
    await shows("#status", "Link copied");
    const link = await clipboard();
    await page.goto("about:blank");
    await page.goto(link);
    await idle();
    expect(await texts("output")).toEqual([term]);
    expect(await count("#results img, #results b")).toBe(0);
  });

  test("typesets results on request, and only then loads KaTeX, from its own files", async () => {
    const loaded = () => page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    const markup = String.raw`"<img src=x> \\href{https://example.com}{y}"`;
    const wide = Array(150).fill("x").join(" + ");
    await run(
      `eval (a + 1) / b^2\nsolve 2 * x = 1\neval ${markup}\neval f(${wide})\neval [${wide}, ${wide}, ${wide}, ${wide}]`,
    );
    const plain = await texts(".term");
    expect((await loaded()).filter((address) => address.includes("katex"))).toEqual([]);

    await page.click("#typeset");
    await page.waitForSelector(".katex");
    const latex = await texts(".term annotation");
    // The last is cut short, and so stays text.
    expect(latex).toEqual(plain.slice(0, -1).map((text) => `\\displaystyle ${termwright.toLatex(text)}`));
    expect(await count(".term mfrac")).toBe(2);
    expect(await count("#results img, #results a")).toBe(0);
    expect(await page.$eval("#results", ({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
    await page.waitForFunction(() => [...document.fonts].some(({ status }) => status === "loaded"));
    expect((await loaded()).filter((address) => !address.startsWith(site.address))).toEqual([]);

    await page.click("#typeset");
    expect(await texts(".term")).toEqual(plain);
  });

  test("a link keeps the request to typeset", async () => {
    await page.click("#typeset");
    await run("eval sqrt(x)");
    await page.click("#share");
    await page.reload();
    await page.waitForSelector(".term msqrt");
    await page.click("#typeset");
    expect(await texts(".term")).toEqual(["sqrt(x)"]);
  });

  test("shows progress, stops, and runs again", async () => {
    await start("rule a -> b\nrule b -> a\neval c\neval a", false);
    await shows("#work", "steps");
    await shows("#results > .note", "lines 1, 2 are a loop");
    await pressOn("#stop", "Enter");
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
    await page.setViewport({ width: 340, height: 700 });
    const rules = "use arithmetic\nrule big(0, ?t) -> ?t\nrule big(?n, ?t) -> big(?n - 1, p(?t, ?t))\n";
    await run(`${rules}eval big(80, x)\n${"eval 1\n".repeat(300)}`);
    expect((await texts("output"))[0]).toMatch(/^(p\(){80}x.{1,2000}…$/);
    expect(await count("#results *")).toBeLessThan(5000);
    expect(await texts("#results > .note")).toEqual(["… and 101 more answers"]);
    const overflows = (all) => all.map(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);
    expect(await page.$$eval("html, #results", overflows)).toEqual([0, 0]);
  });

  test("Tab goes through the controls, and is not trapped in the editor", async () => {
    await page.focus("#examples");
    const visited = [];
    for (let i = 0; i < 10; i++) {
      await page.keyboard.press("Tab");
      visited.push(await page.evaluate(() => document.activeElement.closest("[id]").id));
    }
    expect(visited).toEqual([
      "run",
      "race",
      "share",
      "copy",
      "steps",
      "typeset",
      "help",
      "manual",
      "editor",
      "results",
    ]);
  });
}
