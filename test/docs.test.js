// Runs the code in the manual. In JavaScript, `expression; // => value` is an assertion; in .tw, `eval term # => text`.
import { readdirSync, readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import { describe, expect, test } from "vitest";
import * as termwright from "../src/index.ts";
import { testTheoryText } from "./cli/case-file.js";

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
  expect.hasAssertions();
  const body = code
    .replace(/^import (\{[^}]*\}) from "termwright";$/gm, "const $1 = termwright;")
    .replace(/^(.*); \/\/ => (.*)$/gm, "expect($1).toEqual($2);");
  compileFunction(body, ["termwright", "expect"])(termwright, expect);
});

describe.each(blocks("tw"))("%s", (_, code) => testTheoryText(code));
