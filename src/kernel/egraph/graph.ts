import { IntStack } from "../../base/int-stack.js";
import { NodeWord, Pair, Stamp, type Use } from "./layout.js";

/** A backend's part of an e-graph, whose forms are in layout.ts. After an error it is still sound, and can be read. */
export abstract class Graph {
  // Only the backend writes these.
  readonly nodes = new IntStack();
  readonly parents = new IntStack();
  readonly pool = new IntStack();
  readonly log = new IntStack();
  liveCount = 0;
  classCount = 0;

  /** One more than the latest node. */
  get end(): number {
    return this.nodes.length / NodeWord.Words;
  }

  headerOf(node: number): number {
    return this.nodes.items[node * NodeWord.Words + NodeWord.Header];
  }

  isLive(node: number): boolean {
    return this.nodes.items[node * NodeWord.Words + NodeWord.Stamp] !== Stamp.Dead;
  }

  /** The nodes that it was made of. */
  argsOf(node: number): number[] {
    const start = this.poolEnd(node - 1);
    const args = new Array<number>((this.poolEnd(node) - start) / Pair.Words);
    for (let i = 0; i < args.length; i++) args[i] = this.pool.items[start + i * Pair.Words + Pair.Node];
    return args;
  }

  classOf(node: number): number {
    const parents = this.parents.items;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }

  protected poolEnd(node: number): number {
    return this.nodes.items[node * NodeWord.Words + NodeWord.End];
  }

  /** A node with this header, whose arguments are in the classes of these. It is made if none is known. */
  abstract add(header: number, args: readonly number[]): number;
  /** Says whether they were in two classes. */
  abstract merge(left: number, right: number, reason: number): boolean;
  /** One pass that merges congruent nodes. Congruence holds once a pass has merged nothing, which this says. */
  abstract repair(): boolean;
  /** `bits` has one for each sort that the root's term has. */
  abstract setSorts(root: number, bits: number): void;
  /** Gives the number by which the rule is known. */
  abstract addRule(code: readonly number[]): number;
  /** Takes the picture that matching looks at, whatever is applied meanwhile. Headers have ids below `ids`. Gives the new clock. */
  abstract index(ids: number): number;
  /**
   * Uses the matches that have a node stamped `since` or later, and gives their count. It stops after `most` of them, or
   * when it has applied one and `maxNodes` nodes are live.
   */
  abstract match(rule: number, since: number, use: Use, most: number, maxNodes: number): number;
  /** What the latest match has collected. */
  abstract collected(): Int32Array;
}
