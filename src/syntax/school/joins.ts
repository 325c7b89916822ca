// School notation leaves out brackets, so it is not always plain how far a divisor, an exponent, a root or a function's
// argument reaches. This file says where two factors may meet.
import type { ParseError } from "../../base/errors.js";
import type { Term } from "../../term/term.js";
import type { Source } from "../source.js";
import { ambiguity } from "./ambiguity.js";
import type { Token } from "./tokens.js";

/** A term, and where it stands in the text. */
export interface Phrase {
  readonly term: Term;
  readonly start: number;
  readonly end: number;
  /** Its last part, if no bracket closes that. */
  readonly tail?: Tail;
  /** In a power or a factorial with no brackets around it: where the base ends. */
  readonly baseEnd?: number;
}

/** A part that some readers would take to go on into the next factor. */
export interface Reach {
  /** Where the division, the power, the root or the function starts. */
  readonly from: number;
  readonly part: Phrase;
}

/** Such a part at the end of a factor. */
export interface Tail extends Reach {
  readonly role: "exponent" | "radicand" | "argument";
  /** What an exponent stands on. */
  readonly base?: Term;
}

/** The place between two factors. */
export interface Join {
  readonly left: Phrase;
  /** `*`, `/`, or undefined where they stand side by side. */
  readonly sign: string | undefined;
  /** The first token of the right one. */
  readonly next: Token;
}

const isConstant = (term: Term): boolean =>
  term.kind === "number" || (term.kind === "application" && term.name === "e");

const isOneOrMinusOne = (term: Term): boolean =>
  term.kind === "number" && term.denominator === 1n && (term.numerator === 1n || term.numerator === -1n);

/** Whether readers would differ on whether the left factor's tail takes in the right factor. */
export function mayReachOver({ left: { tail, end }, sign, next }: Join): boolean {
  if (tail === undefined) return false;
  const touches = sign === undefined && next.start === end;
  switch (tail.role) {
    case "argument":
      return next.kind !== "function";
    case "radicand":
      return touches && next.kind !== "root";
    case "exponent": {
      // Nobody writes x^1 to halve it.
      if (sign === "/") return isOneOrMinusOne(tail.part.term) && next.start === end + 1;
      // x^2(x + 1) and x^2sin x are products to all, but e^2(x + 1) and x^2n are not.
      const isPolynomial = tail.part.term.kind === "number" && !isConstant(tail.base!);
      return touches && !(isPolynomial && next.kind !== "name");
    }
  }
}

/** The error for a part that may or may not reach as far as `end`. */
export function unclearReach(source: Source, { from, part }: Reach, end: number): ParseError {
  const text = (start: number, stop: number): string => source.text.slice(start, stop);
  return ambiguity(source, from, end, [
    `(${text(from, part.end)})${text(part.end, end)}`,
    `${text(from, part.start).trimEnd()}(${text(part.start, end)})`,
  ]);
}

/** The error for a number that follows a factor with no sign between. `before` and `after` are the tokens around it. */
export function strayNumber(source: Source, left: Phrase, before: Token, [number, ...after]: Token[]): ParseError {
  if (before.kind !== "number") {
    const factor = source.text.slice(left.start, left.end);
    const signs = before.kind === "name" && before.end === number.start ? "*^_" : "*^";
    return ambiguity(
      source,
      left.start,
      number.end,
      Array.from(signs, (sign) => factor + sign + number.text),
    );
  }
  if (after[0].text === "/" && after[1].kind === "number") {
    const fraction = `${number.text}/${after[1].text}`;
    return ambiguity(source, before.start, after[1].end, [
      `(${before.text} + ${fraction})`,
      `${before.text}*${fraction}`,
    ]);
  }
  if (number.text.startsWith(".")) return source.error("a number may have only one decimal point", number.start);
  return ambiguity(source, before.start, number.end, [before.text + number.text, `${before.text}*${number.text}`]);
}
