// What a branch says, in the shapes that the linear tactic works on.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import { BOOL } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { comparisonOf, isComparison } from "../../algebra/comparison.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, termKey, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { chain, clash, connective, denial, equation, equationHolds, not, symmetry } from "../shared/fact.js";
import type { Fact } from "../shared/fact.js";
import type { Rewriter } from "../shared/rewriter.js";
import type { Disequation } from "../shared/tableau.js";

const isTruthValue = (term: Term): boolean => isTrue(term) || isFalse(term);
const isEquality = (term: Term): boolean => isApplication(term, "=", 2) || isApplication(term, "!=", 2);

/** Symbols whose first operand, once it is known, makes them simpler. */
const DECIDED_BY_FIRST = new Set(["if/3", "not/1", "and/2", "or/2", "=>/2"]);

export class Literals {
  constructor(
    readonly equations: Fact[] = [],
    readonly disequations: Disequation[] = [],
  ) {}

  /** A copy that has these facts too. */
  with(...facts: Fact[]): Literals {
    const copy = new Literals([...this.equations], [...this.disequations]);
    for (const fact of facts) copy.add(fact);
    return copy;
  }

  /** A copy with every side in normal form. */
  rewritten(rewriter: Rewriter): Literals {
    const copy = new Literals();
    for (const fact of this.equations)
      copy.add(chain([symmetry(rewriter.normalize(fact.lhs)), fact, rewriter.normalize(fact.rhs)]));
    for (const disequation of this.disequations) {
      const [left, right] = [rewriter.normalize(disequation.lhs), rewriter.normalize(disequation.rhs)];
      const refute = (equal: Fact): Fact => disequation.refute(chain([left, equal, symmetry(right)]));
      const same = left.by === "reflexivity" && right.by === "reflexivity";
      copy.disequations.push(same ? disequation : { lhs: left.rhs, rhs: right.rhs, refute });
    }
    return copy;
  }

  /** A formula inside a literal, such as the condition of an `if`, whose truth would make the literal simpler. */
  undecided(sorts: Sorts): Term | undefined {
    const sides = this.equations.flatMap(({ lhs, rhs }) => {
      const { left, right } = comparisonOf(lhs, rhs);
      return [left, right];
    });
    const denied = new TermMap<true>();
    for (const { lhs, rhs } of this.equations) if (isFalse(rhs)) denied.set(lhs, true);
    for (const { lhs, rhs } of this.disequations) if (!isTrue(rhs) || !denied.get(lhs)) sides.push(lhs, rhs);
    let found: Term | undefined;
    for (const side of sides) {
      visitSubterms(side, (part) => {
        if (found) return false;
        const isFormula = (term: Term): boolean => isComparison(term) || isEquality(term);
        const candidate = DECIDED_BY_FIRST.has(termKey(part)) ? part.args[0] : isFormula(part) ? part : undefined;
        if (candidate && !DECIDED_BY_FIRST.has(termKey(candidate)) && sorts.has(candidate, BOOL)) found = candidate;
        return !found;
      });
    }
    return found;
  }

  private add(given: Fact): void {
    const fact = isTruthValue(given.lhs) ? symmetry(given) : given;
    if (!isEquality(fact.lhs) || !isTruthValue(fact.rhs)) return void this.equations.push(fact);
    const [lhs, rhs] = fact.lhs.args;
    const equal = apply("=", [lhs, rhs]);
    const holds = isTrue(fact.rhs) === isApplication(fact.lhs, "=", 2);
    let known = isTrue(fact.rhs) ? fact : denial(fact);
    if (isApplication(fact.lhs, "!=", 2)) known = connective(fact.lhs, holds ? equal : not(equal), [known]);
    if (holds) this.equations.push(equation(known));
    else this.disequations.push({ lhs, rhs, refute: (same) => clash(equationHolds(same), known) });
  }
}
