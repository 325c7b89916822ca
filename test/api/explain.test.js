import fc from "fast-check";
import { expect, test } from "vitest";
import { apply, equals, LimitError, subtermAt, term, theory } from "../../src/index.ts";
import { anyInput, anyRuleSet, seeded } from "../support/arbitrary.js";
import { thrownBy } from "../support/thrown.js";

const GROUP = `
rule assoc: (?a * ?b) * ?c -> ?a * (?b * ?c)
rule ?a * e -> ?a
rule inverse: ?a * i(?a) -> e`;

test("each step has its rule, its position, and the whole term before and after", () => {
  const group = theory(GROUP);
  const { result, steps, proof } = group.explain("f(a * b * i(b), 1 = 1)");
  expect(steps.map(({ rule, position, before, after }) => [rule, position, `${before}`, `${after}`])).toEqual([
    ["assoc", [0], "f(a * b * i(b), 1 = 1)", "f(a * (b * i(b)), 1 = 1)"],
    ["inverse", [0, 1], "f(a * (b * i(b)), 1 = 1)", "f(a * e, 1 = 1)"],
    ["?a * e -> ?a", [0], "f(a * e, 1 = 1)", "f(a, 1 = 1)"],
    ["built-in", [1], "f(a, 1 = 1)", "f(a, true)"],
  ]);
  expect(String(result)).toBe("f(a, true)");
  expect(group.check("f(a * b * i(b), 1 = 1) = f(a, true)", proof)).toEqual({ ok: true });
});

test("explain agrees with normalize, its steps join up, and the checker confirms them", () => {
  const property = fc.property(anyRuleSet, anyInput, (source, input) => {
    // Random rules ignore sorts, so they go without their datatype.
    const rules = theory(source.replace(/^data.*/, ""), { memo: false });
    let explanation;
    try {
      explanation = rules.explain(input, { maxSteps: 60, maxMemoryBytes: 2 ** 20 });
    } catch (error) {
      if (error instanceof LimitError) return;
      throw error;
    }
    const { result, steps, proof } = explanation;
    expect(equals(result, rules.normalize(input))).toBe(true);
    const last = steps.reduce((current, { before, after, position }) => {
      expect([equals(before, current), subtermAt(before, position) !== undefined]).toEqual([true, true]);
      return after;
    }, input);
    expect(equals(last, result)).toBe(true);
    expect(rules.check(term`${input} = ${result}`, proof, { computation: true })).toEqual({ ok: true });
  });
  fc.assert(property, seeded(400));
});

test("a deep computation is explained and checked", () => {
  const peano = theory("rule plus(z, ?n) -> ?n\nrule plus(s(?m), ?n) -> s(plus(?m, ?n))");
  const input = peano.parse(`plus(${"s(".repeat(20_000)}z${")".repeat(20_000)}, k)`);
  const { result, steps, proof } = peano.explain(input, { timeoutMs: Infinity });
  expect([steps.length, steps.at(-1).position.length]).toEqual([20_001, 20_000]);
  expect(peano.check(term`${input} = ${result}`, JSON.parse(JSON.stringify(proof)), { timeoutMs: Infinity })).toEqual({
    ok: true,
  });
});

test("a proof names the host's values by their place in the goal", () => {
  const rules = theory("rule second(?x, ?y) -> ?y");
  const [first, second] = [{}, {}];
  const { proof } = rules.explain(term`second(${first}, ${second})`);
  expect(rules.check(term`second(${first}, ${second}) = ${second}`, proof).ok).toBe(true);
  expect(rules.check(term`second(${first}, ${second}) = ${first}`, proof).ok).toBe(false);
});

test("the cheapest term may be reached by a lemma, whose names are not the term's", () => {
  const group = theory(GROUP);
  expect(group.prove("cancel: a * b * i(b) = a").status).toBe("proved");
  const input = group.parse("g(not not a, b * a * i(a))");
  const { result, steps, proof } = group.cheapest(input, { depth: 1 });
  expect([String(result), steps.map(({ rule }) => rule)]).toEqual(["g(not not a, b)", ["lemma"]]);
  expect(group.check(term`${input} = ${result}`, proof)).toEqual({ ok: true });
  expect(group.reachable("a * e * e", { depth: 1, rules: ["assoc"] }).map(String)).toEqual([
    "a * e * e",
    "a * (e * e)",
  ]);
});

test("a completed theory can be saved and loaded", () => {
  const complete = theory(String(theory(GROUP).complete()));
  expect(complete.rules).toHaveLength(10);
  expect(String(complete.normalize("i(a * i(b)) * a"))).toBe("b");
});

test("a limit names the busiest rules", () => {
  const error = thrownBy(() => theory("rule spin: a -> a").explain("a", { maxSteps: 50 }));
  expect([error.limit, error.rules[0].rule]).toEqual(["maxSteps", "spin"]);
});

test("the steps grow with a term's shared size", () => {
  let shared = apply("a");
  for (let i = 0; i < 200; i++) shared = apply("pair", [shared, i % 3 === 0 ? apply("id", [shared]) : shared]);
  const rules = theory("rule id(?x) -> ?x");
  const { result, steps } = rules.explain(shared, { maxMemoryBytes: 2 ** 26 });
  expect(steps.length).toBeLessThan(500);
  expect(equals(result, rules.normalize(shared))).toBe(true);
  steps.forEach(({ before }, i) => expect(equals(before, steps[i - 1]?.after ?? shared)).toBe(true));
  expect(equals(steps.at(-1).after, result)).toBe(true);
});
