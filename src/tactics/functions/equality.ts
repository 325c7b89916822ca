// Finds the functions that a case may need to be equal, and proves them so by their values.
import { agreement } from "../../logic/sameness.js";
import { isFn } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals, sameHead } from "../../term/equality.js";
import { applied } from "../../term/functions.js";
import { isLambda } from "../../term/quantifiers.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, TRUE, Variable, type Term } from "../../term/term.js";
import { isAmong } from "../induction/cases.js";
import { generalize } from "../quantifiers/facts.js";
import { derive, replace, equationHolds, equation, type Fact } from "../shared/fact.js";

const MAX_PAIRS = 6;

/** That two functions are equal if they agree everywhere. Undefined unless they are made for one sort. */
export function extensionality(equation: Term, sorts: Sorts): Fact | undefined {
  const premise = isApplication(equation, "=", 2) && agreement(equation.args[0], equation.args[1], sorts);
  return premise ? derive("extensionality", apply("=>", [premise, equation]), TRUE, [], equation.args) : undefined;
}

/** Equations between a lambda and a function inside it, where the two come to one thing at any argument. */
export function roundabouts(terms: readonly Term[], sorts: Sorts, normalize: (term: Term) => Term): Term[] {
  return terms.filter(isLambda).flatMap((lambda) => {
    const at = (f: Term): Term => normalize(applied(f, [new Variable("\u0001", sorts.domainOf(lambda))]));
    const inner = subtermsOf(lambda.args).find((f) => agreement(lambda, f, sorts) && equals(at(lambda), at(f)));
    return inner ? [apply("=", [lambda, inner])] : [];
  });
}

/** Equations between the functions in which alone two calls differ, one of which is `wanted`. Inner calls come first. */
export function counterparts(terms: readonly Term[], wanted: readonly Term[], sorts: Sorts): Term[] {
  const isFunction = (term: Term): boolean => isFn(sorts.sortOf(term));
  const holders = terms.filter((term) => !isLambda(term) && !isApplication(term, "=", 2) && term.args.some(isFunction));
  const found: Term[] = [];
  for (const [i, a] of holders.entries()) {
    for (const b of holders
      .slice(0, i)
      .filter((other) => sameHead(a, other) && [a, other].some((call) => isAmong(call, wanted)))) {
      const differing = a.args.flatMap((arg, j) =>
        equals(arg, b.args[j]) ? [] : [[arg, b.args[j]].sort((f, g) => g.size - f.size)],
      );
      if (differing.every(([f, g]) => agreement(f, g, sorts) && (f.kind !== "variable" || g.kind !== "variable")))
        for (const pair of differing) found.push(apply("=", pair));
    }
  }
  return subtermsOf(found, () => false).slice(0, MAX_PAIRS);
}

/** From an equation between two lambdas that holds: that they agree everywhere. */
export function agreeing(fact: Fact, sorts: Sorts): Fact | undefined {
  const sort = isApplication(fact.lhs, "=", 2) && sorts.sortOf(fact.lhs.args[0]);
  if (!sort || !isFn(sort) || !fact.lhs.args.every(isLambda)) return undefined;
  const x = new Variable("\u0001", sort.args[0]);
  return generalize(equationHolds(replace(applied(fact.lhs.args[0], [x]), [0], equation(fact))), [x], sorts);
}
