// Picks the cheapest term of a class. Each class keeps its best spelling so far, and a node is priced again when that of
// an argument improves, as in Bellman and Ford's shortest paths. Spellings are never changed, so none can hold a cycle.
import type { Budget } from "../../base/budget.js";
import type { Graph } from "../../kernel/egraph/graph.js";
import type { Spelling } from "./term-graph.js";

export interface Priced<Cost> extends Spelling {
  readonly args: readonly Priced<Cost>[];
  readonly cost: Cost;
  /** The cost as a number. */
  readonly price: number;
  /** How many had been made before it. */
  readonly serial: number;
}

/** The cost of a node's symbol, applied to arguments of these costs. `Number` must make a number of it. */
export type Pricing<Cost> = (node: number, args: Cost[]) => Cost;

/** Each class's live nodes, oldest first, as linked lists. */
function membersOf(graph: Graph): { first: Int32Array; next: Int32Array } {
  const [first, next] = [new Int32Array(graph.end), new Int32Array(graph.end)];
  for (let node = graph.end - 1; node > 0; node--) {
    if (!graph.isLive(node)) continue;
    const root = graph.classOf(node);
    next[node] = first[root];
    first[root] = node;
  }
  return { first, next };
}

export class Extraction<Cost> {
  private readonly best = new Map<number, Priced<Cost>>();
  private serial = 0;
  /** Whether a term has cost less than one of its parts. Only then could a class seem to gain by holding itself. */
  private hasDiscounts = false;

  constructor(
    private readonly graph: Graph,
    private readonly pricing: Pricing<Cost>,
    /** Whether a node may be chosen, with these arguments. */
    private readonly admits: (node: number, args: readonly Spelling[]) => boolean,
  ) {}

  /** A spelling with `args` all the way down, as it stands. Its parts are the ones to beat. */
  priced(root: Spelling): Priced<Cost> {
    const done = new Map<Spelling, Priced<Cost>>();
    for (const pending = [root]; !done.has(root);) {
      const spelling = pending[pending.length - 1];
      const height = pending.length;
      for (const arg of spelling.args!) if (!done.has(arg)) pending.push(arg);
      if (pending.length > height) continue;
      pending.pop();
      if (done.has(spelling)) continue;
      const own = this.price(
        spelling.node,
        spelling.args!.map((arg) => done.get(arg)!),
      );
      own.term = spelling.term;
      done.set(spelling, own);
      if (this.improves(own)) this.best.set(this.graph.classOf(own.node), own);
    }
    return done.get(root)!;
  }

  /** The start itself, unless another term is cheaper. Once the time is up, it gives the best so far. */
  cheapest(start: Spelling, budget: Budget): Priced<Cost> {
    const { graph, best } = this;
    const own = this.priced(start);
    const nodes = this.nodesBelow(graph.classOf(start.node));
    const pricedAt = new Float64Array(graph.end).fill(-1);
    // The first pass is always made, and is all that a graph with no cycles needs.
    for (let changed = true, pass = 0; changed && (pass === 0 || budget.elapsedMs < budget.timeoutMs); pass++) {
      changed = false;
      for (const node of nodes) {
        const args = graph.argsOf(node).map((arg) => best.get(graph.classOf(arg))!);
        if (!args.every(Boolean) || (pricedAt[node] >= 0 && args.every(({ serial }) => serial < pricedAt[node])))
          continue;
        pricedAt[node] = this.serial;
        if (!this.admits(node, args)) continue;
        const candidate = this.price(node, args);
        if (!this.improves(candidate) || (this.hasDiscounts && this.holdsItself(candidate))) continue;
        best.set(graph.classOf(node), candidate);
        changed = true;
      }
    }
    const found = best.get(graph.classOf(start.node))!;
    return found.price < own.price ? found : own;
  }

  private price(node: number, args: readonly Priced<Cost>[]): Priced<Cost> {
    const cost = this.pricing(
      node,
      args.map((arg) => arg.cost),
    );
    const price = Number(cost);
    this.hasDiscounts ||= args.some((arg) => arg.price > price);
    return { node, args, cost, price, serial: this.serial++, term: undefined };
  }

  private improves({ node, price }: Priced<Cost>): boolean {
    const known = this.best.get(this.graph.classOf(node));
    return known === undefined || price < known.price;
  }

  private holdsItself(candidate: Priced<Cost>): boolean {
    const root = this.graph.classOf(candidate.node);
    const parts = new Set(candidate.args);
    for (const { node, args } of parts) {
      if (this.graph.classOf(node) === root) return true;
      for (const arg of args) parts.add(arg);
    }
    return false;
  }

  /** The live nodes that a class reaches, with those of arguments first wherever no cycle is in the way. */
  private nodesBelow(root: number): number[] {
    const { graph } = this;
    const { first, next } = membersOf(graph);
    const order: number[] = [];
    const isOpened = new Uint8Array(graph.end);
    // A class is negated here once its arguments have been pushed.
    for (let pending = [root], top; (top = pending.pop());) {
      if (top < 0) for (let node = first[-top]; node !== 0; node = next[node]) order.push(node);
      if (top < 0 || isOpened[top]) continue;
      isOpened[top] = 1;
      pending.push(-top);
      for (let node = first[top]; node !== 0; node = next[node])
        for (const arg of graph.argsOf(node)) if (!isOpened[graph.classOf(arg)]) pending.push(graph.classOf(arg));
    }
    return order;
  }
}
