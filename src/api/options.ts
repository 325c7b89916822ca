import type { Format } from "../formats/index.js";
import type { Limits } from "../base/budget.js";
import type { Backend } from "../kernel/kernel.js";
import type { Include } from "../syntax/includes.js";
import { describeValue, TermwrightError } from "../base/errors.js";
import type { HostFunctions } from "../declarations/host.js";
import type { Stats } from "./stats.js";

/** The kinds of term order that completion knows. */
export const ORDERS = ["kbo", "lpo"] as const;

/** How a theory is read and run. */
export interface TheoryOptions {
  /** "tw" by default. */
  readonly format?: Format;
  /** "auto", the default, takes WASM wherever it is allowed. */
  readonly backend?: Backend;
  /** Whether the WASM backend compiles the rules. "auto", the default, does once they have done enough work. */
  readonly compile?: boolean | "auto";
  /** Whether normal forms are remembered. "auto", the default, decides for each symbol by what that saves. */
  readonly memo?: boolean | "auto";
  /** The host's own functions, which rules call by name. */
  readonly functions?: HostFunctions;
  /** The text of included files, by name. */
  readonly include?: Include;
  /** The most memory that reading the text may take. By default, a third of the JavaScript heap. */
  readonly maxMemoryBytes?: number;
}

/** The options of `normalize`. */
export interface NormalizeOptions extends Limits {
  /** Called when the call ends, at a limit too. */
  readonly onStats?: (stats: Stats) => void;
}

/** The options of `prove`. */
export interface ProveOptions extends Limits {
  /** A tactic, as after `by`. */
  readonly by?: string;
  /** With a name, a goal that is proved becomes a lemma for later calls on this theory. */
  readonly name?: string;
  /** Whether the verdict should have the proof's chains of equations. */
  readonly chains?: boolean;
  /** Whether it should have them in titled sections, with the cases of inductions and the proofs of lemmas. */
  readonly outline?: boolean;
  /** With `false`, a goal whose proof would take anything on trust is "unknown". */
  readonly assume?: boolean;
}

export function optional<T>(name: string, type: "string" | "function" | "number" | "object", value: T): T {
  if (value === undefined || (typeof value === type && value !== null)) return value;
  throw new TermwrightError(`the option ${name} must be of type ${type}, not ${describeValue(value)}`);
}

/** An option's value, which must be one of `allowed`; the first is the default. */
export function choice<T>(name: string, value: T | undefined, allowed: readonly T[]): T {
  if (value === undefined) return allowed[0];
  if (allowed.includes(value)) return value;
  throw new TermwrightError(
    `the option ${name} must be one of ${allowed.map(describeValue).join(", ")}, not ${describeValue(value)}`,
  );
}

export function backendIn({ backend }: { readonly backend?: Backend }): Backend {
  return choice("backend", backend, ["auto", "wasm", "js"]);
}
