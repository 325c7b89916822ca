// The terms that a fraction's variables stand for, and the way back from fractions to terms.
import { rational, type Rational } from "../../base/rational.js";
import { compareTerms } from "../../term/order.js";
import { TermMap } from "../../term/term-map.js";
import { apply, NumberTerm, type Term } from "../../term/term.js";
import { sumTerm } from "../sum-term.js";
import { sideOf, type Field, type Fraction } from "./fraction.js";
import { bitsIn, checkedBits, productCost, type IntegerPolynomial } from "./integer-polynomial.js";
import { compareMonomials, degreeOf, monomialOf, type Monomial } from "./monomial.js";

/** What a node of a term takes of the heap, roughly. */
const NODE_BYTES = 140;

/** A polynomial as `expand` would write it: higher degrees first, and atoms in the order of terms. */
interface Layout {
  readonly polynomial: IntegerPolynomial;
  readonly atoms: readonly Term[];
  /** Each monomial is in the places of `atoms`. */
  readonly summands: readonly { readonly monomial: Monomial; readonly coefficient: bigint }[];
}

export class Atoms {
  private readonly terms: Term[] = [];
  private readonly variables = new TermMap<number>();

  constructor(private readonly field: Field) {}

  /** Atoms are numbered in the order in which they come here. */
  variableFor(atom: Term): number {
    return this.variables.get(atom) ?? this.variables.set(atom, this.terms.push(atom) - 1);
  }

  /** A polynomial, or a quotient of two with whole coefficients, of which the second starts with a plus. */
  termOf(fraction: Fraction): Term {
    const { scale, powers } = fraction;
    if (powers.size === 0) return new NumberTerm(scale);
    const [above, below] = ([1, -1] as const).map((sign) => this.layOut(this.field.expand(sideOf(fraction, sign))));
    if (below.polynomial.isConstant) return this.write(above, scale);
    const sign = below.summands[0].coefficient < 0n ? -1n : 1n;
    return apply("/", [
      this.write(above, rational(sign * scale.numerator)),
      this.write(below, rational(sign * scale.denominator)),
    ]);
  }

  /** The polynomial or its negative, whichever starts with a plus. */
  positiveTermOf(polynomial: IntegerPolynomial): Term {
    const layout = this.layOut(polynomial);
    return this.write(layout, rational(layout.summands[0].coefficient < 0n ? -1n : 1n));
  }

  private layOut(polynomial: IntegerPolynomial): Layout {
    const { meter } = this.field;
    const { degrees, width } = polynomial.shape;
    meter.hold(polynomial.length * (2 + width) * NODE_BYTES);
    const used = [...degrees.keys()].sort((a, b) => (meter.tick(), compareTerms(this.terms[a], this.terms[b])));
    const places = new Map(used.map((variable, place) => [variable, place]));
    const isInOrder = used.every((variable, place) => variable === place);
    const summands = polynomial.monomials.map((own, index) => {
      meter.tick(1 + own.length);
      const monomial = isInOrder ? own : renumbered(own, places);
      return { monomial, degree: degreeOf(own), coefficient: polynomial.coefficients[index] };
    });
    summands.sort((a, b) => (meter.tick(0.25), b.degree - a.degree || compareMonomials(a.monomial, b.monomial)));
    return { polynomial, atoms: used.map((variable) => this.terms[variable]), summands };
  }

  private write({ polynomial, atoms, summands }: Layout, { numerator, denominator }: Rational): Term {
    const { meter } = this.field;
    meter.hold((summands.length * (checkedBits(polynomial.bits + bitsIn(numerator) - 1) + bitsIn(denominator))) / 8);
    const cost = productCost(polynomial.bits, bitsIn(numerator));
    const powers = atoms.map((atom) => new Map([[1, atom]]));
    const powerOf = (place: number, exponent: number): Term => {
      let term = powers[place].get(exponent);
      if (!term)
        powers[place].set(exponent, (term = apply("^", [atoms[place], new NumberTerm(rational(BigInt(exponent)))])));
      return term;
    };
    function* products(): Generator<[Rational, Term[]]> {
      for (const { monomial, coefficient } of summands) {
        meter.tick(cost + 2 * monomial.length);
        const factors: Term[] = [];
        for (let i = 0; i < monomial.length; i += 2) factors.push(powerOf(monomial[i], monomial[i + 1]));
        yield [rational(coefficient * numerator, denominator, meter.poll), factors];
      }
    }
    return sumTerm(products());
  }
}

function renumbered(monomial: Monomial, places: ReadonlyMap<number, number>): Monomial {
  const powers: [number, number][] = [];
  for (let i = 0; i < monomial.length; i += 2) powers.push([places.get(monomial[i])!, monomial[i + 1]]);
  return monomialOf(powers);
}
