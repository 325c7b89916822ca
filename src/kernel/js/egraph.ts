// The e-graph in plain JavaScript, the twin of assembly/egraph. It numbers its nodes just as that does.
import type { Budget } from "../../base/budget.js";
import { addTo } from "../../base/multimap.js";
import { Graph } from "../egraph/graph.js";
import { NodeWord, Pair, Reason, RuleWord, Stamp, Test, TestWord, Use } from "../egraph/layout.js";

/** What a node costs in the JavaScript heap, roughly, with its key and its places in the index. */
const NODE_BYTES = 300;
/** Below what a Map can hold. */
const MAX_NODES = 2 ** 23;

export class JsGraph extends Graph {
  /** Undefined while the nodes of an earlier graph have not been entered. */
  private table: Map<string, number> | undefined;
  private readonly sorts = new Map<number, number>();
  private readonly code: number[] = [];
  private clock = 0;
  private byHeader = new Map<number, number[]>();
  /** By class, and then by header. */
  private members = new Map<number, Map<number, number[]>>();
  private matches: number[] = [];
  private work = 0;

  /** It takes over what an `earlier` graph holds, which must no longer change. */
  constructor(
    public budget: Budget,
    earlier?: Graph,
  ) {
    super();
    if (earlier) {
      for (const part of ["nodes", "parents", "pool", "log"] as const) Object.assign(this[part], earlier[part]);
      this.parents.length = this.end;
      this.pool.length = this.poolEnd(this.end - 1);
      this.liveCount = earlier.liveCount;
      this.classCount = earlier.classCount;
    } else {
      for (const word of [0, 0, Stamp.Dead, 0]) this.nodes.push(word);
      this.parents.push(0);
    }
  }

  add(header: number, args: readonly number[]): number {
    const classes = args.map((arg) => this.classOf(arg));
    const key = `${header}:${classes}`;
    const known = this.keys().get(key);
    if (known !== undefined) return known;
    const node = this.end;
    if (node % 1024 === 0) this.budget.requireHeap(node < MAX_NODES ? node * NODE_BYTES : Infinity);
    args.forEach((arg, i) => {
      this.pool.push(classes[i]);
      this.pool.push(arg);
    });
    for (const word of [header, this.pool.length, this.clock, node]) this.nodes.push(word);
    this.parents.push(node);
    this.keys().set(key, node);
    this.liveCount++;
    this.classCount++;
    return node;
  }

  merge(left: number, right: number, reason: number): boolean {
    const [a, b] = [this.classOf(left), this.classOf(right)];
    if (a === b) return false;
    this.parents.items[Math.max(a, b)] = Math.min(a, b);
    this.classCount--;
    for (const word of [reason, left, right]) this.log.push(word);
    return true;
  }

  repair(): boolean {
    const table = this.keys();
    const pool = this.pool.items;
    const before = this.classCount;
    for (let node = 1; node < this.end; node++) {
      let isStale = false;
      const [start, end] = [this.poolEnd(node - 1), this.poolEnd(node)];
      for (let at = start; at < end; at += Pair.Words) isStale ||= this.classOf(pool[at]) !== pool[at];
      if (!isStale || !this.isLive(node)) continue;
      table.delete(this.keyOf(node));
      for (let at = start; at < end; at += Pair.Words) pool[at] = this.classOf(pool[at]);
      const key = this.keyOf(node);
      const twin = table.get(key);
      this.stamp(node, twin === undefined ? this.clock : Stamp.Dead);
      if (twin === undefined) {
        table.set(key, node);
      } else {
        this.merge(node, twin, Reason.Congruence);
        this.liveCount--;
      }
    }
    return this.classCount === before;
  }

  setSorts(root: number, bits: number): void {
    this.sorts.set(root, bits);
  }

  addRule(code: readonly number[]): number {
    for (const word of code) this.code.push(word);
    return this.code.length - code.length;
  }

