// Lists the small terms over some variables. Of those that agree on the samples, only the first is built upon.
import { apply, type Term, type Variable } from "../../term/term.js";
import { take } from "../values/space.js";
import type { Tester } from "./tester.js";
import type { Vocabulary } from "./vocabulary.js";

/** How many samples tell terms apart. */
export const GLANCE = 16;
const MAX_PER_FORMER = 1500;
const TERMS_PER_STEP = 16;

export class Terms {
  /** By the number of calls in them, and then by sort. */
  private readonly listed: Term[][][] = [];
  private readonly distinct: Term[][][] = [];

  constructor(
    private readonly variables: readonly Variable[],
    private readonly vocabulary: Vocabulary,
    private readonly tester: Tester,
  ) {}

  /** Those with so many calls, of the sort at this place in the vocabulary. */
  of(calls: number, sort: number): readonly Term[] {
    return ((this.listed[calls] ??= [])[sort] ??= this.build(calls, sort));
  }

  private build(calls: number, sort: number): Term[] {
    const { vocabulary, tester } = this;
    const leaves = calls > 0 ? [] : [...this.variables, ...vocabulary.numbers];
    const terms = leaves.filter((leaf) => vocabulary.placeOf(vocabulary.sortFor(leaf)) === sort);
    for (const { name, parameters, result } of vocabulary.formers) {
      if (result !== sort || (parameters.length === 0) !== (calls === 0)) continue;
      for (const args of take(this.tuples(parameters, Math.max(0, calls - 1)), MAX_PER_FORMER))
        terms.push(apply(name, args));
      tester.budget.checkTime();
    }
    tester.budget.spend(Math.ceil(terms.length / TERMS_PER_STEP));
    return terms;
  }

  private *tuples(sorts: readonly number[], calls: number): Generator<Term[]> {
    if (sorts.length === 0) return calls === 0 ? yield [] : undefined;
    for (let own = sorts.length === 1 ? calls : 0; own <= calls; own++) {
      for (const first of this.distinctOf(own, sorts[0]))
        for (const rest of this.tuples(sorts.slice(1), calls - own)) yield [first, ...rest];
    }
  }

  private distinctOf(calls: number, sort: number): readonly Term[] {
    const known = (this.distinct[calls] ??= [])[sort];
    if (known) return known;
    const printOf = (term: Term): string =>
      Array.from({ length: GLANCE }, (_, sample) => this.tester.valueAt(term, sample)?.hash).join();
    const seen = new Set<string>();
    for (let fewer = 0; fewer < calls; fewer++)
      for (const term of this.distinctOf(fewer, sort)) seen.add(printOf(term));
    return (this.distinct[calls][sort] = this.of(calls, sort).filter(
      (term) => seen.size < seen.add(printOf(term)).size,
    ));
  }
}
