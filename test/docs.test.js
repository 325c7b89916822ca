// Runs the code in the manual. In JavaScript, `expression; // => value` and `console.log(...); // prints text` are
// assertions; in .tw, `eval term # => text`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { format } from "node:util";
import { compileFunction } from "node:vm";
import { describe, expect, test } from "vitest";
import { anchorOf } from "../examples/playground/manual.js";
import * as checker from "../src/check/index.ts";
import * as core from "../src/core.ts";
import * as termwright from "../src/index.ts";
import { testTheoryText } from "./cli/case-file.js";
import * as estree from "../src/languages/estree.ts";
import * as mathjson from "../src/languages/mathjson.ts";

const ENTRIES = {
  termwright,
  "termwright/core": core,
  "termwright/check": checker,
  "termwright/estree": estree,
  "termwright/mathjson": mathjson,
};
const ROOT = new URL("../", import.meta.url);
const PAGES = [
  "README.md",
  ...readdirSync(new URL("docs", ROOT))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function blocks(language) {
  return PAGES.flatMap((page) =>
    Array.from(
      readFileSync(new URL(page, ROOT), "utf8").matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms")),
      ([, code], i) => [`${page}, block ${i + 1}`, code],
    ),
  );
}

test.each(blocks("js"))("%s runs and gives what it says", (_, code) => {
  const body = code
    .replace(/^import (\{[^}]*\}) from (".*");$/gm, "const $1 = entries[$2];")
    .replace(/^(.*); \/\/ => (.*)$/gm, "expect($1).toEqual($2);");
  const printed = [];
  const console = { log: (...values) => printed.push(format(...values)) };
  compileFunction(body, ["entries", "expect", "console"])(ENTRIES, expect, console);
  expect(code).toMatch(/; \/\/ (=>|prints) /);
  expect(printed).toEqual(Array.from(code.matchAll(/; \/\/ prints (.*)$/gm), ([, text]) => text));
});

describe.each(blocks("tw"))("%s", (_, code) => testTheoryText(code));

test.each(PAGES)("the links and source paths in %s lead somewhere", (page) => {
  const here = new URL(page, ROOT);
  const text = readFileSync(here, "utf8");
  const links = Array.from(text.matchAll(/\]\(([\w#./-]+)\)/g), ([, href]) => new URL(href, here));
  const paths = Array.from(
    text.matchAll(/`((?:src|assembly|scripts|test)\/[\w./-]+)`/g),
    ([, path]) => new URL(path, ROOT),
  );
  const anchorsIn = (url) =>
    Array.from(readFileSync(url, "utf8").matchAll(/^#+ (.*)$/gm), ([, title]) => `#${anchorOf(title)}`);
  const broken = [...links, ...paths].filter(
    (url) => !existsSync(url) || (url.hash && !anchorsIn(url).includes(url.hash)),
  );
  expect(broken.map(String)).toEqual([]);
});
