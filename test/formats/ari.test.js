import { expect, test } from "vitest";
import { readDocument } from "../../src/formats/index.js";
import { theory } from "../../src/index.ts";
import { refusalOf, rulesOf } from "./reading.js";

const read = (text) => readDocument(text, { format: "ari" });
const SYMBOLS = "(fun f 2) (fun s 1) (fun |0| 0)\n";

test("takes what no fun declares for a variable", () => {
  const document = read(`; a (comment\n(meta-info (origin "a ) b"))(format TRS)${SYMBOLS}(rule (f |x y| |0|) (|s| z))`);
  expect(rulesOf(document)).toEqual(["f(?'x y', '0') -> s(?z)"]);
  expect(document.declarations).toMatchObject({ bare: true, rules: [{ line: 3, column: 1 }] });
});

test.each([
  ["oriented", "?y := s(?x) | '0' := ?y"],
  ["join", "same(s(?x), ?y) | same(?y, '0')"],
])("reads %s conditions", (type, shown) => {
  const document = read(`(format CTRS ${type})${SYMBOLS}(rule (f x x) y (= (s x) y) (= y |0|))`);
  expect(rulesOf(document)).toEqual([`f(?x, ?x) -> ?y | ${shown}`]);
});

test.each([
  ["", "1:1: expected (format ...)"],
  ["(fun f 1)", '1:2: expected "format"'],
  ["(format ETRS) (fun f 2 :theory A)", ":theory A is not supported"],
  ["(format XYZ)", "1:9: unknown format XYZ"],
  ["(format TRS :number 2)", "several systems"],
  ["(format CTRS semi-equational)", "1:14: semi-equational"],
  ["(format TRS)(fun f x)", "1:20: expected the number of arguments of f"],
  ["(format TRS)(fun |f 1)", "1:18: this quoted name is not closed"],
  [`(format TRS)${SYMBOLS}(rule (f x) x)`, "2:8: f takes 2 arguments, but is given 1"],
  [`(format TRS)${SYMBOLS}(rule (g x) x)`, "2:8: unknown symbol g"],
  [`(format TRS)${SYMBOLS}(rule (s x) x (= x x))`, "2:15: a rule with conditions needs (format CTRS"],
  [`(format TRS)${SYMBOLS}(rule (s x) x :cost 0)`, "2:15: relative rules"],
  [`(format TRS)${SYMBOLS}(rule (s x) x\n(rule (s x) x)`, '3:1: expected ")" to end the rule'],
  [`(format TRS)${SYMBOLS}(rule (s a) a)(fun a 0)`, "2:20: a is declared after a rule that uses it"],
])("refuses %j", (text, message) => {
  expect(refusalOf(text, { format: "ari" })).toMatch(message);
});

test.each(["(f x (s |0|))", "(f x (s (0)))", "f(x, s(0))"])("reads the lone term %s", (text) => {
  expect(String(read(`(format TRS)${SYMBOLS}`).readTerm(text))).toBe("f(?x, s('0'))");
});

test("reads a term a million deep", () => {
  expect(read(`(format TRS)${SYMBOLS}`).readTerm(`${"(s ".repeat(1e6)}0${")".repeat(1e6)}`).size).toBe(1e6 + 1);
});

test(":theory AC and C make matching ignore grouping and order", () => {
  const text =
    "(format ETRS) (fun p 2 :theory AC) (fun g 2 :theory C) (fun a 0) (fun b 0) (rule (p x a) x) (rule (g b x) x)";
  expect(String(theory(text, { format: "ari" }).normalize("(g (p a (p b a)) a)"))).toBe("a");
});
