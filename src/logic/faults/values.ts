import type { Sort } from "../../declarations/declarations.js";
import { rational } from "../../base/rational.js";
import { sameHead } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { apply, NumberTerm, StringTerm, WordTerm, type Term } from "../../term/term.js";
import type { Datatypes } from "../../sorts/datatypes.js";
import { INT, isWhole, MAX_SORT_SIZE } from "../../sorts/sort.js";
import { widthOf } from "../../algebra/words.js";

/** After this many sizes in a row with no value, a search for more gives up. */
export const MAX_GAP = 32;
/** This bounds the recursion on a tuple. */
const MAX_TUPLE = 500;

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
  private readonly counts = new TermMap<number>();

  /** At most `cap` values are kept of any one sort and size. `more` gives other terms to list after a sort's own. */
  constructor(
    private readonly datatypes: Datatypes,
    private readonly cap = 10_000,
    private readonly more?: (sort: Sort, size: number) => readonly Term[],
    private readonly poll?: () => void,
  ) {}

  ofSize(sort: Sort, size: number): readonly Term[] {
    const sizes = this.bySort.get(sort) ?? this.bySort.set(sort, [[]]);
    // Filling from below keeps the recursion as shallow as the sorts are nested.
    while (sizes.length <= size)
      sizes.push(
        this.build(sort, sizes.length)
          .concat(this.more?.(sort, sizes.length) ?? [])
          .slice(0, this.cap),
      );
    return sizes[size];
  }

  /** Up to `count` values, smallest first. */
  smallest(sort: Sort, count: number): Term[] {
    const found: Term[] = [];
    for (let size = 1, gap = 0; found.length < count && gap < MAX_GAP; size++) {
      const values = this.ofSize(sort, size).slice(0, count - found.length);
      for (const value of values) found.push(value);
      gap = values.length > 0 ? 0 : gap + 1;
    }
    return found;
  }

  /** How many ways there are to give each sort a value. Infinity unless that is known to be finite. */
  count(sorts: readonly Sort[]): number {
    return sorts.reduce((product, sort) => (product === Infinity ? product : product * this.countOf(sort)), 1);
  }

  /** The ways to give each sort a value, smallest first. None if the sorts are too many. */
  *assignments(sorts: readonly Sort[]): Generator<Term[]> {
    if (sorts.length > MAX_TUPLE) return;
    const least = sorts.map((sort) => this.leastSize(sort)).reduce((sum, size) => sum + size, 0);
    for (let size = least, gap = 0; size < Infinity && gap < MAX_GAP; size++, gap++) {
      for (const tuple of this.tuples(sorts, size)) {
        gap = -1;
        yield tuple;
      }
    }
  }

  /** Every way to give each sort a value such that the sizes add up to `size`. */
  *tuples(sorts: readonly Sort[], size: number, from = 0): Generator<Term[]> {
    this.poll?.();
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

  private leastSize(sort: Sort): number {
    for (let size = 1; size <= MAX_GAP; size++) if (this.ofSize(sort, size).length > 0) return size;
    return Infinity;
  }

  private countOf(sort: Sort): number {
    const known = this.counts.get(sort);
    if (known !== undefined) return known;
    const constructors = sort.size > MAX_SORT_SIZE ? undefined : this.datatypes.constructorsOf(sort);
    if (constructors === undefined) return 2 ** (widthOf(sort) ?? Infinity);
    // A sort that is met again while it is counted is recursive.
    this.counts.set(sort, Infinity);
    return this.counts.set(
      sort,
      constructors.reduce((sum, { fields }) => (sum === Infinity ? sum : sum + this.count(fields)), 0),
    );
  }

  private build(sort: Sort, size: number): Term[] {
    const values: Term[] = [];
    const constructors = this.datatypes.constructorsOf(sort);
    for (const { name, fields } of constructors ?? []) {
      for (const args of this.tuples(fields, size - 1)) if (values.push(apply(name, args)) >= this.cap) return values;
    }
    if (isWhole(sort)) {
      const numbers = sameHead(sort, INT) && size > 2 ? [2 - size, size - 1] : [size - 1];
      return numbers.map(integer);
    }
    if (constructors || sort.kind !== "application") return values;
    if (sort.name === "Num" || sort.name === "Any") return numbersOfSize(size);
    if (sort.name === "String") return [new StringTerm("a".repeat(size - 1))];
    const width = widthOf(sort);
    return width !== undefined && size <= 2 ** width ? [new WordTerm(BigInt(size - 1), width)] : [];
  }
}
