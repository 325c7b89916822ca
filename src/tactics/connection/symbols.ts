// Terms as the search has them: numbers in completion's store, with what sorted unification needs to know of them.
// A witness, or a formula that stands as an atom, is one symbol over just its variables.
import type { Budget } from "../../base/budget.js";
import type { Sort } from "../../declarations/declarations.js";
import { ANY, erase, fits, instantiateSort, meet, widen } from "../../sorts/sort.js";
import { substitute } from "../../term/substitution.js";
import { isReserved } from "../../term/template.js";
import { TermMap } from "../../term/term-map.js";
import { termKey, Variable, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { Store, type Ref } from "../completion/store.js";
import type { Scope } from "./scope.js";

const NODES_PER_STEP = 16;

/** A sort, with what has been worked out about it. */
export interface Range {
  readonly sort: Sort;
  readonly meets: Map<Range, Range | undefined>;
  /** By symbol: what its arguments must be for it to have this sort, or null if it cannot. */
  readonly demands: (readonly Range[] | null | undefined)[];
  anyValue?: Ref;
}

interface Meaning {
  /** One term that has the symbol at its head. */
  readonly sample: Term;
  /** Where the symbol stands for all of the sample: its arguments. */
  readonly variables?: readonly Variable[];
}

export class Symbols {
  readonly store: Store;
  readonly any: Range;
  /** A precedence, by arity and then by age. */
  readonly ranks = [0];
  /** How many stamps have been put to use in the store. */
  stamps = 0;
  private readonly arities = [0];
  private readonly weights = [1];
  private readonly meanings: Meaning[] = [];
  private readonly twins: number[] = [];
  private readonly byKey = new Map<string, number>();
  private readonly byShape = new TermMap<number>();
  private readonly ranges = new TermMap<Range>();
  private readonly decoded = new Map<Ref, Term>();
  private readonly sorts = new Map<Ref, Sort>();

  constructor(
    readonly scope: Scope,
    budget: Budget,
  ) {
    this.store = new Store(this.arities, this.weights, budget);
    this.any = this.rangeOf(ANY);
  }

  /** A symbol that means nothing. */
  declare(arity: number): number {
    this.ranks.push(arity * 2 ** 24 + this.weights.push(1));
    return this.arities.push(arity) - 1;
  }

  make(symbol: number, args: readonly Ref[]): Ref {
    for (const arg of args) this.store.push(arg);
    return this.store.make(symbol);
  }

  /** `numbers` has the clause's variables, by name. */
  encode(root: Term, numbers: ReadonlyMap<string, Ref>): Ref {
    const combine = (term: Term, args: Ref[]): Ref => {
      const key = termKey(term);
      if (!this.byKey.has(key)) this.byKey.set(key, this.define(args.length, { sample: term }));
      return this.make(this.byKey.get(key)!, args);
    };
    return foldTerm<Ref>(root, combine, (term) => {
      if (term.kind === "application" && !isReserved(term.name)) return undefined;
      return (term.kind === "variable" && numbers.get(term.name)) || this.encodeWhole(term, numbers);
    });
  }

  encodeWhole(sample: Term, numbers: ReadonlyMap<string, Ref>): Ref {
    const [variables, shape] = [this.scope.variablesIn([sample]), this.scope.shapeOf(sample)];
    return this.make(
      this.byShape.get(shape) ?? this.byShape.set(shape, this.define(variables.length, { sample, variables })),
      variables.map(({ name }) => numbers.get(name)!),
    );
  }

  /** An atom has a symbol of its own, so that its being true is not confused with a Bool's value within a term. */
  asAtom(term: Ref): Ref {
    const args = this.store.argsOf(term);
    return this.make((this.twins[this.store.cells[term]] ??= this.define(args.length, this.meaningOf(term))), args);
  }

  /** For a ground term. The store bounds the recursion. */
  decode(term: Ref): Term {
    if (!this.decoded.has(term)) {
      const { sample, variables } = this.meaningOf(term);
      const args = this.store.argsOf(term).map((arg) => this.decode(arg));
      const values = variables && new Map(variables.map(({ name }, i) => [name, args[i]]));
      this.decoded.set(term, values ? substitute(sample, values) : withArgs(sample, args));
    }
    return this.decoded.get(term)!;
  }

  /** For a ground term, which need not be decoded. */
  sortOf(term: Ref): Sort {
    if (!this.sorts.has(term)) {
      const { sample, variables } = this.meaningOf(term);
      const standIn = (arg: Ref): Term => new Variable("", this.sortOf(arg));
      const alike = variables ? sample : withArgs(sample, this.store.argsOf(term).map(standIn));
      this.sorts.set(term, this.scope.sorts.sortOf(alike));
    }
    return this.sorts.get(term)!;
  }

  /** Whether the term's symbol is a witness, a literal, a fixed name or a whole formula. */
  isWhole(term: Ref): boolean {
    return this.meaningOf(term).variables !== undefined;
  }

  rangeOf(sort: Sort): Range {
    return this.ranges.get(sort) ?? this.ranges.set(sort, { sort, meets: new Map(), demands: [] });
  }

  anyValue(range: Range): Ref {
    return (range.anyValue ??= this.encode(this.scope.anyValue(range.sort), new Map()));
  }

  meet(a: Range, b: Range): Range | undefined {
    if (!a.meets.has(b)) {
      const sort = meet(a.sort, b.sort);
      a.meets.set(b, sort && this.rangeOf(sort));
    }
    return a.meets.get(b);
  }

  /** It may allow too much, as where a number must be whole: each instance is tested before it is used. */
  demandsOf(symbol: number, range: Range): readonly Range[] | null {
    const known = range.demands[symbol];
    return known === undefined ? (range.demands[symbol] = this.findDemands(symbol, range)) : known;
  }

  /** For each node that a walk visits, since bindings can stand for exponentially large terms. */
  tick(): void {
    this.store.tick();
    if (this.store.work % NODES_PER_STEP === 0) this.store.budget.spend(1);
  }

  private findDemands(symbol: number, { sort }: Range): readonly Range[] | null {
    const { sample, variables } = this.meanings[symbol];
    const signature = !variables && sample.args.length > 0 && this.scope.sorts.signatureOf(sample);
    if (!signature) return this.scope.sorts.has(sample, sort) ? (variables ?? sample.args).map(() => this.any) : null;
    if (!meet(widen(erase(signature.result)), widen(sort))) return null;
    const bindings = new Map<string, Sort>();
    fits(sort, signature.result, bindings);
    return signature.parameters.map((each) => this.rangeOf(each.ground ? ANY : instantiateSort(each, bindings, ANY)));
  }

  private meaningOf(term: Ref): Meaning {
    return this.meanings[this.store.cells[term]];
  }

  private define(arity: number, meaning: Meaning): number {
    const symbol = this.declare(arity);
    this.meanings[symbol] = meaning;
    return symbol;
  }
}
