// Finds the parts of equations in their text, for messages. Apart from the reader, so that a bundle with no solver lacks it.
import type { Place } from "../base/errors.js";
import { equals } from "../term/equality.js";
import { apply, type Term } from "../term/term.js";
import type { WrittenEquations } from "./equation-reader.js";
import { Scanner, Token } from "./scanner.js";
import { slipHint } from "./slips.js";
import { Source } from "./source.js";
import { readTerm } from "./term-reader.js";

/** Terms that are meant as equations, and where they came from. */
export interface Equations {
  readonly terms: readonly Term[];
  /** The place of the operator or the name at the root of a part of one term, or else of that term. Undefined if it had no text. */
  placeOf(index: number, part?: Term): Place | undefined;
  /** For a term that is no equation: what to write, if a comma beside it was meant as part of a number. */
  slipAt?(index: number): string;
}

/** A call is read again for each that is around it, so the search ends when it has read the text this many times. */
const MAX_READINGS = 16;

/** The offset of a part that is a call, or an operation in a call's argument, of which the reader does not tell. */
function offsetInCalls(scanner: Scanner, part: Term, end: number): number | undefined {
  let found: number | undefined;
  const onInfix = (term: Term, offset: number): void => void (equals(term, part) && (found ??= offset));
  for (
    let room = MAX_READINGS * end;
    found === undefined && scanner.token !== Token.End && scanner.start < end && room > 0;
  ) {
    const { token, text, start } = scanner;
    scanner.advance();
    if (token !== Token.Name || !scanner.accept("(") || scanner.at(")")) continue;
    const rewind = scanner.bookmark();
    const args: Term[] = [];
    do args.push(readTerm(scanner, 0, { onInfix }));
    while (scanner.accept(","));
    if (equals(apply(text, args), part)) return start;
    room -= scanner.start - start;
    rewind();
  }
  return found;
}

/** Terms keep no places, so the rare call that needs one reads the text again. */
export function placeOfPart(source: Source, start: number, part?: Term, byLine = false): Place {
  if (part === undefined) return source.place(start);
  const scanner = new Scanner(new Source(source.text.slice(start)));
  let found: number | undefined;
  const onInfix = (term: Term, offset: number): void => void (equals(term, part) && (found ??= offset));
  scanner.advance();
  const rewind = scanner.bookmark();
  readTerm(scanner, 0, { byLine, onInfix });
  if (found === undefined) {
    const end = scanner.start;
    rewind();
    found = offsetInCalls(scanner, part, end);
  }
  return source.place(start + (found ?? 0));
}

export function withPlaces({ terms, source, starts, byLine }: WrittenEquations): Equations {
  const atComma = (next = 0): string => (source.text[next - 1] === "," ? slipHint(source.text, next - 1) : "");
  return {
    terms,
    placeOf: (index, part) => placeOfPart(source, starts[index], part, byLine),
    slipAt: (index) => atComma(starts[index]) || atComma(starts[index + 1]),
  };
}
