import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { apply, equals, ParseError, theory } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";
import { BY_STEPS } from "./forge.js";

const SOURCE = `
data Nat = z | s(Nat)
rule plus(z, ?n) -> ?n
rule plus(s(?m), ?n) -> s(plus(?m, ?n))
rule half(?n, ?h) -> ?h when plus(?h, ?h) = ?n`;
const GOAL = "pair(half(s(s(z)), s(z)), plus(s(z), k)) = pair(s(z), s(k))";
const rules = theory(SOURCE);
const { proof } = rules.prove(GOAL, { by: "normalize", ...BY_STEPS });

function altered(change) {
  const copy = structuredClone(proof);
  change(copy);
  return copy;
}

const indicesOf = (wanted) => proof.steps.flatMap((step, i) => (wanted(step) ? i : []));

test("a proof is plain JSON, which both entry points accept", () => {
  const stored = JSON.parse(JSON.stringify(proof));
  expect(stored).toEqual(proof);
  expect(stored.version).toBe(2);
  expect([rules.check(GOAL, stored), check(SOURCE, GOAL, stored)]).toEqual([{ ok: true }, { ok: true }]);
});

describe("the checker refuses a proof with", () => {
  test.each([
    ["another rule", ({ by }) => by === "rule", (step) => (step.data[0] = (step.data[0] + 1) % 3)],
    ["another position", ({ by }) => by === "replace", (step) => (step.data = [...step.data, 0])],
    [
      "another substitution",
      ({ by }) => by === "rule",
      (step) => (step.terms[0] = proof.terms.findIndex(([, name]) => name === "pair")),
    ],
    ["a step that cites itself", ({ from }) => from, (step, i) => (step.from[0] = i)],
    ["a step that cites a later one", ({ from }) => from, (step, i) => (step.from[0] = i + 1)],
    ["a dropped condition", ({ by, from }) => by === "rule" && from, (step) => delete step.from],
  ])("%s", (_, wanted, change) => {
    expect(indicesOf(wanted).length).toBeGreaterThan(0);
    for (const i of indicesOf(wanted)) {
      expect(
        rules.check(
          GOAL,
          altered(({ steps }) => change(steps[i], i)),
        ),
      ).toEqual({ ok: false, reason: expect.stringMatching(/^step \d+: /) });
    }
  });

  test("another goal, theory or version", () => {
    expect(rules.check(GOAL.replace("s(k))", "k)"), proof).ok).toBe(false);
    expect(check(SOURCE.replace("-> ?n", "-> s(?n)"), GOAL, proof).ok).toBe(false);
    expect(rules.check(GOAL, { ...proof, version: 3 }).reason).toContain("version 1 or 2");
  });

  test("an assumption that is never discharged", () => {
    const forged = { version: 1, terms: [["apply", "false"]], steps: [{ by: "assume", terms: [0] }] };
    expect(rules.check("false", forged).reason).toContain("still assumes false");
  });
});

// A changed proof is checked against the goal that it now ends in. Against any other goal, comparing the last step
// would be enough to refuse it, and no earlier step would be put to the test.
test("no change to a term of a proof makes it prove a false goal", () => {
  const goal = "plus(plus(s(z), s(s(z))), s(z)) = plus(s(s(z)), plus(z, s(s(z))))";
  const { proof } = rules.prove(goal, { by: "normalize", ...BY_STEPS });
  const MEANINGS = { z: () => 0, s: (n) => n + 1, plus: (m, n) => m + n, "=": (m, n) => m === n, true: () => true };
  const readAll = (entries, read) =>
    entries.reduce(
      (all, [, name, ...args]) => [
        ...all,
        read(
          name,
          args.map((i) => all[i]),
        ),
      ],
      [],
    );
  const termsOf = (entries) => readAll(entries, (name, args) => apply(name, args));
  const valuesOf = (entries) => readAll(entries, (name, args) => MEANINGS[name](...args));
  const goalAt = termsOf(proof.terms).findIndex((term) => equals(term, goal));
  const numbers = valuesOf(proof.terms).flatMap((value, i) => (typeof value === "number" ? i : []));

  const changed = numbers.flatMap((at) =>
    numbers
      .filter((earlier) => earlier < at)
      .flatMap((earlier) => [proof.terms[earlier], ["apply", "s", earlier], ["apply", "plus", earlier, earlier]])
      .map((entry) => proof.terms.with(at, entry)),
  );
  const falsified = changed.filter((terms) => !valuesOf(terms)[goalAt]);
  expect(falsified.length).toBeGreaterThan(50);
  for (const terms of falsified) {
    expect(rules.check(termsOf(terms)[goalAt], { ...proof, terms }, BY_STEPS)).toEqual({
      ok: false,
      reason: expect.stringMatching(/^step \d+: /),
    });
  }
});

test("malformed JSON is refused, and never throws", () => {
  const junk = fc.oneof(
    fc.anything({ withBigInt: true, withSparseArray: true }),
    fc.constantFrom("__proto__", "constructor", -1, 0.5, [-1]),
  );
  const replaced = fc.tuple(
    fc.constantFrom("terms", "steps"),
    fc.nat(),
    fc.constantFrom(0, 1, 2, "by", "from", "terms", "data"),
    junk,
  );
  fc.assert(
    fc.property(junk, replaced, (whole, [table, at, key, value]) => {
      expect(rules.check(GOAL, whole).ok).toBe(false);
      expect(rules.check(GOAL, { ...proof, [table]: whole }).ok).toBe(false);
      expect(
        rules.check(
          "z = s(z)",
          altered((copy) => (copy[table][at % copy[table].length][key] = value)),
        ).ok,
      ).toBe(false);
    }),
    seeded(1000),
  );
});

test("a bad goal is the caller's error, and a spent budget accepts nothing", () => {
  expect(() => rules.check("a = ", proof)).toThrow(ParseError);
  expect(rules.check(GOAL, proof, { maxSteps: 2 })).toEqual({ ok: false, reason: expect.stringContaining("maxSteps") });
});
