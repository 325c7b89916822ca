// Equals for equals, where arguments are equal as fractions, or by the equations: `f(1 / x + 1 / x)` is `f(2 / x)`.
import { isRingOperation } from "../../algebra/operations.js";
import { addTo } from "../../base/multimap.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { equals, sameHead } from "../../term/equality.js";
import { subtermsOf } from "../../term/subterms.js";
import { termKey, type Term } from "../../term/term.js";
import type { Algebra } from "../ring/algebra.js";
import { isZero } from "../ring/identities.js";
import { atomsOf } from "../ring/monomials.js";
import { chain, distinctness, reflexivity, replaceArguments, symmetry, type Fact } from "../shared/fact.js";
import { apart } from "../../declarations/builtins.js";
import type { Fractions } from "./fractions.js";
import { clearedEquation, numeratorOfDifference, type Literals } from "./literals.js";

/** Every two calls of a symbol are compared, so only this many are. */
const MAX_CALLS = 16;

export class Calls {
  constructor(
    private readonly algebra: Algebra,
    private readonly fractions: Fractions,
  ) {}

  /** Teaches the algebra that numbers inside these terms are equal where their arguments are. Gives a contradiction if that is one. */
  merge(roots: readonly Term[]): Fact | undefined {
    const { algebra, fractions } = this;
    const isAtom = (term: Term): boolean => algebra.isNumber(term) && !isRingOperation(term);
    const atoms = roots
      .filter(algebra.isNumber)
      .flatMap((root) => atomsOf(algebra.polynomialOf(root)).map((atom) => algebra.ring.atoms[atom]));
    const calls = subtermsOf([...atoms, ...subtermsOf(roots).filter(isAtom)], () => false);
    const earlier = new Map<string, Term[]>();
    for (const call of calls.filter(({ args }) => args.length > 0).sort((a, b) => a.size - b.size)) {
      if (fractions.isInverse(call)) continue;
      const others = earlier.get(termKey(call)) ?? [];
      let equal: Fact | undefined;
      for (const other of others) equal ??= trampoline(this.byArguments(call, other));
      const absurd = equal && algebra.learn(clearedEquation(equal, fractions));
      if (absurd) return distinctness(absurd);
      if (!equal && others.length < MAX_CALLS) addTo(earlier, termKey(call), call);
    }
    return undefined;
  }

  /** A contradiction among literals that are not between numbers, such as `p(a)` and `not p(b)` where a equals b. */
  contradiction({ equations, disequations }: Literals, free: ReadonlySet<string>): Fact | undefined {
    const equate = (a: Term, b: Term): Fact | undefined => trampoline(this.equate(a, b));
    for (const { lhs, rhs, refute } of disequations) {
      const equal = equate(lhs, rhs);
      if (equal) return refute(equal);
      for (const given of equations.flatMap((fact) => [fact, symmetry(fact)])) {
        const right = equate(given.rhs, rhs);
        const left = right && equate(lhs, given.lhs);
        if (left) return refute(chain([left, given, right]));
      }
    }
    for (const first of equations) {
      if (apart(first.lhs, first.rhs, free)) return distinctness(first);
      for (const second of equations) {
        const equal = apart(first.rhs, second.rhs, free) && equate(first.lhs, second.lhs);
        if (equal) return distinctness(chain([symmetry(first), equal, second]));
      }
    }
    return undefined;
  }

  private *equate(a: Term, b: Term): Recursion<Fact | undefined> {
    const { algebra } = this;
    if (equals(a, b)) return reflexivity(a);
    algebra.ring.budget.spend(1);
    algebra.ring.tick();
    if (!algebra.isNumber(a) || !algebra.isNumber(b)) return yield this.byArguments(a, b);
    const { top, equate } = numeratorOfDifference(a, b, this.fractions);
    const reduced = algebra.reduce(top);
    return isZero(reduced.rhs) ? equate(reduced) : undefined;
  }

  private *byArguments(a: Term, b: Term): Recursion<Fact | undefined> {
    if (!sameHead(a, b)) return undefined;
    const facts: Fact[] = [];
    for (const [i, arg] of a.args.entries()) {
      const equal = yield this.equate(arg, b.args[i]);
      if (equal === undefined) return undefined;
      facts.push(equal);
    }
    const fact = replaceArguments(a, facts);
    // A quotient may fold to a number on the way.
    return equals(fact.rhs, b) ? fact : undefined;
  }
}
