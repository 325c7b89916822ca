// Seeded goals in whole numbers, each as termwright's text, as SMT-LIB, and as a function on BigInts.
import { randomFrom } from "./programs/generate.js";

const floorDiv = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
const numeral = (n) => (n < 0 ? `(- ${-n})` : String(n));
const node = (text, smt, valueAt) => ({ text, smt, valueAt });
const constant = (n) => node(`(${n})`, numeral(n), () => BigInt(n));
const infix = (sign, smtName, compute) => (a, b) =>
  node(`(${a.text} ${sign} ${b.text})`, `(${smtName} ${a.smt} ${b.smt})`, (at) =>
    compute(a.valueAt(at), b.valueAt(at)),
  );

const plus = infix("+", "+", (a, b) => a + b);
const minus = infix("-", "-", (a, b) => a - b);
const times = infix("*", "*", (a, b) => a * b);
const and = infix("and", "and", (p, q) => p && q);
const or = infix("or", "or", (p, q) => p || q);
const implies = infix("=>", "=>", (p, q) => !p || q);
const atMost = infix("<=", "<=", (a, b) => a <= b);
const COMPARISONS = [
  atMost,
  infix("<", "<", (a, b) => a < b),
  infix(">=", ">=", (a, b) => a >= b),
  infix("=", "=", (a, b) => a === b),
  infix("!=", "distinct", (a, b) => a !== b),
];
const negation = (p) => node(`(not ${p.text})`, `(not ${p.smt})`, (at) => !p.valueAt(at));
const abs = (a) => node(`abs(${a.text})`, `(abs ${a.smt})`, (at) => (a.valueAt(at) < 0n ? -1n : 1n) * a.valueAt(at));
const extreme = (name, sign) => (a, b) =>
  node(`${name}(${a.text}, ${b.text})`, `(let ((l ${a.smt}) (r ${b.smt})) (ite (${sign} l r) l r))`, (at) =>
    (a.valueAt(at) < b.valueAt(at) === (name === "min") ? a : b).valueAt(at),
  );
// SMT-LIB's div rounds down only for a positive divisor.
const smtDiv = (a, n) => (n > 0 ? `(div ${a.smt} ${n})` : `(div (- ${a.smt}) ${-n})`);
const div = (a, n) => node(`div(${a.text}, ${n})`, smtDiv(a, n), (at) => floorDiv(a.valueAt(at), BigInt(n)));
const remainder = (a, n) => ({ ...minus(a, times(constant(n), div(a, n))), text: `(${a.text} % (${n}))` });

/** With a `bound`, each variable is held within it, so that trying every value decides the goal. */
export function integerGoal(seed, bound) {
  const { below, chance, choose } = randomFrom(seed);
  const between = (low, high) => low + below(high - low + 1);
  const names = ["x", "y", "z", "w"].slice(0, between(1, bound ? 3 : 4));
  const sorts = new Map(names.map((name) => [name, chance(30) ? "Natural" : "Int"]));
  const variables = names.map((name) => node(name, name, (at) => at[name]));
  const divisor = () => between(2, 9) * (chance(15) ? -1 : 1);
  const sum = (depth) => {
    const summands = Array.from({ length: between(1, 3) }, () => times(constant(between(-12, 12)), atom(depth)));
    return [...summands, constant(between(-20, 20))].reduce(plus);
  };
  const atom = (depth) =>
    depth === 0 || chance(65)
      ? choose(variables)
      : choose([
          () => div(sum(depth - 1), divisor()),
          () => remainder(sum(depth - 1), divisor()),
          () => abs(sum(depth - 1)),
          () => extreme("min", "<")(sum(depth - 1), atom(depth - 1)),
          () => extreme("max", ">")(atom(depth - 1), sum(depth - 1)),
        ])();
  const comparison = () => choose(COMPARISONS)(sum(chance(25) ? 2 : 1), chance(50) ? atom(1) : constant(0));
  // A thin band often holds fractions and no whole point, which is the hard case.
  const band = () => {
    const inside = sum(below(2));
    return and(atMost(constant(0), inside), atMost(inside, constant(below(6))));
  };
  const clause = () => (chance(45) ? band() : chance(25) ? or(comparison(), comparison()) : comparison());
  const bounds = bound ? variables.map((x) => atMost(abs(x), constant(bound))) : [];
  const given = [...bounds, ...Array.from({ length: between(1, names.length + 1) }, clause)].reduce(and);
  const isExistential = chance(25);
  const body = isExistential ? given : chance(40) ? negation(given) : implies(given, comparison());
  const binders = [...sorts].map(([name, sort]) => `${name}: ${sort}`).join(", ");
  const declarations = [...sorts].map(
    ([name, sort]) => `(declare-const ${name} Int)${sort === "Natural" ? `(assert (>= ${name} 0))` : ""}`,
  );
  return {
    text: `${isExistential ? "exists" : "forall"} ${binders}. ${body.text}`,
    /** Satisfiable just where there is a witness, or a counterexample. */
    smt: `${declarations.join("")}(assert ${(isExistential ? body : negation(body)).smt})`,
    isExistential,
    sorts,
    holdsAt: body.valueAt,
  };
}

/** Whether a verdict's values are whole, in their sorts, and a witness or a counterexample as it says. */
export function valuesServe({ sorts, isExistential, holdsAt }, values) {
  const numbers = [...sorts].map(([name, sort]) => [name, values.get(name), sort]);
  const fits = ([, { numerator, denominator }, sort]) => denominator === 1n && (sort === "Int" || numerator >= 0n);
  const at = Object.fromEntries(numbers.map(([name, value]) => [name, value.numerator]));
  return numbers.every(fits) && holdsAt(at) === isExistential;
}
