// Where a variable lies in the pattern of an operand, so that a long comb can be searched by its value. See Path.
import { commutationOf, operandsOf } from "../../term/ac.js";
import { apply, termKey, type Application, type Term } from "../../term/term.js";
import { Path } from "../layout.js";
import { exemplarOf, numberConstant } from "./constants.js";
import type { Context } from "./context.js";
import { demandsNumber, type Guards } from "./guards.js";

/** The core follows a path by recursion. */
const MAX_STEPS = 8;

/** For an operand of the symbol at `root`. Undefined where the variable is not there, or lies too deep. */
export function pathTo(context: Context, root: Term, pattern: Term, name: string, guards: Guards): Term | undefined {
  const isWanted = (part: Term): boolean => part.kind === "variable" && part.name === name;
  const isNumber = (part: Term): boolean =>
    part.kind === "number" || (part.kind === "variable" && demandsNumber(guards, part.name));
  const stepsIn = (term: Term, depth: number): Term[] | undefined => {
    if (isWanted(term)) return [];
    // The branches of an `if` are not in line.
    if (term.ground || depth === MAX_STEPS || context.isLeftAlone(termKey(term), 1)) return undefined;
    const kind = commutationOf(term, context.commutations);
    const parts = kind === "ac" ? operandsOf((term as Application).name, term) : term.args;
    for (const [index, part] of parts.entries()) {
      const later = stepsIn(part, depth + 1);
      if (later === undefined) continue;
      const takesAll =
        later.length === 0 && !isNumber(part) && parts.every((other, i) => i === index || isNumber(other));
      const amongOperands = takesAll ? Path.AllButNumbers : Path.AnyOperand;
      const choice = kind === "ac" ? amongOperands : kind ? Path.EitherArgument : index;
      return [apply("step", [exemplarOf(term), numberConstant(choice)]), ...later];
    }
    return undefined;
  };
  const steps = stepsIn(pattern, 0);
  const id = steps && context.pathId(`${termKey(root)} ${steps.join()}`);
  return id === undefined ? undefined : apply("path", [numberConstant(id), ...steps!]);
}
