// Forged uses of the laws of whole numbers, of signatures, and of induction on numbers.
import { describe, expect, test } from "vitest";
import { after, assume, detachFrom, instantiate, judge, reflexivity, step, testRefusals } from "./forge.js";
import { NUMBER_LAWS } from "../../src/algebra/number-laws.ts";

const law = (name, ...operands) => step("arithmetic", operands, [], [Object.keys(NUMBER_LAWS).indexOf(name)]);
/** A proof writes the whole sorts as strings. */
const spelled = (sort) => (sort === "Num" ? sort : JSON.stringify(sort));
const NATURAL = spelled("Natural");
const TRUTH = reflexivity("true");

describe("a law of numbers", () => {
  const gap = (sort, theory = "use integers") => ({
    theory,
    goal: `forall a b: ${sort}. a < b => a + 1 <= b`,
    sorts: { a: spelled(sort), b: spelled(sort) },
    proof: law("gap", "?a", "?b"),
  });
  const closed = (proof, reason, theory = "use integers") => ({ theory, goal: "true", proof, reason });
  test("holds of whole numbers", () => expect(judge(gap("Int"))).toEqual({ ok: true }));
  testRefusals({
    "the gap between fractions": { ...gap("Num"), reason: "is not known to be whole" },
    "the gap in a user's own Int": { ...gap("Int", ""), reason: "no such law" },
    "a negative natural": closed(law("natural", "0 - 1"), "is not known to be natural"),
    "the law of abs, for a user's own": closed(law("abs", "1"), "no such law", "use arithmetic"),
    "a law beyond the last": closed(step("arithmetic", [], [], [99]), "no such law"),
    "a law with an operand too few": closed(law("min", "1"), "it takes 0 premises and 2 terms"),
    "a negative instance of a law of naturals": {
      ...closed(instantiate(law("natural", "?n"), "?n", "-1"), "is not known to have the sort Natural"),
      sorts: { n: NATURAL },
    },
  });
});

describe("a signature", () => {
  const promising = (body, ...data) => ({
    theory: `use integers\nfun f(Natural): Natural\nrule f(?n) -> ${body}`,
    goal: "0 <= f(0)",
    proof: after(step("signature", [], [], data), law("natural", "f(0)")),
  });
  test("is relied on once its results are shown", () => expect(judge(promising("?n + 1", 0, 1))).toEqual({ ok: true }));
  testRefusals({
    "reliance on it before that": { ...promising("?n - 1"), reason: "is not known to be natural" },
    "a result that leaves the sort": { ...promising("?n - 1", 0, 1), reason: "is not shown to have its sort" },
    "a weaker reading, taken for the declared one": { ...promising("?n - 1", 0, 2), reason: "not known to be natural" },
    "one that the theory lacks": { ...promising("?n", 7, 0), reason: "names no signature" },
  });
});

describe("induction on a number", () => {
  const descent = (premise, ...measures) => step("descent", measures, [premise]);
  const forged = (proof, reason) => ({
    theory: "use integers",
    goal: "forall n: Natural. p(n)",
    sorts: { n: NATURAL },
    proof,
    reason,
  });
  const circular = detachFrom(assume("true => p(?n)"), "p(?n)", TRUTH);
  const earlier = "0 <= ?n - 1 and (?n - 1 + 1 <= ?n and 0 <= ?n)";
  const below = detachFrom(assume(`(${earlier}) => p(?n - 1)`), "p(?n - 1)", assume(earlier));
  const stepped = detachFrom(assume("p(?n - 1) => p(?n)"), "p(?n)", below);
  testRefusals({
    "no premise": forged(step("descent", ["?n"]), "it takes one premise"),
    "a hypothesis at the same value": forged(descent(circular, "?n"), "the proof still assumes"),
    "other assumptions about its variable": forged(descent(stepped, "?n"), "is no hypothesis of the induction"),
  });
});
