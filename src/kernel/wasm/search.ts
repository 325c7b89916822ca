import { Builtin, Header, NodeField } from "../layout.js";
import type { Edge, GraphHost, SearchGraph, Side } from "../search/graph.js";
import { Level, Visit } from "../search/layout.js";
import { instantiate, KEPT_BYTES } from "./instance.js";
import { SOLVERS } from "./solvers.generated.js";

/** The exports of assembly/search. */
interface SearchExports {
  readonly memory: WebAssembly.Memory;
  searchOpen(maxBytes: number, negate: number, divide: number): void;
  searchReserve(words: number): number;
  searchMake(header: number, arity: number): number;
  searchAddMove(head: number, move: number, words: number, registers: number): void;
  searchStart(side: Side, node: number): void;
  searchExpand(side: Side, count: number, enough: number, room: number): void;
  searchTrace(visit: number): number;
  searchLevels(): number;
  searchMove(): number;
  searchVisitOf(side: Side, node: number): number;
  searchFirstVisit(side: Side): number;
  searchVisits(): number;
  searchShortest(): number;
  searchMeeting(): number;
  searchBytes(): number;
}

/** An instance, which serves one search at a time. */
class Instance {
  host: GraphHost | undefined;
  readonly core = instantiate<SearchExports>(SOLVERS, {
    outOfMemory: () => {
      throw this.host!.budget.error("maxMemoryBytes");
    },
    checkTime: () => this.host!.budget.checkTime(),
    moveInHost: (move, node) => this.host!.ask(move, node),
    applyInHost: (builtin, args) => {
      const addresses = builtin === Builtin.Negate ? [args] : [args, args + 4];
      const headers = addresses.map((address) => this.read(this.read(address) + NodeField.Header));
      return this.host!.fold(builtin, headers);
    },
  });
  private view = new Int32Array(0);

  get words(): Int32Array {
    // Growing the memory detaches the view, which leaves it empty.
    return this.view.length > 0 ? this.view : (this.view = new Int32Array(this.core.memory.buffer));
  }

  read(address: number): number {
    return this.words[address >> 2];
  }
}

let idle: Instance | undefined;

export class WasmSearchGraph implements SearchGraph {
  private readonly instance = idle ?? new Instance();
  private readonly core = this.instance.core;

  constructor(host: GraphHost) {
    idle = undefined;
    this.instance.host = host;
    this.core.searchOpen(host.budget.maxMemoryBytes, host.negate, host.divide);
  }

  make(header: number, args: readonly number[]): number {
    this.send(args);
    return this.core.searchMake(header, args.length);
  }

  headerOf(node: number): number {
    return this.instance.read(node + NodeField.Header);
  }

  argsOf(node: number): number[] {
    const { words } = this.instance;
    let at = (node + NodeField.Args) >> 2;
    let arity = this.headerOf(node) & Header.ArityMask;
    if (arity === Header.Wide) arity = words[at++] >> 1;
    const args: number[] = [];
    for (let i = 0; i < arity; i++) args.push(words[at + i]);
    return args;
  }

  addMove(head: number, move: number, code: readonly number[], registers: number): void {
    this.send(code);
    this.core.searchAddMove(head, move, code.length, registers);
  }

  start(side: Side, node: number): void {
    this.core.searchStart(side, node);
  }

  expand(side: Side, count: number, enough: number, room: number): void {
    this.core.searchExpand(side, count, enough, room);
  }

  visits(): number {
    return this.core.searchVisits();
  }

  shortest(): number {
    return this.core.searchShortest();
  }

  meeting(): number {
    return this.core.searchMeeting();
  }

  reached(side: Side, most: number): number[] {
    const { instance } = this;
    const nodes: number[] = [];
    for (
      let visit = this.core.searchFirstVisit(side);
      visit && nodes.length < most;
      visit = instance.read(visit + Visit.Next)
    )
      nodes.push(instance.read(visit + Visit.Node));
    return nodes;
  }

  edgeTo(side: Side, node: number): Edge | undefined {
    const { core, instance } = this;
    const visit = core.searchVisitOf(side, node);
    const from = instance.read(visit + Visit.From);
    if (from === 0) return undefined;
    const length = core.searchTrace(visit);
    const levels = core.searchLevels();
    const position = Array.from({ length }, (_, i) => instance.read(levels + i * Level.Bytes + Level.Index));
    return { from: instance.read(from + Visit.Node), move: core.searchMove(), position };
  }

  bytes(): number {
    return this.core.searchBytes();
  }

  close(): void {
    // Opening sets every part of the state afresh, so an instance is fit to keep even after an error.
    this.instance.host = undefined;
    if (this.core.memory.buffer.byteLength <= KEPT_BYTES) idle = this.instance;
  }

  private send(values: readonly number[]): void {
    const address = this.core.searchReserve(values.length);
    this.instance.words.set(values, address >> 2);
  }
}
