import { expect, test } from "vitest";
import { readDocument } from "../../src/formats/index.js";
import { refusalOf, rulesOf } from "./reading.js";

const read = (text) => readDocument(text, { format: "trs" });

test("reads any run of characters as a name, numerals too", () => {
  const document = read("(VAR x)(RULES -(x,0)->x \\(x, e()) -> <=(x,x))");
  expect(rulesOf(document)).toEqual(["?x - '0' -> ?x", "'\\\\'(?x, e) -> ?x <= ?x"]);
  expect(document.declarations.bare).toBe(true);
});

test("skips comments with brackets and strings in them", () => {
  const document = read('(COMMENT see (1) and ((2)), "a) b" by M\\"uller (x"y))\n(RULES a -> b)');
  expect(rulesOf(document)).toEqual(["a -> b"]);
  expect(document.warnings).toEqual([]);
});

test.each([
  ["(CONDITIONTYPE ORIENTED)", "g(x) == y, y==a", "?y := g(?x) | a := ?y"],
  ["(CONDITIONTYPE JOIN)", "g(x) == y", "same(g(?x), ?y)"],
  ["", "g(x) -> y, y -><- a", "?y := g(?x) | same(?y, a)"],
])("reads conditions after %j", (section, conditions, shown) => {
  const document = read(`${section}(VAR x y)(RULES f(x) -> y | ${conditions}\n a -> b)`);
  expect(rulesOf(document)).toEqual([`f(?x) -> ?y | ${shown}`, "a -> b"]);
});

test("takes sections in any order", () => {
  const document = read("(RULES f(x) -> x | x == a) (VAR x) (CONDITIONTYPE JOIN)");
  expect(rulesOf(document)).toEqual(["f(?x) -> ?x | same(?x, a)"]);
  expect(document.warnings).toEqual([]);
});

test("reads equations that cannot run as rules", () => {
  expect(rulesOf(read("(VAR x y)(STRATEGY INNERMOST)(RULES x -> f(y))"))).toEqual(["?x -> f(?y)"]);
});

test.each([
  ["(VARS x)(RULES)", "unknown section VARS"],
  ["(RULES f(a) -> f(a, a))", "f takes 1 argument, but is given 2"],
  ["(RULES a -> b | c == d)", "no CONDITIONTYPE"],
  ["(RULES f(x) -> b | x == d) (VAR x)", "no CONDITIONTYPE"],
])("warns of %s", (text, message) => {
  expect(read(text).warnings).toMatchObject([{ line: 1, message: expect.stringContaining(message) }]);
});

test.each([
  ["(THEORY (AC f))", "1:2: the THEORY section asks for rewriting modulo equations"],
  ["(STRATEGY OUTERMOST)", "1:2: the strategy OUTERMOST is not supported"],
  ["(RULES a ->= b)", "1:10: relative rules"],
  ["(CONDITIONTYPE SEMI-EQUATIONAL)", "1:16: semi-equational conditions are not supported"],
  ["(VAR x)(RULES x(a) -> a)", "1:15: x is a variable"],
  ["(RULES a -> b\n", '1:14: expected a rule, or ")"'],
  ["(COMMENT (a)", "1:1: this bracket is never closed"],
  ["", "1:1: expected a (RULES ...) section"],
])("refuses %j", (text, message) => {
  expect(refusalOf(text, { format: "trs" })).toMatch(message);
});

test("a lone term may bring new symbols, but not misuse the file's", () => {
  const { readTerm } = read("(VAR x)(RULES f(x) -> x)");
  expect([readTerm("f(k(x))"), readTerm("k")].map(String)).toEqual(["f(k(?x))", "k"]);
  expect(() => readTerm("f(a, b)")).toThrow("1:1: f takes 1 argument");
});
