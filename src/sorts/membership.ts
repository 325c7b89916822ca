// What it takes for a term to have a sort, where that depends on its numbers' values. The checker trusts this file.
import { ONE, ZERO } from "../base/rational.js";
import type { Sort } from "../declarations/declarations.js";
import { sameHead } from "../term/equality.js";
import { isApplied } from "../term/functions.js";
import { compareTerms } from "../term/order.js";
import { subtermsOf } from "../term/subterms.js";
import { apply, isApplication, NumberTerm, type Term } from "../term/term.js";
import { ANY, BOOL, fits, instantiateSort, INT, isFn, isWhole, NATURAL, NUM, type Signature } from "./sort.js";
import type { Sorts } from "./sorts.js";

const MAX_PARTS = 1000;

/** The formulas that say that a number has the sort, but for those that its own sort says. */
export function wholeness(term: Term, sort: Sort, sorts: Sorts): Term[] {
  const zero = new NumberTerm(ZERO);
  return [
    ...(sorts.has(term, INT) ? [] : [apply("=", [apply("%", [term, new NumberTerm(ONE)]), zero])]),
    ...(sameHead(sort, NATURAL) && !sorts.has(term, NATURAL) ? [apply("<=", [zero, term])] : []),
  ];
}

/** The sorts that its arguments must have for the signature to give a result within `wanted`. */
function parametersFor({ parameters, result, forNumbersOnly }: Signature, wanted: Sort): Sort[] | undefined {
  const bindings = new Map<string, Sort>();
  fits(wanted, result, bindings);
  const takesFunction = subtermsOf(parameters).some((part) => isFn(part) && !part.ground);
  if (forNumbersOnly || takesFunction || !fits(instantiateSort(result, bindings, ANY), wanted)) return undefined;
  return parameters.map((sort) => instantiateSort(sort, bindings, ANY));
}

/** Formulas that together show that the term has the sort, as `0 <= n - 1` does for `[n - 1]`. Undefined if none could. */
export function membership(root: Term, wanted: Sort, sorts: Sorts): Term[] | undefined {
  if (sorts.has(root, wanted)) return [];
  const formulas: Term[] = [];
  const pending: [Term, Sort, guards: Term[]][] = [[root, wanted, []]];
  for (const [term, sort, guards] of pending) {
    if (sorts.has(term, sort)) continue;
    if (!sorts.integers || pending.length > MAX_PARTS) return undefined;
    const [test, ifSo, ifNot] = term.args;
    if (isWhole(sort) && sorts.has(term, NUM)) {
      for (const formula of wholeness(term, sort, sorts))
        formulas.push(guards.reduceRight((rest, guard) => apply("=>", [guard, rest]), formula));
    } else if (isApplication(term, "if", 3) && sorts.has(test, BOOL)) {
      pending.push([ifSo, sort, [...guards, test]], [ifNot, sort, [...guards, apply("not", [test])]]);
    } else {
      const own = sorts.signatureOf(term);
      const signatures = own && !own.isFunction && !isApplied(term) ? [own] : sorts.promisesFor(term);
      const parameters = signatures.map((signature) => parametersFor(signature, sort)).find(Boolean);
      if (parameters === undefined) return undefined;
      term.args.forEach((arg, i) => pending.push([arg, parameters[i], guards]));
    }
  }
  return formulas;
}

/** The same for each variable's value, in the order of the variables' names. */
export function memberships(
  values: Iterable<readonly [variable: Term, value: Term]>,
  sorts: Sorts,
): Term[] | undefined {
  const byName = [...values].sort(([a], [b]) => compareTerms(a, b));
  const needs = byName.map(([variable, value]) => membership(value, sorts.sortOf(variable), sorts));
  return needs.includes(undefined) ? undefined : (needs as Term[][]).flat();
}
