import fc from "fast-check";
import { expect, test } from "vitest";
import { equals, parse } from "../../src/index.ts";
import { readDocument } from "../../src/formats/index.ts";
import { anyInput, anyRuleSet, FREE_CONSTRUCTORS, seeded } from "../support/arbitrary.js";
import { stressedEngines } from "../support/engines.js";
import { referenceNormalize } from "../support/reference.js";

test("every engine gives the reference's normal form on random rule sets, collecting often", () => {
  let rewritten = 0;
  const property = fc.property(anyRuleSet, fc.array(anyInput, { minLength: 6, maxLength: 6 }), (source, inputs) => {
    const { rules } = readDocument(source).declarations;
    const free = ["true", "false", ...(rules.some(({ lhs }) => lhs.name === "s") ? [] : FREE_CONSTRUCTORS)];
    const engines = stressedEngines(source);
    for (const input of inputs) {
      const expected = referenceNormalize(rules, free, input);
      if (expected === undefined) continue;
      if (!equals(expected, referenceNormalize([], free, input))) rewritten++;
      for (const { name, tuning, normalize, report } of engines) {
        expect(`${name}: ${normalize(input)}`).toBe(`${name}: ${expected}`);
        // A module that the engine refused would otherwise pass unnoticed.
        if (tuning.compile === true) expect(report().tier).toBe("compiled");
      }
    }
  });
  fc.assert(property, seeded(500));
  expect(rewritten).toBeGreaterThan(500);
});

test("the tiers and backends stop at the same step limit, also on rule sets that do not terminate", () => {
  const outcome = (normalize, input, maxSteps) => {
    try {
      return normalize(input, { maxSteps }).hash;
    } catch (error) {
      if (error.limit !== "maxSteps") throw error;
      return error.limit;
    }
  };
  const property = fc.property(
    anyRuleSet,
    anyInput,
    fc.constantFrom(0, 1, 2, 3, 5, 8, 300),
    (source, input, maxSteps) => {
      const engines = stressedEngines(source).filter(({ tuning }) => !tuning.memo);
      const outcomes = engines.map(({ normalize }) => outcome(normalize, input, maxSteps));
      expect(new Set(outcomes).size).toBe(1);
    },
  );
  fc.assert(property, seeded(300));
});

test("a long computation keeps its terms through many collections", () => {
  const source = `
    rule plus(z, ?n) -> ?n
    rule plus(s(?m), ?n) -> s(plus(?m, ?n))
    rule times(z, ?n) -> z
    rule times(s(?m), ?n) -> plus(?n, times(?m, ?n))
    rule below(?m, z) -> false
    rule below(z, s(?n)) -> true
    rule below(s(?m), s(?n)) -> below(?m, ?n)
    rule down(z) -> []
    rule down(s(?n)) -> ?n :: down(?n)
    rule insert(?x, []) -> [?x]
    rule insert(?x, ?y :: ?ys) -> if(below(?y, ?x), ?y :: insert(?x, ?ys), ?x :: ?y :: ?ys)
    rule sort([]) -> []
    rule sort(?x :: ?xs) -> insert(?x, sort(?xs))
    rule seven -> s(s(s(s(s(s(s(z)))))))`;
  const numeral = (n) => `${"s(".repeat(n)}z${")".repeat(n)}`;
  const expected = `[${Array.from({ length: 49 }, (_, n) => numeral(n)).join(", ")}]`;
  for (const { normalize } of stressedEngines(source)) {
    expect(String(normalize(parse("sort(down(times(seven, seven)))")))).toBe(expected);
  }
});
