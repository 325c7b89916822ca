import { codePointName, INVISIBLE, pasteHint } from "../syntax/pasted.js";
import type { Source } from "../syntax/source.js";
import type { ParseError, Place } from "../base/errors.js";

const enum Class {
  Name,
  Blank,
  /** Starts a comment that runs to the end of the line. */
  Comment,
  Mark,
  /** Part of a name, unless one of the long marks starts here. */
  NameOrMark,
}

export interface Lexis {
  /** The characters that start a comment. */
  readonly comments: string;
  /** What ends a name, besides white space and comments. Longer marks come before their prefixes. */
  readonly marks: readonly string[];
  /** The character that may enclose any name. */
  readonly quote?: string;
  /** A sticky pattern for what looks like a comment but is not one. */
  readonly directive?: RegExp;
  /** How the format writes typeset signs, where that differs from .tw text. */
  readonly spellings?: Readonly<Record<string, string>>;
}

const ARROW_REACH = 60;
const UNICODE_BLANK = /\s/;

function classOfUnicode(character: string): Class {
  if (UNICODE_BLANK.test(character)) return Class.Blank;
  return INVISIBLE.test(character) ? Class.Mark : Class.Name;
}

function classify({ comments, marks, quote }: Lexis): Uint8Array {
  const classes = new Uint8Array(128).fill(Class.Mark, 0, 32).fill(Class.Mark, 127).fill(Class.Blank, 9, 14);
  classes[32] = Class.Blank;
  for (const mark of marks) classes[mark.charCodeAt(0)] = Class.NameOrMark;
  for (const mark of marks) if (mark.length === 1) classes[mark.charCodeAt(0)] = Class.Mark;
  for (const character of comments) classes[character.charCodeAt(0)] = Class.Comment;
  if (quote !== undefined) classes[quote.charCodeAt(0)] = Class.Mark;
  return classes;
}

/** A position in the text of another tool's format. Between calls it rests on a token, never on white space. */
export class Cursor {
  offset = 0;
  /** Where the last token ended: the place to blame when the text stops short. */
  private previousEnd = 0;
  private readonly text: string;
  private readonly classes: Uint8Array;

  constructor(
    readonly source: Source,
    private readonly lexis: Lexis,
  ) {
    this.text = source.text;
    this.classes = classify(lexis);
    this.moveTo(0);
  }

  get finished(): boolean {
    return this.offset >= this.text.length;
  }

  get place(): Place {
    return this.source.place(this.offset);
  }

  /** Moves to the first token at or after an offset. */
  moveTo(offset: number): void {
    const { text, classes } = this;
    this.previousEnd = offset;
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      const kind = code < 128 ? classes[code] : classOfUnicode(text[offset]);
      if (kind === Class.Blank) continue;
      if (kind !== Class.Comment || this.directiveAt(offset)) break;
      offset = this.lineEnd(offset);
    }
    this.offset = offset;
  }

  at(mark: string): boolean {
    return this.text.startsWith(mark, this.offset);
  }

  accept(mark: string): boolean {
    const found = this.at(mark);
    if (found) this.moveTo(this.offset + mark.length);
    return found;
  }

  /** `accept` for one character, in the loops that read terms. */
  acceptCode(code: number): boolean {
    const found = this.offset < this.text.length && this.text.charCodeAt(this.offset) === code;
    if (found) this.moveTo(this.offset + 1);
    return found;
  }

  expect(mark: string, wanted = `"${mark}"`): void {
    if (!this.accept(mark)) throw this.unexpected(wanted);
  }

  expectEnd(wanted: string): void {
    if (!this.finished) throw this.unexpected(wanted);
  }

  /** The unquoted name that starts here, or "". */
  peekName(): string {
    return this.text.slice(this.offset, this.nameEnd());
  }

  acceptWord(word: string): boolean {
    return this.peekName() === word && this.accept(word);
  }

  expectName(wanted: string): string {
    const start = this.offset;
    const end = this.nameEnd();
    if (end === start) return this.expectQuotedName(wanted);
    this.moveTo(end);
    return this.text.slice(start, end);
  }

  /** The directive that starts here, if one does. */
  peekDirective(): RegExpExecArray | null {
    return this.directiveAt(this.offset);
  }

  /** Skips free text up to and over the bracket that closes the one at `open`. */
  skipBracketed(open: number): void {
    const { text, classes } = this;
    // Brackets in a string do not count. A quote glued to a word is an accent, as in TeX's B\"undgen.
    const string = /(?<![\w\\])"[^"\r\n]*"/y;
    for (let offset = open, depth = 0; offset < text.length; offset++) {
      const character = text[offset];
      if (character === "(") depth++;
      else if (character === ")" && --depth === 0) return this.moveTo(offset + 1);
      else if (classes[text.charCodeAt(offset)] === Class.Comment) offset = this.lineEnd(offset);
      else if (character === '"') {
        string.lastIndex = offset;
        if (string.test(text)) offset = string.lastIndex - 1;
      }
    }
    throw this.source.error("this bracket is never closed", open);
  }

  unexpected(wanted: string): ParseError {
    const offset = this.finished ? this.previousEnd : this.offset;
    // A pasted arrow reads as a name, so the fault shows only after it.
    const before = wanted.includes('"->"') ? this.text.slice(Math.max(0, offset - ARROW_REACH), offset) : "";
    const suspects = (this.peekName() || this.text.charAt(this.offset)) + (/[→⟶]/.exec(before)?.[0] ?? "");
    const hint = pasteHint(suspects, this.lexis.spellings);
    return this.source.error(`expected ${wanted}, but found ${this.describeToken()}${hint}`, offset);
  }

  private describeToken(): string {
    if (this.finished) return "the end of the text";
    const token = this.peekName() || this.markAt(this.offset);
    if (token !== undefined) return `"${token.length > 40 ? `${token.slice(0, 39)}…` : token}"`;
    const code = this.text.charCodeAt(this.offset);
    if (code > 32 && code < 127) return `"${this.text[this.offset]}"`;
    return `the invisible character ${codePointName(this.text[this.offset])}`;
  }

  private expectQuotedName(wanted: string): string {
    const { quote } = this.lexis;
    if (quote === undefined || !this.at(quote)) throw this.unexpected(wanted);
    const start = this.offset;
    const end = this.text.indexOf(quote, start + 1);
    const name = this.text.slice(start + 1, end);
    if (end < 0 || /[\r\n]/.test(name)) throw this.source.error("this quoted name is not closed on its line", start);
    this.moveTo(end + 1);
    return name;
  }

  private nameEnd(): number {
    const { text, classes } = this;
    let end = this.offset;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      const kind = code < 128 ? classes[code] : classOfUnicode(text[end]);
      if (kind !== Class.Name && (kind !== Class.NameOrMark || this.markAt(end) !== undefined)) break;
    }
    return end;
  }

  private markAt(offset: number): string | undefined {
    return this.lexis.marks.find((mark) => this.text.startsWith(mark, offset));
  }

  private directiveAt(offset: number): RegExpExecArray | null {
    const { directive } = this.lexis;
    if (directive === undefined) return null;
    directive.lastIndex = offset;
    return directive.exec(this.text);
  }

  private lineEnd(offset: number): number {
    for (; offset < this.text.length; offset++) {
      const code = this.text.charCodeAt(offset);
      if (code === 10 || code === 13) break;
    }
    return offset;
  }
}
