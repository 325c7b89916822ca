// Makes quantified formulas, and takes them apart. template.ts says what they are. The checker trusts this file.
import { rational } from "../base/rational.js";
import { assemble, BOUND, nameOf, templateOf, WITNESS } from "./template.js";
import type { Node, QuantifierKind, Template } from "./template.js";
import { TermMap } from "./term-map.js";
import { apply, NumberTerm, termKey, Variable, type Application, type Term } from "./term.js";
import { foldTerm, visitSubterms } from "./walk.js";

/** Undefined unless the term is a quantified formula. */
export function quantifierOf(term: Term): Template | undefined {
  return term.kind === "application" ? templateOf(term.name, term.args.length) : undefined;
}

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

/** The formula that binds the leaves which `isBound` picks. The sort is as a text would write it. */
export function quantify(
  kind: QuantifierKind,
  bound: string,
  sort: Term | undefined,
  formula: Term,
  isBound: (leaf: Term) => boolean,
  isWritten = false,
): Term {
  const args: Term[] = [];
  const body = nodesOf(formula, (leaf) => (isBound(leaf) ? BOUND : args.push(leaf) - 1), isWritten);
  return apply(nameOf({ kind, bound, arity: args.length, sort: sort ? nodesOf(sort, sortLeaf) : [], body }), args);
}

/** The sort as it was written, if one was. */
export function writtenSortOf({ sort }: Template): Term | undefined {
  const leaf = (text: string): Term =>
    text[0] === "?" ? new Variable(text.slice(1)) : new NumberTerm(rational(BigInt(text)));
  return assemble<Term>(sort, (node) => leaf(node as string), apply);
}

/** The body of a quantified formula, with a value in place of the bound name. */
export function bodyAt(formula: Term, value: Term): Term {
  const { body } = quantifierOf(formula)!;
  return assemble<Term>(body, (node) => (node === BOUND ? value : formula.args[node as number]), apply)!;
}

/** A value that makes an `exists` formula's body hold, or a `forall` formula's fail, if any does. */
export const witnessOf = (formula: Term): Term => apply(WITNESS + (formula as Application).name, formula.args);

/** Stands for the bound name in `bodyOf`. An inner quantifier has a shorter name, and so another variable. */
export const boundIn = (formula: Term): Variable => new Variable(`\u0001${(formula as Application).name.length}`);

const bodies = new WeakMap<Term, Term>();

/** The body, for looking at; undefined unless the term is a quantified formula. */
export function bodyOf(formula: Term): Term | undefined {
  if (!quantifierOf(formula)) return undefined;
  if (!bodies.has(formula)) bodies.set(formula, bodyAt(formula, boundIn(formula)));
  return bodies.get(formula);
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
