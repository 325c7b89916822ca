import type { Sort } from "../term/declarations.js";
import { rational } from "../term/rational.js";
import { TermMap } from "../term/term-map.js";
import { apply, NumberTerm, StringTerm, WordTerm, type Term } from "../term/term.js";
import type { Datatypes } from "./datatypes.js";

const integer = (value: number): Term => new NumberTerm(rational(BigInt(value)));

/** Sizes 1, 2, 3, ... have 0; 1; -1, 2; -2, 3, 1/2; and so on, with fractions after the integers near them. */
function numbersOfSize(size: number): Term[] {
  if (size <= 2) return [integer(size - 1)];
  const numbers = [integer(2 - size), integer(size - 1)];
  for (let denominator = 2; denominator <= size - 2; denominator++) {
    const { numerator, denominator: reduced } = rational(BigInt(size - 1 - denominator), BigInt(denominator));
    if (reduced === BigInt(denominator))
      numbers.push(...[numerator, -numerator].map((top) => new NumberTerm(rational(top, reduced))));
  }
  return numbers;
}

/** The values of sorts, by size. Numbers stand for the values of Any; a sort that is only a name has none to list. */
export class Values {
  private readonly bySort = new TermMap<Term[][]>();

  /** At most `cap` values are kept of any one sort and size. */
  constructor(
    private readonly datatypes: Datatypes,
    private readonly cap = 10_000,
  ) {}

  ofSize(sort: Sort, size: number): readonly Term[] {
    const sizes = this.bySort.get(sort) ?? this.bySort.set(sort, [[]]);
    // Filling from below keeps the recursion as shallow as the sorts are nested.
    while (sizes.length <= size) sizes.push(this.build(sort, sizes.length));
    return sizes[size];
  }

  /** Up to `count` values, smallest first. */
  smallest(sort: Sort, count: number): Term[] {
    const found: Term[] = [];
    for (let size = 1, gap = 0; found.length < count && gap < 32; size++) {
      const values = this.ofSize(sort, size).slice(0, count - found.length);
      for (const value of values) found.push(value);
      gap = values.length > 0 ? 0 : gap + 1;
    }
    return found;
  }

  /** Every way to give each sort a value such that the sizes add up to `size`. */
  *tuples(sorts: readonly Sort[], size: number, from = 0): Generator<Term[]> {
    const rest = sorts.length - from - 1;
    if (rest < 0) return size === 0 ? yield [] : undefined;
    for (let own = rest === 0 ? size : 1; own >= 1 && own <= size - rest; own++) {
      for (const value of this.ofSize(sorts[from], own)) {
        let any = false;
        for (const others of this.tuples(sorts, size - own, from + 1)) {
          any = true;
          yield [value, ...others];
        }
        if (!any) break;
      }
    }
  }

  private build(sort: Sort, size: number): Term[] {
    const values: Term[] = [];
    const constructors = this.datatypes.constructorsOf(sort);
    for (const { name, fields } of constructors ?? []) {
      for (const args of this.tuples(fields, size - 1)) if (values.push(apply(name, args)) >= this.cap) return values;
    }
    if (constructors || sort.kind !== "application") return values;
    if (sort.name === "Num" || sort.name === "Any") return numbersOfSize(size);
    if (sort.name === "String") return [new StringTerm("a".repeat(size - 1))];
    const [width] = sort.args;
    if (sort.name !== "Bits" || width?.kind !== "number") return [];
    return BigInt(size - 1) >> width.numerator === 0n ? [new WordTerm(BigInt(size - 1), Number(width.numerator))] : [];
  }
}
