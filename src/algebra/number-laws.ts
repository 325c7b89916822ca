// The laws of the rationals that go beyond sums and products. The checker trusts this file.
import { ONE, ZERO } from "../base/rational.js";
import { apply, NumberTerm, type Term } from "../term/term.js";

interface NumberLaw {
  /** What kind of number each must be. */
  readonly operands: readonly ("any" | "whole" | "natural")[];
  /** Whether it is about a symbol that only `use integers` gives its meaning. */
  readonly needsIntegers?: boolean;
  formula(a: Term, b: Term): Term;
}

const [zero, one] = [new NumberTerm(ZERO), new NumberTerm(ONE)];
const op = (a: Term, name: string, b: Term): Term => apply(name, [a, b]);
const both = (p: Term, q: Term): Term => op(p, "and", q);
const unlessZero = (divisor: Term, formula: Term): Term => op(op(divisor, "!=", zero), "=>", formula);
const TWO_NUMBERS = ["any", "any"] as const;

function choice(name: string, args: Term[], test: Term, ifSo: Term, ifNot: Term): Term {
  return op(apply(name, args), "=", apply("if", [test, ifSo, ifNot]));
}

const laws = {
  quotient: { operands: TWO_NUMBERS, formula: (a, b) => unlessZero(b, op(op(op(a, "/", b), "*", b), "=", a)) },
  positiveProduct: {
    operands: TWO_NUMBERS,
    formula: (a, b) => op(both(op(zero, "<", a), op(zero, "<", b)), "=>", op(zero, "<", op(a, "*", b))),
  },
  power: {
    operands: ["any", "whole"],
    formula: (a, n) =>
      op(
        op(op(zero, "<", n), "or", op(a, "!=", zero)),
        "=>",
        op(op(a, "^", n), "=", op(a, "*", op(a, "^", op(n, "-", one)))),
      ),
  },
  positivePower: {
    operands: ["any", "whole"],
    formula: (a, n) => op(op(zero, "<", a), "=>", op(zero, "<", op(a, "^", n))),
  },
  positiveModulus: {
    operands: TWO_NUMBERS,
    formula: (a, b) => op(op(zero, "<", b), "=>", both(op(zero, "<=", op(a, "%", b)), op(op(a, "%", b), "<", b))),
  },
  negativeModulus: {
    operands: TWO_NUMBERS,
    formula: (a, b) => op(op(b, "<", zero), "=>", both(op(b, "<", op(a, "%", b)), op(op(a, "%", b), "<=", zero))),
  },
  division: {
    operands: TWO_NUMBERS,
    needsIntegers: true,
    formula: (a, b) => unlessZero(b, op(a, "=", op(op(b, "*", op(a, "div", b)), "+", op(a, "%", b)))),
  },
  gap: { operands: ["whole", "whole"], formula: (a, b) => op(op(a, "<", b), "=>", op(op(a, "+", one), "<=", b)) },
  natural: { operands: ["natural"], formula: (a) => op(zero, "<=", a) },
  abs: {
    operands: ["any"],
    needsIntegers: true,
    formula: (a) => choice("abs", [a], op(a, "<", zero), apply("-", [a]), a),
  },
  min: { operands: TWO_NUMBERS, needsIntegers: true, formula: (a, b) => choice("min", [a, b], op(a, "<", b), a, b) },
  max: { operands: TWO_NUMBERS, needsIntegers: true, formula: (a, b) => choice("max", [a, b], op(a, "<", b), b, a) },
} satisfies Record<string, NumberLaw>;

/** Stored proofs cite these by their order, and match their spelling. So change none, and add only at the end. */
export const NUMBER_LAWS: Readonly<Record<keyof typeof laws, NumberLaw>> = laws;
