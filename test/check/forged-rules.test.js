// Proofs of false goals that misuse a rule: its conditions, its sorts, the order of cases, or how a term is spelled.
import { describe, expect, test } from "vitest";
import {
  assume,
  axiom,
  chain,
  compute,
  evaluate,
  holds,
  implies,
  instantiate,
  judge,
  reflexivity,
  replace,
  rule,
  symmetry,
  testRefusals,
} from "./forge.js";

const COMPUTATION = { computation: true };
const ORDERED = "rule f(a) -> 1\nrule f(?x) -> 2";

describe("conditions and sorts", () => {
  const guarded = (reason, ...premises) => ({
    theory: "rule f(?x) -> true when ?x = 1\nrule f(?x) -> false",
    goal: "f(2)",
    proof: rule(0, ["2"], ...premises),
    reason,
  });
  testRefusals({
    "a condition that is false": guarded("expected true, but found false", compute("2 = 1")),
    "a proof of another condition": guarded("expected 2 = 1, but found 1 = 1", compute("1 = 1")),
    "a condition with no proof": guarded("a condition has no proof"),
    "a pattern that does not match its term": {
      theory: "rule f(?x) -> ?y when ?y := ?x",
      goal: "f(1) = 2",
      proof: holds("f(1) = 2", rule(0, ["1", "2"], reflexivity("1"))),
      reason: "expected 2, but found 1",
    },
    "an axiom outside its sort": {
      theory: "data Unit = unit\nfun id(Unit): Unit\nrule id(?x) -> ?x\naxiom id(?x) = unit",
      goal: "1 = unit",
      proof: holds("1 = unit", chain(symmetry(evaluate("id(1)")), axiom(0, ["1"]))),
      reason: "1 is not known to have the sort Unit",
    },
  });
});

describe("the conditions of REC", () => {
  const theory = `REC-SPEC Letters
SORTS L
CONS
  a : -> L
  b : -> L
OPNS
  alias : -> L
  same : L L -> L
  apart : L L -> L
VARS
  X Y : L
RULES
  same (X, Y) -> a if X = Y
  apart (X, Y) -> a if X <> Y
  alias -> a
  same (b, b) -> a
END-SPEC
`;
  const cited = (index, name, values, options) => ({
    theory,
    goal: `${name}(${values}) = a`,
    proof: holds(`${name}(${values}) = a`, rule(index, values, ...values.map(reflexivity))),
    options: { format: "rec", ...options },
  });
  test("accepts a computation on different normal forms", () => {
    expect(judge(cited(1, "apart", ["a", "b"], COMPUTATION))).toEqual({ ok: true });
  });
  testRefusals({
    "different terms as the same": { ...cited(0, "same", ["a", "b"]), reason: "expected b, but found a" },
    "one term as two": { ...cited(1, "apart", ["a", "a"], COMPUTATION), reason: "the two normal forms are the same" },
    "two spellings of one term": {
      ...cited(1, "apart", ["alias", "a"], COMPUTATION),
      reason: "alias is no normal form",
    },
    "a difference in spelling, for a goal": { ...cited(1, "apart", ["a", "b"]), reason: "how terms are spelled" },
  });
});

describe("the order of cases", () => {
  const oneIsTwo = {
    theory: ORDERED,
    goal: "1 = 2",
    proof: holds("1 = 2", chain(symmetry(rule(0)), rule(1, ["a"]))),
    reason: "may apply to f(a)",
  };
  const throughVariable = {
    ...oneIsTwo,
    proof: holds("1 = 2", chain(symmetry(rule(0)), instantiate(rule(1, ["?x"]), "?x", "a"))),
    reason: "may apply to f(?x)",
  };
  testRefusals({
    "a shadowed case": oneIsTwo,
    "a shadowed case in version 1": { ...oneIsTwo, version: 1, reason: "the two disagree on f(a)" },
    "a shadowed case in a computation": { ...oneIsTwo, options: COMPUTATION },
    "a shadowed case in a computation of version 1": { ...oneIsTwo, version: 1, options: COMPUTATION },
    "a later case for all values": throughVariable,
    "a later case for all values in version 1": { ...throughVariable, version: 1, reason: "the two disagree" },
    "a later case for all values in a computation": {
      ...throughVariable,
      options: COMPUTATION,
      reason: "cannot reason about all values",
    },
    "a shadowed case with a premise about something else": {
      ...oneIsTwo,
      proof: holds("1 = 2", chain(symmetry(rule(0)), rule(1, ["a"], evaluate("not (1 = 2)")))),
    },
    "a later case where the argument is still to be computed, in a computation": {
      theory: "rule f(0) -> 1\nrule f(?x) -> 2\nrule g(h) -> 0\nrule h -> 5",
      goal: "1 = 2",
      options: COMPUTATION,
      proof: holds("1 = 2", chain(symmetry(rule(0)), symmetry(replace(rule(2), "f(g(h))", 0)), rule(1, ["g(h)"]))),
      reason: "g(h) is no normal form",
    },
  });

  test("accepts a later case where a premise rules the earlier one out", () => {
    const proof = implies("not (?x = a)", "f(?x) = 2", holds("f(?x) = 2", rule(1, ["?x"], assume("not (?x = a)"))));
    expect(judge({ theory: ORDERED, goal: "not (?x = a) => f(?x) = 2", proof })).toEqual({ ok: true });
  });
});

describe("guards", () => {
  const theory = "use arithmetic\nuse guards";
  const denied = (term) => ({
    theory,
    goal: `isNumber(${term}) = false`,
    proof: holds(`isNumber(${term}) = false`, compute(`isNumber(${term})`)),
  });
  testRefusals({
    "a guard on a variable": { ...denied("?x"), reason: "how terms are spelled" },
    "a guard on what is still to be computed": {
      ...denied("1 + 1"),
      options: COMPUTATION,
      reason: "1 + 1 is no normal form",
    },
  });
});

describe("evaluation", () => {
  const guessed = (theory, call, value) => ({
    theory,
    goal: `${call} = ${value}`,
    proof: holds(`${call} = ${value}`, evaluate(call)),
    reason: "the cases do not settle",
  });
  testRefusals({
    "a call on a variable that an earlier case may match": guessed(ORDERED, "f(?x)", "2"),
    "a call on a stuck call": guessed(`${ORDERED}\nrule g(0) -> a`, "f(g(1))", "2"),
    "a call on what a law makes the earlier pattern": guessed(`${ORDERED}\naxiom b = a`, "f(b)", "2"),
    "a call whose earlier condition is stuck": guessed("rule f(?x) -> 1 when p(?x)\nrule f(?x) -> 2", "f(0)", "2"),
    "a call whose earlier match is stuck": guessed("rule f(?x) -> 1 when 0 := g(?x)\nrule f(?x) -> 2", "f(0)", "2"),
    "a call whose arguments may be the same": guessed("rule f(?x, ?x) -> 1\nrule f(?x, ?y) -> 2", "f(?a, ?b)", "2"),
    "a branch on a stuck condition": guessed("rule f(?x) -> if(p(?x), 1, 2)", "f(0)", "2"),
  });

  test("accepts a call that the cases settle", () => {
    expect(judge(guessed(ORDERED, "f(0)", "2"))).toEqual({ ok: true });
  });
});
