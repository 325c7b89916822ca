// Everything here works on copies of the checkout, since packing and installing rebuild dist/, which other tests use.
import { exec } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { tokenizer } from "acorn";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findProgram } from "../../scripts/find-program.mjs";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const NOT_SOURCE = /^(\.git|node_modules|dist|build)$|\.generated\.ts$|\.tgz$/;
const INSTALL_TIMEOUT_MS = 600_000;
/** How every WASM module starts, in base 64. */
/** The start of a module, as src/kernel/wasm/embedding.ts writes it. */
const WASM_MAGIC = "%{0{B{<&%%%";
const RULES = "rule plus(z, ?n) -> ?n\nrule plus(s(?m), ?n) -> s(plus(?m, ?n))\n";
const USE = `
  const peano = theory(${JSON.stringify(RULES)});
  console.log(peano.backend, String(peano.normalize("plus(s(z), s(z))")), ctz64(40n));
`;

// Under a git hook, these would point the copy's git commands at the real repository.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE)$/.test(name)),
);

async function run(command, cwd) {
  try {
    return (await promisify(exec)(command, { cwd, env })).stdout.trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

const tool = (name) => `"${join(CHECKOUT, "node_modules/.bin", name)}"`;

/** From its platform's package, since an install without scripts does not link it. */
function bun() {
  const packages = join(CHECKOUT, "node_modules/@oven");
  const [plainest] = readdirSync(packages).sort((a, b) => a.length - b.length);
  return `"${join(packages, plainest, "bin/bun")}"`;
}

/** Packs the build that is there already. Installing from git shows that `prepare` makes one. */
async function pack(source) {
  cpSync(join(CHECKOUT, "dist"), join(source, "dist"), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
  // npm 10 runs it even under --ignore-scripts.
  delete manifest.scripts.prepare;
  writeFileSync(join(source, "package.json"), JSON.stringify(manifest));
  return join(source, await run("npm pack --silent", source));
}

async function commit(source) {
  await run("git init -q && git add -A", source);
  await run(
    "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m test",
    source,
  );
  return `git+${pathToFileURL(source).href}`;
}

/** An app for the enclosing suite. `publish` turns a copy of the source into something that `npm install` takes. */
function installedApp(publish) {
  let scratch;
  const app = {
    path: (...names) => join(scratch, "app", ...names),
    write: (name, text) => writeFileSync(app.path(name), text),
    shipped: (name) => readFileSync(app.path("node_modules/termwright/dist", name), "utf8"),
    run: (command) => run(command, app.path()),
  };
  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), "termwright-install-"));
    const source = join(scratch, "source");
    cpSync(CHECKOUT, source, { recursive: true, filter: (path) => !NOT_SOURCE.test(relative(CHECKOUT, path)) });
    mkdirSync(app.path());
    app.write("package.json", '{ "private": true }');
    app.origin = await publish(source);
    await app.run(`npm install --prefer-offline --no-audit --no-fund "${app.origin}"`);
  }, INSTALL_TIMEOUT_MS);
  afterAll(() => scratch && rmSync(scratch, { recursive: true, force: true }));
  return app;
}

