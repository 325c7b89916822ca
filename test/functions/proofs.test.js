import { describe, expect, test } from "vitest";
import { theory } from "../../src/index.ts";
import { testVerdicts } from "../support/verdicts.js";
import { THEORIES } from "./theories.js";

const FEW = { maxSteps: 10_000, timeoutMs: Infinity };

testVerdicts(THEORIES);

const TRAPS = `use functions, arithmetic
data Unit = unit
data Nat = z | s(Nat)
data Box = box(Any)
rule self(?f) -> ?f(?f)
rule unbox(box(?x)) -> ?x
rule same(?x, ?x) -> true
rule same(?x, ?y) -> false
fun always(?A): Fn(?B, ?A)
rule always(?a) -> fn x. ?a
fun id: Fn(?A, ?A)
rule id -> fn x. x
fun one: Fn(Unit, Unit)
fun other: Fn(Unit, Unit)
rule one -> id
rule other -> always(unit)
fun plus(Num): Fn(Num, Num)
rule plus(?y) -> fn x. x + ?y
fun more: Fn(Num, Num)
rule more -> fn x. more(x) + 1`;

describe("what must not be proved", () => {
  test.each([
    ["that two closures differ, by their text", "(fn x: Num. x + x) != (fn x: Num. 2 * x)"],
    ["the same, by a pattern", "not same(fn x: Num. x + x, fn x: Num. 2 * x)"],
    ["a variable captured by fn", "forall x: Num. plus(x) = (fn x. x + x)"],
    ["a function applied to itself", "self(fn x. not self(x)) = (not self(fn x. not self(x)))"],
    ["the same, through a datatype", "(fn b: Box. not unbox(b)(b))(box(fn b: Box. not unbox(b)(b))) => false"],
    ["that functions which agree on one sort agree on another", "one = other => id(z) = unit"],
    ["that a closure has one value only", "forall f g: Fn(Nat, Nat). f(z) = g(z) => f = g"],
  ])("%s", (_, goal) => expect(theory(TRAPS).prove(goal, FEW).status).not.toBe("proved"));

  test("two closures that agree are not refuted by their text", () =>
    expect(theory(TRAPS).prove("same(fn x: Num. x + x, fn x: Num. 2 * x)", FEW).status).not.toBe("refuted"));

  test("a recursion through a lambda is not taken to end", () =>
    expect(theory(TRAPS).prove("more(0) - 1 = more(0)", { ...FEW, by: "normalize", assume: false }).status).not.toBe(
      "proved",
    ));
});

test("a counterexample may hold functions, and an argument at which two differ", () => {
  const rules = theory("use functions, arithmetic");
  const { counterexample } = rules.prove("forall f: Fn(Num, Num). (fn x. f(f(x))) = f", FEW);
  const [f, at] = counterexample.values();
  expect(String(rules.normalize(`(${f})((${f})(${at})) = (${f})(${at})`))).toBe("false");
});

test("a lambda is not applied outside its domain, whatever is declared", () => {
  const rules = theory("use functions, integers\nfun less(Natural): Natural\nrule less(?n) -> ?n - 1");
  for (const argument of ["n - 1", "less(n)"])
    expect(rules.prove(`forall n: Natural. (fn k: Natural. k)(${argument}) = n - 1`, FEW).status).not.toBe("proved");
});

test("a property that holds on the samples alone refutes nothing", () => {
  const goal = "forall f: Fn(Num, Num). (forall x: Num. x > 50 => f(x) = 1) => f(60) = 1";
  const rules = theory("use functions, arithmetic");
  expect(rules.prove(goal, FEW).status).toBe("proved");
  expect(rules.prove("forall f: Fn(Num, Num). exists x: Num. x * x * x > 50 + f(0) * f(0)", FEW).status).not.toBe(
    "refuted",
  );
});

test("a goal that is stuck on a lambda's domain says so", () => {
  const rules = theory("use functions, integers\nfun at(Fn(?A, Int), ?A): Int\nrule at(?f, ?x) -> ?f(?x)");
  const { reason } = rules.prove("forall n: Int. at(fn x. x, n) = n", FEW);
  expect(reason).toMatch(/^give the name in fn x. x a sort, as in fn x: Int/);
  expect(rules.prove("forall n: Int. at(fn x: Int. x, n) = n", FEW).status).toBe("proved");
});
