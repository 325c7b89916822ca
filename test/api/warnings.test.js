import { readdirSync, readFileSync } from "node:fs";
import * as vitest from "vitest";
import { theory } from "../../src/index.ts";
import { termwright } from "../cli/command.js";
import { describeWithShared, readShared, sharedFiles } from "../support/shared-data.js";

const { expect, test } = vitest;

test("a lambda that only calls a function gets no warning", () =>
  expect(theory("use functions\nrule id(?x) -> ?x\nrule f -> fn x. id(x)\nrule g(?h) -> ?h(id)").warnings).toEqual([]));

test.each([
  ["wrong-arity", "rule area(?w, ?h) -> box(?w, ?h)\nrule square(?s) -> area(?s)", "give it 2"],
  ["misspelt", "rule reverse(nil) -> nil\nrule twice(?l) -> reverse(reverce(?l))", "write reverse"],
  ["undefined-condition", "\nrule f(?n) -> 1 when not isOdd(?n)", "write its rules"],
  ["no-arithmetic", "rule down(0) -> done\nrule down(?n) -> down(?n - 1)", "add use arithmetic"],
  ["no-arithmetic", "\nstep s: f(?n) -> 1 when ?n % 2 = 0", "add use arithmetic"],
  ["no-guards", "\nrule d(?u, ?x) -> 0 when freeOf(?u, ?x)", "add use guards"],
  ["function-in-pattern", "use arithmetic\nrule fib(?n + 2) -> fib(?n)\nrule fib(0) -> 0", "write ?n there"],
  ["function-in-pattern", "rule double(?x) -> pair(?x, ?x)\nrule half(double(?x)) -> ?x", "write the constructors"],
  ["never-reached", "rule eq(?a, ?b) -> false\nrule eq(?a, ?a) -> true", "put it before"],
  ["no-question-mark", "\nrule x + 0 -> x", "write ?x"],
  ["no-question-mark", "\nrule f([?x, ...rest]) -> g(?x, rest)", "write ?rest"],
  ["no-question-mark", "\nrule len(cons(?h, t)) -> s(len(t))", "write ?t"],
  ["never-reached", "step s: f(?x) -> 1\nstep s: f(b) -> 2", "put it before"],
  ["underscore", "\nrule first(pair(?a, _)) -> ?a", "write ?"],
  ["same-name-twice", "\nrule f(?_, g(?_)) -> 1", "write ? for each"],
  ["not-known-to-differ", "\nrule keep(?x) -> yes when ?x != apple", "declare apple with data"],
  ["not-a-synonym", "use lists\ndata Names = List(String)", "write sort in place of data"],
  ["pred-in-condition", "pred even(N)\nrule f(?n) -> 1 when not even(?n)\nclause even(z)", "with fun and rules"],
  ["no-clauses", "\npred edge(V, V)", "declare it with fun"],
  ["only-under-not", "fun e(V, V): Bool\nclause leaf(?x) when not e(?x, ?y)\npred leaf(V)", "?y stands only"],
  ["only-under-not", "fun e(V, V): Bool\nclause p(?x) when exists v. not e(v, ?y)\npred p(V)", "write not exists"],
  ["unused-binder", "\naxiom forall x. p(?x)", "write both with a ?"],
  ["unused-binder", "\nprove q => exists y. forall x. p(?x, y)", "x is bound and never used"],
  ["misspelt", "pred even(N)\nclause even(s(s(?n))) when exists k. evem(k)", "write even"],
  ["wrong-arity", "pred even(N)\nclause even(s(?n)) when even(?n, ?n)", "give it 1"],
  ["wrong-arity", "rule g(?a) -> ?a\nrule all(?a) -> forall x. g(x, ?a)", "so g(x, ?a) stays"],
  ["no-arithmetic", "pred small(N)\nclause small(?n) when ?n < 3", "add use arithmetic"],
])("%s in %j", (code, source, advice) => {
  expect(theory(source).warnings).toEqual([{ code, line: 2, column: 1, message: expect.stringContaining(advice) }]);
});

