export const enum ExitStatus {
  Done = 0,
  /** A statement did not get its answer. */
  Unanswered = 1,
  BadInput = 2,
  /** For DIMACS files, as SAT solvers have it. */
  Satisfiable = 10,
  Unsatisfiable = 20,
}
