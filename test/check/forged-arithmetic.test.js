// Proofs of false goals by the decision procedures.
import { describe, expect, test } from "vitest";
import { ENCODING_VERSION } from "../../src/logic/circuit/encode.ts";
import { chain, compute, holds, judge, linear, reflexivity, ring, rule, step, testRefusals } from "./forge.js";

const theory = "use arithmetic";

describe("linear", () => {
  const squeezed = (reason, ...bounds) => ({
    theory,
    goal: "1 = 2",
    proof: holds("1 = 2", linear([], ...bounds.map(compute))),
    reason,
  });
  const absurd = (reason, multiplier, premise) => ({
    theory,
    goal: "false",
    proof: linear([multiplier], premise),
    reason,
  });
  testRefusals({
    "a second bound that starts elsewhere": squeezed("expected 2, but found 1", "1 <= 2", "1 <= 1"),
    "a second bound that ends elsewhere": squeezed("expected 1, but found 2", "1 <= 2", "2 <= 2"),
    "a negative multiplier": absurd("multiplier is not positive", "-1", compute("0 < 1")),
    "a zero multiplier of a strict inequality": absurd("multiplier is not positive", "0", compute("0 < 1")),
    "a sum that is not absurd": absurd("no absurdity", "1", compute("0 <= 0")),
    "an atom that is left over": {
      ...absurd("f does not cancel", "-1", rule(0)),
      theory: "use arithmetic\nrule f -> 1",
    },
    "a comparison of the user's own": {
      ...absurd("does not use arithmetic", "1", rule(0)),
      theory: "rule 1 < 0 -> true",
    },
    "a sum of what is no number": {
      ...absurd("top + 1 is not known to be a number", "1", rule(0)),
      theory: "use arithmetic\nrule top + 1 -> top",
    },
    "a strict bound in place of a weak one": squeezed("two weak inequalities", "1 < 2", "2 <= 2"),
    "a multiplier that is no number": absurd("a multiplier is not a number", "x", reflexivity("1")),
  });
});

describe("ring", () => {
  const identity = (left, right) => ({
    goal: `${left} = ${right}`,
    proof: holds(`${left} = ${right}`, ring(left, right)),
  });
  testRefusals({
    "different polynomials": { theory, ...identity("1 + 1", "3"), reason: "different polynomials" },
    "operators of the user's own": {
      theory: "fun '+'(Num, Num): Num\nrule ?x + ?y -> ?x",
      ...identity("1 + 2", "2 + 1"),
      reason: "does not use arithmetic",
    },
    "a term that is no number": {
      theory: "use arithmetic\ndata Colour = red\nrule f(?x) -> ?x + 0",
      goal: "f(red) = red",
      proof: holds("f(red) = red", chain(rule(0, ["red"]), ring("red + 0", "red"))),
      reason: "red + 0 is not known to be a number",
    },
  });
});

describe("wordRing", () => {
  const sorts = { a: "Bits(8)", b: "Bits(8)", c: "Bits(16)", n: "Num" };
  const identity = (left, right, reason, source = "use arithmetic, bits") => ({
    theory: source,
    sorts,
    goal: `forall a b: Bits(8), c: Bits(16), n: Num. ${left} = ${right}`.replaceAll("?", ""),
    proof: holds(`${left} = ${right}`, step("wordRing", [left, right])),
    reason,
  });
  const [different, noWords] = ["different polynomials", "not known to be words of one width"];
  const misfit = (left, right) => ({ ...identity("?a", "?b", noWords), proof: step("wordRing", [left, right]) });

  test("accepts an identity", () => {
    expect(judge(identity("~?b * ?a", "-?a - ?a * ?b"))).toEqual({ ok: true });
  });
  testRefusals({
    "different polynomials": identity("?a * ?b", "?a + ?b", different),
    "a coefficient that vanishes only in a narrower word": identity("?c * 256 + ?c", "?c", different),
    "a division that is undone": identity("?a / 2 * 2", "?a", different),
    "a remainder that is taken for zero": identity("?a % 2 + ?b", "?b", different),
    "a shift to the right that is undone": identity("(?a >> 1) << 1", "?a", different),
    "a shift by an unknown": identity("?a << ?b", "?a", different),
    "a shift by a number that stands for a large word": identity("(?a << -1) * 2", "?a", different),
    "a sum that has wrapped in a narrower word": identity(
      "zext(?a + ?b, 16)",
      "zext(?a, 16) + zext(?b, 16)",
      different,
    ),
    "words of two widths": misfit("?a - ?a", "?c - ?c"),
    "a word and a number": misfit("?a - ?a", "0"),
    numbers: misfit("?n - ?n", "0"),
    "a number that does not fit": misfit("?a + 256", "?a"),
    "a third term": { ...identity("?a", "?a", "2 terms"), proof: step("wordRing", ["?a", "?a", "?a"]) },
    "operators of the user's own": {
      theory: "",
      sorts,
      goal: "false",
      proof: step("wordRing", ["?a", "?a"]),
      reason: "does not use bits",
    },
  });
});

describe("decide", () => {
  const decided = (goal, ...data) => ({
    goal,
    sorts: { p: "Bool", q: "Bool" },
    proof: step("decide", [goal], [], data),
  });
  testRefusals({
    "an empty certificate": { ...decided("?p or ?q", ENCODING_VERSION), reason: "does not show" },
    "a lemma that does not follow": { ...decided("?p or ?q", ENCODING_VERSION, 0, 0), reason: "does not show" },
    "a certificate for another encoding": {
      ...decided("?p or ?q", ENCODING_VERSION + 1),
      reason: "is not for version",
    },
  });
});
