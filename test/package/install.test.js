// Everything here works on a copy of the checkout, since packing and installing rebuild dist/, which other tests use.
import { exec } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findProgram } from "../../scripts/find-program.mjs";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const NOT_SOURCE = /^(\.git|node_modules|dist|build)$|\.generated\.ts$|\.tgz$/;
const INSTALL_TIMEOUT_MS = 600_000;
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

/** Each turns a copy of the source into something that `npm install` takes. */
async function pack(source) {
  symlinkSync(join(CHECKOUT, "node_modules"), join(source, "node_modules"), "junction");
  await run("npm pack", source);
  return join(
    source,
    readdirSync(source).find((name) => name.endsWith(".tgz")),
  );
}

async function commit(source) {
  await run("git init -q && git add -A", source);
  await run(
    "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m test",
    source,
  );
  return `git+${pathToFileURL(source).href}`;
}

describe.for([
  { origin: "npm pack", publish: pack, available: true },
  { origin: "a git URL", publish: commit, available: findProgram("git") !== undefined },
])("installed from $origin", ({ publish, available }) => {
  let scratch, app;
  const write = (name, text) => writeFileSync(join(app, name), text);
  const check = (name, body) =>
    test(name, ({ skip }) => {
      skip(!available, "git is not on PATH");
      return body();
    });

  beforeAll(async () => {
    if (!available) return;
    scratch = mkdtempSync(join(tmpdir(), "termwright-install-"));
    const source = join(scratch, "source");
    cpSync(CHECKOUT, source, { recursive: true, filter: (path) => !NOT_SOURCE.test(relative(CHECKOUT, path)) });
    app = join(scratch, "app");
    mkdirSync(app);
    write("package.json", '{ "private": true }');
    await run(`npm install --prefer-offline --no-audit --no-fund "${await publish(source)}"`, app);
  }, INSTALL_TIMEOUT_MS);

  afterAll(() => scratch && rmSync(scratch, { recursive: true, force: true }));

  check("works through import", async () => {
    write("use.mjs", `import { theory, ctz64 } from "termwright";${USE}`);
    expect(await run("node use.mjs", app)).toBe("wasm s(s(z)) 3");
  });

  check("works through require", async () => {
    write("use.cjs", `const { theory, ctz64 } = require("termwright");${USE}`);
    expect(await run("node use.cjs", app)).toBe("wasm s(s(z)) 3");
  });

  check("works through npx", async () => {
    write("peano.tw", `${RULES}eval plus(s(z), s(z))\n`);
    // --no keeps npx from fetching a package of that name, should the installed command be missing.
    expect(await run("npx --no -- termwright run peano.tw", app)).toBe("s(s(z))");
  });

  check("has types for both module systems", async () => {
    const typed = `import { theory, type Term } from "termwright";
      export const result: Term = theory("").normalize("a");
      // @ts-expect-error: a theory's source is text
      theory(1);`;
    write("typed.mts", typed);
    write("typed.cts", typed);
    const tsc = join(CHECKOUT, "node_modules/typescript/bin/tsc");
    expect(await run(`node "${tsc}" --noEmit --strict --module node16 --target es2022 typed.mts typed.cts`, app)).toBe(
      "",
    );
  });

  check("brings no other package, and keeps the notice of the one that it bundles", () => {
    const read = (name) => readFileSync(join(app, "node_modules/termwright/dist", name), "utf8");
    expect(readdirSync(join(app, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["termwright"]);
    expect(read("THIRD-PARTY-NOTICES.txt")).toContain("Apache License");
    expect(read("termwright.min.js")).toContain("Includes @assemblyscript/loader");
  });
});
