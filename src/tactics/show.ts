import type { Logic } from "../signature/logic.js";
import { printBriefly } from "../term/print.js";
import { apply, withArgs, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";

/** A term as its user wrote it: a goal's names have no `?`. */
export function asWritten(logic: Logic, root: Term): Term {
  const named = (term: Term, args: Term[]): Term =>
    term.kind === "variable" ? apply(term.name) : withArgs(term, args);
  return logic.toOuter(foldTerm(root, named, (term) => (term.ground ? term : undefined)));
}

/** The same, as text for a message. */
export function show(logic: Logic, term: Term): string {
  return printBriefly(asWritten(logic, term), 400);
}
