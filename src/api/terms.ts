// The public functions on terms. Each checks its arguments, and takes a term's text in place of the term.
import type { Limits } from "../base/budget.js";
import { requireRoomToRead } from "../syntax/reading-cost.js";
import { parseTerm } from "../syntax/term-reader.js";
import * as equality from "../term/equality.js";
import { describeValue, TermwrightError } from "../base/errors.js";
import { positions as allPositions } from "../term/all-positions.js";
import * as position from "../term/position.js";
import type { Position } from "../term/position.js";
import * as printing from "../term/print.js";
import * as substitution from "../term/substitution.js";
import { isTerm, type Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";

/** A term, or its text. */
export type TermLike = Term | string;

export function toTerm(value: TermLike, read: (text: string) => Term = parseTerm, limits?: Limits): Term {
  if (isTerm(value)) return value;
  if (typeof value !== "string")
    throw new TermwrightError(`expected a term or its text, but got ${describeValue(value)}`);
  requireRoomToRead(value, limits);
  return read(value);
}

function checkedPosition(value: Position): Position {
  if (Array.isArray(value)) return value;
  throw new TermwrightError(`a position is an array of argument indices, not ${describeValue(value)}`);
}

export function parse(text: TermLike): Term {
  return toTerm(text);
}

export function print(term: TermLike): string {
  return printing.print(toTerm(term));
}

/** A term's text in pieces, for one too long to hold in a string. */
export function printChunks(term: TermLike): Iterable<string> {
  return printing.printChunks(toTerm(term));
}

export function equals(left: TermLike, right: TermLike): boolean {
  return equality.equals(toTerm(left), toTerm(right));
}

/** The bindings, by name without the `?`, that turn the pattern into the subject; undefined if there are none. */
export function match(pattern: TermLike, subject: TermLike): Map<string, Term> | undefined {
  return substitution.match(toTerm(pattern), toTerm(subject));
}

export function substitute(
  term: TermLike,
  bindings: ReadonlyMap<string, TermLike> | Readonly<Record<string, TermLike>>,
): Term {
  if (typeof bindings !== "object" || bindings === null) {
    throw new TermwrightError(`bindings must be a Map or an object, not ${describeValue(bindings)}`);
  }
  const entries: Iterable<[string, TermLike]> = bindings instanceof Map ? bindings : Object.entries(bindings);
  return substitution.substitute(toTerm(term), new Map(Array.from(entries, ([name, value]) => [name, toTerm(value)])));
}

/** The names of a term's pattern variables, in the order of first appearance. */
export function variables(term: TermLike): string[] {
  return [...variablesOf(toTerm(term))];
}

/** Every position, from the root down and left to right. */
export function positions(term: TermLike): Iterable<Position> {
  return allPositions(toTerm(term));
}

export function subtermAt(term: TermLike, at: Position): Term | undefined {
  return position.subtermAt(toTerm(term), checkedPosition(at));
}

export function replaceAt(term: TermLike, at: Position, replacement: TermLike): Term {
  return position.replaceAt(toTerm(term), checkedPosition(at), toTerm(replacement));
}
