// Habits from other languages get a message that says what to write.
import { expect, test } from "vitest";
import { parse, run, solve, theory } from "../../src/index.ts";
import { thrownBy } from "../support/thrown.js";

test.each([
  ["eval x ** 2", "write ^ in place of **"],
  ["prove a == a", "write = in place of =="],
  ["rule f(?x) -> a when ?x === 1", "write = in place of ==="],
  ["prove x !== y", "write != in place of !=="],
  ["prove p && q", "write and in place of &&"],
  ["use bits\nprove p || q", "write or in place of ||"],
  ["data T = a || b", "write | in place of ||"],
  ["prove !p", "write not in place of !"],
  ["// a note\neval a", "write # in place of //"],
  ["rule a -> b // a note", "write # in place of //"],
  ["/* a note */", "write # in place of /*"],
  ["rule a -> b;", "leave out the ;"],
  ["use arithmetic;", "leave out the ;"],
  ["eval 2 * .5", "write 0.5 in place of .5"],
  ["eval 1,5", "write 1.5 in place of 1,5"],
  ["solve 1,5 * x = 3", "write 1.5 in place of 1,5"],
  ["eval 1,500", "or 1500 if it is a whole number"],
  ["eval 1,000,000", "write 1000000 in place of 1,000,000"],
  ["eval 1_000", "write 1000 in place of 1_000"],
  ["RULE a -> b", "write rule in place of RULE"],
  ["rule a -> b\nEval a", "write eval in place of Eval"],
  ["rule f(?x) -> a WHEN ?x > 0", "write when in place of WHEN"],
  ["prove p AND q", "write and in place of AND"],
  ["prove FORALL x. x = x", "write forall in place of FORALL"],
  ["rule f(?x) -> 1 otherwise", "leave otherwise out"],
  ["rule f(?x) -> if ?x > 0 then 1 else 2", "write if(condition, a, b)"],
  ["rule f(?x) -> ?x > 0 ? 1 : 2", "write if(condition, a, b)"],
  ["rule f(?x) -> a when ?x > 0, ?x < 5", "write and in place of ,"],
  ["rule f(?x) => 1", "write -> in place of =>"],
  ["rule f(?x) = 1 when ?x > 0", "write -> in place of ="],
  ["prove ∀x. p(x)", "write forall in place of ∀"],
  ["prove p ⇒ ∃x. q(x)", "write exists in place of ∃"],
  ["prove p ⇔ q", "write <=> in place of ⇔"],
  ["prove p <-> q", "write <=> in place of <->"],
  ["prove p iff q", "write <=> in place of iff"],
  ["prove forall x: T, p(x)", "write a . after the bound names"],
  ["prove forall (x: T) p(x)", "write a . after the bound names"],
  ["pred p(T)\nclause p(?x) :- q(?x)", "write when in place of :-"],
  ["pred p\nclause p :- q", "write when in place of :-"],
  ["rule p(?x) :- q(?x)", "write when in place of :-"],
  ["parent(X, Y) :- father(X, Y).", "write clause head when condition"],
  ["pred p(T)\nclause p(a).", "leave out the . at the end"],
  ["CLAUSE p(a)", "write clause in place of CLAUSE"],
  ["eval 10n", "write 10 for a whole number"],
  ["use list", "write lists in place of list"],
  ["rule f(?x) -> a if ?x > 0", "write when in place of if"],
  ["rule f(?x) -> a if (?x > 0)", "write when in place of if"],
  ["rule f(?x) -> a\n  if ?x > 0", "write when in place of if"],
])("%j says: %s", (source, advice) => {
  const error = thrownBy(() => [...run(source)]);
  expect(error.line).toBe(source.startsWith("//") ? 1 : source.split("\n").length);
  expect(error.reason).toContain(advice);
});

test("terms, goals and equations get the same advice", () => {
  expect(() => parse("x ** 2")).toThrow("write ^");
  expect(() => theory("").prove("a == a")).toThrow("write =");
  expect(() => solve("x = .5")).toThrow("write 0.5");
});

test("a slip elsewhere on the line, or in a string, is not blamed", () => {
  for (const source of ['eval f("a == b", ])', "eval f(1,5) )"])
    expect(thrownBy(() => run(source)).reason).not.toContain("write");
});

test("a comma between arguments is no slip", () => {
  expect(String(parse("f(1,5)"))).toBe("f(1, 5)");
});
