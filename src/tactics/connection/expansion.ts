// What a literal says by its outermost connective or quantifier.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import { BOOL } from "../../sorts/sort.js";
import { bodyAt, quantifierOf, witnessOf } from "../../term/quantifiers.js";
import { apply, FALSE, termKey, type Term } from "../../term/term.js";
import { instanceLink, speaksOfAll, witnessLink } from "../quantifiers/facts.js";
import {
  assume,
  chain,
  clash,
  compute,
  connective,
  falsify,
  replace,
  replaceArguments,
  symmetry,
  type Fact,
} from "../shared/fact.js";
import { signed } from "../shared/tableau.js";
import { clauseOf, type Clause, type Instance, type Literal } from "./clause.js";
import type { Scope } from "./scope.js";

/** From a fact that a Bool holds, or fails: that it equals `true`, or `false`. */
export const truthValue = (fact: Fact, holds: boolean): Fact => (holds ? fact : falsify(fact));

/** From the value of its condition: that an `if` equals one branch. */
export function branchTaken(term: Term, condition: Fact): Fact {
  const moved = replace(term, [0], condition);
  return chain([moved, compute(moved.rhs, term.args[isTrue(condition.rhs) ? 1 : 2])]);
}

/** The clauses that together say what the literal does. Their proofs assume it. Undefined for an atom. */
export function expand(literal: Literal, scope: Scope): Clause[] | undefined {
  const { formula, holds, isAtom } = literal;
  if (isAtom) return undefined;
  const [a, b, c] = formula.args;
  const given = (at: Instance): Fact => assume(signed(at(formula), holds));
  const byTable = (...parts: [Term, boolean][]): Clause =>
    clauseOf(parts, (against, at) => connective(at(formula), FALSE, [given(at), ...against]));
  const byValue = (value: Fact, at: Instance): Fact =>
    holds ? chain([symmetry(value), given(at)]) : clash(value, given(at));
  const junction = (isBoth: boolean, first: boolean): Clause[] =>
    isBoth ? [byTable([a, first]), byTable([b, holds])] : [byTable([a, first], [b, holds])];
  const areBools = (...terms: Term[]): boolean => terms.every((term) => scope.sorts.has(term, BOOL));

  if (isTrue(formula) || isFalse(formula)) return isTrue(formula) === holds ? [] : [byTable()];
  if (quantifierOf(formula)) return expandQuantifier(literal, scope, given);
  switch (termKey(formula)) {
    case "and/2":
      return junction(holds, holds);
    case "or/2":
      return junction(!holds, holds);
    case "=>/2":
      return junction(!holds, !holds);
    case "!=/2":
      return [byTable([apply("=", formula.args), !holds])];
    case "=/2":
      if (!areBools(a, b)) return undefined;
      return [true, false].map((left) => {
        const values = [left, left !== holds];
        const parts = formula.args.map((side, i) => [side, !values[i]] as const);
        return clauseOf(parts, (against, at) => {
          const sides = against.map((fact, i) => truthValue(fact, values[i]));
          const moved = replaceArguments(at(formula), sides);
          return byValue(chain([moved, compute(moved.rhs, apply(String(!holds)))]), at);
        });
      });
    case "if/3":
      if (!areBools(a, b, c)) return undefined;
      return [true, false].map((way) => {
        const parts = [[a, !way] as const, [way ? b : c, holds] as const];
        return clauseOf(parts, ([condition, branch], at) =>
          byValue(chain([branchTaken(at(formula), truthValue(condition, way)), truthValue(branch, !holds)]), at),
        );
      });
  }
  return undefined;
}

function expandQuantifier(literal: Literal, scope: Scope, given: (at: Instance) => Fact): Clause[] {
  const { formula, holds } = literal;
  const sort = scope.sorts.rangeOf(formula);
  const body = (value: Term, linkAt: (formula: Term, value: Term) => Fact): Clause =>
    clauseOf([[bodyAt(formula, value), holds]], (against, at) => {
      const link = linkAt(at(formula), at(value));
      return connective(link.lhs, FALSE, [link, given(at), ...against]);
    });
  if (!speaksOfAll(literal))
    return [body(witnessOf(formula), witnessLink), ...(scope.doubtAbout(sort) ? [scope.inhabited(sort)] : [])];
  if (termKey(sort) === "Bool/0") return ["true", "false"].map((name) => body(apply(name), instanceLink));
  return [scope.guard(body(scope.fresh(sort), instanceLink), [sort])];
}
