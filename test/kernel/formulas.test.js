// Formulas on small numbers and words have three implementations in WASM. All are held to the checker's own arithmetic.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ARITHMETIC, calculate } from "../../src/algebra/arithmetic.ts";
import { reduceWords, WORD_KEYS } from "../../src/algebra/words.ts";
import { Budget } from "../../src/base/budget.ts";
import { reduceLogic } from "../../src/declarations/builtins.ts";
import { apply, parse, substitute, theory } from "../../src/index.ts";
import { termKey, withArgs } from "../../src/term/term.ts";
import { foldTerm } from "../../src/term/walk.ts";
import { seeded } from "../support/arbitrary.js";
import { ENGINES, stressedEngines } from "../support/engines.js";

function reference(root, uses) {
  return foldTerm(root, (part, args) => {
    const term = withArgs(part, args);
    const key = termKey(term);
    const onNumbers = uses.includes("arithmetic") && args.every(({ kind }) => kind === "number") && ARITHMETIC.get(key);
    if (onNumbers) return calculate(onNumbers, args[0], args.at(-1), new Budget()) ?? term;
    return (uses.includes("bits") && WORD_KEYS.has(key) && reduceWords(term)) || reduceLogic(term, new Set()) || term;
  });
}

const near = (...powers) =>
  fc.tuple(fc.constantFrom(...powers), fc.bigInt(-2n, 2n), fc.boolean()).map(([bits, offset, negative]) => {
    const value = 2n ** BigInt(bits) + offset;
    return negative ? -value : value;
  });
const number = fc.oneof(fc.bigInt(-3n, 9n), near(15, 29, 30, 31, 32), near(30, 61, 62, 63, 64)).map(String);
const wordOf = (width) =>
  fc
    .oneof(fc.bigInt(-2n, 9n), near(width - 1, 6), fc.bigInt(0n, 2n ** BigInt(width)))
    .map((value) => `${BigInt.asUintN(width, value)}u${width}`);
const WIDTHS = [1, 7, 8, 31, 32, 33, 63, 64, 65];

function formula(leaf, binary, unary, comparisons) {
  const applied = (names, ...args) =>
    fc.tuple(fc.constantFrom(...names), ...args).map(([name, ...parts]) => apply(name, parts));
  const level = (depth) =>
    depth === 0
      ? leaf.map((text) => parse(text))
      : fc.oneof(level(0), applied(unary, level(depth - 1)), {
          arbitrary: applied(binary, level(depth - 1), level(depth - 1)),
          weight: 4,
        });
  return fc.oneof(level(1), level(3), applied(comparisons, level(1), level(1)));
}
const VARIABLES = fc.constantFrom("?a", "?b", "?c");
const COMPARISONS = "< <= > >= = !=".split(" ");

/** Gives how many of the results were values. The rule is not checked for sorts, so its operands may be of any kind. */
function holdsFor(problems, runs) {
  let values = 0;
  const property = fc.property(problems, ([uses, body, inputs]) => {
    const engines = stressedEngines(`use ${uses}\nrule f(?a, ?b, ?c) -> ${body}`).filter(({ tuning }) => !tuning.memo);
    for (const args of inputs.map((texts) => texts.map((text) => parse(text)))) {
      const written = substitute(body, { a: args[0], b: args[1], c: args[2] });
      const expected = reference(written, uses);
      if (expected.args.length === 0) values++;
      for (const { name, normalize } of engines)
        for (const input of [apply("f", args), written])
          expect(`${name}: ${normalize(input)}`).toBe(`${name}: ${expected}`);
    }
  });
  fc.assert(property, seeded(runs));
  return values;
}
const inputsOf = (value) => fc.array(fc.tuple(value, value, value), { minLength: 8, maxLength: 8 });

test("formulas on numbers, at the edges of the small range and of 64 bits", () => {
  const body = formula(fc.oneof(VARIABLES, VARIABLES, number), "+ - * / %".split(" "), ["-"], COMPARISONS);
  const value = fc.oneof({ arbitrary: number, weight: 20 }, fc.constantFrom("1/2", "x"));
  const uses = fc.constantFrom("arithmetic", "arithmetic", "arithmetic, bits", "bits");
  expect(holdsFor(fc.tuple(uses, body, inputsOf(value)), 500)).toBeGreaterThan(2000);
});

test("formulas on words of every width, with numbers and other widths among them", () => {
  const problems = fc.constantFrom(...WIDTHS).chain((width) => {
    const stray = fc.oneof(number, wordOf(8), fc.constant("x"));
    const body = formula(
      fc.oneof({ arbitrary: VARIABLES, weight: 6 }, { arbitrary: wordOf(width), weight: 2 }, number),
      "+ - * / % & | xor << >> ashr sdiv srem".split(" "),
      "- ~ ctz clz popcount".split(" "),
      [...COMPARISONS, "slt", "sle", "sgt", "sge"],
    );
    const uses = fc.constantFrom("bits", "arithmetic, bits", "arithmetic, bits", "arithmetic");
    return fc.tuple(uses, body, inputsOf(fc.oneof({ arbitrary: wordOf(width), weight: 15 }, stray)));
  });
  expect(holdsFor(problems, 900)).toBeGreaterThan(3000);
});

