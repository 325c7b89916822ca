import fc from "fast-check";
import { expect, test } from "vitest";
import { theory } from "../../src/index.ts";
import { seeded } from "../support/arbitrary.js";

const DATA = `data Option(?A) = none | some(?A)
data Nat = z | s(Nat)
data Tree = leaf | node(Tree, Nat, Tree)
data Colour = red | green
`;
const by = "congruence";
const range = (count, item) => Array.from({ length: count }, (_, i) => item(i));

function statusOf(loaded, goal, options = { by }) {
  const verdict = loaded.prove(goal, options);
  if (verdict.status === "proved") expect(loaded.check(goal, verdict.proof)).toEqual({ ok: true });
  expect(verdict.reason ?? "").not.toContain("checker refused");
  return verdict.status;
}

test.each([
  ["proved", "", "node(l, m, r) = node(p, n, q) => m = n"],
  ["proved", "", "a = s(b) and b = s(c) => c != s(a)"],
  ["proved", "", "h(h(h(a))) = a and h(h(h(h(h(a))))) = a => h(a) = a"],
  ["proved", "", 'a = 1 and b = "1" => a != b'],
  ["proved", "", "c => f(if(c, a, b)) = f(a)"],
  ["proved", "", "if(c, a, b) = a or if(c, a, b) = b"],
  ["proved", "", "some(a = b) = some(true) => f(a) = f(b)"],
  ["proved", "", "a = b => f(a = b) = f(true)"],
  ["proved", "", "x = 3 and y = 2 => x / 2 = 3 / y and -x = -3"],
  ["proved", "rule id(?x) -> ?x", "id(a) = b => f(b) = f(a)"],
  ["proved", "rule spin(?x) -> spin(s(?x))\nrule id(?x) -> ?x", "id(a) = b and c = spin(a) => f(b) = f(a)"],
  ["refuted", "", "f(a) = f(b) => a = b"],
  ["refuted", "", "m = s(n) or s(m) = n or m = n"],
  ["refuted", "", "forall a b c: Colour. a = b or b = c"],
  ["refuted", "", "p(a) and not p(b) => q(a)"],
  ["refuted", "rule id(?x) -> ?x", "id(a) = b"],
  ["unknown", "", "forall a b c: Colour. a = b or b = c or a = c"],
  ["unknown", "rule zero(z) -> z\nrule zero(s(?n)) -> zero(?n)", "forall n: Nat. zero(n) = z"],
  ["unknown", "axiom g(?x) = g(?y)", "g(a) = g(b)"],
  ["unknown", "axiom ?x = ?y", "a = b"],
  ["unknown", "axiom g(?x) = ?x\naxiom g(?x) = k", "a = b"],
  ["unknown", "rule g(?x) -> ?x\nrule g(?x) -> k", "a = b"],
  ["unknown", "data Two = one | two\naxiom one = two", "f(one) = f(two)"],
])("%s: %s ⊢ %s", (status, laws, goal) => {
  expect(statusOf(theory(DATA + laws), goal)).toBe(status);
});

test("a bare theory is refuted only where its laws leave room", () => {
  expect(statusOf(theory("use bare\naxiom g(?x) = k"), "f(a) = f(b) => a = b")).toBe("refuted");
  expect(statusOf(theory("use bare\naxiom g(?x) = k\naxiom g(?x) = ?x"), "f(a) = f(b) => a = b")).toBe("unknown");
});

test.each(["axiom 0 = 1", "axiom ?x = ?y", "use bare\naxiom k = 0\naxiom k = 1", "use bare\naxiom ?x = k"])(
  "evaluation refutes nothing where the laws equate literals: %s",
  (laws) => {
    for (const by of ["normalize", "congruence"])
      for (const goal of ["0 = 1", "f(0) = f(1)"]) expect(theory(laws).prove(goal, { by }).status).toBe("unknown");
  },
);

test("a counterexample has values for names and for calls", () => {
  const { counterexample } = theory("").prove("f(a) = f(b) => a = b", { by });
  const at = (name) => String(counterexample.get(name));
  expect(at("a")).not.toBe(at("b"));
  expect(counterexample.get(`f(${at("a")})`)).toEqual(counterexample.get(`f(${at("b")})`));
  expect(counterexample.size).toBe(4);
});

/** Random clauses over terms, each given with its value in a model. */
function agreesWithBruteForce(prefix, terms, models) {
  const loaded = theory(DATA);
  const side = fc.constantFrom(...Object.keys(terms));
  const seen = new Set();
  const literals = fc.array(fc.tuple(side, side, fc.constantFrom("!=", "!=", "=")), { minLength: 2, maxLength: 6 });
  const agrees = (clause) => {
    const holds = (model) => clause.some(([a, b, sign]) => (terms[a](model) === terms[b](model)) === (sign === "="));
    const status = statusOf(loaded, prefix + clause.map(([a, b, sign]) => `${a} ${sign} ${b}`).join(" or "));
    expect(status).toBe(models.every(holds) ? "proved" : "refuted");
    seen.add(status);
  };
  fc.assert(fc.property(literals, agrees), seeded(300));
  expect(seen.size).toBe(2);
}

test("goals about Nat are decided as brute force decides them", () => {
  const terms = { z: () => 0, "s(z)": () => 1 };
  ["a", "b", "c"].forEach((name, i) => {
    for (const depth of [0, 1, 2]) terms["s(".repeat(depth) + name + ")".repeat(depth)] = (model) => model[i] + depth;
  });
  const models = range(12 ** 3, (n) => [n % 12, Math.floor(n / 12) % 12, Math.floor(n / 144)]);
  agreesWithBruteForce("forall a b c: Nat. ", terms, models);
});

test("goals about unknown functions are decided as brute force decides them", () => {
  const names = ["a", "b", "f(a)", "f(b)", "f(f(a))", "g(a, b)", "g(b, f(a))"];
  let partitions = [[0]];
  for (let i = 1; i < names.length; i++)
    partitions = partitions.flatMap((start) => range(Math.max(...start) + 2, (next) => [...start, next]));
  const models = partitions.filter(
    ([a, b, fa, fb, ffa, gab, gbfa]) =>
      (a !== b || fa === fb) &&
      (a !== fa || fa === ffa) &&
      (b !== fa || fb === ffa) &&
      (a !== b || b !== fa || gab === gbfa),
  );
  agreesWithBruteForce("", Object.fromEntries(names.map((name, i) => [name, (model) => model[i]])), models);
});

test("thousands of hypotheses need no tactic named", () => {
  const pairs = range(3000, (i) => `some(x${i}) = some(y${i})`).join(" and ");
  expect(statusOf(theory(DATA), `${pairs} => x1 = x2`, {})).toBe("refuted");
  const cycle = range(3000, (i) => `x${i} = s(x${i + 1})`).join(" and ");
  expect(statusOf(theory(DATA), `${cycle} => x0 != x3000`, {})).toBe("proved");
});

test("explanations are shared, so a long chain used many times is written once", () => {
  const count = 500;
  const links = range(count, (i) => `x${i} = x${i + 1} and f${i}(x0) = y${i} and f${i}(x${count}) = y${i + 1}`);
  const { proof } = theory("").prove(`${links.join(" and ")} => y0 = y${count}`, { by });
  expect(proof.steps.reduce((sum, { from = [] }) => sum + from.length, 0)).toBeLessThan(60 * count);
});
