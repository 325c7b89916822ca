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
import { holdsSplice, spliced } from "../declarations/runs.js";
import { matchWithRuns } from "../rewrite/cells/match.js";
import { WILDCARD } from "../term/notation.js";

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

/**
 * A term's text, with only the brackets that are needed.
 *
 * @example
 * print("(a * b) + (c)"); // "a * b + c"
 * @throws TermwrightError if the text would be too long for a string: see `printChunks`.
 */
export function print(term: TermLike): string {
  return printing.print(toTerm(term));
}

/** A term's text in pieces, for one too long to hold in a string. */
export function printChunks(term: TermLike): Iterable<string> {
  return printing.printChunks(toTerm(term));
}

/** Whether two terms are the same tree. It computes nothing, so `1 + 1` is not `2`. */
export function equals(left: TermLike, right: TermLike): boolean {
  return equality.equals(toTerm(left), toTerm(right));
}

/**
 * The values, by name without the `?`, that turn the pattern into the subject; undefined if there are none.
 *
 * @example
 * String(match("?x + 0", "f(a) + 0").get("x")); // "f(a)"
 */
export function match(pattern: TermLike, subject: TermLike): Map<string, Term> | undefined {
  const [lhs, term] = [toTerm(pattern), toTerm(subject)];
  const bindings = holdsSplice(lhs) ? matchWithRuns(lhs, term) : substitution.match(lhs, term);
  for (const name of bindings?.keys() ?? []) if (name.startsWith(WILDCARD)) bindings!.delete(name);
  return bindings;
}

/**
 * Replaces variables, all at once. Their names are without the `?`.
 *
 * @example
 * String(substitute("?x + ?y", { x: "?y", y: "1" })); // "?y + 1"
 */
export function substitute(
  term: TermLike,
  bindings: ReadonlyMap<string, TermLike> | Readonly<Record<string, TermLike>>,
): Term {
  if (typeof bindings !== "object" || bindings === null) {
    throw new TermwrightError(`bindings must be a Map or an object, not ${describeValue(bindings)}`);
  }
  const entries: Iterable<[string, TermLike]> = bindings instanceof Map ? bindings : Object.entries(bindings);
  const root = toTerm(term);
  const result = substitution.substitute(root, new Map(Array.from(entries, ([name, value]) => [name, toTerm(value)])));
  return holdsSplice(root) ? spliced(result) : result;
}

/** The names of a term's pattern variables, in the order of first appearance. */
export function variables(term: TermLike): string[] {
  return [...variablesOf(toTerm(term))].filter((name) => !name.startsWith(WILDCARD));
}

/** Every position, from the root down and left to right. */
export function positions(term: TermLike): Iterable<Position> {
  return allPositions(toTerm(term));
}

/** The part of a term at a position; undefined if there is none. */
export function subtermAt(term: TermLike, at: Position): Term | undefined {
  return position.subtermAt(toTerm(term), checkedPosition(at));
}

/**
 * The term with another part at a position.
 *
 * @example
 * String(replaceAt("f(a, g(b))", [1, 0], "c")); // "f(a, g(c))"
 * @throws TermwrightError if the term has no such position.
 */
export function replaceAt(term: TermLike, at: Position, replacement: TermLike): Term {
  return position.replaceAt(toTerm(term), checkedPosition(at), toTerm(replacement));
}
