import type { Sort } from "../declarations/declarations.js";
import type { Binder } from "../declarations/goal.js";
import { isSplice } from "../declarations/runs.js";
import { TheoryError } from "../base/errors.js";
import { printName } from "../term/print.js";
import { quantify } from "../term/quantifiers.js";
import { isQuantifierKind, SORT_NUMBER, type BinderKind, type QuantifierKind } from "../term/template.js";
import { apply, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";
import { Token, type Scanner } from "./scanner.js";
import { withValuesCalled } from "../term/functions.js";

export interface WrittenBinder extends Binder {
  /** Whether it was written with a `?`. */
  readonly isMarked: boolean;
}

/** These may follow a term, so before them `forall` is a name. */
const FOLLOWERS = ["when", "by", "for"];

/** Reads `forall` or `exists`, which are keywords only before a name. */
export function readQuantifier(scanner: Scanner, followers = FOLLOWERS): QuantifierKind | undefined {
  return isQuantifierKind(scanner.text) ? (readBinderWord(scanner, followers) as QuantifierKind) : undefined;
}

/** The same, or `fn`. */
export function readBinderWord(scanner: Scanner, followers = FOLLOWERS): BinderKind | undefined {
  const { text: word } = scanner;
  if (scanner.token !== Token.Name || scanner.quoted || (!isQuantifierKind(word) && word !== "fn")) return undefined;
  const rewind = scanner.bookmark();
  scanner.advance();
  const token = scanner.token as Token;
  if (token === Token.Leaf || (token === Token.Name && (scanner.quoted || !followers.includes(scanner.text))))
    return word;
  rewind();
  return undefined;
}

/** Reads `x y: Sort, z: Sort.`, in which the sorts may be left out. */
export function readBinders(scanner: Scanner, readSort: (scanner: Scanner) => Sort): WrittenBinder[] {
  const binders: WrittenBinder[] = [];
  do {
    const group: WrittenBinder[] = [];
    do {
      const { leaf, token } = scanner;
      const place = scanner.source.place(scanner.start);
      const isMarked = token === Token.Leaf && leaf.kind === "variable";
      const name = isMarked ? leaf.name : scanner.expectName("a name to bind");
      if (isMarked) scanner.advance();
      group.push({ name, isMarked, ...place });
    } while (scanner.token === Token.Name || scanner.token === Token.Leaf);
    const sort: Sort | undefined = scanner.accept(":") ? readSort(scanner) : undefined;
    for (const binder of group) binders.push({ ...binder, sort });
  } while (scanner.accept(","));
  scanner.expect(".");
  return binders;
}

/** The quantified formula, or the lambda. `x` and `?x` are two names here, since a rule may have a variable `?x` of its own. */
export function bind(kind: BinderKind, binders: readonly WrittenBinder[], body: Term): Term {
  const refuse = (reason: string, binder: Binder): never => {
    throw new TheoryError(reason, binder);
  };
  visitSubterms(body, (part) => {
    if (isSplice(part))
      refuse(`under ${kind === "fn" ? kind : "a quantifier"}, a run must be the last item of its list`, binders[0]);
  });
  return binders.reduceRight((formula, binder, i) => {
    const { name, sort, isMarked } = binder;
    if (binders.findIndex((other) => other.name === name) < i) refuse(`${printName(name)} is bound twice`, binder);
    if (sort) {
      visitSubterms(sort, (part) => {
        if (part.kind !== "application" && part.kind !== "variable" && !SORT_NUMBER.test(String(part)))
          refuse(`the sort of ${printName(name)} is not made of names and numbers`, binder);
      });
    }
    const isBound = (leaf: Term): boolean =>
      leaf.kind === (isMarked ? "variable" : "application") && leaf.name === name;
    const called =
      kind === "fn" && !isMarked
        ? withValuesCalled(formula, (symbol) => (symbol === name ? apply(name) : undefined))
        : formula;
    return quantify(kind, name, sort, called, isBound as (leaf: Term) => boolean, true);
  }, body);
}
