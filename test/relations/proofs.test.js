import { describe, expect, test } from "vitest";
import { run, theory, TheoryError } from "../../src/index.ts";
import { testVerdicts } from "../support/verdicts.js";
import { THEORIES } from "./theories.js";

const FEW = { maxSteps: 20_000, timeoutMs: Infinity, assume: false };

testVerdicts(THEORIES);

const NAT = `data Nat = z | s(Nat)
pred even(Nat)
clause zero: even(z)
clause even(s(s(?n))) when even(?n)
pred sum(Nat, Nat, Nat)
clause sum(z, ?n, ?n)
clause sum(s(?m), ?n, s(?k)) when sum(?m, ?n, ?k)
`;

describe("logic(depth)", () => {
  const goal = "exists k: Nat. sum(s(s(z)), s(z), k)";
  test("finds a derivation of that height, and its witness", () =>
    expect(String(theory(NAT).prove(`${goal} by logic(3)`, FEW).witnesses.get("k"))).toBe("s(s(s(z)))"));
  test("finds none that is higher", () =>
    expect(theory(NAT).prove(`${goal} by logic(2)`, FEW).reason).toContain("allow a greater depth"));
  test("uses hypotheses", () =>
    expect(theory(NAT).prove("forall n: Nat. even(n) => even(s(s(s(s(n))))) by logic(3)", FEW).status).toBe("proved"));
});

test.each(["induction", "induction(n)"])("by %s, a quantified goal is proved", (by) =>
  expect(theory(NAT).prove("forall n m: Nat. exists k: Nat. sum(n, m, k)", { ...FEW, by }).status).toBe("proved"),
);

test("a derivation comes as a tree, with the steps", () => {
  const [{ verdict }] = run(`${NAT}prove even(s(s(z))) and sum(z, z, z) and even(s(s(z)))`, { ...FEW, steps: true });
  expect(verdict.derivation.map(({ formula, clause, depth }) => [depth, String(formula), clause])).toEqual([
    [0, "even(s(s(z)))", "line 4"],
    [1, "even(z)", "zero"],
    [0, "sum(z, z, z)", "line 6"],
    [0, "even(s(s(z)))", "as above"],
  ]);
});

describe("what must not be proved", () => {
  const ABSTRACT =
    "fun p(T): Bool\nfun q(T, T): Bool\npred any(T)\nclause any(?x)\npred some\nclause some when any(?x)\n";
  test.each([
    ["a witness that depends on a later variable", NAT, "exists k: Nat. forall n: Nat. sum(z, n, k)"],
    [
      "the same, under a hypothesis",
      NAT,
      "(forall m: Nat. exists n: Nat. sum(m, z, n)) => exists n: Nat. forall m: Nat. sum(m, z, n)",
    ],
    ["a term that holds itself", NAT, "exists n: Nat. sum(s(z), n, n)"],
    [
      "a hypothesis at a derivation that is not smaller",
      "pred loop(Num)\nclause loop(0)\nclause loop(?n) when loop(?n)",
      "loop(1)",
    ],
    ["a goal that only its own hypothesis gives", NAT, "forall n: Nat. even(n) => even(s(n)) by induction"],
    ["a value of a sort that may have none", ABSTRACT, "exists x: T. true"],
    ["the same, from a forall", ABSTRACT, "(forall x: T. p(x)) => exists x: T. p(x)"],
    ["the same, from a witness", ABSTRACT, "exists x: T. p(x) => forall y: T. p(y)"],
    ["the same, from a clause", ABSTRACT, "some"],
    ["that twice a fraction is twice something", "use integers\npred even(Int)\nclause even(2 * ?n)", "even(3)"],
    ["an instance outside its sort", "use integers\npred big(Natural)\nclause big(?n)", "big(-1)"],
    [
      "that a clause under `or` asks for more than it says",
      "use integers\npred q(Natural)\npred p(Int)\nclause p(?n) when ?n < 0 or q(?n)",
      "not p(-1)",
    ],
    ["that two names differ", "pred at(Place)\nclause at(home)\npred far(Place)\nclause far(away)", "not at(away)"],
    [
      "a quantifier that a rule's variable would capture",
      "use integers\nrule more(?y) -> exists x: Int. x != ?y",
      "forall x: Int. not more(x)",
    ],
  ])("%s", (_, source, goal) => expect(theory(source).prove(goal, FEW).status).not.toBe("proved"));

  test("a sort that may have no values gets no verdict, and advice", () => {
    expect(theory(ABSTRACT).prove("exists x: T. p(x) or not p(x)", FEW).reason).toMatch(/^declare a value/);
    expect(theory(`${ABSTRACT}fun one: T`).prove("some", FEW).status).toBe("proved");
  });

  test("a rule that denies itself through a quantifier is only assumed", () =>
    expect(
      theory("fun liar(Num): Bool\nrule liar(?n) -> forall m: Num. not liar(m)").prove("liar(0)", FEW).status,
    ).toBe("unknown"));

  test("anything, from axioms that contradict each other", () => {
    const source = `${NAT}fun p(Nat): Bool\nfun q(Nat): Bool\naxiom all: forall n: Nat. p(n)\naxiom none: forall n: Nat. not p(n) or q(n) and not q(n)`;
    expect(theory(source).prove("forall n: Nat. p(n) => q(s(n))", FEW).status).toBe("unknown");
  });
});

test.each([
  ["pred p\nclause p when not p", 2, 'through p under "not"'],
  ["pred p\npred q\nclause p when q => false\nclause q when p", 3, 'through q under "not"'],
  ["pred p(Num)\nclause p(?x) when forall y: Num. p(y) => y = ?x", 2, 'through p under "not"'],
  ["pred p\nclause p when p <=> true", 2, 'through p under "not"'],
  ["pred p\nclause p when p = false", 2, "through p inside another term"],
  ["pred p(Bool)\nclause p(p(true))", 2, "through p inside another term"],
  ["pred p(Num)\nrule f(?x) -> not p(?x)\nclause p(?x) when f(?x)", 3, "through the function f"],
  ["pred p(Num)\naxiom f(?x) = (not p(?x))\nclause p(?x) when f(?x)", 3, "through the function f"],
  ["pred p(Num)\nrule p(1) -> true", 2, "takes clauses and no rules"],
  ["pred p(Num, Num)\ncomm p", 2, "is a pred"],
  ["pred p(Num)\nclause p(1, 2)", 2, "no pred of 2 arguments"],
  ['pred p(Num)\nclause p("one")', 2, "wrong sort"],
  ["use bare\npred p", 2, "a bare theory has no relations"],
])("%j is refused at line %i", (source, line, reason) => {
  expect(() => theory(source)).toThrow(TheoryError);
  expect(() => theory(source)).toThrow(expect.objectContaining({ line, reason: expect.stringContaining(reason) }));
});
