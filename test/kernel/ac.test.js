import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { apply, equals, LimitError, parse, substitute, term, theory, TheoryError, variables } from "../../src/index.ts";
import { Matcher } from "../../src/rewrite/matcher.ts";
import { canonical } from "../../src/term/ac.ts";
import { Budget } from "../../src/base/budget.ts";
import { seeded } from "../support/arbitrary.js";
import { ENGINES, stressedEngines } from "../support/engines.js";
import { startClock } from "../support/time.js";

const HEADER = "ac +, *\ncomm g\n";
const COMMUTATIONS = new Map([["+", "ac"], ["*", "ac"], ["g", "comm"]]); // prettier-ignore

function termOver(leaves, depth) {
  const leaf = fc.constantFrom(...leaves).map((text) => parse(text));
  if (depth === 0) return leaf;
  const inner = termOver(leaves, depth - 1);
  const binary = fc
    .tuple(fc.constantFrom("+", "+", "+", "*", "g", "h"), inner, inner)
    .map(([name, ...args]) => apply(name, args));
  return fc.oneof(
    leaf,
    binary,
    binary,
    binary,
    inner.map((arg) => apply("f", [arg])),
  );
}

/** A text that is the same just for terms that are equal up to grouping and order. */
function key(root) {
  if (root.args.length === 0) return String(root);
  const parts = (COMMUTATIONS.get(root.name) === "ac" ? operands(root.name, root) : root.args).map(key);
  return `${root.name}(${COMMUTATIONS.has(root.name) ? parts.sort() : parts})`;
}
const operands = (name, root) => (root.name === name ? root.args.flatMap((arg) => operands(name, arg)) : [root]);

/** All that a variable could stand for: each subterm, and each part of a sum or product. */
function candidates(root, found = new Map()) {
  found.set(key(root), root);
  const all = COMMUTATIONS.get(root.name) === "ac" ? operands(root.name, root) : [];
  for (let mask = 1; mask < 2 ** all.length; mask++) {
    const part = all.filter((_, i) => (mask >> i) & 1).reduce((a, b) => apply(root.name, [a, b]));
    found.set(key(part), part);
  }
  for (const arg of root.args) candidates(arg, found);
  return [...found.values()];
}

function bruteForce(pattern, subject) {
  const values = candidates(subject);
  const assignments = variables(pattern).reduce(
    (partial, name) => partial.flatMap((own) => values.map((value) => ({ ...own, [name]: value }))),
    [{}],
  );
  return assignments.filter((assignment) => key(substitute(pattern, assignment)) === key(subject));
}

const pattern = termOver(["?x", "?x", "?y", "?y", "a"], 2);
const problem = fc
  .tuple(pattern, termOver(["a", "b", "1"], 1), termOver(["a", "b", "c"], 1), termOver(["a", "b"], 2), fc.nat(3))
  .map(([own, x, y, other, choice]) => [own, choice > 0 ? substitute(own, { x, y }) : other]);

test("matching finds each way that brute force finds, in every engine", () => {
  let several = 0;
  const property = fc.property(problem, ([own, subject]) => {
    const names = variables(own);
    const show = (get) => names.map((name) => key(get(name))).join("; ");
    const ways = bruteForce(own, subject);
    if (ways.length > 1) several++;
    const matcher = new Matcher(COMMUTATIONS, new Set(names), new Budget());
    const found = Array.from(matcher.match(own, canonical(subject, COMMUTATIONS), new Map()), (way) =>
      show((name) => way.get(name)),
    );
    expect(found.sort()).toEqual(ways.map((way) => show((name) => way[name])).sort());

    // The condition turns down every way but the one asked for.
    const wanted = `t(${names.map((name) => `?${name}`)})`;
    const rules = `rule any(${own}) -> yes\nrule ask(${own}, ?w) -> yes when ?w = ${wanted}`;
    for (const { normalize } of stressedEngines(HEADER + rules).filter(({ tuning }) => !tuning.memo)) {
      expect(normalize(term`any(${subject})`).name).toBe(ways.length > 0 ? "yes" : "any");
      expect(normalize(term`ask(${subject}, never)`).name).toBe("ask");
      for (const way of ways) expect(normalize(term`ask(${subject}, ${substitute(wanted, way)})`).name).toBe("yes");
    }
  });
  fc.assert(property, seeded(500));
  expect(several).toBeGreaterThan(20);
});

