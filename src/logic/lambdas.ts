// What lambdas mean to a proof. The checker trusts this file.
//
// A function value is a set of pairs, over one sort: its domain. So applying a lambda gives its body only at an argument of
// that sort, and two functions that have one domain and agree on it are equal. The kernel applies any lambda to anything,
// which is safe for it, and would not be here: `fn x. not x(x)`, applied to itself, would equal its own denial.
import type { Rule } from "../declarations/rule.js";
import type { Inference } from "../sorts/inference.js";
import { erase, isAny, isFn, smallForOpen, writtenSort } from "../sorts/sort.js";
import type { Sorts } from "../sorts/sorts.js";
import { resolve, sortIn } from "../sorts/unifier.js";
import { applied } from "../term/functions.js";
import { mapWithBodies, quantify, type Opened } from "../term/quantifiers.js";
import { substitute } from "../term/substitution.js";
import { OpaqueTerm, isApplication, termKey, Variable, withArgs, type Term } from "../term/term.js";

/** Gives each lambda that has no sort the one that `infer` finds for it. `map` changes each term of the whole. */
export function withDomains<T>(
  whole: T,
  map: (whole: T, change: (term: Term) => Term) => T,
  infer: (whole: T) => Inference,
): T {
  const reopening =
    (reopen: (opened: Opened) => Opened) =>
    (term: Term): Term =>
      mapWithBodies(term, (part) => part, reopen);
  let count = 0;
  const marked = map(
    whole,
    reopening((opened) =>
      opened.kind === "fn" && !opened.sort ? { ...opened, kind: "fn*", sort: new Variable(String(count++)) } : opened,
    ),
  );
  if (count === 0) return whole;
  const { domains } = infer(marked);
  return map(
    marked,
    reopening((opened) => {
      const cell = opened.kind === "fn*" && opened.sort?.kind === "variable" && domains.get(opened.sort.name);
      return cell ? { ...opened, sort: writtenSort(smallForOpen(resolve(cell).whole ?? sortIn(cell))) } : opened;
    }),
  );
}

/** In `compose(f, g) = h`, the goal means the functions at the sort of its own, and not at every sort. A lambda round the call says so. */
export function comparedAtTheirSort(formula: Term, sorts: Sorts): Term {
  const confined = (side: Term): Term => {
    const result = sorts.signatureOf(side)?.isFunction && sorts.signatureOf(side)!.result;
    if (!result || !isFn(result) || (result.args[0].ground && !sorts.doubts(side))) return side;
    const x = new OpaqueTerm(Symbol());
    return quantify("fn", "x", undefined, applied(side, [x]), (leaf) => leaf === x, true);
  };
  const isComparison = (term: Term): boolean => isApplication(term, "=", 2) || isApplication(term, "!=", 2);
  return mapWithBodies(formula, (term) => (isComparison(term) ? withArgs(term, term.args.map(confined)) : term));
}

/**
 * A `fun` may say that its result is made for some sort, and yet hand on a lambda for any sort. So that much is relied on
 * only where the rules show it. `rangesOf` gives a rule's variables their sorts.
 */
export function doubtingDomains(
  sorts: Sorts,
  rules: readonly Rule[],
  rangesOf: (rule: Rule) => ReadonlyMap<string, Term>,
): Sorts {
  const namesDomain = (part: Term): boolean => isFn(part) && part.args[0].ground && !isAny(part.args[0]);
  let claims = rules.filter(({ lhs }) => {
    const signature = sorts.signatureOf(lhs);
    return signature?.isFunction && sorts.datatypes.shapes.holds(signature.result, namesDomain);
  });
  for (;;) {
    const current = sorts;
    const broken = claims
      .filter((rule) => {
        const variables = new Map(Array.from(rangesOf(rule), ([name, sort]) => [name, new Variable(name, sort)]));
        const promised = current.sortOf(substitute(rule.lhs, variables));
        return !current.has(
          substitute(rule.rhs, variables),
          isAny(promised) ? erase(current.signatureOf(rule.lhs)!.result) : promised,
        );
      })
      .map(({ lhs }) => termKey(lhs));
    if (broken.length === 0) return sorts;
    sorts = sorts.doubting(broken);
    claims = claims.filter(({ lhs }) => !broken.includes(termKey(lhs)));
  }
}
