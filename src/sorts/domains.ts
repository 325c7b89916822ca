// Whether function values are applied to what they are made for. The check of a text takes all numbers alike, so it lets
// a function on Natural meet `n - 1`, and a lambda runs on that too. The checker trusts this file.
import type { Sort } from "../declarations/declarations.js";
import { sameHead } from "../term/equality.js";
import { subtermsOf } from "../term/subterms.js";
import type { Shapes } from "./shapes.js";
import { fits, instantiateSort, isAny, isFn, isOpenFn, NOTHING, widen, type Signature } from "./sort.js";

/** A domain of Any is one that is not known. */
export function isInDomain(sort: Sort, domain: Sort, { isSmall }: Shapes): boolean {
  return !isAny(domain) && fits(sort, domain, undefined, isSmall);
}

/** Whether the functions among a call's arguments are made for all that the signature lets them be applied to. */
export function coversDomains({ parameters }: Signature, args: readonly Sort[], shapes: Shapes): boolean {
  if (!subtermsOf(parameters).some(isOpenFn)) return true;
  const bindings = new Map<string, Sort>();
  const covers = (sort: Sort, wanted: Sort): boolean => {
    if (wanted.ground || !sameHead(sort, wanted)) return true;
    if (!isFn(sort)) return sort.args.every((arg, i) => covers(arg, wanted.args[i]));
    const given = instantiateSort(wanted.args[0], bindings, NOTHING);
    return (!isOpenFn(wanted) || isInDomain(given, sort.args[0], shapes)) && covers(sort.args[1], wanted.args[1]);
  };
  return (
    args.every((sort, i) => fits(sort, widen(parameters[i]), bindings)) &&
    args.every((sort, i) => covers(sort, parameters[i]))
  );
}
