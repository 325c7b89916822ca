// Names and literals in LaTeX. Whatever a user wrote either fits one of the patterns here, or is escaped.
import { greekName, isGreekName, NAMED_FUNCTIONS } from "../familiar-names.js";
import { print, printName, shownName } from "../print.js";
import type { Term } from "../term.js";

/** LaTeX has no command for the Greek letters that look like Latin ones. */
const LOOKS_LATIN = /^(?:[Oo]micron|Alpha|Beta|Epsilon|Zeta|Eta|Iota|Kappa|Mu|Nu|Rho|Tau|Chi|Varsigma)$/;
/** A stem, then a subscript as in `x_1`, `v_max` or `x1`, then primes. */
const NAME_PARTS = /^([A-Za-z]+|[α-ωΑ-Ω])(?:_([A-Za-z\d]+)|(\d+))?('*)$/;
const OPERATOR_NAMES = ["min", "max", "gcd"];

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  // As commands, these two are safe in a page that a typesetter scans, too.
  "<": "\\textless{}",
  ">": "\\textgreater{}",
};
/** Letters that typesetters take as they are: accented Latin, Russian, Japanese, Chinese and Korean. */
const TYPESET_AS_IS = /[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýА-я\u3041-\u3096\u30a1-\u30fa\u4e00-\u9faf\uac00-\ud7a3]/;

function escapeCharacter(character: string): string {
  if ("{}$&#_% ".includes(character)) return `\\${character}`;
  // Braces keep these from joining into dashes and quotation marks.
  if ("-`'".includes(character)) return `{${character}}`;
  if (character <= "~" && character > " ") return ESCAPES[character] ?? character;
  if (TYPESET_AS_IS.test(character)) return character;
  const code = character.codePointAt(0)!.toString(16).toUpperCase();
  // What does not show, or turns the text around, is spelt out.
  return /[\p{C}\p{Z}]/u.test(character) ? `${ESCAPES["\\"]}u\\{${code}\\}` : `{\\char"${code}}`;
}

const escape = (text: string): string => text.replace(/[^A-Za-z\d]/gu, escapeCharacter);

function latexOfLetter(stem: string): string | undefined {
  if (/^[A-Za-z]$/.test(stem)) return stem;
  const name = greekName(stem) ?? stem;
  return isGreekName(name) && !LOOKS_LATIN.test(name) ? `\\${name}` : undefined;
}

/** A name that is one Latin or Greek letter, with any subscript and primes; undefined for all others. */
export function asLetter(name: string): string | undefined {
  const [, stem = "", word, digits, primes] = NAME_PARTS.exec(name) ?? [];
  const letter = latexOfLetter(stem);
  const index = word ?? digits;
  if (letter === undefined || index === undefined) return letter && letter + primes;
  return `${letter}_{${/^\d+$/.test(index) ? index : (latexOfLetter(index) ?? `\\mathrm{${index}}`)}}${primes}`;
}

/** Words are upright, to tell them from products. A name that needs quotes keeps them, so that `'1 + 2'` is no sum. */
export function latexOfName(name: string, isApplied: boolean): string {
  const letter = asLetter(name);
  if (letter !== undefined) return letter;
  if (isApplied && (NAMED_FUNCTIONS.includes(name) || OPERATOR_NAMES.includes(name))) return `\\${name}`;
  const text = printName(name);
  if (/^[A-Za-z]\w*$/.test(text)) return `\\${isApplied ? "operatorname" : "mathrm"}{${escape(text)}}`;
  return `\\${text === name ? "text" : "texttt"}{${escape(text)}}`;
}

export function latexOfLeaf(term: Term): string {
  if (term.kind === "application") return term.name === "[]" ? "[\\,]" : latexOfName(shownName(term), false);
  if (term.kind === "variable") return print(term) === "?" ? "{?}" : `{?}${latexOfName(term.name, false)}`;
  if (term.kind !== "number") return `\\texttt{${escape(print(term))}}`;
  const { numerator, denominator } = term;
  if (denominator === 1n) return `${numerator}`;
  return numerator < 0n ? `-\\frac{${-numerator}}{${denominator}}` : `\\frac{${numerator}}{${denominator}}`;
}
