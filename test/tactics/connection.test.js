import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget } from "../../src/base/budget.ts";
import { ProvingEngine } from "../../src/api/proving-engine.ts";
import { check } from "../../src/check/index.ts";
import { readDocument } from "../../src/formats/index.ts";
import { run, theory } from "../../src/index.ts";
import { claimOf } from "../../src/logic/claim.ts";
import { parseGoal } from "../../src/syntax/goal-reader.ts";
import { Solver } from "../../src/tactics/connection/resolution.ts";
import { refuteFacts } from "../../src/tactics/connection/tactic.ts";
import { assume, factsIn } from "../../src/tactics/shared/fact.ts";
import { seeded } from "../support/arbitrary.js";

const LIMITS = { maxSteps: 200_000 };
const FEW_STEPS = { maxSteps: 10_000 };
const SIGNATURE = "fun p(T): Bool\nfun q(T, T): Bool\nfun f(T): T\n";
const INHABITED = `${SIGNATURE}fun someone: T\n`;
const NATURALS = `use lists
data Nat = z | s(Nat)
fun add(Nat, Nat): Nat
rule add(z, ?n) -> ?n
rule add(s(?m), ?n) -> s(add(?m, ?n))
fun isZero(Nat): Bool
rule isZero(z) -> true
rule isZero(?n) -> false
fun r(Nat): Bool
pred even(Nat)
clause even(z)
clause even(s(s(?n))) when even(?n)
pred glue(List(?A), List(?A), List(?A))
clause glue([], ?b, ?b)
clause glue(?x :: ?a, ?b, ?x :: ?c) when glue(?a, ?b, ?c)
fun allBelow(Nat): Bool
rule allBelow(?n) -> forall a b: Nat. add(a, b) = ?n => r(a)
`;

function expectProved(source, goal, tactic = "logic") {
  const verdict = theory(source).prove(`${goal} by ${tactic}`, LIMITS);
  expect(verdict.reason ?? verdict.status).toBe("proved");
  expect(check(source, goal, verdict.proof)).toEqual({ ok: true });
  return verdict;
}

function expectUnproved(source, goal, tactic = "logic") {
  const { status, reason } = theory(source).prove(`${goal} by ${tactic}`, FEW_STEPS);
  expect(status).toBe("unknown");
  expect(reason).not.toContain("checker refused");
  return reason;
}

describe("first-order logic", () => {
  test.each([
    "(exists y: T. forall x: T. q(x, y)) => forall x: T. exists y: T. q(x, y)",
    "exists x: T. p(x) => forall y: T. p(y)",
    "not exists x: T. forall y: T. q(y, x) <=> not q(y, y)",
    "(forall x y: T. q(x, y) <=> forall w: T. q(w, x) <=> q(w, y)) => forall x y: T. q(x, y) => q(y, x)",
    "forall a b: T. (exists x y: T. forall w: T. w = x or w = y) and p(a) and p(b) and a != b => forall x: T. p(x)",
    "(forall x: T. f(f(x)) = x) => forall x y: T. f(x) = f(y) <=> x = y",
    "(forall x: T. p(x) = q(x, x)) and (exists x: T. p(x)) => exists x y: T. q(x, y)",
    "(forall x: T. if(p(x), q(x, x), q(x, f(x)))) => forall x: T. exists y: T. q(x, y)",
    "(forall x: T. p(if(q(x, x), x, f(x)))) => exists x: T. p(x) and (q(x, x) or exists y: T. x = f(y))",
    "not forall b: Bool. exists c: Bool. b and c",
  ])("proves %s", (goal) => void expectProved(INHABITED, goal));

  test("a witness does not depend on a later variable", () => {
    expectUnproved(INHABITED, "(forall x: T. exists y: T. q(x, y)) => exists y: T. forall x: T. q(x, y)");
    expect(expectUnproved(INHABITED, "exists x: T. x = f(x)")).toContain("ended with no proof");
  });

  test("equations are reasoned with under a predicate", () => {
    const laws =
      "(forall x y w: T. m(m(x, y), w) = m(x, m(y, w))) and (forall x y: T. m(x, m(x, y)) = y and m(m(y, x), x) = y)";
    expectProved(`${SIGNATURE}fun m(T, T): T`, `forall a b: T. ${laws} and p(m(a, b)) => p(m(b, a))`);
  });

  test("a long chain of equivalences does not blow up", () => {
    const atoms = Array.from({ length: 9 }, (_, i) => `p(${"f(".repeat(i)}someone${")".repeat(i)})`);
    expectProved(
      INHABITED,
      [...atoms, ...atoms].reduce((rest, atom) => `(${atom} <=> ${rest})`),
    );
  });

  test("a term that is too deep for the search is left out", () => {
    const deep = `${"f(".repeat(20_000)}someone${")".repeat(20_000)}`;
    expectProved(INHABITED, `p(${deep}) and (forall x: T. q(x, x)) => q(someone, someone)`);
  });

  test("is tried with no `by`, and gives way to a strategy of its name", () => {
    expect(theory(INHABITED).prove("exists x: T. p(x) => forall y: T. p(y)", LIMITS).status).toBe("proved");
    const own = theory("rule ab: a -> b\nstrategy logic = fail").prove("a = b by logic", LIMITS);
    expect(own.status).toBe("unknown");
    expect(() => theory(INHABITED).prove("true by logic(x)")).toThrow("at most a depth");
  });
});

