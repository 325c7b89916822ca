import { expect, test } from "vitest";
import { induction } from "../../src/check/steps/induction.ts";
import { readDocument } from "../../src/formats/index.ts";
import { parse } from "../../src/index.ts";
import { Datatypes } from "../../src/sorts/datatypes.ts";
import { Logic } from "../../src/logic/logic.ts";
import { Bank } from "../../src/term/bank.ts";
import { Budget } from "../../src/base/budget.ts";
import { substitute } from "../../src/term/substitution.ts";
import { TRUE, Variable } from "../../src/term/term.ts";

const { declarations } = readDocument(
  "data Nat = z | s(Nat)\ndata Tree = leaf | node(Tree, Tree)\ndata Colour = red | green\nfun f(Nat): Nat",
  {},
);
const logic = new Logic(declarations, new Datatypes(declarations));
const SORTS = { x: "Nat", y: "Nat", m: "Nat", n: "Nat", t: "Tree", l: "Tree", r: "Tree", q: "Tree", c: "Colour" };
const VARIABLES = new Map(Object.entries(SORTS).map(([name, sort]) => [name, new Variable(name, parse(sort))]));

/** Runs the step on cases that are simply granted, each as its patterns and then its assumptions. Gives those kept. */
function run(formulaText, names, cases) {
  const bank = new Bank();
  const read = (text) => bank.intern(substitute(parse(text), VARIABLES));
  const [formula, subjects] = [read(formulaText), names.split(" ").map(read)];
  const rows = cases.map(([patterns]) => patterns.split("; ").map(read));
  const from = cases.map(([, ...assumptions], i) => ({
    lhs: bank.intern(substitute(formula, new Map(subjects.map(({ name }, j) => [name, rows[i][j]])))),
    rhs: TRUE,
    assumptions: new Set(assumptions.map(read)),
  }));
  const terms = [formula, ...subjects, ...rows.flat()];
  return [...induction({ from, terms, logic, sorts: logic.sorts, bank, budget: new Budget() })[2]].map(String);
}

test("discharges smaller instances, at any values of the other variables, and keeps other assumptions", () => {
  expect(run("p(?x, ?y)", "?x", [["z"], ["s(?n)", "p(?n, s(?y))", "p(?n, z)", "given"]])).toEqual(["given"]);
  expect(run("p(?x)", "?x", [["z"], ["s(z)"], ["s(s(?n))", "p(s(?n))", "p(?n)"]])).toEqual([]);
});

test("orders several variables by the first that differs", () => {
  const cases = [["z; ?n"], ["s(?m); z", "p(?m, s(z))"], ["s(?m); s(?n)", "p(s(?m), ?n)", "p(?m, f(?n))"]];
  expect(run("p(?x, ?y)", "?x ?y", cases)).toEqual([]);
});

test("keeps a ground hypothesis at the value itself", () => {
  expect(run("p(?x)", "?x", [["z", "p(z)"], ["s(?n)"]])).toEqual(["p(z)"]);
});

const NONE = "no hypothesis of the induction";
test.each([
  ["a missing case", "p(?x)", "?x", [["s(?n)"]], "no case for z"],
  ["a missing deep case", "p(?x)", "?x", [["z"], ["s(s(?n))"]], "no case for z"],
  ["a missing pair of cases", "p(?x, ?y)", "?x ?y", [["z; z"], ["s(?m); s(?n)"]], "no case for"],
  ["a hypothesis at the value itself", "p(?x)", "?x", [["z"], ["s(?n)", "p(s(?n))"]], NONE],
  ["a hypothesis at a larger value", "p(?x)", "?x", [["z"], ["s(?n)", "p(s(s(?n)))"]], NONE],
  ["a hypothesis at a call", "p(?x)", "?x", [["z"], ["s(?n)", "p(f(?n))"]], NONE],
  ["a hypothesis at the variable", "p(?x)", "?x", [["z"], ["s(?n)", "p(?x)"]], NONE],
  ["a hypothesis at all the patterns", "p(?x, ?y)", "?x ?y", [["z; ?n"], ["s(?m); ?n", "p(s(?m), ?n)"]], NONE],
  [
    "a smaller second value after a larger first",
    "p(?x, ?y)",
    "?x ?y",
    [["?m; z"], ["?m; s(?n)", "p(s(?m), ?n)"]],
    NONE,
  ],
  ["a value from another variable's pattern", "p(?x, ?y)", "?x ?y", [["z; ?n"], ["s(?m); ?n", "p(?n, z)"]], NONE],
  [
    "a part twice in a hypothesis",
    "p(?t)",
    "?t",
    [["leaf"], ["node(leaf, ?r)"], ["node(node(?l, ?q), ?r)", "p(node(?l, ?l))"]],
    NONE,
  ],
  ["a variable twice in a case", "p(?t)", "?t", [["leaf"], ["node(?l, ?l)"]], "not all new"],
  ["a variable in two patterns", "p(?x, ?y)", "?x ?y", [["?n; ?n"]], "not all new"],
  ["a variable of the formula in a case", "p(?x, ?y)", "?x", [["z"], ["s(?y)"]], "not all new"],
  ["a field of the wrong sort", "p(?x)", "?x", [["z"], ["s(?c)"]], "do not come from splitting"],
  ["another datatype's cases", "p(?x)", "?x", [["red"], ["green"]], "no case for z"],
  ["a variable with no datatype", "p(?any)", "?any", [["z"], ["s(?n)"]], "do not come from splitting"],
  ["a hypothesis at the wrong sort", "p(?x, ?y)", "?x", [["z"], ["s(?n)", "p(?n, red)"]], NONE],
  ["an assumption about the variable", "p(?x)", "?x", [["z", "?x = z"], ["s(?n)"]], NONE],
  ["an assumption about a field", "p(?x)", "?x", [["z"], ["s(?n)", "?n = z"]], NONE],
  [
    "an assumption about a generalised variable",
    "p(?x, ?y)",
    "?x",
    [
      ["z", "?y = z"],
      ["s(?n)", "p(?n, s(?y))"],
    ],
    NONE,
  ],
])("refuses %s", (_, formula, names, cases, reason) => {
  expect(() => run(formula, names, cases)).toThrow(reason);
});
