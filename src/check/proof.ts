// The proof format. It is flat, so that no depth of proof or term troubles JSON. docs/proofs.md describes it for users.

export const PROOF_VERSION = 1;

/** An entry of the table of terms. Numbers in it are indices of earlier entries, unless they are a width or an ordinal. */
export type TermEntry =
  | readonly [kind: "apply", name: string, ...args: number[]]
  | readonly [kind: "variable", name: string, sort?: number]
  | readonly [kind: "number", numerator: string, denominator: string]
  | readonly [kind: "string", value: string]
  | readonly [kind: "word", value: string, width: number]
  /** The goal's own opaque values, numbered in the order of first appearance. */
  | readonly [kind: "opaque", ordinal: number];

/** Each step derives an equation, perhaps under assumptions. src/check/steps says what each kind takes and gives. */
export type StepKind =
  | "reflexivity"
  | "symmetry"
  | "transitivity"
  | "replace"
  | "instantiate"
  | "rule"
  | "axiom"
  | "compute"
  | "rearrange"
  | "linear"
  | "ring"
  | "decide"
  | "assume"
  | "cases"
  | "connective"
  | "equation"
  | "falsify"
  | "injectivity"
  | "acyclicity"
  | "induction";

export interface ProofStep {
  readonly by: StepKind;
  /** Indices of earlier steps. */
  readonly from?: readonly number[];
  /** Indices into the table of terms. */
  readonly terms?: readonly number[];
  /** Integers whose meaning depends on the kind: a rule's index, a position. */
  readonly data?: readonly number[];
}

/** Plain JSON. Its last step derives `goal = true`, under no assumption. */
export interface Proof {
  readonly version: number;
  readonly terms: readonly TermEntry[];
  readonly steps: readonly ProofStep[];
  /** For an `exists` goal: the terms that its variables stand for. */
  readonly witnesses?: readonly number[];
}

export type CheckResult = { readonly ok: true } | { readonly ok: false; readonly reason: string };