describe("sorts", () => {
  test.each([
    "exists x: T. true",
    "exists x: T. p(x) => forall y: T. p(y)",
    "(forall x: T. p(x)) => exists x: T. p(x)",
  ])("%s needs a value", (goal) => {
    expectUnproved(SIGNATURE, goal);
    expectProved(INHABITED, goal);
    expectProved(SIGNATURE, `forall c: T. p(c) => ${goal}`);
    expectProved(SIGNATURE, `(exists c: T. q(c, c)) => ${goal}`);
    expectProved(`${SIGNATURE}fun g(U): T`, `(exists u: U. true) => ${goal}`);
  });

  test("a lemma that was given a value does not supply one", () => {
    const text = `${SIGNATURE}prove given: forall c: T. exists x: T. true by logic\nprove exists x: T. true by logic`;
    expect(Array.from(run(text, FEW_STEPS), ({ verdict }) => verdict.status)).toEqual(["proved", "unknown"]);
  });

  test("a list of a sort with no values may have to be empty", () => {
    const goal = "not forall l: List(T). l = []";
    expectUnproved(`use lists\n${SIGNATURE}`, goal);
    expectProved(`use lists\n${INHABITED}`, goal);
  });

  test("what holds of one sort is not used at another", () => {
    const source = "fun a: A\nfun b: B\nfun c: B\n";
    expectUnproved(source, "(forall x y: A. x = y) => b = c");
    expectProved(source, "(forall x y: B. x = y) => b = c");
    expectUnproved("use integers", "(forall n: Natural. g(n)) => g(-1)");
    expectProved("use integers", "(forall n: Natural. g(n)) => g(1)");
  });
});

describe("the theory", () => {
  test.each([
    "forall n: Nat. even(n) => even(s(s(s(s(n)))))",
    "forall n: Nat. allBelow(n) => r(z)",
    "exists n: Nat. add(n, s(z)) = s(s(s(z)))",
    "forall m n: Nat. (exists k: Nat. s(m) = k and k = s(n)) => m = n",
    "forall n: Nat. exists m: Nat. not isZero(m) and m != z",
    "exists a b: List(Nat). glue(a, b, b) and a = []",
    "exists a b c: List(Nat). glue(a, b, c) and a != []",
  ])("gives %s", (goal) => void expectProved(NATURALS, goal));

  test("a case is not used where an earlier one applies", () => {
    expectUnproved(NATURALS, "forall n: Nat. not isZero(n)");
  });

  test("axioms and lemmas are used", () => {
    const text = `${INHABITED}axiom forall x: T. p(x) => exists y: T. q(x, y)
axiom p(f(?x))
prove related: forall x: T. exists y: T. q(f(x), y) by logic
prove exists x y: T. q(f(f(x)), y) by logic(1)`;
    expect(Array.from(run(text, LIMITS), ({ verdict }) => verdict.status)).toEqual(["proved", "proved"]);
  });

  test("axioms that contradict each other prove nothing, and are named", () => {
    const source = `${INHABITED}axiom all: forall x: T. p(x) and (q(x, x) => not p(f(x)))\naxiom some: forall x: T. q(x, x)`;
    expect(expectUnproved(source, "p(someone) and q(someone, someone)")).toMatch(/contradict each other.*all; some/);
  });
});

describe("depths and witnesses", () => {
  const shown = ({ witnesses }) => witnesses && Array.from(witnesses.values(), String);

  test("the depth is the height of the derivation", () => {
    const goal = "exists a: List(Num). glue(a, [3], [1, 2, 3])";
    expect(shown(expectProved(NATURALS, goal, "logic(3)"))).toEqual(["[1, 2]"]);
    expect(expectUnproved(NATURALS, goal, "logic(2)")).toContain("no derivation is at most 2 clauses high");
  });

  test("witnesses are given only where one instance does it", () => {
    const either = "exists x: T. p(someone) or p(f(someone)) => p(x)";
    expect(shown(expectProved(INHABITED, either))).toBeUndefined();
    expect(shown(expectProved(INHABITED, "exists x: T. p(f(someone)) => p(x)"))).toEqual(["f(someone)"]);
    expect(shown(expectProved(INHABITED, "exists x: T. (exists y: T. p(y)) => p(x)"))).toBeUndefined();
  });
});

