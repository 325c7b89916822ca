// A sort is a set of values. Any has them all, and a datatype grows with its parameters, so List(Bool) lies within List(Any).
import type { Sort } from "../declarations/declarations.js";
import { sameHead } from "../term/equality.js";
import { apply, OpaqueTerm, StringTerm, withArgs } from "../term/term.js";
import { foldTerm } from "../term/walk.js";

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
  return foldTerm<Sort>(sort, withArgs, (part) => (isSubsort(part, wider) ? wider : undefined));
}

/** As a user would write it. */
export function writtenSort(sort: Sort): Sort {
  return foldTerm<Sort>(sort, withArgs, (part) => (part.kind === "string" ? apply(part.value) : undefined));
}

/** The least sort that holds both. */
export function join(a: Sort, b: Sort): Sort {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING || isSubsort(a, b)) return b;
  if (isSubsort(b, a)) return a;
  return sameHead(a, b)
    ? withArgs(
        a,
        a.args.map((arg, i) => join(arg, b.args[i])),
      )
    : ANY;
}

/** The narrower of two sorts, part by part; undefined where they have nothing in common. */
export function meet(a: Sort, b: Sort): Sort | undefined {
  if (isAny(a) || isSubsort(b, a)) return b;
  if (isAny(b) || isSubsort(a, b)) return a;
  if (!sameHead(a, b)) return undefined;
  const args = a.args.map((arg, i) => meet(arg, b.args[i]));
  return args.includes(undefined) ? undefined : withArgs(a, args as Sort[]);
}

/** Whether `sort` lies within `wanted`, whose variables are widened in `bindings` as far as that needs. */
export function fits(sort: Sort, wanted: Sort, bindings?: Map<string, Sort>): boolean {
  if (wanted.kind === "variable") bindings?.set(wanted.name, join(bindings.get(wanted.name) ?? NOTHING, sort));
  if (wanted.kind === "variable" || sort === NOTHING || isAny(wanted) || isSubsort(sort, wanted)) return true;
  return sameHead(sort, wanted) && sort.args.every((arg, i) => fits(arg, wanted.args[i], bindings));
}

/** Replaces a sort's variables by their bindings, and the rest by `otherwise`. */
export function instantiateSort(sort: Sort, bindings: ReadonlyMap<string, Sort> | undefined, otherwise: Sort): Sort {
  if (sort.ground) return sort;
  const instance = foldTerm<Sort>(sort, (part, args) =>
    part.kind === "variable" ? (bindings?.get(part.name) ?? otherwise) : withArgs(part, args),
  );
  return instance.size <= MAX_SORT_SIZE ? instance : instantiateSort(sort, undefined, ANY);
}

/** What holds for every sort in a variable's place holds for Any, and the reverse. So statements need no sort variables. */
export function erase(sort: Sort): Sort {
  return instantiateSort(sort, undefined, ANY);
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
