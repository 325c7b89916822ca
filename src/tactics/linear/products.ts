// What order says of products. Each monomial is an atom to the simplex method, and products of the premises relate those.
import { Expansion } from "../../algebra/expansion.js";
import { degreeOf, multiplyMonomials, Polynomial, type Monomial } from "../../algebra/polynomial.js";
import { linearTerm, sumTerm } from "../../algebra/sum-term.js";
import { MINUS_ONE, negate, ONE, ZERO } from "../../base/rational.js";
import { NUM } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { apply, NumberTerm, Variable, type Term } from "../../term/term.js";
import { assume, cases, chain, connective, derive, detach, discharge, falsify } from "../shared/fact.js";
import { instantiate, not, replace, symmetry, type Fact } from "../shared/fact.js";
import { divides } from "../ring/monomials.js";
import { numberLaw } from "../shared/numbers.js";
import { unlessLimited } from "../shared/tactic.js";
import { restated, type Premise, type Premises } from "./premises.js";

/** These bound one atom's expansion, and what is added to a problem at a time. */
const MAX_EXPANDED_BYTES = 100_000;
const MAX_PRODUCTS = 80;
const MAX_FACTORS = 40;
const ROUNDS = 3;

const zero = new NumberTerm(ZERO);
const isPositive = (term: Term): Term => apply("<", [zero, term]);
const isNotNegative = (term: Term): Term => apply("<=", [zero, term]);
const byRing = (from: Term, to: Term): Fact => derive("ring", from, to, [], [from, to]);

const monomialsOf = (polynomial: Polynomial): Monomial[] => Array.from(polynomial.values(), (each) => each.monomial);

const highestOf = (monomials: readonly Monomial[]): bigint =>
  monomials.map(degreeOf).reduce((a, b) => (a > b ? a : b), 0n);

function positiveProduct(a: Fact, b: Fact): Fact {
  const law = numberLaw("positiveProduct", a.lhs.args[1], b.lhs.args[1]);
  return detach(law, connective(law.lhs.args[0], law.lhs.args[0], [a, b]));
}

/** That `0 <= a => 0 <= b => 0 <= a * b`. */
function weakProduct(a: Variable, b: Variable): Fact {
  const product = apply("*", [a, b]);
  const goal = isNotNegative(product);
  const ifZero = (factor: Term, index: number): Fact => {
    const bounds = [falsify(assume(not(isPositive(factor)))), assume(isNotNegative(factor))];
    return restated(replace(product, [index], derive("linear", factor, zero, bounds)), goal, MINUS_ONE);
  };
  const strict = restated(positiveProduct(assume(isPositive(a)), assume(isPositive(b))), goal);
  const fact = cases(isPositive(a), cases(isPositive(b), strict, ifZero(b, 1)), ifZero(a, 0));
  return discharge(isNotNegative(a), discharge(isNotNegative(b), fact));
}

/** A premise, as a polynomial that is positive, not negative or zero. */
interface Factor {
  readonly premise: Premise;
  readonly term: Term;
  readonly polynomial: Polynomial;
  readonly degree: bigint;
  /** Its products so far, by the other factor. */
  readonly products: Map<Factor, Fact>;
}

export class Products {
  private readonly ring: Expansion;
  private readonly factors = new WeakMap<Premise, Factor>();
  private readonly variables = [new Variable("factor a", NUM), new Variable("factor b", NUM)];
  private readonly small = new TermMap<boolean>();
  private weak: Fact | undefined;
  private readonly isNumber = (term: Term): boolean => this.premises.sorts.has(term, NUM);

  constructor(private readonly premises: Premises) {
    this.ring = new Expansion(premises.budget);
  }

  /** Whether an atom is cheap to multiply out. */
  isSmall(atom: Term): boolean {
    if (atom.args.length === 0) return true;
    const expand = (): Term =>
      new Expansion(this.premises.budget.holding(MAX_EXPANDED_BYTES)).expand(atom, this.isNumber);
    return this.small.get(atom) ?? this.small.set(atom, unlessLimited(expand) !== undefined);
  }

  /** That an atom equals a sum of monomials, with the sums inside them tidied, unless it is one or that is too long. */
  expansion(atom: Term): Fact | undefined {
    const fact = this.isSmall(atom) ? this.expanded(atom) : undefined;
    return fact && !equals(fact.rhs, atom) ? fact : undefined;
  }

