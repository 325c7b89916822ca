// Turns what a case is stuck on into goals that a further induction might prove.
import type { Logic } from "../../logic/logic.js";
import { fits, NATURAL, NUM } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { positions } from "../../term/all-positions.js";
import { subtermAt } from "../../term/position.js";
import { rational } from "../../base/rational.js";
import { apply, FALSE, isApplication, NumberTerm, withArgs, type Term, type Variable } from "../../term/term.js";
import { TermMap } from "../../term/term-map.js";
import { foldTerm, occursIn } from "../../term/walk.js";
import { chain, equation, replace, symmetry } from "../shared/fact.js";
import { signed } from "../shared/tableau.js";
import { subtermsOf } from "../../term/subterms.js";
import { isCall } from "./lemmas.js";
import type { Patterns } from "./patterns.js";
import { variablesIn } from "./schemes.js";
import type { Item } from "./simplifier.js";

const MAX_VARIANTS = 6;

/** The items, with the one that a reader would take for the conclusion last. */
export function conclusionLast(items: readonly Item[]): Item[] {
  return [...items.filter(({ holds }) => holds), ...items.filter(({ holds }) => !holds)];
}

/** The formula that says that the items do not all hold. */
export function goalOf(items: readonly Item[]): Term {
  if (items.length === 0) return FALSE;
  const [last, ...premises] = conclusionLast(items).reverse();
  return premises.reduce((goal, { fact }) => apply("=>", [fact.lhs, goal]), signed(last.formula, !last.holds));
}

/** The goal's items, with a hypothesis used backwards at one place in the conclusion, so that its sides may share a call. */
export function fertilized(own: readonly Item[], known: readonly Item[]): Item[][] {
  const last = own.at(-1)!;
  if (last.holds || last.splits) return [];
  const variants: Item[][] = [];
  for (const { fact, formula, holds, ofGoal } of known) {
    if (ofGoal || !holds || !isApplication(formula, "=", 2)) continue;
    for (const way of [equation(fact), symmetry(equation(fact))]) {
      for (const position of positions(last.formula)) {
        if (position.length === 0 || !equals(subtermAt(last.formula, position)!, way.lhs)) continue;
        const moved = replace(last.fact.lhs, [0, ...position], way);
        const conclusion = { ...last, fact: chain([symmetry(moved), last.fact]), formula: moved.rhs.args[0] };
        if (variants.push([...own.slice(0, -1), conclusion]) === MAX_VARIANTS) return variants;
      }
    }
  }
  return variants;
}

/** A formula that gives a goal back when its new variables take these values. */
export interface Generalization {
  readonly formula: Term;
  readonly values: readonly (readonly [Variable, Term])[];
}

/** The goal with a variable for each call that both sides of its conclusion have. */
export function generalized(goal: Term, logic: Logic, patterns: Patterns): Generalization {
  let conclusion = goal;
  while (isApplication(conclusion, "=>", 2)) conclusion = conclusion.args[1];
  const [left, right] = conclusion.args;
  if (right === undefined) return { formula: goal, values: [] };
  const isShared = (term: Term): boolean => isCall(term, logic) && patterns.hasDatatype(term) && occursIn(term, right);
  const names = new TermMap<Variable>();
  const values = subtermsOf([left], (term) => !isShared(term))
    .filter(isShared)
    .map((term): [Variable, Term] => [names.set(term, patterns.fresh(term, patterns.sortOf(term))), term]);
  return { formula: foldTerm<Term>(goal, withArgs, (term) => names.get(term)), values };
}

/** The goal with a new name for a variable where rules wait for it, if it stands elsewhere too, as in `add(a, s(a))`. */
export function renamedApart(goal: Term, patterns: Patterns): Generalization {
  for (const x of variablesIn([goal]).filter((variable) => patterns.hasDatatype(variable))) {
    const name = patterns.fresh(x, patterns.sortOf(x));
    const formula = foldTerm<Term>(goal, (term, args) => {
      const waitsAt = (i: number): boolean =>
        patterns
          .blockers(
            withArgs(
              term,
              term.args.map((arg, j) => (i === j ? name : arg)),
            ),
          )
          .includes(name);
      return withArgs(
        term,
        args.map((arg, i) => (equals(arg, x) && waitsAt(i) ? name : arg)),
      );
    });
    if (occursIn(x, formula) && occursIn(name, formula)) return { formula, values: [[name, x]] };
  }
  return { formula: goal, values: [] };
}

/** That the calls on datatypes that give numbers, such as lengths and sizes, are not negative. */
export function signsIn(goal: Term, logic: Logic, patterns: Patterns): Term[] {
  const isMeasure = (term: Term): boolean =>
    isCall(term, logic) &&
    fits(patterns.sortOf(term), NUM) &&
    !equals(patterns.sortOf(term), NATURAL) &&
    patterns.blockers(term).length > 0;
  return subtermsOf(logic.arithmetic ? [goal] : [])
    .filter(isMeasure)
    .slice(0, MAX_VARIANTS)
    .map((call) => apply(">=", [call, new NumberTerm(rational(0n))]));
}