test("refuteFacts keeps the facts' variables fixed, and gives nothing at its limit", () => {
  const { prover } = new ProvingEngine(readDocument(SIGNATURE), {});
  const refuted = (goal, maxSteps) => {
    const claim = claimOf(prover.logic, parseGoal(goal).goal);
    const facts = claim.formula.args.map(assume);
    const found = refuteFacts(facts, claim, prover.context(new Budget({ maxSteps })));
    return found && [String(found.lhs), facts.every((fact) => [...factsIn(found)].includes(fact))];
  };
  expect(refuted("forall a: T. (forall x: T. p(x)) and not p(a)", 1000)).toEqual(["false", true]);
  expect(refuted("forall a: T. (forall x: T. p(x)) and not p(a)", 2)).toBeUndefined();
  expect(refuted("forall a b: T. p(b) and not p(a)", 1000)).toBeUndefined();
});

test("the solver agrees with truth tables as its clauses grow", () => {
  const clause = fc.uniqueArray(fc.nat(11), { minLength: 1, maxLength: 3, selector: (literal) => literal >> 1 });
  const agrees = (clauses) => {
    const solver = new Solver(new Budget());
    for (let atom = 0; atom < 6; atom++) solver.newAtom();
    let rows = Array.from({ length: 64 }, (_, row) => row);
    for (const [i, literals] of clauses.entries()) {
      solver.add({ literals: [...literals] });
      rows = rows.filter((row) => literals.some((literal) => ((row >> (literal >> 1)) & 1) !== (literal & 1)));
      expect(solver.refute()?.literals).toEqual(rows.length > 0 ? undefined : []);
      if (rows.length === 0) return;
      expect(clauses.slice(0, i + 1).every((each) => each.some((literal) => solver.holds(literal)))).toBe(true);
    }
  };
  fc.assert(fc.property(fc.array(clause, { minLength: 20, maxLength: 40 }), agrees), seeded(200));
});

describe("against all models of up to two values", () => {
  /** Each is `{ text, value(model, values) }`. */
  function formulas(names, depth) {
    const variable = fc.constantFrom(...names).map((name) => ({ text: name, value: (_, values) => values[name] }));
    const term = fc.oneof(
      variable,
      variable,
      variable.map(({ text, value }) => ({ text: `f(${text})`, value: (m, values) => m.f[value(m, values)] })),
    );
    const combined = (part, ways) =>
      fc.tuple(part, part, fc.constantFrom(...ways)).map(([a, b, [show, mean]]) => ({
        text: show(a.text, b.text),
        value: (m, values) => mean(a.value(m, values), b.value(m, values), m),
      }));
    const atom = combined(term, [
      [(a) => `p(${a})`, (a, _, m) => m.p[a] === 1],
      [(a, b) => `q(${a}, ${b})`, (a, b, m) => m.q[2 * a + b] === 1],
      [(a, b) => `(${a} = ${b})`, (a, b) => a === b],
    ]);
    if (depth === 0) return atom;
    return fc.oneof(
      quantified(names, depth - 1),
      combined(formulas(names, depth - 1), [
        [(a, b) => `(${a} and ${b})`, (a, b) => a && b],
        [(a, b) => `(not ${a} or ${b})`, (a, b) => !a || b],
        [(a, b) => `(${a} <=> ${b})`, (a, b) => a === b],
        [(a, b) => `(${a} != ${b})`, (a, b) => a !== b],
      ]),
    );
  }

  function quantified(names, depth) {
    const name = `x${names.length}`;
    return fc.tuple(fc.boolean(), formulas([...names, name], depth)).map(([isAll, body]) => ({
      text: `(${isAll ? "forall" : "exists"} ${name}: T. ${body.text})`,
      value: (m, values) => m.domain[isAll ? "every" : "some"]((x) => body.value(m, { ...values, [name]: x })),
    }));
  }

  const bits = (number, from, length) => Array.from({ length }, (_, i) => (number >> (from + i)) & 1);
  const MODELS = [[], [0], [0, 1]].flatMap((domain) =>
    Array.from({ length: 256 }, (_, n) => {
      const f = domain.length === 2 ? bits(n, 0, 2) : [0];
      return { domain, f, p: bits(n, 2, 2), q: bits(n, 4, 4) };
    }),
  );

  test("what is proved holds in each, the empty one too, and the checker refuses nothing", () => {
    const rules = theory(SIGNATURE);
    let proved = 0;
    const isSound = (a, b, c) => {
      const { status, reason } = rules.prove(`${a.text} and ${b.text} => ${c.text} by logic`, { maxSteps: 4000 });
      expect(reason ?? "").not.toContain("checker");
      if (status !== "proved") return;
      proved++;
      expect(MODELS.find((m) => a.value(m, {}) && b.value(m, {}) && !c.value(m, {}))).toBeUndefined();
    };
    const sentence = quantified([], 3);
    fc.assert(fc.property(sentence, sentence, sentence, isSound), seeded(150));
    expect(proved).toBeGreaterThan(30);
  });
});
