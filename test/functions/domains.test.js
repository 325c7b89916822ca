// A lambda runs on any number, whatever sort it is made for. So its sort promises nothing outside that.
import { describe, expect, test } from "vitest";
import { theory } from "../../src/index.ts";

const FEW = { maxSteps: 30_000, timeoutMs: Infinity };
const SOURCE = `use lists, functions, integers
data Box = box(Natural)
fun unbox(Box): Int
rule unbox(box(?n)) -> ?n
fun at(Fn(?A, Natural), ?A): Natural
rule at(?f, ?x) -> ?f(?x)
fun before(Natural): Natural
rule before(?n) -> at(fn k: Natural. k, ?n - 1)
fun back(Fn(Natural, Natural), Natural): Natural
rule back(?f, ?n) -> ?f(?n - 1)
fun sumTo(Fn(Natural, Natural), Natural): Natural
rule sumTo(?f, ?n) -> if(?n = 0, 0, ?f(?n - 1) + sumTo(?f, ?n - 1))
fun map(Fn(?A, ?B), List(?A)): List(?B)
rule map(?f, []) -> []
rule map(?f, ?x :: ?r) -> ?f(?x) :: map(?f, ?r)
fun total(List(Natural)): Natural
rule total([]) -> 0
rule total(?x :: ?r) -> ?x + total(?r)
fun compose(Fn(?B, ?C), Fn(?A, ?B)): Fn(?A, ?C)
rule compose(?f, ?g) -> fn x. ?f(?g(x))`;

describe("a function applied outside its domain", () => {
  // Each holds at small values, so running the goal on samples would not show the fault.
  test.each([
    "(fn k: Natural. k)(n + 500) >= 0",
    "(fn k: Int. k)(n / 2) * 2 != -1001",
    "unbox((fn k: Natural. box(k))(n + 500)) >= 0",
    "at(fn k: Natural. k, n + 500) >= 0",
    "n >= -1001 and n <= -1000 => before(n + 1001) >= 0",
    "n = -1001 => back(fn k. k, n + 1001) >= 0",
    "total(map(fn k: Natural. k, [n + 500])) >= 0",
    "compose(fn k: Natural. k, fn j: Int. j + 500)(n) >= 0",
  ])("does not keep to its sort: %s", (formula) => {
    const rules = theory(SOURCE);
    expect(String(rules.normalize(formula.replaceAll(/\bn\b/g, "(-1001)")))).toBe("false");
    expect(rules.prove(`forall n: Int. ${formula}`, FEW).status).not.toBe("proved");
  });

  test("is named in the reason", () =>
    expect(theory(SOURCE).prove("forall n: Natural. before(n) >= 0", { ...FEW, maxSteps: 1e6 }).reason).toMatch(
      /^check that .*1 has the sort Natural, which fn k: Natural\. k is made for/,
    ));

  test("may run otherwise than a function that it equals", () => {
    const rules = theory(`use functions, integers
fun size: Fn(Natural, Int)
fun same: Fn(Natural, Int)
rule size -> fn k. abs(k)
rule same -> fn k. k
prove agree: size = same`);
    expect(rules.prove("forall n: Natural. size(n - 1) = same(n - 1)", FEW)).toMatchObject({
      status: "unknown",
      reason: expect.stringMatching(/outside its domain.* at n = 0/),
    });
  });
});

test.each([
  "forall f: Fn(Natural, Natural), n: Natural. n > 0 => f(n - 1) >= 0",
  "forall f: Fn(Natural, Natural), n: Natural. sumTo(f, n) >= 0",
  "forall f: Fn(Int, Int), n: Int. f(f(n)) > 0 => f(f(n)) >= 1",
  "forall f: Fn(?A, Natural), l: List(?A). total(map(f, l)) >= 0",
  "forall l: List(Natural). total(map(fn k: Natural. k + 1, l)) >= 0",
  "forall n: Natural. n > 0 => before(n) >= 0",
])("within its domain a function keeps to its sort: %s", (goal) =>
  expect(theory(SOURCE).prove(goal, FEW).status).toBe("proved"),
);
