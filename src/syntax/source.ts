import { ParseError, type Place } from "../base/errors.js";
import { MAX_ARITY, TOO_MANY_ARGUMENTS } from "../term/term.js";

/** In UTF-16 units. */
export const MAX_SOURCE_LENGTH = 2 ** 26;

/** A text being read. Readers work in offsets, and turn one into a line and column only where they keep it. */
export class Source {
  readonly text: string;
  private lineStarts?: number[];

  constructor(
    text: string,
    /** The name of an included file. */
    readonly file?: string,
  ) {
    this.text = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
    if (this.text.length > MAX_SOURCE_LENGTH) {
      throw new ParseError(`a text may have at most ${MAX_SOURCE_LENGTH} characters`, { line: 1, column: 1, file });
    }
  }

  place(offset: number): Place {
    const starts = (this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ]);
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    const place = { line: low + 1, column: offset - starts[low] + 1 };
    return this.file === undefined ? place : { ...place, file: this.file };
  }

  /** `offset` is where the symbol stands. */
  checkArity(arity: number, offset: number): void {
    if (arity > MAX_ARITY) throw this.error(TOO_MANY_ARGUMENTS, offset);
  }

  error(reason: string, offset: number): ParseError {
    return new ParseError(reason, this.place(offset));
  }
}
