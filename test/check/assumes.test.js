// What a proof takes on trust is worked out by the checker, listed, and refused on request.
import { describe, expect, test } from "vitest";
import { TermwrightError } from "../../src/check/index.ts";
import { compute, holds, judge, ring, rule, testRefusals } from "./forge.js";

const CONSTRAINED = "use arithmetic\naxiom size(?x) = size(twin(?x))";
const identity = (left, right) => ({
  goal: `${left} = ${right}`,
  proof: holds(`${left} = ${right}`, ring(left, right)),
});

const TRUSTING = {
  recursion: {
    theory: "use arithmetic\nrule f(?n) -> f(?n + 1) + 1",
    goal: "f(0) = f(0 + 1) + 1",
    proof: holds("f(0) = f(0 + 1) + 1", rule(0, ["0"])),
    name: "f",
    words: "that some function satisfies the cases of f",
  },
  sort: { theory: CONSTRAINED, ...identity("size(1) + 0", "size(1)"), name: "size", words: "that size is a number" },
  overlap: {
    theory: "rule f(?x) -> 1 when p(?x)\nrule f(?x) -> 2",
    goal: "f(0) = 2",
    version: 1,
    proof: holds("f(0) = 2", rule(1, ["0"])),
    name: "f",
    words: "that the cases of f agree where they overlap",
  },
};

describe.each(Object.entries(TRUSTING))("an assumption of the kind %s", (kind, { name, words, ...forgery }) => {
  test("is listed, and no other is", () => {
    expect(judge(forgery)).toEqual({ ok: true, assumes: [{ kind, name }] });
  });

  test("is refused under assume: false", () => {
    expect(judge({ ...forgery, options: { assume: false } })).toEqual({
      ok: false,
      reason: expect.stringContaining(`the proof assumes ${words}`),
    });
  });
});

test("a proof that needs no trust lists none, and passes under assume: false", () => {
  const forgery = { theory: CONSTRAINED, goal: "size(1) = size(1)", proof: compute("size(1) = size(1)") };
  expect(judge({ ...forgery, options: { assume: false } })).toStrictEqual({ ok: true });
});

test("only a boolean gives leave to assume", () => {
  expect(() => judge({ ...TRUSTING.sort, options: { assume: "no" } })).toThrow(TermwrightError);
});

testRefusals({
  "an overlap in version 2": { ...TRUSTING.overlap, version: 2, reason: "may apply to f(0)" },
  "a witness whose sort is only assumed": {
    theory: CONSTRAINED,
    goal: "exists n: Num. n = size(1)",
    witnesses: ["size(1)"],
    proof: compute("size(1) = size(1)"),
    reason: "the witness size(1) is not known to have its variable's sort",
  },
  "a tag as the witness of a number": {
    theory: "use arithmetic\nrule f(a) -> 1\nrule f(?x) -> 2",
    goal: "exists n: Num. f(n) = 1",
    witnesses: ["a"],
    proof: holds("f(a) = 1", rule(0)),
    reason: "the witness a is not known to have its variable's sort",
  },
});
