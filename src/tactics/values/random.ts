// Values drawn at random. The draws depend on the seed alone, so every run makes the same.
import { rational } from "../../base/rational.js";
import type { Constructor, Sort } from "../../declarations/declarations.js";
import { Values } from "../../logic/faults/values.js";
import type { Datatypes } from "../../sorts/datatypes.js";
import { isFn, smallForOpen, writtenSort } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { positions } from "../../term/all-positions.js";
import { replaceAt, subtermAt } from "../../term/position.js";
import { quantify } from "../../term/quantifiers.js";
import type { Substitution } from "../../term/substitution.js";
import { equals } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { apply, NumberTerm, type Term } from "../../term/term.js";

/** Below this many values of other sorts, a value is its sort's smallest. */
const MAX_NESTING = 4;

export class RandomValues {
  seed = 1;
  private readonly values: Values;
  private readonly constructors = new TermMap<readonly Constructor[]>();

  constructor(private readonly datatypes: Datatypes) {
    this.values = new Values(datatypes, 8);
  }

  /** A whole number from 0 up to, but not including, the bound. */
  below(bound: number): number {
    let bits = (this.seed = (this.seed + 0x9e3779b9) | 0);
    for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), factor);
    return (bits >>> 8) % bound;
  }

  /** A value with `size` recursive constructors, if the sort has any, and fewer than `spread` in each other field. */
  draw(sort: Sort, size: number, spread = 4, nesting = 0): Term {
    if (isFn(sort)) {
      const result = this.draw(sort.args[1], size, spread, nesting + 1);
      return quantify("fn*", "x", writtenSort(smallForOpen(sort.args[0])), result, () => false);
    }
    const all = this.constructors.get(sort) ?? this.constructors.set(sort, this.datatypes.constructorsOf(sort) ?? []);
    if (all.length === 0 || nesting > MAX_NESTING) {
      // Numbers stand in where there are no values to list.
      const small = this.values.smallest(sort, all.length > 0 ? 1 : size + 2);
      return small[this.below(small.length)] ?? new NumberTerm(rational(BigInt(this.below(size + 2))));
    }
    const recurs = (field: Sort): boolean => equals(field, sort);
    const fitting = all.filter(({ fields }) => fields.some(recurs) === size > 0);
    const choices = fitting.length > 0 ? fitting : all;
    const { name, fields } = choices[this.below(choices.length)];
    let [left, holes] = [size - 1, fields.filter(recurs).length];
    const args = fields.map((field) => {
      if (!recurs(field) || size === 0) return this.draw(field, this.below(spread), Math.ceil(spread / 2), nesting + 1);
      const own = --holes > 0 ? this.below(left + 1) : left;
      left -= own;
      return this.draw(field, own, spread, nesting);
    });
    return apply(name, args);
  }
}

/** The values, with parts cut out for as long as they still fail. */
export function shrunk(values: Substitution, sorts: Sorts, fails: (values: Substitution) => boolean): Substitution {
  for (const [name, value] of values) {
    for (const position of positions(value)) {
      const part = subtermAt(value, position)!;
      for (const inner of part.args.filter((arg) => sorts.has(arg, sorts.sortOf(part)))) {
        const smaller = new Map(values).set(name, replaceAt(value, position, inner));
        if (fails(smaller)) return shrunk(smaller, sorts, fails);
      }
    }
  }
  return values;
}
