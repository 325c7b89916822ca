// The two ways in which other tools' formats write a term. Neither reader recurses.

import { Source } from "../syntax/source.js";
import { NO_ARGS, type Term } from "../term/term.js";
import { Cursor, type Lexis } from "./cursor.js";

/** Gives a name its meaning, or throws. `start` is the name's offset in `source`. */
export type BuildTerm = (name: string, args: readonly Term[], source: Source, start: number) => Term;

const OPEN = 40;
const CLOSE = 41;
const COMMA = 44;
const SEMICOLON = 59;

/** An application whose closing bracket is still to come. */
interface Unfinished {
  readonly name: string;
  readonly start: number;
  /** Where its arguments begin on the stack of finished terms. */
  readonly base: number;
}

/** Reads `f(a, g(b))`. A constant may be written `c()`, and `;` separates too where the format makes it a mark. */
export function readPrefixTerm(cursor: Cursor, build: BuildTerm): Term {
  const unfinished: Unfinished[] = [];
  const finished: Term[] = [];
  for (;;) {
    const start = cursor.offset;
    const name = cursor.expectName("a term");
    if (cursor.acceptCode(OPEN) && !cursor.acceptCode(CLOSE)) {
      unfinished.push({ name, start, base: finished.length });
      continue;
    }
    let term = build(name, NO_ARGS, cursor.source, start);
    for (;;) {
      if (unfinished.length === 0) return term;
      finished.push(term);
      if (cursor.acceptCode(COMMA)) break;
      const parent = unfinished[unfinished.length - 1];
      if (!cursor.acceptCode(CLOSE)) {
        if (cursor.peekName() === "" && cursor.acceptCode(SEMICOLON)) break;
        throw cursor.unexpected(`"," or ")" in the arguments of ${parent.name}`);
      }
      unfinished.pop();
      cursor.source.checkArity(finished.length - parent.base, parent.start);
      term = build(parent.name, finished.splice(parent.base), cursor.source, parent.start);
    }
  }
}

/** Reads `(f a (g b))`. */
export function readSExpression(cursor: Cursor, build: BuildTerm): Term {
  const unfinished: Unfinished[] = [];
  const finished: Term[] = [];
  for (;;) {
    const opens = cursor.acceptCode(OPEN);
    const start = cursor.offset;
    const name = cursor.expectName(opens ? "a function symbol" : unfinished.length > 0 ? 'a term or ")"' : "a term");
    if (opens) unfinished.push({ name, start, base: finished.length });
    else finished.push(build(name, NO_ARGS, cursor.source, start));
    while (unfinished.length > 0 && cursor.acceptCode(CLOSE)) {
      const parent = unfinished.pop()!;
      cursor.source.checkArity(finished.length - parent.base, parent.start);
      finished.push(build(parent.name, finished.splice(parent.base), cursor.source, parent.start));
    }
    if (unfinished.length === 0) return finished[0];
  }
}

/** Reads a text that holds one term and nothing else. */
export function readLoneTerm(text: string, lexis: Lexis, read: (cursor: Cursor) => Term): Term {
  const cursor = new Cursor(new Source(text), lexis);
  const term = read(cursor);
  cursor.expectEnd("the end of the term");
  return term;
}
