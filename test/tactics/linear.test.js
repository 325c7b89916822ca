import fc from "fast-check";
import { expect, test } from "vitest";
import { theory } from "../../src/index.ts";

const loaded = theory(`use arithmetic
data Seq = nil | cons(Num, Seq)
rule len(nil) -> 0
rule len(cons(?x, ?s)) -> 1 + len(?s)
rule abs(?x) -> if(?x < 0, -?x, ?x)
rule max(?x, ?y) -> if(?x >= ?y, ?x, ?y)
rule between(?a, ?x, ?b) -> ?a <= ?x and ?x <= ?b
rule positive(?x) -> ?x > 0
rule nonzero(?x) -> ?x != 0
rule down(?n) -> if(?n <= 0, 0, down(?n - 1))
rule yes(?x) -> true
rule byte(?x) -> 255u8
`);

function statusOf(goal, within = loaded) {
  const verdict = within.prove(goal, { by: "linear" });
  if (verdict.status === "proved") expect(within.check(goal, verdict.proof)).toEqual({ ok: true });
  expect(verdict.reason ?? "").not.toContain("checker refused");
  return verdict.status;
}

test.each([
  "x + y = 1 and x - y = 2 => y = -1/2",
  "x + y <= 4 and x >= 3 and y > 1 => false",
  "(1 + 2) * x + x / 4 + 2^3 * x^1 = 45/4 * x",
  "x <= y and x != y => x < y",
  "x < y or x = y or x > y",
  "(x < y) = (y > x)",
  "len(cons(x, s)) > len(s)",
  "s = cons(x, t) => len(s) = len(t) + 1",
  "x <= y and y <= x => f(x) - f(y) = 0",
  "x = y + 1 => g(f(x) + 1, 2) <= g(1 + f(1 + y), 2)",
  "x = y => x * z = y * z",
  "abs(x + y) <= abs(x) + abs(y)",
  "abs(abs(x) - abs(y)) <= abs(x - y)",
  "forall x y z: Num. max(max(x, y), z) = max(x, max(y, z))",
  "forall x: Num. between(1, x, 2) => between(0, 2 * x, 4)",
  "x > 1 => positive(x) and nonzero(x)",
  "if(x != 0 and p, x, 1) + 0 != 0",
])("proves %s", (goal) => expect(statusOf(goal)).toBe("proved"));

test.each([
  "x + y = 1 => x = 1",
  "2 * x < 2 * y => x + 1 <= y",
  "abs(x + y) = abs(x) + abs(y)",
  "f(x) + 1 > f(y + 0)",
  "x + 0 = y or y = z or x = z",
  "if(p, x, 0) >= 0",
])("refutes %s", (goal) => expect(statusOf(goal)).toBe("refuted"));

test.each(["len(s) >= 0", "down(x) = 0", "x / x = 1", "1/0 = 0", "1/0 > 0", "x * (1 / x) = 1"])(
  "an unknown's value decides nothing: %s",
  (goal) => expect(statusOf(goal)).toBe("unknown"),
);

test.each(["255u8", '"a"', "nil", "yes(x)", "byte(x)"])("%s is not taken for a number", (thing) => {
  for (const goal of [`${thing} + 1 > ${thing}`, `${thing} - ${thing} = 0`, `0 * ${thing} = 0`]) {
    let status;
    try {
      status = statusOf(goal);
    } catch (error) {
      expect(error.name).toBe("TheoryError");
    }
    expect(status).not.toBe("proved");
  }
});

test("needs arithmetic, and outlasts rules that loop", () => {
  expect(statusOf("x + 1 > x", theory(""))).toBe("unknown");
  expect(statusOf("f(x) + 1 > f(x)", theory("use arithmetic\nrule f(?x) -> f(?x + 1)"))).toBe("proved");
});

test("prefers whole counterexamples", () => {
  const { counterexample } = loaded.prove("2 * x > 2 and 3 * y > x => false", { by: "linear" });
  expect([...counterexample.values()].map(({ denominator }) => denominator)).toEqual([1n, 1n]);
});

test("a long cycle of inequalities, and a long sum", () => {
  const names = Array.from({ length: 1000 }, (_, i) => `x${i}`);
  const links = names.slice(1).map((name, i) => `${names[i]} < ${name}`);
  expect(statusOf(`${links.join(" and ")} => x0 < x999`)).toBe("proved");
  expect(statusOf(`${names.join(" + ")} = ${[...names].reverse().join(" + ")}`)).toBe("proved");
});

/** Fourier-Motzkin elimination, on rows [a, b, c, d] that say ax + by + cz + d is at most, or below, zero. */
function feasible(constraints) {
  const bounds = (row, relation) => {
    const flipped = row.map((n) => -n);
    if (relation === "=") return [{ row }, { row: flipped }];
    return [{ row: relation[0] === "<" ? row : flipped, strict: relation.length === 1 }];
  };
  const at = constraints.findIndex(([, relation]) => relation === "!=");
  if (at >= 0) return ["<", ">"].some((relation) => feasible(constraints.with(at, [constraints[at][0], relation])));
  let rows = constraints.flatMap(([row, relation]) => bounds(row, relation));
  for (const i of [0, 1, 2]) {
    const signed = (sign) => rows.filter(({ row }) => Math.sign(row[i]) === sign);
    const combine = (p, q) => ({
      row: p.row.map((n, j) => q.row[j] * p.row[i] - n * q.row[i]),
      strict: p.strict || q.strict,
    });
    rows = [...signed(0), ...signed(1).flatMap((p) => signed(-1).map((q) => combine(p, q)))];
  }
  return rows.every(({ row, strict }) => (strict ? row[3] < 0 : row[3] <= 0));
}

test("agrees with elimination on random systems", () => {
  const row = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 4, maxLength: 4 });
  const constraint = fc.tuple(row, fc.constantFrom("<", "<=", ">", ">=", "=", "!="));
  const seen = new Set();
  for (const system of fc.sample(fc.array(constraint, { minLength: 2, maxLength: 7 }), { seed: 5, numRuns: 500 })) {
    const texts = system.map(([[a, b, c, d], relation]) => `${a} * x + ${b} * y + ${c} * z ${relation} ${-d}`);
    const goal = `${texts.join(" and ")} => false`;
    const status = statusOf(goal);
    expect(status, goal).toBe(feasible(system) ? "refuted" : "proved");
    seen.add(status);
  }
  expect(seen.size).toBe(2);
});
