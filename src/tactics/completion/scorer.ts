import { ARGS, MARK, type Ref, type Store } from "./store.js";

export interface Costs {
  readonly symbol: number;
  readonly variable: number;
  /** How many times the larger side of an equation counts. */
  readonly largerSide: number;
  /** For each overlap that led to the pair. A high price makes the search go breadth first. */
  readonly depth: number;
  /** Whether a repeated subterm costs no more than one symbol. */
  readonly sharing: boolean;
}

// These proportions are Twee's.
const USUAL: Costs = { symbol: 7, variable: 6, largerSide: 4, depth: 16, sharing: false };

/** What a critical pair costs. The cheapest is taken first. */
export class Scorer {
  private readonly costs: Costs;
  private marker = 0;

  constructor(
    private readonly store: Store,
    costs?: Partial<Costs>,
  ) {
    this.costs = { ...USUAL, ...costs };
  }

  equation(s: Ref, t: Ref, depth: number): number {
    const a = this.cost(s, ++this.marker);
    const b = this.cost(t, ++this.marker);
    return this.costs.largerSide * Math.max(a, b) + Math.min(a, b) + this.costs.depth * depth;
  }

  goal(goal: Ref, depth: number): number {
    return this.cost(goal, ++this.marker) + this.costs.depth * depth;
  }

  private cost(term: Ref, marker: number): number {
    if (term < 0) return this.costs.variable;
    const { cells, arities } = this.store;
    let cost = this.costs.symbol;
    if (this.costs.sharing && cells[term + MARK] === marker) return cost;
    cells[term + MARK] = marker;
    for (let i = 0; i < arities[cells[term]]; i++) cost += this.cost(cells[term + ARGS + i], marker);
    return cost;
  }
}