function testEachWayIn(app) {
  test("works through import", async () => {
    app.write("use.mjs", `import { theory, ctz64 } from "termwright";${USE}`);
    expect(await app.run("node use.mjs")).toBe("wasm s(s(z)) 3");
  });

  test("works through require", async () => {
    app.write("use.cjs", `const { theory, ctz64 } = require("termwright");${USE}`);
    expect(await app.run("node use.cjs")).toBe("wasm s(s(z)) 3");
  });

  test("has the two languages, which take a theory from any entry", async () => {
    const use = `console.log(mathJson.rewrite(["Sin", 0], theory("step s: Sin(0) -> 0"), { by: "s" }), estree.print({ type: "Super" }));`;
    const entries = { theory: "/core", mathJson: "/mathjson", estree: "/estree" };
    const loading = (line) => Object.entries(entries).map(line).join("\n") + use;
    app.write(
      "trees.mjs",
      loading(([name, entry]) => `import { ${name} } from "termwright${entry}";`),
    );
    app.write(
      "trees.cjs",
      loading(([name, entry]) => `const { ${name} } = require("termwright${entry}");`),
    );
    expect(await app.run("node trees.mjs && node trees.cjs")).toBe("0 Super\n0 Super");
  });

  test("works through npx", async () => {
    app.write("peano.tw", `${RULES}eval plus(s(z), s(z))\n`);
    // --no keeps npx from fetching a package of that name, should the installed command be missing.
    expect(await app.run("npx --no -- termwright run peano.tw")).toBe("s(s(z))");
  });

  test("brings no other package, and keeps the notice of the one that it bundles", () => {
    expect(readdirSync(app.path("node_modules")).filter((name) => !name.startsWith("."))).toEqual(["termwright"]);
    expect(app.shipped("THIRD-PARTY-NOTICES.txt")).toContain("Apache License");
    expect(app.shipped("termwright.min.js")).toContain("Includes @assemblyscript/loader");
  });
}

/** What a script prints, with none of Node's globals. */
function outputInPage(code) {
  const printed = [];
  runInNewContext(`"use strict";${code}`, {
    atob,
    performance,
    TextDecoder,
    TextEncoder,
    console: { log: (...values) => printed.push(...values) },
    // Vite's own preamble asks whether the browser can preload modules.
    document: { createElement: () => ({ relList: { supports: () => true } }) },
  });
  return printed.join(" ");
}

async function buildWithVite(app, script) {
  app.write("index.html", '<script type="module" src="./main.js"></script>');
  app.write("main.js", script);
  await app.run(`${tool("vite")} build`);
  const assets = readdirSync(app.path("dist/assets"));
  expect(assets).toHaveLength(1);
  const code = readFileSync(app.path("dist/assets", assets[0]), "utf8");
  return { code, output: outputInPage(code) };
}

async function buildWithEsbuild(app, script) {
  app.write("main.js", script);
  const code = await app.run(`${tool("esbuild")} main.js --bundle --minify --format=esm`);
  return { code, output: outputInPage(code) };
}

describe.skipIf(!findProgram("git") && process.env.CI !== "true")("installed from a git URL", () => {
  testEachWayIn(installedApp(commit));
});

