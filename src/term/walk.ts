import { WORTH_REMEMBERING } from "./equality.js";
import type { Term } from "./term.js";

/**
 * Computes a value for a term from those of its arguments, left to right, without recursion.
 * A shared subterm is computed once, unless the whole term is so small that remembering would cost more.
 * Where `known` gives a value, the walk does not descend.
 */
export function foldTerm<T>(
  root: Term,
  combine: (term: Term, args: T[]) => T,
  known?: (term: Term) => T | undefined,
): T {
  const done = root.size > 8 * WORTH_REMEMBERING ? new Map<Term, T>() : undefined;
  const parents: Term[] = [];
  const gathered: T[][] = [];
  for (let term = root; ;) {
    let value = known?.(term);
    if (value === undefined) {
      if (term.args.length === 0) value = combine(term, []);
      else if ((value = done?.get(term)) === undefined) {
        parents.push(term);
        gathered.push([]);
        term = term.args[0];
        continue;
      }
    }
    for (;;) {
      if (parents.length === 0) return value;
      const parent = parents[parents.length - 1];
      const args = gathered[gathered.length - 1];
      if (args.push(value) < parent.args.length) {
        term = parent.args[args.length];
        break;
      }
      parents.pop();
      gathered.pop();
      value = combine(parent, args);
      done?.set(parent, value);
    }
  }
}

/** Visits subterms from the root down and left to right, a large shared one once. Where `visit` gives false, it does not descend. */
export function visitSubterms(root: Term, visit: (term: Term) => boolean | void): void {
  const seen = root.size > 8 * WORTH_REMEMBERING ? new Set<Term>() : undefined;
  const pending = [root];
  for (let term; (term = pending.pop());) {
    if (seen && term.args.length > 0 && seen.size === seen.add(term).size) continue;
    if (visit(term) === false) continue;
    for (let i = term.args.length - 1; i >= 0; i--) pending.push(term.args[i]);
  }
}

/** The names of a term's pattern variables, in the order of first appearance. */
export function variablesOf(root: Term, names = new Set<string>()): Set<string> {
  visitSubterms(root, (term) => {
    if (term.kind === "variable") names.add(term.name);
    return !term.ground;
  });
  return names;
}
