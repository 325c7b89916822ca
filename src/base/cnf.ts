/** A conjunction of clauses, as in DIMACS. */
export interface Cnf {
  /** They are numbered from 1. */
  readonly variables: number;
  /** A variable's number, negative for its negation. A 0 ends each clause. */
  readonly literals: ArrayLike<number>;
}

/** A literal as an index: twice its variable, plus 1 if negated. So `code ^ 1` is its negation. */
export function literalCode(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}
