// What lambdas mean to a proof. The checker trusts this file.
//
// A function value is a set of pairs, over one sort: its domain. So applying a lambda gives its body only at an argument of
// that sort, and two functions that have one domain and agree on it are equal. The kernel applies any lambda to anything,
// which is safe for it, and would not be here: `fn x. not x(x)`, applied to itself, would equal its own denial.
import type { Rule } from "../declarations/rule.js";
import type { Inference } from "../sorts/inference.js";
import { BOOL, erase, FN, isAny, isFn, isOpenFn, smallForOpen, writtenSort } from "../sorts/sort.js";
import type { Sorts } from "../sorts/sorts.js";
import { resolve, sortIn, type Cell } from "../sorts/unifier.js";
import { equals } from "../term/equality.js";
import { applied, isApplied } from "../term/functions.js";
import {
  binderOf,
  bodyOf,
  boundIn,
  isLambda,
  mapWithBodies,
  quantify,
  writtenSortOf,
  type Opened,
} from "../term/quantifiers.js";
import { substitute } from "../term/substitution.js";
import { apply, OpaqueTerm, isApplication, termKey, Variable, withArgs, type Term } from "../term/term.js";

/** The bound names of a lambda that confines a call: while its domain is sought, and from then on. */
const [TENTATIVE, CONFINING] = ["\u0001", "arg"];

function lambdaRound(callee: Term, name: string, sort?: Term): Term {
  const x = new OpaqueTerm(Symbol());
  return quantify(sort ? "fn*" : "fn", name, sort, applied(callee, [x]), (leaf) => leaf === x, true);
}

/** What inference has found, with Int and Natural where they were written. The walk follows a sort, which is finite. */
function domainIn(cell: Cell, sort = sortIn(cell)): Term {
  const { whole, args } = resolve(cell);
  return (
    whole ??
    withArgs(
      sort,
      sort.args.map((arg, i) => domainIn(args[i], arg)),
    )
  );
}

const takesAnySort = (sort: Term | undefined): boolean => sort !== undefined && isOpenFn(sort);

/** Changes each subterm but those that are applied, and those that a function takes at any domain. */
function atPlacesOfOneSort(root: Term, sorts: Sorts, change: (term: Term) => Term): Term {
  const isOpen = (parent: Term, i: number): boolean =>
    isApplied(parent) ? i === 0 : takesAnySort(sorts.signatureOf(parent)?.parameters[i]);
  return mapWithBodies(
    root,
    (term) =>
      withArgs(
        term,
        term.args.map((arg, i) => (isOpen(term, i) ? arg : change(arg))),
      ),
    (opened) => ({ ...opened, body: change(opened.body) }),
  );
}

/** The function that a lambda only confines; any other term as it is. */
export function unconfined(term: Term): Term {
  const isConfining = isLambda(term) && binderOf(term)!.bound === CONFINING && term.args.length === 1;
  return isConfining && equals(bodyOf(term)!, applied(term.args[0], [boundIn(term)])) ? term.args[0] : term;
}

/**
 * Gives each lambda that has no sort the one that `infer` finds for it. A call that gives a function for any sort, as
 * `compose(f, g)` does, is confined by a lambda to the one sort that its place asks for. `map` changes each term of the
 * whole, and `spares` says whether a term's root, or all of it, must keep its form.
 */
export function withDomains<T>(
  whole: T,
  map: (whole: T, change: (term: Term) => Term) => T,
  infer: (whole: T) => Inference,
  sorts: Sorts,
  spares: (term: Term) => "root" | "all" | undefined = () => "root",
): T {
  const reopening =
    (reopen: (opened: Opened) => Opened) =>
    (term: Term): Term =>
      mapWithBodies(term, (part) => part, reopen);
  const tentative = (term: Term): Term => {
    const signature = sorts.signatureOf(term);
    return signature?.isFunction && takesAnySort(signature.result) ? lambdaRound(term, TENTATIVE) : term;
  };
  const settled = (term: Term): Term => {
    const template = binderOf(term);
    if (template?.bound !== TENTATIVE) return term;
    const [call, hole] = [bodyOf(term)!.args[0], new Variable("")];
    if (!sorts.datatypes.shapes.isSmall(apply(FN, [sorts.domainOf(term), BOOL]))) return call;
    return withArgs(lambdaRound(hole, CONFINING, writtenSortOf(template)), [call]);
  };
  const confined = map(whole, (term) => {
    const inner = spares(term) === "all" ? term : atPlacesOfOneSort(term, sorts, tentative);
    return spares(term) ? inner : tentative(inner);
  });
  let count = 0;
  const marked = map(
    confined,
    reopening((opened) =>
      opened.kind === "fn" && !opened.sort ? { ...opened, kind: "fn*", sort: new Variable(String(count++)) } : opened,
    ),
  );
  if (count === 0) return whole;
  const { domains } = infer(marked);
  const sorted = reopening((opened) => {
    const cell = opened.kind === "fn*" && opened.sort?.kind === "variable" && domains.get(opened.sort.name);
    return cell ? { ...opened, sort: writtenSort(smallForOpen(domainIn(cell))) } : opened;
  });
  return map(marked, (term) => settled(atPlacesOfOneSort(sorted(term), sorts, settled)));
}

/** In `compose(f, g) = h`, the goal means the functions at the sort of its own, and not at every sort. A lambda round the call says so. */
export function comparedAtTheirSort(formula: Term, sorts: Sorts): Term {
  const confined = (side: Term): Term => {
    const result = sorts.signatureOf(side)?.isFunction && sorts.signatureOf(side)!.result;
    if (!result || !isFn(result) || (result.args[0].ground && !sorts.doubts(side))) return side;
    return lambdaRound(side, "x");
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
