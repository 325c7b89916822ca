// The values that a model lists, and how it speaks of all the others.
//
// A sort that is only a name gets up to `size` elements, and Any gets as many of its own. A finite datatype is listed
// whole. Of an infinite sort, the smallest values and the problem's literals are listed, and a "stranger" stands for any
// one of the rest. A table treats all of those alike, and two strangers in one term differ. So a quantifier over an
// infinite sort need only try what is listed, the strangers already in its formula, and one more.
import type { Budget } from "../../base/budget.js";
import { widthOf } from "../../algebra/words.js";
import type { Sort } from "../../declarations/declarations.js";
import { Values } from "../../logic/faults/values.js";
import type { Datatypes } from "../../sorts/datatypes.js";
import { ANY, fits, isAny, isWhole, NUM, STRING } from "../../sorts/sort.js";
import { Bank } from "../../term/bank.js";
import { equals } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { FALSE, symbolKey, TRUE, Variable, type Application, type Term } from "../../term/term.js";
import { occursIn, visitSubterms } from "../../term/walk.js";
import type { Problem } from "./problem.js";

const MAX_LISTED = 256;
/** This bounds the recursion on datatypes. */
const MAX_NESTING = 16;

const isInfinite = (sort: Sort): boolean => isWhole(sort) || [ANY, NUM, STRING].some((other) => equals(other, sort));

/** Whether nothing is known of a sort but its name. */
export const isNamedSort = (sort: Sort, datatypes: Datatypes): boolean =>
  sort.kind === "application" && sort.args.length === 0 && !isInfinite(sort) && !datatypes.byName.has(sort.name);

/** What a quantifier tries. */
export interface Range {
  readonly values: readonly Term[];
  /** Whether they stand for all of its sort. */
  readonly isAll: boolean;
}

/** Elements and strangers are variables, which carry their sorts. Equal values are one object. */
export class Universe {
  /** The sorts that are only names. */
  readonly named: Sort[] = [];
  private readonly listed = new Set<Term>();
  private readonly strangers = new Set<Term>();
  private readonly bank = new Bank();
  private readonly elements = new TermMap<Term[]>();
  private readonly ranks = new Map<Term, number>();
  private readonly counts = new TermMap<number>();
  private readonly members = new TermMap<Term[]>();
  private readonly ranges = new Map<string, Sort>();

  constructor(
    readonly problem: Problem,
    readonly size: number,
    private readonly budget: Budget,
  ) {
    const more = (sort: Sort, weight: number): Term[] => (weight === 1 && this.elements.get(sort)) || [];
    const source = new Values(problem.logic.datatypes, MAX_LISTED, more, () => budget.checkTime());
    for (const sort of problem.sorts) {
      if (this.counts.get(sort) !== undefined) continue;
      const count = this.counts.set(sort, this.count(sort, []));
      const values = isAny(sort) ? this.elementsOf(ANY) : source.smallest(sort, count <= MAX_LISTED ? count : size + 1);
      // What is not listed whole is not known to be finite.
      if (values.length < count && count < Infinity) this.counts.set(sort, NaN);
      for (const value of values) this.listed.add(this.intern(value));
    }
    for (const value of [...this.ranks.keys(), FALSE, TRUE]) this.listed.add(this.intern(value));
    const literals = new Set(problem.literals.map((value) => this.intern(value)));
    for (const value of [...literals].slice(0, MAX_LISTED)) this.listed.add(value);
  }

  intern(value: Term): Term {
    return this.bank.intern(value);
  }

  isListed(value: Term): boolean {
    return this.listed.has(value);
  }

  isStranger(value: Term): boolean {
    return this.strangers.has(value);
  }

  /** An element's place in its sort, from 0. */
  rankOf(value: Term): number | undefined {
    return this.ranks.get(value);
  }

  /** The elements that a value is made of. It exists in a model that has them all. */
  elementsIn(value: Term): Variable[] {
    const found: Variable[] = [];
    visitSubterms(value, (part) => void (this.ranks.has(part) && found.push(part as Variable)));
    return found;
  }

  /** The listed values of a sort. */
  valuesOf(sort: Sort): readonly Term[] {
    const isMember = (value: Term): boolean => this.problem.logic.sorts.has(value, sort);
    return this.members.get(sort) ?? this.members.set(sort, [...this.listed].filter(isMember));
  }

  /** Whether no datatype, and no function from other sorts, needs a value of this named one. */
  mayBeEmpty(sort: Sort): boolean {
    const { logic, signatures, sorts } = this.problem;
    const { functions, datatypes } = logic.declarations;
    const isOwn = (other: Sort): boolean => equals(other, sort);
    return (
      !isAny(sort) &&
      [...functions, ...signatures.values()].every(
        (own) => !occursIn(sort, own.result) || own.parameters.some(isOwn),
      ) &&
      !datatypes.some(({ constructors }) => constructors.some(({ fields }) => fields.some((f) => occursIn(sort, f)))) &&
      sorts.every((other) => isOwn(other) || !occursIn(sort, other))
    );
  }

  rangeOf(formula: Application): Range {
    const { ranges, strangers } = this;
    if (!ranges.has(formula.name)) ranges.set(formula.name, this.problem.logic.sorts.rangeOf(formula));
    const sort = ranges.get(formula.name)!;
    const count = this.counts.get(sort) ?? NaN;
    if (count !== Infinity) return { values: this.valuesOf(sort), isAll: count < Infinity };
    const met = new Set<Variable>();
    visitSubterms(formula, (part) => void (strangers.has(part) && met.add(part as Variable)));
    const names = [...met].map(({ name }) => name);
    let index = 0;
    while (names.includes(`${index}`)) index++;
    const fresh = this.intern(new Variable(`${index}`, sort));
    strangers.add(fresh);
    // A stranger of a wider sort may or may not be of this one.
    const within = [...met].filter((stranger) => fits(stranger.sort!, sort));
    return { values: [...this.valuesOf(sort), ...within, fresh], isAll: within.length === met.size };
  }

  private elementsOf(sort: Sort): Term[] {
    const known = this.elements.get(sort);
    if (known) return known;
    if (!isAny(sort)) this.named.push(sort);
    const { logic } = this.problem;
    const elements = Array.from({ length: this.size }, (_, rank) => {
      let name = `${(sort as Application).name}${rank + 1}`;
      while (logic.mentions(symbolKey(name, 0))) name += "'";
      const element = this.intern(new Variable(name, sort));
      this.ranks.set(element, rank);
      return element;
    });
    return this.elements.set(sort, elements);
  }

  /** How many values a sort has; NaN where that is not known, as for a datatype whose values a law equates. */
  private count(sort: Sort, above: readonly Sort[]): number {
    const { datatypes, free } = this.problem.logic;
    this.budget.spend(1);
    this.budget.checkTime();
    if (isInfinite(sort) || above.some((other) => equals(other, sort))) return Infinity;
    if (isNamedSort(sort, datatypes)) return this.elementsOf(sort).length;
    const constructors = datatypes.constructorsOf(sort);
    if (!constructors) return Math.min(2 ** (widthOf(sort) ?? NaN), Number.MAX_SAFE_INTEGER);
    let total = above.length < MAX_NESTING ? 0 : NaN;
    for (const { name, fields } of constructors) {
      if (Number.isNaN(total) || !free.has(symbolKey(name, fields.length))) return NaN;
      const counts = fields.map((field) => this.count(field, [...above, sort]));
      const product = counts.reduce((all, each) => all * each, 1);
      total += counts.includes(Infinity) ? product : Math.min(product, Number.MAX_SAFE_INTEGER);
    }
    return total;
  }
}