  /** Multiples of the equations that hold the monomials in these atoms, and products of the inequalities that hold no others. */
  of(given: readonly Premise[], atoms: readonly Term[]): Premise[] {
    const { ring } = this;
    const known = atoms.flatMap((atom) => monomialsOf(ring.toPolynomial(atom, this.isNumber)));
    const leaves = [...new Set(known.flatMap((monomial) => monomial.map(([atom]) => atom)))].map((i) => ring.atoms[i]);
    const highest = highestOf(known);
    const isNonlinear = (monomial: Monomial): boolean => degreeOf(monomial) > 1n;
    const isKnown = (monomial: Monomial): boolean => known.some((other) => (ring.tick(), divides(monomial, other)));
    const newIn = (a: Polynomial, b: Polynomial): Monomial[] =>
      monomialsOf(a)
        .flatMap((p) => monomialsOf(b).map((q) => multiplyMonomials(p, q)))
        .filter(isNonlinear);

    const seen = new TermMap<true>();
    const found: Premise[] = [];
    const offer = (fact: Fact): Factor[] => {
      const text = apply("=", [fact.lhs, fact.rhs]);
      if (seen.get(text)) return [];
      seen.set(text, true);
      return [this.factorOf(found[found.push(this.premises.of(fact)!) - 1])];
    };
    const factors = given.map((premise) => this.factorOf(premise)).filter(({ polynomial }) => !polynomial.constant);
    const equations = factors.filter(({ premise }) => premise.relation === "=");
    for (let round = 0; round < ROUNDS; round++) {
      for (const { polynomial, premise } of equations.filter(({ degree }) => degree < highest)) {
        for (const leaf of found.length < MAX_PRODUCTS ? leaves : []) {
          const monomials = newIn(polynomial, ring.leaf(leaf));
          if (!monomials.some(isKnown)) continue;
          equations.push(...offer(this.multiple(premise.fact, leaf)));
          known.push(...monomials.filter((monomial) => !isKnown(monomial)));
        }
      }
    }
    const inequalities = factors.filter(({ premise }) => premise.relation !== "=").slice(-MAX_FACTORS);
    const most = found.length + MAX_PRODUCTS;
    const products = (a: Factor): Factor[] =>
      inequalities.flatMap((b) => {
        if (found.length >= most || a.degree + b.degree > highest) return [];
        if (!newIn(a.polynomial, b.polynomial).every(isKnown)) return [];
        if (!a.products.has(b)) a.products.set(b, b.products.get(a) ?? this.product(a, b));
        return offer(a.products.get(b)!);
      });
    for (let round = 0, latest = inequalities; round < ROUNDS; round++) latest = latest.flatMap(products);
    return found;
  }

  /** Unlike `toTerm`, this keeps each monomial whole, so that it is the same atom under any coefficient. */
  private sumOf(polynomial: Polynomial): Term {
    const { ring } = this;
    const termOf = (monomial: Monomial): Term[] =>
      monomial.length === 0 ? [] : [ring.toTerm(ring.addSummand(new Polynomial(), ONE, monomial))];
    const summands = [...polynomial].sort(([a], [b]) => (a < b ? 1 : -1));
    return sumTerm(summands.map(([, { coefficient, monomial }]) => [coefficient, termOf(monomial)]));
  }

  private expanded(term: Term): Fact {
    return byRing(term, this.sumOf(this.ring.toPolynomial(term, this.isNumber)));
  }

  private factorOf(premise: Premise): Factor {
    if (!this.factors.has(premise)) {
      const { constant, summands } = premise.form;
      const turned = summands.map(({ atom, coefficient }) => ({ atom, coefficient: negate(coefficient) }));
      const term = linearTerm({ constant: negate(constant), summands: turned });
      const polynomial = this.ring.toPolynomial(term, this.isNumber);
      const degree = highestOf(monomialsOf(polynomial));
      this.factors.set(premise, { premise, term, polynomial, degree, products: new Map() });
    }
    return this.factors.get(premise)!;
  }

  private multiple(equation: Fact, by: Term): Fact {
    const moved = replace(apply("*", [equation.lhs, by]), [0], equation);
    return chain([symmetry(this.expanded(moved.lhs)), moved, this.expanded(moved.rhs)]);
  }

  private product(a: Factor, b: Factor): Fact {
    const isStrict = a.premise.relation === "<" && b.premise.relation === "<";
    const [p, q] = [a, b].map(({ premise, term }) =>
      restated(premise.fact, (isStrict ? isPositive : isNotNegative)(term)),
    );
    const [x, y] = this.variables;
    const weak = (): Fact =>
      instantiate((this.weak ??= weakProduct(x, y)), [
        [x, a.term],
        [y, b.term],
      ]);
    const sign = isStrict ? positiveProduct(p, q) : detach(detach(weak(), p), q);
    return chain([symmetry(replace(sign.lhs, [1], this.expanded(sign.lhs.args[1]))), sign]);
  }
}
