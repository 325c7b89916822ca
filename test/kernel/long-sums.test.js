// The core keeps a long AC sum in a tree, and searches it by an index. The JS backend and `explain` do neither.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { equals, LimitError, parse, theory } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";
import { ENGINES, stressedEngines } from "../support/engines.js";

const range = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const sum = (count, item) => range(count, item).join(" + ");

/** Several of these leave a choice of matches, which shows in the result. */
const RULES = [
  "?a * ?x + ?b * ?x -> (?a + ?b) * ?x when isNumber(?a) and isNumber(?b)",
  "?a * ?x + ?x -> k(?a, ?x) when isInteger(?a)",
  "?a * ?x + ?b * ?x -> k(?x, ?a * ?b) when isAtom(?x)",
  "?x + ?x -> 2 * ?x",
  "?x + -?x -> zero",
  "?x + zero -> ?x",
  "e(?k, ?v) + e(?k, ?w) -> k(?v, ?w)",
  "e(?k, ?v) + e(?v, ?w) + -?k -> e(?k, ?w)",
  "g(?k, ?v) + e(?w, ?k) -> k(?v, ?w) when ?v != ?w",
  "e(?k, ?v) + a1 -> k(?k, ?v)",
  "-(?x * ?y) + e(?x, ?v) -> k(?y, ?v)",
  "top(?k, e(?k, ?v) + ?rest) -> k(?v, ?rest)",
  "top(?k, ?k + ?x + ?rest) -> k(?x, ?rest) when isAtom(?x)",
  "top(?k, g(?v, ?k) + ?rest) -> top(?v, ?rest)",
  "top(?k, ?n + ?rest) -> k(?n, ?rest) when isNumber(?n) and ?n = ?k",
];

const atom = fc.oneof(
  fc.nat(11).map((i) => `a${i}`),
  fc.constantFrom("1", "2", "3", "4294967296", "1/2"),
);
const pair = (write) => fc.tuple(atom, atom).map(([a, b]) => write(a, b));
const operand = fc.oneof(
  atom,
  fc.nat(11).map((i) => `-a${i}`),
  pair((a, b) => `e(${a}, ${b})`),
  pair((a, b) => `g(${a}, ${b})`),
  pair((a, b) => `-(${a} * ${b})`),
  pair((a, b) => `-(${a} + ${b})`),
  fc.tuple(fc.nat(3), fc.nat(5), fc.nat(5)).map(([n, a, b]) => `${n + 2} * a${a}${b < 3 ? ` * a${b}` : ""}`),
);
const group = fc.array(operand, { minLength: 1, maxLength: 5 }).map((operands) => `(${operands.join(" + ")})`);
const longSum = fc.array(group, { minLength: 4, maxLength: 16, size: "max" }).map((groups) => groups.join(" + "));

test("every engine agrees with explain on long sums", () => {
  let long = 0;
  const problem = fc.tuple(
    fc.shuffledSubarray(RULES, { minLength: 1, maxLength: 5 }),
    fc.constantFrom("ac +", "ac +, *", "use arithmetic\nac +, *"),
    atom,
    fc.oneof(
      longSum,
      fc.tuple(longSum, longSum).map(([a, b]) => `(${a}) + (${b})`),
    ),
  );
  const property = fc.property(problem, ([rules, header, key, text]) => {
    const source = `use guards\n${header}\ncomm g\n${rules.map((rule) => `rule ${rule}`).join("\n")}`;
    const input = parse(`top(${key}, ${text})`);
    let expected;
    try {
      expected = theory(source).explain(input, { maxSteps: 3000 }).result;
    } catch (error) {
      if (error instanceof LimitError) return;
      throw error;
    }
    if (String(expected).split(" + ").length > 32) long++;
    for (const { name, normalize } of stressedEngines(source))
      expect(`${name}: ${normalize(input)}`).toBe(`${name}: ${expected}`);
  });
  fc.assert(property, seeded(150));
  expect(long).toBeGreaterThan(30);
});

