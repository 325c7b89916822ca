import { isFalse, isTrue } from "../../declarations/builtins.js";
import type { Logic } from "../../logic/logic.js";
import { printBriefly } from "../../term/print.js";
import { apply, HexWordTerm, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import type { Disequation } from "./tableau.js";

/** A term as its user wrote it: a goal's names have no `?`. */
export function asWritten(logic: Logic, root: Term, leafFor = (name: string): Term => apply(name)): Term {
  const named = (term: Term, args: Term[]): Term =>
    term.kind === "variable" ? leafFor(term.name) : withArgs(term, args);
  return logic.toOuter(foldTerm(root, named, (term) => (term.ground ? term : undefined)));
}

/** A counterexample's or a witness's value, as it is reported. */
export function asReported(logic: Logic, value: Term): Term {
  return foldTerm<Term>(asWritten(logic, value), (term, args) =>
    term.kind === "word" ? new HexWordTerm(term.value, term.width) : withArgs(term, args),
  );
}

/** What is left to prove of a branch's conclusion, whose sides have come to `reduced`. */
export function showRemaining(
  logic: Logic,
  { lhs, rhs }: Pick<Disequation, "lhs" | "rhs">,
  [left, right]: readonly Term[],
): string {
  if (!isTrue(rhs)) return show(logic, apply("=", [left, right]));
  // The branch assumes that the formula fails, so rewriting may have made it `false` by that alone.
  return show(logic, isFalse(left) ? lhs : left);
}

/** A term as it was written, as text for a message. */
export function show(logic: Logic, term: Term): string {
  const text = printBriefly(asWritten(logic, term), 400);
  // In a goal, `f(x)` applies a variable `f`.
  return logic.datatypes.functions ? text.replace(/(?<![\w)'])\((\w+)\)\(/g, "$1(") : text;
}
