import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import * as core from "../../src/core.ts";
import { parse, run, theory } from "../../src/index.ts";
import { thrownBy } from "../support/thrown.js";

const LIMITS = { maxSteps: 100_000, timeoutMs: Infinity };
const POS = "use lists\nsort Pos = x: Num where x > 0\nsort Above(n: Num) = x: Num where x > n\n";
const LIMIT = `${POS}fun limit: Num\nsort Small = x: Num where x < limit\n`;
const VEC = `use lists, integers
sort Vec(?A, n: Natural) = l: List(?A) where length(l) = n
sort Below(n: Natural) = i: Natural where i < n
fun head(Vec(?A, ?n + 1)): ?A
rule head(?x :: ?r) -> ?x
`;
const SORTED = `use lists
fun sorted(List(Num)): Bool
rule sorted(?x :: ?y :: ?r) -> ?x <= ?y and sorted(?y :: ?r)
rule sorted(?l) -> true
sort Sorted = l: List(Num) where sorted(l)
fun insert(Num, Sorted): Sorted
rule insert(?x, []) -> [?x]
rule front: insert(?x, ?y :: ?r) -> ?x :: ?y :: ?r when ?x <= ?y
rule insert(?x, ?y :: ?r) -> ?y :: insert(?x, ?r)
`;
const TYPED = `use arithmetic
data Ty = num | both(Ty, Ty)
data Maybe(?A) = none | some(?A)
data Ex = lit(Num) | make(Ex, Ex) | first(Ex)
data Value = number(Num) | pair(Value, Value)
fun ty(Value): Ty
rule ty(number(?n)) -> num
rule ty(pair(?a, ?b)) -> both(ty(?a), ty(?b))
fun typeOf(Ex): Maybe(Ty)
rule typeOf(lit(?n)) -> some(num)
rule typeOf(make(?a, ?b)) -> some(both(?s, ?t)) when some(?s) := typeOf(?a) and some(?t) := typeOf(?b)
rule typeOf(first(?a)) -> some(?s) when some(both(?s, ?t)) := typeOf(?a)
rule typeOf(?e) -> none
fun value(e: Ex where typeOf(e) = some(?t)): v: Value where ty(v) = ?t
rule value(lit(?n)) -> number(?n)
rule value(make(?a, ?b)) -> pair(value(?a), value(?b))
rule value(first(?a)) -> ?x when pair(?x, ?y) := value(?a)
`;

const verdictsOf = (text, options) => Array.from(run(text, { ...LIMITS, ...options }), ({ verdict }) => verdict);
const statusesOf = (text) => verdictsOf(text).map(({ status }) => status);