describe.each(ENGINES)("%s", (_, options) => {
  const forwards = sum(100, (i) => `x${100 + i}`);
  const shuffled = sum(100, (i) => `x${100 + ((i * 37) % 100)}`);

  test.each([
    ["equal sums are one term, however they were built", `same(${forwards}, ${shuffled})`, "yes"],
    ["others are not", `same(${forwards} + a, ${shuffled} + b) = same(${shuffled} + a, b + ${forwards})`, "true"],
    ["a branch that is left alone equals the same sum", `same(if(c, ${forwards}, d), pick(${shuffled}))`, "yes"],
    ["so does one that a rule builds", `same(if(c, ${forwards} + z, d), more(${shuffled}))`, "yes"],
    ["such a branch can be taken apart", `inside(if(c, y + (e(k) + ${shuffled}), d))`, "k"],
    [
      "the start of a sum is a subterm",
      `[freeOf(${shuffled}, x100 + x101), freeOf(${shuffled}, x100 + x102)]`,
      "[false, true]",
    ],
    [
      "so is each operand",
      `[freeOf(f(${shuffled}), x150), freeOf(f(${shuffled}), x99), isAtom(${shuffled})]`,
      "[false, true, false]",
    ],
  ])("%s", (_, input, expected) => {
    const rules = theory(
      `use guards\nac +\nrule same(?x, ?x) -> yes\nrule pick(?x) -> if(c, ?x, d)\nrule more(?x) -> if(c, ?x + z, d)
rule inside(if(?c, e(?x) + ?rest, ?d)) -> ?x`,
      options,
    );
    expect(String(rules.normalize(input))).toBe(expected);
  });

  test("long sums take their places among other terms as short ones would", () => {
    const rules = theory("ac +, *", options);
    const sums = [
      forwards,
      `${forwards} + y`,
      `${forwards} + w`,
      `1 + ${shuffled}`,
      `g(a, b) + ${sum(40, (i) => `h(${i}, b)`)}`,
      "x100 + x101",
      sum(32, (i) => `x${100 + i}`),
    ];
    const input = sums.map((text) => `(${text})`).join(" * ");
    expect(equals(rules.normalize(input), rules.explain(input).result)).toBe(true);
  });

  test("a rule may spell out a long sum, and `and` may be long", () => {
    const rules = theory(`ac +, and\nrule is(${shuffled}) -> yes\nrule drop(?p and bad) -> ?p and true`, options);
    expect(String(rules.normalize(`is(${forwards})`))).toBe("yes");
    const conjunction = range(120, (i) => `p${100 + i}`).join(" and ");
    expect(String(rules.normalize(`true and if(true, drop(bad and ${conjunction}), no)`))).toBe(conjunction);
  });

  test("a match in a branch that is left alone is the one that explain takes", () => {
    const rules = theory("ac +\nrule g(if(?, h(?x) + ?r, ?)) -> p(?x, ?r)", options);
    for (const branch of ["h(2) + h(1)", "b + (h(1) + (a + h(3))) + b + h(2)", `h(2) + ${shuffled} + h(1)`]) {
      const input = `g(if(u, ${branch}, z))`;
      expect(String(rules.normalize(input))).toBe(String(rules.explain(input).result));
    }
  });

  test("running totals share their starts in the result", () => {
    const rules = theory(
      "use arithmetic\nac +\nrule sums(0, ?s) -> []\nrule sums(?n, ?s) -> ?s :: sums(?n - 1, ?s + f(-?n))",
      options,
    );
    const totals = [];
    for (let list = rules.normalize("sums(80, a)"); list.args.length > 0; list = list.args[1])
      totals.push(list.args[0]);
    expect(String(totals[79])).toBe(`a + ${sum(79, (i) => `f(${i - 80})`)}`);
    expect(totals[79].args[0]).toBe(totals[78]);
  });

  test("a search through subsets counts steps, though a guard turns each one down", () => {
    const rules = theory("use guards\nac +\nrule f(?a + ?b + ?r) -> y when isNumber(?b)", options);
    expect(() => rules.normalize(`f(${sum(40, (i) => `a${i}`)})`, { maxSteps: 1000 })).toThrow("maxSteps");
  });

  test("a sum that doubles for ever ends at a limit", () => {
    const rules = theory("ac +\nrule grow(?x) -> grow(?x + ?x)", options);
    expect(() => rules.normalize("grow(a)", { maxMemoryBytes: 2 ** 24 })).toThrow("maxMemoryBytes");
  });
});

test("the steps are in line with the length of a sum, and AC rules are compiled", () => {
  const rules = theory(`use arithmetic, guards\nac +, *\nrule ${RULES[0]}`, { memo: false });
  const input = sum(20_000, (i) => `(2 * x${(i * 7919) % 20_000} + 3 * x${i})`);
  let stats;
  const result = rules.normalize(input, { maxSteps: 20_000, onStats: (given) => (stats = given) });
  expect(equals(result, rules.normalize(sum(20_000, (i) => `5 * x${i}`)))).toBe(true);
  expect(stats.tier).toBe("compiled");
});
