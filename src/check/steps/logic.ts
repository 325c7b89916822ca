// A formula holds when it equals `true`, and `not p` holds when `p` does not, whatever other value it has.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import { BOOL } from "../../sorts/sort.js";
import { apply, FALSE, isApplication, termKey, TRUE, type Term } from "../../term/term.js";
import { demand, demandCounts, demandSame, formulaOf, union, without, type Conclusion, type Step } from "../theorem.js";

/** terms: p. Gives p, under the assumption p. */
export function assume(step: Step): Conclusion {
  demandCounts(step, 0, 1);
  return [step.terms[0], TRUE, new Set(step.terms)];
}

/** terms: p; from: an equation that may assume p, and the same one that may assume `not p`. Gives it without either. */
export function cases(step: Step): Conclusion {
  demandCounts(step, 2, 1);
  const [[ifSo, ifNot], [formula]] = [step.from, step.terms];
  demandSame(ifNot.lhs, ifSo.lhs);
  demandSame(ifNot.rhs, ifSo.rhs);
  const negation = step.bank.intern(apply("not", [formula]));
  return [ifSo.lhs, ifSo.rhs, union(without(ifSo.assumptions, [formula]), without(ifNot.assumptions, [negation]))];
}

const TRUTH_TABLES = new Map<string, (p: boolean, q: boolean) => boolean>([
  ["and/2", (p, q) => p && q],
  ["or/2", (p, q) => p || q],
  ["=>/2", (p, q) => !p || q],
  ["!=/2", (equal) => !equal],
]);

/** A formula without its outer `not`s, and whether they are odd in number. */
function unsigned(formula: Term): [Term, boolean] {
  let negated = false;
  for (; isApplication(formula, "not", 1); formula = formula.args[0]) negated = !negated;
  return [formula, negated];
}

/**
 * terms: a focus, and a conclusion. The conclusion and the premises are each `true`, `false`, the focus or one of its
 * operands, under any number of `not`; the operand of `a != b` is `a = b`. Gives the conclusion if the truth table agrees.
 */
export function connective({ from, terms, bank }: Step): Conclusion {
  demand(terms.length === 2, "it takes two terms");
  const [focus, conclusion] = terms;
  const table = TRUTH_TABLES.get(termKey(focus));
  const operands =
    table === undefined ? [focus] : isApplication(focus, "!=", 2) ? [bank.intern(apply("=", focus.args))] : focus.args;
  const atoms = operands.map((operand) => unsigned(operand)[0]);
  const premises = from.map(formulaOf);
  for (let row = 0; row < 4; row++) {
    const holds = (formula: Term): boolean => {
      const [plain, negated] = unsigned(formula);
      if (isTrue(plain) || isFalse(plain)) return isTrue(plain) !== negated;
      if (atoms.includes(plain)) return Boolean((row >> atoms.indexOf(plain)) & 1) !== negated;
      demand(plain === focus && table, "a formula is neither the focus nor one of its operands");
      return table(holds(operands[0]), operands.length > 1 && holds(operands[1])) !== negated;
    };
    demand(holds(conclusion) || !premises.every(holds), "the conclusion does not follow by the truth table");
  }
  return [conclusion, TRUE];
}

/** from: `a = b` holds. Gives a = b. */
export function equation(step: Step): Conclusion {
  demandCounts(step, 1, 0);
  const formula = formulaOf(step.from[0]);
  demand(isApplication(formula, "=", 2), "the premise is no equation");
  return [formula.args[0], formula.args[1]];
}

/** from: `not p` holds, where p has the sort Bool. Gives p = false. */
export function falsify(step: Step): Conclusion {
  demandCounts(step, 1, 0);
  const formula = formulaOf(step.from[0]);
  demand(isApplication(formula, "not", 1) && step.sorts.has(formula.args[0], BOOL), "the premise does not deny a Bool");
  return [formula.args[0], FALSE];
}