test("words change their width, up to 64 bits and past it", () => {
  const width = fc.constantFrom(0, ...WIDTHS, 62, 128);
  const body = fc.oneof(
    fc.tuple(fc.constantFrom("zext", "sext"), width).map(([name, to]) => `~${name}(?a, ${to})`),
    fc.tuple(width, width).map(([high, low]) => `slice(?a, ${high}, ${low}) + 1`),
    fc.constantFrom("concat(?a, ?b)", "slice(concat(?a, ?b), 7, 1)", "zext(?a, ?b)", "lookup([?a, ?b, 5], ?c)"),
  );
  const value = fc.oneof(...WIDTHS.map(wordOf), fc.constantFrom("0", "2", "3", "-1", "64", "1/2"));
  const problems = fc.tuple(
    fc.constant("bits"),
    body.map((text) => parse(text)),
    inputsOf(value),
  );
  expect(holdsFor(problems, 300)).toBeGreaterThan(600);
});

test("patterns tell numbers and words apart, with nodes and without", () => {
  const values = [
    ..."0 1 2 3 4 5 -1 1073741823 1073741824 -1073741824 -1073741825 9223372036854775807 9223372036854775808".split(
      " ",
    ),
    ..."1/2 0u8 1u8 1u16 1u64 18446744073709551615u64 1u65 a g(1) g(2)".split(" "),
  ];
  const rules = values.map((value, i) => `rule pick(${value}) -> r${i}\nrule both(${value}) -> r${i}`).join("\n");
  for (const uses of ["", "use arithmetic\n"]) {
    for (const { normalize } of stressedEngines(`${uses}${rules}\nrule both(h(?x)) -> pair(?x, 7)`)) {
      for (const call of ["pick", "both"]) {
        values.forEach((value, i) => expect(String(normalize(parse(`${call}(${value})`)))).toBe(`r${i}`));
        for (const other of ["6", "-2", "2u8", "1073741825", "1/3", "g(3)"])
          expect(normalize(parse(`${call}(${other})`)).name).toBe(call);
      }
      expect(String(normalize(parse("both(h(-5))")))).toBe("pair(-5, 7)");
    }
  }
});

test("loops cross the edge of the small range, and tables outlive collections", () => {
  const source = `use arithmetic, bits
rule up(0, ?x, ?seen) -> ?seen
rule up(?n, ?x, ?seen) -> up(?n - 1, ?x + 1, ?x :: ?seen)
rule walk(0, ?table, ?x) -> ?x
rule walk(?n, ?table, ?x) -> walk(?n - 1, ?table, lookup(?table, ?n % 300) + 3u64 * ?x)`;
  for (const start of [2n ** 30n - 150n, -(2n ** 30n) - 150n, 2n ** 63n - 150n]) {
    let expected = 1n;
    for (let n = 1000n; n > 0n; n--) expected = BigInt.asUintN(64, start + 299n - (n % 300n) + 3n * expected);
    for (const { normalize } of stressedEngines(source))
      expect(normalize(parse(`walk(1000, up(300, ${start}, []), 1u64)`)).value).toBe(expected);
  }
});

describe.each(ENGINES)("%s", (_, options) => {
  test("the user's rules on an operator still see what the built-in leaves", () => {
    const rules = theory("use arithmetic\nrule ?x * 0 -> 0\nrule f(?a, ?b) -> (?a * ?b + 1) * 2", options);
    expect(String(rules.normalize("[f(x, 0), f(2, 3), f(x, 1)]"))).toBe("[2, 14, (x * 1 + 1) * 2]");
  });

  test("a rule that rewrites a truth value applies to a comparison's", () => {
    const rules = theory("use arithmetic\nrule true -> yes\nrule f(?a) -> [?a < 2, ?a + 1 = 2]", options);
    expect(String(rules.normalize("f(1)"))).toBe("[yes, yes]");
  });

  test("a loop on words stops at a limit", () => {
    const rules = theory("use bits\nrule spin(?x) -> spin(?x * 5u64 + 1u64)", options);
    expect(() => rules.normalize("spin(1u64)", { maxSteps: 20_000 })).toThrow("maxSteps");
  });
});

test("a call may make millions of different words, in little memory", () => {
  const rules = theory("use bits\nrule count(3000000u32) -> done\nrule count(?x) -> count(?x + 1u32)");
  expect(String(rules.normalize("count(0u32)", { maxMemoryBytes: 2 ** 23 }))).toBe("done");
});
