// A proof that breaks the format is refused for that very reason, and nothing is thrown.
import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { assume, BY_STEPS, compute, induction, reflexivity, rule, step, testRefusals } from "./forge.js";

const VALID = { version: 2, terms: [["apply", "true"]], steps: [{ by: "reflexivity", terms: [0] }] };
const withTerms = (...entries) => ({ terms: [...VALID.terms, ...entries] });
const withStep = (fields) => ({ steps: [{ ...VALID.steps[0], ...fields }] });

test("accepts the proof that the others are made from", () => {
  expect(check("", "true", VALID, BY_STEPS)).toEqual({ ok: true });
});

test.each([
  [{ version: 3 }, "this is no proof of version 1 or 2"],
  [{ terms: {} }, "the proof has no list of terms"],
  [{ steps: null }, "the proof has no list of steps"],
  [{ steps: [] }, "the proof has no steps"],
  [{ witnesses: [0] }, "the goal takes 0 witnesses"],
  [{ witnesses: 0 }, "the terms are not a list"],
  [withStep({ by: "constructor" }), "step 0: its kind is unknown"],
  [withStep({ data: [0.5] }), "step 0: its data are not integers"],
  [withStep({ from: {} }), "step 0: the steps are not a list"],
  [withStep({ from: [0] }), "step 0: it cites a step that does not come before it"],
  [withStep({ terms: ["0"] }), "step 0: it cites a term that does not come before it"],
  [withTerms(7), "term 1: it is not a list"],
  [withTerms(["apply", 7]), "term 1: it has no text"],
  [withTerms(["lambda", "x"]), "term 1: its kind is unknown"],
  [withTerms(["apply", "f", 1]), "term 1: it cites a term that does not come before it"],
  [withTerms(["opaque", 0]), "term 1: it cites a value that does not come before it"],
  [withTerms(["number", "0x10", "1"]), "term 1: a number is not written in digits"],
  [withTerms(["number", "1", "0"]), "term 1: a denominator is not positive"],
  [withTerms(["word", "0", 0]), "term 1: a word's width is out of range"],
  [withTerms(["word", "256", 8]), "term 1: a word does not fit its width"],
  [withTerms(["variable", "s"], ["variable", "x", 1]), "term 2: a variable's sort is none"],
])("refuses %j", (fields, reason) => {
  expect(check("", "true", { ...VALID, ...fields }, BY_STEPS)).toEqual({ ok: false, reason });
});

const theory = "use arithmetic\ndata Nat = z | s(Nat)\nrule f(?x) -> ?x\naxiom g = 1";
const TRUTH = reflexivity("true");
const malformed = (proof, reason) => ({ theory, goal: "true", sorts: { x: "Nat", n: "Nat" }, proof, reason });

describe.each([
  ["reflexivity", 0, 1],
  ["symmetry", 1, 0],
  ["replace", 1, 1],
  ["compute", 0, 1],
  ["evaluate", 0, 1],
  ["rearrange", 0, 2],
  ["ring", 0, 2],
  ["decide", 0, 1],
  ["assume", 0, 1],
  ["cases", 2, 1],
  ["equation", 1, 0],
  ["falsify", 1, 0],
  ["injectivity", 1, 0],
  ["acyclicity", 1, 0],
])("%s", (by, premises, terms) => {
  const counted = (premiseCount, termCount) =>
    malformed(
      step(by, Array(termCount).fill("true"), Array(premiseCount).fill(TRUTH)),
      `it takes ${premises} premises and ${terms} terms`,
    );
  testRefusals({
    "a premise too many": counted(premises + 1, terms),
    "a term too many": counted(premises, terms + 1),
    "a step with neither": counted(0, 0),
  });
});

testRefusals({
  "an empty chain": malformed(step("transitivity"), "at least one premise"),
  "a position outside the term": malformed(step("replace", ["true"], [TRUTH], [0]), "no such position"),
  "a variable with no value": malformed(step("instantiate", ["?x"], [TRUTH]), "pairs of terms"),
  "a rule that the theory lacks": malformed(rule(1), "no such rule or axiom"),
  "too few values for a rule": malformed(rule(0), "it takes 1 terms"),
  "a premise that an axiom has no use for": malformed(step("axiom", [], [TRUTH], [0]), "more premises than conditions"),
  "a computation with no built-in": malformed(compute("f(1)"), "no built-in applies to f(1)"),
  "a connective with no conclusion": malformed(step("connective", ["true"]), "it takes two terms"),
  "an argument that the constructor lacks": malformed(
    step("injectivity", [], [reflexivity("s(z)")], [1]),
    "no such argument",
  ),
  "an admission of a case that is not recursive": malformed(step("recursion", [], [], [0]), "no recursive case"),
  "an induction with no cases": malformed(induction("true", ["?x"]), "a formula, a few variables"),
  "an induction on a call": malformed(induction("true", ["?x"], ["f(?n)", TRUTH]), "no small pattern of constructors"),
  "an induction with a foreign case": malformed(
    induction("true", ["?x"], ["z", TRUTH], ["s(?n)", TRUTH], ["true", TRUTH]),
    "a case is no constructor of its sort",
  ),
  "an induction in a bare theory": {
    ...malformed(induction("true", ["?x"], ["?n", assume("true")]), "a bare theory has no datatypes"),
    theory: "use bare",
  },
});
