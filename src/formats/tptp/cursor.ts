import type { Source } from "../../syntax/source.js";
import { Cursor, type Lexis } from "../cursor.js";

const LEXIS: Lexis = {
  comments: "%",
  marks: ["<=>", "<~>", "=>", "<=", "!=", "~|", "~&", ..."()[],.:=~|&!?"],
  spellings: { "→": "=>", "⇔": "<=>", "↔": "<=>", "∧": "&", "∨": "|", "¬": "~", "∀": "!", "∃": "?" },
};

/** A word, a quoted name, a distinct object or a number. */
const WORD =
  /\${0,2}[A-Za-z]\w*|'(?:[^'\\\p{Cc}]|\\['\\])+'|"(?:[^"\\\p{Cc}]|\\["\\])*"|[+-]?\d+(?:\/\d+|(?:\.\d+)?(?:[eE][+-]?\d+)?)/uy;

/** Adds TPTP's block comments, and its stricter words. */
export class TptpCursor extends Cursor {
  constructor(source: Source) {
    super(source, LEXIS);
  }

  override moveTo(offset: number): void {
    super.moveTo(offset);
    while (this.at("/*")) {
      const end = this.source.text.indexOf("*/", this.offset + 2);
      if (end < 0) throw this.source.error("this comment is never closed", this.offset);
      super.moveTo(end + 2);
    }
  }

  /** Gives a name in single quotes without them: `'a'` and `a` are the same. */
  override expectName(wanted: string): string {
    WORD.lastIndex = this.offset;
    const word = WORD.exec(this.source.text)?.[0];
    if (word === undefined) {
      if (!this.at("'") && !this.at('"')) throw this.unexpected(wanted);
      const reason =
        "this quoted name is empty, is not closed on its line, or has a \\ before something other than \\ or its quote";
      throw this.source.error(reason, this.offset);
    }
    this.moveTo(this.offset + word.length);
    return word[0] === "'" ? word.slice(1, -1).replace(/\\(.)/g, "$1") : word;
  }

  /** Passes over text whose meaning is not needed, up to the ")" that closes the bracket at `open`. */
  skipToClose(open: number): void {
    for (const closers: string[] = []; closers.length > 0 || !this.at(")");) {
      if (this.finished) throw this.source.error("this bracket is never closed", open);
      const character = this.source.text[this.offset];
      if (/[A-Za-z'"]/.test(character)) {
        this.expectName("a name");
        continue;
      }
      if (character === "(") closers.push(")");
      else if (character === "[") closers.push("]");
      else if (character === ")" || character === "]") {
        const closer = closers.pop() ?? ")";
        if (closer !== character) throw this.unexpected(`"${closer}"`);
      }
      this.moveTo(this.offset + 1);
    }
  }
}
