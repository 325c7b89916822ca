import { equals } from "../term/equality.js";
import type { Place } from "../base/errors.js";
import { apply, type Term } from "../term/term.js";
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

/** A name to solve for. One from a file has its place. */
export interface NamedUnknown {
  readonly name: Term;
  readonly place?: Place;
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

/** Reads terms between commas and, under `byLine`, line breaks. */
export function readEquations(scanner: Scanner, byLine = false): Equations {
  const { source } = scanner;
  const terms: Term[] = [];
  const starts: number[] = [];
  const options = { byLine, constants: new Map<string, Term>() };
  const atEnd = (): boolean => byLine && scanner.token === Token.End;
  while (!atEnd()) {
    starts.push(scanner.start);
    terms.push(readTerm(scanner, 0, options));
    if (!scanner.accept(",") && !(byLine && scanner.startsLine)) break;
  }
  const atComma = (next = 0): string => (source.text[next - 1] === "," ? slipHint(source.text, next - 1) : "");
  return {
    terms,
    placeOf: (index, part) => placeOfPart(source, starts[index], part, byLine),
    slipAt: (index) => atComma(starts[index]) || atComma(starts[index + 1]),
  };
}

/** Reads the names after `for`. */
export function readUnknowns(scanner: Scanner): NamedUnknown[] {
  const unknowns: NamedUnknown[] = [];
  do {
    const { token, text, leaf, start } = scanner;
    if (token !== Token.Name && (token !== Token.Leaf || leaf.kind !== "variable"))
      throw scanner.unexpected("the name of an unknown");
    unknowns.push({ name: token === Token.Name ? apply(text) : leaf, place: scanner.source.place(start) });
    scanner.advance();
  } while (scanner.accept(","));
  if (scanner.token !== Token.End && !scanner.startsLine)
    throw scanner.unexpected("a comma or the end of the statement", "each unknown is one name");
  return unknowns;
}

/** Reads a text of equations, between commas or on lines of their own. */
export function parseEquations(text: string): Equations {
  const scanner = new Scanner(new Source(text));
  scanner.advance();
  const equations = readEquations(scanner, true);
  if (scanner.token !== Token.End) {
    const advice =
      scanner.token === Token.Name && scanner.text === "for"
        ? "here, solve takes the names in its option unknowns"
        : undefined;
    throw scanner.unexpected("an operator, a comma or a new line", advice);
  }
  return equations;
}
