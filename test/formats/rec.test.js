import { expect, test } from "vitest";
import { readDocument } from "../../src/formats/index.js";
import { refusalOf, rulesOf } from "./reading.js";

const read = (text, include) => readDocument(text, { format: "rec", include });
const evalsOf = (document) => document.commands.map(({ term }) => String(term));

const HEAD = `REC-SPEC Peano
SORTS N
CONS
  z : -> N
  s : N -> N
OPNS
  max : N N -> N
VARS
  X X' : N
`;
const spec = (body) => `${HEAD}${body}\nEND-SPEC\n`;

test("reads rules, conditions and EVAL terms, with their lines", () => {
  const document = read(
    spec(`RULES
  max (X; X') -> X if X = X' and-if s (X) <> z  # a comment
  max (X,
       z) -> X
EVAL
  max (z, s (z))
  z`),
  );
  expect(rulesOf(document)).toEqual(["max(?X, ?X') -> ?X | same(?X, ?X') | different(s(?X), z)", "max(?X, z) -> ?X"]);
  expect(evalsOf(document)).toEqual(["max(z, s(z))", "z"]);
  expect([...document.declarations.rules, ...document.commands].map(({ line }) => line)).toEqual([11, 12, 15, 16]);
  expect(document.declarations.bare).toBe(true);
  expect(document.commands[1].term).toBe(document.commands[0].term.args[0]);
});

test("reads the 2017 dialect", () => {
  const text = `% a comment
REC-SPEC Old
#include "peano.rec"
#include more tests one day
RULES
  max(X,X')->X if X-><-X' and-if X->/<-z % another
END-SPEC`;
  expect(rulesOf(read(text, { "peano.rec": spec("") }))).toEqual([
    "max(?X, ?X') -> ?X | same(?X, ?X') | different(?X, z)",
  ]);
});

test.each(["peano.rec", "Peano", "peano"])("finds an include under the key %s", (key) => {
  const included = spec("RULES max(X, z) -> X\nEVAL z");
  const document = read("REC-SPEC Main : Peano Peano\nRULES max(z, X) -> X\nEVAL s(z)\nEND-SPEC", { [key]: included });
  expect(rulesOf(document)).toEqual(["max(?X, z) -> ?X", "max(z, ?X) -> ?X"]);
  expect(document.declarations.rules.map(({ file }) => file)).toEqual([key, undefined]);
  expect(evalsOf(document)).toEqual(["s(z)"]);
});

test("names a missing or circular include", () => {
  const text = "REC-SPEC A : B\nEND-SPEC";
  expect(refusalOf(text, { format: "rec" })).toBe("1:14: cannot find the included file b.rec");
  expect(refusalOf(text, { format: "rec", include: { "b.rec": text } })).toMatch("circular include");
});

test("tells the symbol if from the keyword", () => {
  const document = read(
    spec(`OPNS if : N N -> N
RULES
  if (z, X) -> X
  if (s (X), X') -> X if if (X, X) = z
  if (X, X) -> z`),
  );
  expect(rulesOf(document)).toEqual([
    "if(z, ?X) -> ?X",
    "if(s(?X), ?X') -> ?X | same(if(?X, ?X), z)",
    "if(?X, ?X) -> z",
  ]);
});

test("skips a META block with a warning", () => {
  const document = read(spec('EVAL z\nMETA\nBEGIN { printf "s(%d) END-SPEC", 1 }\nEND-META'));
  expect(evalsOf(document)).toEqual(["z"]);
  expect(document.warnings).toEqual([
    { code: "skipped", line: 11, column: 1, message: expect.stringContaining("META block was skipped") },
  ]);
});

test.each([
  ["EVAL s(y)", "10:8: unknown symbol y"],
  ["EVAL s(max(z))", "10:8: max takes 2 arguments, but is given 1 here"],
  ["EVAL s", "10:6: s takes 1 argument, but is given 0 here"],
  ["EVAL X(z)", "10:6: X is a variable"],
  ["EVAL s(z", '11:1: expected "," or ")" in the arguments of s, but found "END-SPEC"'],
  ["EVAL s(z\u200b)", '10:9: expected "," or ")" in the arguments of s, but found the invisible character U+200B'],
  ["RULES s(X) ->", '11:1: expected a term, but found "END-SPEC"'],
  ["RULES s(X) = X", '10:12: expected "->"'],
  ["RULES s(X) -> X if X", '11:1: expected "=" or "<>"'],
  ["OPNS f : N\nRULES", '11:1: expected a sort or "->" in the declaration of f'],
  ["META", "10:1: this META block has no END-META"],
  ["END-SPEC", "11:1: expected nothing after END-SPEC"],
])("refuses %j", (body, message) => {
  expect(refusalOf(spec(body), { format: "rec" })).toMatch(message);
});

test("refuses a file that was cut short", () => {
  expect(refusalOf(`${HEAD}EVAL z\n`, { format: "rec" })).toBe(
    "10:7: expected END-SPEC, but found the end of the text",
  );
});

test("reads a lone term with the file's variables, and nothing after it", () => {
  const { readTerm } = read(spec(""));
  expect(String(readTerm(" max(X, z) "))).toBe("max(?X, z)");
  expect(() => readTerm("z z")).toThrow("1:3: expected the end of the term");
});

test("reads a term a million deep", () => {
  expect(read(spec(`EVAL ${"s(".repeat(1e6)}z${")".repeat(1e6)}`)).commands[0].term.size).toBe(1e6 + 1);
});

test("names an unknown format", () => {
  expect(() => readDocument("", { format: "toString" })).toThrow('unknown format "toString": expected one of tw, rec');
});