describe("sort", () => {
  test.each([
    ["forall x: Pos. x >= 0", "proved"],
    ["forall x: Pos. x >= 1", "refuted"],
    ["exists x: Pos. x < 0", "refuted"],
    ["forall n: Pos, x: Above(n). x > 0", "proved"],
    ["true => forall n: Num. exists x: Above(n). x < n + 1", "proved"],
    ["true => forall x: Num. forall x: Above(x). false", "refuted"],
    ["true => forall limit: Num. forall x: Small. x < limit", "refuted"],
  ])("%s is %s", (goal, status) => {
    expect(theory(LIMIT).prove(goal, LIMITS).status).toBe(status);
  });

  test.each([
    ["true => forall x: Above(-1). x > -1", "proved"],
    ["true => forall x: Above(-1). x >= 0", "refuted"],
    ["true => forall x: Above(0.5). 2 * x > 1", "proved"],
    ["true => exists x: Above(4294967296). x < 4294967296", "refuted"],
  ])("a sort's numbers may be any: %s is %s", (goal, status) => {
    expect(theory(POS).prove(goal, LIMITS).status).toBe(status);
  });

  test("a nested binder's sort prints as it was written", () => {
    const formula = "true => forall x: Range(-1, 1/2). p(x)";
    expect(parse(String(parse(formula)))).toEqual(parse(formula));
    expect(String(parse(formula))).toContain("Range(-1, 1/2)");
  });

  test.each([
    "prove forall p: Fn(Num, Bool), x: Good. p(x)",
    "prove true => forall p: Fn(Num, Bool). forall x: Good. p(x)",
    "rule all -> forall p: Fn(Num, Bool). forall x: Good. p(x)",
  ])("a bound function does not hide a condition's own: %s", (statement) => {
    const text = `use functions\nfun p(Num): Bool\nsort Good = x: Num where p(x)\n${statement}`;
    expect(() => statusesOf(text)).toThrow("a sort's condition has a p of its own");
  });

  test("an empty sort has no witness, and proves nothing else", () => {
    const text = "sort Never = b: Bool where false\nfun none: Never\n";
    const goals = "prove forall x: Never. false\nprove exists x: Never. true\nprove false\nverify none";
    expect(statusesOf(text + goals)).toEqual(["proved", "refuted", "refuted", "refuted"]);
  });

  test("a synonym stands anywhere, and the text reads back the same", () => {
    const text = `${POS}use functions
sort Name = String
sort Forest = List(Tree)
data Tree = node(Name, Forest)
codata Names = now: Name, later: Names
pred known(Name)
fun gap(a: Pos, b: Num where a < b): Above(b - a - 1)
fun open(Num): Bool
rule open(?n) -> exists y: Above(?n). y < 1
`;
    const printed = String(core.theory(text));
    expect(printed).toContain("data Tree = node(String, List(Tree))");
    expect(printed).toContain("fun gap(a: Pos, b: Num where a < b): Above(b - a - 1)");
    expect(String(theory(printed))).toBe(printed);
    expect(String(core.theory(printed).normalize("open(0)"))).toBe("exists y: Num. y > 0 and y < 1");
  });

  test("words in a condition get their width", () => {
    const text = "use bits\nsort Low(n: Bits(8)) = x: Bits(8) where x < n\nrule f(?x) -> ?x & 15\n";
    const verify = (bound) => statusesOf(`${text}fun f(Bits(8)): Low(${bound})\nverify f`);
    expect([verify(16), verify(15)]).toEqual([["proved"], ["refuted"]]);
  });

  test.each([
    ["sort A = List(A)", "the sort A is defined in terms of itself"],
    ["sort A = x: Num where forall y: A. y > x", "the sort A is defined in terms of itself"],
    ["fun f(List(Pos)): Num", "the sort Pos has a condition, so it cannot stand inside List"],
    ["prove forall l: List(Pos). true", "cannot stand inside List"],
    ["data T = t(Pos)", "cannot stand in a constructor's field"],
    ["pred p(Pos)", "cannot stand in a pred"],
    ["codata S = top: Pos", "cannot stand in a pred or a codata"],
    ["eval fn x: Pos. x\nuse functions", "cannot stand after fn"],
    ["sort A = x: Num where y > 0", "y is not declared, and is no parameter of A"],
    ["sort A = List(?B)", "?B is not declared"],
    ["sort A(?B, ?B) = Num", "the same parameter twice"],
    ["sort A = Num where x > 0", "name the value"],
    ["sort A(n) = Num", "a parameter such as n: Num or ?A"],
    ["sort List = Num", "there is already a sort List"],
    ["fun f(Above): Num", "the sort Above takes 1 arguments, not 0"],
    ["fun f(Above(true)): Num", "expected Num, but found Bool"],
    ["prove forall limit: Num, x: Small. x < limit", "bind another name"],
    ["prove true => forall ?n. forall x: Above(?n). true", "write the bound name n with no ?"],
    ["fun f(Above(?r)): r: Num", "cannot speak of r"],
    ["verify g", "no fun declares g"],
  ])("%s is refused", (statement, reason) => {
    const error = thrownBy(() => run(LIMIT + statement));
    expect(error.message).toContain(reason);
    expect(error.line).toBe(6);
  });
});

