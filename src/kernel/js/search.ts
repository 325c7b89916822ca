// Breadth-first search over rewrites, in JavaScript: the twin of assembly/search.
import { addTo } from "../../base/multimap.js";
import type { Edge, GraphHost, SearchGraph, Side } from "../search/graph.js";
import { MoveOp, Search } from "../search/layout.js";
import { SearchNodes, type Rewrite, type SearchNode, type Visit } from "./search-nodes.js";

/** What a visit or a rewrite costs in the JavaScript heap, roughly. */
const RECORD_BYTES = 64;
const NONE: readonly never[] = [];

interface MoveCode {
  readonly move: number;
  readonly code: readonly number[];
}

const visitOf = (side: Side, node: SearchNode): Visit | undefined => (side === 0 ? node.fromLeft : node.fromRight);

export class JsSearchGraph implements SearchGraph {
  private readonly nodes: SearchNodes;
  private readonly moves = new Map<number, MoveCode[]>();
  private readonly registers: (SearchNode | undefined)[] = [];
  private readonly queues: [Visit[], Visit[]] = [[], []];
  private readonly expanded = [0, 0];
  private bestLength: number = Search.Unmet;
  private bestNode = 0;

  constructor(private readonly host: GraphHost) {
    this.nodes = new SearchNodes(host);
  }

  make(header: number, args: readonly number[]): number {
    const nodes = args.map((id) => this.nodes.byId(id));
    return this.nodes.apply(header, nodes).id;
  }

  headerOf(node: number): number {
    return this.nodes.byId(node).header;
  }

  argsOf(node: number): number[] {
    return this.nodes.byId(node).args.map(({ id }) => id);
  }

  addMove(head: number, move: number, code: readonly number[], registers: number): void {
    addTo(this.moves, head, { move, code });
    while (this.registers.length < registers) this.registers.push(undefined);
  }

  start(side: Side, node: number): void {
    this.arrive(side, { node: this.nodes.byId(node), from: undefined, distance: 0 });
  }

  expand(side: Side, count: number, enough: number, room: number): void {
    for (; count > 0; count--) {
      const from = this.queues[side][this.expanded[side]++];
      const stopped = this.walk(from.node, (node) => {
        if (visitOf(side, node)) return false;
        this.arrive(side, { node, from, distance: from.distance + 1 });
        return --room === 0 || this.bestLength <= enough;
      });
      if (stopped) return;
    }
  }

  visits(): number {
    return this.queues[0].length + this.queues[1].length;
  }

  shortest(): number {
    return this.bestLength;
  }

  meeting(): number {
    return this.bestNode;
  }

  reached(side: Side, most: number): number[] {
    return this.queues[side].slice(0, most).map(({ node }) => node.id);
  }

  edgeTo(side: Side, id: number): Edge | undefined {
    const { from, node } = visitOf(side, this.nodes.byId(id))!;
    return from && this.walk(from.node, (result) => result === node);
  }

  bytes(): number {
    return this.nodes.bytes;
  }

  close(): void {
    // The engine's collector frees it all.
  }

  private arrive(side: Side, visit: Visit): void {
    const { node, distance } = visit;
    this.nodes.charge(RECORD_BYTES);
    this.queues[side].push(visit);
    if (side === 0) node.fromLeft = visit;
    else node.fromRight = visit;
    const other = side === 0 ? node.fromRight : node.fromLeft;
    if (other && distance + other.distance < this.bestLength) {
      this.bestLength = distance + other.distance;
      this.bestNode = node.id;
    }
  }

  /** Takes each step from a term, until `stopsAt` is true of a result. Gives that step. */
  private walk(root: SearchNode, stopsAt: (result: SearchNode) => boolean): Edge | undefined {
    const parents: SearchNode[] = [];
    const position: number[] = [];
    for (let node = root; ;) {
      for (const { move, result } of (node.rewrites ??= this.findRewrites(node))) {
        let whole = result;
        for (let level = parents.length - 1; level >= 0; level--) {
          const args = parents[level].args.slice();
          args[position[level]] = whole;
          whole = this.nodes.apply(parents[level].header, args);
        }
        if (stopsAt(whole)) return { from: root.id, move, position };
      }
      this.nodes.tick(1);
      if (!node.barren) {
        parents.push(node);
        position.push(-1);
      }
      for (;;) {
        if (parents.length === 0) return undefined;
        const parent = parents[parents.length - 1];
        const index = ++position[position.length - 1];
        if (index < parent.args.length) {
          node = parent.args[index];
          break;
        }
        parent.barren = parent.rewrites === NONE && parent.args.every((arg) => arg.barren);
        parents.pop();
        position.pop();
      }
    }
  }

  private findRewrites(node: SearchNode): readonly Rewrite[] {
    const rewrites: Rewrite[] = [];
    this.tryMoves(node.header, node, rewrites);
    this.tryMoves(Search.AnyHead, node, rewrites);
    this.nodes.charge(RECORD_BYTES * rewrites.length);
    return rewrites.length > 0 ? rewrites : NONE;
  }

  private tryMoves(head: number, node: SearchNode, rewrites: Rewrite[]): void {
    for (const move of this.moves.get(head) ?? NONE) {
      const result = this.run(move, node);
      if (result && result !== node) rewrites.push({ move: move.move, result });
    }
  }

  private run({ move, code }: MoveCode, node: SearchNode): SearchNode | undefined {
    const { nodes } = this;
    const registers = this.registers as SearchNode[];
    nodes.tick(code.length);
    registers[0] = node;
    for (let at = 0; ;) {
      switch (code[at] as MoveOp) {
        case MoveOp.Open: {
          const { header, args } = registers[code[at + 1]];
          if (header !== code[at + 2]) return undefined;
          for (let i = 0; i < args.length; i++) registers[code[at + 3] + i] = args[i];
          at += 4;
          break;
        }
        case MoveOp.Same:
          if (registers[code[at + 1]] !== registers[code[at + 2]]) return undefined;
          at += 3;
          break;
        case MoveOp.Is:
          if (registers[code[at + 1]].id !== code[at + 2]) return undefined;
          at += 3;
          break;
        case MoveOp.Load:
          registers[code[at + 1]] = nodes.byId(code[at + 2]);
          at += 3;
          break;
        case MoveOp.Make: {
          const args = new Array<SearchNode>(code[at + 3]);
          for (let i = 0; i < args.length; i++) args[i] = registers[code[at + 4 + i]];
          registers[code[at + 1]] = nodes.apply(code[at + 2], args);
          at += 4 + args.length;
          break;
        }
        case MoveOp.Give:
          return registers[code[at + 1]];
        case MoveOp.Ask: {
          const result = this.host.ask(move, node.id);
          return result ? nodes.byId(result) : undefined;
        }
      }
    }
  }
}
