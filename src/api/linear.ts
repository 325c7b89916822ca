// The public functions on linear equations.
import type { Backend } from "../kernel/kernel.js";
import { parseEquations, placeOfPart, type Equations } from "../syntax/equation-reader.js";
import { requireRoomToRead } from "../syntax/reading-cost.js";
import { Source } from "../syntax/source.js";
import { Budget, type Limits } from "../base/budget.js";
import { TermwrightError, TheoryError } from "../base/errors.js";
import { LinearSum, type LinearForm, type Summand } from "../algebra/linear-form.js";
import { linearTerm } from "../algebra/sum-term.js";
import { printBriefly, printChunks } from "../term/print.js";
import { gcd, MINUS_ONE, multiply, negate, rational, ZERO, type Rational } from "../base/rational.js";
import { TermMap } from "../term/term-map.js";
import { apply, isApplication, NumberTerm, type Term } from "../term/term.js";
import { findConflict, solveSystem, sortedRow } from "../kernel/jobs/linear.js";
import { backendIn } from "./options.js";
import { toTerm, type TermLike } from "./terms.js";

/** The limits of a call on linear equations, and its backend. */
export interface LinearOptions extends Limits {
  /** "auto", the default, takes WASM wherever it is allowed. */
  readonly backend?: Backend;
}

/** What `solve` found. */
export interface Solution {
  /** Whether there is one solution, a family of them, or none. */
  readonly status: "unique" | "many" | "none";
  /** By the text of each unknown that is not free, alphabetically: its value, in terms of the free ones. */
  readonly solution: Map<string, Term>;
  /** The texts of the unknowns that may take any value, alphabetically. */
  readonly free: string[];
  /** For "none": a number for each equation. Multiplied by these, the equations add up to `0 = 1`. */
  readonly conflict?: Term[];
}

type EquationsLike = TermLike | readonly TermLike[];

function toEquations(input: EquationsLike, budget: Budget, limits?: Limits): Equations {
  if (typeof input !== "string") return listed(Array.isArray(input) ? input : [input], budget);
  requireRoomToRead(input, limits);
  return parseEquations(input);
}

