import type { OpaqueTerm, Term } from "./term.js";

/** Whether two terms agree at the root: the same leaf, or the same symbol. */
export function sameHead(a: Term, b: Term): boolean {
  switch (a.kind) {
    case "application":
      return b.kind === "application" && a.name === b.name && a.args.length === b.args.length;
    case "variable":
      return (
        b.kind === "variable" && a.name === b.name && (a.sort && b.sort ? equals(a.sort, b.sort) : a.sort === b.sort)
      );
    case "number":
      return b.kind === "number" && a.numerator === b.numerator && a.denominator === b.denominator;
    case "string":
      return b.kind === "string" && a.value === b.value;
    case "word":
      return b.kind === "word" && a.value === b.value && a.width === b.width;
    case "opaque":
      return b.kind === "opaque" && Object.is(a.value, b.value);
  }
}

/** Below this size, walking a subterm again is cheaper than remembering it. */
export const WORTH_REMEMBERING = 32;

/** Remembers pairs, so that a walk over two terms in step meets each pair of shared subterms once. */
export class PairSet<T> {
  private readonly partners = new Map<T, T | Set<T>>();

  /** Adds the pair, and says whether it is new. */
  add(a: T, b: T): boolean {
    const known = this.partners.get(a);
    if (known === undefined) this.partners.set(a, b);
    else if (known instanceof Set) return known.size < known.add(b).size;
    else if (known === b) return false;
    else this.partners.set(a, new Set([known, b]));
    return true;
  }
}

/** Whether a walk could come back to this term's arguments by another way. Chains of one argument do not multiply paths. */
function branches(term: Term): boolean {
  return (
    term.size > WORTH_REMEMBERING &&
    (term.args.length > 1 || term.size % WORTH_REMEMBERING === 0 || term.size > 2 ** 53)
  );
}

export function equals(left: Term, right: Term): boolean {
  if (left === right) return true;
  if (left.hash !== right.hash) return false;
  const pending = [left, right];
  let seen: PairSet<Term> | undefined;
  while (pending.length > 0) {
    const b = pending.pop()!;
    const a = pending.pop()!;
    if (a === b) continue;
    if (a.hash !== b.hash || !sameHead(a, b)) return false;
    if (branches(a) && !(seen ??= new PairSet()).add(a, b)) continue;
    for (let i = 0; i < a.args.length; i++) pending.push(a.args[i], b.args[i]);
  }
  return true;
}

const NEGATIVE_ZERO = Symbol("-0");

/** A key under which a Map tells opaque values apart as `Object.is` does. */
export function opaqueKey({ value }: OpaqueTerm): unknown {
  return Object.is(value, -0) ? NEGATIVE_ZERO : value;
}
