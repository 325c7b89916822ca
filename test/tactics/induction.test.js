import { describe, expect, test } from "vitest";
import { theory } from "../../src/index.ts";
import { THEORIES } from "./induction-theories.js";

const BY = { by: "induction" };

function expectProved(subject, goal, options, assumes) {
  const verdict = subject.prove(goal, options);
  expect(verdict.reason).toBeUndefined();
  expect(subject.check(goal.replace(/^\w+: /, ""), verdict.proof)).toEqual({ ok: true, assumes });
}

describe.each(Object.entries(THEORIES))("%s", (_, { source, goals }) => {
  const subject = theory(source);
  test.each(goals)("%s", (name, theorem, falsehood) => {
    const verdict = subject.prove(falsehood, { ...BY, maxSteps: 20_000 });
    expect(verdict.status).toBe("unknown");
    expect(verdict.reason).not.toContain("checker");
    expectProved(subject, `${name}: ${theorem}`, BY);
  });
});

test("shows the case and the goal that it was stuck on", () => {
  const { reason } = theory("use lists").prove("forall xs: List(Num). rev(xs) = xs", BY);
  expect(reason).toBe("the case xs = xs2 :: xs3 is stuck on xs3 ++ [xs2] = xs2 :: xs3");
  expect(theory("use lists").prove("length(xs) > 0", BY).reason).toBe("the case xs = [] is stuck on false");
});

test("inducts on the variable that is named, if it has a datatype", () => {
  const lists = theory("use lists");
  const goal = "length(xs ++ ys) + n = n + length(xs) + length(ys)";
  expectProved(lists, goal, { by: "induction(xs)" });
  expect(lists.prove(goal, { by: "induction(other)" }).reason).toContain("other is no variable");
  expect(lists.prove(goal, { by: "induction(n)" }).reason).toContain("falls along a recursion");
  expect(lists.prove("forall xs: List(Num). p", { by: "induction(xs)" }).reason).toContain("stuck on p");
  expect(lists.prove("f(a) = a", BY).reason).toContain("no variable whose sort is a datatype");
});

test("goes on where two lemmas undo each other", () => {
  const subject = theory(`use lists
rule f([]) -> 0
rule f(?x :: ?xs) -> f(?xs)
rule g([]) -> 0
rule g(?x :: ?xs) -> g(?xs)`);
  expectProved(subject, "there: forall xs: List(Num). f(xs) = g(xs)", BY);
  expectProved(subject, "back: forall xs: List(Num). g(xs) = f(xs)", BY);
  expectProved(subject, "forall xs: List(Num). f(xs) = 0", BY);
});

describe("with no datatype variable, the automatic order combines the tactics", () => {
  test.each([
    ["rule abs(?x) -> ?x when ?x >= 0\nrule abs(?x) -> -?x when ?x < 0", "abs(x) >= 0", "abs(x) > 0"],
    ["data L = nil | cons(Num, L)", "cons(x, l) = cons(y + 1, m) => x > y", "cons(x, l) = cons(y, m) => x > y"],
    ["data P = pair(Num, Num)", "pair(x, a) = pair(y + 1, b) => x > y", "pair(x, a) = pair(y + 1, b) => a > y"],
    ["", "x + 1 = 1 => f(x) = f(0)", "x + 1 = 2 => f(x) = f(0)"],
    ["axiom c + 1 = 3", "c < 5", "c < 2", [{ kind: "sort", name: "c" }]],
  ])("%s: %s", (source, goal, falsehood, assumes) => {
    const subject = theory(`use arithmetic\n${source}`);
    expectProved(subject, goal, {}, assumes);
    expect(subject.prove(falsehood, { maxSteps: 20_000 }).status).not.toBe("proved");
  });

  test("an earlier lemma", () => {
    const subject = theory("use lists\nfun items(Num): List(Num)");
    expectProved(subject, "same: length(rev(xs)) = length(xs)");
    expectProved(subject, "length(n :: rev(items(n))) = length(items(n)) + 1");
  });
});
