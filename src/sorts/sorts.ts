import type { Sort } from "../declarations/declarations.js";
import { equals } from "../term/equality.js";
import { termKey, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import { bitsSort, WORD_KEYS } from "../algebra/words.js";
import { wordSortOf } from "./word-sorts.js";
import { LOGIC_KEYS } from "../declarations/builtins.js";
import type { Signature } from "./sort.js";
import { ANY, fits, INDIVIDUAL, instantiateSort, meet, NOTHING, NUM, STRING } from "./sort.js";

/** The sorts that a theory's declarations give to terms. The checker trusts this file. */
export class Sorts {
  private readonly known = new WeakMap<Term, Sort>();

  /** `assumed` has what a goal takes for granted of symbols that are not declared. */
  constructor(
    private readonly signatures: ReadonlyMap<string, Signature>,
    private readonly bare: boolean,
    /** Whether `use bits` is in force. */
    readonly words: boolean,
    private readonly assumed: ReadonlyMap<string, Signature> = new Map(),
  ) {}

  /** The sort of a variable that has no other. */
  get widest(): Sort {
    return this.bare ? INDIVIDUAL : ANY;
  }

  assuming(assumed: ReadonlyMap<string, Signature>): Sorts {
    return new Sorts(this.signatures, this.bare, this.words, new Map([...this.assumed, ...assumed]));
  }

  signatureOf(term: Term): Signature | undefined {
    return this.signatures.get(termKey(term));
  }

  signatureFor(key: string): Signature | undefined {
    return this.signatures.get(key);
  }

  /** The narrowest sort that the term is known to have. */
  sortOf(root: Term): Sort {
    const combine = (term: Term, args: Sort[]): Sort => {
      const sort = this.sortAtRoot(term, args);
      if (args.length > 0) this.known.set(term, sort);
      return sort;
    };
    return this.known.get(root) ?? foldTerm(root, combine, (term) => this.known.get(term));
  }

  has(term: Term, sort: Sort): boolean {
    return fits(ANY, sort) || fits(this.sortOf(term), sort);
  }

  /** Tells `note` the sort that its place asks of each variable, and of each term whose symbol has no signature. */
  expectations(root: Term, expected: Sort, note: (term: Term, sort: Sort) => void): void {
    const met = new Map<Term, Sort[]>();
    const pending: [Term, Sort][] = [[root, expected]];
    for (let next; (next = pending.pop());) {
      const [term, wanted] = next;
      if (term.size > 32) {
        const earlier = met.get(term) ?? [];
        if (earlier.some((sort) => equals(sort, wanted))) continue;
        met.set(term, [...earlier, wanted]);
      }
      const signature = this.signatureOf(term);
      const bindings = new Map<string, Sort>();
      if (signature) fits(wanted, signature.result, bindings);
      else note(term, wanted);
      term.args.forEach((arg, i) =>
        pending.push([arg, signature ? instantiateSort(signature.parameters[i], bindings, ANY) : ANY]),
      );
    }
  }

  /** The sort that a side of an equation has by its head alone. */
  promisedSort(side: Term): Sort {
    const isOverloaded = this.words && WORD_KEYS.has(termKey(side));
    const sort = (isOverloaded ? undefined : this.signatureOf(side)?.result) ?? this.sortOf(side);
    return foldTerm<Sort>(sort, (part, args) =>
      part.kind === "variable" || part === NOTHING ? ANY : withArgs(part, args),
    );
  }

  private sortAtRoot(term: Term, args: readonly Sort[]): Sort {
    if (term.kind === "variable") return term.sort ?? this.widest;
    if (this.bare && !LOGIC_KEYS.has(termKey(term))) return INDIVIDUAL;
    if (term.kind === "number") return NUM;
    if (term.kind === "string") return STRING;
    if (term.kind === "word") return bitsSort(term.width);
    const wordSort = this.words && wordSortOf(term, args, (item) => this.sortOf(item));
    if (wordSort) return wordSort;
    const signature = this.signatureOf(term) ?? this.assumed.get(termKey(term));
    if (signature === undefined) return ANY;
    const bindings = new Map<string, Sort>();
    const wellSorted = args.every((sort, i) => fits(sort, signature.parameters[i], bindings));
    if (wellSorted && signature.forNumbersOnly) {
      return [...bindings.values()].every((sort) => fits(sort, NUM))
        ? instantiateSort(signature.result, undefined, NUM)
        : ANY;
    }
    return wellSorted ? instantiateSort(signature.result, bindings, NOTHING) : ANY;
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