test("every engine agrees with explain on random AC rules, and the checker confirms it", () => {
  const rule = fc
    .tuple(
      termOver(["?x", "?y", "?x", "a", "b", "2"], 2).filter((lhs) => lhs.args.length > 0),
      fc.nat(2),
    )
    .chain(([lhs, shape]) => {
      const small = termOver([...variables(lhs).map((name) => `?${name}`), "c", "d", "3"], 1);
      return fc
        .tuple(small, small, small)
        .map(([rhs, a, b]) => `rule ${lhs} -> k(${rhs})${shape === 0 ? ` when ?z + ${a} := ${b} + c` : ""}`);
    });
  let rewritten = 0;
  const property = fc.property(
    fc.array(rule, { minLength: 1, maxLength: 4 }),
    termOver(["a", "b", "c", "1", "2"], 4),
    fc.boolean(),
    (rules, around, numbers) => {
      const source = `${numbers ? "use arithmetic\n" : ""}${HEADER}${rules.join("\n")}`;
      const own = theory(source);
      // Part of the input is an instance of a left side, so that rules do fire.
      const input = term`${around} + ${substitute(own.rules.at(-1).lhs, { x: "a + c", y: "b" })}`;
      let explanation;
      try {
        explanation = own.explain(input, { maxSteps: 100, maxMemoryBytes: 2 ** 22 });
      } catch (error) {
        if (error instanceof LimitError) return;
        throw error;
      }
      if (String(explanation.result).includes("k(")) rewritten++;
      for (const { name, normalize } of stressedEngines(source))
        expect(`${name}: ${normalize(input)}`).toBe(`${name}: ${explanation.result}`);
      expect(own.check(term`${input} = ${explanation.result}`, explanation.proof, { computation: true })).toEqual({
        ok: true,
      });
    },
  );
  fc.assert(property, seeded(500));
  expect(rewritten).toBeGreaterThan(80);
});

describe.each(ENGINES)("%s", (_, options) => {
  test.each([
    ["ac +", "c + (b + a) + f(a) + 2 + 1", "1 + 2 + a + b + c + f(a)"],
    ["use arithmetic\nac +, *", "x * 2 * 3 + 1 + y + 2", "3 + y + 6 * x"],
    ["comm g", "g(g(b, a), c) = g(c, g(a, b))", "true"],
    ["comm g", "g(g(a, b), c) = g(a, g(b, c))", "g(c, g(a, b)) = g(a, g(b, c))"],
    ["ac +\nrule ?x + -?x -> zero\nrule ?x + zero -> ?x", "a + b + c + -b + -(a + c)", "zero"],
    ["ac +\nrule ?x + ?x -> ?x", "b + a + b + c + a", "a + b + c"],
    ["ac and\nrule ?p and not ?p -> false", "not a and b and c and a", "false"],
    ["ac or\nrule spin -> spin", "[true or spin, a or false or b]", "[true, a or b]"],
    ["ac +\nrule size(?x + ?y) -> s(size(?y))", "size(a + b + c)", "s(s(size(c)))"],
    ["ac u\ndata Set = e | u(Set, Set)", "u(x, y) = e", "u(x, y) = e"],
  ])("%j takes %s to %s", (source, input, expected) => {
    const rules = theory(source, options);
    expect(String(rules.normalize(input))).toBe(expected);
    expect(String(rules.explain(input).result)).toBe(expected);
  });

  test("like terms are collected in a long sum", () => {
    const rules = theory("use arithmetic\nac +\nrule ?a * ?x + ?b * ?x -> (?a + ?b) * ?x", options);
    const sum = (count, summand) => Array.from({ length: count }, (_, i) => summand(i)).join(" + ");
    const collected = rules.normalize(sum(300, (i) => `2 * x${(i * 7) % 100}`));
    expect(equals(collected, rules.normalize(sum(100, (i) => `6 * x${i}`)))).toBe(true);
    expect(collected.size).toBe(399);
  });

  test("a condition that fails for every subset ends at a limit", () => {
    const rules = theory("ac +\nrule f(?x + ?y) -> a when ?x = never", options);
    const input = `f(${Array.from({ length: 60 }, (_, i) => `x${i}`).join(" + ")})`;
    startClock(10);
    expect(() => rules.normalize(input, { timeoutMs: 100, maxMemoryBytes: 2 ** 24 })).toThrow("timeoutMs");
  });
});

test.each(["use arithmetic\nac -", "ac =>", "ac =", "comm /"])("%j is refused", (source) => {
  expect(() => theory(source)).toThrow(TheoryError);
});
