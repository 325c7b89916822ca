import { describe, expect, test } from "vitest";
import { equals, parse, ParseError, substitute, theory, TheoryError, toLatex } from "../../src/index.ts";

const SOURCE = `use lists, functions, bits
rule map(?f, []) -> []
rule map(?f, ?x :: ?r) -> ?f(?x) :: map(?f, ?r)
rule fold(?f, ?b, []) -> ?b
rule fold(?f, ?b, ?x :: ?r) -> fold(?f, ?f(?b, ?x), ?r)
rule compose(?f, ?g) -> fn x. ?f(?g(x))
rule adder(?n) -> fn x. x + ?n
rule double(?x) -> 2 * ?x
rule fact -> fn n. if(n <= 0, 1, n * fact(n - 1))
rule upTo(?n) -> if(?n = 0, [], ?n :: upTo(?n - 1))
rule keep(?p, ?x) -> yes when ?p(?x)
rule keep(?p, ?x) -> no
step twice: call(?f, ?x) -> ?f(?f(?x))
step bump: n(?x) -> n((fn y. y + 1)(?x))`;

describe.each([
  ["in JavaScript", { backend: "js" }],
  ["interpreted", { backend: "wasm", compile: false }],
  ["compiled", { backend: "wasm", compile: true }],
])("%s", (_, options) => {
  const rules = theory(SOURCE, options);
  test.each([
    ["map(fn x. x * x, [1, 2, 3])", "[1, 4, 9]"],
    ["map(double, [1, 2])", "[2, 4]"],
    ["fold(fn sum x. sum + x, 0, upTo(1000))", "500500"],
    ["compose(adder(1), double)(5)", "11"],
    ["adder(1 + 2)", "fn x. x + 3"],
    ["adder(x)", "fn x'. x' + x"],
    ["adder(x)(1)", "1 + x"],
    ["(fn x. fn y. x)(y)", "fn y'. y"],
    ["(fn x. fn x. x)(1)(2)", "2"],
    ["(fn g. fn y. g(y))(fn z. y(z))", "fn y'. (fn z. y(z))(y')"],
    ["(fn g. fn double. g(double))(double)", "fn double'. (fn x. double(x))(double')"],
    ["(fn g. fn fact. g(fact))(fn a b. fact)", "fn fact'. (fn a. fn b. fact)(fact')"],
    ["(fn f. f(f(1)))(adder(2))", "5"],
    ["fact(5)", "120"],
    ["map(map(double), [[1], [2]])", "[[2], [4]]"],
    ["compose(double, double)(1)", "4"],
    ["keep(x)", "fn x'. keep(x, x')"],
    ["keep(fn x. x > 1, 2)", "yes"],
    ["(fn x: Bits(8). x + 200)(100)", "44u8"],
    ["map(unknown, [1])", "[(unknown)(1)]"],
    ["(fn x. x + x) = (fn x. 2 * x)", "(fn x. x + x) = (fn x. 2 * x)"],
  ])("%s gives %s, which reads back", (input, expected) => {
    const result = rules.normalize(input);
    expect(String(result)).toBe(expected);
    expect(String(rules.normalize(expected))).toBe(expected);
  });
});

test("a built-in or commutative name stands for its function, unless the theory has its own", () => {
  const rules = theory(`use integers\nac join\ndata End = min | top\n${SOURCE}`);
  expect(String(rules.normalize("map(abs, [-1])"))).toBe("[1]");
  expect(String(rules.normalize("fold(max, 0, [2, 7, 3])"))).toBe("7");
  expect(String(rules.normalize("fold('+', 0, [2, 7])"))).toBe("9");
  expect(String(rules.normalize("fold(join, b, [a])"))).toBe("join(a, b)");
  expect(String(rules.normalize("[min]"))).toBe("[min]");
  expect(rules.prove("map(abs, [-1]) = [1]").status).toBe("proved");
});

test("long chains of closures and of applications are printed and read", () => {
  const rules = theory(`${SOURCE}\nrule chain(0, ?k) -> ?k\nrule chain(?n, ?k) -> chain(?n - 1, fn x. ?k(x + 1))`);
  expect(String(rules.normalize("chain(30000, fn x. x)"))).toHaveLength(15 * 30000 + 7);
  expect(String(rules.normalize(`(${rules.normalize("chain(150, fn x. x)")})(0)`))).toBe("150");
  expect(rules.normalize(`f${"(1)".repeat(20000)}`).size).toBe(40000);
});

test("higher-order rules reach the compiled tier", () => {
  let tier;
  theory(SOURCE, { compile: true }).normalize("fold(fn a x. a + x, 0, upTo(9))", {
    onStats: (stats) => ({ tier } = stats),
  });
  expect(tier).toBe("compiled");
});

test("any number of different lambdas may come in, one after another", () => {
  const rules = theory(SOURCE);
  for (let i = 0; i < 130; i++)
    expect(String(rules.normalize(`compose(fn x. tag${i}(x), adder(1))(1)`))).toBe(`tag${i}(2)`);
});

