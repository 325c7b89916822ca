// Where observing gives ever new pairs, guesses one pair that has them all as instances.
import { conjunction } from "../../logic/requirements.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals, sameHead } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { apply, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import type { Patterns } from "../induction/patterns.js";
import type { Pair } from "./bisimulation.js";
import { isCodata, observersOf } from "./observers.js";

/** The highest order of a recurrence that is looked for. */
const MAX_ORDER = 3;
/** This bounds the recursion on a pair. */
const MAX_SIZE = 200;

export interface Tools {
  readonly sorts: Sorts;
  readonly patterns: Patterns;
  normalize(term: Term): Term;
}

/** What the value's observations say of it in terms of itself, as `later(s) = plus(s, ones)` does, said of the variable. */
function recurrences(value: Term, variable: Term, { sorts, normalize }: Tools): Term[] {
  return observersOf(value, sorts).flatMap((observer) => {
    const names = new TermMap<Term>();
    for (let order = 0, [term, name] = [value, variable]; order < MAX_ORDER && isCodata(term, sorts); order++) {
      names.set(term, name);
      [term, name] = [normalize(apply(observer, [term])), apply(observer, [name])];
      const named = foldTerm<Term>(term, withArgs, (part) => names.get(part));
      if (!equals(named, term) && !equals(named, name) && isCodata(term, sorts)) return apply("=", [name, named]);
    }
    return [];
  });
}

/** That the chains of at most `depth` observers give the same plain values of both sides. */
function agreements(sides: readonly Term[], depth: number, sorts: Sorts): Term[] {
  if (!isCodata(sides[0], sorts)) return [apply("=", sides)];
  return (depth > 0 ? observersOf(sides[0], sorts) : []).flatMap((observer) =>
    agreements(
      sides.map((side) => apply(observer, [side])),
      depth - 1,
      sorts,
    ),
  );
}

/**
 * What two pairs have in common, with variables where they differ. That loses how the variables hang together, so its
 * condition is that the first `depth` observations agree.
 */
export function generalPair(earlier: Pair, later: Pair, depth: number, tools: Tools): Pair | undefined {
  const { sorts, patterns } = tools;
  const variables = new TermMap<Term>();
  const conditions: Term[] = [];
  const common = (a: Term, b: Term): Term => {
    if (equals(a, b)) return a;
    if (sameHead(a, b) && isCodata(a, sorts))
      return withArgs(
        a,
        a.args.map((arg, i) => common(arg, b.args[i])),
      );
    const change = apply("=", [a, b]);
    if (!variables.get(change)) {
      const variable = variables.set(change, patterns.fresh(a, patterns.sortOf(apply("if", [change, a, b]))));
      conditions.push(...recurrences(a, variable, tools));
    }
    return variables.get(change)!;
  };
  if (earlier.sides.some(({ size }) => size > MAX_SIZE)) return undefined;
  const sides = earlier.sides.map((side, i) => common(side, later.sides[i]));
  return { sides, condition: conjunction([...conditions, ...agreements(sides, depth, sorts)]) };
}
