import { Budget, type Limits } from "../base/budget.js";
import { Expansion } from "../algebra/expansion.js";
import type { Term } from "../term/term.js";
import { toTerm, type TermLike } from "./terms.js";

/** The polynomial normal form: equal polynomials give the same term. Whatever is not arithmetic is an unknown. */
export function expand(term: TermLike, limits?: Limits): Term {
  return new Expansion(new Budget(limits)).expand(toTerm(term));
}
