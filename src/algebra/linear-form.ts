// Reads terms as a constant plus multiples of atoms. The checker trusts this file.
import { bitsOf, isLong, numberTooLarge } from "./arithmetic.js";
import type { Budget } from "../base/budget.js";
import { add, MAX_BITS, MINUS_ONE, multiply, ONE, ZERO, type Rational } from "../base/rational.js";
import { TermMap } from "../term/term-map.js";
import { type Term } from "../term/term.js";
import { isOperation, readOperation, type Multiples } from "./operations.js";
import { foldTerm } from "../term/walk.js";

export interface Summand {
  readonly atom: Term;
  readonly coefficient: Rational;
}

export interface LinearForm {
  readonly constant: Rational;
  /** Each atom once, in the order of first appearance. One that cancels is still here, with the coefficient 0. */
  readonly summands: readonly Summand[];
}

/** A subterm that is not constant: a sum of multiples of its parts, or an atom if it has none. */
interface Node {
  readonly term: Term;
  readonly parts: Multiples<Reading> | undefined;
  /** How many times the whole holds it. Undefined if it is only inside atoms. */
  weight: Rational | undefined;
}

type Reading = Node | Rational;

const isConstant = (reading: Reading): reading is Rational => "numerator" in reading;

const constantOf = (reading: Reading): Rational | undefined => (isConstant(reading) ? reading : undefined);

/** A running sum of multiples of terms. Adding a term takes time in proportion to its distinct subterms. */
export class LinearSum implements LinearForm {
  constant = ZERO;
  readonly summands: { readonly atom: Term; coefficient: Rational }[] = [];
  private readonly byAtom = new TermMap<{ coefficient: Rational }>();
  private ticks = 0;
  private readonly poll = (): void => this.budget.checkTime();

  /**
   * An operation that is not linear, such as `x * y`, `1 / x` or `1 / 0`, is an atom. `onNonlinear` is told of each
   * outermost one first, and may throw.
   */
  constructor(
    private readonly budget: Budget,
    private readonly onNonlinear?: (term: Term) => void,
  ) {}

  add(term: Term, factor: Rational = ONE): this {
    const nodes: Node[] = [];
    this.weigh(this.read(term, nodes), factor);
    // Backwards, each node comes after all that hold it, so its weight is whole when it is passed down.
    for (let i = nodes.length - 1; i >= 0; i--) {
      const { parts, weight } = nodes[i];
      if (parts === undefined || weight === undefined) continue;
      for (const [part, times] of parts) this.weigh(part, this.times(weight, times));
      nodes[i].weight = undefined;
    }
    for (const { term: atom, weight } of nodes) if (weight) this.addAtom(atom, weight);
    return this;
  }

  /** Lists the subterms that are not constant in `nodes`, each after its parts. */
  private read(root: Term, nodes: Node[]): Reading {
    let bytes = 0;
    const node = (term: Term, parts?: Node["parts"]): Node => nodes[nodes.push({ term, parts, weight: undefined }) - 1];
    const leaf = (term: Term): Reading | undefined =>
      term.kind === "number" ? term : isOperation(term) ? undefined : node(term);
    const combine = (term: Term, operands: Reading[]): Reading => {
      this.tick();
      const value = readOperation(term, operands, constantOf, this.poll);
      if (!value || !("numerator" in value)) return node(term, value);
      // The walk keeps every constant that it has worked out.
      bytes += this.longBits(value) / 4;
      this.budget.requireHeap(bytes);
      return value;
    };
    return leaf(root) ?? foldTerm(root, combine, leaf);
  }

  private weigh(reading: Reading, weight: Rational): void {
    this.tick();
    if (isConstant(reading)) this.constant = this.plus(this.constant, this.times(weight, reading));
    else reading.weight = reading.weight ? this.plus(reading.weight, weight) : weight;
  }

  private addAtom(atom: Term, coefficient: Rational): void {
    this.tick();
    const known = this.byAtom.get(atom);
    if (known) return void (known.coefficient = this.plus(known.coefficient, coefficient));
    if (isOperation(atom)) this.onNonlinear?.(atom);
    const summand = { atom, coefficient };
    this.byAtom.set(atom, summand);
    this.summands.push(summand);
  }

  private plus(a: Rational, b: Rational): Rational {
    const sum = add(a, b, this.poll);
    this.longBits(sum);
    return sum;
  }

  private times(a: Rational, b: Rational): Rational {
    if (a === ONE || b === ONE) return a === ONE ? b : a;
    const product = multiply(a, b, this.poll);
    this.longBits(product);
    return product;
  }

  /** Holds a long number to the limits, and gives its length; 0 for a short one. */
  private longBits(value: Rational): number {
    if (!isLong(value)) return 0;
    this.poll();
    const bits = bitsOf(value);
    return bits > MAX_BITS ? numberTooLarge() : bits;
  }

  private tick(): void {
    if (++this.ticks % 1024 === 0) this.poll();
  }
}

/** The linear form of `lhs - rhs`. */
export function linearDifference(lhs: Term, rhs: Term, budget: Budget, onNonlinear?: (term: Term) => void): LinearForm {
  return new LinearSum(budget, onNonlinear).add(lhs).add(rhs, MINUS_ONE);
}
