// The part of search that both backends share: terms go in and out here, and the budget is kept.
import type { Budget } from "../../base/budget.js";
import type { Position } from "../../term/position.js";
import { termKey, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { foldNumbers } from "./fold.js";
import { searchGraphOn } from "../jobs/search.js";
import type { Backend } from "../kernel.js";
import { Symbols, TERM_BYTES } from "../codec/symbols.js";
import type { SearchGraph, Side } from "./graph.js";
import { MoveOp, Search } from "./layout.js";
import { compileMove, type Move } from "./move.js";

/** In place of a move's index: a built-in step. */
export const BUILT_IN = -1;
/** How many terms are expanded in one call of the backend. */
const SLICE = 128;
/** A Map holds no more than 2^24 entries. */
const MAX_ENTRIES = 16_000_000;

export interface Moves {
  readonly moves: readonly Move[];
  /** Whether each move has its converse among them. */
  readonly reversible: boolean;
  isBuiltIn(key: string): boolean;
  /** What a guarded move that matches, or BUILT_IN, makes of a term at its root. */
  rewrite(move: number, term: Term): Term | undefined;
}

export interface PathStep {
  readonly move: number;
  readonly position: Position;
}

/** How far a side has got: it has visited all within `distance`, and `size` terms lie just that far. */
interface Frontier {
  readonly side: Side;
  distance: number;
  size: number;
}

/** The terms that moves lead to, for one search. Close it afterwards. */
export class SearchSpace {
  private readonly symbols = new Symbols(new Set());
  private readonly graph: SearchGraph;
  private readonly headers = new Set<number>();
  private readonly folding = [this.symbols.symbol("-", 1), this.symbols.symbol("/", 2)];
  private readonly nodes = new Map<Term, number>();
  private readonly terms = new Map<number, Term>();
  private reversible: boolean;
  private hostBytes = 0;
  private isOver = false;
  private charges = 0;

  constructor(
    backend: Backend,
    private readonly rules: Moves,
    private readonly budget: Budget,
  ) {
    this.reversible = rules.reversible;
    this.graph = searchGraphOn(backend, {
      budget,
      negate: this.folding[0],
      divide: this.folding[1],
      fold: (builtin, headers) => foldNumbers(builtin, headers, this.symbols, budget) ?? 0,
      ask: (move, node) => {
        budget.checkTime();
        const result = rules.rewrite(move, this.termOf(node));
        return result ? this.nodeOf(result) : 0;
      },
    });
  }

  /** The two halves of a shortest path of at most `depth` steps: from each term to where they meet. */
  connect(left: Term, right: Term, depth: number): [PathStep[], PathStep[]] | undefined {
    const { graph } = this;
    const [a, b] = this.start([left, right]);
    for (;;) {
      // Where steps go one way, a short path may lie wholly on one side.
      const covered = this.reversible ? a.distance + b.distance : Math.min(a.distance, b.distance);
      if (graph.shortest() <= Math.min(covered + 1, depth, Search.Unmet - 1))
        return [this.pathTo(graph.meeting(), 0), this.pathTo(graph.meeting(), 1)];
      if (covered >= depth) return undefined;
      const bySize = this.reversible || a.distance === b.distance;
      this.advance((bySize ? a.size <= b.size : a.distance < b.distance) ? a : b, covered + 1);
    }
  }

  /** The nodes within `depth` steps of a term, nearest first. */
  explore(term: Term, depth: number): number[] {
    const [frontier] = this.start([term]);
    while (frontier.distance < depth) this.advance(frontier, 0);
    return this.graph.reached(0, Infinity);
  }

  /** After a limit: the nearest of the nodes that were reached. From here on no limit is checked, so that they can be read. */
  salvage(most: number): number[] {
    this.isOver = true;
    return this.graph.reached(0, most);
  }

  pathTo(end: number, side: Side = 0): PathStep[] {
    const steps: PathStep[] = [];
    for (let edge = this.graph.edgeTo(side, end); edge; edge = this.graph.edgeTo(side, edge.from)) steps.push(edge);
    return steps.reverse();
  }

  termOf(node: number): Term {
    return this.fold(node, this.terms, (header, args) => this.symbols.build(header, args));
  }

  /** A function that adds up the weights of a node's symbols. `weigh` is given one term for each symbol. */
  weigher(weigh: (term: Term) => number): (node: number) => number {
    const costs = new Map<number, number>();
    const weights = new Map<number, number>();
    const add = (header: number, args: number[], node: number): number => {
      if (!weights.has(header)) weights.set(header, weigh(this.termOf(node)));
      return args.reduce((sum, cost) => sum + cost, weights.get(header)!);
    };
    return (node) => this.fold(node, costs, add);
  }

  close(): void {
    this.graph.close();
  }

  private start(terms: readonly Term[]): Frontier[] {
    const encoder = { headerOf: (term: Term) => this.headerOf(term), nodeOf: (term: Term) => this.nodeOf(term) };
    this.rules.moves.forEach((move, index) => {
      const { head, code, registers } = compileMove(move, encoder);
      this.graph.addMove(head, index, code, registers);
      this.charge();
    });
    return terms.map((term, index) => {
      const side = index as Side;
      this.graph.start(side, this.nodeOf(term));
      this.budget.spend(1);
      return { side, distance: 0, size: 1 };
    });
  }

  /** Takes a side one step further, unless a path of `enough` steps shows first. */
  private advance(frontier: Frontier, enough: number): void {
    const { graph, budget } = this;
    const atFirst = graph.visits();
    for (let left = frontier.size; left > 0 && graph.shortest() > enough; left -= SLICE) {
      const before = graph.visits();
      graph.expand(frontier.side, Math.min(left, SLICE), enough, Math.min(Math.floor(budget.stepsLeft) + 1, 2 ** 30));
      budget.spend(graph.visits() - before);
      this.checkLimits();
    }
    frontier.size = graph.visits() - atFirst;
    frontier.distance = frontier.size === 0 ? Infinity : frontier.distance + 1;
  }

  private headerOf(term: Term): number {
    const header = this.symbols.headerOf(term);
    if (this.headers.has(header)) return header;
    this.headers.add(header);
    const builtIn = term.args.length > 0 && this.rules.isBuiltIn(termKey(term));
    if (builtIn) this.graph.addMove(header, BUILT_IN, [MoveOp.Ask], 1);
    if (builtIn || this.folding.includes(header)) this.reversible = false;
    return header;
  }

  private nodeOf(root: Term): number {
    const make = (term: Term, args: number[]): number => {
      const node = this.graph.make(this.headerOf(term), args);
      this.nodes.set(term, node);
      if (!this.terms.has(node)) this.terms.set(node, term);
      this.charge();
      return node;
    };
    return foldTerm(root, make, (term) => this.nodes.get(term));
  }

  private fold<T>(root: number, done: Map<number, T>, combine: (header: number, args: T[], node: number) => T): T {
    const pending = [root];
    while (pending.length > 0) {
      const node = pending.pop()!;
      if (done.has(node)) continue;
      const args = this.graph.argsOf(node);
      const missing = args.filter((arg) => !done.has(arg));
      if (missing.length > 0) {
        pending.push(node);
        for (const arg of missing) pending.push(arg);
        continue;
      }
      const values = args.map((arg) => done.get(arg)!);
      done.set(node, combine(this.graph.headerOf(node), values, node));
      this.charge();
    }
    return done.get(root)!;
  }

  /** Counts a value that is kept on this side of the backend. */
  private charge(): void {
    this.hostBytes += TERM_BYTES;
    if (++this.charges % 256 === 0 && !this.isOver) this.checkLimits();
  }

  private checkLimits(): void {
    this.budget.checkTime();
    this.budget.requireHeap(this.hostBytes);
    const full = this.hostBytes + this.graph.bytes() > this.budget.maxMemoryBytes;
    if (full || this.charges > MAX_ENTRIES) throw this.budget.error("maxMemoryBytes");
  }
}
