import type { Place } from "../base/errors.js";
import { apply, type Term } from "../term/term.js";
import { Scanner, Token } from "./scanner.js";
import { Source } from "./source.js";
import { readTerm } from "./term-reader.js";

/** Terms that are meant as equations, with the offset at which each starts in the source. */
export interface WrittenEquations {
  readonly terms: readonly Term[];
  readonly source: Source;
  readonly starts: readonly number[];
  /** Whether a line break ends an equation that is complete. */
  readonly byLine: boolean;
}

/** A name to solve for. One from a file has its place. */
export interface NamedUnknown {
  readonly name: Term;
  readonly place?: Place;
}

/** Reads terms between commas and, under `byLine`, line breaks. */
export function readEquations(scanner: Scanner, byLine = false): WrittenEquations {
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
  return { terms, source, starts, byLine };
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
export function parseEquations(text: string): WrittenEquations {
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
