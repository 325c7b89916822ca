import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { theory } from "../../src/index.ts";
import { Budget } from "../../src/base/budget.ts";
import { claimOf } from "../../src/logic/claim.ts";
import { Logic } from "../../src/logic/logic.ts";
import { readDocument } from "../../src/formats/index.ts";
import { validate } from "../../src/sorts/validate.ts";
import { satisfies } from "../../src/tactics/models/evaluation.ts";
import { problemOf } from "../../src/tactics/models/problem.ts";
import { finiteModel } from "../../src/tactics/models/tactic.ts";
import { Universe } from "../../src/tactics/models/universe.ts";
import { apply, FALSE, TRUE } from "../../src/term/term.ts";
import { seeded } from "../support/arbitrary.js";
import {
  declarationsOf,
  failsInSmallModel,
  formulasOver,
  SIGNATURES,
  textOf,
  valueIn,
} from "../support/small-models.js";

const NAT = "data Nat = z | s(Nat)\nfun r(Nat): Bool\n";
const P = "fun p(T): Bool\nfun f(T): T\n";
const GROUP = `fun m(G, G): G
fun i(G): G
fun e: G
axiom m(m(?x, ?y), ?z) = m(?x, m(?y, ?z))
axiom forall x: G. m(e, x) = x and m(i(x), x) = e
`;
const PATHS = `fun edge(V, V): Bool
pred path(V, V)
clause path(?x, ?x)
clause path(?x, ?z) when edge(?x, ?y) and path(?y, ?z)
`;

function load(source, goal) {
  const { declarations, readGoal } = readDocument(source, {});
  const logic = new Logic(declarations, validate(declarations, new Map()).datatypes);
  return { logic, claim: claimOf(logic, readGoal(goal).goal) };
}

/** The tactic alone, so that no proof hides a wrong model. */
function attempt(source, goal, backend = "wasm", maxSteps = 200_000) {
  const { logic, claim } = load(source, goal);
  try {
    return finiteModel(claim, { logic, backend, budget: new Budget({ maxSteps }) }).status;
  } catch (error) {
    if (error.limit !== "maxSteps") throw error;
    return "unknown";
  }
}

const shown = (source, goal) =>
  [...theory(source).prove(goal, { maxSteps: 200_000 }).counterexample].map((entry) => entry.join(" = ")).join(", ");

describe.each(["wasm", "js"])("on %s", (backend) => {
  test.each([
    ["", "(exists x. p(x)) => forall x. p(x)"],
    ["", "exists x. p(x)"],
    ["", "forall x y. x = y or (exists z. z = x and z = y)"],
    [P, "exists x: T. p(f(x)) and not p(x)"],
    [P + "axiom forall x: T. p(x) <=> not p(f(x))", "forall x: T. f(f(x)) = x"],
    [P + "rule f(f(?x)) -> ?x", "exists x: T. f(x) = x"],
    [P + "rule all -> forall x: T. p(x)", "(exists x: T. p(x)) => all"],
    [P + "fun g(T): T\nrule g(?x) -> ?x when p(?x)", "forall x: T. g(x) = x"],
    ["fun m(T, T): T\nac m", "forall x: T. (exists y: T. m(x, y) = y) => m(x, x) = x"],
    ["data C = red | green\nfun c(V): C", "forall x: V. exists y: V. c(x) != c(y)"],
    ["data Option(?A) = none | some(?A)\nfun g(T): Option(T)", "forall x: T. exists y: T. g(x) = some(y)"],
    [NAT, "r(z) and r(s(z)) => forall n: Nat. r(n)"],
    ["use arithmetic\nfun p(Num): Bool", "p(1) and p(1 + 1) => forall n: Num. p(n)"],
    [GROUP, "forall a b: G. m(a, b) = m(b, a)"],
    [PATHS, "forall a b: V. path(a, b) => a = b or edge(a, b)"],
  ])("a model is found: %s %s", (source, goal) => expect(attempt(source, goal, backend)).toBe("refuted"));
});

