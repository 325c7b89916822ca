// What hypotheses about codata say of the first observations, and of the values that those lead to.
import type { Sorts } from "../../sorts/sorts.js";
import { bodyAt } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, Variable, type Term } from "../../term/term.js";
import { isAmong } from "../induction/cases.js";
import type { Patterns } from "../induction/patterns.js";
import { bind, variablesIn } from "../induction/schemes.js";
import type { Item, Known } from "../induction/simplifier.js";
import { across, generalize, instanceLink, speaksOfAll } from "../quantifiers/facts.js";
import { equation, equationHolds, replace } from "../shared/fact.js";
import { equatesCodata, isCodata, observersOf } from "./observers.js";

/** The shortest observations of the equations between codata that hold. With `keepsCodata`, those that give codata too. */
export function observedEquations(items: readonly Item[], count: number, sorts: Sorts, keepsCodata = false): Known[] {
  const equations = items.filter(({ holds, formula }) => holds && equatesCodata(formula, sorts));
  const pending = equations.map(({ fact }) => equation(fact));
  const found: Known[] = [];
  for (const [i, fact] of pending.entries()) {
    const goesOn = isCodata(fact.lhs, sorts);
    if (!goesOn || (keepsCodata && i >= equations.length)) found.push({ fact: equationHolds(fact), ofGoal: false });
    if (goesOn && (i < equations.length || pending.length < 2 * count))
      for (const observer of observersOf(fact.lhs, sorts))
        pending.push(replace(apply(observer, [fact.lhs]), [0], fact));
  }
  return found;
}

/** From `forall n. nth(n, s) = nth(n, t)`: the same at each constructor, where it speaks of the heads and of the tails. */
export function atConstructors(items: readonly Item[], patterns: Patterns, sorts: Sorts): Known[] {
  // Rules may wait on a field too, as on the first turn of a path.
  const withConstants = (shape: Term): Term[] => {
    const field = shape.args.find((arg) => patterns.hasDatatype(arg));
    const constants = field ? patterns.shapesOf(field).filter(({ ground }) => ground) : [];
    return [shape, ...constants.map((constant) => substitute(shape, bind([field as Variable], [constant])))];
  };
  return items
    .filter((item) => !item.splits && speaksOfAll(item))
    .flatMap((item) => {
      const x = patterns.fresh(new Variable("n"), sorts.rangeOf(item.formula));
      const blockers = subtermsOf([bodyAt(item.formula, x)]).flatMap((call) => patterns.blockers(call));
      return (isAmong(x, blockers) ? patterns.shapesOf(x).flatMap(withConstants) : []).map((shape) => ({
        fact: generalize(across(item, instanceLink(item.formula, shape)), variablesIn([shape]), sorts),
        ofGoal: false,
      }));
    });
}
