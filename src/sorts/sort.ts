// A sort is a set of values. Any has them all, and a datatype grows with its parameters, so List(Bool) lies within List(Any).
import type { Sort } from "../declarations/declarations.js";
import { equals, sameHead } from "../term/equality.js";
import { apply, isApplication, OpaqueTerm, StringTerm, withArgs } from "../term/term.js";
import { foldTerm, variablesOf } from "../term/walk.js";

export const ANY: Sort = apply("Any");
export const BOOL: Sort = apply("Bool");
export const NUM: Sort = apply("Num");
/** The sorts of `use integers`. They are strings, which no text can write as a sort, so a user's own `Int` is another. */
export const INT: Sort = new StringTerm("Int");
export const NATURAL: Sort = new StringTerm("Natural");
export const STRING: Sort = apply("String");
/** The sort of a bare theory's terms, which keeps them apart from truth values. */
export const INDIVIDUAL: Sort = apply("Individual");
/** The empty sort, as of the elements of `[]`. It cannot be written, so no variable has it. */
export const NOTHING: Sort = new OpaqueTerm(Symbol("nothing"));

/**
 * A function belongs to `Fn(A, B)` if it was made for just the sort A, and gives a B there. Elsewhere its numbers need not
 * be whole: see domains.ts. With Any for A, it may have been made for any sort.
 * The name is one that no text holds, so a user's own `Fn` is another.
 */
export const FN = "Fn\u0001";
export const isFn = (sort: Sort): boolean => isApplication(sort, FN, 2);
/** Whether it is the sort of functions whose domain has a sort variable. */
export const isOpenFn = (sort: Sort): boolean => isFn(sort) && !sort.args[0].ground;
/** The values of every sort that Any has no part in. A lambda for any sort is made for these, and so is not one of them. */
export const SMALL: Sort = apply("?\u0001");

/** This bounds the recursion on sorts. A larger one is refused where it is written, and widened where it is computed. */
export const MAX_SORT_SIZE = 100;

export const isAny = (sort: Sort): boolean => sameHead(sort, ANY);

/** Each lies within the next. */
const NUMBER_SORTS = [NATURAL, INT, NUM];
const rankOf = (sort: Sort): number => NUMBER_SORTS.findIndex((each) => sameHead(each, sort));

export const isWhole = (sort: Sort): boolean => sameHead(sort, NATURAL) || sameHead(sort, INT);

const isSubsort = (a: Sort, b: Sort): boolean => isWhole(a) && rankOf(a) <= rankOf(b);

/** The sort with `wider`, which is Int or Num, in place of each sort of numbers that lies within that. */
export function widen(sort: Sort, wider = NUM): Sort {
  return foldTerm<Sort>(sort, withArgs, (part) =>
    isFn(part)
      ? withArgs(part, [part.args[0], widen(part.args[1], wider)])
      : isSubsort(part, wider)
        ? wider
        : undefined,
  );
}

/** As a user would write it. */
export function writtenSort(sort: Sort): Sort {
  return foldTerm<Sort>(sort, (part, args) =>
    part.kind === "string" ? apply(part.value) : isFn(part) ? apply("Fn", args) : withArgs(part, args),
  );
}

const hasDomain = (fn: Sort, wanted: Sort): boolean => !wanted.ground || isAny(wanted) || equals(fn.args[0], wanted);

/** The least sort that holds both. */
export function join(a: Sort, b: Sort): Sort {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING || isSubsort(a, b)) return b;
  if (isSubsort(b, a)) return a;
  return sameHead(a, b)
    ? withArgs(
        a,
        a.args.map((arg, i) => (i === 0 && isFn(a) && !equals(arg, b.args[0]) ? ANY : join(arg, b.args[i]))),
      )
    : ANY;
}

/** The narrower of two sorts, part by part; undefined where they have nothing in common. */
export function meet(a: Sort, b: Sort): Sort | undefined {
  if (isAny(a) || isSubsort(b, a)) return b;
  if (isAny(b) || isSubsort(a, b)) return a;
  if (!sameHead(a, b) || (isFn(a) && !hasDomain(a, b.args[0]) && !hasDomain(b, a.args[0]))) return undefined;
  const args = a.args.map((arg, i) => meet(arg, b.args[i]));
  return args.includes(undefined) ? undefined : withArgs(a, args as Sort[]);
}

/** Whether `sort` lies within `wanted`, whose variables are widened in `bindings` as far as that needs. */
export function fits(
  sort: Sort,
  wanted: Sort,
  bindings?: Map<string, Sort>,
  isSmall?: (sort: Sort) => boolean,
): boolean {
  if (isSmall && sameHead(wanted, SMALL)) return isSmall(sort);
  if (wanted.kind === "variable") bindings?.set(wanted.name, join(bindings.get(wanted.name) ?? NOTHING, sort));
  if (wanted.kind === "variable" || sort === NOTHING || isAny(wanted) || isSubsort(sort, wanted)) return true;
  const fitsAt = (arg: Sort, i: number): boolean =>
    i === 0 && isFn(sort) ? hasDomain(sort, wanted.args[0]) : fits(arg, wanted.args[i], bindings, isSmall);
  return sameHead(sort, wanted) && sort.args.every(fitsAt);
}

/** Replaces a sort's variables by their bindings, and the rest by `otherwise`. */
export function instantiateSort(sort: Sort, bindings: ReadonlyMap<string, Sort> | undefined, otherwise: Sort): Sort {
  if (sort.ground) return sort;
  // A function for any sort is one and the same at each, so nothing is known of its domain, or of results of that sort.
  const loosened = (part: Sort): Sort | undefined => {
    if (!isOpenFn(part)) return undefined;
    const open = new Map([
      ...(bindings ?? []),
      ...Array.from(variablesOf(part.args[0]), (name) => [name, ANY] as const),
    ]);
    return withArgs(part, [ANY, instantiateSort(part.args[1], open, otherwise)]);
  };
  const instance = foldTerm<Sort>(
    sort,
    (part, args) => (part.kind === "variable" ? (bindings?.get(part.name) ?? otherwise) : withArgs(part, args)),
    loosened,
  );
  return instance.size <= MAX_SORT_SIZE ? instance : instantiateSort(sort, undefined, ANY);
}

/** What holds for every sort in a variable's place holds for Any, and the reverse. So statements need no sort variables. */
export function erase(sort: Sort): Sort {
  return instantiateSort(sort, undefined, ANY);
}

/** The sort with SMALL in place of its variables and of Any. */
export function smallForOpen(sort: Sort): Sort {
  return foldTerm<Sort>(sort, withArgs, (part) => (part.kind === "variable" || isAny(part) ? SMALL : undefined));
}

/** A promise: given arguments of these sorts, for any sorts in place of the variables, the result has that sort. */
export interface Signature {
  readonly parameters: readonly Sort[];
  readonly result: Sort;
  /** Whether `fun` declared it. */
  readonly isFunction?: boolean;
  /** Whether the promise is taken to hold only with Num in place of the variables: see signatures.ts. */
  readonly forNumbersOnly?: boolean;
}