test.each([
  ["Any is infinite", "", "exists x y z w. x != y and x != z and x != w and y != z and y != w and z != w"],
  ["no list holds all of Any", "", "not exists x y. forall z. z = x or z = y or z = true or z = false"],
  ["Any holds every number", "use arithmetic", "forall n: Num. exists x. x = n"],
  [
    "a value of Any may be a number",
    "use arithmetic\nfun p(Any): Bool",
    "(forall x. p(x) => not exists n: Num. n = x) => forall n: Num. not p(n)",
  ],
  ["Any holds every named sort", "fun p(Any): Bool", "(forall x. p(x)) => forall y: T. p(y)"],
  ["numbers do not run out", "use arithmetic", "forall x: Num. exists y: Num. y > x"],
  ["a number that is not listed", "use arithmetic", "exists x: Num. x = 40 * 40"],
  ["induction", NAT, "r(z) and (forall n: Nat. r(n) => r(s(n))) => forall n: Nat. r(n)"],
  ["a datatype has no junk", NAT, "forall n: Nat. n = z or exists k: Nat. n = s(k)"],
  ["an enumeration has no junk", "data C = red | green", "not exists c: C. c != red and c != green"],
  ["a long record has values", `data R = r(${Array(40).fill("Bool")})`, "exists x: R. x = x"],
  ["a relation is the least", "pred loop(T)\nclause loop(?x) when loop(?x)", "not exists x: T. loop(x)"],
  ["a relation is closed", PATHS, "forall a b c: V. edge(a, b) and edge(b, c) => path(a, c)"],
  ["an axiom holds", P + "axiom forall x: T. p(x)", "forall x: T. p(f(x))"],
  ["a law holds", P + "rule f(f(?x)) -> ?x", "forall x: T. exists y: T. f(y) = x"],
  ["a case holds", P + "rule f(?x) -> ?x", "forall x: T. exists y: T. f(y) = x"],
  ["cases are in order", P + "rule k(?x) -> 1 when p(?x)\nrule k(?x) -> 2", "forall x: T. k(x) = 2 <=> not p(x)"],
  ["comm holds", "fun m(T, T): T\ncomm m", "forall x y: T. m(x, y) = m(y, x)"],
  ["a declared value exists", "fun c: T", "exists x: T. true"],
  ["a datatype's field exists", "data Box = box(T)\nfun b: Box", "exists x: T. true"],
  ["a function's result exists", "fun g(T): U", "(exists x: T. true) => exists y: U. true"],
  ["a recursion may constrain a table", P + "rule h(?x) -> p(?x) and not h(?x)", "forall x: T. not p(x)"],
  [
    "a signature may constrain a sort",
    "fun g(Num): T\nrule id(?x) -> ?x\nrule g(?x) -> id(?x)",
    "exists x y: T. x != y",
  ],
  ["an axiom on numbers", "use arithmetic\nfun p(Num): Bool\naxiom p(0)\naxiom p(?n) => p(?n + 1)", "p(50)"],
  ["a datatype that a law collapses", "data C = red | green\naxiom red = green", "forall x y: C. x = y"],
  ["only infinite models", "fun f(T): T\nfun c: T", "(forall x y: T. f(x) = f(y) => x = y) => exists x: T. f(x) = c"],
])("no model is claimed where %s", (_, source, goal) => expect(attempt(source, goal, "wasm", 30_000)).toBe("unknown"));

