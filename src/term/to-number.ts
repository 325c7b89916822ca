import { bitLength } from "../base/rational.js";
import { sameHead } from "./equality.js";
import { fromValue } from "./from-value.js";
import type { NumberTerm } from "./term.js";

/** No JavaScript number shows a decimal with a longer numerator or denominator. */
const MAX_NUMBER_BITS = 1200;

/** The JavaScript number that shows exactly this one, if any does. */
export function numberValue(term: NumberTerm): number | undefined {
  if (term.denominator === 1n && Number.isSafeInteger(Number(term.numerator))) return Number(term.numerator);
  const places = bitLength(term.denominator);
  if (places > MAX_NUMBER_BITS || bitLength(term.numerator) > MAX_NUMBER_BITS) return undefined;
  const value = Number(`${(term.numerator * 10n ** BigInt(places)) / term.denominator}e-${places}`);
  return sameHead(fromValue(value), term) ? value : undefined;
}
