import { ARITHMETIC } from "../term/arithmetic.js";
import type { Sort } from "../term/declarations.js";
import { equals } from "../term/equality.js";
import { rational } from "../term/rational.js";
import { apply, NumberTerm, symbolKey, termKey, Variable, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import { LOGIC_KEYS } from "./builtins.js";
import type { Datatypes } from "./datatypes.js";
import { ANY, BOOL, fits, INDIVIDUAL, instantiateSort, meet, NOTHING, NUM, STRING } from "./sort.js";

/** A promise: given arguments of these sorts, for any sorts in place of the variables, the result has that sort. */
export interface Signature {
  readonly parameters: readonly Sort[];
  readonly result: Sort;
}

const A = new Variable("A");
const CONNECTIVE: Signature = { parameters: [BOOL, BOOL], result: BOOL };
const COMPARISON: Signature = { parameters: [ANY, ANY], result: BOOL };
const LOGIC: readonly [string, Signature][] = [
  ["true/0", { parameters: [], result: BOOL }],
  ["false/0", { parameters: [], result: BOOL }],
  ["not/1", { parameters: [BOOL], result: BOOL }],
  ["and/2", CONNECTIVE],
  ["or/2", CONNECTIVE],
  ["=>/2", CONNECTIVE],
  ["=/2", COMPARISON],
  ["!=/2", COMPARISON],
  ["if/3", { parameters: [BOOL, A, A], result: A }],
];

/** The sorts that a theory's declarations give to terms. The checker trusts this file. */
export class Sorts {
  private readonly signatures = new Map(LOGIC);
  private readonly known = new WeakMap<Term, Sort>();

  /** `assumed` has what a goal takes for granted of symbols that are not declared. */
  constructor(
    private readonly datatypes: Datatypes,
    private readonly bare: boolean,
    private readonly arithmetic: boolean,
    private readonly assumed: ReadonlyMap<string, Signature> = new Map(),
  ) {
    if (bare) return;
    for (const key of arithmetic ? ARITHMETIC.keys() : []) {
      this.signatures.set(key, {
        parameters: key.endsWith("1") ? [NUM] : [NUM, NUM],
        result: /[<>]/.test(key) ? BOOL : NUM,
      });
    }
    for (const { name, parameters, constructors } of datatypes.byName.values()) {
      const result = apply(
        name,
        parameters.map((parameter) => new Variable(parameter)),
      );
      for (const { name, fields } of constructors)
        this.signatures.set(symbolKey(name, fields.length), { parameters: fields, result });
    }
  }

  /** The sort of a variable that has no other. */
  get widest(): Sort {
    return this.bare ? INDIVIDUAL : ANY;
  }

  assuming(assumed: ReadonlyMap<string, Signature>): Sorts {
    return new Sorts(this.datatypes, this.bare, this.arithmetic, new Map([...this.assumed, ...assumed]));
  }

  signatureOf(term: Term): Signature | undefined {
    return this.signatures.get(termKey(term));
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

  private sortAtRoot(term: Term, args: readonly Sort[]): Sort {
    if (term.kind === "variable") return term.sort ?? this.widest;
    if (this.bare && !LOGIC_KEYS.has(termKey(term))) return INDIVIDUAL;
    if (term.kind === "number") return NUM;
    if (term.kind === "string") return STRING;
    if (term.kind === "word") return apply("Bits", [new NumberTerm(rational(BigInt(term.width)))]);
    const signature = this.signatureOf(term) ?? this.assumed.get(termKey(term));
    if (signature === undefined) return ANY;
    const bindings = new Map<string, Sort>();
    const wellSorted = args.every((sort, i) => fits(sort, signature.parameters[i], bindings));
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
