import type { Kernel } from "../kernel/kernel.js";
import type { Claim } from "../signature/claim.js";
import type { Logic } from "../signature/logic.js";
import type { Budget } from "../term/budget.js";
import { LimitError } from "../term/errors.js";
import type { Term } from "../term/term.js";
import type { Fact } from "./fact.js";
import type { Law } from "./law.js";

/** What a tactic works with. Terms are as `Logic.toInner` gives them. */
export interface Context {
  readonly logic: Logic;
  /** The rules in order, the axioms, and then the lemmas so far. */
  readonly laws: readonly Law[];
  readonly kernel: Kernel;
  /** Its LimitError may pass through a tactic: the verdict is then "unknown". */
  readonly budget: Budget;
  /** The normal form by the kernel: fast, with no proof, and by every rule, even one that rests on spelling. */
  normalize(term: Term, budget: Budget): Term;
}

export interface Proved {
  readonly status: "proved";
  /** That the claim's formula holds, with the witnesses in place of its existential variables. The checker decides. */
  readonly fact: Fact;
  readonly witnesses?: readonly Term[];
}

/** No checker sees this, so a tactic says it only with a model of the whole theory. */
export interface Refuted {
  readonly status: "refuted";
  /** Values for the claim's variables, by name, and for terms headed by symbols that only the goal mentions, by their text. */
  readonly counterexample?: ReadonlyMap<string, Term>;
}

export interface Unknown {
  readonly status: "unknown";
  readonly reason: string;
}

export type Attempt = Proved | Refuted | Unknown;

export type Tactic = (claim: Claim, context: Context) => Attempt;

export const unknown = (reason: string): Unknown => ({ status: "unknown", reason });

/** For work that a tactic can go without: undefined if it reaches a limit. */
export function unlessLimited<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
