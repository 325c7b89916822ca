import fc from "fast-check";
import { expect, test } from "vitest";
import { linear } from "../../src/check/steps/linear.ts";
import { toGoal } from "../../src/formats/goal.ts";
import { readDocument } from "../../src/formats/index.ts";
import { parse, theory } from "../../src/index.ts";
import { claimOf } from "../../src/logic/claim.ts";
import { Datatypes } from "../../src/sorts/datatypes.ts";
import { Logic } from "../../src/logic/logic.ts";
import { Bank } from "../../src/term/bank.ts";
import { Budget } from "../../src/base/budget.ts";
import { linearDifference } from "../../src/algebra/linear-form.ts";
import { apply } from "../../src/term/term.ts";

const SOURCE = "use arithmetic\ndata Colour = red\nrule x -> 1\nrule y -> 2\nrule yes -> true\nrule byte -> 255u8";

/** Runs the step on premises that are simply granted. */
function run(premises, multipliers, source = SOURCE) {
  const document = readDocument(source, {});
  const logic = new Logic(document.declarations, new Datatypes(document.declarations));
  const { sorts } = claimOf(logic, toGoal(document, "true").goal);
  const bank = new Bank();
  const read = (text) => bank.intern(parse(text));
  const from = premises.map(([lhs, rhs = "true"]) => ({ lhs: read(lhs), rhs: read(rhs) }));
  return linear({ from, terms: multipliers.map(read), logic, sorts, budget: new Budget() }).join(" = ");
}

test("adds premises up, and joins two bounds", () => {
  expect(run([["x < y"], ["x < y", "false"]], ["2", "2"])).toBe("false = true");
  expect(run([["x + 1", "x"]], ["1"])).toBe("false = true");
  expect(run([["x <= y"], ["x < y", "false"]], [])).toBe("x = y");
});

test.each([
  [[["x <= y"], ["x >= y"]], ["1", "1"], "no absurdity"],
  [[["0 < 1"]], ["-1"], "not positive"],
  [[["0 < 1"]], ["0"], "not positive"],
  [[["1 < 0"]], ["x"], "not a number"],
  [[["1 < 0"]], [], "it takes"],
  [[], [], "no absurdity"],
  [[["x / x < 1"]], ["1"], "does not cancel"],
  [[["1 / 0 < 0"]], ["1"], "does not cancel"],
  [[["x <= y"], ["x <= y"]], [], "expected"],
  ...["255u8", '"a"', "red", "yes", "byte"].flatMap((thing) => [
    [[[`0 * ${thing} < 0`]], ["1"], "not known to be a number"],
    [[[`${thing} <= x`], [`x <= ${thing}`]], [], "not known to be a number"],
  ]),
])("refuses %j times %j", (premises, multipliers, reason) => {
  expect(() => run(premises, multipliers)).toThrow(reason);
});

test("refuses a theory without arithmetic", () => {
  expect(() => run([["1 < 0"]], ["1"], "")).toThrow("does not use arithmetic");
});

test("refuses a proof with any one multiplier changed", () => {
  const loaded = theory("use arithmetic");
  const positive = fc.integer({ min: 1, max: 50 });
  for (const [a, b, c] of fc.sample(fc.tuple(positive, positive, positive), { seed: 5, numRuns: 30 })) {
    const goal = `${a} * x + ${b} * y <= 0 and ${c} * x >= 1 and y > 0 => false`;
    const { proof } = loaded.prove(goal, { by: "linear" });
    const at = proof.steps.findIndex(({ by }) => by === "linear");
    const step = proof.steps[at];
    expect(step.terms).toHaveLength(3);
    step.terms.forEach((index, i) => {
      const [, numerator, denominator] = proof.terms[index];
      const terms = [...proof.terms, ["number", String(BigInt(numerator) + 1n), denominator]];
      const steps = proof.steps.with(at, { ...step, terms: step.terms.with(i, proof.terms.length) });
      expect(loaded.check(goal, { ...proof, terms, steps }).reason).toContain("does not cancel");
    });
  }
});

test("reads deep and shared terms", () => {
  const [x, zero] = [parse("x"), parse("0")];
  let [deep, shared] = [x, x];
  for (let i = 0; i < 100_000; i++) deep = apply("+", [deep, x]);
  for (let i = 0; i < 200; i++) shared = apply("+", [shared, shared]);
  const count = (term) => linearDifference(term, zero, new Budget()).summands[0].coefficient.numerator;
  expect([count(deep), count(shared)]).toEqual([100_001n, 2n ** 200n]);
});
