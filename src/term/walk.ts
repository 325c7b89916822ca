import { equals, opaqueKey } from "./equality.js";
import { withMemo, type Memo } from "./memo.js";
import type { Term } from "./term.js";

/** Up to this size, a walk does not look for shared subterms: remembering would cost more. */
export const SMALL_TERM = 256;

/**
 * Computes a value for a term from those of its arguments, left to right, without recursion, and once for a shared
 * subterm of a large term. Where `known` gives a value, the walk does not descend. Values must not be undefined.
 */
export function foldTerm<T>(
  root: Term,
  combine: (term: Term, args: T[]) => T,
  known?: (term: Term) => T | undefined,
): T {
  return root.size <= SMALL_TERM
    ? fold(root, combine, known)
    : withMemo<T, T>((done) => fold(root, combine, known, done));
}

function fold<T>(
  root: Term,
  combine: (term: Term, args: T[]) => T,
  known?: (term: Term) => T | undefined,
  done?: Memo<T>,
): T {
  const parents: Term[] = [];
  /** For each parent, where its arguments' values start. */
  const starts: number[] = [];
  const values: T[] = [];
  for (let term = root; ;) {
    let value = known?.(term);
    if (value === undefined) {
      if (term.args.length === 0) value = combine(term, []);
      else if ((value = done?.get(term)) === undefined) {
        parents.push(term);
        starts.push(values.length);
        term = term.args[0];
        continue;
      }
    }
    for (;;) {
      if (parents.length === 0) return value;
      const parent = parents[parents.length - 1];
      const count = values.length - starts[starts.length - 1] + 1;
      if (count < parent.args.length) {
        values.push(value);
        term = parent.args[count];
        break;
      }
      const args = new Array<T>(count);
      args[count - 1] = value;
      for (let i = count - 2; i >= 0; i--) args[i] = values.pop()!;
      parents.pop();
      starts.pop();
      value = combine(parent, args);
      done?.set(parent, value);
    }
  }
}

/** Visits subterms from the root down and left to right, a large term's shared ones once. Where `visit` gives false, it does not descend. */
export function visitSubterms(root: Term, visit: (term: Term) => boolean | void): void {
  const walk = (seen?: Memo<true>): void => {
    const pending = [root];
    for (let term; (term = pending.pop());) {
      if (seen && term.args.length > 0) {
        if (seen.get(term)) continue;
        seen.set(term, true);
      }
      if (visit(term) === false) continue;
      for (let i = term.args.length - 1; i >= 0; i--) pending.push(term.args[i]);
    }
  };
  if (root.size <= SMALL_TERM) walk();
  else withMemo(walk);
}

/** The names of a term's pattern variables, in the order of first appearance. */
export function variablesOf(root: Term, names = new Set<string>()): Set<string> {
  visitSubterms(root, (term) => {
    if (term.kind === "variable") names.add(term.name);
    return !term.ground;
  });
  return names;
}

export function occursIn(part: Term, whole: Term): boolean {
  let found = false;
  visitSubterms(whole, (term) => {
    found ||= equals(term, part);
    return !found && term.size > part.size;
  });
  return found;
}

/** A term's opaque values, each once, in the order of first appearance. */
export function opaquesOf(root: Term): Term[] {
  const found = new Map<unknown, Term>();
  visitSubterms(root, (term) => {
    if (term.kind === "opaque" && !found.has(opaqueKey(term))) found.set(opaqueKey(term), term);
  });
  return [...found.values()];
}
