// Looks for a contradiction among polynomials that are zero, others that are not, and comparisons. It divides by the
// equations, and asks `linear`. An equation whose polynomial has factors gives a case for each.
import { isComparison } from "../../algebra/comparison.js";
import { equals } from "../../term/equality.js";
import { apply, NumberTerm, type Term } from "../../term/term.js";
import type { Algebra } from "../ring/algebra.js";
import { byCombining, isZero, one, times, zero } from "../ring/identities.js";
import {
  assume,
  chain,
  distinctness,
  equation,
  reflexivity,
  replaceArguments,
  symmetry,
  type Fact,
} from "../shared/fact.js";
import type { Branch, BranchResult } from "../shared/tableau.js";
import type { Refuted } from "../shared/tactic.js";
import { Calls } from "./calls.js";
import { exactQuotient, type Factor, type Factorization, type Factorizer } from "./factors.js";
import type { Fractions } from "./fractions.js";
import type { Cleared } from "./literals.js";
import { constantUnit, notZero, powerOf, productOf, refuteZero, transferred, unitOf, type Unit } from "./units.js";

/** For one question. It bounds the recursion too. */
const MAX_CASES = 128;
const MAX_CONSEQUENCES = 60;
/** Of the product of all that is not zero: its highest power, and the most summands. */
const MAX_POWER = 3;
const MAX_PRODUCT_SUMMANDS = 200;

export interface Tools {
  /** It knows no relations. */
  readonly algebra: Algebra;
  readonly factorizer: Factorizer;
  readonly fractions: Fractions;
  readonly linear: (branch: Branch) => BranchResult;
  /** The keys of the free constructors. */
  readonly free: ReadonlySet<string>;
}

/** What is known to be zero in one case. */
interface Case {
  readonly algebra: Algebra;
  /** As they were given. The algebra has their remainders, which may have lost their factors. */
  readonly zeros: readonly Fact[];
  /** The equations whose factors have been looked at. */
  readonly factored: Set<Fact>;
}

export class System {
  /** The polynomials that are zero in the last case that had no contradiction. */
  open: readonly Term[] = [];
  /** What `linear` has come upon. */
  readonly refutations: Refuted[] = [];
  private cases = 0;

  constructor(
    private readonly literals: Cleared,
    private readonly tools: Tools,
  ) {}

  /** A contradiction that takes no work. */
  plainContradiction(): Fact | undefined {
    const absurd = this.literals.zeros.find(({ lhs }) => lhs.kind === "number" && !isZero(lhs));
    return absurd
      ? distinctness(absurd)
      : this.literals.nonzeros.find(({ lhs }) => isZero(lhs))?.refute(reflexivity(zero));
  }

  contradiction(): Fact | undefined {
    this.cases = 0;
    return this.close(this.start(), this.literals.zeros);
  }

  /** That `factor != 0` holds, if it divides what is not zero, or else by `linear` alone. */
  plainlyNonzero(factor: Factor): Fact | undefined {
    return (
      this.asDivisor(factor) ??
      this.byDenying(factor, (isZero) => this.byOrder(this.start().algebra, [...this.literals.zeros, isZero]))
    );
  }

  /** The same, by all means. */
  nonzero(factor: Factor): Fact | undefined {
    this.cases = 0;
    return this.byDenying(factor, (isZero) => this.close(this.start(), [isZero, ...this.literals.zeros]));
  }

  private start(): Case {
    return { algebra: this.tools.algebra, zeros: [], factored: new Set() };
  }

  private byDenying({ term }: Factor, refute: (isZero: Fact) => Fact | undefined): Fact | undefined {
    const contradiction = refute(equation(assume(apply("=", [term, zero]))));
    return contradiction && notZero(term, () => contradiction);
  }

  private asDivisor({ term, polynomial }: Factor): Fact | undefined {
    const { ring } = this.tools.algebra;
    for (const multiple of this.literals.nonzeros) {
      const rest = exactQuotient(multiple.polynomial, polynomial, ring);
      if (rest)
        return notZero(term, (isZero) =>
          multiple.refute(byCombining(multiple.lhs, zero, [[ring.toTerm(rest), isZero]])),
        );
    }
    return undefined;
  }

  private close(outer: Case, added: readonly Fact[]): Fact | undefined {
    const algebra = outer.algebra.copy();
    const own = { algebra, zeros: [...outer.zeros, ...added], factored: new Set(outer.factored) };
    this.cases++;
    const quick = this.learn(algebra, added) ?? this.vanishing(algebra) ?? this.byOrder(algebra, own.zeros);
    if (quick) return quick;
    let product = this.nextProduct(own);
    if (product === undefined) {
      const known = algebra.relations.length;
      const contradiction =
        this.byConsequences(algebra) ??
        this.byCalls(own) ??
        this.vanishingProduct(algebra) ??
        (algebra.relations.length > known ? this.byOrder(algebra, own.zeros) : undefined);
      if (contradiction) return contradiction;
      product = this.nextProduct(own);
    }
    if (product) return this.byFactors(own, ...product);
    this.open = algebra.relations.map(({ fact }) => fact.lhs);
    return undefined;
  }

