// Splits school notation into tokens. Signs get their plain spelling here, and x² becomes x^(2).
import { add, fromDecimal, MAX_DIGITS, rational, type Rational } from "../../base/rational.js";
import { greekName } from "../../term/familiar-names.js";
import { codePointName, pasteHint, TYPESET_SIGNS } from "../pasted.js";
import type { Source } from "../source.js";
import { ambiguity } from "./ambiguity.js";
import { splitLetters, type Word } from "./words.js";

interface NumberToken extends Omit<Word, "kind"> {
  readonly kind: "number";
  readonly value: Rational;
}
export type Token = Word | NumberToken;

/** The text of the last token. */
export const END = "";
/** The mark before an exponent that was written small. It takes no room, and nor do the brackets after it. */
export const RAISED = "raised";

const BLANK = /[\s\u200b\u2061\u2062]+/y;
const NUMBER = /(\d*\.\d+|\d+(?![\d.]))?(?:(?<=\d) ?)?([¼-¾⅐-⅞])|\d*\.\d+|\d+/y;
const DECIMAL_COMMA = /(?:,\d+)+/y;
const SCIENTIFIC = /[eE]([-+−]?\d+)/y;
const LETTERS = /(?:(?![ªº])[\p{Lu}\p{Ll}\p{Lo}])+/uy;
const QUOTED = /'([^'\n\r]+)'|‘([^’\n\r]+)’/y;
const SUPERSCRIPT = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱᵃᵇᶜᵈᵉᵏᵐᵖʳᵗˣʸᶻ]+/y;
const SUBSCRIPT = /[₀-₉ₐ-ₓₕ-ₜᵢⱼ]+|_(?:\d+|[a-zA-Z]+|\{[a-zA-Z\d]+\}|\([a-zA-Z\d]+\))/y;
const PRIMES = /['’′″]+/y;
const MARK = /<=|>=|!=|=>|\*\*|[-+*/^=<>()[\]{}|,!]/y;
const BRACKET = /\s*\(/y;
/** A bracket that a product would hardly need: one with a lone letter or number. */
const LONE_ARGUMENT = /\s*\(\s*(\p{L}|[-−]?[\d.]+)\s*\)/uy;
const INNER_CALL = /\s*\(\s*[fgh]\(/y;
const POWER_THEN_BRACKET = /(?:[⁰¹²³⁴-⁹⁻]+|\^[-−]?\d+|\^[({][-−]?\d+[)}])(?=\s*\()/y;
const LETTER_AS_TIMES = /(?<=[\d)] )x(?= \()/y;

const SIGNS: typeof TYPESET_SIGNS = { "–": "-", "‐": "-", "‑": "-", "⁄": "/", "∙": "*", "•": "*", "∣": "|" };
const ROOT_SIGNS: typeof TYPESET_SIGNS = { "√": "sqrt", "∛": "cbrt" };
const ADVICE: typeof TYPESET_SIGNS = {
  "±": "write both cases, as in x = 2 or x = -2",
  "%": "write /100 for a percentage",
  ":": "write / to divide",
  "°": "write *π/180 for degrees",
  ".": "a decimal point needs a digit after it; write * for a product",
  _: "a subscript follows a letter, and holds only letters and digits, as in x_1 and v_{max}",
  "'": "a name in quotes must be closed on its line",
  "\\": "LaTeX is not read",
};

const plain = (text: string): string => text.normalize("NFKC");

class Tokenizer {
  private at = 0;

  /** A superscript has a tokenizer of its own, whose `text` is its plain spelling, and stands at `offset` in the source. */
  constructor(
    private readonly source: Source,
    private readonly tokens: Token[],
    private readonly text = source.text,
    private readonly offset = 0,
  ) {}

  readAll(): void {
    for (this.take(BLANK); this.at < this.text.length; this.take(BLANK)) {
      if (!(this.readNumber() || this.readSuperscript() || this.readLetters() || this.readQuoted())) this.readSign();
    }
  }

  /** The place in the source. */
  private get here(): number {
    return this.offset + this.at;
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    this.at += found?.[0].length ?? 0;
    return found;
  }

  private push(kind: Word["kind"], text: string, start = this.here): void {
    this.tokens.push({ kind, text, start, end: this.here });
  }

  private refuse(start: number, readings: string[]): never {
    throw ambiguity(this.source, start, this.here, readings);
  }

  private readNumber(): boolean {
    const start = this.here;
    const [text, whole = "0", fraction] = this.take(NUMBER) ?? [];
    if (text === undefined) return false;
    if (text.length > MAX_DIGITS) throw this.source.error(`a number may have at most ${MAX_DIGITS} digits`, start);
    this.refuseOtherNumerals(text, start);
    let value = fromDecimal(fraction ? whole : text);
    if (fraction) {
      const [above, below] = plain(fraction).split("⁄").map(BigInt);
      value = add(value, rational(above, below));
    }
    this.tokens.push({ kind: "number", text, value, start, end: this.here });
    return true;
  }

  /** `1,5` and `1e3` are numbers to some readers only. */
  private refuseOtherNumerals(digits: string, start: number): void {
    const rest = this.take(DECIMAL_COMMA)?.[0];
    if (rest !== undefined) {
      const written = digits + rest;
      const readings = [written.replaceAll(",", ", ")];
      if (/^(?:,\d{3})+$/.test(rest)) readings.unshift(written.replaceAll(",", ""));
      if (/^\d+,\d+$/.test(written)) readings.unshift(written.replace(",", "."));
      if (readings.length > 1) this.refuse(start, readings);
      throw this.source.error("write a space after a comma between numbers, and a point in a decimal", start);
    }
    const [spelling, exponent] = this.take(SCIENTIFIC) ?? [];
    if (spelling === undefined) return;
    const apart = /^\d/.test(exponent) ? `*${exponent}` : ` ${exponent[0]} ${exponent.slice(1)}`;
    this.refuse(start, [`${digits}*10^${exponent}`, digits + spelling[0] + apart]);
  }

  private readSuperscript(): boolean {
    const small = this.peek(SUPERSCRIPT)?.[0];
    if (small === undefined) return false;
    this.push("mark", RAISED);
    this.push("mark", "(");
    new Tokenizer(this.source, this.tokens, plain(small), this.here).readAll();
    this.at += small.length;
    this.push("mark", ")");
    return true;
  }

  private readLetters(): boolean {
    const start = this.here;
    if (this.take(LETTER_AS_TIMES)) this.refuse(start, ["× to multiply", "x* for the unknown"]);
    const run = this.take(LETTERS)?.[0];
    if (run === undefined) return false;
    const words = splitLetters(this.source, run, start);
    const last = words.pop()!;
    for (const word of words) this.tokens.push(word);
    if (last.kind === "name") {
      const name = last.text + this.readSubscript(last.start) + this.readPrimes();
      // As erf(x) is no product.
      if (words.length > 1 && words.every(({ kind }) => kind === "name") && this.peek(LONE_ARGUMENT))
        this.refuse(start, [`${run}*(…)`, `'${run}'(…)`]);
      this.push(this.isApplied(name, last.start) ? "call" : "name", name, last.start);
    } else {
      this.tokens.push(last);
      if (last.text === "log") this.readBase(last.start);
    }
    return true;
  }

  /** With its `_`, or "" if there is none. */
  private readSubscript(start: number): string {
    const written = this.take(SUBSCRIPT)?.[0];
    if (written === undefined) return "";
    const index = plain(written).replace(/[_(){}]/g, "");
    if (/^_[a-z]{2}/i.test(written)) {
      const letter = this.source.text.slice(start, this.here - written.length);
      this.refuse(start, [`${letter}_{${index}}`, `${letter}_${index[0]} ${index.slice(1)}`]);
    }
    return `_${index}`;
  }

  private readPrimes(): string {
    return plain(this.take(PRIMES)?.[0] ?? "").replace(/./g, "'");
  }

  /** A logarithm's base becomes the mark `_` and a leaf. */
  private readBase(start: number): void {
    const digits = this.take(/\d+/y)?.[0];
    if (digits) this.refuse(start, [`log_${digits}`, `log ${digits}`]);
    const place = this.here;
    const base = this.readSubscript(start).slice(1);
    if (base === "") return;
    this.push("mark", "_", place);
    if (!/^\d+$/.test(base)) return this.push("name", base, place);
    this.tokens.push({ kind: "number", text: base, value: fromDecimal(base), start: place, end: this.here });
  }

  /** Whether the name that was just read is a function of the bracket after it, and not a factor. */
  private isApplied(name: string, start: number): boolean {
    const written = this.source.text.slice(start, this.here);
    const letter = name.split(/[_']/)[0];
    const power = letter === "f" || letter === "g" ? this.take(POWER_THEN_BRACKET)?.[0] : undefined;
    if (power) this.refuse(start, [`${written}(…)${power}`, `${written}${power}*(…)`]);
    if (!this.peek(BRACKET) || name === "pi") return false;
    if (letter === "f" || name.endsWith("'")) return true;
    const lone = this.peek(LONE_ARGUMENT);
    if (letter === "g" || letter === "h") {
      if (lone || this.peek(INNER_CALL)) return true;
    } else if (!lone || (greekName(plain(lone[1])) ?? plain(lone[1])) === name) {
      return false;
    }
    const bracket = lone ? this.take(LONE_ARGUMENT)![0].trim() : "(…)";
    return this.refuse(start, [`${written}*${bracket}`, `'${name}'${bracket}`]);
  }

  private readQuoted(): boolean {
    const start = this.here;
    const found = this.take(QUOTED);
    if (found) this.push(this.text[this.at] === "(" ? "call" : "name", found[1] ?? found[2], start);
    return found !== null;
  }

  private readSign(): void {
    const start = this.here;
    const mark = this.take(MARK)?.[0];
    if (mark === "=>") this.refuse(start, [">= for at least", "⇒ for implies"]);
    if (mark === "!=" && /[\p{L}\d)]/u.test(this.text[this.at - 3] ?? ""))
      this.refuse(start, ["≠ for not equal", "! = after a factorial"]);
    if (mark !== undefined) return this.push("mark", mark === "**" ? "^" : mark, start);
    const found = String.fromCodePoint(this.text.codePointAt(this.at)!);
    const sign = ROOT_SIGNS[found] ?? SIGNS[found] ?? TYPESET_SIGNS[found];
    if (sign === undefined) {
      const advice = ADVICE[found] ? `; ${ADVICE[found]}` : pasteHint(found);
      throw this.source.error(
        `unexpected character ${JSON.stringify(found)} (${codePointName(found)})${advice}`,
        start,
      );
    }
    this.at++;
    this.push(ROOT_SIGNS[found] ? "root" : "mark", sign, start);
  }
}

export function tokenize(source: Source): Token[] {
  const tokens: Token[] = [];
  new Tokenizer(source, tokens).readAll();
  const end = tokens.at(-1)?.end ?? 0;
  tokens.push({ kind: "mark", text: END, start: end, end });
  return tokens;
}
