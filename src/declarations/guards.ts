import type { Term } from "../term/term.js";
import { occursIn } from "../term/walk.js";

/** What `use guards` defines, by the symbol's key, in the order of the kernel's Builtin. They look at how a term is spelled. */
export const GUARDS: ReadonlyMap<string, (term: Term, part: Term) => boolean> = new Map<
  string,
  (term: Term, part: Term) => boolean
>([
  ["isNumber/1", (term) => term.kind === "number"],
  ["isInteger/1", (term) => term.kind === "number" && term.denominator === 1n],
  ["isAtom/1", (term) => term.args.length === 0],
  ["freeOf/2", (term, part) => !occursIn(part, term)],
]);
