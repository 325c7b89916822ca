import { Builtin, Header } from "../layout.js";
import type { GraphHost } from "../search/graph.js";
import { Consed, NodeTable } from "./node-table.js";

/** What a node, and each argument of it, costs in the JavaScript heap, roughly. */
const NODE_BYTES = 180;
const ARGUMENT_BYTES = 8;
/** About a millisecond's work. */
const TICKS_PER_LOOK = 1 << 14;

export interface Rewrite {
  readonly move: number;
  readonly result: SearchNode;
}

/** A side's first arrival at a term. */
export interface Visit {
  readonly node: SearchNode;
  readonly from: Visit | undefined;
  readonly distance: number;
}

export class SearchNode extends Consed<SearchNode> {
  /** The steps at its root, once they have been looked for. */
  rewrites: readonly Rewrite[] | undefined = undefined;
  /** Whether no step applies anywhere in it. */
  barren = false;
  fromLeft: Visit | undefined = undefined;
  fromRight: Visit | undefined = undefined;
}

/** Keeps one node for each term, and the count of the search's memory and time. */
export class SearchNodes extends NodeTable<SearchNode> {
  bytes = 0;
  private readonly all: SearchNode[] = [];
  private ticksLeft = TICKS_PER_LOOK;

  constructor(private readonly host: GraphHost) {
    super();
  }

  byId(id: number): SearchNode {
    return this.all[id - 1];
  }

  /** Numbers fold. */
  apply(header: number, args: readonly SearchNode[]): SearchNode {
    const { host } = this;
    this.tick(1 + args.length);
    if ((header === host.negate || header === host.divide) && args.every((arg) => arg.header & Header.Number)) {
      const headers = args.map((arg) => arg.header);
      const folded = host.fold(header === host.negate ? Builtin.Negate : Builtin.Divide, headers);
      if (folded) return this.make(folded, [], 0, 0);
    }
    return this.make(header, args, 0, args.length);
  }

  tick(work: number): void {
    if ((this.ticksLeft -= work) > 0) return;
    this.ticksLeft = TICKS_PER_LOOK;
    this.host.budget.checkTime();
  }

  charge(bytes: number): void {
    const { budget } = this.host;
    budget.requireHeap((this.bytes += bytes));
    // Past 2 GiB, as in WASM: the engine's own heap would give out, and end the process.
    if (this.bytes > 2 ** 31) throw budget.heapError();
  }

  protected create(header: number, args: readonly SearchNode[]): SearchNode {
    this.charge(NODE_BYTES + ARGUMENT_BYTES * args.length);
    const node = new SearchNode(header, args, this.all.length + 1);
    this.all.push(node);
    return node;
  }
}
