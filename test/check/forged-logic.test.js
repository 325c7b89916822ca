// Forged uses of quantifiers, of clauses, and of induction on derivations.
import { describe, expect, test } from "vitest";
import { assume, axiom, connective, forge, implies, judge, reflexivity, step, testRefusals } from "./forge.js";
import { check } from "../../src/check/index.ts";
import { parse } from "../../src/index.ts";
import { witnessOf } from "../../src/term/quantifiers.ts";

const NAT = "data Nat = z | s(Nat)\n";
const instance = (formula, value, ...premises) => step("instance", [formula, value], premises);
const witness = (formula) => step("witness", [formula]);
const clause = (index, ...values) => step("clause", values, [], [index]);

describe("an instance", () => {
  const ALL = "forall n: Nat. p(n)";
  const at = (value, theory = NAT) => ({ theory, goal: `(${ALL}) => p(${value})`, proof: instance(ALL, value) });
  test("of forall follows from it", () => expect(judge(at("s(z)"))).toEqual({ ok: true }));
  test("of exists gives it", () => {
    const some = "exists n: Nat. p(n)";
    expect(judge({ theory: NAT, goal: `p(z) => ${some}`, proof: instance(some, "z") })).toEqual({ ok: true });
  });
  testRefusals({
    "a value of another sort": { ...at("1"), reason: "is not known to have the sort Nat" },
    "a negative Natural": {
      theory: "use integers",
      goal: "(forall n: Natural. n >= 0) => -1 >= 0",
      proof: instance("forall n: Natural. n >= 0", "-1"),
      reason: "is not known to have the sort Natural",
    },
    "a name that is a number only on trust": {
      theory: "use arithmetic\naxiom i * i = -1",
      goal: "i * i = -1 => exists x: Num. x * x = -1",
      proof: instance("exists x: Num. x * x = -1", "i"),
      reason: "is not known to have the sort Num",
    },
    "a formula with no quantifier": { goal: "true", proof: instance("p(z)", "z"), reason: "a quantified formula" },
    "a quantifier in a bare theory": {
      theory: "use bare",
      goal: "true",
      proof: witness(ALL),
      reason: "a quantified formula",
    },
    "the converse": { theory: NAT, goal: `p(z) => ${ALL}`, proof: instance(ALL, "z"), reason: "expected" },
  });
});

describe("a witness", () => {
  /** The step's own formula is all that is asked of it here. */
  const lastOf = (formula) => check(NAT, "true", forge(witness(formula))).reason;
  test("is a function of the formula's own names, so it cannot serve for a later variable too", () => {
    expect(lastOf("exists y: Nat. q(a, y)")).toContain("q(a, some_y(a))");
    expect(witnessOf(parse("exists y: Nat. q(a, y)"))).not.toEqual(witnessOf(parse("exists y: Nat. q(b, y)")));
  });
  test("of forall is where it would fail", () =>
    expect(lastOf("forall y: Nat. p(y)")).toContain("p(some_y) => (forall y: Nat. p(y))"));
});

test.each([
  "Q\u0001",
  'Q\u0001["forall","x",0,[],[[1,0]]]\np',
  'Q\u0001["forall","x",0,[],[3]]\n',
  'Q\u0001["most","x",0,[],[-1]]\n',
])("the name %j is no quantifier", (name) => {
  const proof = { version: 2, terms: [["apply", name]], steps: [{ by: "witness", terms: [0] }] };
  expect(check("", "true", proof).reason).toContain("a quantified formula");
});

test("an exists goal with no witnesses must be derived as a quantified formula", () => {
  const [theory, goal] = [`${NAT}fun p(Nat): Bool\naxiom exists n: Nat. p(n)`, "exists n: Nat. p(n)"];
  expect(judge({ theory, goal, proof: axiom(0) })).toEqual({ ok: true });
  expect(judge({ theory, goal: "exists n: Nat. p(s(n))", proof: axiom(0) }).ok).toBe(false);
});

const EVEN = `${NAT}pred even(Nat)\nclause even(z)\nclause even(s(s(?n))) when even(?n)\npred never\npred pair(Nat, Nat)\nclause pair(?a, ?b)`;

