// The public functions that know other notations. They have a file of their own, so that a theory's bundle lacks those.
import { requireOptions } from "../base/errors.js";
import { parseSchool } from "../syntax/school/reader.js";
import { printLatex } from "../term/latex/print.js";
import type { Term } from "../term/term.js";
import { choice } from "./options.js";
import { toTerm, type TermLike } from "./terms.js";

/** The options of `parse`. */
export interface ParseOptions {
  /** "tw", the default, is the notation of theories. "school" is algebra as pupils type it, such as `2x + 3(x+1)²`. */
  readonly notation?: "tw" | "school";
}

/**
 * Reads a term from its text.
 *
 * @example
 * parse("f(a, 1 + x)").args.length; // 2
 * @throws ParseError, with the line and the column.
 */
export function parse(text: TermLike): Term;
/**
 * Reads a term from its text, in the notation that the options name.
 *
 * @example
 * String(parse("2x + 3(x+1)²", { notation: "school" })); // "2 * x + 3 * (x + 1)^2"
 * @throws ParseError, with the line and the column. For an ambiguous text, such as `1/2x`, it shows how to write each meaning.
 */
export function parse(text: TermLike, options: ParseOptions | undefined): Term;
export function parse(text: TermLike, options: ParseOptions | number = {}): Term {
  // `texts.map(parse)` passes an index.
  if (typeof options === "number") return toTerm(text);
  requireOptions("the options of parse", options);
  return choice("notation", options.notation, ["tw", "school"]) === "school" ? toTerm(text, parseSchool) : toTerm(text);
}

/**
 * A term as LaTeX for math mode, with only the brackets that are needed. Names and strings are escaped, so they stay text.
 *
 * @example
 * toLatex("2 * alpha / (x + 1)"); // "\\frac{2 \\alpha}{x + 1}"
 * @throws TermwrightError if the text would be too long for a string.
 */
export function toLatex(term: TermLike): string {
  return printLatex(toTerm(term));
}
