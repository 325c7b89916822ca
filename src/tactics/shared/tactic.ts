import type { Backend } from "../../kernel/kernel.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import type { Budget } from "../../base/budget.js";
import { LimitError } from "../../base/errors.js";
import type { Term } from "../../term/term.js";
import type { Fact } from "./fact.js";
import type { Law } from "./law.js";

/** What a tactic works with. Terms are as `Logic.toInner` gives them. */
export interface Context {
  readonly logic: Logic;
  /** The rules in order, the axioms, and then the lemmas so far. */
  readonly laws: readonly Law[];
  /** All the theory's rules and axioms. `laws` lacks those that are known to be at fault. */
  readonly declared: readonly Law[];
  readonly backend: Backend;
  /** Its LimitError may pass through a tactic: the verdict is then "unknown". */
  readonly budget: Budget;
  /** The normal form by the kernel: fast, with no proof, and by every rule, even one that rests on spelling. */
  normalize(term: Term, budget: Budget): Term;
}

export interface Proved {
  readonly status: "proved";
  /** That the claim's formula holds, with the witnesses in place of its existential variables, or with those bound. The checker decides. */
  readonly fact: Fact;
  readonly witnesses?: readonly Term[];
}

/** A tactic says this only with a model of the whole theory. */
export interface Refuted {
  readonly status: "refuted";
  /** That the formula fails at the counterexample's values, whatever its other variables are. The checker decides. */
  readonly denial?: Fact;
  /** How the counterexample was evaluated, where that took the rewriter. */
  readonly basis?: Fact;
  /** Whether an evaluation that knows quantifiers and relations has confirmed it, though it leaves no derivation. */
  readonly isConfirmed?: boolean;
  /** Values for the claim's variables, by name, and for terms headed by symbols that only the goal mentions, by their text. */
  readonly counterexample?: ReadonlyMap<string, Term>;
}

export interface Unknown {
  readonly status: "unknown";
  readonly reason: string;
  /** What the user might do about it, for a goal that named no tactic. */
  readonly advice?: string;
  /** The limit that stopped the tactic, if one did. */
  readonly limit?: LimitError;
}

export type Attempt = Proved | Refuted | Unknown;

export type Tactic = (claim: Claim, context: Context) => Attempt;

export const unknown = (reason: string, advice?: string): Unknown => ({ status: "unknown", reason, advice });

/** For work that a tactic can go without: undefined if it reaches a limit. */
export function unlessLimited<T>(work: () => T, onLimit?: (limit: LimitError) => void): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    onLimit?.(error);
    return undefined;
  }
}
