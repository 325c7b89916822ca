import { expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { theory, TheoryError } from "../../src/index.ts";
import { thrownBy } from "../support/thrown.js";

const DECLARED = `use lists
data Nat = z | s(Nat)
data Pair(?A, ?B) = pair(?A, ?B)
fun even(Nat): Bool
fun fst(Pair(?A, ?B)): ?A
fun same(?A, ?A): Bool
fun evens(Num): List(Num)
`;

test.each([
  ["rule even(z) -> z", "the result of even", "Bool", "Nat"],
  ["rule even(true) -> true", "argument 1 of even", "Nat", "Bool"],
  ["rule even(s(?n)) -> ?n", "the result of even", "Bool", "Nat"],
  ["rule even(?n) -> if(?n = z, true, 0)", "the result of even", "Bool", "Num"],
  ["rule evens(?n) -> [true]", "the result of evens", "List(Num)", "List(Bool)"],
  ["rule fst(pair(?a, ?b)) -> ?b", "the result of fst", "?A", "?B"],
  ["rule f(?x) -> s(fst(pair(true, z)))", "argument 1 of s", "Nat", "Bool"],
  ["rule f(?x) -> same(1, z)", "argument 2 of same", "Num", "Nat"],
  ["rule f(s(?x)) -> ?x + 1", "argument 1 of +", "Num", "Nat"],
  ["rule f(?x) -> a when length(?x)", "the condition", "Bool", "Num"],
  ['axiom "yes" = even(z)', "the result of even", "Bool", "String"],
])("%s is blamed on %s", (law, what, expected, found) => {
  for (const load of [() => theory(DECLARED + law), () => check(DECLARED + law, "true", {})]) {
    const error = thrownBy(load);
    expect([error instanceof TheoryError, error.line]).toEqual([true, 8]);
    expect(error.reason).toContain(`${what} has the wrong sort: expected ${expected}, but found ${found}`);
  }
});

test("terms and goals are checked too, and undeclared symbols fit anywhere", () => {
  const rules = theory(`${DECLARED}rule id(?x) -> ?x\nrule fst(pair(?a, ?b)) -> ?a`);
  expect(String(rules.normalize("pair(s(id(k)), length(rev([1, 2] ++ [id(3)])))"))).toBe("pair(s(k), 3)");
  expect(String(rules.normalize('"x" ^ (1 + 2)'))).toBe('"x"^3');
  expect(() => rules.normalize("even(1)")).toThrow("argument 1 of even");
  expect(() => rules.prove("forall n: Num. even(n)")).toThrow("argument 1 of even");
  expect(() => rules.prove("even(n) and n > 0")).toThrow("argument 1 of >");
  expect(() => rules.prove("s(z)")).toThrow("the goal has the wrong sort");
});

test.each([
  ["fun f(Num): Num\nfun f(Bool): Num", "already declared on line 1"],
  ["data Nat = z\nfun z: Nat", "a constructor"],
  ["use arithmetic\nfun +(Bool, Bool): Bool", "built in"],
  ["use lists\nfun f(List): Num", "takes 1 arguments"],
])("%j is refused", (source, reason) => expect(() => theory(source)).toThrow(reason));

test("a declared result has its sort, unless the signature could not hold for an empty sort", () => {
  const rules = theory(`${DECLARED}data Unit = unit\naxiom unit = ?x\nfun head(List(?A)): ?A\nfun nothing: ?A`);
  const isProved = (goal) => rules.prove(goal, { maxSteps: 50_000 }).status === "proved";
  expect(isProved("forall p: Pair(Unit, Num). fst(p) = unit")).toBe(true);
  expect(isProved("forall xs: List(Num). head(xs) + 1 > head(xs)")).toBe(true);
  // Else head([]) would be a Unit and a Bool at once.
  expect(["head([]) = unit", "nothing = unit", "forall xs: List(Unit). head(xs) = unit"].map(isProved)).toEqual([
    false,
    false,
    false,
  ]);
});

test("signatures survive printing", () => {
  expect(() => theory(String(theory(DECLARED))).normalize("[1] ++ 2")).toThrow("argument 2 of ++");
});