describe("verify", () => {
  test("a parameter does not hide a condition's function", () => {
    const text = `use functions
fun p(Num): Bool
sort Good = x: Num where p(x)
fun f(p: Fn(Num, Bool), x: Num where p(x)): Good
rule f(?p, ?x) -> ?x
rule p(?x) -> false
verify f`;
    expect(statusesOf(text)).not.toEqual(["proved"]);
  });

  test("a function value must be given an argument of its domain", () => {
    const text = (arg) =>
      `use integers, functions\nfun at(Fn(Natural, Num), Natural): Num\nrule at(?f, ?n) -> ?f(${arg})\nverify at`;
    expect(statusesOf(text("?n + 1"))).toEqual(["proved"]);
    const [{ status, reason }] = verdictsOf(text("?n - 1"));
    expect([status, reason]).toEqual(["refuted", expect.stringContaining("is not given what the function asks for")]);
  });

  test.each([
    ["Natural", "apply(fn y: Natural. y, ?x)", "proved"],
    ["Int", "apply(fn y: Natural. y, ?x)", "refuted"],
    ["Natural", "atMinusOne(fn y: Natural. y)", "unknown"],
  ])("a function for whole numbers is handed only those: with a %s, %s is %s", (sort, call, status) => {
    const text = `use integers, functions
fun apply(Fn(?A, ?B), ?A): ?B
rule apply(?f, ?x) -> ?f(?x)
fun atMinusOne(Fn(Num, Num)): Num
rule atMinusOne(?f) -> ?f(-1)
fun f(${sort}): Num
rule f(?x) -> ${call}
verify f`;
    expect(statusesOf(text)).toEqual([status]);
  });

  test("an observation that may never end is an assumption", () => {
    const text = `use arithmetic
codata S = first: Num, later: S
fun keep(S): S
rule first(keep(?s)) -> if(first(?s) > 0, first(?s), first(keep(later(?s))))
fun seek(S): Num
rule seek(?s) -> first(keep(?s))
verify seek`;
    expect(verdictsOf(text)).toMatchObject([{ status: "proved", assumes: [{ kind: "recursion", name: "keep" }] }]);
    expect(verdictsOf(text, { assume: false })).toMatchObject([{ status: "unknown" }]);
  });

  test("a producer's whole numbers are not taken on trust", () => {
    const text = (step) => `use integers
codata S = first: Natural, later: S
fun count(Natural): S
rule first(count(?n)) -> ?n
rule later(count(?n)) -> count(?n ${step})
fun second(Natural): Natural
rule second(?n) -> first(later(count(?n)))
verify second`;
    expect([statusesOf(text("+ 1")), statusesOf(text("- 1"))]).toEqual([["proved"], ["refuted"]]);
  });

  test.each([
    ["head", VEC],
    [
      "zip",
      `${VEC}fun zip(Vec(Num, ?n), Vec(Num, ?n)): Vec(Num, ?n)
rule zip([], []) -> []
rule zip(?x :: ?a, ?y :: ?b) -> ?x + ?y :: zip(?a, ?b)`,
    ],
    [
      "nth",
      `${VEC}fun nth(Vec(?A, ?n), Below(?n)): ?A\nrule nth(?x :: ?r, 0) -> ?x\nrule nth(?x :: ?r, ?i) -> nth(?r, ?i - 1)`,
    ],
    ["guarded", `${VEC}fun guarded(List(Num)): Num\nrule guarded(?l) -> if(length(?l) > 0, head(?l), 0)`],
    ["later", `${VEC}fun later(List(Num)): Num\nrule later([]) -> 0\nrule later(?l) -> head(?l)`],
    ["insert", SORTED],
    ["value", TYPED],
    [
      "up",
      "use integers\nfun up(i: Int, n: Int where i <= n): Int\nrule up(?n, ?n) -> 0\nrule up(?i, ?n) -> up(?i + 1, ?n)",
    ],
    [
      "even",
      `${POS}data Nat = z | s(Nat)\nfun even(Nat): Pos\nfun odd(Nat): Pos
rule even(z) -> 1\nrule even(s(?n)) -> odd(?n) + 1\nrule odd(z) -> 2\nrule odd(s(?n)) -> 2 * even(?n)`,
    ],
  ])("%s is proved, by goals that the checker accepts", (name, text) => {
    const [{ status, goals }] = verdictsOf(`${text}\nverify ${name}`, { assume: false });
    expect(status).toBe("proved");
    expect(goals.length).toBeGreaterThan(0);
    for (const { goal, proof } of goals) expect(check(text, goal, proof)).toEqual({ ok: true });
  });

  test.each([
    ["a partial function", "f", `${VEC}fun f(Vec(Num, ?n)): Num\nrule f(?x :: ?r) -> ?x`, "no rule applies to f([])"],
    ["a gap between conditions", "f", `${POS}fun f(Pos): Num\nrule f(?x) -> 0 when ?x != 2`, "no rule applies to f(2)"],
    [
      "a call that breaks its callee's condition",
      "f",
      `${VEC}fun f(List(Num)): Num\nrule f(?l) -> head(?l)`,
      "in the rule f(?l) -> head(?l) (line 7), head([]) is not given what head asks for",
    ],
    [
      "a call before the test that would guard it",
      "f",
      `${VEC}fun f(List(Num)): Num\nrule f(?l) -> 1 when head(?l) > 0 and length(?l) > 0\nrule f(?l) -> 0`,
      "head([]) is not given",
    ],
    [
      "a call under a lambda",
      "f",
      `${VEC}use functions\nfun f: Fn(List(Num), Num)\nrule f -> fn l. head(l)`,
      "head([]) is not given",
    ],
    ["a negative Natural", "f", `${VEC}fun f(Natural): Num\nrule f(?n) -> f(?n - 1)`, "f(0 - 1) is not given"],
    ["a wrong comparison", "insert", SORTED.replace("when ?x <=", "when ?x >="), "in the rule front (line 8)"],
    ["a loop into an empty sort", "f", "sort Never = b: Bool where false\nfun f: Never\nrule f -> f", "result of f"],
  ])("%s is refuted", (_, name, text, reason) => {
    const [answer] = run(`${text}\nverify ${name}`, LIMITS);
    expect(answer).toMatchObject({ kind: "verify", ok: false, verdict: { status: "refuted" } });
    expect(answer.verdict.reason).toContain(reason);
  });

  test("a false signature is no fact, before verify or after", () => {
    const goal = "prove forall x: Num. f(x) > 0\n";
    for (const rules of ["", "rule f(?x) -> ?x\n"])
      expect(statusesOf(`${POS}fun f(Num): Pos\n${rules}${goal}verify f\n${goal}`)).toEqual(Array(3).fill("refuted"));
  });

  test("a signature is a lemma only once all is proved", () => {
    const goal = "prove forall l: List(Num). count(l) >= 0 by search(1)\n";
    const statuses = (condition) =>
      statusesOf(`use lists
fun one(x: Num where ${condition}): Num
rule one(?x) -> 1
fun count(List(Num)): n: Num where n >= 0
rule count([]) -> 0
rule count(?x :: ?r) -> one(?x) + count(?r)
${goal}verify count\n${goal}`);
    expect(statuses("true")).toEqual(["unknown", "proved", "proved"]);
    expect(statuses("x > 0")).toEqual(["unknown", "refuted", "unknown"]);
  });

  test("a recursion that may not end is assumed, in its callers too", () => {
    const text = `${POS}fun f(Pos): Num\nrule f(?x) -> f(?x + 1)\nfun g: Num\nrule g -> f(1)\nverify f\nverify g`;
    const assumed = { status: "proved", assumes: [{ kind: "recursion", name: "f" }] };
    expect(verdictsOf(text)).toMatchObject([assumed, assumed]);
    expect(verdictsOf(text, { assume: false })).toMatchObject([{ status: "unknown" }, { status: "unknown" }]);
  });

  test.each([
    ["rule f([...?a, ?x]) -> ?x", "with no run"],
    ["rule f(?l) -> misspelt(?l)", "declare misspelt"],
  ])("%s is unknown", (rule, reason) => {
    const [verdict] = verdictsOf(`use lists\nfun f(List(Num)): Num\n${rule}\nverify f`);
    expect(verdict).toMatchObject({ status: "unknown", reason: expect.stringContaining(reason) });
  });
});

