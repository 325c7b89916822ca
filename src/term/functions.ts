// Function values as terms: a lambda is a binder, and APPLY gives it an argument. The checker trusts this file.
import { mapWithBodies } from "./quantifiers.js";
import { APPLY, someSymbol } from "./template.js";
import { apply, isApplication, type Term } from "./term.js";
import { visitSubterms } from "./walk.js";

export const isApplied = (term: Term): boolean => isApplication(term, APPLY, 2);

/** `f(a, b)` is `f(a)(b)`. */
export const applied = (callee: Term, args: readonly Term[]): Term =>
  args.reduce((partial, arg) => apply(APPLY, [partial, arg]), callee);

/** What is applied in the end: the `f` of `f(a)(b)`. Any other term is its own. */
export function calleeOf(term: Term): Term {
  while (isApplied(term)) term = term.args[0];
  return term;
}

/** Reads `name(a)` as a function value applied to `a`, wherever `valueOf` has one for the call. */
export function withValuesCalled(root: Term, valueOf: (name: string, arity: number) => Term | undefined): Term {
  const isCalled = (name: string, arity: number): boolean => arity > 0 && valueOf(name, arity) !== undefined;
  let found = false;
  visitSubterms(
    root,
    (part) => !(found ||= part.kind === "application" && someSymbol(part.name, part.args.length, isCalled)),
  );
  if (!found) return root;
  return mapWithBodies(root, (term) => {
    const callee = term.kind === "application" && term.args.length > 0 && valueOf(term.name, term.args.length);
    return callee ? applied(callee, term.args) : term;
  });
}
