import type { ParseError } from "../base/errors.js";
import { INFIX, isReservedWord, NAME_PATTERN, WILDCARD } from "../term/notation.js";
import { fromDecimal, MAX_DIGITS, rational } from "../base/rational.js";
import { MAX_WORD_WIDTH, NumberTerm, StringTerm, Variable, WordTerm, type Term } from "../term/term.js";
import { codePointName, pasteHint, TYPESET_SIGNS } from "./pasted.js";
import { slipHint } from "./slips.js";
import type { Source } from "./source.js";

export const enum Token {
  /** The end of the text or, in a file, of the statement. */
  End,
  Name,
  /** An operator, a reserved word or punctuation. */
  Mark,
  /** A variable or a literal. */
  Leaf,
}

const SHORT_MARKS: (string | undefined)[] = [];
const LONG_MARKS = new Map<number, string>();
for (const mark of [...INFIX.keys(), ..."~ ( ) [ ] , : . -> :=".split(" ")]) {
  if (mark.length === 1) SHORT_MARKS[mark.charCodeAt(0)] = mark;
  else if (!isReservedWord(mark)) LONG_MARKS.set((mark.charCodeAt(0) << 16) | mark.charCodeAt(1), mark);
}

const LARGE_EXPONENT = 1000;
const MAX_EXPONENTS = 50_000_000;

const NUMBER = /(0[xX][\da-fA-F]+|0[bB][01]+|\d+)u(\d+)|0[xX][\da-fA-F]+|0[bB][01]+|\d+(?:\.\d+)?(?:[eE]([+-]?\d+))?/y;
const ESCAPES: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  "\\": "\\",
  '"': '"',
  "'": "'",
  "/": "/",
};
const SMALL_INTEGERS = 1024;
let smallIntegers: (Term | undefined)[] | undefined;
let unicodeName: RegExp | undefined;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const startsName = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
const endsLine = (code: number): boolean => code === 10 || code === 13;

/** Splits .tw text into tokens, and holds the current one. */
export class Scanner {
  token = Token.End;
  /** A name's or a mark's text. */
  text = "";
  /** Whether the name was in quotes, which keeps it from being a keyword. */
  quoted = false;
  leaf!: Term;
  start = 0;
  /** Whether a line break comes before the token. */
  startsLine = false;
  /** Whether a list has had a run in it. */
  sawRun = false;
  sawQuantifier = false;
  /** Where the text first has a lambda, or applies a term. */
  functionAt: number | undefined;
  private end = 0;
  /** Where the token before this one ended: the place to blame when a statement stops short. */
  private previousEnd = 0;
  /** A line indented no further than this starts a statement. A lone term has no statements. */
  private margin = -1;
  private lineStart = 0;
  private digitsFromExponents = 0;

  /** `holes` gives the terms that a template puts at offsets of the text, each in place of one character. Reading one removes it. */
  constructor(
    readonly source: Source,
    private readonly holes?: Map<number, Term>,
  ) {}

  /** Moves to a statement's first token. The first statement sets the margin, so a whole theory may be indented. */
  startStatement(): boolean {
    this.skipBlank();
    if (this.margin < 0) this.margin = this.end - this.lineStart;
    this.readToken();
    return this.token !== Token.End;
  }

  advance(): void {
    this.previousEnd = this.end;
    this.startsLine = this.skipBlank();
    if (this.startsLine && this.end - this.lineStart <= this.margin) {
      this.token = Token.End;
      this.start = this.previousEnd;
    } else {
      this.readToken();
    }
  }

  at(mark: string): boolean {
    return this.token === Token.Mark && this.text === mark;
  }

  accept(mark: string): boolean {
    const found = this.at(mark);
    if (found) this.advance();
    return found;
  }

  acceptKeyword(word: string): boolean {
    const found = this.token === Token.Name && !this.quoted && this.text === word;
    if (found) this.advance();
    return found;
  }

  expect(mark: string): void {
    if (!this.accept(mark)) throw this.unexpected(`"${mark}"`);
  }

  expectName(what: string): string {
    if (this.token !== Token.Name) throw this.unexpected(what);
    const name = this.text;
    this.advance();
    return name;
  }

