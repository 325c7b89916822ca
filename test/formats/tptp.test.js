import * as vitest from "vitest";
import { readDocument } from "../../src/formats/index.js";
import { Inappropriate } from "../../src/formats/tptp/formula.js";
import { check } from "../../src/check/index.ts";
import { run } from "../../src/index.ts";
import { ParseError } from "../../src/base/errors.js";
import { describeWithShared, readShared, sharedFiles } from "../support/shared-data.js";

const { expect, test } = vitest;

const read = (text, include) => readDocument(text, { format: "tptp", include });
const axiomsOf = (...args) => read(...args).declarations.axioms.map(({ lhs, rhs }) => `${lhs} = ${rhs}`);
const show = ({ goal }) => `${goal.binders.map(({ name }) => `${name}. `).join("")}${goal.formula}`;

test.each([
  ["cnf(1, axiom, (f(X) = 'a')). % no\n/* cnf( */ /**/", ["f(?X) = a"], "false"],
  ["cnf(a, axiom, ~ a != b | $false, file('x).p', [a, 1.5]), [\")\"]).", ["a = b"], "false"],
  ["cnf(a, axiom, f(X) != a). cnf(b, negated_conjecture, ~ g(X) = b).", [], "X. X_1. f(?X) = a or g(?X_1) = b"],
  ["cnf(a, axiom, f(X) != 'X').", [], "X_1. f(?X_1) = X"],
  ["cnf(a, axiom, $false). cnf(b, axiom, a != b).", [], "true"],
  ["cnf(a, axiom, $true | a = b).", [], "false"],
  ["fof(a, axiom, ! [X] : ? [Y] : f(X) = Y).", ["f(?X) = sk_Y(?X)"], "false"],
  ["fof(a, axiom, ? [Y] : Y = sk_Y). fof(b, axiom, ? [Y] : Y != a).", ["sk_Y_1 = sk_Y"], "sk_Y_2 = a"],
  ["fof(a, axiom, a = b & ~ ? [X] : f(X) != X).", ["a = b", "f(?X) = ?X"], "false"],
  ["fof(a, conjecture, ! [X] : ? [Y] : f(X) = Y).", [], "Y. f(?X) = ?Y"],
  ["fof(a, conjecture, ? [Y] : ! [X] : f(X) = Y).", [], "Y. f(sk_X(?Y)) = ?Y"],
  ["fof(a, conjecture, ! [X] : ? [X] : X = a).", [], "X_1. ?X_1 = a"],
  ["fof(a, conjecture, ! [X] : (X = a => f(X) = b)).", [], "?X != a or f(?X) = b"],
])("reads %s", (text, axioms, goal) => {
  expect(axiomsOf(text)).toEqual(axioms);
  expect(show(read(text).commands[0].request)).toBe(goal);
});

test.each([
  ["thf(a, type, f: ($i > $i) > $o).", "thf"],
  ["cnf(a, axiom, 1 = -2.5e3).", "number -2.5e3"],
  ["cnf(a, axiom, p). tff(b, axiom, q).", "tff"],
  ["cnf(a, axiom, $sum(a, b) = a).", "$sum"],
])("finds %s inappropriate", (text, reason) => {
  expect(() => read(text)).toThrow(Inappropriate);
  expect(() => read(text)).toThrow(reason);
});

test.each([
  ["cnf(a, axiom, a = b)", '1:21: expected "."'],
  ["cnf(a, axiom, p). cnf(b, axiom, a = ).", "1:37: expected a term"],
  ["cnf(a, axim, a = b).", "1:8: unknown role"],
  ["cnf(a, axiom, F(a) = b).", "1:15: F is a variable"],
  ["fof(a, axiom, a = b & a = c | a = d).", '1:29: expected ")"'],
  ["/* open", "1:1: this comment"],
  [`fof(a, axiom, ${"~ ".repeat(1000)}a = b).`, "nest more than"],
])("names the syntax error %#", (text, message) => {
  expect(() => read(text)).toThrow(ParseError);
  expect(() => read(text)).toThrow(message);
});

test("an include selects formulas, and may come again", () => {
  const include = { "x.ax": "cnf(a, axiom, a = b). cnf(b, axiom, p). cnf(c, axiom, c = d)." };
  expect(axiomsOf("include('x.ax', [c]). include('x.ax', [a, c]).", include)).toEqual(["c = d", "a = b"]);
  expect(() => read("include('x.ax', [z]).", include)).toThrow("no formula named z");
});

