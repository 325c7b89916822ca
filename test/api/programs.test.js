// The short form of `npm run check:programs`.
import { expect, test } from "vitest";
import { theory } from "../../src/index.ts";
import { tryPrograms } from "../support/programs/trial.js";

const SEEDS = Array.from({ length: 100 }, (_, i) => i);

test("no verdict on a random ordered program is wrong, and nearly all are decided", () => {
  const { goals, proved, refuted, wrong } = tryPrograms(theory, SEEDS);
  expect(wrong).toEqual([]);
  expect(proved + refuted).toBeGreaterThanOrEqual(0.95 * goals);
  expect(Math.min(proved, refuted)).toBeGreaterThan(0.25 * goals);
});

test("the trial catches a prover that reads the cases in the wrong order", () => {
  const backwards = (source, options) => theory(source.split("\n").reverse().join("\n"), options);
  expect(tryPrograms(backwards, SEEDS.slice(0, 10)).wrong.length).toBeGreaterThan(0);
});
