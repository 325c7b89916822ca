import { equals, PairSet, sameHead, WORTH_REMEMBERING } from "./equality.js";
import { withArgs, type Term } from "./term.js";
import { foldTerm } from "./walk.js";

/** From a variable's name, without its `?`, to a term. */
export type Substitution = ReadonlyMap<string, Term>;

/** Replaces variables, all at once. What does not change stays the same object. */
export function substitute(root: Term, bindings: Substitution): Term {
  return foldTerm<Term>(root, withArgs, (term) => {
    if (term.kind === "variable") return bindings.get(term.name) ?? term;
    return term.ground ? term : undefined;
  });
}

/**
 * Extends `bindings` so that the pattern becomes the subject. On failure, `bindings` holds leftovers.
 * With `flexible`, only those variables are bound, and any other matches only itself.
 */
export function matchInto(
  pattern: Term,
  subject: Term,
  bindings: Map<string, Term>,
  flexible?: { has(name: string): boolean },
): boolean {
  const pending = [pattern, subject];
  let seen: PairSet<Term> | undefined;
  while (pending.length > 0) {
    const term = pending.pop()!;
    const part = pending.pop()!;
    if (part.kind === "variable" && (flexible?.has(part.name) ?? true)) {
      const bound = bindings.get(part.name);
      if (bound === undefined) bindings.set(part.name, term);
      else if (!equals(bound, term)) return false;
    } else if (part.ground) {
      if (!equals(part, term)) return false;
    } else if (!sameHead(part, term)) {
      return false;
    } else if (part.size <= WORTH_REMEMBERING || (seen ??= new PairSet()).add(part, term)) {
      for (let i = part.args.length - 1; i >= 0; i--) pending.push(part.args[i], term.args[i]);
    }
  }
  return true;
}

export function match(pattern: Term, subject: Term): Map<string, Term> | undefined {
  const bindings = new Map<string, Term>();
  return matchInto(pattern, subject, bindings) ? bindings : undefined;
}
