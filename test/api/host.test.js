import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { apply, term, theory } from "../../src/index.ts";
import { ENGINES } from "../support/engines.js";
import { thrownBy } from "../support/thrown.js";
import { startClock } from "../support/time.js";

const isEven = (n) => (n.kind === "number" ? n.numerator % 2n === 0n : undefined);
const COLLATZ = `use arithmetic
rule steps(1) -> 0
rule steps(?n) -> 1 + steps(if(isEven(?n), ?n / 2, 3 * ?n + 1)) when ?n > 1`;

describe.each(ENGINES)("%s", (_, options) => {
  const using = (source, functions) => theory(source, { ...options, functions });

  test("rules call predicates and functions, whose results are normalised", () => {
    expect(String(using(COLLATZ, { isEven }).normalize("[steps(27), isEven(k)]"))).toBe("[111, isEven(k)]");
    const rules = using("rule a -> b\nrule twice(?x) -> none", {
      twice: (x) => (x.name === "skip" ? undefined : term`pair(${x}, a)`),
    });
    expect(String(rules.normalize("[twice(c), twice(skip)]"))).toBe("[pair(c, b), none]");
  });

  test("a function takes any number of arguments, and gives any value", () => {
    const host = {};
    const wide = (...args) => apply("w", Array(3000).fill(term`a + ${args.length}`));
    const rules = using("rule a -> b", {
      count: (...args) => args.length,
      name: (x) => `${x.name})`,
      self: () => host,
      wide,
    });
    expect(String(rules.normalize("[count, count(a), count(a, a, a), name(a)]"))).toBe('[0, 1, 3, "b)"]');
    expect(rules.normalize("self(a)").value).toBe(host);
    expect(String(rules.normalize("wide(a)").args[2999])).toBe("b + 1");
  });

  test("one that throws passes its error on, and the theory goes on working", () => {
    const failure = new RangeError("no");
    const rules = using(COLLATZ, { isEven: (n) => { if (n.numerator === 9232n) throw failure; return isEven(n); } }); // prettier-ignore
    expect(thrownBy(() => rules.normalize("steps(27)"))).toBe(failure);
    expect(String(rules.normalize("steps(6)"))).toBe("8");
  });

  test("one may call the same theory, though not for ever", () => {
    const rules = using("use arithmetic\nrule fact(0) -> 1\nrule fact(?n) -> ?n * again(?n - 1) when ?n > 0", {
      again: (n) => rules.normalize(term`fact(${n})`),
    });
    let rewrites;
    expect(String(rules.normalize("fact(20)", { onStats: (stats) => ({ rewrites } = stats) }))).toBe(
      "2432902008176640000",
    );
    expect(rewrites).toBe(1);
    expect(() => rules.normalize("fact(5000)")).toThrow("nest more than");
    expect(String(rules.normalize("fact(3)"))).toBe("6");
  });

  test("no answer is remembered from one call to the next, and a slow one meets the clock", () => {
    let now = 0;
    const rules = using("use arithmetic\nrule later -> clock + 1\nrule wait(?x) -> wait(clock)", { clock: () => now });
    for (now of [1, 2]) expect(String(rules.normalize("later"))).toBe(String(now + 1));
    startClock();
    expect(() => rules.normalize("wait(0)", { timeoutMs: 20 })).toThrow("timeoutMs");
  });
});

test("the checker asks the host again", () => {
  const { proof } = theory(COLLATZ, { functions: { isEven } }).prove("steps(6) = 8");
  expect(check(COLLATZ, "steps(6) = 8", proof, { functions: { isEven } })).toEqual({ ok: true });
  expect(check(COLLATZ, "steps(6) = 8", proof, { functions: { isEven: () => false }, maxSteps: 1000 }).ok).toBe(false);
  expect(check(COLLATZ, "steps(6) = 8", proof).ok).toBe(false);
});

test("an answer about a name is a computation: it proves and refutes nothing", () => {
  const rules = theory("rule a -> b", { functions: { isNumeral: (x) => x.kind === "number" } });
  const { result, proof } = rules.explain("isNumeral(x)");
  expect(String(result)).toBe("false");
  expect(rules.check("isNumeral(x) = false", proof, { computation: true }).ok).toBe(true);
  expect(rules.check("isNumeral(x) = false", proof).ok).toBe(false);
  expect(rules.prove("not isNumeral(x)", { maxSteps: 50_000 }).status).not.toBe("proved");
  expect(rules.prove("forall n: Num. isNumeral(n)", { maxSteps: 50_000 }).status).toBe("unknown");
});

test("bad functions are refused", () => {
  expect(() => theory("", { functions: { f: 1 } })).toThrow("functions.f must be a function");
  expect(() => theory("", { functions: { and: () => true } })).toThrow("built in");
  expect(() => theory("", { functions: { f: async () => 1 } }).normalize("f(a)")).toThrow("synchronous");
});
