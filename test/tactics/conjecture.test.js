// Induction that finds its own lemmas, and counterexamples that are drawn at random.
import { describe, expect, test, vi } from "vitest";
import { parse, theory } from "../../src/index.ts";
import { Tester } from "../../src/tactics/conjecture/tester.ts";
import { Simplifier } from "../../src/tactics/induction/simplifier.ts";
import { startClock } from "../support/time.js";

const LIMITS = { maxSteps: 400_000, timeoutMs: Infinity };

const NAT = `data Nat = z | s(Nat)
fun add(Nat, Nat): Nat
rule add(z, ?n) -> ?n
rule add(s(?m), ?n) -> s(add(?m, ?n))
fun even(Nat): Bool
rule even(z) -> true
rule even(s(z)) -> false
rule even(s(s(?n))) -> even(?n)
fun triangle(Nat): Nat
rule triangle(z) -> z
rule triangle(s(?n)) -> add(triangle(?n), s(?n))
fun stack(Nat, Nat): Nat
rule stack(z, ?total) -> ?total
rule stack(s(?n), ?total) -> stack(?n, add(?total, s(?n)))`;

const LISTS = `use lists
fun horner(List(Num), Num): Num
rule horner([], ?n) -> ?n
rule horner(?d :: ?ds, ?n) -> horner(?ds, 10 * ?n + ?d)
fun digits(List(Num)): Num
rule digits([]) -> 0
rule digits(?d :: ?ds) -> ?d + 10 * digits(?ds)
fun total(List(Num), Num): Num
rule total([], ?n) -> ?n
rule total(?x :: ?xs, ?n) -> total(?xs, ?n + ?x)
fun insert(Num, List(Num)): List(Num)
rule insert(?x, ?y :: ?ys) -> ?y :: insert(?x, ?ys) when ?y < ?x
rule insert(?x, ?ys) -> ?x :: ?ys
fun sortInto(List(Num), List(Num)): List(Num)
rule sortInto([], ?done) -> ?done
rule sortInto(?x :: ?xs, ?done) -> sortInto(?xs, insert(?x, ?done))
fun sorted(List(Num)): Bool
rule sorted([]) -> true
rule sorted([?x]) -> true
rule sorted(?x :: ?y :: ?rest) -> ?x <= ?y and sorted(?y :: ?rest)
fun price(Num): Num
fun prices(List(Num)): List(Num)
rule prices([]) -> []
rule prices(?x :: ?xs) -> price(?x) :: prices(?xs)
fun pricing(List(Num), List(Num)): List(Num)
rule pricing([], ?done) -> rev(?done)
rule pricing(?x :: ?xs, ?done) -> pricing(?xs, price(?x) :: ?done)`;

const TREES = `use lists
data Tree = leaf | node(Tree, Num, Tree)
fun items(Tree): List(Num)
rule items(leaf) -> []
rule items(node(?l, ?x, ?r)) -> items(?l) ++ ?x :: items(?r)
fun walk(Tree, List(Num)): List(Num)
rule walk(leaf, ?rest) -> ?rest
rule walk(node(?l, ?x, ?r), ?rest) -> walk(?l, ?x :: walk(?r, ?rest))
fun put(Num, Tree): Tree
rule put(?x, leaf) -> node(leaf, ?x, leaf)
rule put(?x, node(?l, ?y, ?r)) -> if(?x < ?y, node(put(?x, ?l), ?y, ?r), node(?l, ?y, put(?x, ?r)))
fun build(List(Num)): Tree
rule build([]) -> leaf
rule build(?x :: ?xs) -> put(?x, build(?xs))
fun below(Tree, Num): Bool
rule below(leaf, ?b) -> true
rule below(node(?l, ?x, ?r), ?b) -> ?x < ?b and below(?l, ?b) and below(?r, ?b)
fun ordered(Tree): Bool
rule ordered(leaf) -> true
rule ordered(node(?l, ?x, ?r)) -> below(?l, ?x) and ordered(?l) and ordered(?r)`;

const MACHINE = `use lists
data Expr = lit(Num) | minus(Expr, Expr)
data Op = push(Num) | subtract
fun value(Expr): Num
rule value(lit(?n)) -> ?n
rule value(minus(?a, ?b)) -> value(?a) - value(?b)
fun compile(Expr): List(Op)
rule compile(lit(?n)) -> [push(?n)]
rule compile(minus(?a, ?b)) -> compile(?a) ++ compile(?b) ++ [subtract]
fun step(Op, List(Num)): List(Num)
rule step(push(?n), ?stack) -> ?n :: ?stack
rule step(subtract, ?b :: ?a :: ?stack) -> (?a - ?b) :: ?stack
rule step(subtract, ?stack) -> ?stack
fun run(List(Op), List(Num)): List(Num)
rule run([], ?stack) -> ?stack
rule run(?op :: ?ops, ?stack) -> run(?ops, step(?op, ?stack))`;

const FORMULAS = `data Form = atom(Bool) | no(Form) | both(Form, Form) | either(Form, Form)
fun holds(Form): Bool
rule holds(atom(?b)) -> ?b
rule holds(no(?f)) -> not holds(?f)
rule holds(both(?f, ?g)) -> holds(?f) and holds(?g)
rule holds(either(?f, ?g)) -> holds(?f) or holds(?g)
fun pushed(Form): Form
fun denied(Form): Form
rule pushed(atom(?b)) -> atom(?b)
rule pushed(no(?f)) -> denied(?f)
rule pushed(both(?f, ?g)) -> both(pushed(?f), pushed(?g))
rule pushed(either(?f, ?g)) -> either(pushed(?f), pushed(?g))
rule denied(atom(?b)) -> no(atom(?b))
rule denied(no(?f)) -> pushed(?f)
rule denied(both(?f, ?g)) -> either(denied(?f), denied(?g))
rule denied(either(?f, ?g)) -> both(denied(?f), denied(?g))`;

