// The values that a search for a counterexample about codata draws from.
import type { Sort } from "../../declarations/declarations.js";
import { ruleTerms } from "../../declarations/rule.js";
import type { Claim } from "../../logic/claim.js";
import { withNeighbours } from "../../logic/faults/samples.js";
import { ANY, instantiateSort } from "../../sorts/sort.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, symbolKey, Variable, type Term } from "../../term/term.js";
import type { Context } from "../shared/tactic.js";
import { Space, take } from "../values/space.js";

const SMALL_VALUES = 12;
const MAX_LITERALS = 8;
/** A producer is called with this many of the smallest values of each of its arguments, and once with different ones. */
const ARGUMENTS = 3;

/** For each sort its small values, and then those near the literals of the goal and its rules. For codata, calls of producers. */
export function samplesFor({ formula, sorts }: Claim, context: Context): (sort: Sort) => Term[] {
  const { cases, datatypes, declarations } = context.logic;
  const rules = [...cases.reach(symbolsIn([formula]))].flatMap((key) => cases.definitionOf(key));
  const literals = subtermsOf([formula, ...rules.flatMap(ruleTerms)]).filter(
    (part) => part.kind !== "application" && part.ground,
  );
  const near = withNeighbours(literals.slice(0, MAX_LITERALS));
  const space = new Space(sorts, context);
  const known = new TermMap<Term[]>();

  const small = (sort: Sort): Term[] => {
    const assignments = space.assignments(space.split([new Variable("x", sort)]));
    return [...Array.from(take(assignments, SMALL_VALUES), (values) => values.get("x")!), ...near];
  };
  const produced = (): Term[] =>
    declarations.functions.flatMap(({ name, parameters }) => {
      const key = symbolKey(name, parameters.length);
      if (cases.observing(key).length === 0) return [];
      const choices = sorts
        .signatureFor(key)!
        .parameters.map((sort) => samplesOf(instantiateSort(sort, undefined, ANY)));
      const rows = Array.from({ length: choices.length > 0 ? ARGUMENTS : 1 }, (_, i) =>
        choices.map((values) => values[i]),
      );
      return [...rows, ...(choices.length > 1 ? [choices.map((values, j) => values[j])] : [])]
        .filter((args) => args.every(Boolean))
        .map((args) => apply(name, args));
    });
  const samplesOf = (sort: Sort): Term[] => {
    if (known.get(sort)) return known.get(sort)!;
    const keep = (values: Term[]): Term[] =>
      known.set(
        sort,
        values.filter((value) => value.ground && sorts.has(value, sort)),
      );
    const bySize = (): Term[] => produced().sort((a, b) => a.size - b.size);
    // A producer that takes its own sort finds no values of it at first, and then those of the others.
    keep([]);
    if (!datatypes.codataOf(sort)) return keep(small(sort));
    keep(bySize());
    return keep(bySize());
  };
  return samplesOf;
}
