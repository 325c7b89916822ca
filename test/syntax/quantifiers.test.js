import fc from "fast-check";
import { expect, test } from "vitest";
import { equals, language, pack, parse, run, substitute, theory, unpack } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";
import { formulasOver, SIGNATURES, textOf } from "../support/small-models.js";
import { thrownBy } from "../support/thrown.js";

test.each([
  ["forall x y: T, z. p(x, y, z)", "forall x: T. forall y: T. forall z. p(x, y, z)"],
  ["a and exists x. p(x) or b => c", "a and (exists x. p(x) or b => c)"],
  ["(forall x. p(x)) => q(x)", "(forall x. p(x)) => q(x)"],
  ["not forall x. p(x) and b", "not (forall x. p(x) and b)"],
  ["f(forall x: List(?A). p(x), b)", "f(forall x: List(?A). p(x), b)"],
  ["exists w: Bits(8). w = w", "exists w: Bits(8). w = w"],
  ["forall ?x. p(?x, x)", "forall x'. p(x', x)"],
  ["forall x. p(x, ?x)", "forall x. p(x, ?x)"],
  ["forall x. p(x) and exists x. q(x)", "forall x. p(x) and (exists x. q(x))"],
  ["forall 'a b'. p('a b')", "forall 'a b'. p('a b')"],
  ["forall x, when. p(x, when)", "forall x. forall 'when'. p(x, when)"],
  ["a => b <=> c", "((a => b) => c) and (c => a => b)"],
  ["forall(exists, forall) + exists", "forall(exists, forall) + exists"],
])("%s prints as %s", (text, printed) => {
  expect(String(parse(text))).toBe(printed);
  expect(String(parse(printed))).toBe(printed);
});

test("<=> groups to the right", () => {
  expect(equals(parse("a <=> b <=> c"), parse("a <=> (b <=> c)"))).toBe(true);
  expect(equals(parse("a <=> b <=> c"), parse("(a <=> b) <=> c"))).toBe(false);
});

test("a substitution captures nothing", () => {
  expect(String(substitute(parse("exists y. ?x != y"), new Map([["x", parse("f(y)")]])))).toBe("exists y'. f(y) != y'");
});

test("a random formula prints as text that prints the same, and survives pack", () => {
  const property = fc.property(formulasOver(SIGNATURES["a function between sorts"]), (tree) => {
    const formula = parse(textOf(tree));
    expect(String(parse(String(formula)))).toBe(String(formula));
    expect(equals(unpack(structuredClone(pack(formula))), formula)).toBe(true);
  });
  fc.assert(property, seeded(200));
});

test("a theory with relations and formulas prints as text that prints the same", () => {
  const printed = String(
    theory(`fun e(V, V): Bool
pred path(V, V)
pred done
rule total -> forall x: V. exists y: V. e(x, y)
axiom sym: e(?x, ?y) => e(?y, ?x)
clause done
clause next: path(?x, ?z) when ?y := f(?x) and path(?y, ?z) and not exists w. e(w, ?z)`),
  );
  expect(printed).toContain("pred path(V, V)\npred done\n");
  expect(printed).toContain(
    "clause next: path(?x, ?z) when ?y = f(?x) and (path(?y, ?z) and not (exists w. e(w, ?z)))",
  );
  expect(String(theory(printed))).toBe(printed);
});

test.each([
  ["eval forall x x. p(x)", "x is bound twice"],
  ["eval forall x: . p(x)", "expected a sort"],
  ["eval forall x.", "expected a term"],
  ["eval forall 1. p", "a name to bind"],
  ['eval forall x: T("a"). p(x)', "not made of names and numbers"],
  ["eval forall x. p([...?a, x])", "a run must be the last item"],
  [`eval ${"forall x. ".repeat(501)}p`, "at most 500 names"],
  ["fun f(T): T\neval forall x: T. f(x)", 'the body of "forall x" has the wrong sort'],
  ["rule f(?x) -> 1 when exists y. ?x = y", "only on the right side"],
  ["use bare\naxiom a = (forall x. p(x))", "a bare theory has no quantifiers"],
  ["axiom p(a)", "declared above to be a Bool"],
  ["pred p(T): Bool", "a pred has no result"],
  ["clause p(a)", "no pred of 1 argument"],
  ["pred p(T)\nclause p(a) and p(b)", "a clause has one head"],
  ["pred p(T)\nrule p(a) -> true", "takes clauses and no rules"],
  ["pred p(T)\nclause p(?x) when not p(?x)", "depend on itself"],
  ["strategy s = forall x. p(x)\neval a by s", "strategy is named forall"],
])("%j is refused", (source, reason) => expect(thrownBy(() => [...run(source)]).message).toContain(reason));

test("the host knows a quantifier by its keyword", () => {
  const rules = theory("rule all(?c) -> forall x. p(x, ?c)");
  expect(String(rules.optimize("all(a)", { weights: { all: 2 } }).result)).toBe("forall x. p(x, a)");
  expect(String(rules.optimize("all(a)", { weights: { all: 2, forall: 3 } }).result)).toBe("all(a)");
  const tree = language({ cases: { Leaf: { fields: {} } } });
  expect(thrownBy(() => tree.denote("forall x. p(x)")).message).toMatch(/no case has the symbol forall$/);
  expect(tree.lint(theory("step s: Leaf -> exists x. x = Leaf"))).toEqual([]);
});

test("an explanation goes inside a quantifier's formula, and checks", () => {
  const rules = theory("rule a -> b");
  const { result, proof } = rules.explain("forall x. p(x, a)");
  expect(String(result)).toBe("forall x. p(x, b)");
  expect(rules.check("(forall x. p(x, a)) = (forall x. p(x, b))", proof)).toEqual({ ok: true });
});

test.each([
  ["axiom forall x. f(x) = x", "the axiom forall x. f(x) = x is a formula"],
  ["pred p(T)\nclause p(c)\naxiom p(d)", "rewrites a pred"],
])("%j is not completed", (source, reason) => {
  expect(thrownBy(() => theory(source).complete()).message).toContain(reason);
});

test.each([
  ["not exists x: Bits(8). x = 200 + 100 and 200 + 100 = 44"],
  ["true and exists x: Bits(8). exists y: Bits(16). x = 200 + 100 and y = 200 + 100 and x = 44 and y = 300"],
  ["true and forall b: Bool. numbers([]) and truths([])"],
])("a term that is written twice under a quantifier has a sort for each place: %s", (goal) => {
  const rules = theory(`use bits, lists, arithmetic
pred numbers(List(Num))
clause numbers([])
pred truths(List(Bool))
clause truths([])`);
  expect(rules.prove(goal, { timeoutMs: Infinity }).status).toBe("proved");
});