describe("a clause", () => {
  const citing = (proof, goal = "true") => ({ theory: EVEN, goal, proof });
  test("gives its head under its condition", () =>
    expect(judge(citing(clause(1, "z"), "even(z) => even(s(s(z)))"))).toEqual({ ok: true }));
  testRefusals({
    "a clause beyond the last": { ...citing(clause(9)), reason: "it takes a clause" },
    "a value too many": { ...citing(clause(0, "z")), reason: "it takes a clause" },
    "a value of another sort": { ...citing(clause(1, "7")), reason: "is not known to have the sort Nat" },
  });
});

describe("induction on a derivation", () => {
  const sorts = { x: "Nat", y: "Nat", m: "Nat", k: "Nat", b: "Bool" };
  const derivation = (terms, ...premises) => step("derivation", terms, premises, [1]);
  const forged = (proof, reason, goal = "true") => ({ theory: EVEN, goal, proof, sorts, reason });
  const BASE = implies("true", "true", reflexivity("true"));
  const stepAt = (name) => implies(`even(${name}) and true`, "true", reflexivity("true"));

  test("gives the invariant", () => {
    const proof = derivation(["even(z)", "even(?x)", "true", "?m"], BASE, stepAt("?m"));
    expect(judge(forged(proof, "", "even(z) => true"))).toEqual({ ok: true });
  });
  test("shows that a relation with no clauses never holds", () =>
    expect(judge(forged(derivation(["never", "never", "false"]), "", "never => false"))).toEqual({ ok: true }));

  // The hypothesis is taken at the clause's head, and not at the call in its condition.
  const atHead = "even(?m) and p(s(s(?m)))";
  const circular = implies(atHead, "p(s(s(?m)))", connective(atHead, "p(s(s(?m)))", assume(atHead)));
  testRefusals({
    "a hypothesis at a derivation that is not smaller": forged(
      derivation(["even(z)", "even(?x)", "p(?x)", "?m"], implies("true", "p(z)", assume("p(z)")), circular),
      "expected even(?m) and p(?m) =>",
    ),
    "a function taken for a relation": forged(derivation(["p(z)", "p(?x)", "false"]), "a call of a relation"),
    "one relation's invariant for another": forged(derivation(["even(z)", "never", "false"]), "a call of a relation"),
    "a clause left out": forged(derivation(["even(z)", "even(?x)", "true"], BASE), "a premise for each of 2 clauses"),
    "an invariant for some arguments only": forged(
      derivation(["pair(z, z)", "pair(?x, ?x)", "true", "?m", "?k"], BASE),
      "distinct variables",
    ),
    "a clause at one value": forged(
      derivation(["even(z)", "even(?x)", "true", "z"], BASE, stepAt("z")),
      "range over all",
    ),
    "a clause with two of its variables made one": forged(
      derivation(["pair(z, z)", "pair(?x, ?y)", "true", "?m", "?m"], BASE),
      "range over all",
    ),
    "a clause at another sort": forged(
      derivation(["even(z)", "even(?x)", "true", "?b"], BASE, stepAt("?b")),
      "range over all",
    ),
    "a clause's variable that the invariant holds": forged(
      derivation(
        ["pair(z, z)", "pair(?x, ?y)", "?x = ?m", "?m", "?k"],
        implies("true", "?m = ?m", step("compute", ["?m = ?m"])),
      ),
      "?m is not new",
    ),
    "a clause's variable that an assumption fixes": forged(
      derivation(["pair(z, z)", "pair(?x, ?y)", "p(?x)", "?m", "?k"], implies("true", "p(?m)", assume("p(?m)"))),
      "?m is not new",
    ),
  });

  test("gives no hypothesis where the relation stands under not", () => {
    const theory = "pred a\npred b\nclause a when not b\nclause b";
    const proof = step(
      "derivation",
      ["a", "a", "true", "b", "true"],
      [implies("not b", "true", reflexivity("true")), BASE],
      [2],
    );
    expect(judge({ theory, goal: "a => true", proof })).toEqual({ ok: true });
  });
});