test("indices are found from what is known, where one condition holds several", () => {
  const verdicts = verdictsOf(`use lists
data Ty = unit | both(Ty, Ty)
data Maybe(?A) = none | some(?A)
data Ex = top | make(Ex, Ex) | first(Ex) | let(Ex, Ex)
fun typeOf(List(Ty), Ex): Maybe(Ty)
rule typeOf(?t :: ?g, top) -> some(?t)
rule typeOf(?g, make(?a, ?b)) -> some(both(?s, ?t)) when some(?s) := typeOf(?g, ?a) and some(?t) := typeOf(?g, ?b)
rule typeOf(?g, first(?a)) -> some(?s) when some(both(?s, ?t)) := typeOf(?g, ?a)
rule typeOf(?g, let(?a, ?b)) -> typeOf(?s :: ?g, ?b) when some(?s) := typeOf(?g, ?a)
rule typeOf(?g, ?e) -> none
sort Typed(g: List(Ty), t: Ty) = e: Ex where typeOf(g, e) = some(t)
fun fold(Typed(?g, ?t)): Typed(?g, ?t)
rule fold(first(make(?a, ?b))) -> fold(?a)
rule fold(make(?a, ?b)) -> make(fold(?a), fold(?b))
rule fold(let(?a, ?b)) -> let(fold(?a), fold(?b))
rule fold(?e) -> ?e
verify fold`);
  expect(verdicts).toMatchObject([{ status: "proved" }]);
});
