import { afterEach, describe, expect, test, vi } from "vitest";
import { equals, parse, theory } from "../../src/index.ts";
import { ENGINES } from "../support/engines.js";

const numeral = (n) => `${"s(".repeat(n)}z${")".repeat(n)}`;
const PEANO = `
rule plus(z, ?n) -> ?n
rule plus(s(?m), ?n) -> s(plus(?m, ?n))
rule times(z, ?n) -> z
rule times(s(?m), ?n) -> plus(?n, times(?m, ?n))
rule even(z) -> true
rule even(s(?n)) -> odd(?n)
rule odd(z) -> false
rule odd(s(?n)) -> even(?n)
rule same(?x, ?x) -> z
rule walk(z) -> z
rule walk(s(z)) -> z
rule branch: walk(s(s(?n))) -> same(walk(s(?n)), walk(?n))
rule flip(z) -> z
rule flip(s(?n)) -> flop(flip(?n))
rule flop(z) -> s(z)
rule flop(s(z)) -> z`;
const square = (n) => `times(${numeral(n)}, ${numeral(n)})`;

function run(rules, input, limits) {
  let stats;
  const result = rules.normalize(input, { timeoutMs: Infinity, ...limits, onStats: (given) => (stats = given) });
  return { result, ...stats };
}

afterEach(() => vi.unstubAllGlobals());

describe("compiling", () => {
  test("a theory is compiled once it has done enough work, and not before", () => {
    const peano = theory(PEANO);
    expect(run(peano, square(5)).tier).toBe("interpreter");
    expect(run(peano, `even(${square(701)})`)).toMatchObject({ tier: "compiled", result: parse("false") });
    expect(run(theory(PEANO, { compile: false }), `even(${square(701)})`).tier).toBe("interpreter");
  });

  test("the interpreter carries on where compiling is forbidden", () => {
    const peano = theory(PEANO, { compile: true });
    const Module = new Proxy(WebAssembly.Module, {
      construct() {
        throw new RangeError("too large for the main thread");
      },
    });
    vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Module: { value: Module } }));
    expect(run(peano, square(3))).toMatchObject({ tier: "interpreter", result: parse(numeral(9)) });
  });

  test.each(ENGINES)("%s: recursion under a call, and between two symbols, goes to any depth", (_, options) => {
    const peano = theory(PEANO, options);
    expect(String(run(peano, `flip(${square(501)})`).result)).toBe("s(z)");
    expect(String(run(peano, `even(${square(501)})`).result)).toBe("false");
  });

  test("compiled rules call one that is out of the compiler's reach, and it calls them", () => {
    const table = Array.from({ length: 3000 }, (_, i) => `rule next(c${i}) -> id(c${(i + 1) % 3000})`).join("\n");
    const source = `${table}\nrule id(?x) -> ?x\nrule go(z, ?c) -> ?c\nrule go(s(?n), ?c) -> w(go(?n, next(?c)))`;
    for (const memo of [false, true]) {
      const { result, tier } = run(theory(source, { compile: true, memo }), `go(${numeral(4000)}, c0)`);
      expect(tier).toBe("compiled");
      expect(equals(result, `${"w(".repeat(4000)}c1000${")".repeat(4000)}`)).toBe(true);
    }
  });
});

test.each(ENGINES)("%s: a short rule that always applies shares its subterms with its caller", (_, options) => {
  const rules = theory(`${PEANO}\nrule both(?n) -> pair(even(?n), other(?n))\nrule other(?n) -> not even(?n)`, options);
  const { result, rules: counts } = run(rules, `both(${numeral(4)})`);
  expect(String(result)).toBe("pair(true, false)");
  expect(counts.map(({ count }) => count)).toEqual([2, 2, 1, 1, 1]);
});

describe.each(["js", "wasm"])("memoisation on %s", (backend) => {
  test.each([true, "auto"])("%s makes repeated calls once", (memo) => {
    const { result, rewrites, memoHits } = run(theory(PEANO, { backend, memo }), `walk(${numeral(200)})`, {
      maxSteps: 5000,
    });
    expect(String(result)).toBe("z");
    expect(rewrites).toBeLessThan(1000);
    expect(memoHits).toBeGreaterThan(150);
  });

  test("false makes every call", () => {
    const { rules, memoHits } = run(theory(PEANO, { backend, memo: false }), `walk(${numeral(20)})`);
    expect(rules.find(({ rule }) => rule === "branch").count).toBe(10_945);
    expect(memoHits).toBe(0);
  });

  test('"auto" switches off where hits save nothing, and stays on where they pay', () => {
    const source = `${PEANO}\nrule cheap(never) -> z\nrule cheap(?x) -> flop(?x)\nrule spin(z, ?x) -> ?x\nrule spin(s(?n), ?x) -> spin(?n, cheap(?x))`;
    const input = `pair(spin(${square(300)}, z), walk(${numeral(100)}))`;
    const [always, auto] = [true, "auto"].map((memo) => run(theory(source, { backend, memo }), input));
    expect(String(auto.result)).toBe("pair(z, z)");
    expect(always.memoHits).toBeGreaterThan(89_000);
    expect(auto.memoHits).toBeLessThan(20_000);
  });
});

test.each(ENGINES)("%s: statistics count rewrites, at a limit too", (_, options) => {
  const rules = theory("rule big: f(?x) -> yes when ?x = 2\nrule other: f(?x) -> no\nrule spin: a -> a", options);
  const stats = run(rules, "[f(1), f(2), f(3)]");
  expect(stats).toMatchObject({ rewrites: 3, backend: options.backend, memoHits: 0 });
  expect(stats.rules).toEqual([
    { rule: "big", line: 1, count: 3 },
    { rule: "other", line: 2, count: 2 },
  ]);
  expect(stats.peakMemoryBytes).toBeGreaterThan(0);
  const onStats = vi.fn();
  expect(() => rules.normalize("a", { maxSteps: 100, onStats })).toThrow("spin");
  expect(onStats.mock.calls[0][0].rewrites).toBe(101);
});
