import { describe, expect, test } from "vitest";
import { LimitError, theory, TheoryError } from "../../src/index.ts";
import { startClock } from "../support/time.js";

const LIMITS = { maxSteps: 200_000, timeoutMs: Infinity };
const SOURCE = `use lists, integers, bits
data Nat = z | s(Nat)
pred glue(List(?A), List(?A), List(?A))
clause glue([], ?b, ?b)
clause glue(?x :: ?a, ?b, ?x :: ?c) when glue(?a, ?b, ?c)
pred nat(Nat)
clause nat(z)
clause nat(s(?n)) when nat(?n)
pred parent(Person, Person)
clause parent(tom, bob)
clause parent(tom, liz)
clause parent(bob, ann)
pred above(Person, Person)
clause above(?x, ?z) when above(?x, ?y) and parent(?y, ?z)
clause above(?x, ?y) when parent(?x, ?y)
pred siblings(Person, Person)
clause siblings(?x, ?y) when ?x != ?y and parent(?p, ?x) and parent(?p, ?y)
pred has(List(?A), ?A)
clause has([?x, ...?], ?x)
clause has([?, ...?rest], ?x) when has(?rest, ?x)
pred fib(Natural, Natural)
clause fib(0, 0)
clause fib(1, 1)
clause fib(?n, ?a + ?b) when ?n > 1 and fib(?n - 1, ?a) and fib(?n - 2, ?b)
pred count(List(?A), Natural)
clause count([], 0)
clause count(?x :: ?rest, ?n) when count(?rest, ?m) and ?n := ?m + 1
pred up(Nat)
clause up(?n) when up(s(?n))
clause up(z)
pred digit(Int)
clause digit(?x) when 0 <= ?x and ?x < 10
pred high(Bits(8))
clause high(?x) when ?x & 15 = 0 and ?x > 200
fun first(List(Num)): Num
rule first(?x :: ?rest) -> ?x
pred starts(List(Num))
clause starts(?list) when first(?list) > 0
fun upTo(Num): List(Num)
rule upTo(?n) -> if(?n = 0, [], ?n :: upTo(?n - 1))`;

const shown = (solution) => Array.from(solution, ([name, value]) => `${name} = ${value}`).join(", ");

function firstOf(solutions, count) {
  const found = [];
  for (const solution of solutions) if (found.push(shown(solution)) === count) break;
  return found;
}

describe.each(["wasm", "js"])("on %s", (backend) => {
  const rules = theory(SOURCE, { backend });
  const all = (query) => Array.from(rules.query(query, LIMITS), shown);

  test("solutions come in the order of the clauses", () =>
    expect(all("glue(?a, ?b, [1, 2])")).toEqual(["a = [], b = [1, 2]", "a = [1], b = [2]", "a = [1, 2], b = []"]));

  test.each([
    ["glue([1], ?b, ?c)", ["b = ?b, c = 1 :: ?b"]],
    ["above(tom, ?x)", ["x = ann", "x = bob", "x = liz"]],
    ["above(?x, ?)", ["x = bob", "x = tom"]],
    ["above(tom, ann)", [""]],
    ["above(ann, tom)", []],
    ["above(nobody, ?x)", []],
    ["siblings(?a, ?b)", ["a = bob, b = liz", "a = liz, b = bob"]],
    ["parent(?, ?c) and not exists g: Person. parent(?c, g)", ["c = ann", "c = liz"]],
    ["has([a, b, a], ?x) and not has([b], ?x)", ["x = a"]],
    ["has([1, 2, 3], ?x) and forall y: Num. has([1, 2, 3], y) => y <= ?x", ["x = 3"]],
    ["fib(90, ?f)", ["f = 2880067194370816120"]],
    ["fib(?n - 1, ?f) and ?n = 7", ["n = 7, f = 8"]],
    ["digit(?x) and digit(?y) and ?x * ?y = 12 and ?x < ?y", ["x = 2, y = 6", "x = 3, y = 4"]],
    ["high(?x)", ["x = 208u8", "x = 224u8", "x = 240u8"]],
    ["?a ++ [2] = [1, 2]", ["a = [1]"]],
    ["2 * ?x + 1 = 8", ["x = 7/2"]],
    ["glue([1], ?a, ?a)", []],
    ["up(z)", [""]],
    ["starts([])", []],
  ])("%s", (query, expected) => expect(all(query).sort()).toEqual(expected));

  test("a derivation may be deeper than the call stack", () =>
    expect(all("count(upTo(15000), ?n)")).toEqual(["n = 15000"]));
});

const rules = theory(SOURCE);

