import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import * as whole from "../../dist/index.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PRELUDE = `import * as termwright from "termwright";
import { createRequire } from "node:module";
const parts = () => Object.keys(createRequire(process.cwd()).cache).flatMap((path) => /parts.([\\w-]+)\\.cjs$/.exec(path)?.[1] ?? []);`;

function inNode(expression) {
  const program = `${PRELUDE} console.log(JSON.stringify(${expression}));`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("in Node, a first normalisation loads only the core", () => {
  expect(inNode(`[String(termwright.theory("rule a -> b").normalize("f(a)")), parts()]`)).toEqual(["f(b)", ["core"]]);
});

test("the other parts load when they are used, behind the same names", () => {
  const [names, status, expanded] = inNode(
    `[Object.keys(termwright), termwright.theory("", { backend: "js" }).prove("a = a").status, termwright.expand("(x + 1)^2")]`,
  );
  expect([names.sort(), status, expanded]).toEqual([Object.keys(whole).sort(), "proved", "x^2 + 2 * x + 1"]);
});

test("a script that has a global require can import the package", () => {
  const program = `import("termwright").then(({ parse }) => console.log(String(parse("f( a )"))))`;
  expect(spawnSync(process.execPath, ["-e", program], { cwd: ROOT, encoding: "utf8" }).stdout).toBe("f(a)\n");
});
