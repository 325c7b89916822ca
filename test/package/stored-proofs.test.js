// People keep proofs, so these must check for ever. Add fixtures, but never change or remake one.
import { readdirSync, readFileSync } from "node:fs";
import { check } from "termwright/check";
import { expect, test } from "vitest";
import { STEPS } from "../../build/js/check/checker.js";

const FOLDER = new URL("../fixtures/proofs-v1/", import.meta.url);
const fixtures = readdirSync(FOLDER).map((name) => ({
  name,
  ...JSON.parse(readFileSync(new URL(name, FOLDER), "utf8")),
}));

test.for(fixtures)("$name proves its goal, and no other", ({ theory, goal, proof }) => {
  expect(proof.version).toBe(1);
  expect(check(theory, goal, proof)).toEqual({ ok: true });
  expect(check(theory, "false", proof).ok).toBe(false);
});

test("every kind of step has a fixture", () => {
  const kinds = new Set(fixtures.flatMap(({ proof }) => proof.steps.map(({ by }) => by)));
  expect([...kinds].sort()).toEqual(Object.keys(STEPS).sort());
});
