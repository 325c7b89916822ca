import { describe, expect, test } from "vitest";
import { readDimacs } from "../../src/formats/dimacs.js";
import { readDocument } from "../../src/formats/index.js";
import { Source } from "../../src/syntax/source.js";
import { parseTerm } from "../../src/syntax/term-reader.js";
import { apply } from "../../src/term/term.js";
import { refusalOf, rulesOf } from "../formats/reading.js";

const CLEAN = {
  tw: "# sums\nrule f(?x, a) -> g(?x)\n  when ?x != b\nrule g(a) -> b\n",
  rec: "REC-SPEC A\nSORTS N\nCONS\n z : -> N\nOPNS\n f : N -> N\nVARS\n X : N\nRULES\n f(X) -> z # all\nEND-SPEC\n",
  trs: "(VAR x)\n(RULES\n f(x) -> x\n g(a) -> b\n)\n",
  ari: "(format TRS) ; plain\n(fun f 1)\n(rule (f x) x)\n",
  tptp: "% one\ncnf(a, axiom, f(X) = X).\ncnf(b, axiom, g(X) = a).\n",
  cnf: "c one\np cnf 2 2\n1 -2 0\n2 0\n",
};

function meaning(format, text) {
  if (format === "cnf") return readDimacs(new Source(text)).literals;
  const document = readDocument(text, { format });
  return [...rulesOf(document), ...document.declarations.axioms.map(({ lhs, rhs }) => `${lhs} = ${rhs}`)];
}

describe.each(Object.entries(CLEAN))("%s", (format, clean) => {
  test.each([
    ["a byte-order mark", `\ufeff${clean}`],
    ["a byte-order mark on each line", clean.replace(/^(?=.)/gm, "\ufeff")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["tabs", clean.replaceAll(" ", "\t")],
    ["no-break spaces", clean.replaceAll(" ", "\u00a0")],
    ["no last newline", clean.trimEnd()],
    ["blank lines", `\n \n${clean.replaceAll("\n", " \n\t\n")}`],
  ])("means the same with %s", (_name, text) => {
    expect(meaning(format, clean)).not.toEqual([]);
    expect(meaning(format, text)).toEqual(meaning(format, clean));
  });

  test.each(["\u200b", "\u200c", "\u200d", "\u2060", "\u00ad"])("refuses the invisible %j", (character) => {
    expect(() =>
      meaning(
        format,
        clean.replace(/f[( ]/, (found) => `f${character}${found[1]}`),
      ),
    ).toThrow(/delete the/);
  });

  test("names UTF-16 that was read as UTF-8", () => {
    expect(() => meaning(format, Buffer.from(`\ufeff${clean}`, "utf16le").toString())).toThrow(
      /UTF-16|decoded wrongly/,
    );
  });
});

test.each([
  ["a − b×c ÷ d", "a - b * c / d"],
  ["x·y⋅2·z", "x * y * 2 * z"],
  ["−3", "-3"],
  ["a≤b ∧ ¬c≥d ∨ e≠f ⇒ g", "a <= b and not c >= d or e != f => g"],
  ['"a − b"', '"a − b"'],
])("%s is read as %s", (pasted, plain) => expect(String(parseTerm(pasted))).toBe(plain));

test("a pasted arrow makes a rule", () => expect(rulesOf(readDocument("rule a→b"))).toEqual(["a -> b"]));

test.each([
  ["x·y", "'x·y'"],
  ["می\u200cروم", "می\u200cروم"],
])("the name %s prints so that it reads back", (name, text) => {
  expect(String(apply(name))).toBe(text);
  expect(parseTerm(text).name).toBe(name);
});

test.each([
  ["tw", "eval 2x", "write 2*x"],
  ["tw", "eval 2(x + 1)", "1:7: expected an operator (for a product, write *"],
  ["tw", "eval f((a + b)(a - b))", "write *"],
  ["tw", "solve 2 x = 4", "write *"],
  ["tw", "eval “a”", 'write " in place of “'],
  ["tw", 'eval "a”', 'write " in place of ”'],
  ["tw", "eval a – b", "write - in place of –"],
  ["tw", "eval x²", "write ^2 in place of ²"],
  ["tw", "eval f（x）", "write ( in place of （"],
  ["rec", CLEAN.rec.replace("f(X) ->", "f(X) →"), "write -> in place of →"],
  ["rec", CLEAN.rec.replace("N -> N", "N → N"), "write -> in place of →"],
  ["trs", "(RULES a → b)", "write -> in place of →"],
  ["trs", "(RULES a→b)", "write -> in place of →"],
  ["tptp", "cnf(a, axiom, a ≠ b).", "write != in place of ≠"],
  ["tptp", "fof(a, axiom, a = b ∧ b = c).", "write & in place of ∧"],
  ["tptp", "cnf(a, axiom, ‘a’ = b).", "write ' in place of ‘"],
])("%s: %j gets a hint", (format, text, hint) => expect(refusalOf(text, { format })).toContain(hint));

test("a pasted minus is named in DIMACS, and warned of in WST", () => {
  expect(() => meaning("cnf", "1 −2 0")).toThrow("write - in place of −");
  const { warnings } = readDocument("(VAR x) (RULES −(x, 0) -> x)", { format: "trs" });
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("write - in place of −")]);
});

test("an empty TPTP file, which is satisfiable, gets a warning", () => {
  expect(readDocument("", { format: "tptp" }).warnings).toMatchObject([{ message: "the file has no formulas" }]);
});
