// Terms up to the grouping and the order of operands. The checker trusts `canonical`.
import type { Budget } from "../base/budget.js";
import { compareTerms } from "./order.js";
import { apply, isApplication, withArgs, type Application, type Term } from "./term.js";
import { foldTerm } from "./walk.js";

/** By the name of a binary symbol: whether it is associative and commutative, or commutative alone. */
export type Commutations = ReadonlyMap<string, "ac" | "comm">;

/** What an operand costs in the JavaScript heap, roughly, with its node in the comb. */
const OPERAND_BYTES = 200;

export function commutationOf(term: Term, commutations: Commutations): "ac" | "comm" | undefined {
  return term.kind === "application" && term.args.length === 2 ? commutations.get(term.name) : undefined;
}

/** From left to right, whatever the grouping. Sharing can make them too many for any budget. */
export function operandsOf(name: string, term: Term, budget?: Budget): Term[] {
  const operands: Term[] = [];
  for (let pending = [term], next; (next = pending.pop());) {
    if (isApplication(next, name, 2)) pending.push(next.args[1], next.args[0]);
    else if (operands.push(next) % 4096 === 0 && budget) {
      budget.checkTime();
      budget.requireHeap(operands.length * OPERAND_BYTES);
    }
  }
  return operands;
}

/** Groups to the left, as `a + b + c` is read. There must be at least one. */
export function combOf(name: string, operands: readonly Term[]): Term {
  return operands.reduce((comb, operand) => apply(name, [comb, operand]));
}

/** Puts the operands at a term's root in line. */
export function arranged(term: Term, commutations: Commutations, budget?: Budget): Term {
  const kind = commutationOf(term, commutations);
  if (kind === undefined) return term;
  const { name } = term as Application;
  return combOf(name, (kind === "ac" ? operandsOf(name, term, budget) : [...term.args]).sort(compareTerms));
}

/** The one spelling of all the terms that differ from this only in grouping and order. */
export function canonical(root: Term, commutations: Commutations, budget?: Budget): Term {
  if (commutations.size === 0) return root;
  // A sum is put in line once, by the first parent that is not part of it.
  const finished = new Map<Term, Term>();
  const finish = (term: Term): Term => {
    if (commutationOf(term, commutations) && !finished.has(term))
      finished.set(term, arranged(term, commutations, budget));
    return finished.get(term) ?? term;
  };
  const combine = (term: Term, args: Term[]): Term => {
    const goesOn = commutationOf(term, commutations) === "ac";
    return withArgs(
      term,
      args.map((arg) => (goesOn && isApplication(arg, (term as Application).name, 2) ? arg : finish(arg))),
    );
  };
  return finish(foldTerm(root, combine));
}

/** Whether matching this pattern takes more than comparing spellings. */
export function holdsCommutation(root: Term, commutations: Commutations): boolean {
  return (
    commutations.size > 0 &&
    foldTerm<boolean>(root, (term, args) => commutationOf(term, commutations) !== undefined || args.includes(true))
  );
}
