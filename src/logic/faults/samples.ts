// Small values to try in a law's variables.
import type { Logic } from "../logic.js";
import { BOOL, isAny, NUM } from "../../sorts/sort.js";
import { Values } from "./values.js";
import type { Sort } from "../../declarations/declarations.js";
import { add, compare, divide, ONE, rational, subtract } from "../../base/rational.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, NumberTerm, WordTerm, type Term } from "../../term/term.js";
import { equals } from "../../term/equality.js";
import { smallInteger } from "../../algebra/words.js";

const VALUES_PER_VARIABLE = 6;
const MAX_CHAIN_LENGTH = 128;
const TWO = rational(2n);

/** The leaves, and numbers that are likely to meet conditions written with them: neighbours, midpoints and quotients. */
export function withNeighbours(leaves: readonly Term[]): Term[] {
  const numbers = leaves.filter((leaf) => leaf.kind === "number");
  const pairs = numbers.flatMap((a) => numbers.flatMap((b) => (compare(a, b) === 0 ? [] : [[a, b]])));
  const near = [
    ...numbers.flatMap((number) => [subtract(number, ONE), add(number, ONE)]),
    ...pairs.flatMap(([a, b]) => [divide(add(a, b), TWO), ...(b.numerator === 0n ? [] : [divide(a, b)])]),
    ...numbers.flatMap((number) => [subtract(number, TWO), add(number, TWO)]),
  ];
  const words = leaves
    .filter((leaf) => leaf.kind === "word")
    .flatMap(({ value, width }) => [-1n, 1n].map((step) => new WordTerm(BigInt.asUintN(width, value + step), width)));
  return subtermsOf([...leaves, ...words, ...near.map((value) => new NumberTerm(value))]);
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
    const leaves = subtermsOf(near)
      .filter((part) => part.kind !== "variable" && part.args.length === 0)
      .slice(0, VALUES_PER_VARIABLE);
    const nearby = withNeighbours(leaves);
    const names = [...variables.keys()];
    const choices = Array.from(variables.values(), (sort) => this.valuesOf(sort, nearby));
    return combinations(choices, most).map((values) => new Map(values.map((value, i) => [names[i], value])));
  }

  /** Lists, numerals and the like that are as long as the small whole numbers among the terms. */
  chains(sort: Sort, terms: readonly Term[]): Term[] {
    const constructors = this.logic.datatypes.constructorsOf(sort);
    const link = constructors?.find(({ fields }) => fields.some((field) => equals(field, sort)));
    const parts = link?.fields.flatMap((field) => this.values.smallest(field, 1)) ?? [];
    if (link === undefined || parts.length < link.fields.length) return [];
    const index = link.fields.findIndex((field) => equals(field, sort));
    const byLength = [parts[index]];
    return terms.flatMap((term) => {
      const length = smallInteger(term) ?? Infinity;
      if (length > MAX_CHAIN_LENGTH) return [];
      while (byLength.length <= length)
        byLength.push(
          apply(
            link.name,
            parts.map((part, i) => (i === index ? byLength.at(-1)! : part)),
          ),
        );
      return byLength[length];
    });
  }

  private valuesOf(sort: Sort | undefined, nearby: readonly Term[]): Term[] {
    const { values, logic } = this;
    if (sort && !isAny(sort)) {
      const fitting = nearby.filter((term) => logic.sorts.has(term, sort));
      return [...values.smallest(sort, VALUES_PER_VARIABLE), ...fitting, ...this.chains(sort, nearby)];
    }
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
