// Multivariate division, and the S-polynomials of Buchberger's algorithm, under a graded order. Each remainder keeps its
// cofactors, so `term = remainder + sum of cofactor * relation` is one identity, which the checker expands.
import { NUM } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import type { Budget } from "../../base/budget.js";
import { Expansion } from "../../algebra/expansion.js";
import { Polynomial, type Monomial, type Summand } from "../../algebra/polynomial.js";
import { divide, negate } from "../../base/rational.js";
import { apply, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { chain, reflexivity, replace, replaceArguments, symmetry, type Fact } from "../shared/fact.js";
import { byRing, zero } from "./identities.js";
import { divides, higherFirst, leaderOf, quotient } from "./monomials.js";

/** A polynomial that is known to be zero. */
interface Relation {
  /** Its term equals 0. */
  readonly fact: Fact;
  readonly polynomial: Polynomial;
  readonly leader: Summand;
}

/** Expands terms, and divides them by equations between numbers, with proofs. */
export class Algebra {
  readonly relations: Relation[] = [];
  /** How many of the relations have met all earlier ones in `consequences`. */
  private paired = 0;
  readonly isNumber = (term: Term): boolean => this.sorts.has(term, NUM);

  constructor(
    private readonly sorts: Sorts,
    budget: Budget,
    readonly ring = new Expansion(budget),
  ) {}

  /** One that knows the same relations, and may learn more. Their polynomials have the same atoms. */
  copy(): Algebra {
    const copy = new Algebra(this.sorts, this.ring.budget, this.ring);
    for (const relation of this.relations) copy.relations.push(relation);
    copy.paired = this.paired;
    return copy;
  }

  polynomialOf(term: Term): Polynomial {
    return this.ring.toPolynomial(term, this.isNumber);
  }

  /** That the term equals itself with every number in it expanded. */
  expand(root: Term): Fact {
    return foldTerm<Fact>(root, replaceArguments, (term) => {
      this.ring.tick();
      return this.isNumber(term) ? byRing(term, this.ring.expand(term, this.isNumber)) : undefined;
    });
  }

  /** That the term equals its remainder on division by the relations. */
  reduce(term: Term): Fact {
    const { ring, relations } = this;
    if (relations.length === 0 || !this.isNumber(term)) return reflexivity(term);
    const rest = new Polynomial(this.polynomialOf(term));
    const cofactors = new Map<Relation, Polynomial>();
    for (let changed = true; changed;) {
      changed = false;
      for (const [key, { monomial }] of [...rest].sort((a, b) => (ring.tick(), higherFirst(a[1], b[1])))) {
        const relation = relations.find(({ leader }) => (ring.tick(), divides(leader.monomial, monomial)));
        if (relation === undefined || !rest.has(key)) continue;
        ring.budget.spend(1);
        const factor = divide(rest.get(key)!.coefficient, relation.leader.coefficient, ring.poll);
        const shift = quotient(monomial, relation.leader.monomial);
        cofactors.set(relation, ring.addSummand(cofactors.get(relation) ?? new Polynomial(), factor, shift));
        ring.addMultiple(rest, relation.polynomial, negate(factor), shift);
        changed = true;
      }
    }
    const remainder = ring.toTerm(rest);
    const vanishing = this.addMultiples(remainder, cofactors);
    return chain([byRing(term, vanishing.lhs), vanishing]);
  }

  /** That the term, plus these multiples of relations, equals the term. */
  private addMultiples(term: Term, cofactors: Iterable<readonly [Relation, Polynomial]>): Fact {
    let sum = reflexivity(term);
    for (const [{ fact }, cofactor] of cofactors) {
      const product = replace(apply("*", [this.ring.toTerm(this.ring.keep(cofactor)), fact.lhs]), [1], fact);
      sum = replaceArguments(apply("+", [sum.lhs, product.lhs]), [sum, product]);
    }
    return chain([sum, byRing(sum.rhs, term)]);
  }

  /** Takes an equation between numbers as a relation. Gives `c = 0` if it comes to that for a number that is not zero. */
  learn(given: Fact): Fact | undefined {
    const difference = replace(apply("-", [given.lhs, given.rhs]), [0], given);
    const expanded = this.expand(difference.lhs);
    const reduced = chain([expanded, this.reduce(expanded.rhs)]);
    const fact = chain([symmetry(reduced), difference, byRing(difference.rhs, zero)]);
    if (fact.lhs.kind === "number") return fact.lhs.numerator === 0n ? undefined : fact;
    const polynomial = this.polynomialOf(fact.lhs);
    this.relations.push({ fact, polynomial, leader: leaderOf(polynomial) });
    return undefined;
  }

  /** For each two relations whose leaders share an atom, the equation in which the leaders cancel (Buchberger's method). */
  *consequences(): Generator<Fact> {
    const { ring, relations } = this;
    for (let i = this.paired; i < relations.length; this.paired = ++i) {
      for (const earlier of relations.slice(0, i)) {
        ring.tick();
        const [a, b] = [earlier.leader, relations[i].leader];
        if (!a.monomial.some(([atom]) => b.monomial.some(([other]) => other === atom))) continue;
        const lacking = (own: Summand, other: Summand): Monomial =>
          quotient(other.monomial, own.monomial).filter(([, exponent]) => exponent > 0n);
        yield this.addMultiples(zero, [
          [earlier, ring.addSummand(new Polynomial(), b.coefficient, lacking(a, b))],
          [relations[i], ring.addSummand(new Polynomial(), negate(a.coefficient), lacking(b, a))],
        ]);
      }
    }
  }
}
