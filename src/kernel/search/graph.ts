import type { Budget } from "../../base/budget.js";
import type { Builtin } from "../layout.js";

/** Which of the two starts a term was reached from. */
export type Side = 0 | 1;

/** What a graph asks of the code above it. */
export interface GraphHost {
  readonly budget: Budget;
  /** The headers of the symbols that fold numbers. */
  readonly negate: number;
  readonly divide: number;
  /** The header of the number that these fold to, or 0. */
  fold(builtin: Builtin, headers: readonly number[]): number;
  /** For MoveOp.Ask: the result, or 0. It may make nodes and add moves. */
  ask(move: number, node: number): number;
}

export interface Edge {
  readonly from: number;
  readonly move: number;
  readonly position: number[];
}

/** A backend's part of one search. Nodes are positive numbers, one for each term. After an error it can only be read and closed. */
export interface SearchGraph {
  make(header: number, args: readonly number[]): number;
  headerOf(node: number): number;
  argsOf(node: number): number[];
  /** See MoveOp. Moves are tried in the order added, those for Search.AnyHead last. */
  addMove(head: number, move: number, code: readonly number[], registers: number): void;
  start(side: Side, node: number): void;
  /**
   * Visits what is one step from each of the side's next `count` terms. It stops, for good, when the sides meet
   * in `enough` steps or fewer, or once it has visited `room` terms.
   */
  expand(side: Side, count: number, enough: number, room: number): void;
  /** How many terms both sides have visited. */
  visits(): number;
  /** The length of the shortest path so far, or Search.Unmet, and where its halves meet. */
  shortest(): number;
  meeting(): number;
  /** The first so many, in the order of arrival. */
  reached(side: Side, most: number): number[];
  /** The step by which the side first came to a node; nothing for its start. */
  edgeTo(side: Side, node: number): Edge | undefined;
  bytes(): number;
  close(): void;
}
