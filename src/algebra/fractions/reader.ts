// Reads terms as fractions, and notes all that they divide by.
import { printBriefly } from "../../term/print.js";
import { termKey, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { rational, type Rational } from "../../base/rational.js";
import { ARITHMETIC } from "../arithmetic.js";
import { isOperation } from "../operations.js";
import { productHint } from "../product-hint.js";
import { Atoms } from "./atoms.js";
import { bytesOf, constant, Field, isZero, negated, sideOf, type Fraction } from "./fraction.js";
import { bitsIn, checkedBits, productCost, type IntegerPolynomial } from "./integer-polynomial.js";
import type { Meter } from "./meter.js";

/** A subterm's value. Each form is worked out only when it is asked for, so a long sum or product is done in one go. */
interface Value {
  /** Greater than those of its parts. */
  readonly serial: number;
  readonly chain: "sum" | "product" | undefined;
  /** Of a chain: each with its sign. Those that are no chains of the same kind have their fractions already. */
  readonly parts: readonly (readonly [part: Value, sign: 1n | -1n])[];
  fraction: Fraction | undefined;
  term: Term | undefined;
  /** One of the unknowns in it. */
  unknown: Term | undefined;
}

/** Throws an error about a part of the term that is being read. */
export type Refuse = (reason: string, part: Term) => never;

export class FractionReader {
  readonly field: Field;
  readonly atoms: Atoms;
  /** What has been read is defined just where none of these is zero. */
  readonly divisors = new Set<IntegerPolynomial>();
  /** The variables of the unknowns that have been met. */
  readonly unknownsMet = new Set<number>();
  private readonly held = new Set<IntegerPolynomial>();
  private readonly leaves: (Fraction | undefined)[] = [];
  private serial = 0;

  /** The unknowns are names. They become the first variables, and may stand only in arithmetic. */
  constructor(
    private readonly meter: Meter,
    private readonly refuse: Refuse,
    private readonly unknowns: readonly Term[] = [],
  ) {
    this.field = new Field(meter);
    this.atoms = new Atoms(this.field);
    for (const unknown of unknowns) this.atoms.variableFor(unknown);
  }

  read(term: Term): Fraction {
    return this.fractionOf(this.valueOf(term));
  }

  /** The term in lowest terms, inside its atoms too. */
  cancel(term: Term): Term {
    return this.termOf(this.valueOf(term));
  }

  private valueOf(root: Term): Value {
    return foldTerm<Value>(root, (term, args) => {
      this.meter.tick(2);
      if (args.length === 0) return this.leaf(term);
      const unknown = args.find((arg) => arg.unknown)?.unknown;
      const value = isOperation(term) ? this.operate(term, args) : undefined;
      if (value) return Object.assign(value, { unknown });
      if (unknown) this.refuse(whyHidden(term, unknown), term);
      const cancelled = args.map((arg) => this.termOf(arg));
      return this.value(undefined, withArgs(term, cancelled));
    });
  }

  private value(fraction?: Fraction, term?: Term, chain?: Value["chain"], parts: Value["parts"] = []): Value {
    return { serial: this.serial++, chain, parts, fraction: fraction && this.hold(fraction), term, unknown: undefined };
  }

  private leaf(term: Term): Value {
    const value = this.value(undefined, term);
    if (this.unknowns.length === 0 || term.kind === "number") return value;
    const variable = this.atoms.variableFor(term);
    if (variable >= this.unknowns.length) return value;
    this.unknownsMet.add(variable);
    return Object.assign(value, { unknown: term });
  }

  private chain(kind: Value["chain"], ...parts: Value["parts"]): Value {
    for (const [part] of parts) if (part.chain !== kind) this.fractionOf(part);
    return this.value(undefined, undefined, kind, parts);
  }

  /** Undefined where the result is no fraction in the operands. */
  private operate(term: Term, [a, b]: readonly Value[]): Value | undefined {
    const { field } = this;
    switch (termKey(term)) {
      case "-/1":
        return this.chain("sum", [a, -1n]);
      case "+/2":
        return this.chain("sum", [a, 1n], [b, 1n]);
      case "-/2":
        return this.chain("sum", [a, 1n], [b, -1n]);
      case "*/2":
        return this.chain("product", [a, 1n], [b, 1n]);
      case "//2":
        return this.chain("product", [a, 1n], [this.value(field.raise(this.divisor(b, term), -1n)), 1n]);
      case "%/2": {
        const [dividend, divisor] = [this.fractionOf(a), this.divisor(b, term)];
        if (dividend.powers.size > 0 || divisor.powers.size > 0) return undefined;
        const rest = ARITHMETIC.get("%/2")!(dividend.scale, divisor.scale, this.meter.poll) as Rational;
        return this.value(constant(rest));
      }
    }
    const { scale, powers } = this.fractionOf(b);
    if (powers.size > 0) return undefined;
    if (scale.numerator < 0n) this.divisor(a, term);
    return scale.denominator === 1n ? this.value(field.raise(this.fractionOf(a), scale.numerator)) : undefined;
  }

  private divisor(value: Value, whole: Term): Fraction {
    const fraction = this.fractionOf(value);
    if (isZero(fraction)) this.refuse(`${printBriefly(whole)} divides by zero`, whole);
    // Its own denominator comes from divisors that have been noted.
    for (const factor of sideOf(fraction, 1).keys()) this.divisors.add(factor);
    return fraction;
  }

  /** The walk keeps every value that it has worked out. */
  private hold(fraction: Fraction): Fraction {
    this.meter.hold(bytesOf(fraction, (factor) => this.held.size === this.held.add(factor).size));
    return fraction;
  }

  private termOf(value: Value): Term {
    return (value.term ??= this.atoms.termOf(this.fractionOf(value)));
  }

  private fractionOf(value: Value): Fraction {
    if (value.fraction) return value.fraction;
    if (value.chain) return (value.fraction = this.hold(this.workOut(value)));
    if (value.term!.kind === "number") return (value.fraction = constant(value.term!));
    const variable = this.atoms.variableFor(value.term!);
    return (value.fraction = this.leaves[variable] ??= this.hold(this.field.variable(variable)));
  }

  private workOut(chain: Value): Fraction {
    const { field } = this;
    const operands = this.operandsOf(chain);
    if (chain.chain === "product") return field.product(operands.map(([each, count]) => field.raise(each, count)));
    return field.sum(
      operands.map(([each, count]) =>
        count === 1n ? each : count === -1n ? negated(each) : field.product([each, constant(rational(count))]),
      ),
    );
  }

  /** How often a chain has each operand. Counts are handed down, parents first, so that a shared part is met once. */
  private operandsOf(root: Value): [Fraction, bigint][] {
    if (root.parts.every(([part]) => part.fraction)) return root.parts.map(([part, sign]) => [part.fraction!, sign]);
    const counts = new Map<Value, bigint>([[root, 1n]]);
    for (const { parts, fraction } of counts.keys()) if (!fraction) for (const [part] of parts) counts.set(part, 0n);
    const operands: [Fraction, bigint][] = [];
    let bytes = 0;
    for (const value of [...counts.keys()].sort((a, b) => b.serial - a.serial)) {
      const count = counts.get(value)!;
      const bits = checkedBits(bitsIn(count));
      this.meter.tick(2 * productCost(bits, 0));
      this.meter.reserve((bytes += bits / 8));
      if (value.fraction) operands.push([value.fraction, count]);
      else for (const [part, sign] of value.parts) counts.set(part, counts.get(part)! + sign * count);
    }
    return operands.reverse();
  }
}

function whyHidden(atom: Term, unknown: Term): string {
  return `the unknown ${printBriefly(unknown)} stands inside ${printBriefly(atom)}, which is not linear${productHint(atom)}`;
}