test("an endless application meets the limit", () =>
  expect(() => theory(SOURCE).normalize("(fn x. x(x))(fn x. x(x))", { maxSteps: 1000 })).toThrow("step limit"));

test("explain takes the same steps, and its proof checks", () => {
  const rules = theory(SOURCE);
  const { result, proof } = rules.explain("compose(adder(1), double)(5)");
  expect(String(result)).toBe("11");
  expect(rules.check("compose(adder(1), double)(5) = 11", proof, { computation: true })).toEqual({ ok: true });
});

test("explain does not show the lambda that confines a function to one sort", () => {
  const rules = theory(`use functions, arithmetic
fun compose(Fn(?B, ?C), Fn(?A, ?B)): Fn(?A, ?C)
rule compose(?f, ?g) -> fn x. ?f(?g(x))
fun both(Fn(Num, Num)): Fn(Num, Num)
rule both(?f) -> compose(?f, ?f)`);
  for (const term of ["both(f)", "compose(fn x. x + 1, fn x. 2 * x)"])
    expect(String(rules.explain(term).result)).toBe(String(rules.normalize(term)));
});

test("steps may apply functions", () => {
  const rules = theory(SOURCE);
  expect(String(rules.transform("pair(n(1), n(5))", "once(bump)"))).toBe("pair(n(2), n(5))");
  expect(String(rules.transform("call(fn x. 3 * x, 1)", "twice"))).toBe("9");
});

test("substituting into a lambda captures nothing", () => {
  const lambda = substitute(parse("fn x. pair(x, ?y)"), { y: parse("x") });
  expect(String(lambda)).toBe("fn x'. pair(x', x)");
  expect(equals(parse("?f(a, b)"), parse("?f(a)(b)"))).toBe(true);
});

test("LaTeX has lambdas and applications", () =>
  expect(toLatex("(fn x. x + 1)(2)")).toBe("\\left(\\lambda x.\\; x + 1\\right)\\left(2\\right)"));

test("a theory with functions prints as text that reads back", () => {
  const printed = String(theory(SOURCE));
  expect(String(theory(printed))).toBe(printed);
  expect(printed).toContain("rule compose(?f, ?g) -> fn x. ?f(?g(x))");
});

test.each([
  ["data D = d(Fn(D, D))", "to the left of its own Fn"],
  ["data A = a(Fn(B, Bool))\ndata B = b(A) | none", "to the left of its own Fn"],
  ["data Test(?A) = test(Fn(?A, Bool))\ndata D = d(Test(D))", "to the left of its own Fn"],
  ["codata C = run: Fn(C, Bool)", "to the left of its own Fn"],
  ["data Nat = z | s(Nat)\ndata T = node(Fn(Nat, T))", "has no values"],
  ["data Fn = f", "already built in"],
  ["fun f(Fn(Num)): Num", "takes 2 arguments"],
  ["rule f(fn x. x) -> a", "cannot look into a function"],
  ["rule f(?x)(?y) -> a", "cannot apply a function"],
  ["use arithmetic\nfun f(Num): Num\nrule f(?x) -> ?x(1)", "what is applied has the wrong sort"],
  ['use arithmetic\nfun f(Fn(Num, Num)): Num\nrule f(?g) -> ?g("a")', "the argument of ?g has the wrong sort"],
  ["use arithmetic\nfun f: Fn(Num, Bool)\nrule f -> fn x. x + 1", "expected Fn(Num, Bool), but found Fn(Num, Num)"],
])("%j is refused", (source, reason) => {
  expect(() => theory(`use functions\n${source}`)).toThrow(TheoryError);
  expect(() => theory(`use functions\n${source}`)).toThrow(reason);
});

describe("without use functions", () => {
  test.each(["rule f -> fn x. x", "rule f(?g) -> ?g(1)", "eval f(a)(b)"])("%s says what it needs", (source) => {
    expect(() => theory(source)).toThrow(ParseError);
    expect(() => theory(source)).toThrow("needs `use functions`");
  });
  test("so does an input", () => expect(() => theory("").normalize("(fn x. x)(a)")).toThrow("needs `use functions`"));
  test("fn and Fn are names like any other", () =>
    expect(String(theory("data Fn = fn | wrap(Fn)\nrule f(fn) -> wrap(fn) when fn = fn").normalize("f(fn)"))).toBe(
      "wrap(fn)",
    ));
  test("a file called functions.tw is still that file", () =>
    expect(String(theory("use functions", { include: { "functions.tw": "rule a -> b" } }).normalize("a"))).toBe("b"));
});

test.each([
  ["few", "map(map(double), [])", false],
  ["many", "adder(1, 2)", true],
])("a call with too %s arguments, %s, gets a warning: %s", (_, call, warns) =>
  expect(theory(`${SOURCE}\neval ${call}`).warnings.some(({ code }) => code === "wrong-arity")).toBe(warns),
);