describe("installed from npm pack", () => {
  const app = installedApp(pack);
  testEachWayIn(app);

  test("has types for both module systems, in which a term's kind tells its fields", async () => {
    const typed = `import { theory, type Term } from "termwright";
      import { check } from "termwright/check";
      import * as core from "termwright/core";
      export const small: Term = core.theory("").normalize(core.parse("a"));
      // @ts-expect-error: the core has no provers
      core.theory("").prove("a = a");
      export const result: Term = theory("").normalize("a");
      export const accepted: boolean = check("", result, null).ok;
      // @ts-expect-error: a theory's source is text
      theory(1);
      // @ts-expect-error: only some kinds have a name
      result.name;
      export function content(term: Term): string | bigint | boolean {
        switch (term.kind) {
          case "application": case "variable": return term.name;
          case "number": return term.numerator * term.denominator;
          case "string": return term.value;
          case "word": return term.value << BigInt(term.width);
          case "opaque": return term.value === null;
        }
      }`;
    app.write("typed.mts", typed);
    app.write("typed.cts", typed);
    // Without the DOM's types, which a project for Node leaves out.
    const options = "--noEmit --strict --module node16 --target es2022 --lib es2022";
    expect(await app.run(`${tool("tsc")} ${options} typed.mts typed.cts`)).toBe("");
  });

  test("is clean under publint", async () => {
    expect(await app.run(`${tool("publint")} run --strict "${app.origin}"`)).toContain("All good");
  });

  test("is clean under @arethetypeswrong/cli", async () => {
    const options = "--no-definitely-typed --exclude-entrypoints termwright.wasm";
    expect(await app.run(`${tool("attw")} "${app.origin}" ${options}`)).toContain("No problems found");
  });

  test("works in a Vite app with no configuration", async () => {
    const { code, output } = await buildWithVite(app, `import { theory, ctz64 } from "termwright";${USE}`);
    expect(output).toBe("wasm s(s(z)) 3");
    expect(code.includes(WASM_MAGIC)).toBe(true);
  });

  test("puts no WASM in a bundle that imports only the checker", async () => {
    const { code, output } = await buildWithVite(
      app,
      `import { check } from "termwright/check";
      const { theory, goal, proof } = ${readFileSync(join(CHECKOUT, "test/fixtures/proofs-v1/rules.json"), "utf8")};
      console.log(check(theory, goal, proof).ok, check(theory, "a = b", proof).ok);`,
    );
    expect(output).toBe("true false");
    expect([WASM_MAGIC, "WebAssembly"].filter((sign) => code.includes(sign))).toEqual([]);
  });

  describe.each([
    ["esbuild", buildWithEsbuild],
    ["Vite", buildWithVite],
  ])("minified by %s and gzipped", (_, build) => {
    test.each([
      ["parse", "termwright", 19, 'parse("f( a )")', "f(a)"],
      ["ctz32", "termwright", 35, "ctz32(8)", "3"],
      ["solve", "termwright", 60, 'solve("2 * x = 1").solution.get("x")', "1/2"],
      ["theory", "termwright/core", 90, 'theory("rule a -> b").normalize("f(a)")', "f(b)"],
    ])("%s from %s takes at most %i KB, and works", async (name, entry, most, use, expected) => {
      const { code, output } = await build(app, `import { ${name} } from "${entry}"; console.log(String(${use}));`);
      expect(output).toBe(expected);
      expect(gzipSync(code).length).toBeLessThanOrEqual(1000 * most);
    });
  });

  test.each([
    ["termwright.min.js", 325, "function"],
    ["termwright.core.min.js", 110, "undefined"],
  ])("the script tag %s takes at most %i KB, gzipped, and works", (name, most, prover) => {
    const use = `const rules = termwright.theory("rule a -> b");
      console.log(rules.backend, String(rules.normalize("a")), typeof rules.prove);`;
    expect(outputInPage(`${app.shipped(name)}\n${use}`)).toBe(`wasm b ${prover}`);
    expect(gzipSync(app.shipped(name)).length).toBeLessThanOrEqual(1000 * most);
  });

  test.each([
    ["esbuild", "--bundle --platform=node --format=esm"],
    ["esbuild", "--bundle --platform=node --format=esm --conditions=development"],
    ["bun", "build --target=node"],
    ["bun", "build --target=bun"],
  ])("a server's bundle by %s %s runs with no package beside it", async (bundler, flags) => {
    app.write(
      "server.mjs",
      `import { theory, ctz64 } from "termwright"; import * as core from "termwright/core";${USE}
       console.log(peano.prove("plus(z, n) = n").status, String(core.theory("rule a -> b").normalize("a")));`,
    );
    const program = bundler === "bun" ? bun() : tool(bundler);
    await app.run(`${program} ${flags} server.mjs --outfile=../deployed/server.mjs`);
    const output = await run(`${flags.endsWith("=bun") ? program : "node"} server.mjs`, app.path("../deployed"));
    expect(output).toBe("wasm s(s(z)) 3\nproved b");
  });

  test("names neither eval nor Function in any bundle", () => {
    const files = readdirSync(app.path("node_modules/termwright/dist"), { recursive: true });
    const bundles = files.filter((name) => /\.c?js$/.test(name));
    expect(bundles).toContain("termwright.min.js");
    for (const name of bundles) {
      const tokens = [...tokenizer(app.shipped(name), { ecmaVersion: "latest" })];
      const evaluators = tokens.filter(
        // A table of the language's statements may have the key `eval`.
        ({ type, value }, i) =>
          type.label === "name" && /^(eval|Function)$/.test(value) && tokens[i + 1].type.label !== ":",
      );
      expect(evaluators, name).toEqual([]);
    }
  });
});
