// The proof format. It is flat, so that no depth of proof or term troubles JSON. docs/proofs.md describes it for users.

export const PROOF_VERSION = 2;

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
  | "evaluate"
  | "recursion"
  | "signature"
  | "rearrange"
  | "linear"
  | "ring"
  | "wordRing"
  | "arithmetic"
  | "decide"
  | "assume"
  | "cases"
  | "connective"
  | "equation"
  | "falsify"
  | "injectivity"
  | "acyclicity"
  | "induction"
  | "descent"
  | "instance"
  | "witness"
  | "clause"
  | "derivation"
  | "extensionality"
  | "coinduction";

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
  /** The version of the format. */
  readonly version: number;
  /** The terms that the steps mention, a node to an entry. */
  readonly terms: readonly TermEntry[];
  /** Each follows from earlier ones. */
  readonly steps: readonly ProofStep[];
  /** For an `exists` goal: the terms that its variables stand for. Without them, the last step derives the quantified formula. */
  readonly witnesses?: readonly number[];
}

/** Something that a proof takes on trust. */
export interface Assumption {
  /**
   * "recursion": that some function satisfies the symbol's cases, since its recursion was not shown to end.
   * "sort": that the symbol, which a law constrains and no `fun` declares, is a number.
   * "overlap": that the symbol's cases agree where they overlap, in a version 1 proof or where an `ac` or `comm` pattern
   * matches in several ways.
   */
  readonly kind: "recursion" | "sort" | "overlap";
  /** The symbol's name. */
  readonly name: string;
}

/** The checker's answer. `assumes` is absent where nothing is taken on trust. */
export type CheckResult =
  { readonly ok: true; readonly assumes?: readonly Assumption[] } | { readonly ok: false; readonly reason: string };
