// What a LimitError says of rules that loop.
import { describe, expect, test } from "vitest";
import { theory } from "../../src/index.ts";
import { thrownBy } from "../support/thrown.js";

describe.each(["normalize", "explain"])("%s", (method) => {
  const detailOf = (source, input) => thrownBy(() => theory(source)[method](input, { maxSteps: 1000 })).detail;

  test.each([
    ["rule ?a + ?b -> ?b + ?a", "x + y", /^the rule on line 1 is a loop.* Write `comm \+` in its place$/],
    ["rule f(z, ?b) -> ?b\nrule f(?a, ?b) -> f(?b, ?a)", "f(x, y)", /line 2 is a loop.*`comm f`/],
    ["ac +\nrule ?a + ?b -> ?b + ?a", "x + y", /is a loop.*commutative already/],
    ["use arithmetic\nrule ?a - ?b -> ?b - ?a", "x - y", /is a loop, since it applies again to its own result$/],
    ["rule f(?x) -> g(f(s(?x)))", "f(z)", /is a loop, since it applies again to its own result$/],
    ["rule a -> b\nrule c -> d\nrule b -> h(a)", "a", /^the rules on lines 1, 3 are a loop/],
  ])("calls %j a loop", (source, input, detail) => expect(detailOf(source, input)).toMatch(detail));

  test.each([
    "rule down(0) -> done\nrule down(?n) -> down(?n - 1)",
    "rule down(?n) -> run(at(?n))\nrule at(0) -> done\nrule run(at(?n)) -> run(at(?n - 1))",
    "rule down(?n) -> down(?n - 1) when ?n > 0",
    "rule down(?n) -> if(?n = 0, done, down(?n - 1))",
    "rule down(?n) -> ?n = 0 or down(?n - 1)",
    "rule down(?n) -> next(?n - 1)\nrule next(0) -> done\nrule next(?n) -> down(?n)",
  ])("does not call the long work of %j a loop", (source) => {
    expect(detailOf(`use arithmetic\n${source}`, "down(5000)")).toBe("");
  });
});
