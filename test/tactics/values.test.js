import * as vitest from "vitest";
import { theory } from "../../src/index.ts";
import { testCaseFile } from "../cli/case-file.js";
import { BACKENDS } from "../cli/command.js";
import { describeWithShared, sharedPath } from "../support/shared-data.js";

const { expect, test } = vitest;

const loaded = theory(`
use lists
data Nat = z | s(Nat)
data Colour = red | green | blue
data Pair(?A, ?B) = pair(?A, ?B)
fun fst(Pair(?A, ?B)): ?A
fun snd(Pair(?A, ?B)): ?B
fun next(Colour): Colour
fun abs(Num): Num
fun half(Nat): Nat
rule fst(pair(?a, ?b)) -> ?a
rule snd(pair(?a, ?b)) -> ?b
rule next(red) -> green
rule next(green) -> blue
rule next(blue) -> red
rule abs(?x) -> if(?x < 0, -?x, ?x)
rule half(z) -> z
rule half(s(z)) -> z
rule half(s(s(?n))) -> s(half(?n))
rule double(z) -> z
rule double(s(?n)) -> s(s(double(?n)))
`);

const show = (values = []) => Array.from(values, ([name, value]) => `${name} = ${value}`).join(", ");

test.each([
  ["forall xs: List(Bool). length(xs) < 3", /^xs = \[\w+, \w+, \w+\]$/],
  ["rev(xs) = xs", /^xs = \[(0, 1|1, 0)\]$/],
  ["double(n) = n", /^n = s\(z\)$/],
  ["forall c: Colour. next(c) != red", /^c = blue$/],
  ["forall x: Num. abs(x * x) >= x", /^x = 1\/2$/],
  ["forall p: Pair(Nat, Colour). half(fst(p)) = z or snd(p) = red", /^p = pair\(s\(s\(z\)\), green\)$/],
])("%s has a smallest counterexample", (goal, expected) => {
  expect(show(loaded.prove(goal).counterexample)).toMatch(expected);
});

test.each([
  ["exists x. 2 * x = 1", "x = 1/2"],
  ["exists x. x > y", "x = y + 1"],
  ["exists x. a < b => a < x and x < b", "x = 1/2 * a + 1/2 * b"],
  ["exists x y. x + y = 1000 and x - y = 1", "x = 1001/2, y = 999/2"],
  ["exists x: Num. x * x = 9 and x < 0", "x = -3"],
  ["exists x. abs(x - 100) = 250 and x < 0", "x = -150"],
  ["exists p: Pair(Num, Bool). fst(p) = 77 and not snd(p)", "p = pair(77, false)"],
  ["exists n: Nat. double(n) = s(s(s(s(z))))", "n = s(s(z))"],
  ["exists xs: List(Num). [1] ++ xs = [1, 50, 600]", "xs = [50, 600]"],
  ["exists m: Nat. half(m) = half(n)"],
  ["exists x. x > a and x > b and x > c"],
  ["exists x y. a < x and x < y and y < a + 1/1000"],
  ["exists x. x >= 0 and (x = y or x = -y)"],
  ["exists x. x > 1000 and x < 1001 and x != 2001/2"],
  ["exists xs: List(Bool), n: Num. length(xs) = 2 and n > 1000 * length(xs)"],
  ["exists ys: List(Any). length(ys) = length(xs) + 1"],
])("%s has a witness", (goal, expected) => {
  const verdict = loaded.prove(goal);
  expect(verdict).toMatchObject({ status: "proved" });
  expect(loaded.check(goal, verdict.proof)).toEqual({ ok: true });
  if (expected) expect(show(verdict.witnesses)).toBe(expected);
});

test.each([
  "exists c: Colour. next(c) = c",
  "exists x. abs(x) < 0",
  "exists x y. x + y = 1 and 2 * x + 2 * y > 2",
  "exists p: Pair(Colour, Colour). next(fst(p)) = snd(p) and next(snd(p)) = fst(p)",
  "exists c: Colour. next(c) = d and next(d) = green and c = red",
])("%s fails for every value", (goal) => {
  expect(loaded.prove(goal).status).toBe("refuted");
});

test.each([
  "exists x: Num. x * x = 2",
  "exists x. a < x and x < b",
  "exists xs: List(Bool). length(xs) = 500",
  "exists c: Colour. mystery(c) = red",
])("%s is neither proved nor refuted by the values tried", (goal) => {
  expect(loaded.prove(goal, { maxSteps: 20_000 }).status).toBe("unknown");
});

test("a sample that a host function refuses is passed over", () => {
  const small = (n) => {
    if (n.kind !== "number") return undefined;
    if (n.numerator === 0n) throw new RangeError("zero");
    return n.numerator < 3n;
  };
  const hosted = theory("use lists", { functions: { small } });
  const { counterexample } = hosted.prove("forall xs: List(Bool). small(length(xs))");
  expect(show(counterexample)).toMatch(/^xs = \[\w+, \w+, \w+\]$/);
});

for (const backend of BACKENDS) {
  describeWithShared(vitest, `witnesses.tw on ${backend}`, () => {
    testCaseFile(sharedPath("cases", "witnesses.tw"), ["--backend", backend]);
  });
}
