// The sorts of word operations, which depend on widths. The checker trusts this file.
import type { Sort } from "../declarations/declarations.js";
import { apply, termKey, type Term } from "../term/term.js";
import {
  asWord,
  bitsSort,
  LOOKUP,
  RESIZINGS,
  resizedWidth,
  tableItems,
  widthOf,
  WORD_COMPARISONS,
  WORD_KEYS,
} from "../algebra/words.js";
import type { Signature } from "./sort.js";
import { ANY, BOOL, NUM } from "./sort.js";

const ANY_WORD = apply("Bits", [ANY]);

/** What a word operation asks of its arguments, widths aside. It promises nothing: `wordSortOf` does. */
export function wordSignature(key: string): Signature {
  const arity = Number(key.at(-1));
  const rest = RESIZINGS.has(key) && key !== "concat/2" ? NUM : ANY_WORD;
  return { parameters: key === LOOKUP ? [ANY, ANY] : [ANY_WORD, rest, rest].slice(0, arity), result: ANY };
}

/** The sort of a word operation on arguments of these sorts, if it is well formed. */
export function wordSortOf(term: Term, args: readonly Sort[], sortOf: (term: Term) => Sort): Sort | undefined {
  const key = termKey(term);
  if (!WORD_KEYS.has(key)) return undefined;
  if (key === LOOKUP) {
    // Past the end it is some word of the table's width, of which nothing more is known.
    const widths = new Set(tableItems(term.args[0])?.map((item) => widthOf(sortOf(item))));
    const [width] = widths;
    return widths.size === 1 && width ? bitsSort(width) : undefined;
  }
  const widths = args.map(widthOf);
  const width = RESIZINGS.has(key) ? resizedWidth(term, widths) : widths.find((own) => own !== undefined);
  if (width === undefined) return undefined;
  if (!RESIZINGS.has(key) && !term.args.every((arg, i) => widths[i] === width || asWord(arg, width))) return undefined;
  return WORD_COMPARISONS.has(key) ? BOOL : bitsSort(width);
}