test("a model shows the goal's values, the sorts and the tables", () => {
  expect(shown("fun p(T): Bool", "forall a: T. p(a) => forall x: T. p(x)")).toBe(
    "a = T1, T = [T1, T2], p(T1) = true, p(T2) = false",
  );
  expect(shown(NAT, "r(z) => not exists n: Nat. not r(n)")).toMatch(/^r\(_\) = \w+, r\(/);
  expect(shown("fun T1: T", "not exists x: T. x = T1")).toBe("T = [T1'], T1 = T1'");
});

test("the evaluator refuses tables that are wrong, that have gaps, or that name what is absent", () => {
  const { logic, claim } = load("fun p(T): Bool\nfun c: T", "not p(c)");
  const universe = new Universe(problemOf(claim, logic), 2, new Budget());
  const [, second] = universe.valuesOf(apply("T"));
  const confirms = (value, absent = []) => {
    const rows = [[apply("c"), second], ...(value ? [[apply("p", [second]), value]] : [])];
    const tables = new Map(rows.map((row) => row.map((term) => universe.intern(term))));
    return satisfies(universe, { tables, absent: new Set(absent) }, new Budget());
  };
  expect([confirms(TRUE), confirms(FALSE), confirms(), confirms(TRUE, [second])]).toEqual([true, false, false, false]);
});

test("a deep formula needs no stack, and memory is bounded", () => {
  expect(attempt(P, `exists x: T. p(${"f(".repeat(20_000)}x${")".repeat(20_000)})`)).toBe("refuted");
  const { logic, claim } = load(GROUP, "forall a: G. m(a, e) = a");
  const budget = new Budget({ maxMemoryBytes: 1e6 });
  expect(() => finiteModel(claim, { logic, backend: "js", budget })).toThrow(/maxMemoryBytes/);
});

/** The model that a verdict shows, with the first value in each row that it leaves out. */
function modelOf(signature, counterexample) {
  const domains = {};
  for (const sort of ["T", "U"]) domains[sort] = String(counterexample.get(sort)).match(/[TU]\d+/g) ?? [];
  const look = (name, row) => {
    const value = counterexample.get(row)?.toString();
    return signature[name].at(-1) === "Bool" ? value === "true" : (value ?? domains[signature[name].at(-1)][0]);
  };
  return { domains, look };
}

test.each(Object.entries(SIGNATURES))("verdicts agree with all small models: %s", (_, signature) => {
  const loaded = theory(declarationsOf(signature));
  const seen = new Set();
  const property = fc.property(formulasOver(signature), (tree) => {
    const goal = textOf(tree).slice(1, -1);
    const { status, counterexample, proof } = loaded.prove(goal, { maxSteps: 100_000 });
    seen.add(status);
    if (failsInSmallModel(signature, tree, 1)) expect(status, goal).toBe("refuted");
    if (status === "proved") {
      expect(failsInSmallModel(signature, tree, 0), goal).toBe(false);
      expect(loaded.check(goal, proof), goal).toEqual({ ok: true });
    } else if (counterexample?.has("T")) {
      expect(valueIn(modelOf(signature, counterexample), tree), goal).toBe(false);
    } else if (status === "refuted") {
      expect(failsInSmallModel(signature, tree, 0), goal).toBe(true);
    }
  });
  fc.assert(property, { ...seeded(60), endOnFailure: true });
  expect([...seen]).toEqual(expect.arrayContaining(["proved", "refuted"]));
});

test.each(["Any", "Num", "Nat"])("a model over %s holds with plenty of values that it does not list", (sort) => {
  const signature = SIGNATURES["one sort"];
  const renamed = (text) => text.replaceAll("T", sort);
  const source = `data Nat = z | s(Nat)\n${renamed(declarationsOf(signature))}`;
  let found = 0;
  const property = fc.property(formulasOver(signature), (tree) => {
    const { logic, claim } = load(source, renamed(textOf(tree)));
    const { counterexample } = finiteModel(claim, { logic, backend: "wasm", budget: new Budget() });
    if (!counterexample) return;
    found++;
    const listed = {
      Any: ["true", "false", "Any1", "Any2", "Any3", "Any4", "Any5", "Any6"],
      Num: ["0", "1", "-1", "2", "-2", "3", "1/2"],
      Nat: [0, 1, 2, 3, 4, 5, 6].map((n) => `${"s(".repeat(n)}z${")".repeat(n)}`),
    }[sort].filter((value) => [...counterexample.keys()].some((row) => row.slice(2, -1).split(", ").includes(value)));
    const look = (name, row) =>
      String(counterexample.get(row.replace(/other\d/g, "_")) ?? counterexample.get(`${name}(_)`)) === "true";
    const domains = { T: [...listed, "other1", "other2", "other3", "other4", "other5"] };
    expect(valueIn({ domains, look }, tree), textOf(tree)).toBe(false);
  });
  fc.assert(property, { ...seeded(40), endOnFailure: true });
  expect(found).toBeGreaterThan(0);
});
