import { describe, expect, test } from "vitest";
import { TermwrightError, theory, TheoryError } from "../../src/index.ts";
import { ENGINES } from "../support/engines.js";
import { thrownBy } from "../support/thrown.js";

const NAT = "data Nat = z | s(Nat)\n";

describe.each(ENGINES)("%s", (_, options) => {
  test.each([
    ["rule f(?x) -> a\nrule f(b) -> c", "f(b)", "a"],
    ["rule f(g(?x)) -> outer\nrule g(?x) -> inner", "f(g(a))", "f(inner)"],
    ["rule f(?x) -> one\nrule f(?x, ?y) -> two", "[f, f(a), f(a, b)]", "[f, one, two]"],
    ["rule f(?x) -> ?x", "f(?y)", "?y"],
    ["rule spin -> spin", "[false and spin, true or spin, false => spin]", "[false, true, true]"],
    ["rule spin -> spin", "if(k, spin, spin)", "if(k, spin, spin)"],
    ["rule a -> b\nrule left(if(?c, ?x, ?y)) -> ?x", "left(if(k, a, a))", "b"],
    ["rule if(?c, ?x, ?x) -> ?x\nrule a -> b", "if(k, a, a)", "b"],
    ["rule not not ?p -> ?p", "[not not k, not not true]", "[k, true]"],
    ["rule f(?x) -> -?x / 4", "[f(2), f(a)]", "[-1/2, -a / 4]"],
    ["rule f(?x) -> if(k, -?x, 1 / ?x)", "f(0) = if(k, 0, 1 / 0)", "true"],
    ["rule f(-?x) -> ?x", "[f(-4), f(-a)]", "[f(-4), a]"],
    ["", '[1 = 2, "a" = "b", 1u8 = 2u8, 0.5 = 1/2, a = b, 1 + 1 = 2]', "[false, false, false, true, a = b, 1 + 1 = 2]"],
    [NAT, "[s(k) = z, s(s(k)) = s(z), s(k) = s(j), s(k) != z]", "[false, false, s(k) = s(j), true]"],
    ["data Int = z | s(Int) | p(Int)\nrule s(p(?x)) -> ?x", "s(k) = z", "s(k) = z"],
    [
      "rule f(?x) -> ?y when ?x != 1 and g(?y, ?x) := h(?x)\nrule h(?x) -> g(a, 2)",
      "[f(1), f(2), f(3)]",
      "[f(1), a, f(3)]",
    ],
    ["rule f(?x) -> yes when ?x = a and ?x = b or ?x = c", "[f(a), f(c)]", "[f(a), yes]"],
    ["use bare\nrule a -> b", "if(true, a, a = a)", "if(true, b, b = b)"],
  ])("%j takes %s to %s", (source, input, expected) => {
    expect(String(theory(source, options).normalize(input))).toBe(expected);
  });
});

test.each([
  ["rule a -> b\nrule ?x -> a", 2, "variable alone"],
  ["\n\nrule f(?x) -> ?y", 3, "?y on the right side is unbound"],
  ["rule f(?x) -> a when ?y = a and ?y := ?x", 1, "?y in a condition is unbound"],
  ["rule 1 -> 2", 1, "only a symbol may head"],
  ["data A = a\ndata A = b", 2, "already declared on line 1"],
  ["data A = a | true", 1, "already a constructor of Bool"],
  ["data Num = zero | succ(Num)", 1, "Num is already built in"],
  ["data Any = one", 1, "Any is already built in"],
  ["data E = lit | if(Bool, E, E)", 1, "cannot be a constructor"],
  ["use arithmetic\ndata E = '+'(Num, Num)", 2, "cannot be a constructor"],
  ["data E = '-'(Num)", 1, "cannot be a constructor"],
  ["data A = a(?B)", 1, "not a parameter"],
  ["data L(?A) = nil | cons(?A, L)", 1, "takes 1 arguments"],
  ["data A = a(B)\ndata B = b(A)", 1, "no values"],
  ["data Box(?A) = box(?A)\ndata A = a(Box(A))", 2, "no values"],
  ["use missing", 1, "missing.tw"],
])("%j is refused", (source, line, reason) => {
  const error = thrownBy(() => theory(source));
  expect(error).toBeInstanceOf(TheoryError);
  expect(error.line).toBe(line);
  expect(error.message).toContain(reason);
});

test("a datatype may hold itself through another that can be empty", () => {
  expect(
    theory("data Rose = fork(L(Rose))\ndata L(?A) = nil | cons(?A, L(?A))").normalize("fork(nil) = nil").name,
  ).toBe("false");
});

test("included rules stand in their place, once", () => {
  const include = { "one.tw": "use two\nrule one: a -> b", two: "rule two: c -> d" };
  expect(
    theory("rule first: x -> y\nuse one, two\nrule last: e -> f", { include }).rules.map(({ name }) => name),
  ).toEqual(["first", "two", "one", "last"]);
  expect(() => theory("use a", { include: { a: "use b", b: "use a" } })).toThrow("circular include: a -> b -> a");
});

test("options that are no object are refused", () => {
  for (const call of [
    () => theory("", "trs"),
    () => theory("", { include: null }),
    () => theory("").normalize("a", null),
  ]) {
    expect(call).toThrow("must be an object");
  }
  expect(() => theory("use a", { include: () => Buffer.from("") })).toThrow("must be a string");
});

test("the backend is WASM unless asked otherwise", () => {
  expect([theory("").backend, theory("", { backend: "js" }).backend]).toEqual(["wasm", "js"]);
  expect(() => theory("", { backend: "gpu" })).toThrow(TermwrightError);
});
