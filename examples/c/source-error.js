/** Something wrong in a C file, or not covered. `at` is anything with a `line`. */
export class SourceError extends Error {
  name = "SourceError";
  constructor(at, reason) {
    super(`line ${at.line}: ${reason}`);
    this.line = at.line;
    this.reason = reason;
  }
}

export function refuse(at, what) {
  throw new SourceError(at, `${what} is not covered`);
}

/** What `work` gives, or `{ error }`, so that one bad function does not hold up the others. */
export function orError(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof SourceError) return { error };
    throw error;
  }
}
