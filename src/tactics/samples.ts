// Small values to try in a law's variables.
import type { Logic } from "../signature/logic.js";
import { BOOL, isAny, NUM } from "../signature/sort.js";
import { Values } from "../signature/values.js";
import type { Sort } from "../term/declarations.js";
import { add, compare, divide, ONE, rational, subtract } from "../term/rational.js";
import { TermMap } from "../term/term-map.js";
import { apply, NumberTerm, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";

const VALUES_PER_VARIABLE = 6;

/** The leaves, and numbers that are likely to meet conditions written with them: neighbours, midpoints and quotients. */
function withNeighbours(leaves: readonly Term[]): Term[] {
  const numbers = leaves.filter((leaf) => leaf.kind === "number");
  const pairs = numbers.flatMap((a) => numbers.flatMap((b) => (compare(a, b) === 0 ? [] : [[a, b]])));
  const near = [
    ...numbers.flatMap((number) => [subtract(number, ONE), add(number, ONE)]),
    ...pairs.flatMap(([a, b]) => [divide(add(a, b), rational(2n)), ...(b.numerator === 0n ? [] : [divide(a, b)])]),
  ];
  const seen = new TermMap<true>();
  return [...leaves, ...near.map((value) => new NumberTerm(value))].filter(
    (term) => !seen.get(term) && seen.set(term, true),
  );
}

/** A bounded number of ways to choose one of each, with those that take early choices first. */
function combinations(choices: readonly Term[][], most: number): Term[][] {
  if (choices.some(({ length }) => length === 0)) return [];
  const ways = new Map([["", choices.map(() => 0)]]);
  for (const way of ways.values()) {
    for (let i = 0; i < way.length && ways.size < most; i++) {
      const next = way.map((choice, k) => (k === i ? choice + 1 : choice));
      if (next[i] < choices[i].length) ways.set(next.join(), next);
    }
  }
  return Array.from(ways.values(), (way) => way.map((choice, i) => choices[i][choice]));
}

export class Samples {
  private readonly values: Values;

  constructor(private readonly logic: Logic) {
    this.values = new Values(logic.datatypes, VALUES_PER_VARIABLE);
  }

  /** Up to `most` assignments to the variables. The constants and numbers in the terms `near` are among the values. */
  assignments(
    variables: ReadonlyMap<string, Sort | undefined>,
    near: readonly Term[],
    most: number,
  ): Map<string, Term>[] {
    const leaves: Term[] = [];
    for (const term of near) {
      visitSubterms(term, (part) => {
        if (part.kind !== "variable" && part.args.length === 0 && leaves.length < VALUES_PER_VARIABLE)
          leaves.push(part);
      });
    }
    const names = [...variables.keys()];
    const choices = Array.from(variables.values(), (sort) => this.valuesOf(sort, withNeighbours(leaves)));
    return combinations(choices, most).map((values) => new Map(values.map((value, i) => [names[i], value])));
  }

  private valuesOf(sort: Sort | undefined, nearby: readonly Term[]): Term[] {
    const { values, logic } = this;
    if (sort && !isAny(sort))
      return [...values.smallest(sort, VALUES_PER_VARIABLE), ...nearby.filter((term) => logic.sorts.has(term, sort))];
    const datatypes = [...logic.datatypes.byName.values()].slice(0, 8).reverse();
    const sorts = datatypes.map(({ name, parameters }) =>
      apply(
        name,
        parameters.map(() => BOOL),
      ),
    );
    const small = [NUM, ...sorts].flatMap((own) => values.smallest(own, 3));
    return [...nearby.slice(0, VALUES_PER_VARIABLE), ...small, ...nearby.slice(VALUES_PER_VARIABLE)];
  }
}
