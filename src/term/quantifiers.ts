// Makes quantified formulas and lambdas, and takes them apart. template.ts says what they are. The checker trusts this file.
import { rational } from "../base/rational.js";
import { assemble, BOUND, isQuantifierKind, nameOf, templateOf, WITNESS } from "./template.js";
import type { BinderKind, Node, QuantifierKind, Template } from "./template.js";
import { TermMap } from "./term-map.js";
import { apply, NumberTerm, OpaqueTerm, termKey, Variable, withArgs, type Application, type Term } from "./term.js";
import { foldTerm, visitSubterms } from "./walk.js";

/** Undefined unless the term binds a name. */
export function binderOf(term: Term): Template | undefined {
  return term.kind === "application" ? templateOf(term.name, term.args.length) : undefined;
}

/** Undefined unless the term is a quantified formula. */
export function quantifierOf(term: Term): (Template & { readonly kind: QuantifierKind }) | undefined {
  const template = binderOf(term);
  return isQuantifierKind(template?.kind) ? (template as Template & { kind: QuantifierKind }) : undefined;
}

export const isLambda = (term: Term): boolean => binderOf(term) !== undefined && !quantifierOf(term);

/** Each distinct subterm once. A number is a leaf of its own each time, since its place may make it a word. */
function nodesOf(root: Term, leaf: (term: Term) => Node, isWritten = false): Node[] {
  const nodes: Node[] = [];
  const indices = new TermMap<number>();
  // Until sorts are checked, `1 + 1` may be a word in one place and a number in another.
  const compounds = isWritten ? new Map<Term, number>() : indices;
  const tableOf = (term: Term): typeof compounds => (term.args.length > 0 ? compounds : indices);
  const add = (term: Term, args: number[]): number => {
    const index = nodes.push(args.length === 0 ? leaf(term) : [(term as Application).name, ...args]) - 1;
    if (term.kind !== "number") tableOf(term).set(term, index);
    return index;
  };
  foldTerm(root, add, (term) => tableOf(term).get(term));
  return nodes;
}

function sortLeaf(sort: Term): Node {
  return sort.kind === "application" ? [sort.name] : sort.kind === "variable" ? `?${sort.name}` : String(sort);
}

/** The term that binds the leaves which `isBound` picks. The sort is as a text would write it. A constant that `staysInside` is not run until the body is. */
export function quantify(
  kind: BinderKind,
  bound: string,
  sort: Term | undefined,
  formula: Term,
  isBound: (leaf: Term) => boolean,
  isWritten = false,
  staysInside?: (name: string) => boolean,
): Term {
  const args: Term[] = [];
  const body = nodesOf(
    formula,
    (leaf) =>
      isBound(leaf)
        ? BOUND
        : leaf.kind === "application" && staysInside?.(leaf.name)
          ? [leaf.name]
          : args.push(leaf) - 1,
    isWritten,
  );
  return apply(nameOf({ kind, bound, arity: args.length, sort: sort ? nodesOf(sort, sortLeaf) : [], body }), args);
}

/** The sort as it was written, if one was. */
export function writtenSortOf({ sort }: Template): Term | undefined {
  const leaf = (text: string): Term =>
    text[0] === "?"
      ? new Variable(text.slice(1))
      : new NumberTerm(rational(...(text.split("/").map(BigInt) as [bigint])));
  return assemble<Term>(sort, (node) => leaf(node as string), apply);
}

/** The body of a quantified formula or a lambda, with a value in place of the bound name. */
export function bodyAt(formula: Term, value: Term): Term {
  const { body } = binderOf(formula)!;
  return assemble<Term>(body, (node) => (node === BOUND ? value : formula.args[node as number]), apply)!;
}

/** A value that makes an `exists` formula's body hold, or a `forall` formula's fail, if any does. */
export const witnessOf = (formula: Term): Term => apply(WITNESS + (formula as Application).name, formula.args);

/** Stands for the bound name in `bodyOf`. An inner quantifier has a shorter name, and so another variable. */
export const boundIn = (formula: Term): Variable => new Variable(`\u0001${(formula as Application).name.length}`);

const bodies = new WeakMap<Term, Term>();

/** The body, for looking at; undefined unless the term binds a name. */
export function bodyOf(formula: Term): Term | undefined {
  if (!binderOf(formula)) return undefined;
  if (!bodies.has(formula)) bodies.set(formula, bodyAt(formula, boundIn(formula)));
  return bodies.get(formula);
}

/** A binder that has been opened: `bound` is the leaf that stands for its name in the body. */
export interface Opened {
  readonly kind: BinderKind;
  readonly name: string;
  readonly sort: Term | undefined;
  readonly body: Term;
  readonly bound: Term;
}

/** Rebuilds a term as it was written, from the leaves up and through its binders. It recurses on their nesting, which the reader bounds. */
export function mapWithBodies(
  root: Term,
  change: (term: Term) => Term,
  reopen: (opened: Opened) => Opened = (opened) => opened,
  staysInside?: (name: string) => boolean,
): Term {
  const done = new Map<Term, Term>();
  const through = (term: Term): Term | undefined => {
    const template = binderOf(term);
    if (!template || done.has(term)) return done.get(term);
    const bound = new OpaqueTerm(Symbol());
    const inner = mapWithBodies(bodyAt(term, bound), change, reopen, staysInside);
    const { kind, name, sort, body } = reopen({
      kind: template.kind,
      name: template.bound,
      sort: writtenSortOf(template),
      body: inner,
      bound,
    });
    const stays = (constant: string): boolean =>
      staysInside?.(constant) ||
      template.body.some((node) => typeof node === "object" && node.length === 1 && node[0] === constant);
    return done
      .set(
        term,
        quantify(kind, name, sort, body, (leaf) => leaf === bound, true, stays),
      )
      .get(term);
  };
  return foldTerm<Term>(root, (term, args) => change(withArgs(term, args)), through);
}

/** Visits subterms, and those of quantifiers' bodies. */
export function visitWithBodies(roots: readonly Term[], visit: (term: Term) => void): void {
  const pending = new Set(roots);
  for (const root of pending) {
    visitSubterms(root, (term) => {
      visit(term);
      const body = bodyOf(term);
      if (body) pending.add(body);
    });
  }
}

/** The keys of the symbols in the terms, under their quantifiers too. */
export function symbolsIn(terms: readonly Term[]): Set<string> {
  const keys = new Set<string>();
  visitWithBodies(terms, (part) => void (part.kind === "application" && keys.add(termKey(part))));
  return keys;
}
