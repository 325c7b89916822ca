import { replaceAt, subtermAt } from "../../term/position.js";
import { printBriefly } from "../../term/print.js";
import { withArgs, type Term } from "../../term/term.js";
import { foldTerm, visitSubterms } from "../../term/walk.js";
import { demand, demandCounts, demandSame, demandSort, type Conclusion, type Step } from "../theorem.js";

/** terms: t. Gives t = t. */
export function reflexivity(step: Step): Conclusion {
  demandCounts(step, 0, 1);
  return [step.terms[0], step.terms[0]];
}

/** from: a = b. Gives b = a. */
export function symmetry(step: Step): Conclusion {
  demandCounts(step, 1, 0);
  return [step.from[0].rhs, step.from[0].lhs];
}

/** from: a = b, b = c, and so on to z. Gives a = z. */
export function transitivity({ from }: Step): Conclusion {
  demand(from.length > 0, "it takes at least one premise");
  for (let i = 1; i < from.length; i++) demandSame(from[i].lhs, from[i - 1].rhs);
  return [from[0].lhs, from[from.length - 1].rhs];
}

/** from: a = b; terms: t; data: a position at which t has a. Gives t = t with b there. */
export function replace(step: Step): Conclusion {
  demandCounts(step, 1, 1);
  const [[{ lhs, rhs }], [term]] = [step.from, step.terms];
  const found = subtermAt(term, step.data);
  demand(found, "the term has no such position");
  demandSame(found, lhs);
  return [term, replaceAt(term, step.data, rhs)];
}

/**
 * from: a = b, and then what shows that values are whole; terms: a variable and its value, in turn. No assumption of the
 * first premise may hold those variables. Gives the instance.
 */
export function instantiate(step: Step): Conclusion {
  const { from, terms, logic, sorts } = step;
  demand(
    (from.length === 1 || (logic.integers && from.length > 1)) && terms.length % 2 === 0,
    "it takes one premise, and pairs of terms",
  );
  const values = new Map<Term, Term>();
  for (let i = 0; i < terms.length; i += 2) {
    const [variable, value] = [terms[i], terms[i + 1]];
    demand(variable.kind === "variable", "only a variable can be replaced");
    demandSort(step, value, sorts.sortOf(variable));
    values.set(variable, value);
  }
  for (const assumption of from[0].assumptions) {
    visitSubterms(assumption, (part) => {
      demand(!values.has(part), () => `an assumption fixes ${printBriefly(part)}`);
      return !part.ground;
    });
  }
  const instance = (side: Term): Term =>
    foldTerm<Term>(side, withArgs, (part) => (part.ground ? part : values.get(part)));
  return [instance(from[0].lhs), instance(from[0].rhs)];
}
