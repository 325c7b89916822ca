// What to split a stuck case on.
import { CONNECTIVES, isFalse, isTrue, LOGIC_KEYS } from "../../declarations/builtins.js";
import type { Logic } from "../../logic/logic.js";
import { BOOL, NUM } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals, sameHead } from "../../term/equality.js";
import { apply, isApplication, termKey, type Term } from "../../term/term.js";
import type { Obstacle } from "../shared/conditions.js";
import { domainTests } from "../shared/law.js";
import type { Rewriter } from "../shared/rewriter.js";
import { subtermsOf } from "../../term/subterms.js";
import type { Patterns } from "./patterns.js";
import type { Item } from "./simplifier.js";

const MAX_PAIRS = 16;

/** The subterms that rewriting has looked at: none in the branches of an `if`. Innermost first. */
export function activeTerms(items: readonly Item[]): Term[] {
  const roots = items.map(({ formula }) => formula);
  const found: Term[] = [];
  for (let level = roots; level.length > 0;) {
    const terms = subtermsOf(level, (term) => !isApplication(term, "if", 3));
    for (const term of terms) found.push(term);
    level = terms.filter((term) => isApplication(term, "if", 3)).map(({ args }) => args[0]);
  }
  return found.reverse();
}

function firstAtom(formula: Term): Term {
  while (CONNECTIVES.has(termKey(formula)) || isApplication(formula, "if", 3)) formula = formula.args[0];
  return formula;
}

/** What keeps each rule from being decided for a call, where that is more than the constructors that its patterns show. */
export function* obstaclesTo(call: Term, { conditions }: Rewriter, patterns: Patterns): Generator<Obstacle> {
  for (const law of patterns.rulesFor(call)) {
    if (patterns.blockersFor(law.lhs, call)?.length) continue;
    const obstacle = conditions.settle(conditions.obstacleTo(law, call));
    if (obstacle) yield obstacle;
  }
}

/** Formulas whose truth would let rewriting go on: conditions of `if`s and of rules, and Bools inside a literal. */
export function* conditionsIn(
  items: readonly Item[],
  rewriter: Rewriter,
  patterns: Patterns,
  sorts: Sorts,
): Generator<Term> {
  const terms = activeTerms(items);
  for (const term of terms) {
    if (isApplication(term, "if", 3)) yield firstAtom(term);
    for (const { formula } of obstaclesTo(term, rewriter, patterns)) if (formula) yield firstAtom(formula);
    for (const test of domainTests(term, sorts) ?? []) if (!isTrue(rewriter.normalize(test).rhs)) yield firstAtom(test);
  }
  for (const term of activeTerms(items.filter(({ splits }) => !splits))) {
    if (!LOGIC_KEYS.has(termKey(term))) continue;
    for (const arg of term.args) if (!isTrue(arg) && !isFalse(arg) && sorts.has(arg, BOOL)) yield firstAtom(arg);
  }
}

/** Equations between numbers that stand at the same place under the same symbol. Arithmetic may show them. */
export function numericEquations(terms: readonly Term[], logic: Logic, sorts: Sorts): Term[] {
  const found: Term[] = [];
  const holders = terms
    .filter((term) => !logic.isBuiltIn(termKey(term)) && term.args.some((arg) => sorts.has(arg, NUM)))
    .slice(-4 * MAX_PAIRS);
  for (const [i, a] of holders.entries()) {
    for (const b of holders.slice(0, i).filter((other) => sameHead(a, other))) {
      a.args.forEach((left, j) => {
        const sides = [left, b.args[j]];
        const areNumbers = sides.every((side) => sorts.has(side, NUM)) && sides.some(({ kind }) => kind !== "number");
        if (areNumbers && !equals(left, sides[1])) found.push(apply("=", sides));
      });
    }
  }
  return subtermsOf(found, () => false).slice(-MAX_PAIRS);
}
