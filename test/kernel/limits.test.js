import { describe, expect, test } from "vitest";
import { LimitError, TermwrightError, theory } from "../../src/index.ts";
import { ENGINES } from "../support/engines.js";
import { thrownBy } from "../support/thrown.js";
import { startClock } from "../support/time.js";

const LOOPS = `
rule grow: f(?x) -> f(f(?x))
rule a -> a
rule there: ping(?x) -> pong(?x)
rule back: pong(?x) -> ping(?x)
rule swell: g(?x) -> g(s(?x))
rule ask: h(?x) -> yes when h(?x)
rule double(?x) -> pair(?x, ?x)`;

describe.each(ENGINES)("%s", (_, options) => {
  const loops = theory(LOOPS, options);

  test.each([
    ["f(z)", { maxSteps: 100_000 }, "maxSteps", ["grow"]],
    ["f(z)", { maxMemoryBytes: 2 ** 22 }, "maxMemoryBytes", ["grow"]],
    ["a", { timeoutMs: 30 }, "timeoutMs", ["a -> a"]],
    ["ping(z)", { timeoutMs: 30, maxMemoryBytes: 2 ** 22 }, "timeoutMs", ["back", "there"]],
    ["g(z)", { maxMemoryBytes: 2 ** 22 }, "maxMemoryBytes", ["swell"]],
    ["h(z)", { maxMemoryBytes: 2 ** 22 }, "maxMemoryBytes", ["ask"]],
  ])("%s stops at %o, names its rules, and the next call works", (input, limits, limit, rules) => {
    if (limits.timeoutMs) startClock(10);
    const error = thrownBy(() => loops.normalize(input, limits));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.limit).toBe(limit);
    expect(error.rules.map(({ rule }) => rule).sort()).toEqual(rules);
    for (const word of [limit, ...rules]) expect(error.message).toContain(word);
    expect(String(loops.normalize("double(b)"))).toBe("pair(b, b)");
  });

  test.each([
    ["rule f(?a, ?b) -> f(?b, ?a / ?b)", "f(2, 3)", { timeoutMs: 100 }],
    ["rule f(?a) -> f(-?a)", "f(1e99999)", { timeoutMs: 100 }],
    ["rule f(?a) -> f(?a / (1 / ?a))", "f(3)", { timeoutMs: Infinity }],
  ])("numbers that grow under %s stop at a limit", (source, input, limits) => {
    startClock(5);
    expect(() => theory(source, options).normalize(input, limits)).toThrow(LimitError);
  });

  test("maxSteps allows exactly that many steps", () => {
    expect(loops.normalize("double(double(b))", { maxSteps: 2 }).size).toBe(7);
    expect(() => loops.normalize("double(double(b))", { maxSteps: 1 })).toThrow(LimitError);
  });

  test("garbage does not count against the memory limit", () => {
    const counter = theory(
      `rule next(o(?n)) -> i(?n)
       rule next(i(?n)) -> o(next(?n))
       rule run(?n) -> run(next(?n)) when ?n != ${"i(".repeat(18)}end${")".repeat(18)}
       data Binary = end | o(Binary) | i(Binary)`.replaceAll("\n       ", "\n"),
      options,
    );
    const result = counter.normalize(`run(${"o(".repeat(18)}end${")".repeat(18)})`, { maxMemoryBytes: 2 ** 20 });
    expect(String(result)).toBe(`run(${"i(".repeat(18)}end${")".repeat(18)})`);
  });

  test.each([{ maxSteps: -1 }, { timeoutMs: NaN }, { maxMemoryBytes: "1" }])("%o is refused", (limits) => {
    const error = thrownBy(() => loops.normalize("b", limits));
    expect(error).toBeInstanceOf(TermwrightError);
    expect(error.message).toContain(`${Object.keys(limits)[0]} must be a number`);
  });
});
