// Which arithmetic keeps to whole numbers, under `use integers`. The checker trusts this file.
// `div(a, 0)` is some whole number, and so is `a % 0` for a whole `a`. Nothing else is known of them.
import type { Sort } from "../declarations/declarations.js";
import { termKey, type Term } from "../term/term.js";
import { fits, INT, NATURAL, NUM } from "./sort.js";

/** Natural or Int, if a literal or an operation on arguments of these sorts is sure to be that. */
export function wholeSortOf(term: Term, args: readonly Sort[]): Sort | undefined {
  if (term.kind === "number") return term.denominator !== 1n ? undefined : term.numerator < 0n ? INT : NATURAL;
  const all = (sort: Sort): boolean => args.every((arg) => fits(arg, sort));
  const divisor = term.args[1];
  const isByPositive = divisor?.kind === "number" && divisor.numerator > 0n;
  const ifWhole = (isNatural: boolean): Sort | undefined => (all(INT) ? (isNatural ? NATURAL : INT) : undefined);
  switch (termKey(term)) {
    case "+/2":
    case "*/2":
    case "min/2":
      return ifWhole(all(NATURAL));
    case "-/1":
    case "-/2":
      return ifWhole(false);
    case "abs/1":
      return ifWhole(true);
    case "max/2":
      return ifWhole(args.some((arg) => fits(arg, NATURAL)));
    case "%/2":
      return ifWhole(isByPositive);
    case "^/2":
      return fits(args[1], NATURAL) ? ifWhole(all(NATURAL)) : undefined;
    case "div/2":
      return !all(NUM) ? undefined : isByPositive && fits(args[0], NATURAL) ? NATURAL : INT;
  }
  return undefined;
}
