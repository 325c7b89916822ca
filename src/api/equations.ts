// Takes equations in as linear forms, and says where one is at fault.
import { placeOfPart, withPlaces, type Equations } from "../syntax/equation-places.js";
import { parseEquations } from "../syntax/equation-reader.js";
import { requireRoomToRead } from "../syntax/reading-cost.js";
import { Source } from "../syntax/source.js";
import type { Budget, Limits } from "../base/budget.js";
import { TermwrightError, TheoryError } from "../base/errors.js";
import { LinearSum, type LinearForm } from "../algebra/linear-form.js";
import { printBriefly, printChunks } from "../term/print.js";
import { MINUS_ONE } from "../base/rational.js";
import { isApplication, type Term } from "../term/term.js";
import { toTerm, type TermLike } from "./terms.js";

export type EquationsLike = TermLike | readonly TermLike[];

export function toEquations(input: EquationsLike, budget: Budget, limits?: Limits): Equations {
  if (typeof input !== "string") return listed(Array.isArray(input) ? input : [input], budget);
  requireRoomToRead(input, limits);
  return withPlaces(parseEquations(input));
}

export function listed(items: readonly TermLike[], budget: Budget): Equations {
  return {
    terms: Array.from(items, (item, i) => {
      if (i % 256 === 255) budget.checkTime();
      return toTerm(item);
    }),
    placeOf(index, part) {
      const item = items[index];
      return typeof item === "string" ? placeOfPart(new Source(item), 0, part) : undefined;
    },
  };
}

export function fault(equations: Equations, index: number, reason: string, part?: Term): TermwrightError {
  const place = equations.placeOf(index, part);
  const message = equations.terms.length > 1 ? `${reason} (equation ${index + 1})` : reason;
  return place ? new TheoryError(message, place) : new TermwrightError(message);
}

export function equationAt(equations: Equations, index: number): Term {
  const term = equations.terms[index];
  if (isApplication(term, "=", 2)) return term;
  const slip = equations.slipAt?.(index) ?? "";
  throw fault(equations, index, `expected an equation "lhs = rhs", but found ${printBriefly(term)}${slip}`);
}

function whyNotLinear(part: Term, budget: Budget): string {
  if (isApplication(part, "*", 2)) return "it is a product of unknowns";
  if (isApplication(part, "^", 2)) return "it is a power of an unknown, or has no rational value that is known";
  const { summands, constant } = new LinearSum(budget).add(part.args[1]);
  if (summands.length > 0) return "it divides by an unknown";
  return constant.numerator === 0n ? "it divides by zero" : "it is the remainder of an unknown";
}

/** A sum that refuses what is not linear, and blames the equation that `current` names. */
export function strictSum(equations: Equations, current: () => number, budget: Budget): LinearSum {
  return new LinearSum(budget, (part) => {
    throw fault(equations, current(), `${printBriefly(part)} is not linear: ${whyNotLinear(part, budget)}`, part);
  });
}

/** The sum of `lhs - rhs` over a range of the equations. */
export function differenceOf(equations: Equations, from: number, to: number, budget: Budget): LinearForm {
  let index = from;
  const sum = strictSum(equations, () => index, budget);
  for (; index < to; index++) {
    const term = equationAt(equations, index);
    budget.spend(1);
    sum.add(term.args[0]).add(term.args[1], MINUS_ONE);
  }
  budget.checkTime();
  return sum;
}

/** Sharing can make a term's text endless in practice. */
export function textOf(atom: Term, budget: Budget): string {
  let text = "";
  for (const chunk of printChunks(atom)) {
    if (text !== "") budget.checkTime();
    if (text.length > 2 ** 28) throw budget.heapError();
    budget.requireHeap(text.length);
    text += chunk;
  }
  return text;
}

export function alphabetically<T extends { atom: Term }>(
  items: readonly T[],
  budget: Budget,
): { text: string; item: T }[] {
  return items
    .map((item) => ({ text: textOf(item.atom, budget), item }))
    .sort((a, b) => (a.text < b.text ? -1 : a.text > b.text ? 1 : 0));
}
