// Recursive cases that no function satisfies, and forged evidence that a recursion ends.
import { describe, expect, test } from "vitest";
import {
  after,
  assume,
  byContradiction,
  connective,
  falsify,
  holds,
  implies,
  judge,
  linear,
  reflexivity,
  rule,
  step,
  symmetry,
  testRefusals,
} from "./forge.js";

const ASSUMES_F = { ok: true, assumes: [{ kind: "recursion", name: "f" }] };
const NO_END = "do not show that every chain of calls ends";

const recursion = (terms, ...premises) => step("recursion", terms, premises, [0]);

/** Proves a comparison by adding its denial to the premises. */
const compare = (formula, ...premises) =>
  byContradiction(formula, linear(["1", ...premises.map(() => "1")], falsify(assume(`not (${formula})`)), ...premises));

/** That a measure falls by a whole step, and is not negative by the premise. */
function falls(before, afterwards, premise) {
  const [smaller, bounded] = [`${afterwards} + 1 <= ${before}`, `0 <= ${before}`];
  const both = `${smaller} and ${bounded}`;
  return connective(both, both, compare(smaller), compare(bounded, premise));
}

describe("a case that comes back to its own call", () => {
  const absurd = { theory: "use arithmetic\nrule f(?x) -> f(?x) + 1", goal: "false", sorts: { x: "Num" } };
  const proof = linear(["1"], symmetry(rule(0, ["0"])));
  testRefusals({
    "its use": { ...absurd, proof, reason: "comes back to itself" },
    "its use in version 1": { ...absurd, proof, version: 1, reason: "comes back to itself" },
    "its admission with no measure": { ...absurd, proof: after(recursion([]), proof), reason: NO_END },
    "its admission by a level measure": { ...absurd, proof: after(recursion(["f(?x)", "?x"]), proof), reason: NO_END },
    "a premise that leans on it": {
      ...absurd,
      proof: after(recursion(["f(?x)", "?x"], connective("false", "false", proof)), proof),
      reason: "comes back to itself",
    },
  });
});

describe("a recursion that counts down", () => {
  const theory = "use arithmetic\nrule f(?n) -> f(?n - 1) + 1 when 0 < ?n\nfun any(): Any";
  const FALLS = "?n - 1 + 1 <= ?n and 0 <= ?n";
  const evidence = falls("?n", "?n - 1", assume("0 < ?n"));
  /** Admits it, and then unfolds a call that cannot be evaluated. */
  const unfolding = (admission, argument = "1 / 0") => {
    const [condition, formula] = [`0 < ${argument}`, `f(${argument}) = f(${argument} - 1) + 1`];
    const goal = `${condition} => ${formula}`;
    const unfolded = holds(formula, rule(0, [argument], assume(condition)));
    return {
      theory,
      goal,
      sorts: { n: "Num", m: "Num" },
      proof: after(...admission, implies(condition, formula, unfolded)),
    };
  };
  const forged = (reason, ...parts) => ({ ...unfolding([recursion(...parts)]), reason });

  test("is assumed until it is admitted", () => {
    expect(judge(unfolding([]))).toEqual(ASSUMES_F);
    expect(judge(unfolding([recursion(["f(?n)", "?n"], evidence)]))).toEqual({ ok: true });
  });

  test("is assumed outside the sorts that it was admitted at", () => {
    expect(judge(unfolding([recursion(["f(?n)", "?n"], evidence)], "any"))).toEqual(ASSUMES_F);
  });

  test("stays assumed if a premise of its admission leans on it", () => {
    const leaning = after(rule(0, ["?n"], assume("0 < ?n")), evidence);
    expect(judge(unfolding([recursion(["f(?n)", "?n"], leaning)]))).toEqual(ASSUMES_F);
  });

  testRefusals({
    "a measure with no premise": forged(NO_END, ["f(?n)", "?n"]),
    "a measure that grows": forged(NO_END, ["f(?n)", "0 - ?n"], evidence),
    "a premise that assumes the descent": forged(NO_END, ["f(?n)", "?n"], assume(FALLS)),
    "a premise with a foreign assumption": forged(NO_END, ["f(?n)", "?n"], falls("?n", "?n - 1", assume("5 < ?n"))),
    "a premise that does not say that the descent holds": forged(NO_END, ["f(?n)", "?n"], reflexivity(FALLS)),
    "a premise at a narrower sort than the measure's": forged(NO_END, ["f(?any)", "?any"], evidence),
    "a measure of the wrong sort": { ...forged(NO_END, ["f(?b)", "?b"], evidence), sorts: { n: "Num", b: "Bool" } },
    "a measure for another symbol": forged(NO_END, ["g(?n)", "?n"], evidence),
    "a measure that calls the function": forged("more than built-ins", ["f(?n)", "f(?n)"], evidence),
    "a measure with another variable": forged("more than built-ins", ["f(?n)", "?m"], evidence),
    "a measure of a pattern": forged("not applied to distinct variables", ["f(0)", "0"], evidence),
    "measures over different variables": forged("different variables", ["f(?n)", "?n", "f(?m)", "?m"], evidence),
    "a symbol with no measure after it": forged("pairs of terms", ["f(?n)"], evidence),
  });
});