function listed(items: readonly TermLike[], budget: Budget): Equations {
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

function fault(equations: Equations, index: number, reason: string, part?: Term): TermwrightError {
  const place = equations.placeOf(index, part);
  const message = equations.terms.length > 1 ? `${reason} (equation ${index + 1})` : reason;
  return place ? new TheoryError(message, place) : new TermwrightError(message);
}

function whyNotLinear(part: Term, budget: Budget): string {
  if (isApplication(part, "*", 2)) return "it is a product of unknowns";
  if (isApplication(part, "^", 2)) return "it is a power of an unknown, or has no rational value that is known";
  const { summands, constant } = new LinearSum(budget).add(part.args[1]);
  if (summands.length > 0) return "it divides by an unknown";
  return constant.numerator === 0n ? "it divides by zero" : "it is the remainder of an unknown";
}

/** A sum that refuses what is not linear, and blames the equation that `current` names. */
function strictSum(equations: Equations, current: () => number, budget: Budget): LinearSum {
  return new LinearSum(budget, (part) => {
    throw fault(equations, current(), `${printBriefly(part)} is not linear: ${whyNotLinear(part, budget)}`, part);
  });
}

/** The sum of `lhs - rhs` over a range of the equations. */
function differenceOf(equations: Equations, from: number, to: number, budget: Budget): LinearForm {
  let index = from;
  const sum = strictSum(equations, () => index, budget);
  for (; index < to; index++) {
    const term = equations.terms[index];
    if (!isApplication(term, "=", 2))
      throw fault(
        equations,
        index,
        `expected an equation "lhs = rhs", but found ${printBriefly(term)}${equations.slipAt?.(index) ?? ""}`,
      );
    budget.spend(1);
    sum.add(term.args[0]).add(term.args[1], MINUS_ONE);
  }
  budget.checkTime();
  return sum;
}

/** Sharing can make a term's text endless in practice. */
function textOf(atom: Term, budget: Budget): string {
  let text = "";
  for (const chunk of printChunks(atom)) {
    if (text !== "") budget.checkTime();
    if (text.length > 2 ** 28) throw budget.heapError();
    budget.requireHeap(text.length);
    text += chunk;
  }
  return text;
}

function alphabetically<T extends { atom: Term }>(items: readonly T[], budget: Budget): { text: string; item: T }[] {
  return items
    .map((item) => ({ text: textOf(item.atom, budget), item }))
    .sort((a, b) => (a.text < b.text ? -1 : a.text > b.text ? 1 : 0));
}

const sortedSummands = (form: LinearForm, budget: Budget): Summand[] =>
  alphabetically(form.summands, budget).map(({ item }) => item);

export function sumOf(equations: Equations, budget: Budget): Term {
  const form = differenceOf(equations, 0, equations.terms.length, budget);
  return apply("=", [
    linearTerm({ summands: sortedSummands(form, budget), constant: ZERO }),
    new NumberTerm(negate(form.constant)),
  ]);
}

interface Unknown {
  readonly atom: Term;
  column: number;
}

/** An equation, multiplied by `scale` to make its numbers whole. */
interface WholeEquation {
  readonly unknowns: Unknown[];
  readonly values: bigint[];
  readonly scale: bigint;
}

function withoutFractions(unknowns: Unknown[], coefficients: Rational[], budget: Budget): WholeEquation {
  const poll = (): void => budget.checkTime();
  let scale = 1n;
  for (const { denominator } of coefficients) {
    if (denominator === 1n) continue;
    poll();
    scale *= denominator / gcd(scale, denominator, poll);
  }
  // Many different denominators make every entry as long as all of them together.
  if (scale > 1n) budget.requireHeap((scale.toString(16).length / 2) * coefficients.length);
  const values = coefficients.map(({ numerator, denominator }) => {
    if (scale === 1n) return numerator;
    poll();
    return numerator * (scale / denominator);
  });
  return { unknowns, values, scale };
}

export function solveEquations(equations: Equations, backend: Backend, budget: Budget): Solution {
  const byAtom = new TermMap<Unknown>();
  const found: Unknown[] = [];
  const unknownFor = (atom: Term): Unknown =>
    byAtom.get(atom) ?? byAtom.set(atom, found[found.push({ atom, column: 0 }) - 1]);
  const one: Unknown = { atom: new NumberTerm(ZERO), column: 0 };
  const whole = equations.terms.map((_, index) => {
    const { summands, constant } = differenceOf(equations, index, index + 1, budget);
    const unknowns: Unknown[] = [];
    const coefficients: Rational[] = [];
    const enter = (unknown: Unknown, coefficient: Rational): void => {
      if (coefficient.numerator === 0n) return;
      unknowns.push(unknown);
      coefficients.push(coefficient);
    };
    for (const { atom, coefficient } of summands) enter(unknownFor(atom), coefficient);
    enter(one, constant);
    return withoutFractions(unknowns, coefficients, budget);
  });
  const named = alphabetically(found, budget);
  named.forEach(({ text, item }, column) => {
    if (text === named[column - 1]?.text)
      throw new TermwrightError(`two different unknowns are both written ${printBriefly(item.atom)}`);
    item.column = column;
  });
  one.column = named.length;

  const rows = whole.map(({ unknowns, values }) =>
    sortedRow(
      unknowns.map(({ column }) => column),
      values,
    ),
  );
  const system = { rows, unknowns: named.length };
  const solved = solveSystem(system, backend, budget);
  const solution = new Map<string, Term>();
  const free: string[] = [];
  if (solved === undefined) {
    const conflict = findConflict(system, backend, budget).map(
      (value, i) => new NumberTerm(multiply(value, rational(whole[i].scale), () => budget.checkTime())),
    );
    return { status: "none", solution, free, conflict };
  }
  solved.forEach((value, column) => {
    if (value === undefined) return void free.push(named[column].text);
    budget.checkTime();
    const summands = [...value.keys()]
      .filter((other) => other !== one.column)
      .sort((a, b) => a - b)
      .map((other) => ({ atom: named[other].item.atom, coefficient: value.get(other)! }));
    solution.set(named[column].text, linearTerm({ summands, constant: value.get(one.column) ?? ZERO }));
  });
  return { status: free.length === 0 ? "unique" : "many", solution, free };
}

function prepare(options: LinearOptions = {}): [Budget, Backend] {
  return [new Budget(options), backendIn(options)];
}

/** A term as a sum of multiples of its unknowns, alphabetically, and then a constant. An equation is summed alone. */
export function linearize(term: TermLike, options?: LinearOptions): Term {
  const [budget] = prepare(options);
  const equations = listed([term], budget);
  if (isApplication(equations.terms[0], "=", 2)) return sumOf(equations, budget);
  const form = strictSum(equations, () => 0, budget).add(equations.terms[0]);
  return linearTerm({ summands: sortedSummands(form, budget), constant: form.constant });
}

/** Adds linear equations up into one, with the unknowns on the left and a number on the right. */
export function sumEquations(equations: EquationsLike, options?: LinearOptions): Term {
  const [budget] = prepare(options);
  return sumOf(toEquations(equations, budget, options), budget);
}

/**
 * Solves linear equations exactly. Where there is a choice, the unknowns that are later in the alphabet are left free.
 *
 * @example
 * String(solve("x + y = 3, x - y = 1").solution.get("x")); // "2"
 * @throws ParseError for text that does not read, TheoryError for text that is not linear (TermwrightError for such a
 * term), and LimitError.
 */
export function solve(equations: EquationsLike, options?: LinearOptions): Solution {
  const [budget, backend] = prepare(options);
  return solveEquations(toEquations(equations, budget, options), backend, budget);
}