const foundIn = ({ chains }) =>
  chains.filter(([{ rule }]) => rule === "found lemma").map(([{ before }]) => String(before));

describe.each([
  [NAT, "even(add(x, y)) = even(add(x, s(s(y))))", "even(add(x, y)) = even(add(x, s(y)))"],
  [NAT, "stack(n, z) = triangle(n)", "stack(n, n) = triangle(n)"],
  [LISTS, "horner(rev(ds), 0) = digits(ds)", "horner(ds, 0) = digits(ds)"],
  [LISTS, "total(rev(xs), 0) = total(xs, 0)", "total(rev(xs), 1) = total(xs, 0)"],
  [LISTS, "sorted(sortInto(xs, []))", "sorted(sortInto(xs, ys))"],
  [LISTS, "pricing(xs, []) = prices(xs)", "pricing(xs, []) = rev(prices(xs))"],
  [TREES, "walk(t, []) = items(t)", "walk(t, []) = rev(items(t))"],
  [TREES, "ordered(build(xs))", "ordered(put(x, t))"],
  [FORMULAS, "holds(pushed(f)) = holds(f)", "holds(denied(f)) = holds(f)"],
  [MACHINE, "run(compile(e), []) = [value(e)]", "run(compile(e), [1]) = [value(e)]"],
])("goal %#", (source, goal, falsehood) => {
  test.each([undefined, "induction"])(`${goal} is proved by %s, with lemmas that were not given`, (by) => {
    const verdict = theory(source).prove(goal, { ...LIMITS, by, chains: true });
    expect(verdict.reason).toBeUndefined();
    expect(theory(source).check(goal, verdict.proof)).toEqual({ ok: true });
    expect(foundIn(verdict)).not.toEqual([]);
  });

  test(`${falsehood} is not`, () => {
    expect(theory(source).prove(falsehood, { ...LIMITS, by: "induction" }).reason).toMatch(/^the case .* is stuck on/);
  });
});

test("the steps and the outline state each found lemma, and prove it", () => {
  const verdict = theory(TREES).prove("walk(t, []) = items(t)", { ...LIMITS, chains: true, outline: true });
  const found = foundIn(verdict);
  expect(found.some((lemma) => /^walk\(\w, \w\) = /.test(lemma))).toBe(true);
  const cited = verdict.chains.flat().flatMap(({ rule }) => /^lemma (.*)/.exec(rule)?.[1] ?? []);
  expect(cited).not.toEqual([]);
  expect(found).toEqual(expect.arrayContaining(cited));
  const titles = verdict.outline.map(({ title }) => title);
  expect(titles).toEqual(expect.arrayContaining(found.map((lemma, i) => `Lemma ${i + 1}: ${lemma}`)));
  expect(titles.at(-1)).toMatch(/^Case /);
});

test("a hypothesis does not feed on its own instances", () => {
  const simplify = vi.spyOn(Simplifier.prototype, "simplify");
  theory(NAT).prove("even(add(x, y)) = even(add(x, s(s(y))))", { maxSteps: 1000, by: "induction(x)" });
  const known = simplify.mock.calls.flatMap(([items]) => items.map(({ fact }) => String(fact.lhs))).join();
  simplify.mockRestore();
  expect(known).toMatch(/(s\(){2}\?y\b/);
  expect(known).not.toMatch(/(s\(){6}\?y\b/);
});

test("a conjecture that passes every test is not believed", () => {
  const source = `${LISTS}
fun copy(List(Num), List(Num)): List(Num)
rule copy([], ?done) -> rev(?done)
rule copy(?x :: ?xs, ?done) -> if(?x * ?x = 1522756, copy(?xs, ?done), copy(?xs, ?x :: ?done))`;
  const { status, reason } = theory(source).prove("copy(xs, []) = xs", { maxSteps: 60_000, by: "induction" });
  expect(status).toBe("unknown");
  expect(reason).toMatch(/^the case xs = .* is stuck on/);
});

test("the work goes on where a round cut it short", () => {
  startClock();
  const turns = new Set();
  const { passes } = Tester.prototype;
  const tests = vi.spyOn(Tester.prototype, "passes").mockImplementation(function (formula) {
    turns.add(this.budget);
    return passes.call(this, formula);
  });
  const verdict = theory(NAT, { backend: "js" }).prove("stack(n, z) = triangle(n)", { timeoutMs: 1e7 });
  const testers = new Set(tests.mock.contexts);
  tests.mockRestore();
  expect(verdict.status).toBe("proved");
  expect(turns.size).toBeGreaterThan(1);
  expect(testers.size).toBe(1);
});

test("a counterexample that no small value gives is drawn at random, and cut down", () => {
  const subject = theory(`data Shade = red | green | blue
data Vine = tip | knot(Shade, Vine, Vine)
use arithmetic
fun knots(Vine): Num
rule knots(tip) -> 0
rule knots(knot(?s, ?l, ?r)) -> 1 + knots(?l) + knots(?r)`);
  const { counterexample } = subject.prove("knots(v) < 7", LIMITS);
  expect(String(subject.normalize(parse(`knots(${counterexample.get("v")})`)))).toBe("7");
});
