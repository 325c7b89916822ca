// Proofs of false goals by equality, logic and datatypes.
import { describe } from "vitest";
import {
  assume,
  cases,
  chain,
  compute,
  connective,
  equation,
  falsify,
  holds,
  implies,
  induction,
  instantiate,
  reflexivity,
  replace,
  rule,
  step,
  symmetry,
  testRefusals,
} from "./forge.js";

const NAT = "data Nat = z | s(Nat)";
const TRUTH = reflexivity("true");

describe("the last step", () => {
  testRefusals({
    "a proof of something else": { goal: "1 = 2", proof: TRUTH, reason: "expected 1 = 2, but found true" },
    "a proof that the goal is false": { goal: "1 = 2", proof: compute("1 = 2"), reason: "this one equals false" },
    "an assumption that is left": { goal: "1 = 2", proof: assume("1 = 2"), reason: "still assumes 1 = 2" },
    "a proof of the goal's variable at a narrower sort": {
      theory: "data Unit = unit",
      goal: "?x = unit",
      sorts: { x: "Unit" },
      proof: induction("?x = unit", ["?x"], ["unit", compute("unit = unit")]),
      reason: "expected ?x = unit",
    },
    "a witness of another sort": {
      theory: "data Unit = unit",
      goal: "exists x: Unit. x != unit",
      witnesses: ["1"],
      proof: compute("1 != unit"),
      reason: "the witness 1 is not known to have its variable's sort",
    },
  });
});

describe("equality", () => {
  testRefusals({
    "a gap in a chain": {
      goal: "false",
      proof: chain(reflexivity("false"), TRUTH),
      reason: "expected false, but found true",
    },
    "a replacement of another term": {
      goal: "false",
      proof: replace(TRUTH, "false"),
      reason: "expected true, but found false",
    },
    "an instance of what is no variable": {
      theory: NAT,
      goal: "z != z",
      sorts: { n: "Nat" },
      proof: instantiate(compute("s(?n) != z"), "s(?n)", "z"),
      reason: "only a variable can be replaced",
    },
    "an instance outside the variable's sort": {
      theory: "data Unit = unit",
      goal: "1 = unit",
      sorts: { u: "Unit" },
      proof: instantiate(induction("?u = unit", ["?u"], ["unit", compute("unit = unit")]), "?u", "1"),
      reason: "1 is not known to have the sort Unit",
    },
    "an instance of a variable that an assumption fixes": {
      goal: "?x = 1 => 2 = 1",
      proof: implies("?x = 1", "2 = 1", instantiate(assume("?x = 1"), "?x", "2")),
      reason: "an assumption fixes ?x",
    },
    "a rearrangement of a symbol that does not commute": {
      theory: "data Pair = pair(Num, Num)",
      goal: "pair(1, 2) = pair(2, 1)",
      proof: holds("pair(1, 2) = pair(2, 1)", step("rearrange", ["pair(1, 2)", "pair(2, 1)"])),
      reason: "expected pair(2, 1), but found pair(1, 2)",
    },
  });
});

describe("logic", () => {
  testRefusals({
    "two cases with different left sides": {
      goal: "?p",
      sorts: { p: "Bool" },
      proof: cases("?p", assume("?p"), TRUTH),
      reason: "expected ?p, but found true",
    },
    "two cases with different right sides": {
      goal: "?p",
      sorts: { p: "Bool" },
      proof: cases("?p", assume("?p"), reflexivity("?p")),
      reason: "expected true, but found ?p",
    },
    "a conclusion that the truth table does not give": {
      goal: "true and false",
      proof: connective("true and false", "true and false", TRUTH),
      reason: "does not follow by the truth table",
    },
    "a conclusion that is not the focus": {
      goal: "1 = 2",
      proof: connective("true or true", "1 = 2"),
      reason: "neither the focus nor one of its operands",
    },
    "a premise that equals false": {
      goal: "false",
      proof: connective("false", "false", reflexivity("false")),
      reason: "a premise must equal true",
    },
    "an inequality read as an equation": {
      goal: "1 = 2",
      proof: holds("1 = 2", equation(compute("1 != 2"))),
      reason: "the premise is no equation",
    },
    "a disjunction read as a denial": {
      goal: "true = false",
      proof: holds("true = false", falsify(compute("true or true"))),
      reason: "does not deny a Bool",
    },
    "a number taken for false, since it does not hold": {
      goal: "not 1 => 1 = false",
      proof: implies("not 1", "1 = false", holds("1 = false", falsify(assume("not 1")))),
      reason: "does not deny a Bool",
    },
  });
});

describe("datatypes", () => {
  const acyclicity = (premise, ...position) => step("acyclicity", [], [premise], position);
  testRefusals({
    "the injectivity of a function": {
      theory: "rule f(?x) -> 0",
      goal: "1 = 2",
      proof: holds("1 = 2", step("injectivity", [], [chain(rule(0, ["1"]), symmetry(rule(0, ["2"])))], [0])),
      reason: "the same free constructor",
    },
    "a cycle of no length": { goal: "false", proof: acyclicity(TRUTH), reason: "the position is the root" },
    "a cycle through a function": {
      theory: "rule f(?x) -> ?x",
      goal: "false",
      proof: acyclicity(symmetry(rule(0, ["1"])), 0),
      reason: "does not lie under free constructors",
    },
    "a cycle that does not close": {
      theory: NAT,
      goal: "false",
      proof: acyclicity(reflexivity("s(z)"), 0),
      reason: "expected s(z), but found z",
    },
  });
});

describe("induction", () => {
  const base = ["z", compute("z = z")];
  const allAreZero = (reason, ...rows) => ({
    theory: NAT,
    goal: "forall x: Nat. x = z",
    sorts: { x: "Nat", n: "Nat" },
    proof: induction("?x = z", ["?x"], ...rows),
    reason,
  });
  testRefusals({
    "a missing case": allAreZero("there is no case for s", base),
    "a case that proves something else": allAreZero("expected s(?n) = z, but found true", base, ["s(?n)", TRUTH]),
    "a case that assumes itself": allAreZero("is no hypothesis", base, ["s(?n)", assume("s(?n) = z")]),
    "a variable twice in a case": {
      theory: "data Pair = pair(Bool, Bool)\nrule same(pair(?a, ?a)) -> true\nrule same(?p) -> false",
      goal: "forall p: Pair. same(p)",
      sorts: { p: "Pair", b: "Bool" },
      proof: induction("same(?p)", ["?p"], ["pair(?b, ?b)", rule(0, ["?b"])]),
      reason: "not all new",
    },
    "a subject that is no variable": {
      theory: NAT,
      goal: "forall x: Nat. s(x) = z",
      sorts: { x: "Nat", n: "Nat" },
      proof: induction("s(?x) = z", ["s(?x)"], base, ["s(?n)", assume("s(?n) = z")]),
      reason: "it takes distinct variables",
    },
  });
});
