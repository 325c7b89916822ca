import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import * as core from "../../src/core.ts";
import { apply, LimitError, run, theory, TheoryError } from "../../src/index.ts";
import { termwright } from "../cli/command.js";
import { thrownBy } from "../support/thrown.js";

const SOURCE = `use arithmetic
rule double: twice(?n) -> 2 * ?n
axiom turn: mix(?a, ?b) = mix(?b, ?a)
step up: n(?x) -> m(twice(?x)) when ?x > 0
step up: n(0) -> zero
step wrap: ?x -> w(?x)
strategy both(?s) = seq(?s, ?s)`;

describe.each(["wasm", "js"])("on %s", (backend) => {
  const rules = theory(SOURCE, { backend });

  test.each([
    ["f(n(1), n(0))", "all(up)", "f(m(2), zero)"],
    ["f(n(1), n(-1))", "all(up)", "undefined"],
    ["f(a, n(1), n(2))", "one(up)", "f(a, m(2), n(2))"],
    ["f(twice(1), n(1))", "once(up)", "f(twice(1), m(2))"],
    ["twice(1)", "double", "2 * 1"],
    ["twice(1)", "seq(double, normalize)", "2"],
    ["mix(a, twice(1))", "turn", "mix(twice(1), a)"],
    ["a", "both(both(wrap))", "w(w(w(w(a))))"],
    ["[n(1), 5]", "alltop(up)", "[m(2), 5]"],
    ["a", "first(fail, up, id)", "a"],
    ["a", "one(id)", "undefined"],
    ["a", "all(fail)", "a"],
  ])("%s by %s is %s", (term, strategy, expected) => {
    expect(String(rules.transform(term, strategy))).toBe(expected);
  });

  test("a step does not fire in normalize, and proves nothing", () => {
    expect(String(rules.normalize("n(1)"))).toBe("n(1)");
    expect(rules.prove("n(0) = zero", { maxSteps: 10_000 }).status).not.toBe("proved");
    expect(() => rules.prove("n(0) = zero by both(try(up))")).toThrow("uses the step up, which is no equation");
  });

  test("a step matches up to grouping and order", () => {
    const sums = theory("ac +\nstep pair: ?x + ?x -> two(?x)", { backend });
    expect(String(sums.transform("b + (a + c) + b", "pair"))).toBe("a + c + two(b)");
  });
});

test("the core has strategies, and a theory with them prints back", () => {
  expect(String(core.theory(String(theory(SOURCE))).transform("n(2)", "both(try(up))"))).toBe("m(4)");
  for (const format of ["tptp", "rec"]) expect(() => core.theory("", { format })).toThrow("reads .tw text only");
});

test.each([
  ["repeat(wrap)", ["wrap"]],
  ["topdown(wrap)", ["wrap"]],
  ["repeat(id)", []],
  ["spin", []],
  ["swell(id)", []],
])("%s stops at a limit, and names its steps", (strategy, names) => {
  const rules = theory(`${SOURCE}\nstrategy spin = seq(id, spin)\nstrategy swell(?s) = swell(try(?s))`);
  const error = thrownBy(() => rules.transform("a", strategy, { maxSteps: 200 }));
  expect(error).toBeInstanceOf(LimitError);
  expect(error.rules.map(({ rule }) => rule)).toEqual(names);
});

test("nothing recurses on depth, and innermost goes once through what is done", () => {
  let term = apply("n", ["0"]);
  for (let i = 0; i < 100_000; i++) term = apply("f", [term]);
  let tries = 0;
  const rules = theory("step s: f(?x) -> g(?x)\nstep s: g(?x) -> ?x when never()", {
    functions: { never: () => void tries++ },
  });
  expect(rules.transform(term, "innermost(s)").size).toBe(term.size);
  expect(tries).toBeLessThan(300_000);
});

test.each([
  ["eval a by onse(s)", "named onse: write once"],
  ["eval a by try(s, s)", "try takes one strategy, not 2"],
  ["eval a by s(id)", "s takes no strategies"],
  ["eval a by ?x", "?x is no parameter"],
  ["strategy t(?p) = try(p)", "write ?p"],
  ["strategy repeat = id", "already built in"],
  ["strategy s = id", "already a step"],
  ["step id: a -> b", "built-in strategy"],
  ["step t: a -> ?x", "?x on the right side is unbound"],
  ["eval a by grow\naxiom grow: e = ?x * i(?x)", "unbound"],
])("%j is refused: %s", (text, reason) => {
  const error = thrownBy(() => run(`step s: a -> b\n${text}`));
  expect([error instanceof TheoryError, error.reason]).toEqual([true, expect.stringContaining(reason)]);
});

test("the command prints failed, and --steps shows only what led to the result", () => {
  const input = `${SOURCE}\neval a by up\neval f(n(1), n(0)) by first(seq(wrap, fail), all(up))`;
  expect(termwright(["run", "-", "--steps"], { input })).toEqual({
    status: 1,
    stdout:
      "failed\nf(m(2), zero)\n    f(n(1), n(0))\n  = f(m(2), n(0))    # by up, at [0]\n  = f(m(2), zero)    # by up, at [1]\n",
    stderr: expect.stringMatching(/^<stdin>:8:1: the strategy failed/),
  });
  expect(JSON.parse(termwright(["run", "-", "--json"], { input: `${SOURCE}\neval a by up` }).stdout).status).toBe(
    "failed",
  );
});

describe("as a tactic", () => {
  const source = `${SOURCE}\nrule one: f(a) -> 1\nrule other: f(?x) -> 2`;
  const statusOf = (goal) => theory(source).prove(goal, { maxSteps: 10_000 }).status;

  test.each([
    ["g(mix(p, q)) = g(mix(q, p))", "once(turn)"],
    ["4 = twice(2)", "seq(double, normalize)"],
    ["mix(twice(1), p) = mix(p, 2)", "first(seq(turn, one(fail)), normalize)"],
  ])("%s by %s has a proof just if the sides meet", (goal, by) => {
    const { status, proof } = theory(source).prove(goal, { by });
    expect(status === "proved" && check(source, goal, proof).ok).toBe(!goal.startsWith("mix"));
  });

  test("a case is no equation where an earlier one may apply", () => {
    expect(String(theory(source).transform("f(a)", "other"))).toBe("2");
    expect(["f(a) = 2 by other", "f(x) = 2 by other", "f(7) = 2 by other"].map(statusOf)).toEqual([
      "unknown",
      "unknown",
      "proved",
    ]);
  });
});
