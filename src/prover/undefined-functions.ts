// A name such as `sqrt` means nothing until a theory defines it, so a true statement about it can be "refuted".
import { ARITHMETIC, INTEGER_OPERATIONS } from "../algebra/arithmetic.js";
import type { Goal } from "../declarations/goal.js";
import type { Warning } from "../declarations/warning.js";
import { symbolsIn } from "../logic/cases.js";
import type { Claim } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import { printSymbol } from "../term/print.js";
import { nameInKey, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";

const FAMILIAR =
  /^(a(rc)?)?(sin|cos|tan|cot|sec|csc)h?$|^(sqrt|cbrt|exp|ln|log(2|10)?|pow|abs|sign|sgn|floor|ceil|round|trunc|min|max|gcd|lcm|mod|div|factorial)$/i;

/** For a goal that was not proved: the familiar functions behind it that have no meaning here. */
export function undefinedFunctions({ formula }: Claim, { line, column }: Goal, logic: Logic): Warning[] {
  if (logic.bare) return [];
  const equated = symbolsIn(logic.axioms.flatMap(({ lhs, rhs }) => [lhs, rhs]));
  let hasNumber = false;
  visitSubterms(formula, (part: Term) => void (hasNumber ||= part.kind === "number"));
  return [...logic.cases.reach(symbolsIn([formula]))].flatMap((key) => {
    if (key.endsWith("/0") || logic.cases.computes(key) || logic.free.has(key) || equated.has(key)) return [];
    const name = nameInKey(key);
    const advice = FAMILIAR.test(name)
      ? `${INTEGER_OPERATIONS.has(key) ? "add use integers, or " : ""}give it rules or axioms`
      : key === "::/2" && !logic.mentions(key)
        ? "add use lists"
        : ARITHMETIC.has(key) && hasNumber && "add use arithmetic";
    const message = `${printSymbol(name)} is not defined, so it stands for any function at all: ${advice}`;
    return advice ? [{ code: "undefined-function", message, line, column }] : [];
  });
}