  index(): number {
    this.byHeader = new Map();
    this.members = new Map();
    for (let node = 1; node < this.end; node++) {
      if (!this.isLive(node)) continue;
      const root = this.classOf(node);
      const at = node * NodeWord.Words + NodeWord.Class;
      if (this.nodes.items[at] !== root) this.stamp(node, this.clock);
      this.nodes.items[at] = root;
      addTo(this.byHeader, this.headerOf(node), node);
      if (!this.members.has(root)) this.members.set(root, new Map());
      addTo(this.members.get(root)!, this.headerOf(node), node);
      this.tick();
    }
    return ++this.clock;
  }

  match(rule: number, since: number, use: Use, most: number, maxNodes: number): number {
    const { code } = this;
    const classes = new Array<number>(code[rule + RuleWord.Slots]).fill(0);
    const slots = [...classes];
    let count = 0;
    /** Says whether to go on. */
    const run = (at: number, isNew: boolean): boolean => {
      const [kind, slot, operand] = [code[at], code[at + TestWord.Slot], code[at + TestWord.Operand]];
      const next = at + TestWord.Words;
      if (kind === Test.Same) return classes[slot] !== classes[operand] || run(next, isNew);
      if (kind === Test.Sort) return !(this.sorts.get((slots[slot] = classes[slot]))! & operand) || run(next, isNew);
      if (kind === Test.Done) {
        if (use === Use.Apply) this.apply(rule, next, slots);
        if (use === Use.Collect) this.budget.requireHeap(8 * this.matches.push(...slots));
        return ++count < most && (use !== Use.Apply || this.liveCount < maxNodes);
      }
      for (const node of (slot === 0 ? this.byHeader : this.members.get(classes[slot]))?.get(operand) ?? []) {
        this.tick();
        const hasNew = isNew || this.nodes.items[node * NodeWord.Words + NodeWord.Stamp] >= since;
        if (!hasNew && kind === Test.LastBind) continue;
        slots[slot] = node;
        for (
          let arg = this.poolEnd(node - 1), i = code[at + TestWord.First];
          arg < this.poolEnd(node);
          arg += Pair.Words
        ) {
          classes[i] = this.pool.items[arg + Pair.Class];
          slots[i++] = this.pool.items[arg + Pair.Node];
        }
        if (!run(next, hasNew)) return false;
      }
      return true;
    };
    this.matches = [];
    run(rule + RuleWord.Tests, false);
    return count;
  }

  collected(): Int32Array {
    return Int32Array.from(this.matches);
  }

  private apply(rule: number, start: number, slots: number[]): void {
    const { code } = this;
    for (let at = start; at < rule + code[rule + RuleWord.Length]; at += 3 + code[at + 2]) {
      const args = code.slice(at + 3, at + 3 + code[at + 2]).map((slot) => slots[slot]);
      slots[code[at + 1]] = this.add(code[at], args);
    }
    if (this.merge(slots[0], slots[code[rule + RuleWord.Result]], rule)) for (const node of slots) this.log.push(node);
  }

  private keys(): Map<string, number> {
    if (this.table) return this.table;
    this.budget.requireHeap(this.end < MAX_NODES ? this.end * NODE_BYTES : Infinity);
    const table = new Map<string, number>();
    for (let node = 1; node < this.end; node++) if (this.isLive(node)) table.set(this.keyOf(node), node);
    return (this.table = table);
  }

  private keyOf(node: number): string {
    const classes = [];
    for (let at = this.poolEnd(node - 1); at < this.poolEnd(node); at += Pair.Words) classes.push(this.pool.items[at]);
    return `${this.headerOf(node)}:${classes}`;
  }

  private stamp(node: number, stamp: number): void {
    this.nodes.items[node * NodeWord.Words + NodeWord.Stamp] = stamp;
  }

  private tick(): void {
    if (++this.work % 8192 === 0) this.budget.checkTime();
  }
}
