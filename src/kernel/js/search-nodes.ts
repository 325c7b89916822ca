import { Builtin, Header } from "../layout.js";
import type { GraphHost } from "../search/graph.js";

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

export class SearchNode {
  /** The first node made whose youngest argument is this one. Only further ones go into the table. */
  parent: SearchNode | undefined = undefined;
  /** The next node of the table with the same hash. */
  next: SearchNode | undefined = undefined;
  /** The steps at its root, once they have been looked for. */
  rewrites: readonly Rewrite[] | undefined = undefined;
  /** Whether no step applies anywhere in it. */
  barren = false;
  fromLeft: Visit | undefined = undefined;
  fromRight: Visit | undefined = undefined;

  constructor(
    readonly id: number,
    readonly header: number,
    readonly args: readonly SearchNode[],
  ) {}

  holds(header: number, args: readonly SearchNode[]): boolean {
    if (this.header !== header) return false;
    for (let i = 0; i < args.length; i++) if (this.args[i] !== args[i]) return false;
    return true;
  }
}

/** Keeps one node for each term, and the count of the search's memory and time. */
export class SearchNodes {
  bytes = 0;
  private readonly all: SearchNode[] = [];
  private readonly table = new Map<number, SearchNode>();
  private ticksLeft = TICKS_PER_LOOK;

  constructor(private readonly host: GraphHost) {}

  byId(id: number): SearchNode {
    return this.all[id - 1];
  }

  /** It keeps `args`. Numbers fold. */
  make(header: number, args: readonly SearchNode[]): SearchNode {
    const { host } = this;
    this.tick(1 + args.length);
    if ((header === host.negate || header === host.divide) && args.every((arg) => arg.header & Header.Number)) {
      const headers = args.map((arg) => arg.header);
      const folded = host.fold(header === host.negate ? Builtin.Negate : Builtin.Divide, headers);
      if (folded) return this.inTable(folded, []);
    }
    if (args.length === 0) return this.inTable(header, args);
    let youngest = args[0];
    for (let i = 1; i < args.length; i++) if (args[i].id > youngest.id) youngest = args[i];
    if (youngest.parent === undefined) return (youngest.parent = this.create(header, args));
    return youngest.parent.holds(header, args) ? youngest.parent : this.inTable(header, args);
  }

  tick(work: number): void {
    if ((this.ticksLeft -= work) > 0) return;
    this.ticksLeft = TICKS_PER_LOOK;
    this.host.budget.checkTime();
  }

  charge(bytes: number): void {
    const { budget } = this.host;
    // Past 2 GiB, as in WASM: the engine's own heap would give out, and end the process.
    if ((this.bytes += bytes) > Math.min(budget.maxMemoryBytes, 2 ** 31)) throw budget.error("maxMemoryBytes");
  }

  private inTable(header: number, args: readonly SearchNode[]): SearchNode {
    let hash = header;
    for (const { id } of args) hash = Math.imul(hash ^ (hash >>> 15) ^ id, 0x9e3779b1) + id;
    hash >>= 2;
    const first = this.table.get(hash);
    for (let node = first; node; node = node.next) if (node.holds(header, args)) return node;
    const node = this.create(header, args);
    node.next = first;
    this.table.set(hash, node);
    return node;
  }

  private create(header: number, args: readonly SearchNode[]): SearchNode {
    this.charge(NODE_BYTES + ARGUMENT_BYTES * args.length);
    const node = new SearchNode(this.all.length + 1, header, args);
    this.all.push(node);
    return node;
  }
}