test("endless solutions are given fairly", () =>
  expect(firstOf(rules.query("nat(?m) and nat(?n)", LIMITS), 30)).toContain("m = s(s(z)), n = s(s(z))"));

test("a relation runs backwards through arithmetic", () =>
  expect(firstOf(rules.query("fib(?n, 8)", LIMITS), 1)).toEqual(["n = 6"]));

test.each([
  [{ maxSteps: 1000 }, "maxSteps"],
  [{ maxMemoryBytes: 1e6 }, "maxMemoryBytes"],
])("a search that never ends stops at %j", (limits, limit) =>
  expect(() => [...rules.query("up(s(z))", limits)]).toThrow(expect.objectContaining({ limit })),
);

test("the time limit counts the search, and not what the caller does between solutions", () => {
  startClock();
  const solutions = rules.query("nat(?n)", { timeoutMs: 1000 });
  solutions.next();
  for (const start = Date.now(); Date.now() < start + 2000;);
  expect(shown(solutions.next().value)).toBe("n = s(z)");
  expect(() => [...solutions]).toThrow(LimitError);
});

test.each([
  ["glew(?a, ?b, [])", "no pred or function fits glew(?a, ?b, [])"],
  ["glue(?a, [])", "no pred or function fits glue(?a, [])"],
  ["glue(1, ?b, ?c)", "argument 1 of glue has the wrong sort"],
])("%s is refused at once", (query, message) => {
  expect(() => rules.query(query)).toThrow(TheoryError);
  expect(() => rules.query(query)).toThrow(message);
});

test.each([
  ["?x > 1/2 and ?x < 1", "cannot list the solutions of"],
  ["not starts([])", "cannot decide not starts([])"],
])("%s has no list of solutions, and says so", (query, message) =>
  expect(() => [...rules.query(query, LIMITS)]).toThrow(message),
);

test("a condition may call the host", () => {
  const hosted = theory('use lists\npred word(String)\nclause word("level")\nclause word("other")', {
    functions: { isPalindrome: ({ value }) => value === [...value].reverse().join("") },
  });
  expect(Array.from(hosted.query("word(?w) and isPalindrome(?w)"), shown)).toEqual(['w = "level"']);
});

describe("what the kernel alone would get wrong", () => {
  const mixed = theory(`use lists, bits
data Nat = z | s(Nat)
pred even(Nat)
clause even(z)
clause even(s(s(?n))) when even(?n)
pred parity(Nat, Bool)
clause parity(?n, even(?n))
fun evens(List(Nat)): List(Nat)
rule evens([]) -> []
rule evens(?x :: ?rest) -> if(even(?x), ?x :: evens(?rest), evens(?rest))
rule isEmpty([]) -> true
rule isEmpty(?) -> false
rule isPositive(?n) -> exists m: Nat. ?n = s(m)
rule sign(?n) -> 1 when isPositive(?n)
rule sign(?n) -> 0
ac union
pred set(Any)
clause set(union(a, b))
pred typed(Any, Any)
clause typed(zero, int)
clause typed(plus(?a, ?b), int) when typed(?a, int) and typed(?b, int)`);

  test.each([
    ["evens([z, s(z), s(s(z))]) = ?list", ["list = [z, s(s(z))]"]],
    ["isEmpty(evens([s(z)]))", [""]],
    ["even(z) = true", [""]],
    ["even(z) != even(s(s(z)))", []],
    ["parity(s(z), ?b)", ["b = false"]],
    ["isPositive(z) = ?b", ["b = false"]],
    ["set(union(b, a))", [""]],
    ["not set(union(b, a))", []],
    ["set(union(b, c))", []],
    ["?x = union(a, b) or ?x = union(b, a)", ["x = union(a, b)"]],
    ["typed(plus(zero, zero), ?t)", ["t = int"]],
    ["typed(plus(zero, other), ?t)", []],
    ["?x = plus(?x, zero)", []],
    ["forall x: Bits(4). x <= 15", [""]],
    ["forall x: Bits(4). x < 15", []],
  ])("%s", (query, expected) => expect(Array.from(mixed.query(query, LIMITS), shown)).toEqual(expected));

  test("two calls of a relation may be equal at different arguments", () =>
    expect(firstOf(mixed.query("even(?n) = even(z)", LIMITS), 2)).toEqual(["n = z", "n = s(s(z))"]));

  test.each([
    ["sign(s(z)) = ?n", "cannot run sign(s(z))"],
    ["not exists y. set(union(b, y))", "cannot list the solutions"],
  ])("%s throws rather than guess", (query, message) => expect(() => [...mixed.query(query, LIMITS)]).toThrow(message));
});
