// Proofs of false goals that would pass if a sort, or a computation's licence, reached further than it does.
import { expect, test } from "vitest";
import {
  after,
  assume,
  chain,
  compute,
  connective,
  holds,
  induction,
  judge,
  linear,
  replace,
  ring,
  rule,
  step,
  symmetry,
  testRefusals,
} from "./forge.js";

const FALLS = "?n + 0 + 1 <= ?n and 0 <= ?n";
const isUnit = induction("?u = unit", ["?u"], ["unit", compute("unit = unit")]);
const absurd = connective("?u = unit", "false", isUnit, assume("not (?u = unit)"));
const boxed = {
  theory: `use arithmetic
data Unit = unit
data Box = box(Unit)
rule f(box(?u), ?n) -> f(box(?u), ?n + 0) + 1 when not (?u = unit)`,
  goal: "true",
  sorts: { n: "Num", u: "Unit" },
};
const admission = step("recursion", ["f(?x, ?n)", "?n"], [connective(FALLS, FALLS, absurd)], [0]);

test("a field has its sort where the argument has its datatype", () => {
  expect(judge({ ...boxed, sorts: { ...boxed.sorts, x: "Box" }, proof: admission })).toEqual({ ok: true });
});

testRefusals({
  "a field's sort, where the argument may be anything": { ...boxed, proof: admission, reason: "every chain of calls" },
  "a second admission of one recursion": {
    ...boxed,
    sorts: { ...boxed.sorts, x: "Box" },
    proof: after(admission, admission),
    reason: "already admitted",
  },
  "algebra in a computation that passes over a case": {
    theory: "use arithmetic\nrule f(0) -> 1\nrule f(?x) -> 2",
    goal: "1 = 2",
    options: { computation: true },
    proof: holds("1 = 2", chain(symmetry(rule(0)), replace(ring("0", "0 * (1/0)"), "f(0)", 0), rule(1, ["0 * (1/0)"]))),
    reason: "cannot reason about all values",
  },
  "arithmetic in a computation that loops": {
    theory: "use arithmetic\nrule f(?x) -> f(?x) + 1",
    goal: "false",
    options: { computation: true },
    proof: linear(["1"], symmetry(rule(0, ["0"]))),
    reason: "cannot reason about all values",
  },
  "a witness that comes to a tag": {
    theory: "use arithmetic\nrule f(a) -> 1\nrule f(?x) -> 2\nrule h -> a + 0",
    goal: "exists n: Num. f(n) = 1",
    witnesses: ["h"],
    proof: holds("f(h) = 1", chain(replace(chain(rule(2), ring("a + 0", "a")), "f(h)", 0), rule(0))),
    reason: "not known to have its variable's sort",
  },
  "a case at a call that it matches in two ways": {
    theory: "comm pair\nrule first(pair(?x, ?y)) -> ?x",
    goal: "first(pair(2, 1)) = 2",
    proof: holds("first(pair(2, 1)) = 2", rule(0, ["2", "1"])),
    reason: "in two ways",
  },
});
