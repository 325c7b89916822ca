// What it takes for two functions, or two values of codata, to be equal. The checker trusts this file.
import { isAny, isFn, writtenSort } from "../sorts/sort.js";
import type { Sorts } from "../sorts/sorts.js";
import { equals, sameHead } from "../term/equality.js";
import { applied } from "../term/functions.js";
import { quantify } from "../term/quantifiers.js";
import { apply, OpaqueTerm, symbolKey, Variable, withArgs, type Term } from "../term/term.js";
import { subtermsOf } from "../term/subterms.js";
import type { QuantifierKind } from "../term/template.js";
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
  /** Where it gives a datatype's value: the ways in which that may hold one of the same sort. */
  readonly layers: readonly Layer[];
}

/** Constructors over new variables, as in `some(pair(a, rest))`. The holes are those of the codata's sort. */
export interface Layer {
  readonly shape: Term;
  readonly variables: readonly Variable[];
  readonly holes: readonly Variable[];
}

/** More than this many are not taken apart further. Stored proofs rest on it. */
const MAX_OBSERVATIONS = 200;

/** A datatype that comes back within itself is not opened again. */
function layersOf(whole: Term, own: Term, sorts: Sorts): Layer[] {
  const { datatypes } = sorts;
  let count = 0;
  const shapesOf = (sort: Term, passed: readonly Term[]): Term[] => {
    const constructors = datatypes.constructorsOf(sort);
    const opens =
      constructors?.every(({ name, fields }) => datatypes.freeConstructors.has(symbolKey(name, fields.length))) &&
      !passed.some((outer) => sameHead(outer, sort) && outer.size <= sort.size) &&
      datatypes.shapes.holds(sort, (part) => sameHead(part, own));
    if (++count > MAX_OBSERVATIONS || !opens) return [new Variable(`field ${count}`, sort)];
    const withField = (rows: Term[][], field: Term): Term[][] => {
      const choices = shapesOf(field, [...passed, sort]);
      return rows.flatMap((row) => choices.map((choice) => [...row, choice])).slice(0, MAX_OBSERVATIONS);
    };
    return constructors!.flatMap(({ name, fields }) => fields.reduce(withField, [[]]).map((row) => apply(name, row)));
  };
  return shapesOf(whole, []).flatMap((shape) => {
    const variables = subtermsOf([shape]).filter((part) => part.kind === "variable");
    const holes = variables.filter((variable) => sorts.has(variable, own));
    return holes.length > 0 && shape.kind !== "variable" ? { shape, variables, holes } : [];
  });
}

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
    } else found.push({ term, inputs, recurs: sorts.has(term, own), layers: layersOf(sort, own, sorts) });
  }
  return found;
}

/** Bound by identity, so that it captures no variable of the relation that has its name. */
const bound =
  (kind: QuantifierKind) =>
  (body: Term, variable: Variable): Term =>
    quantify(kind, variable.name, writtenSort(variable.sort!), body, (leaf) => leaf === variable);

const replaced = (root: Term, from: readonly Term[], to: readonly Term[]): Term =>
  foldTerm<Term>(root, withArgs, (part) => to[from.indexOf(part)]);

/** That an observation of x gives the same of y, or a value that the relation holds of, or one layer round such values. */
export function likenessAt({ term, recurs, layers }: Observation, x: Term, y: Term, relation: Term): Term {
  const sides = [term, replaced(term, [x], [y])];
  const related = (a: Term, b: Term): Term => {
    const same = apply("=", [a, b]);
    return apply("or", [same, invariantAt({ atom: apply("=", [x, y]), formula: relation }, same)]);
  };
  const within = ({ shape, variables, holes }: Layer): Term => {
    const twins = holes.map(({ name, sort }) => new Variable(`${name}'`, sort));
    const shaped = [shape, replaced(shape, holes, twins)].map((each, i) => apply("=", [sides[i], each]));
    const body = conjunction([...shaped, ...holes.map((hole, i) => related(hole, twins[i]))]);
    return [...variables, ...twins].reduceRight(bound("exists"), body);
  };
  if (recurs) return related(sides[0], sides[1]);
  return [apply("=", sides), ...layers.map(within)].reduceRight((rest, own) => apply("or", [own, rest]));
}

/** The same of each observation, at all its inputs. Undefined unless the two are variables of one codata's sort. */
export function likenessOf(x: Term, y: Term, relation: Term, sorts: Sorts): Term | undefined {
  const observations = observationsOf(x, sorts);
  if (!observations || y.kind !== "variable" || !equals(sorts.sortOf(x), sorts.sortOf(y))) return undefined;
  return conjunction(
    observations.map((each) => each.inputs.reduceRight(bound("forall"), likenessAt(each, x, y, relation))),
  );
}
