// The unknowns of a search, and unification that respects their sorts. Any other variable is a fixed name.
import { isValue } from "../../declarations/builtins.js";
import type { Sort } from "../../declarations/declarations.js";
import type { Logic } from "../../logic/logic.js";
import { membership } from "../../sorts/membership.js";
import { isAny, isFn, meet } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals, PairSet, sameHead, WORTH_REMEMBERING } from "../../term/equality.js";
import { isApplied } from "../../term/functions.js";
import { isLambda, quantifierOf } from "../../term/quantifiers.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { isReserved } from "../../term/template.js";
import { apply, termKey, Variable, type Term } from "../../term/term.js";
import { foldTerm, occursIn, visitSubterms } from "../../term/walk.js";

const MARK = "\u0002";

export const isUnknown = (term: Term): term is Variable => term.kind === "variable" && term.name[0] === MARK;

/** The same number and sort give the same unknown. */
export const unknownAt = (index: number, sort?: Sort): Variable =>
  new Variable(MARK + index, sort && !isAny(sort) ? sort : undefined);

/** In the order of first appearance. */
export function unknownsIn(terms: readonly Term[]): Variable[] {
  const found = new Map<string, Variable>();
  for (const term of terms)
    visitSubterms(term, (part) => (isUnknown(part) ? void found.set(part.name, part) : !part.ground));
  return [...found.values()];
}

/** The terms with their unknowns numbered below 0, so that two which differ only in those become equal. */
export function standardized(terms: readonly Term[]): Term[] {
  const names = new Map(unknownsIn(terms).map(({ name, sort }, i) => [name, unknownAt(-1 - i, sort)]));
  return terms.map((term) => substitute(term, names));
}

export interface Unifier {
  readonly bindings: Substitution;
  /** What must hold as well, and takes more than matching to tell. */
  readonly residue: readonly Term[];
}

export class Unknowns {
  /** Whether it has taken a symbol for a constructor that may be none, and so may have missed a solution. */
  hasGuessed = false;
  private count = 0;
  private readonly calls = new WeakMap<Term, boolean>();

  constructor(
    private readonly logic: Logic,
    private readonly sorts: Sorts,
    /** Whether a name that nothing declares may stand anywhere, as it may when a program runs. */
    private readonly isLenient = false,
  ) {}

  fresh(sort?: Sort): Variable {
    return unknownAt(this.count++, sort);
  }

  /** New unknowns for those in the terms, by name. */
  renaming(terms: readonly Term[]): Map<string, Term> {
    return new Map(unknownsIn(terms).map(({ name, sort }) => [name, this.fresh(sort)]));
  }

  /** Whether a rule or a built-in may rewrite the term at its root. */
  isCall(term: Term): boolean {
    const { cases, free } = this.logic;
    const key = termKey(term);
    if (this.isLenient && isApplied(term)) return true;
    return (
      term.kind === "application" && !free.has(key) && !isReserved(key) && (cases.isBuiltIn(key) || cases.hasRules(key))
    );
  }

  /** Whether it takes a search to tell the term's value. */
  isFormula(term: Term): boolean {
    return this.logic.relations.has(termKey(term)) || quantifierOf(term) !== undefined;
  }

  commutes(term: Term): boolean {
    return term.kind === "application" && term.args.length === 2 && this.logic.commutations.has(term.name);
  }

  /** Whether it may equal a term with the same symbol and other arguments, even as a program runs. */
  private isLoose(term: Term): boolean {
    return this.isFormula(term) || this.commutes(term) || isLambda(term);
  }

  /** Whether it differs from all that has another symbol at its root. As a program runs, an undeclared symbol does. */
  private isRigid(term: Term): boolean {
    if (isValue(term, this.logic.free)) return true;
    if (isLambda(term)) return false;
    return this.isLenient && term.kind === "application" && !this.isCall(term) && !this.isFormula(term);
  }

  holdsCall(root: Term): boolean {
    const { calls } = this;
    const combine = (term: Term, args: boolean[]): boolean => {
      calls.set(term, args.includes(true) || this.isCall(term));
      return calls.get(term)!;
    };
    return calls.get(root) ?? foldTerm(root, combine, (term) => calls.get(term));
  }

  /** Undefined if the terms of some pair cannot be equal. */
  unify(pairs: (readonly [Term, Term])[]): Unifier | undefined {
    const { free } = this.logic;
    const bindings = new Map<string, Term>();
    const residue: Term[] = [];
    const bind = ({ name }: Variable, value: Term): void => {
      const single = new Map([[name, value]]);
      for (const [other, earlier] of bindings) if (!earlier.ground) bindings.set(other, substitute(earlier, single));
      bindings.set(name, value);
    };
    const resolve = (term: Term): Term => (isUnknown(term) && bindings.get(term.name)) || term;
    let opened: PairSet<Term> | undefined;
    for (const pair of pairs) {
      let [a, b] = pair.map(resolve);
      if (equals(a, b)) continue;
      if (!isUnknown(a)) [a, b] = isUnknown(b) ? [b, a] : [a, b];
      if (isUnknown(a)) {
        const value = substitute(b, bindings);
        const [sort, isCircular] = [this.sorts.sortOf(a), !value.ground && occursIn(a, value)];
        if (isCircular && !this.holdsCall(value) && this.isRigid(value)) return undefined;
        const isName =
          this.isLenient &&
          value.kind !== "variable" &&
          !this.isCall(value) &&
          isAny(this.sorts.sortOf(value)) &&
          !this.sorts.signatureOf(value);
        // As a program runs, a lambda is not held to one domain.
        const fitsAsIs = isName || (this.isLenient && isLambda(value) && isFn(sort));
        const needs = isCircular ? undefined : fitsAsIs ? [] : membership(value, sort, this.sorts);
        const fields = this.logic.datatypes
          .constructorsOf(sort)
          ?.find(({ name, fields }) => termKey(value) === `${name}/${fields.length}`);
        const common = isUnknown(value) && meet(sort, this.sorts.sortOf(value));
        if (common) {
          const both = needs?.length === 0 ? value : this.fresh(common);
          bind(a, both);
          if (both !== value) bind(value, both);
        } else if (needs) {
          bind(a, value);
          residue.push(...needs);
        } else if (fields && !isCircular) {
          // The sort is passed on to the parts.
          bind(
            a,
            apply(
              fields.name,
              fields.fields.map((field) => this.fresh(field)),
            ),
          );
          pairs.push([a, value]);
        } else if (!isCircular && (isUnknown(value) || isValue(value, free))) {
          // `List(Num)` and `List(Bool)` have `[]` in common.
          this.hasGuessed ||= isUnknown(value);
          return undefined;
        } else {
          residue.push(apply("=", [a, value]));
        }
      } else if (sameHead(a, b) && !this.isCall(a) && !(this.isLenient && this.isLoose(a))) {
        this.hasGuessed ||= !free.has(termKey(a));
        if (a.size <= WORTH_REMEMBERING || (opened ??= new PairSet()).add(a, b))
          a.args.forEach((arg, i) => pairs.push([arg, b.args[i]]));
      } else if (!sameHead(a, b) && this.isRigid(a) && this.isRigid(b)) {
        return undefined;
      } else {
        residue.push(apply("=", [a, b]));
      }
    }
    return { bindings, residue: residue.map((formula) => substitute(formula, bindings)) };
  }
}
