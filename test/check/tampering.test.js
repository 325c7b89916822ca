import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { ParseError, theory } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";

const SOURCE = `
data Nat = z | s(Nat)
rule plus(z, ?n) -> ?n
rule plus(s(?m), ?n) -> s(plus(?m, ?n))
rule half(?n, ?h) -> ?h when plus(?h, ?h) = ?n`;
const GOAL = "pair(half(s(s(z)), s(z)), plus(s(z), k)) = pair(s(z), s(k))";
const rules = theory(SOURCE);
const { proof } = rules.prove(GOAL, { by: "normalize" });

function altered(change) {
  const copy = structuredClone(proof);
  change(copy);
  return copy;
}

const indicesOf = (wanted) => proof.steps.flatMap((step, i) => (wanted(step) ? i : []));

test("a proof is plain JSON, which both entry points accept", () => {
  const stored = JSON.parse(JSON.stringify(proof));
  expect(stored).toEqual(proof);
  expect(stored.version).toBe(1);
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
    expect(rules.check(GOAL, { ...proof, version: 2 }).reason).toContain("version 1");
  });

  test("an assumption that is never discharged", () => {
    const forged = { version: 1, terms: [["apply", "false"]], steps: [{ by: "assume", terms: [0] }] };
    expect(rules.check("false", forged).reason).toContain("still assumes false");
  });
});

test("no change to a proof makes it prove a false goal", () => {
  const change = fc.tuple(fc.constantFrom("terms", "steps"), fc.nat(), fc.nat(), fc.nat(proof.terms.length));
  const apply = (copy, [table, at, field, value]) => {
    const item = copy[table][at % copy[table].length];
    const lists = table === "terms" ? [item] : Object.values(item).filter(Array.isArray);
    const list = lists[field % lists.length];
    list[table === "terms" ? Math.max(2, field % 4) : field % list.length] = value;
  };
  const falseGoal = fc.constantFrom(
    GOAL.replace("s(k))", "k)"),
    GOAL.replace("pair(s(z)", "pair(z"),
    "z = s(z)",
    "false",
  );
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 4 }), falseGoal, (changes, goal) => {
      expect(
        rules.check(
          goal,
          altered((copy) => changes.forEach((one) => apply(copy, one))),
        ).ok,
      ).toBe(false);
    }),
    seeded(1500),
  );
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
