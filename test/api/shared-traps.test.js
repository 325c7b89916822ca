// Each goal in the shared traps has a comment that says which verdict it must never get.
import { readdirSync, readFileSync } from "node:fs";
import * as vitest from "vitest";
import { theory } from "../../src/index.ts";
import { describeWithShared, hasShared, sharedPath } from "../support/shared-data.js";

const { expect, test } = vitest;
const TACTICS = [
  undefined,
  "normalize",
  "search(3)",
  "congruence",
  "linear",
  "ring",
  "decide",
  "induction",
  "completion",
];

describeWithShared(vitest, "the shared traps", () => {
  const files = hasShared ? readdirSync(sharedPath("cases/traps")).filter((name) => name.endsWith(".tw")) : [];
  test.each(files)("no tactic falls into %s", (name) => {
    const source = readFileSync(sharedPath("cases/traps", name), "utf8");
    const goals = [...source.matchAll(/^prove (.*?)\s*# never (\w+)/gm)];
    expect(goals.length).toBeGreaterThan(0);
    for (const [, goal, forbidden] of goals) {
      for (const by of TACTICS)
        expect(
          theory(source).prove(goal, { by, maxSteps: 50_000, timeoutMs: Infinity }).status,
          `${goal} by ${by}`,
        ).not.toBe(forbidden);
    }
  });
});
