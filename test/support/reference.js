// Normalisation as the manual describes it, with no translation and no sharing: the oracle for both backends.
import { apply, equals, parse } from "../../src/index.ts";
import { matchInto, substitute } from "../../src/term/substitution.ts";

const TRUE = parse("true");
const FALSE = parse("false");
const GAVE_UP = Symbol("gave up");

/** Gives undefined when the work or the terms grow too large. `free` has the names of the free constructors. */
export function referenceNormalize(rules, free, input) {
  let fuel = 20_000;
  const is = (term, name, arity) => term.kind === "application" && term.name === name && term.args.length === arity;
  const isValue = (term) =>
    term.kind === "application" ? free.includes(term.name) : !["variable", "opaque"].includes(term.kind);

  function apart(a, b) {
    if (!isValue(a) || !isValue(b) || equals(a, b)) return false;
    return a.kind !== "application" || a.name !== b.name || a.args.some((arg, i) => apart(arg, b.args[i]));
  }

  function builtIn(term) {
    const [a, b] = term.args;
    if (is(term, "not", 1)) return equals(a, TRUE) ? FALSE : equals(a, FALSE) ? TRUE : undefined;
    if (is(term, "and", 2)) return equals(a, TRUE) ? b : equals(b, TRUE) ? a : equals(b, FALSE) ? FALSE : undefined;
    if (is(term, "or", 2)) return equals(a, FALSE) ? b : equals(b, FALSE) ? a : equals(b, TRUE) ? TRUE : undefined;
    if (is(term, "=>", 2)) return equals(a, TRUE) ? b : equals(b, TRUE) ? TRUE : undefined;
    if (is(term, "=", 2)) return equals(a, b) ? TRUE : apart(a, b) ? FALSE : undefined;
    if (is(term, "!=", 2)) return equals(a, b) ? FALSE : apart(a, b) ? TRUE : undefined;
  }

  function normalize(term, depth) {
    if (fuel-- < 0 || depth > 200 || term.size > 2000) throw GAVE_UP;
    if (term.kind !== "application") return term;
    const inner = (part) => normalize(part, depth + 1);
    const args = term.args.slice(0, 1).map(inner);
    if (is(term, "and", 2) && equals(args[0], FALSE)) return FALSE;
    if (is(term, "or", 2) && equals(args[0], TRUE)) return TRUE;
    if (is(term, "=>", 2) && equals(args[0], FALSE)) return TRUE;
    if (is(term, "if", 3) && equals(args[0], TRUE)) return inner(term.args[1]);
    if (is(term, "if", 3) && equals(args[0], FALSE)) return inner(term.args[2]);
    args.push(...(is(term, "if", 3) ? term.args.slice(1) : term.args.slice(1).map(inner)));
    const redex = apply(term.name, args);
    const value = builtIn(redex);
    if (value) return value;
    for (const { lhs, rhs, conditions } of rules) {
      const bindings = new Map();
      const holds = ({ pattern = TRUE, term }) => matchInto(pattern, inner(substitute(term, bindings)), bindings);
      if (matchInto(lhs, redex, bindings) && conditions.every(holds)) return inner(substitute(rhs, bindings));
    }
    return redex;
  }

  try {
    return normalize(input, 0);
  } catch (error) {
    if (error !== GAVE_UP) throw error;
  }
}
