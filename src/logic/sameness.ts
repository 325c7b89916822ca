// What it takes for two functions, or two values of codata, to be equal. The checker trusts this file.
import { isAny, isFn, writtenSort } from "../sorts/sort.js";
import type { Sorts } from "../sorts/sorts.js";
import { equals } from "../term/equality.js";
import { applied } from "../term/functions.js";
import { quantify } from "../term/quantifiers.js";
import { apply, OpaqueTerm, Variable, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import { invariantAt } from "./relations.js";
import { conjunction } from "./requirements.js";

/** That two functions agree on all the values of their domain. Undefined unless they are known to have one and the same. */
export function agreement(f: Term, g: Term, sorts: Sorts): Term | undefined {
  const [a, b] = [sorts.sortOf(f), sorts.sortOf(g)];
  if (!sorts.datatypes.functions || !isFn(a) || !isFn(b) || isAny(a.args[0]) || !equals(a.args[0], b.args[0]))
    return undefined;
  const x = new OpaqueTerm(Symbol());
  // The two stay arguments, as they are.
  const holes = [f, g].map(() => new OpaqueTerm(Symbol()));
  const formula = quantify(
    "forall",
    "x",
    writtenSort(a.args[0]),
    apply(
      "=",
      holes.map((hole) => applied(hole, [x])),
    ),
    (leaf) => leaf === x,
  );
  return withArgs(formula, [f, g]);
}

/** One way to look at a value of codata. */
export interface Observation {
  /** Observers, applied to the value. */
  readonly term: Term;
  /** The arguments that it gives to functions on the way, which stand for anything. */
  readonly inputs: readonly Variable[];
  /** Whether it gives a value of the same sort. */
  readonly recurs: boolean;
}

/** More than this many are not taken apart further. Stored proofs rest on it. */
const MAX_OBSERVATIONS = 200;

/**
 * Observations of a variable that together say all about it: one for each observer, and where that gives a function, or other
 * codata, that leads back to this one, those of what it gives. Undefined unless the variable's sort is codata.
 */
export function observationsOf(x: Term, sorts: Sorts): Observation[] | undefined {
  const { datatypes } = sorts;
  const own = sorts.sortOf(x);
  const codata = datatypes.codataOf(own);
  if (x.kind !== "variable" || codata?.parameters.length !== own.args.length) return undefined;
  const found: Observation[] = [];
  const pending: [term: Term, inputs: Variable[], passed: unknown[]][] = [[x, [], []]];
  for (const [term, inputs, passed] of pending) {
    const sort = sorts.sortOf(term);
    const inner = datatypes.codataOf(sort);
    const goesOn =
      pending.length < MAX_OBSERVATIONS && datatypes.shapes.holds(sort, (part) => datatypes.codataOf(part) === codata);
    if (goesOn && inner?.parameters.length === sort.args.length && !passed.includes(inner)) {
      for (const { name } of inner.observers) pending.push([apply(name, [term]), inputs, [...passed, inner]]);
    } else if (goesOn && agreement(term, term, sorts)) {
      const input = new Variable(`input ${inputs.length}`, sort.args[0]);
      pending.push([applied(term, [input]), [...inputs, input], passed]);
    } else found.push({ term, inputs, recurs: sorts.has(term, own) });
  }
  return found;
}

/** That an observation of x gives the same of y, or a value that the relation holds of. */
export function likenessAt({ term, recurs }: Observation, x: Term, y: Term, relation: Term): Term {
  const same = apply("=", [term, foldTerm<Term>(term, withArgs, (part) => (part === x ? y : undefined))]);
  return recurs ? apply("or", [same, invariantAt({ atom: apply("=", [x, y]), formula: relation }, same)]) : same;
}

/** The same of each observation, at all its inputs. Undefined unless the two are variables of one codata's sort. */
export function likenessOf(x: Term, y: Term, relation: Term, sorts: Sorts): Term | undefined {
  const observations = observationsOf(x, sorts);
  if (!observations || y.kind !== "variable" || !equals(sorts.sortOf(x), sorts.sortOf(y))) return undefined;
  // The inputs are bound by identity, so none captures a variable of the relation that has its name.
  const bind = (body: Term, input: Variable): Term =>
    quantify("forall", input.name, writtenSort(input.sort!), body, (leaf) => leaf === input);
  return conjunction(observations.map((each) => each.inputs.reduceRight(bind, likenessAt(each, x, y, relation))));
}