test("reads terms of any depth, and goals", () => {
  const { readTerm, readGoal } = read("");
  expect(readTerm(`${"f(".repeat(100_000)}X${")".repeat(100_000)}`).size).toBe(100_001);
  expect(show(readGoal("? [Y] : (f(X) = Y & Y != a)"))).toBe("Y. f(?X) = ?Y and ?Y != a");
});

const solve = (text, maxSteps = 500_000) => [...run(text, { format: "tptp", maxSteps })][0].verdict;

vitest.describe("a general problem", () => {
  test.each([
    "cnf(a, axiom, p(X) | q(X)). cnf(b, axiom, ~ p(a)). cnf(c, negated_conjecture, ~ q(Y)).",
    "cnf(a, axiom, a = b | a = c). cnf(b, axiom, f(b) = f(c)). cnf(c, axiom, f(a) != f(c)).",
    "fof(a, conjecture, ? [X] : (p(X) => ! [Y] : p(Y))).",
    "fof(a, conjecture, (p <~> q) <=> ((p ~& q) & ~ (p ~| q))).",
    "fof(a, axiom, p <= q). fof(b, axiom, q | $false). fof(c, conjecture, p & $true).",
    "fof(a, axiom, p & q). fof(b, conjecture, p). fof(c, conjecture, q).",
    "fof(a, axiom, p & ~ p). fof(b, conjecture, q).",
    "fof(a, conjecture, (! [X] : f(X) = X) => f(f(a)) = a).",
    'fof(a, conjecture, "a" != "b" & 1 != 2 & +1 = 1 & "1" != 1).',
    "fof(a, conjecture, (! [X] : and(X, '-'(true))) => and(if(a, b, c), '-'(true))).",
  ])("is proved: %s", (text) => expect(solve(text).status).toBe("proved"));

  test.each([
    "fof(a, axiom, p). fof(b, conjecture, p). fof(c, conjecture, q).",
    "fof(a, axiom, p <= q). fof(b, axiom, p). fof(c, conjecture, q).",
    "fof(a, conjecture, true | not(a) | ~ false).",
    "fof(a, axiom, p). fof(b, conjecture, true != false).",
    `fof(a, conjecture, "a" != a | '1' != 2 | '"b"' != "c").`,
    "fof(a, conjecture, ! [X] : ((? [X] : p(X)) => p(X))).",
  ])("is not proved: %s", (text) => expect(solve(text, 30_000).status).not.toBe("proved"));

  test("has a proof that `check` accepts of its conjecture alone", () => {
    const text = "fof(a, axiom, ! [X] : (p(X) => q(X))). fof(b, axiom, p(a)). fof(c, conjecture, ? [X] : q(X)).";
    const { proof } = solve(text);
    expect(check(text, "? [X] : q(X)", proof, { format: "tptp" })).toEqual({ ok: true });
    expect(check(text, "! [X] : q(X)", proof, { format: "tptp" }).ok).toBe(false);
    const clauses = "cnf(a, axiom, p(X)). cnf(b, negated_conjecture, ~ p(a)).";
    expect(check(clauses, "$false", solve(clauses).proof, { format: "tptp" })).toEqual({ ok: true });
  });

  test("may not use a name both ways", () => {
    expect(() => read("cnf(a, axiom, p(p(a))).")).toThrow("p is both a predicate and a function");
  });
});

describeWithShared(vitest, "the public problems", () => {
  test("the first-order theorems are proved", () => {
    const rows = readShared("data/fof/expected.tsv").trim().split(/\r?\n/);
    const names = rows.map((row) => row.split("\t")).flatMap(([name, status]) => (status === "Theorem" ? name : []));
    expect(names.length).toBeGreaterThan(100);
    expect(names.filter((name) => solve(readShared("data/fof", `${name}.p`)).status !== "proved")).toEqual([]);
  });

  test("each clause is an axiom or a part of the goal, unless one is no unit", () => {
    for (const name of sharedFiles("data/tptp", ".p")) {
      const text = readShared("data/tptp", name);
      if (/Maximal clause size\s*:\s*[2-9]/.test(text)) {
        expect(read(text).declarations.bare, name).toBe(false);
        continue;
      }
      const { declarations, commands } = read(text);
      const goals = show(commands[0].request).split(" = ").length - 1;
      expect(declarations.axioms.length + goals, name).toBe(text.match(/^cnf\(/gm).length);
    }
  });
});
