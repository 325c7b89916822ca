import type { Budget } from "../../base/budget.js";
import type { IntStack } from "../../base/int-stack.js";
import { Graph } from "../egraph/graph.js";
import { Pair, Region, type Use } from "../egraph/layout.js";
import { KEPT_BYTES, KeptInstance } from "./instance.js";
import { SOLVERS } from "./solvers.generated.js";

/** See assembly/egraph for what each does. */
interface GraphExports {
  egraphOpen(maxBytes: number): void;
  egraphStart(region: Region): number;
  egraphUsed(region: Region): number;
  egraphKey(arity: number): number;
  egraphAdd(header: number, arity: number): number;
  egraphMerge(left: number, right: number, reason: number): number;
  egraphRepair(): number;
  egraphSetSorts(root: number, bits: number): void;
  egraphReserveRule(words: number, slots: number): number;
  egraphIndex(ids: number): number;
  egraphMatch(rule: number, since: number, use: Use, most: number, maxNodes: number): number;
  egraphLiveCount(): number;
  egraphClassCount(): number;
  egraphMoves(): number;
  readonly memory: WebAssembly.Memory;
}

const MAX_COUNT = 2 ** 31 - 1;

class WasmGraph extends Graph {
  private words = new Int32Array(0);
  private moves = -1;
  private readonly columns: readonly (readonly [IntStack, Region])[] = [
    [this.nodes, Region.Nodes],
    [this.parents, Region.Parents],
    [this.pool, Region.Pool],
    [this.log, Region.Log],
  ];

  constructor(
    private readonly core: GraphExports,
    maxBytes: number,
  ) {
    super();
    this.call(() => core.egraphOpen(maxBytes));
  }

  add(header: number, args: readonly number[]): number {
    const key = this.call(() => this.core.egraphKey(args.length)) >> 2;
    args.forEach((arg, i) => (this.words[key + i * Pair.Words + Pair.Node] = arg));
    return this.call(() => this.core.egraphAdd(header, args.length));
  }

  merge(left: number, right: number, reason: number): boolean {
    return this.call(() => this.core.egraphMerge(left, right, reason)) !== 0;
  }

  repair(): boolean {
    return this.call(() => this.core.egraphRepair()) !== 0;
  }

  setSorts(root: number, bits: number): void {
    this.core.egraphSetSorts(root, bits);
  }

  addRule(code: readonly number[]): number {
    const rule = this.call(() => this.core.egraphReserveRule(code.length, code[0]));
    this.words.set(code, (this.core.egraphStart(Region.Code) >> 2) + rule);
    return rule;
  }

  index(ids: number): number {
    return this.call(() => this.core.egraphIndex(ids));
  }

  match(rule: number, since: number, use: Use, most: number, maxNodes: number): number {
    return this.call(() =>
      this.core.egraphMatch(rule, since, use, Math.min(most, MAX_COUNT), Math.min(maxNodes, MAX_COUNT)),
    );
  }

  collected(): Int32Array {
    const start = this.core.egraphStart(Region.Matches) >> 2;
    return this.words.slice(start, start + (this.core.egraphUsed(Region.Matches) >> 2));
  }

  /** Lets the graph be read after its job. A large instance is never used again, so its memory need not be copied. */
  detach(): void {
    const isKept = this.words.byteLength <= KEPT_BYTES;
    for (const [column] of this.columns) {
      const length = Math.max(column.length, 1);
      column.items = isKept ? column.items.slice(0, length) : column.items.subarray(0, length);
    }
  }

  /** The core may move its regions, and may do so before it throws. */
  private call<T>(work: () => T): T {
    const { core } = this;
    try {
      return work();
    } finally {
      const hasMoved = this.moves !== (this.moves = core.egraphMoves());
      if (hasMoved) this.words = new Int32Array(core.memory.buffer);
      for (const [column, region] of this.columns) {
        if (hasMoved) column.items = this.words.subarray(core.egraphStart(region) >> 2);
        column.length = core.egraphUsed(region) >> 2;
      }
      this.liveCount = core.egraphLiveCount();
      this.classCount = core.egraphClassCount();
    }
  }
}

const instance = new KeptInstance<GraphExports>(SOLVERS);

/** Lends a graph. Afterwards it can only be read. */
export function withWasmGraph<T>(budget: Budget, work: (graph: Graph) => T): T {
  return instance.run(budget, (core) => {
    const graph = new WasmGraph(core, budget.maxMemoryBytes);
    try {
      return work(graph);
    } finally {
      graph.detach();
    }
  });
}
