// Small functions, for counterexamples: constants, a few simple maps, and tables with one exception.
import { ONE, rational } from "../../base/rational.js";
import type { Sort } from "../../declarations/declarations.js";
import type { Values } from "../../logic/faults/values.js";
import type { Logic } from "../../logic/logic.js";
import { isFn, smallForOpen, writtenSort } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { quantify } from "../../term/quantifiers.js";
import { apply, NumberTerm, Variable, type Term } from "../../term/term.js";

const MAP_SIZE = 3;
const MAX_TABLES = 200;

export function functionsOfSize(sort: Sort, size: number, values: Values, logic: Logic): Term[] {
  const { datatypes, sorts } = logic;
  const [domain, range] = [smallForOpen(sort.args[0]), sort.args[1]];
  const x = new Variable("x", domain);
  const bodies = [...values.ofSize(range, size - 1)];
  if (size === 2) bodies.push(x);
  if (size === MAP_SIZE) {
    const [one, two] = [ONE, rational(2n)].map((value) => new NumberTerm(value));
    for (const { name, fields } of datatypes.constructorsOf(range) ?? [])
      if (fields.length === 1) bodies.push(apply(name, [x]));
    if (logic.arithmetic) bodies.push(apply("+", [x, one]), apply("*", [two, x]), apply("*", [x, x]), apply("-", [x]));
  }
  // Two functions cannot be compared, so none is the exception in a table.
  for (const [key, a, b] of datatypes.shapes.holds(domain, isFn)
    ? []
    : values.tuples([domain, range, range], size - 1)) {
    if (!equals(a, b) && bodies.push(apply("if", [apply("=", [x, key]), a, b])) > MAX_TABLES) break;
  }
  return bodies
    .filter((body) => sorts.has(body, range))
    .map((body) => quantify("fn*", "x", writtenSort(domain), body, (leaf) => leaf === x));
}