  private learn(algebra: Algebra, zeros: readonly Fact[]): Fact | undefined {
    for (const fact of zeros) {
      const absurd = algebra.learn(fact);
      if (absurd) return distinctness(absurd);
    }
    return undefined;
  }

  /** A contradiction, if the equations make zero of something that is not. */
  private vanishing(algebra: Algebra): Fact | undefined {
    for (const { lhs, refute } of this.literals.nonzeros) {
      const reduced = algebra.reduce(lhs);
      if (isZero(reduced.rhs)) return refute(reduced);
    }
    return undefined;
  }

  /** The same for a power of their product, which needs no factors to be found. */
  private vanishingProduct(algebra: Algebra): Fact | undefined {
    if (algebra.relations.length === 0) return undefined;
    const { nonzeros } = this.literals;
    const units = nonzeros.map(({ lhs, refute }) => unitOf(notZero(lhs, refute)));
    let product = constantUnit(one);
    for (let i = 0; i < MAX_POWER * units.length; i++) {
      const unit = units[i % units.length];
      const size = algebra.polynomialOf(product.term).size * nonzeros[i % units.length].polynomial.size;
      if (size > MAX_PRODUCT_SUMMANDS) continue;
      const reduced = algebra.reduce(times(product.term, unit.term));
      product = productOf(product, unit);
      if (isZero(reduced.rhs)) return refuteZero(product, reduced);
      product = transferred(product, symmetry(reduced));
    }
    return undefined;
  }

  private byOrder(algebra: Algebra, zeros: readonly Fact[]): Fact | undefined {
    const { equations, disequations, nonzeros } = this.literals;
    const reduced = equations.flatMap((fact) => {
      if (!isComparison(fact.lhs)) return [];
      const sides = replaceArguments(
        fact.lhs,
        fact.lhs.args.map((side) => algebra.reduce(side)),
      );
      return equals(sides.lhs, sides.rhs) ? [] : chain([symmetry(sides), fact]);
    });
    const result = this.tools.linear({
      equations: [...equations, ...reduced, ...zeros, ...algebra.relations.map(({ fact }) => fact)],
      disequations: [...disequations, ...nonzeros],
      complete: true,
    });
    if (result.status === "refuted") this.refutations.push(result);
    return result.status === "closed" ? result.fact : undefined;
  }

  private byConsequences(algebra: Algebra): Fact | undefined {
    let count = 0;
    for (const consequence of algebra.consequences()) {
      const known = algebra.relations.length;
      const contradiction =
        this.learn(algebra, [consequence]) ?? (algebra.relations.length > known ? this.vanishing(algebra) : undefined);
      if (contradiction || ++count === MAX_CONSEQUENCES) return contradiction;
    }
    return undefined;
  }

  private byCalls({ algebra, zeros }: Case): Fact | undefined {
    const { literals, tools } = this;
    const calls = new Calls(algebra, tools.fractions);
    const sides = [...zeros, ...literals.nonzeros, ...literals.equations, ...literals.disequations].flatMap(
      ({ lhs, rhs }) => [lhs, rhs],
    );
    const known = algebra.relations.length;
    return (
      calls.merge(sides) ??
      (algebra.relations.length > known ? (this.vanishing(algebra) ?? this.byConsequences(algebra)) : undefined) ??
      calls.contradiction(literals, tools.free)
    );
  }

  /** An equation with factors, none of which is known to be zero yet. */
  private nextProduct({ algebra, zeros, factored }: Case): [Fact, Factorization] | undefined {
    if (this.cases >= MAX_CASES) return undefined;
    for (const fact of [...zeros, ...algebra.relations.map((relation) => relation.fact)]) {
      if (factored.has(fact) || isZero(fact.lhs)) continue;
      factored.add(fact);
      const factorization = this.tools.factorizer.factorize(algebra.polynomialOf(fact.lhs));
      const { factors } = factorization;
      const splits = factors.length > 1 || factors.some(([, exponent]) => exponent > 1n);
      if (splits && !factors.some(([{ term }]) => isZero(algebra.reduce(term).rhs))) return [fact, factorization];
    }
    return undefined;
  }

  /** A product is not zero if no factor is. */
  private byFactors(own: Case, isZero: Fact, { constant, factors }: Factorization): Fact | undefined {
    const units: Unit[] = [];
    for (const [factor, exponent] of factors) {
      const nonzero = this.asDivisor(factor) ?? this.byDenying(factor, (assumed) => this.close(own, [assumed]));
      if (nonzero === undefined) return undefined;
      units.push(powerOf(unitOf(nonzero), exponent));
    }
    return refuteZero(units.reduce(productOf, constantUnit(new NumberTerm(constant))), isZero);
  }
}
