/** A conjunction of clauses, as in DIMACS. */
export interface Cnf {
  /** They are numbered from 1. */
  readonly variables: number;
  /** A variable's number, negative for its negation. A 0 ends each clause. */
  readonly literals: ArrayLike<number>;
}

/** Whether every clause holds. The model has 1 or 0 for each variable, at its number. */
export function satisfies({ literals }: Cnf, model: Uint8Array): boolean {
  let holds = false;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i];
    if (literal !== 0) holds ||= model[Math.abs(literal)] === (literal > 0 ? 1 : 0);
    else if (holds) holds = false;
    else return false;
  }
  return true;
}

/** A literal as an index: twice its variable, plus 1 if negated. So `code ^ 1` is its negation. */
export function literalCode(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}
