// Splits a run of letters into names. At school, letters side by side are a product, unless they spell a known word.
import { greekName, isGreekName, NAMED_FUNCTIONS } from "../../term/familiar-names.js";
import { isReservedWord } from "../../term/notation.js";
import type { Source } from "../source.js";
import { ambiguity } from "./ambiguity.js";

/** A stretch of the text, with its plain spelling. */
export interface Word {
  /** A `call` must have its arguments in brackets, and a `function` may. A `mark` is an operator or a bracket. */
  readonly kind: "name" | "function" | "call" | "root" | "mark";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const ROOTS = ["sqrt", "cbrt"];
const CALLS = ["abs", "min", "max", "gcd", "lcm", "floor", "ceil"];
/** Longest first, so that sinh is not sin h. */
const KNOWN_WORD = new RegExp(
  `^(?:${[...NAMED_FUNCTIONS, ...ROOTS, ...CALLS, "cosec", "pi"].sort((a, b) => b.length - a.length).join("|")})`,
  "i",
);
const LONGEST_KNOWN_WORD = 6;
/** More letters than these in a row are more often a word than a product. */
const MOST_FACTORS = 3;
/** Short words that turn up between formulas. */
const PROSE = /^(?:of|if|is|so|to|in|for|let|the|mod|div|xor)$/i;
const MAY_BE_FACTOR = /^[A-Za-zα-ωΑ-Ω]$/;
/** What may touch a function's name, as in sinx. Other letters make words of it, such as cost and tank. */
const MAY_BE_ARGUMENT = /^[xyzA-Zα-ω]$/;

function kindOf(word: string): Word["kind"] {
  return word === "pi" ? "name" : ROOTS.includes(word) ? "root" : CALLS.includes(word) ? "call" : "function";
}

/** `run` is the letters that stand at `start`. */
export function splitLetters(source: Source, run: string, start: number): Word[] {
  const written = [...run];
  // Equation editors have alphabets of their own, such as 𝑥.
  const letters = written.map((letter) => letter.normalize("NFKC"));
  const whole = letters.join("");
  const end = start + run.length;
  if (isReservedWord(whole.toLowerCase()) && !PROSE.test(whole))
    return [{ kind: "mark", text: whole.toLowerCase(), start, end }];
  // mu, nu and xi are as likely to be products.
  if (whole.length > 2 && isGreekName(whole)) return [{ kind: "name", text: whole, start, end }];
  if (/^a(?:sin|cos|tan)/.test(whole))
    throw ambiguity(source, start, end, [`arc${whole.slice(1)}`, `a ${whole.slice(1)}`]);

  const words: Word[] = [];
  let looksLikeWord = PROSE.test(whole);
  for (let i = 0, at = start, factors = 0; i < letters.length;) {
    const known = KNOWN_WORD.exec(letters.slice(i, i + LONGEST_KNOWN_WORD).join(""))?.[0].toLowerCase();
    const count = known?.length ?? 1;
    const place = { start: at, end: (at += written.slice(i, i + count).join("").length) };
    if (known) {
      factors = 0;
      words.push({ kind: kindOf(known), text: known === "cosec" ? "csc" : known, ...place });
    } else {
      const followsFunction = i > 0 && words[words.length - 1].kind !== "name";
      const fits = (followsFunction ? MAY_BE_ARGUMENT : MAY_BE_FACTOR).test(letters[i]);
      looksLikeWord ||= ++factors > MOST_FACTORS || (!fits && letters.length > 1);
      words.push({ kind: "name", text: greekName(letters[i]) ?? letters[i], ...place });
    }
    i += count;
  }
  if (!looksLikeWord) return words;
  const apart = words.map((word) => source.text.slice(word.start, word.end)).join(" ");
  throw ambiguity(source, start, end, [apart, `'${run}'`]);
}
