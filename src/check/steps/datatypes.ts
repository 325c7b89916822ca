import { sameHead } from "../../term/equality.js";
import { FALSE, termKey, TRUE } from "../../term/term.js";
import { demand, demandCounts, demandSame, type Conclusion, type Step } from "../theorem.js";

/** from: c(a, ...) = c(b, ...), for a free constructor; data: an argument's index. Gives that the two there are equal. */
export function injectivity(step: Step): Conclusion {
  demandCounts(step, 1, 0);
  const [[{ lhs, rhs }], [index]] = [step.from, step.data];
  demand(
    step.logic.free.has(termKey(lhs)) && sameHead(lhs, rhs),
    "the sides do not start with the same free constructor",
  );
  demand(step.data.length === 1 && lhs.args[index], "the constructor has no such argument");
  return [lhs.args[index], rhs.args[index]];
}

/** from: t = u; data: a position below the root, with only free constructors above it, at which u has t. Gives false. */
export function acyclicity(step: Step): Conclusion {
  demandCounts(step, 1, 0);
  const { lhs, rhs } = step.from[0];
  demand(step.data.length > 0, "the position is the root");
  const inner = step.data.reduce((term, index) => {
    demand(step.logic.free.has(termKey(term)) && term.args[index], "the position does not lie under free constructors");
    return term.args[index];
  }, rhs);
  demandSame(inner, lhs);
  return [FALSE, TRUE];
}
