import type { Strategy } from "./problem.js";
import { ARGS, MARK, type Ref, type Store } from "./store.js";

// These proportions are Twee's.
const SYMBOL_COST = 7;
const VARIABLE_COST = 6;
const LARGER_SIDE_FACTOR = 4;
const DEPTH_COST = 16;

const GOAL_FACTOR = 1;

/** What a critical pair costs. The cheapest is taken first. */
export class Scorer {
  private readonly sharing: boolean;
  private readonly depthCost: number;
  private marker = 0;

  constructor(
    private readonly store: Store,
    { sharing = false, depthCost = DEPTH_COST }: Strategy,
  ) {
    this.sharing = sharing;
    this.depthCost = depthCost;
  }

  equation(s: Ref, t: Ref, depth: number): number {
    const a = this.cost(s, ++this.marker);
    const b = this.cost(t, ++this.marker);
    return LARGER_SIDE_FACTOR * Math.max(a, b) + Math.min(a, b) + this.depthCost * depth;
  }

  goal(goal: Ref, depth: number): number {
    return GOAL_FACTOR * this.cost(goal, ++this.marker) + this.depthCost * depth;
  }

  private cost(term: Ref, marker: number): number {
    if (term < 0) return VARIABLE_COST;
    const { cells, arities } = this.store;
    let cost = SYMBOL_COST;
    if (this.sharing && cells[term + MARK] === marker) return cost;
    cells[term + MARK] = marker;
    for (let i = 0; i < arities[cells[term]]; i++) cost += this.cost(cells[term + ARGS + i], marker);
    return cost;
  }
}
