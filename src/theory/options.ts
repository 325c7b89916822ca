import type { Format } from "../formats/index.js";
import type { BackendName } from "../kernel/kernel.js";
import type { Include } from "../syntax/includes.js";
import { describeValue, TermwrightError } from "../term/errors.js";

export interface TheoryOptions {
  /** "tw" by default. */
  readonly format?: Format;
  /** "auto", the default, takes WASM wherever it is allowed. */
  readonly backend?: BackendName | "auto";
  /** The text of included files, by name. */
  readonly include?: Include;
}

/** An option's value, which must be one of `allowed`; the first is the default. */
export function choice<T>(name: string, value: T | undefined, allowed: readonly T[]): T {
  if (value === undefined) return allowed[0];
  if (allowed.includes(value)) return value;
  throw new TermwrightError(
    `the option ${name} must be one of ${allowed.map(describeValue).join(", ")}, not ${describeValue(value)}`,
  );
}
