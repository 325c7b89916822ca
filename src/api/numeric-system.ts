// Has the kernel solve linear forms, whose coefficients are numbers.
import type { Backend } from "../kernel/kernel.js";
import type { Budget } from "../base/budget.js";
import type { LinearForm } from "../algebra/linear-form.js";
import { linearTerm } from "../algebra/sum-term.js";
import { gcd, multiply, rational, ZERO, type Rational } from "../base/rational.js";
import { TermMap } from "../term/term-map.js";
import { NumberTerm, type Term } from "../term/term.js";
import { findConflict, solveSystem, sortedRow } from "../kernel/jobs/linear.js";

export interface Unknown {
  readonly atom: Term;
  /** The index of the first equation that has it. */
  readonly equation: number;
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

/** Equations that say that a linear form is zero. */
export class NumericSystem {
  /** Every atom so far, in the order of first appearance. */
  readonly unknowns: Unknown[] = [];
  private readonly byAtom = new TermMap<Unknown>();
  private readonly one: Unknown = { atom: new NumberTerm(ZERO), equation: 0, column: 0 };
  private readonly equations: WholeEquation[] = [];

  constructor(private readonly budget: Budget) {}

  find(atom: Term): Unknown | undefined {
    return this.byAtom.get(atom);
  }

  add({ summands, constant }: LinearForm): void {
    const unknowns: Unknown[] = [];
    const coefficients: Rational[] = [];
    const enter = (unknown: Unknown, coefficient: Rational): void => {
      if (coefficient.numerator === 0n) return;
      unknowns.push(unknown);
      coefficients.push(coefficient);
    };
    for (const { atom, coefficient } of summands) enter(this.find(atom) ?? this.introduce(atom), coefficient);
    enter(this.one, constant);
    this.equations.push(withoutFractions(unknowns, coefficients, this.budget));
  }

  private introduce(atom: Term): Unknown {
    const unknown = { atom, equation: this.equations.length, column: 0 };
    this.unknowns.push(unknown);
    return this.byAtom.set(atom, unknown);
  }

  /** `order` has all the unknowns. Where there is a choice, the later ones are left free, and have no value. */
  solve(order: readonly Unknown[], backend: Backend): { values: (Term | undefined)[] } | { conflict: Term[] } {
    const { budget, equations, one } = this;
    order.forEach((unknown, column) => (unknown.column = column));
    one.column = order.length;
    const rows = equations.map(({ unknowns, values }) =>
      sortedRow(
        unknowns.map(({ column }) => column),
        values,
      ),
    );
    const system = { rows, unknowns: order.length };
    const solved = solveSystem(system, backend, budget);
    if (solved === undefined) {
      const conflict = findConflict(system, backend, budget).map(
        (value, i) => new NumberTerm(multiply(value, rational(equations[i].scale), () => budget.checkTime())),
      );
      return { conflict };
    }
    const values = solved.map((value) => {
      if (value === undefined) return undefined;
      budget.checkTime();
      const summands = [...value.keys()]
        .filter((other) => other !== one.column)
        .sort((a, b) => a - b)
        .map((other) => ({ atom: order[other].atom, coefficient: value.get(other)! }));
      return linearTerm({ summands, constant: value.get(one.column) ?? ZERO });
    });
    return { values };
  }
}
