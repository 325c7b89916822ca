import { expect, test } from "vitest";
import { theory } from "../../src/index.ts";

const SOURCE = `use arithmetic, lists, functions
pred all(Fn(Num, Bool), List(Num))
clause all(?p, [])
clause all(?p, ?x :: ?r) when ?p(?x) and all(?p, ?r)
pred positive(List(Num))
clause positive(?xs) when all(fn x. x > 0, ?xs)
pred maps(Fn(Num, Num), Num, Num)
clause maps(?f, ?x, ?f(?x))
pred doubles(Fn(Num, Num))
clause doubles(fn x. x + x)
pred small(Num)
clause small(1)
pred same(Fn(Num, Num), Fn(Num, Num))
clause same(?f, ?f)
fun compose(Fn(?B, ?C), Fn(?A, ?B)): Fn(?A, ?C)
rule compose(?f, ?g) -> fn x. ?f(?g(x))
fun adder(Num): Fn(Num, Num)
rule adder(?n) -> fn x. x + ?n`;
const rules = theory(SOURCE);
const solutions = (query) => Array.from(rules.query(query), (found) => [...found.values()].join());

test.each([
  ["all(fn x. x > 0, [1, 2])", [""]],
  ["all(fn x. x > 1, [1, 2])", []],
  ["not all(fn x. x > 0, [1, 2])", []],
  ["positive([1, 2])", [""]],
  ["all(small, [1])", [""]],
  ["all(small, [1, 2])", []],
  ["all(compose(fn x. x > 1, adder(1)), [1])", [""]],
  ["all(compose(fn x. x > 2, adder(1)), [1])", []],
  ["maps(fn x. 3 * x, 2, ?y)", ["6"]],
  ["maps(adder(1), 2, ?y)", ["3"]],
  ["doubles(?f)", ["fn x. x + x"]],
  ["same(adder(1), adder(1))", [""]],
])("the query %s has the solutions %j", (query, expected) => expect(solutions(query)).toEqual(expected));

test.each(["not same(fn x. x + x, fn x. 2 * x)", "doubles(fn y. y + y)", "[adder(0)] != [fn x. x]"])(
  "the query %s does not tell functions apart by their text",
  (query) => expect(() => solutions(query)).toThrow("compare the values that the functions give"),
);

test.each(["positive([1])", "doubles(fn x. x + x)"])("a clause's lambda is made for its place: %s", (goal) =>
  expect(rules.prove(goal).status).toBe("proved"),
);

test("a clause may apply a function, and no warning comes of it", () => expect(rules.warnings).toEqual([]));
