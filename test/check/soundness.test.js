// Throws random steps at the checker, and evaluates whatever it derives in a model of the theory.
import fc from "fast-check";
import { expect, test } from "vitest";
import { STEPS } from "../../src/check/checker.ts";
import { Ledger } from "../../src/check/ledger.ts";
import { PROOF_VERSION } from "../../src/check/proof.ts";
import { Rejection } from "../../src/check/theorem.ts";
import { readDocument } from "../../src/formats/index.ts";
import { parse } from "../../src/index.ts";
import { Datatypes } from "../../src/sorts/datatypes.ts";
import { Logic } from "../../src/logic/logic.ts";
import { Bank } from "../../src/term/bank.ts";
import { Budget } from "../../src/base/budget.ts";
import { apply, Variable } from "../../src/term/term.ts";
import { visitSubterms } from "../../src/term/walk.ts";
import { seeded } from "../support/arbitrary.js";

const THEORY = `
data Unit = unit
data Box = box(Bool) | empty
rule f(f(?x)) -> ?x
rule g(?x) -> unit when f(?x) = ?x
rule h(empty) -> true
rule h(?x) -> false when ?x
rule h(?x) -> ?x
axiom unit = unit
axiom f(true) = false`;

/** Values are their own text. `f` swaps the truth values, and `g` tells them from the rest. The cases of `h` overlap. */
const DOMAIN = { Bool: ["true", "false"], Unit: ["unit"], Box: ["empty", "box(true)", "box(false)"] };
const ANYTHING = [...Object.values(DOMAIN).flat(), "junk"];
const holds = (value) => value === "true";
const MEANINGS = {
  f: (x) => ({ true: "false", false: "true" })[x] ?? x,
  g: (x) => (DOMAIN.Bool.includes(x) ? "junk" : "unit"),
  h: (x) => ({ empty: "true", true: "false" })[x] ?? x,
  box: (x) => `box(${x})`,
  not: (p) => String(!holds(p)),
  and: (p, q) => (holds(p) ? q : holds(q) ? p : "false"),
  or: (p, q) => (holds(p) || holds(q) ? "true" : p === "false" ? q : p),
  "=>": (p, q) => (holds(p) ? q : "true"),
  "=": (a, b) => String(a === b),
  "!=": (a, b) => String(a !== b),
  if: (c, a, b) => (holds(c) ? a : b),
};
const valueOf = (term, values) =>
  term.kind === "variable"
    ? values.get(term)
    : (MEANINGS[term.name]?.(...term.args.map((arg) => valueOf(arg, values))) ?? term.name);

function isTrueInModel({ lhs, rhs, assumptions }) {
  const variables = new Set();
  for (const term of [lhs, rhs, ...assumptions])
    visitSubterms(term, (part) => void (part.kind === "variable" && variables.add(part)));
  const assignments = [...variables].reduce(
    (partial, variable) =>
      partial.flatMap((values) =>
        (DOMAIN[variable.sort?.name] ?? ANYTHING).map((value) => new Map(values).set(variable, value)),
      ),
    [new Map()],
  );
  return assignments.every(
    (values) =>
      ![...assumptions].every((term) => holds(valueOf(term, values))) || valueOf(lhs, values) === valueOf(rhs, values),
  );
}

test("every step that the checker accepts is true in a model", () => {
  const { declarations } = readDocument(THEORY);
  const logic = new Logic(declarations, new Datatypes(declarations));
  const leaves = [
    ..."true false unit empty ?x".split(" ").map(parse),
    new Variable("p", parse("Bool")),
    new Variable("x", parse("Unit")),
  ];
  const symbols = Object.entries(MEANINGS).map(([name, meaning]) => [name, meaning.length]);
  // A rule step has the most to get right, so it is tried more often.
  const kinds = [...Object.keys(STEPS), ...Array(8).fill("rule")];
  const accepted = new Set();
  const citedRules = new Set();

  const forge = (random) => {
    const choose = (items) => items[random(items.length)];
    const some = (most, item) => Array.from({ length: random(most + 1) }, item);
    const bank = new Bank();
    const budget = new Budget({ timeoutMs: Infinity });
    const ledger = new Ledger(logic, budget);
    const terms = leaves.map((leaf) => bank.intern(leaf));
    const theorems = [];
    // Small terms, and those of recent theorems, meet the steps' demands most often.
    const recent = (items) => items[Math.max(0, items.length - 1 - random(random(2) ? 6 : items.length))];
    for (let attempt = 0; attempt < 6000; attempt++) {
      if (random(12) === 0) {
        const [name, arity] = choose(symbols);
        const term = apply(
          name,
          Array.from({ length: arity }, () => (random(2) ? choose(leaves) : recent(terms))),
        );
        if (term.size < 9) terms.push(bank.intern(term));
      }
      const by = choose(kinds);
      const from = theorems.length > 0 ? some(2, () => recent(theorems)) : [];
      const near = [
        ...from.flatMap(({ lhs, rhs, assumptions }) => [lhs, rhs, ...lhs.args, ...assumptions]),
        recent(terms),
        choose(terms),
      ];
      const step = {
        from,
        terms: some(2, () => choose(near)),
        data: some(1, () => random(by === "rule" ? logic.rules.length : 2)),
        logic,
        sorts: logic.sorts,
        sureSorts: () => logic.sorts,
        bank,
        budget,
        computation: false,
        version: PROOF_VERSION,
        ledger,
      };
      let conclusion;
      try {
        conclusion = STEPS[by](step);
      } catch (error) {
        if (error instanceof Rejection) continue;
        throw error;
      }
      const [lhs, rhs, assumptions = new Set(from.flatMap((premise) => [...premise.assumptions]))] = conclusion;
      const theorem = { lhs: bank.intern(lhs), rhs: bank.intern(rhs), assumptions };
      expect(isTrueInModel(theorem), `${by} gave ${lhs} = ${rhs} under [${[...assumptions]}]`).toBe(true);
      accepted.add(by);
      if (by === "rule") citedRules.add(step.data[0]);
      if (lhs.size + rhs.size < 20 && assumptions.size < 3 && (theorem.lhs !== theorem.rhs || random(8) === 0))
        theorems.push(theorem);
    }
  };

  fc.assert(
    fc.property(fc.noShrink(fc.integer({ min: 1, max: 2 ** 31 - 2 })), (state) =>
      forge((bound) => (state = (state * 48271) % 2147483647) % bound),
    ),
    seeded(40),
  );
  expect(accepted.size).toBeGreaterThanOrEqual(14);
  // The last three are the ordered cases.
  expect([...citedRules]).toEqual(expect.arrayContaining([2, 3, 4]));
});
