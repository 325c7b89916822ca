// Robinson's unification, with the occurs check. Bindings are kept fully applied.
import { equals, PairSet, sameHead } from "./equality.js";
import { substitute } from "./substitution.js";
import type { Term } from "./term.js";
import { variablesOf } from "./walk.js";

/** The most general substitution that makes two terms equal, if there is one. */
export function unify(left: Term, right: Term): Map<string, Term> | undefined {
  const bindings = new Map<string, Term>();
  const pending = [left, right];
  // Bindings share their parts, so a pair can be reached in exponentially many ways.
  const opened = new PairSet<Term>();
  const resolve = (term: Term): Term => (term.kind === "variable" ? (bindings.get(term.name) ?? term) : term);
  while (pending.length > 0) {
    let b = resolve(pending.pop()!);
    let a = resolve(pending.pop()!);
    if (equals(a, b)) continue;
    if (a.kind !== "variable") [a, b] = [b, a];
    if (a.kind === "variable") {
      const value = substitute(b, bindings);
      if (variablesOf(value).has(a.name)) return undefined;
      const single = new Map([[a.name, value]]);
      for (const [name, earlier] of bindings) bindings.set(name, substitute(earlier, single));
      bindings.set(a.name, value);
    } else if (sameHead(a, b)) {
      if (opened.add(a, b)) for (let i = a.args.length - 1; i >= 0; i--) pending.push(a.args[i], b.args[i]);
    } else {
      return undefined;
    }
  }
  return bindings;
}
