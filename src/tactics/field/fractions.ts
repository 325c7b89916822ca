// Writes a term with division as a polynomial in its atoms and in inverses `1 / f`, where f is a factor of a divisor and
// is known not to be zero. Like fractions then add up with no common denominator, and what is left is cleared one f at a time.
import { Polynomial } from "../../algebra/polynomial.js";
import { isRingOperation } from "../../algebra/operations.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, NumberTerm, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import type { Algebra } from "../ring/algebra.js";
import { byCombining, byRing, one, times } from "../ring/identities.js";
import { atomsOf, exponentOf, quotient } from "../ring/monomials.js";
import { chain, reflexivity, replace, replaceArguments, type Fact } from "../shared/fact.js";
import { exactQuotient, type Factor, type Factorizer } from "./factors.js";
import { constantUnit, inverted, negated, negativePowerAsProduct, powerOf, productOf } from "./units.js";
import { quotientAsProduct, transferred, unitOf, type Unit } from "./units.js";

/** A lower power is an atom, since its proof grows with the exponent. */
const LOWEST_EXPONENT = -1000n;

/** A term over a common denominator. */
export interface Fraction {
  /** It has no inverses. */
  readonly numerator: Polynomial;
  readonly top: Term;
  /** The factors of the denominator, each as often as it occurs. */
  readonly below: readonly Unit[];
  /** The term equals `top` times their inverses. */
  readonly fact: Fact;
}

export class Fractions {
  /** The factors that were met and are not known to be other than zero, each with a divisor that has it. Inner ones come first. */
  readonly doubts = new Map<Factor, Term>();
  /** A divisor that is zero whatever its names are. */
  vanishing: Term | undefined;
  /** By their inverses. */
  private readonly units = new TermMap<Unit>();

  constructor(
    private readonly algebra: Algebra,
    private readonly factorizer: Factorizer,
  ) {}

  /** Takes "`f != 0` holds" for a factor f. */
  admit(nonzero: Fact): void {
    const unit = unitOf(nonzero);
    this.units.set(unit.inverse, unit);
  }

  isInverse(term: Term): boolean {
    return this.units.get(term) !== undefined;
  }

  /** That the term equals one with products in place of its quotients. One whose divisor is in doubt stays, as an atom. */
  eliminate(root: Term): Fact {
    return foldTerm<Fact>(root, (term, args) => {
      this.algebra.ring.tick();
      const isArithmetic = isRingOperation(term) && term.args.every(this.algebra.isNumber);
      if (!isArithmetic)
        return replaceArguments(
          term,
          args.map((arg) => chain([arg, this.simplest(arg.rhs)])),
        );
      const inner = replaceArguments(term, args);
      const product = this.asProduct(inner.rhs, term);
      return product ? chain([inner, product]) : inner;
    });
  }

  /** The term must be a number whose quotients have been eliminated. */
  overCommonDenominator(term: Term): Fraction {
    const { ring } = this.algebra;
    let numerator = this.algebra.polynomialOf(term);
    let top = ring.toTerm(numerator);
    const facts = [byRing(term, top)];
    const below: Unit[] = [];
    // The proof of each step is about the last numerator alone, and they are put together from the last.
    for (let atom; (atom = this.outermostInverse(numerator)) !== undefined;) {
      ring.budget.spend(1);
      const unit = this.units.get(ring.atoms[atom])!;
      // p + q / f is (p * f + q) / f.
      const [plain, divided] = [new Polynomial(), new Polynomial()];
      for (const { coefficient, monomial } of numerator.values()) {
        if (exponentOf(atom, monomial) === 0n) ring.addSummand(plain, coefficient, monomial);
        else ring.addSummand(divided, coefficient, quotient(monomial, [[atom, 1n]]));
      }
      for (const { coefficient, monomial } of this.algebra.polynomialOf(unit.term).values())
        ring.addMultiple(divided, plain, coefficient, monomial);
      const next = ring.toTerm((numerator = ring.keep(divided)));
      facts.push(byCombining(top, times(unit.inverse, next), [[negated(ring.toTerm(plain)), unit.fact]]));
      below.push(unit);
      top = next;
    }
    const nested = (inner: Fact, outer: Fact): Fact => chain([outer, replace(outer.rhs, [1], inner)]);
    return { numerator, top, below, fact: chain([facts[0], facts.slice(1).reduceRight(nested, reflexivity(top))]) };
  }

  /** That a number equals its expansion, or the polynomial that is left if its whole denominator cancels. */
  private simplest(term: Term): Fact {
    const { algebra } = this;
    if (!isRingOperation(term) || !algebra.isNumber(term)) return reflexivity(term);
    const { numerator, below, fact } = this.overCommonDenominator(term);
    let rest: Polynomial | undefined = numerator;
    for (const unit of below) rest &&= exactQuotient(rest, algebra.polynomialOf(unit.term), algebra.ring);
    if (rest === undefined || below.length === 0) return algebra.expand(term);
    const result = algebra.ring.toTerm(rest);
    return chain([fact, byCombining(fact.rhs, result, [[result, below.reduce(productOf).fact]])]);
  }

  /** A factor may hold other inverses, but only smaller ones. */
  private outermostInverse(polynomial: Polynomial): number | undefined {
    const { atoms } = this.algebra.ring;
    return atomsOf(polynomial)
      .filter((atom) => this.isInverse(atoms[atom]))
      .sort((a, b) => atoms[b].size - atoms[a].size)[0];
  }

  /** For a quotient or a negative power, whose operands have been dealt with. */
  private asProduct(term: Term, written: Term): Fact | undefined {
    const [a, b] = term.args;
    if (isApplication(term, "/", 2)) {
      const divisor = this.asUnit(b, written.args[1]);
      return divisor && quotientAsProduct(a, divisor);
    }
    const exponent = isApplication(term, "^", 2) ? this.algebra.polynomialOf(b).constant : undefined;
    if (exponent?.denominator !== 1n || exponent.numerator >= 0n || exponent.numerator < LOWEST_EXPONENT)
      return undefined;
    const base = this.asUnit(a, written.args[0]);
    if (base === undefined) return undefined;
    this.algebra.ring.budget.spend(-Number(exponent.numerator));
    const power = negativePowerAsProduct(base, -exponent.numerator);
    return chain([byRing(term, power.lhs), power]);
  }

  /** Undefined if the divisor is in doubt, and for a plain constant, by which `ring` divides. */
  private asUnit(divisor: Term, written: Term): Unit | undefined {
    const { numerator, below, fact } = this.overCommonDenominator(divisor);
    if (numerator.size === 0) this.vanishing ??= written;
    if (numerator.size === 0 || (numerator.constant && below.length === 0)) return undefined;
    const { constant, factors } = this.factorizer.factorize(numerator);
    const unitFor = ({ term }: Factor): Unit | undefined => this.units.get(apply("/", [one, term]));
    const doubtful = factors.filter(([factor]) => !unitFor(factor));
    for (const [factor] of doubtful) if (!this.doubts.has(factor)) this.doubts.set(factor, written);
    if (doubtful.length > 0) return undefined;
    const above = factors.map(([factor, exponent]) => powerOf(unitFor(factor)!, exponent));
    const start = constantUnit(new NumberTerm(constant));
    return transferred([...above, ...below.map(inverted)].reduce(productOf, start), fact);
  }
}
