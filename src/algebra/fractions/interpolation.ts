// Interpolation modulo a prime.
import type { Meter } from "./meter.js";
import { inverse, reduce } from "./modular.js";

/**
 * The `c` for which `values[j]` is the sum of all `c[i] * nodes[i]^(j + 1)`: a transposed Vandermonde system. There must be
 * one more value than nodes, as a check. Undefined if that fails, or two nodes are equal.
 */
export function solveVandermonde(nodes: number[], values: number[], prime: number, meter: Meter): number[] | undefined {
  const master = [1];
  for (const node of nodes) {
    meter.tick(1 + master.length / 8);
    master.push(0);
    for (let k = master.length - 1; k >= 0; k--)
      master[k] = reduce((k > 0 ? master[k - 1] : 0) - node * master[k], prime);
  }
  if (master.reduce((sum, entry, k) => reduce(sum + entry * values[k], prime), 0) !== 0) return undefined;
  const solution: number[] = [];
  for (const node of nodes) {
    meter.tick(2 + nodes.length / 4);
    // `entry` runs through the coefficients of the master polynomial without this node's factor.
    let [entry, above, below] = [0, 0, 0];
    for (let k = nodes.length; k > 0; k--) {
      entry = reduce(master[k] + entry * node, prime);
      above = reduce(above + entry * values[k - 1], prime);
      below = reduce(below * node + entry, prime);
    }
    if (below === 0) return undefined;
    solution.push(reduce(above * inverse(reduce(below * node, prime), prime), prime));
  }
  return solution;
}

function valueAt(p: readonly number[], point: number, prime: number): number {
  let value = 0;
  for (let k = p.length - 1; k >= 0; k--) value = reduce(value * point + p[k], prime);
  return value;
}

/** Newton's method, for many polynomials in one variable that are sampled at the same points. */
export class Interpolants {
  readonly polynomials: number[][];
  /** Zero at the points so far. */
  private readonly vanishing = [1];

  constructor(
    count: number,
    private readonly prime: number,
    private readonly meter: Meter,
  ) {
    this.polynomials = Array.from({ length: count }, () => []);
  }

  isNew(point: number): boolean {
    return valueAt(this.vanishing, point, this.prime) !== 0;
  }

  /** Makes each polynomial take its value at a new point. Says whether any had to change. */
  add(point: number, values: readonly number[]): boolean {
    const { vanishing, prime, meter } = this;
    meter.reserve(8 * values.length * vanishing.length);
    const scale = inverse(valueAt(vanishing, point, prime), prime);
    let changed = false;
    this.polynomials.forEach((p, i) => {
      meter.tick(1 + vanishing.length / 4);
      const factor = reduce((values[i] - valueAt(p, point, prime)) * scale, prime);
      if (factor === 0) return;
      changed = true;
      while (p.length < vanishing.length) p.push(0);
      for (let k = 0; k < p.length; k++) p[k] = reduce(p[k] + factor * vanishing[k], prime);
    });
    vanishing.push(0);
    for (let k = vanishing.length - 1; k >= 0; k--)
      vanishing[k] = reduce((k > 0 ? vanishing[k - 1] : 0) - point * vanishing[k], prime);
    return changed;
  }
}
