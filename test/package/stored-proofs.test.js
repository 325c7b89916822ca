// People keep proofs, so these must check for ever. Add fixtures, but never change or remake one.
import { readdirSync, readFileSync } from "node:fs";
import { check } from "termwright/check";
import { expect, test } from "vitest";
import { STEPS } from "../../build/js/check/checker.js";

function fixturesOf(version) {
  const folder = new URL(`../fixtures/proofs-v${version}/`, import.meta.url);
  return readdirSync(folder).map((name) => ({
    name,
    version,
    ...JSON.parse(readFileSync(new URL(name, folder), "utf8")),
  }));
}

const fixtures = [1, 2].flatMap(fixturesOf);

test.for(fixtures)(
  "$name of version $version proves its goal, and no other",
  ({ version, theory, goal, proof, assumes }) => {
    expect(proof.version).toBe(version);
    expect(check(theory, goal, proof)).toEqual({ ok: true, assumes });
    expect(check(theory, "false", proof).ok).toBe(false);
  },
);

test("every kind of step has a fixture", () => {
  const kinds = new Set(fixtures.flatMap(({ proof }) => proof.steps.map(({ by }) => by)));
  expect([...kinds].sort()).toEqual(Object.keys(STEPS).sort());
});