test.each([
  "rule rev(?xs) -> rev(?xs, nil)\nrule rev(nil, ?acc) -> ?acc",
  "use lists\nrule rev(rev(?xs)) -> ?xs\nrule length(?a ++ ?b) -> length(?a) + length(?b)",
  "rule (?a * ?b) * ?c -> ?a * (?b * ?c)\nrule ?a * e -> ?a\nrule i(?a * ?b) -> i(?b) * i(?a)",
  "rule d(?a + ?b, ?v) -> d(?a, ?v) + d(?b, ?v)\neval d(x + 1, x)",
  "rule z < s(?n) -> true\nrule f(?a) -> 1 when z < ?a",
  "rule f(?x) -> 1 when ?x = a\nrule f(?x) -> 2",
  "rule parse(?s) -> parsed(?s)",
  "rule f(?x, a) -> g(?x, a)",
  "rule step1(?x) -> step2(?x)",
  "fun isOdd(Num): Bool\nrule f(?n) -> 1 when isOdd(?n)",
  'rule same(Var(?a), Var(?b)) -> false when ?a != ?b and ?a != "_"',
  "data Unit = Unit\ndata Id = Num(Num)",
])("%j gets none", (source) => expect(theory(source).warnings).toEqual([]));

test("a host function is defined", () => {
  expect(theory("rule f(?n) -> 1 when isOdd(?n)", { functions: { isOdd: () => true } }).warnings).toEqual([]);
});

test("no example gets one", () => {
  const folder = new URL("../../examples/", import.meta.url);
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".tw"));
  expect(names.length).toBeGreaterThan(3);
  for (const name of names) expect(theory(readFileSync(new URL(name, folder), "utf8")).warnings, name).toEqual([]);
});

test.each([
  "fun p(T): Bool\nrule all -> forall x: T. p(x)\nrule any(?y) -> exists x. x = ?y <=> all\neval any(forall x. p(x))",
  "fun e(V, V): Bool\npred leaf(V)\nclause leaf(?x) when not exists y. e(?x, y)\nrule isLeaf(?x) -> leaf(?x)",
  "fun e(V, V): Bool\npred far(V)\nclause far(?x) when e(?x, ?y) and not e(?y, ?x) and forall b: Bool. b or e(?x, ?x)",
  "pred path(T)\nclause path(paths(?p)) when ?q := pathe(?p) and path(?q)\nclause path(nil)",
  "axiom forall ?x. p(?x)\naxiom forall x. q(x, ?x)\nprove forall x. p(?x)",
])("quantifiers and clauses that are meant get no warning: %j", (source) => {
  expect(theory(source).warnings).toEqual([]);
});

test("the command prints them with their place and code, and the result stays", () => {
  expect(termwright(["run", "-"], { input: "eval 1 + 2" })).toEqual({
    status: 0,
    stdout: "1 + 2\n",
    stderr: expect.stringMatching(/^<stdin>:1:1: warning: .*add use arithmetic \[no-arithmetic\]\n$/),
  });
});

test("a verdict that rests on an undefined sqrt says so", () => {
  const warningsOf = (source, goal) => theory(source).prove(goal, { maxSteps: 10_000 }).warnings;
  const sqrt = [
    expect.objectContaining({ code: "undefined-function", message: expect.stringMatching(/^sqrt is not defined/) }),
  ];
  expect(warningsOf("use arithmetic", "sqrt(4) = 2")).toEqual(sqrt);
  expect(warningsOf("use arithmetic\nrule side(?a) -> sqrt(?a)", "side(4) = 2")).toEqual(sqrt);
  expect(warningsOf("", "1 + 1 = 2")[0].message).toContain("add use arithmetic");
  expect(warningsOf("rule sqrt(4) -> 2", "sqrt(4) = 3")).toBeUndefined();
  expect(warningsOf("", "f(a) = f(b)")).toBeUndefined();
});

describeWithShared(vitest, "each of the shared mistakes gets a warning at its line, and no other", () => {
  test.each(sharedFiles("cases/mistakes", ".tw"))("%s", (name) => {
    const source = readShared("cases/mistakes", name);
    const line = 1 + source.split("\n").findIndex((text) => text.includes("# <-"));
    expect(theory(source).warnings.map((warning) => warning.line)).toEqual([line]);
  });
});
