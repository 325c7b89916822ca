// The lint rules that hold the layout, and the count of trusted lines.
import { readFileSync } from "node:fs";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { trustedParts } from "../scripts/trusted-lines.mjs";

const eslint = new ESLint();

test.each([
  ["src/term/order.ts", "../api/theory.js", "term may not import api"],
  ["src/check/rup.ts", "../tactics/shared/fact.js", "check may not import tactics"],
  ["src/api/terms.ts", "node:fs", "Only src/cli"],
  ["src/attic/old.ts", "../term/term.js", "its place"],
  ["src/term/notation.ts", "./print.js", "src/term/notation.ts -> src/term/print.ts -> src/term/notation.ts"],
])("%s may not import %s", async (filePath, target, message) => {
  const [{ messages }] = await eslint.lintText(`import "${target}";`, { filePath });
  expect(messages).toContainEqual(expect.objectContaining({ message: expect.stringContaining(message) }));
});

test("the manual's counts of trusted lines are right to within a hundred", () => {
  const manual = readFileSync(new URL("../docs/proofs.md", import.meta.url), "utf8");
  for (const { name, lines } of trustedParts()) {
    const [, stated = ""] = new RegExp(`^\\| ${name} .*?([\\d,]+) \\|$`, "m").exec(manual) ?? [];
    expect(Math.abs(Number(stated.replace(",", "")) - lines), `${name}: ${lines}`).toBeLessThan(100);
  }
});
