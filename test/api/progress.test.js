import { expect, test, vi } from "vitest";
import { pack, solve, theory, unpack } from "../../src/index.ts";
import { thrownBy } from "../support/thrown.js";
import { startClock } from "../support/time.js";

/** Each look at the clock finds that a progress report is due. */
const hurryClock = () => startClock(101);

test("a solve inside onProgress leaves the outer one whole", () => {
  const row = (i) => Array.from({ length: 30 }, (_, j) => `${((i + 2) ** 3 * (j + 1) ** 2) % (97 + i + j)} * x${j}`);
  const equations = Array.from({ length: 30 }, (_, i) => `${row(i).join(" + ")} = ${i + 1}`);
  const written = ({ solution }) => Array.from(solution, ([name, value]) => `${name} = ${value}`);
  const expected = written(solve(equations));
  const onProgress = vi.fn(() => solve(["a + b = 3", "a - b = 1"], { timeoutMs: Infinity }));
  hurryClock();
  expect(written(solve(equations, { timeoutMs: Infinity, onProgress }))).toEqual(expected);
  expect(onProgress).toHaveBeenCalled();
});

test.each([1, 2, 3, 4, 5, 6])("what report %i throws ends a proof that calls the host", (last) => {
  const rules = theory("use arithmetic\nrule f(?x) -> h(?x)\nrule f(?x) -> ?x + 0", { functions: { h: (x) => x } });
  let reports = 0;
  const onProgress = () => {
    if (++reports === last) throw new Error("stop");
  };
  hurryClock();
  expect(() => rules.prove("f(1) = 1", { timeoutMs: Infinity, onProgress })).toThrow("stop");
});

test("a counterexample prints the same after it has crossed to a Worker", () => {
  const { counterexample } = theory("use bits").prove("forall x: Bits(32). x != 0xBEEF");
  expect(String(unpack(structuredClone(pack(counterexample))).get("x"))).toBe(String(counterexample.get("x")));
});

test("explain says what was too large", () => {
  expect(() => theory("use arithmetic").explain("2 ^ 99999999")).toThrow("digits");
});

test.each(["wasm", "js"])("on %s, too many digits is a limit of its own, and not one on memory", (backend) => {
  const rules = theory("use arithmetic", { backend });
  const error = thrownBy(() => rules.normalize("2 ^ 99999999"));
  expect(error).toMatchObject({ name: "LimitError", limit: "maxDigits", value: 1_000_000 });
  for (const text of [error.message, rules.prove("2 ^ 99999999 > 0").reason]) {
    expect(text).toContain("1000000 digits");
    expect(text).not.toMatch(/memory/i);
  }
});
