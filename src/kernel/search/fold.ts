import { ARITHMETIC, calculate } from "../../algebra/arithmetic.js";
import type { Budget } from "../../base/budget.js";
import { NO_ARGS, type NumberTerm } from "../../term/term.js";
import { Builtin } from "../layout.js";
import type { Symbols } from "../codec/symbols.js";

/** In a search, numbers are symbols. Gives the header of the one that Negate or Divide makes of these, if it makes one. */
export function foldNumbers(
  builtin: Builtin,
  headers: readonly number[],
  symbols: Symbols,
  budget: Budget,
): number | undefined {
  const [a, b = a] = headers.map((header) => symbols.build(header, NO_ARGS) as NumberTerm);
  const value = calculate(ARITHMETIC.get(builtin === Builtin.Negate ? "-/1" : "//2")!, a, b, budget);
  budget.requireHeap(symbols.literalBytes);
  return value && symbols.headerOf(value);
}
