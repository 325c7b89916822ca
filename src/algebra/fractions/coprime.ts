// Keeps a product in factors that have nothing in common, by splitting any two that do. Nothing is ever factorised.
import { commonFactor } from "./gcd.js";
import type { IntegerPolynomial } from "./integer-polynomial.js";
import type { Meter } from "./meter.js";

/** What the weights of factors mean. */
export interface Weighing<Weight> {
  /** The weight of a factor that came with both of these. Undefined if it is gone. */
  merge(a: Weight, b: Weight): Weight | undefined;
  /** Whether a factor of this weight must be coprime to all others. By default, all must. */
  standsApart?(weight: Weight): boolean;
}

/** Each factor is a core, or a lone variable, of which there must be only one object. */
export function insertFactor<Weight>(
  factors: Map<IntegerPolynomial, Weight>,
  inserted: IntegerPolynomial,
  insertedWeight: Weight,
  { merge, standsApart = () => true }: Weighing<Weight>,
  meter: Meter,
): void {
  const pending: [IntegerPolynomial, Weight | undefined][] = [[inserted, insertedWeight]];
  for (let next; (next = pending.pop());) {
    const [factor, weight] = next;
    if (weight === undefined || factor.isConstant) continue;
    const earlier = factors.get(factor);
    const total = earlier === undefined ? weight : merge(earlier, weight);
    if (total === undefined) {
      factors.delete(factor);
      continue;
    }
    factors.set(factor, total);
    if (factor.length === 1 || (earlier !== undefined && standsApart(earlier))) continue;
    meter.tick(factors.size / 4);
    for (const [other, otherWeight] of factors) {
      if (other === factor || !(standsApart(total) || standsApart(otherWeight))) continue;
      const split = commonFactor(factor, other, meter);
      if (!split) continue;
      factors.delete(factor);
      factors.delete(other);
      pending.push([split[1], total], [split[2], otherWeight], [split[0], merge(total, otherWeight)]);
      break;
    }
  }
}
