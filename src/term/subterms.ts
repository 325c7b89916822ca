import type { Term } from "./term.js";
import { TermMap } from "./term-map.js";
import { visitSubterms } from "./walk.js";

/** The distinct subterms, outermost first. */
export function subtermsOf(roots: readonly Term[], descends: (term: Term) => boolean = () => true): Term[] {
  const seen = new TermMap<true>();
  const found: Term[] = [];
  for (const root of roots) {
    visitSubterms(root, (term) => {
      if (seen.get(term)) return false;
      seen.set(term, true);
      found.push(term);
      return descends(term);
    });
  }
  return found;
}
