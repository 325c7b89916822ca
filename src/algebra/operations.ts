// How arithmetic is read, for linear forms and polynomials alike. The checker trusts this file.
import { MINUS_ONE, ONE, reciprocal, type Rational } from "../base/rational.js";
import { termKey, type Term } from "../term/term.js";
import { ARITHMETIC } from "./arithmetic.js";

const OPERATORS = new Set(["+", "-", "*", "/", "%", "^"]);

/** Whether the term's head is an operation from numbers to a number. */
export function isOperation(term: Term): boolean {
  if (term.kind !== "application") return false;
  return term.args.length === 2 ? OPERATORS.has(term.name) : term.args.length === 1 && term.name === "-";
}

/** The same, where it can make a polynomial of operands that are no constants. */
export const isRingOperation = (term: Term): boolean => isOperation(term) && termKey(term) !== "%/2";

/** A sum of multiples of operands. */
export type Multiples<Operand> = readonly (readonly [operand: Operand, factor: Rational])[];

/**
 * An operation's value, if its operands are constants, or else the operation as a sum of multiples of them. Undefined if
 * it is neither, as `x * y`, `1 / x` and `1 / 0` are.
 */
export function readOperation<Operand>(
  term: Term,
  [a, b]: readonly Operand[],
  constantOf: (operand: Operand) => Rational | undefined,
  poll: () => void,
): Rational | Multiples<Operand> | undefined {
  const key = termKey(term);
  const [left, right] = [constantOf(a), constantOf(b ?? a)];
  if (left && right) return ARITHMETIC.get(key)!(left, right, poll) as Rational | undefined;
  if (key === "-/1") return [[a, MINUS_ONE]];
  if (key === "+/2" || key === "-/2") {
    return [
      [a, ONE],
      [b, key === "+/2" ? ONE : MINUS_ONE],
    ];
  }
  if (key === "*/2") return left ? [[b, left]] : right && [[a, right]];
  if (key === "//2") return right && right.numerator !== 0n ? [[a, reciprocal(right)]] : undefined;
  return key === "^/2" && right?.numerator === 1n && right.denominator === 1n ? [[a, ONE]] : undefined;
}
