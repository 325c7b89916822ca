import type { Place } from "../base/errors.js";
import type { Rule } from "./rule.js";
import type { Term } from "../term/term.js";

/** Sorts are written as terms: `Nat`, `List(?A)`. */
export type Sort = Term;

export interface Constructor extends Place {
  readonly name: string;
  readonly fields: readonly Sort[];
}

export interface Datatype extends Place {
  readonly name: string;
  /** The names of its sort variables. */
  readonly parameters: readonly string[];
  readonly constructors: readonly Constructor[];
}

/** `Sort`, `name: Sort`, or `name: Sort where condition`. */
export interface WrittenSort {
  readonly name?: string;
  readonly sort: Sort;
  readonly condition?: Term;
}

/** What `sort` declares. A parameter with a name is a value, and one without is a sort variable. */
export interface SortDefinition extends Place {
  readonly name: string;
  readonly parameters: readonly WrittenSort[];
  readonly body: WrittenSort;
}

export interface FunctionDeclaration extends Place {
  readonly name: string;
  readonly parameters: readonly Sort[];
  readonly result: Sort;
  /** A `fun`'s parameters and then its result, with their conditions. Proofs see only the base sorts above. */
  readonly written?: readonly WrittenSort[];
  /** Whether `pred` declared it. */
  readonly isRelation?: boolean;
  /** Whether `codata` did. */
  readonly isObserver?: boolean;
}

/** A sort of values that are known by what their observers say. Those are among the functions too. */
export interface Codata extends Place {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly observers: readonly FunctionDeclaration[];
}

export const NEEDS_FUNCTIONS =
  "a lambda, or a term that is applied, needs `use functions`; for a product, write * before the bracket";

export interface StrategyDeclaration extends Place {
  readonly name: string;
  readonly parameters: readonly string[];
  /** Strategies are written as terms. */
  readonly body: Term;
}

export const BUILT_IN_THEORIES = ["arithmetic", "guards", "bits", "integers", "functions"] as const;
export type BuiltInTheory = (typeof BUILT_IN_THEORIES)[number];

/** What a theory declares, whatever format it came in. Included files' declarations are in their place. */
export interface Declarations {
  /** Whether the built-ins are off. */
  bare: boolean;
  /** The built-in theories in use. */
  readonly uses: Set<BuiltInTheory>;
  /** By the name of a binary symbol. */
  readonly commutations: Map<string, "ac" | "comm">;
  readonly commutationPlaces: Map<string, Place>;
  /** Not yet known to be runnable: completion reads any equation. */
  rules: Rule[];
  /** Equations with no direction, and no conditions. */
  readonly axioms: Rule[];
  /** Each has a name, and fires only where a strategy puts it. */
  readonly steps: Rule[];
  readonly strategies: StrategyDeclaration[];
  /** Whether the text has a run in a list, so that `rules` needs the helpers of `withoutRuns`. */
  hasRuns: boolean;
  hasQuantifiers: boolean;
  /** A clause's head is its left side, and it has at most one condition, which is a formula. */
  readonly clauses: Rule[];
  /** Where the text first has a lambda, or applies a term. */
  firstFunction?: Place;
  readonly datatypes: Datatype[];
  readonly codata: Codata[];
  readonly sorts: SortDefinition[];
  readonly functions: FunctionDeclaration[];
}

export function emptyDeclarations(bare: boolean): Declarations {
  return {
    bare,
    uses: new Set(),
    commutations: new Map(),
    commutationPlaces: new Map(),
    rules: [],
    axioms: [],
    steps: [],
    strategies: [],
    hasRuns: false,
    hasQuantifiers: false,
    clauses: [],
    datatypes: [],
    codata: [],
    sorts: [],
    functions: [],
  };
}

/** Whether a built-in theory is in force: `use bare` turns them all off. */
export function hasBuiltIn({ bare, uses }: Pick<Declarations, "bare" | "uses">, theory: BuiltInTheory): boolean {
  return !bare && uses.has(theory);
}
