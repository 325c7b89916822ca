import fc from "fast-check";
import { expect, test } from "vitest";
import { apply, equals, parse, ParseError, print, term, theory } from "../../src/index.ts";
import { anyTerm, seeded } from "../support/arbitrary.js";
import { thrownBy } from "../support/thrown.js";

test("parse(print(t)) equals t", () => {
  fc.assert(
    fc.property(anyTerm, (original) => equals(parse(print(original)), original)),
    seeded(3000),
  );
});

/** The text with each pair of grouping brackets taken out in turn. */
function* withoutBrackets(text) {
  const open = [];
  for (const { 0: token, index } of text.matchAll(
    /"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|[\p{ID_Continue}][\p{ID_Continue}']*|[()]/gsu,
  )) {
    if (token === "(") open.push(index);
    if (token !== ")") continue;
    const start = open.pop();
    yield `${text.slice(0, start)} ${text.slice(start + 1, index)} ${text.slice(index + 1)}`;
  }
}

test("print writes no bracket that could be left out", () => {
  const readsAs = (text, original) => {
    try {
      return equals(parse(text), original);
    } catch (error) {
      if (error instanceof ParseError) return false;
      throw error;
    }
  };
  fc.assert(
    fc.property(anyTerm, (original) => ![...withoutBrackets(print(original))].some((text) => readsAs(text, original))),
    seeded(1500),
  );
});

test.each([
  ["0.25", "1/4"],
  ["1e-3", "1/1000"],
  ["1.25E3", "1250"],
  ["0xFF", "255"],
  ["0x1e", "30"],
  ["0xFFu64", "255u64"],
  ["- -4", "4"],
  ["6 / -4", "-3/2"],
  ["1/0", "1 / 0"],
  ["-2^2", "-2^2"],
  ["(-2)^(-1)", "(-2)^-1"],
  ["x * (3/10)", "x * (3/10)"],
  ["a :: b :: []", "[a, b]"],
  ["(a :: b) :: c ++ d", "(a :: b) :: c ++ d"],
  ["(not (a = b)) and c", "not a = b and c"],
  ["'and'(a, b)", "a and b"],
  ["'two words'(?'x y', 'it \\'s')", "'two words'(?'x y', 'it \\'s')"],
  ["сумма(α, 数) # a comment", "сумма(α, 数)"],
  ["f()", "f"],
])("%s prints as %s", (text, expected) => {
  expect(print(parse(text))).toBe(expected);
});

test.each([
  ["f(a,\n  b", 2, 4, "to close the bracket at 1:2"],
  ["a < b < c", 1, 7, "cannot be chained"],
  ["a = not b", 1, 5, "needs brackets"],
  ["2x", 1, 1, "write 2*x"],
  ["256u8", 1, 1, "does not fit"],
  ["1e999999999", 1, 1, "at most"],
  ['"open', 1, 1, "not closed"],
  ["a @ b", 1, 3, "U+0040"],
  ["a b", 1, 3, 'found "b"'],
  ["", 1, 1, "expected a term"],
])("%j is refused at %i:%i", (text, line, column, reason) => {
  const error = thrownBy(() => parse(text));
  expect(error).toBeInstanceOf(ParseError);
  expect([error.line, error.column]).toEqual([line, column]);
  expect(error.message).toContain(reason);
});

test.each([
  ["rule a ->\nb", 1, "indent a line to continue"],
  ["rule a -> b\n  rule b -> c", 2, "starts at the margin"],
  ["rul a -> b", 1, "expected a statement"],
  ["rule f(?x) -> a when ?y := ?x or b", 1, "only be joined"],
])("the theory %j is refused on line %i", (source, line, reason) => {
  const error = thrownBy(() => theory(source));
  expect([error.name, error.line]).toEqual(["ParseError", line]);
  expect(error.message).toContain(reason);
});

test("a template's values go in as terms, never as text", () => {
  expect(print(term`f(${"a) + g(b"}, ${0.1}, ${-7n}, ${[true, parse("x + y")]}) * ${parse("1 + z")}`)).toBe(
    'f("a) + g(b", 1/10, -7, [true, x + y]) * (1 + z)',
  );
  expect(() => term`"hello ${"you"}"`).toThrow("inside quotes");
});

test.each([
  ["brackets", `${"(".repeat(300_000)}a${")".repeat(300_000)}`, 1],
  ["a left chain", `a${" + a".repeat(300_000)}`, 600_001],
  ["a right chain", `a${" :: a".repeat(300_000)}`, 600_001],
  ["prefixes", `${"~".repeat(300_000)}a`, 300_001],
])("depth is no problem in %s", (_, text, size) => {
  expect(parse(print(parse(text))).size).toBe(size);
});

test("a term too long for a string is refused", () => {
  let tree = parse("a");
  for (let i = 0; i < 60; i++) tree = apply("f", [tree, tree]);
  expect(() => print(tree)).toThrow("printChunks");
});