  /** Gives a function that returns the scanner to its current token. */
  bookmark(): () => void {
    const state = { ...this };
    return () => void Object.assign(this, state);
  }

  /** Whether the token after the current one is this mark. */
  comesNext(mark: string): boolean {
    const rewind = this.bookmark();
    this.advance();
    const found = this.at(mark);
    rewind();
    return found;
  }

  /** `advice` goes in brackets after what is wanted, unless a slip shows, which then has advice of its own. */
  unexpected(wanted: string, advice?: string): ParseError {
    const slip = this.token === Token.End ? "" : slipHint(this.source.text, this.start);
    const found =
      this.token !== Token.End
        ? `"${this.source.text.slice(this.start, Math.min(this.end, this.start + 40))}"`
        : this.margin < 0
          ? "the end of the text"
          : this.end < this.source.text.length
            ? "the end of the statement (indent a line to continue one)"
            : "the end of the statement";
    return this.source.error(
      `expected ${wanted}${advice && !slip ? ` (${advice})` : ""}, but found ${found}${slip}`,
      this.start,
    );
  }

  /** Skips white space and comments, and says whether a line ended. */
  private skipBlank(): boolean {
    const { text } = this.source;
    let crossedLine = false;
    let at = this.end;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 9) continue;
      if (endsLine(code)) {
        crossedLine = true;
        this.lineStart = at + 1;
      } else if (code === 35) {
        while (at + 1 < text.length && !endsLine(text.charCodeAt(at + 1))) at++;
      } else if (code === 0xfeff && at === this.lineStart) {
        // Joining files leaves a byte-order mark here, which is no indentation.
        this.lineStart++;
      } else if ((code > 32 && code < 128) || !/\s/.test(text[at])) {
        break;
      }
    }
    this.end = at;
    return crossedLine;
  }

  private readToken(): void {
    const { text } = this.source;
    const start = (this.start = this.end);
    if (start >= text.length) {
      this.token = Token.End;
      this.start = this.previousEnd;
      return;
    }
    const code = text.charCodeAt(start);
    if (startsName(code)) return this.readName();
    const next = start + 1 < text.length ? text.charCodeAt(start + 1) : 0;
    const mark = LONG_MARKS.get((code << 16) | next) ?? (code < 128 ? SHORT_MARKS[code] : TYPESET_SIGNS[text[start]]);
    if (mark !== undefined) {
      this.token = Token.Mark;
      const longest = code === 46 ? "..." : code === 60 ? "<=>" : undefined;
      this.text = longest && text.startsWith(longest, start) ? longest : mark;
      this.end += code < 128 ? this.text.length : 1;
    } else if (isDigit(code)) {
      this.setLeaf(this.readSmallInteger() ?? this.readNumber());
    } else if (code === 34) {
      this.setLeaf(new StringTerm(this.readQuoted("string")));
    } else if (code === 63) {
      this.end++;
      const name = this.readSpelling();
      if (name === undefined && isDigit(next))
        throw this.source.error('a variable\'s name after its "?" must start with a letter', start);
      this.setLeaf(new Variable(name ?? WILDCARD + start));
    } else if (this.holes?.has(start)) {
      this.end++;
      this.setLeaf(this.holes.get(start)!);
      this.holes.delete(start);
    } else {
      this.readName();
    }
  }

  private setLeaf(leaf: Term): void {
    this.token = Token.Leaf;
    this.leaf = leaf;
  }

  private readName(): void {
    const name = this.readSpelling();
    if (name === undefined) {
      const found = String.fromCodePoint(this.source.text.codePointAt(this.start)!);
      throw this.source.error(
        `unexpected character ${JSON.stringify(found)} (${codePointName(found)})${pasteHint(found) || slipHint(this.source.text, this.start)}`,
        this.start,
      );
    }
    this.text = name;
    this.token = !this.quoted && isReservedWord(name) ? Token.Mark : Token.Name;
  }

  /** Reads a plain or quoted name, if one starts here. */
  private readSpelling(): string | undefined {
    const { text } = this.source;
    const start = this.end;
    let code = text.charCodeAt(start);
    this.quoted = code === 39;
    if (this.quoted) return this.readQuoted("quoted name");
    let at = start;
    if (startsName(code)) {
      do code = ++at < text.length ? text.charCodeAt(at) : 0;
      while (startsName(code) || isDigit(code) || code === 39);
    }
    if (code >= 128) {
      unicodeName ??= new RegExp(NAME_PATTERN, "uy");
      unicodeName.lastIndex = start;
      if (unicodeName.test(text)) at = unicodeName.lastIndex;
    }
    this.end = at;
    return at > start ? text.slice(start, at) : undefined;
  }

  private readQuoted(what: string): string {
    const { text } = this.source;
    const open = this.end;
    let value = "";
    let from = open + 1;
    let at = from;
    for (; at < text.length && !endsLine(text.charCodeAt(at)); at++) {
      if (text[at] === text[open]) {
        this.end = at + 1;
        return value + text.slice(from, at);
      }
      if (text[at] !== "\\") continue;
      const hex = /^u[\da-fA-F]{4}/.exec(text.slice(at + 1, at + 6))?.[0];
      const escaped = hex ? String.fromCharCode(parseInt(hex.slice(1), 16)) : ESCAPES[text[at + 1]];
      if (escaped === undefined) throw this.source.error(`unknown escape in a ${what}; write \\\\ for a backslash`, at);
      value += text.slice(from, at) + escaped;
      at += hex ? 5 : 1;
      from = at + 1;
    }
    throw this.source.error(
      `this ${what} is not closed on its line${pasteHint(text.slice(open, at).replace(/[^‘-„]/g, ""))}`,
      open,
    );
  }

  /** The commonest numbers, without the cost of a regular expression or of a new term each time. */
  private readSmallInteger(): Term | undefined {
    const { text } = this.source;
    let at = this.start;
    let value = 0;
    let code = 0;
    while (at < text.length && isDigit((code = text.charCodeAt(at)))) {
      value = 10 * value + code - 48;
      if (value >= SMALL_INTEGERS) return undefined;
      at++;
    }
    if (startsName(code) || code === 46 || code === 39 || code >= 128) return undefined;
    this.end = at;
    smallIntegers ??= new Array<Term | undefined>(SMALL_INTEGERS);
    return (smallIntegers[value] ??= new NumberTerm(rational(BigInt(value))));
  }

  private readNumber(): Term {
    const { source, start } = this;
    NUMBER.lastIndex = start;
    const [spelling, wordDigits, wordWidth, exponent] = NUMBER.exec(source.text)!;
    this.end = NUMBER.lastIndex;
    const glued = this.readSpelling();
    if (glued !== undefined) {
      const product = `${spelling.slice(-40)}*${glued.slice(0, 40)}`;
      const advice =
        ((glued[0] === "_" || glued === "n") && slipHint(source.text, start)) || `; for a product, write ${product}`;
      throw source.error(`a name cannot follow a number directly${advice}`, start);
    }
    const added = Math.abs(Number(exponent ?? 0));
    if (spelling.length + added > MAX_DIGITS) {
      throw source.error(`a number may have at most ${MAX_DIGITS} digits`, start);
    }
    // Reading has no time limit, and a few characters can ask for a long computation.
    if (added > LARGE_EXPONENT && (this.digitsFromExponents += added) > MAX_EXPONENTS) {
      throw source.error(`the large exponents of a text may add up to at most ${MAX_EXPONENTS}`, start);
    }
    if (wordDigits === undefined) {
      const whole = exponent === undefined && !spelling.includes(".");
      return new NumberTerm(whole ? rational(BigInt(spelling)) : fromDecimal(spelling));
    }
    const width = Number(wordWidth);
    if (width < 1 || width > MAX_WORD_WIDTH)
      throw source.error(`a word's width must be from 1 to ${MAX_WORD_WIDTH}`, start);
    const value = BigInt(wordDigits);
    if (value >> BigInt(width) !== 0n)
      throw source.error(`${wordDigits.length > 80 ? "this number" : wordDigits} does not fit in ${width} bits`, start);
    return new WordTerm(value, width);
  }
}
