import { theory } from "termwright";
import { expect, test } from "vitest";
import { readDocument } from "../../src/formats/index.js";
import { printTheory } from "../../src/syntax/theory-printer.js";

const printed = (text, format) => printTheory(readDocument(text, { format }).declarations);

test("prints each kind of statement as it is read", () => {
  const text = `data List(?A) = nil | cons(?A, List(?A))
rule 'a name': f(?x) -> ?y when (p(?x) or q) and g(?y) := (?x and a) and not r
rule g(?x) -> a when p or q
axiom same: (a = b) = (c or d)
`;
  expect(printed(text)).toBe(text);
});

test("a bare theory keeps its symbols and its join conditions", () => {
  const rules = theory(printed("(CONDITIONTYPE JOIN)(VAR x y)(RULES f(x,y) -> 0 | x == y  a -> b)", "trs"));
  expect(String(rules.normalize("g(f(a, b), f(a, c))"))).toBe("g('0', f(b, c))");
});

test("refuses REC's <>", () => {
  const rec = "REC-SPEC A SORTS S CONS a : -> S OPNS f : S -> S VARS X : S RULES f(X) -> a if X <> a END-SPEC";
  expect(() => printed(rec, "rec")).toThrow("spelled differently");
});
