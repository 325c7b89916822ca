import { describe, expect, test } from "vitest";
import { theory } from "../../src/index.ts";

const GROUP = `
rule assoc: (?a * ?b) * ?c -> ?a * (?b * ?c)
rule unit: ?a * e -> ?a
rule inverse: ?a * i(?a) -> e`;
const GUARDED = "rule f(?x) -> ?y when p(?x) and s(?y) := h(?x)\nrule p(one) -> true\nrule h(?x) -> s(k(?x))";
const SORTED = "axiom (not not ?p) = ?p";

describe.each(["js", "wasm"])("%s", (backend) => {
  test.each([
    [GROUP, "a * b * i(a * b) = e", 1],
    [GROUP, "a * b = a * b * c * i(c)", 3],
    [GROUP, "b = a => a * i(b) = e", 2],
    [GROUP, "a * e = a and (b = c => c * e = b)", 2],
    ["axiom f(?x) = c\naxiom f(k(?x)) = d", "g(c, k(a)) = g(d, k(a))", 2],
    [GUARDED, "f(one) = k(one)", 1],
    [GUARDED, "p(a) => f(a) = k(a)", 1],
    [SORTED, "forall q: Bool. g(not not q) = g(q)", 1],
    ["rule p(one) -> true", "if(p(one), a, b) = a", 2],
    ["rule one -> 1", "one != 2", 2],
    ["use bare\naxiom ?a + ?b = ?b + ?a", "a + b + c = c + (b + a)", 2],
  ])("%s: %s takes %i steps", (source, goal, depth) => {
    const laws = theory(source, { backend });
    const verdict = laws.prove(goal, { by: `search(${depth})` });
    expect(verdict).toMatchObject({ status: "proved" });
    expect(laws.check(goal, verdict.proof)).toEqual({ ok: true });
    expect(laws.prove(goal, { by: `search(${depth - 1})` }).reason).toMatch("no proof within");
  });

  test.each([
    [GUARDED, "f(a) = k(a)", "search(4)"],
    [SORTED, "(not not 3) = 3", "search(2)"],
    [GROUP, "a * i(a) = e", "search(3, assoc, unit)"],
    [GROUP, "a * e = b => c = b", "search(3)"],
  ])("%s: %s is not proved by %s", (source, goal, by) => {
    expect(theory(source, { backend }).prove(goal, { by }).reason).toMatch("no proof within");
  });

  test("uses lemmas, whatever their variables are called", () => {
    const group = theory(GROUP, { backend });
    expect(group.prove("a * b * i(b) = a", { by: "search(3)", name: "cancel" }).status).toBe("proved");
    expect(group.prove("b * a * i(a) = b", { by: "search(1, cancel)" }).status).toBe("proved");
  });

  test("answers unknown at a limit", () => {
    const verdict = theory("axiom ?x = ?x * e", { backend }).prove("a = b", { by: "search(99)", maxSteps: 1000 });
    expect(verdict.reason).toMatch("step limit");
  });
});

test.each(["wasm", "js"])(
  "on %s, reachable and cheapest use guards and host functions, with a proof only where one is due",
  (backend) => {
    const rules = theory(
      `use guards
rule cheap(?x) -> ?x when isSmall(?x)
rule plain(?x) -> ?x when not isNumber(?x)
rule kind(?x) -> atom when isAtom(?x)
rule kind(?x) -> compound(?x, ?x)`,
      { backend, functions: { isSmall: (part) => part.size === 1 } },
    );
    expect(rules.reachable("f(cheap(a), cheap(g(a)))").map(String)).toEqual([
      "f(cheap(a), cheap(g(a)))",
      "f(a, cheap(g(a)))",
    ]);
    for (const [input, result] of [
      ["cheap(a)", "a"],
      ["plain(a)", "a"],
      ["kind(a)", "atom"],
    ]) {
      const found = rules.cheapest(input);
      expect([String(found.result), found.steps.length, "proof" in found]).toEqual([result, 1, false]);
    }
    expect(String(rules.cheapest("kind(a)", { weights: { kind: 9, atom: 9 } }).result)).toBe("atom");
    expect(rules.check("cheap(1) = 1", rules.cheapest("cheap(1)").proof)).toEqual({ ok: true });
  },
);

test("reachable takes a host function's rule as a move, even where the host would answer", () => {
  const rules = theory("rule price(?x) -> free", { functions: { price: () => 3 } });
  expect(rules.reachable("price(1)").map(String)).toContain("free");
});
