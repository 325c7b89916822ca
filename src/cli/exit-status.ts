export const enum ExitStatus {
  Done = 0,
  /** A statement did not get its answer. */
  Unanswered = 1,
  BadInput = 2,
}
