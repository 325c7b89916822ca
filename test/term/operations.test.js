import { expect, test } from "vitest";
import {
  apply,
  equals,
  match,
  parse,
  positions,
  replaceAt,
  substitute,
  subtermAt,
  TermwrightError,
  variables,
} from "../../src/index.ts";

test("matching binds each variable once", () => {
  expect([...match("f(?x, g(?y, ?x))", "f(a, g(1, a))")].map(String)).toEqual(["x,a", "y,1"]);
  expect(match("f(?x, ?x)", "f(a, b)")).toBeUndefined();
  expect(match("-?x", "-4")).toBeUndefined();
  expect(match("?a / ?b", "3/10")).toBeUndefined();
});

test("substitution is simultaneous, folds numbers, and keeps what it does not change", () => {
  expect(String(substitute("f(?x, ?y, -?n / 6)", { x: "?y", y: "?x", n: "4" }))).toBe("f(?y, ?x, -2/3)");
  const original = parse("f(g(?z), ?x)");
  expect(substitute(original, new Map([["x", "a"]])).args[0]).toBe(original.args[0]);
  expect(variables(original)).toEqual(["z", "x"]);
});

test("positions count arguments from 0", () => {
  expect([...positions("f(g(a), b)")]).toEqual([[], [0], [0, 0], [1]]);
  expect(String(subtermAt("f(g(a), b)", [0, 0]))).toBe("a");
  expect(subtermAt("f(a)", [1])).toBeUndefined();
  expect(String(replaceAt("f(g(a), b)", [0, 0], "c"))).toBe("f(g(c), b)");
  expect(() => replaceAt("f(a)", [0, 0], "c")).toThrow("no position [0, 0]");
});

test("shared subterms are walked once", () => {
  const tree = (leaf) =>
    Array.from({ length: 300 }).reduce((half) => apply("f", [apply("g", [half]), half]), parse(leaf));
  expect(equals(tree("a"), tree("a"))).toBe(true);
  expect(equals(tree("a"), tree("b"))).toBe(false);
  expect(equals(substitute(tree("?x"), match(tree("?x"), tree("a"))), tree("a"))).toBe(true);
});

test("what is not a term is refused", () => {
  for (const call of [() => parse(42), () => equals({}, "a"), () => apply("f", [null]), () => substitute("a", null)]) {
    expect(call).toThrow(TermwrightError);
  }
});
