import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pigeonhole, random3Sat, toCnf } from "../../bench/support/cnf.js";
import { confirmsUnsatisfiable } from "../../src/check/rup.ts";
import { solveSat } from "../../src/kernel/jobs/sat.ts";
import { Budget } from "../../src/base/budget.ts";
import { startClock } from "../support/time.js";

const SEEDED = { seed: 7, numRuns: 1500 };
const literal = fc.integer({ min: -6, max: 6 }).filter(Boolean);
const smallClauses = fc.array(fc.array(literal, { minLength: 1, maxLength: 4 }), { maxLength: 40, size: "max" });

const holds = (clauses, valueOf) => clauses.every((clause) => clause.some((n) => valueOf(Math.abs(n)) === +(n > 0)));
const confirms = (clauses, certificate) => confirmsUnsatisfiable(toCnf(clauses), certificate, new Budget());

function byTruthTable(clauses) {
  const rows = Array.from({ length: 2 ** toCnf(clauses).variables }, (_, row) => row);
  return rows.some((row) => holds(clauses, (variable) => (row >> (variable - 1)) & 1));
}

describe.each(["wasm", "js"])("the %s solver", (backend) => {
  const solve = (clauses, limits) => solveSat(backend, toCnf(clauses), new Budget(limits));

  function checkedAnswer(clauses) {
    const { satisfiable, model, certificate } = solve(clauses);
    expect(satisfiable ? holds(clauses, (variable) => model[variable]) : confirms(clauses, certificate)).toBe(true);
    return satisfiable;
  }

  test("agrees with a truth table", () => {
    const agrees = (clauses) => checkedAnswer(clauses) === byTruthTable(clauses);
    fc.assert(fc.property(smallClauses, agrees), SEEDED);
    for (let seed = 1; seed <= 200; seed++) expect(agrees(random3Sat(10, seed, 5))).toBe(true);
  });

  test("takes no clauses as true, and the empty clause as false", () => {
    expect(checkedAnswer([])).toBe(true);
    expect(checkedAnswer([[1, 2], []])).toBe(false);
  });

  test("backs its answers through restarts and deletions", () => {
    const answers = [1, 2, 3, 4, 5, 6].map((seed) => checkedAnswer(random3Sat(150, seed)));
    expect(new Set(answers).size).toBe(2);
    expect(checkedAnswer(pigeonhole(7))).toBe(false);
  });

  test("follows a long chain of implications", () => {
    const chain = Array.from({ length: 50_000 }, (_, i) => [-i - 1, i + 2]);
    expect(checkedAnswer([...chain, [1, 2], [-50_001, -1], [1, -50_001]])).toBe(false);
  });

  test("leaves out of the certificate what the refutation does not need", () => {
    const shifted = pigeonhole(4).map((clause) => clause.map((n) => n + 100 * Math.sign(n)));
    const easy = random3Sat(100, 1, 4);
    expect(checkedAnswer(easy)).toBe(true);
    const lists = ` ${solve([...easy, ...shifted]).certificate.join(" ")}`.split(" 0");
    const lemmas = lists.filter((_, i) => i % 2 === 0).flatMap((list) => list.split(" ").filter(Boolean));
    expect(lemmas.length).toBeGreaterThan(0);
    expect(lemmas.filter((n) => Math.abs(n) <= 100)).toEqual([]);
  });

  test.each([{ maxSteps: 50 }, { timeoutMs: 20 }, { maxMemoryBytes: 300_000 }])(
    "stops at %o, and recovers",
    (limits) => {
      if (limits.timeoutMs) startClock(4);
      expect(() => solve(pigeonhole(12), limits)).toThrow(expect.objectContaining({ limit: Object.keys(limits)[0] }));
      expect(checkedAnswer(pigeonhole(4))).toBe(false);
    },
  );
});

test("local search finds a model that learning alone needs over 50,000 conflicts for", () => {
  const clauses = random3Sat(250, 2);
  const { model } = solveSat("wasm", toCnf(clauses), new Budget({ maxSteps: 10_000 }));
  expect(holds(clauses, (variable) => model[variable])).toBe(true);
});

describe("the checker of refutations", () => {
  const everyClause = [1, -1].flatMap((a) => [2, -2].flatMap((b) => [3, -3].map((c) => [a, b, c])));
  const steps = ["1 2 0 0", "1 0 1 0", "2 0 0"].map((step) => step.split(" ").map(Number));

  test("refuses a certificate with a needed step removed", () => {
    expect(confirms(everyClause, steps.flat())).toBe(true);
    for (const step of steps) expect(confirms(everyClause, steps.filter((other) => other !== step).flat())).toBe(false);
  });

  test("refuses a step that rests on a forgotten lemma", () => {
    expect(confirms(everyClause, [1, 2, 0, 1, 0, 1, 0, 0, 2, 0, 0])).toBe(false);
  });

  test.each([4, 1.5, NaN, 2 ** 32 + 1, "1", null])("refuses the word %s", (word) => {
    expect(confirms(everyClause, [word, ...steps.flat()])).toBe(false);
  });

  test("accepts nothing for clauses that have a model", () => {
    const step = fc.tuple(
      fc.array(literal, { maxLength: 3 }),
      fc.array(fc.integer({ min: -1, max: 2 }), { maxLength: 1 }),
    );
    const sound = (clauses, list) => {
      const certificate = list.flatMap(([lemma, forgotten]) => [...lemma, 0, ...forgotten, 0]);
      return !confirms(clauses, certificate) || !byTruthTable(clauses);
    };
    fc.assert(fc.property(smallClauses, fc.array(step), sound), SEEDED);
  });
});
