// In a bare theory, `and`, `true` and `=` are the user's own symbols. Proofs need them for logic, so there the user's
// are renamed on the way in, and named back on the way out.
import { apply, termKey, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import { LOGIC_KEYS } from "../declarations/builtins.js";

const PREFIX = "bare:";

export function setApart(root: Term): Term {
  return foldTerm<Term>(root, (term, args) => {
    const clashes = term.kind === "application" && (LOGIC_KEYS.has(termKey(term)) || term.name.startsWith(PREFIX));
    return clashes ? apply(PREFIX + term.name, args) : withArgs(term, args);
  });
}

/** The user's own name for a symbol of a bare theory. */
export const outerName = (name: string): string => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name);

export function bringBack(root: Term): Term {
  return foldTerm<Term>(root, (term, args) => {
    const renamed = term.kind === "application" && term.name.startsWith(PREFIX);
    return renamed ? apply(outerName(term.name), args) : withArgs(term, args);
  });
}
