import * as vitest from "vitest";
import { readDocument } from "../../src/formats/index.js";
import { Inappropriate } from "../../src/formats/tptp/formula.js";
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
  ["cnf(a, axiom, p(X)).", "predicate p"],
  ["cnf(a, axiom, a = b | c != d).", "several literals"],
  ["fof(a, conjecture, a = b & c = d).", "negation of a"],
  ["fof(a, axiom, a = b <=> c = d).", "equivalence"],
  ["fof(a, conjecture, a = b). fof(b, conjecture, a = c).", "several conjectures"],
  ["thf(a, type, f: ($i > $i) > $o).", "thf"],
  ["cnf(a, axiom, 1 = -2.5e3).", "number 1"],
  ['cnf(a, axiom, "a" = "b").', "distinct object"],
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

describeWithShared(vitest, "the public problems", () => {
  test("each clause is an axiom or a part of the goal, unless one is no unit", () => {
    for (const name of sharedFiles("data/tptp", ".p")) {
      const text = readShared("data/tptp", name);
      if (/Maximal clause size\s*:\s*[2-9]/.test(text)) {
        expect(() => read(text), name).toThrow(Inappropriate);
        continue;
      }
      const { declarations, commands } = read(text);
      const goals = show(commands[0].request).split(" = ").length - 1;
      expect(declarations.axioms.length + goals, name).toBe(text.match(/^cnf\(/gm).length);
    }
  });
});
