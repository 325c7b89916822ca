// `?`, and runs in lists.
import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { match, parse, substitute, theory, variables } from "../../src/index.ts";
import { ENGINES } from "../support/engines.js";

const SOURCE = `use lists
rule third(triple(?, ?, ?c)) -> ?c
rule last([...?, ?x]) -> ?x
rule cut([...?a, 0, ...?b]) -> pair(?a, ?b)
rule firstBig([...?, ?x, ...?]) -> ?x when ?x > 10
rule half([...?a, ...?a]) -> ?a
rule long([...?a, ?x, ...?]) -> ?x when length(?a) = ?x
rule both([...?, ?x, ...?], [...?, ?x, ...?]) -> ?x
rule inner([...?, box([...?, 7, ...?r]), ...?]) -> ?r
rule sort([...?a, ?x, ?y, ...?b]) -> sort([...?a, ?y, ?x, ...?b]) when ?y < ?x
rule sort(?done) -> ?done
rule around(?xs) -> [...?b, ...?a] when [...?a, 0, ...?b] := rev(?xs)
rule isList([...?]) -> true`;

describe.each(ENGINES)("%s", (_, options) => {
  const rules = theory(SOURCE, options);

  test.each([
    ["third(triple(1, 2, 3))", "3"],
    ["last([1, 2, 3])", "3"],
    ["last([])", "last([])"],
    ["cut([1, 0, 2, 0])", "pair([1], [2, 0])"],
    ["firstBig([3, 20, 7, 40])", "20"],
    ["half([1, 2, 1, 2])", "[1, 2]"],
    ["half([1, 2, 1])", "half([1, 2, 1])"],
    ["long([5, 5, 2, 3])", "2"],
    ["both([1, 2, 3], [3, 2])", "2"],
    ["inner([box([1]), box([7, 8, 7])])", "[8, 7]"],
    ["sort([3, 1, 2, 0])", "[0, 1, 2, 3]"],
    ["around([1, 2, 0, 3])", "[2, 1, 3]"],
    ["[isList([]), isList(k)]", "[true, isList(k)]"],
  ])("%s is %s", (input, expected) => {
    expect(String(rules.normalize(input))).toBe(expected);
    expect(String(rules.explain(input).result)).toBe(expected);
  });

  test("a rule may be for a list itself", () => {
    const lists = theory(
      "rule [...?a, drop, ...?b] -> [...?a, ...?b]\nrule [open, ...?x, close] -> [box(?x)]",
      options,
    );
    expect(String(lists.normalize("[drop, 1, open, 2, drop, close]"))).toBe("[1, box([2])]");
  });
});

test("a search of a long list runs compiled", () => {
  let stats;
  const input = `last([${Array.from({ length: 200_000 }, (_, i) => i % 9)}])`;
  expect(String(theory(SOURCE, { compile: true }).normalize(input, { onStats: (given) => (stats = given) }))).toBe("1");
  expect(stats.tier).toBe("compiled");
});

test("a theory shows its rules as they were written", () => {
  const rules = theory(SOURCE);
  expect(rules.rules.length).toBe(theory("use lists").rules.length + 12);
  expect(String(rules)).toContain("rule last([...?, ?x]) -> ?x\nrule cut([...?a, 0, ...?b]) -> pair(?a, ?b)\n");
  expect(String(theory(String(rules)))).toBe(String(rules));
});

test("proofs follow the first way to match, and no other", () => {
  const rules = theory(SOURCE);
  const statusOf = (goal) => rules.prove(goal, { maxSteps: 20_000 }).status;
  for (const goal of ["firstBig([3, 20, 40]) = 20", "last([a, b]) = b", "third(triple(a, b, c)) = c"])
    expect(check(SOURCE, goal, rules.prove(goal).proof), goal).toEqual({ ok: true });
  expect(statusOf("firstBig([3, 20, 40]) = 40")).toBe("refuted");
  expect(statusOf("forall x: Num. firstBig([x, 40]) = 40")).toBe("refuted");
});

test("match and substitute take runs too", () => {
  expect(Array.from(match("f(?, [...?a, 2, ...?])", "f(k, [1, 2, 3])"), String)).toEqual(["a,[1]"]);
  expect(match("[...?, 4]", "[1]")).toBeUndefined();
  expect(String(substitute("[0, ...?a, 3]", { a: "[1, 2]" }))).toBe("[0, 1, 2, 3]");
  expect(variables("f(?, ?x)")).toEqual(["x"]);
  expect(String(parse("'...'(a, b)"))).toBe("'...'(a, b)");
});

test.each([
  ["rule f(?) -> ?", "stands for nothing"],
  ["rule f(...?a) -> ?a", "only before an item of a list"],
  ["rule f([...g(?a), 1]) -> ?a", "only a variable may follow"],
  ["rule f([...?a, 1]) -> [...?b, 1]", "?b on the right side is unbound"],
])("%s is refused", (source, reason) => expect(() => theory(source)).toThrow(reason));

test("a search takes a rule with runs as one step, and a reason names no helper", () => {
  const rules = theory(`rule l([...?a, 0, ...?b]) -> l([...?a, ...?b])
rule has([...?, ?x, ...?], ?x) -> true
rule has(?, ?) -> false`);
  expect(rules.reachable("l([1, 0, 2])").map(String)).toEqual(["l([1, 0, 2])", "l([1, 2])"]);
  expect(rules.check("l([1, 0, 2]) = l([1, 2])", rules.cheapest("l([1, 0, 2])").proof).ok).toBe(true);
  expect(rules.prove("has(k, x) = false", { maxSteps: 10_000 }).reason).toMatch(/^write the function by cases/);
});
