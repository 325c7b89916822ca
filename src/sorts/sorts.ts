import type { Sort } from "../declarations/declarations.js";
import { equals, sameHead } from "../term/equality.js";
import { bodyAt, binderOf, bodyOf, boundIn, isLambda, quantifierOf, writtenSortOf } from "../term/quantifiers.js";
import { WITNESS, witnessedBy } from "../term/template.js";
import { apply, termKey, TRUE, Variable, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import { WORD_KEYS } from "../algebra/words.js";
import { wordSortOf } from "./word-sorts.js";
import { LOGIC_KEYS } from "../declarations/builtins.js";
import { isOpenFn, type Signature } from "./sort.js";
import type { Datatypes } from "./datatypes.js";
import {
  ANY,
  BOOL,
  erase,
  fits,
  FN,
  INDIVIDUAL,
  instantiateSort,
  isFn,
  isAny,
  MAX_SORT_SIZE,
  meet,
  NOTHING,
  NUM,
  smallForOpen,
  SMALL,
  widen,
} from "./sort.js";
import { DeclaredSorts, sortOfLiteral } from "./declared-sorts.js";
import { coversDomains, isInDomain } from "./domains.js";
import { wholeSortOf } from "./whole-sorts.js";
import { isApplied } from "../term/functions.js";
import { TermMap } from "../term/term-map.js";

/** By a function's key: the signatures that its rules are known to keep to, whole numbers included. */
export type Promises = ReadonlyMap<string, readonly Signature[]>;

/** What `use integers` adds. Reading a rule does not show that a number is whole, so a `fun` alone does not promise that. */
interface WholeNumbers {
  readonly promises: Promises;
  loosen(sort: Sort): Sort;
}

/** This bounds the recursion on lambdas. */
const MAX_NESTING = 100;

/** What the signature gives arguments of these sorts. */
function resultOf({ parameters, result, forNumbersOnly }: Signature, args: readonly Sort[]): Sort {
  const bindings = new Map<string, Sort>();
  if (!args.every((sort, i) => fits(sort, parameters[i], bindings))) return ANY;
  if (!forNumbersOnly) return instantiateSort(result, bindings, NOTHING);
  return [...bindings.values()].every((sort) => fits(sort, NUM)) ? instantiateSort(result, undefined, NUM) : ANY;
}

export const widenParameters = (signature: Signature, wider = NUM): Signature => ({
  ...signature,
  parameters: signature.parameters.map((sort) => widen(sort, wider)),
});

/** The sorts that a theory's declarations give to terms. The checker trusts this file. */
export class Sorts extends DeclaredSorts {
  private readonly known = new WeakMap<Term, Sort>();
  private readonly bodies = new WeakMap<Term, TermMap<Sort>>();
  private nesting = 0;

  /** `assumed` has what a goal takes for granted of symbols that are not declared. */
  constructor(
    signatures: ReadonlyMap<string, Signature>,
    bare: boolean,
    words: boolean,
    datatypes: Datatypes,
    private readonly whole?: WholeNumbers,
    private readonly assumed: ReadonlyMap<string, Signature> = new Map(),
    /** The keys of the functions whose declared results are not relied on. */
    private readonly doubted: ReadonlySet<string> = new Set(),
  ) {
    super(signatures, bare, words, datatypes);
  }

  /** The sort of a variable that has no other. */
  get widest(): Sort {
    return this.bare ? INDIVIDUAL : ANY;
  }

  /** Whether `use integers` is in force. */
  get integers(): boolean {
    return this.whole !== undefined;
  }

  assuming(assumed: ReadonlyMap<string, Signature>): Sorts {
    return new Sorts(
      this.signatures,
      this.bare,
      this.words,
      this.datatypes,
      this.whole,
      new Map([...this.assumed, ...assumed]),
      this.doubted,
    );
  }

  promising(more: Promises): Sorts {
    const whole = this.whole && { ...this.whole, promises: new Map([...this.whole.promises, ...more]) };
    return more.size === 0
      ? this
      : new Sorts(this.signatures, this.bare, this.words, this.datatypes, whole, this.assumed, this.doubted);
  }

  doubting(keys: readonly string[]): Sorts {
    const doubted = new Set([...this.doubted, ...keys]);
    return new Sorts(this.signatures, this.bare, this.words, this.datatypes, this.whole, this.assumed, doubted);
  }

  doubts(call: Term): boolean {
    return this.doubted.has(termKey(call));
  }

  /** What a call gives, where its arguments have just the sorts named. A function value promises that for its domain alone. */
  promisesFor(term: Term): readonly Signature[] {
    const promises = this.whole?.promises.get(termKey(term)) ?? [];
    if (!this.whole || !this.datatypes.functions || (promises.length === 0 && !isApplied(term))) return promises;
    const args = term.args.map((arg) => this.sortOf(arg));
    if (!isApplied(term)) return promises.filter((each) => coversDomains(each, args, this.datatypes.shapes));
    const [fn] = args;
    return isFn(fn) && !isAny(fn.args[0]) ? [{ parameters: [fn, fn.args[0]], result: fn.args[1] }] : [];
  }

  /** The sort that a quantified formula's name ranges over. With none written, it is what the name's places ask for. */
  rangeOf(formula: Term): Sort {
    const written = writtenSortOf(quantifierOf(formula)!);
    if (written) return written.size > MAX_SORT_SIZE ? ANY : erase(this.datatypes.meaningOf(written));
    const [demands, { name }] = [new Demands(), boundIn(formula)];
    // The arguments must have no say, since a witness's sort goes by its symbol alone.
    const blank = withArgs(
      formula,
      formula.args.map(() => TRUE),
    );
    this.expectations(blank, BOOL, (term, sort) => term.kind === "variable" && demands.add(term.name, sort));
    const sort = demands.conflicts.has(name) ? undefined : demands.sorts.get(name);
    return sort && sort.size <= MAX_SORT_SIZE ? sort : ANY;
  }

  /** The sort that a lambda is made for. No lambda may be among its own arguments, so it is never one that Any has a part in. */
  domainOf(lambda: Term): Sort {
    const { datatypes } = this;
    const written = writtenSortOf(binderOf(lambda)!);
    if (!written || written.size > MAX_SORT_SIZE) return SMALL;
    const sort = smallForOpen(datatypes.meaningOf(written));
    const isOpen = (part: Sort): boolean => isAny(part) || isOpenFn(part);
    return datatypes.shapes.holds(sort, isOpen) ? SMALL : sort;
  }

  private sortOfLambda(lambda: Term): Sort {
    const domain = this.domainOf(lambda);
    const result = this.sortOfBody(lambda, domain);
    return apply(FN, [domain, domain.size + result.size < MAX_SORT_SIZE ? result : ANY]);
  }

  /** What a lambda gives at any argument of a sort within its domain. */
  private sortOfBody(lambda: Term, sort: Sort): Sort {
    const known = this.bodies.get(lambda) ?? this.bodies.set(lambda, new TermMap()).get(lambda)!;
    if (!known.get(sort)) {
      known.set(sort, ++this.nesting > MAX_NESTING ? ANY : this.sortOf(bodyAt(lambda, new Variable("", sort))));
      this.nesting--;
    }
    return known.get(sort)!;
  }

  private sortOfApplied({ args: [callee] }: Term, [fn, given]: readonly Sort[]): Sort {
    if (!isFn(fn)) return ANY;
    const [domain, result] = fn.args;
    const isMeant = isInDomain(given, domain, this.datatypes.shapes);
    if (isMeant && isLambda(callee) && sameHead(domain, SMALL)) return this.sortOfBody(callee, given);
    // A lambda runs on any number, so `(fn k: Natural. k)(n - 1)` may well be negative.
    return isMeant || !this.whole ? result : this.whole.loosen(result);
  }

  protected override signatureOfReserved(name: string, parameters: readonly Sort[]): Signature | undefined {
    if (!witnessedBy(name, parameters.length)) return super.signatureOfReserved(name, parameters);
    return { parameters, result: this.rangeOf(apply(name.slice(WITNESS.length), parameters)) };
  }

  /** The narrowest sort that the term is known to have. */
  override sortOf(root: Term): Sort {
    const combine = (term: Term, args: Sort[]): Sort => {
      const sort = this.sortAtRoot(term, args);
      if (args.length > 0) this.known.set(term, sort);
      return sort;
    };
    return this.known.get(root) ?? foldTerm(root, combine, (term) => this.known.get(term));
  }

  has(term: Term, sort: Sort): boolean {
    return (
      fits(ANY, sort) ||
      fits(this.sortOf(term), sort, undefined, this.datatypes.functions ? this.datatypes.shapes.isSmall : undefined)
    );
  }

  /** Tells `note` the sort that its place asks of each variable, and of each term whose symbol has no signature. */
  expectations(root: Term, expected: Sort, note: (term: Term, sort: Sort) => void): void {
    const met = new Map<Term, Sort[]>();
    const pending: [Term, Sort][] = [[root, expected]];
    for (let next; (next = pending.pop());) {
      const [term, wanted] = next;
      const body = bodyOf(term);
      if (body || term.size > 32) {
        const earlier = met.get(term) ?? [];
        if (earlier.some((sort) => equals(sort, wanted))) continue;
        met.set(term, [...earlier, wanted]);
      }
      if (body) {
        pending.push([body, quantifierOf(term) ? BOOL : isFn(wanted) ? wanted.args[1] : ANY]);
        continue;
      }
      // A witness's sort is worked out by this very walk, so here it has no signature.
      const signature = this.signatures.get(termKey(term));
      const bindings = new Map<string, Sort>();
      if (signature) fits(wanted, signature.result, bindings);
      else note(term, wanted);
      term.args.forEach((arg, i) =>
        pending.push([arg, signature ? instantiateSort(signature.parameters[i], bindings, ANY) : ANY]),
      );
    }
  }

  /** The sort that a side of an equation has by its head alone, with Num for any number. */
  promisedSort(side: Term): Sort {
    const isOverloaded = this.words && WORD_KEYS.has(termKey(side));
    const sort = (isOverloaded ? undefined : this.signatureOf(side)?.result) ?? this.sortOf(side);
    return foldTerm<Sort>(widen(sort), (part, args) =>
      part.kind === "variable" || part === NOTHING ? ANY : withArgs(part, args),
    );
  }

  private sortAtRoot(term: Term, args: readonly Sort[]): Sort {
    if (term.kind === "variable") return term.sort ?? this.widest;
    if (this.bare && !LOGIC_KEYS.has(termKey(term))) return INDIVIDUAL;
    if (this.datatypes.functions) {
      if (isLambda(term)) return this.sortOfLambda(term);
      if (isApplied(term)) return this.sortOfApplied(term, args);
      if (this.doubts(term)) return this.promised(term, args, ANY);
    }
    const plain = (this.whole && wholeSortOf(term, args)) ?? sortOfLiteral(term);
    if (plain) return plain;
    const wordSort = this.words && wordSortOf(term, args, (item) => this.sortOf(item));
    if (wordSort) return wordSort;
    const signature = this.signatureOf(term) ?? this.assumed.get(termKey(term));
    if (signature === undefined) return ANY;
    if (!this.whole || !signature.isFunction) return resultOf(signature, args);
    return this.promised(term, args, this.whole.loosen(resultOf(widenParameters(signature), args)));
  }

  private promised(call: Term, args: readonly Sort[], loose: Sort): Sort {
    return this.promisesFor(call).reduce((sort, promise) => meet(sort, resultOf(promise, args)) ?? sort, loose);
  }
}

/** Gathers what several places ask of each name. Where they disagree, the first counts. */
export class Demands {
  readonly sorts = new Map<string, Sort>();
  readonly conflicts = new Set<string>();

  add(name: string, sort: Sort): void {
    const narrowed = meet(this.sorts.get(name) ?? ANY, sort);
    if (narrowed) this.sorts.set(name, narrowed);
    else this.conflicts.add(name);
  }
}
