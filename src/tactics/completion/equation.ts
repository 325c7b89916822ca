import type { Ref } from "./store.js";

/** `from` and `to` differ at `path`, by an instance of an earlier derivation. */
export interface Step {
  readonly by: Derivation;
  /** Whether that is read from its start to its end. */
  readonly forward: boolean;
  readonly path: readonly number[];
  readonly from: Ref;
  readonly to: Ref;
}

/**
 * Why start = end. For a goal, the start is the least constant, the end holds the sides that are to meet, and the
 * first step alone is by a goal.
 */
export interface Derivation {
  readonly start: Ref;
  readonly end: Ref;
  readonly steps: readonly Step[];
  /** How many overlaps lie between it and the problem. */
  readonly depth: number;
  /** With no steps: its index among the problem's equations or goals. A definition of a constant has none. */
  readonly given?: number;
}

/** An equation or a goal in use. */
export interface Active {
  readonly derivation: Derivation;
  /** One for a rule or a goal, and two for an equation with no direction. */
  readonly sides: Side[];
  readonly isGoal: boolean;
  retired: boolean;
}

/** An equation read in one direction, with variables numbered in the order of first appearance. */
export interface Side {
  readonly id: number;
  readonly owner: Active;
  readonly forward: boolean;
  readonly lhs: Ref;
  readonly rhs: Ref;
  readonly oriented: boolean;
  /** The number of variables on the left, and on both sides together. */
  readonly bound: number;
  readonly variables: number;
}

export function reversed({ by, forward, path, from, to }: Step): Step {
  return { by, forward: !forward, path, from: to, to: from };
}

/** The same equation, derived in one step. */
export function citing(by: Derivation): Derivation {
  const { start, end, depth } = by;
  return { start, end, depth, steps: [{ by, forward: true, path: [], from: start, to: end }] };
}
