// A short branch and bound over the simplex method, breadth first.
import type { Budget } from "../../base/budget.js";
import { floor, MINUS_ONE, ONE, rational, type Rational } from "../../base/rational.js";
import type { TermMap } from "../../term/term-map.js";
import { simplex, type Constraint } from "./simplex.js";

/** Whole numbers only read better, so the search for them solves about this many coefficients' worth of systems. */
const WHOLE_EFFORT = 1000;
const MAX_WHOLE_TRIES = 24;

/** Values for the atoms that meet all the constraints, if there are any. They are whole if a short search finds such. */
export function satisfy(constraints: readonly Constraint[], budget: Budget): TermMap<Rational> | undefined {
  const atoms = constraints.flatMap(({ form }) => form.summands.map(({ atom }) => atom));
  const tries = Math.min(MAX_WHOLE_TRIES, WHOLE_EFFORT / atoms.length);
  const queue = [constraints];
  let first: TermMap<Rational> | undefined;
  for (let i = 0; i < queue.length && i <= tries; i++) {
    const { values } = simplex(queue[i], budget);
    if (values === undefined) continue;
    first ??= values;
    const atom = atoms.find((candidate) => values.get(candidate)!.denominator !== 1n);
    if (atom === undefined) return values;
    const bound = floor(values.get(atom)!);
    const below = { constant: rational(-bound), summands: [{ atom, coefficient: ONE }] };
    const above = { constant: rational(bound + 1n), summands: [{ atom, coefficient: MINUS_ONE }] };
    for (const form of bound < 0n ? [above, below] : [below, above])
      queue.push([...queue[i], { form, relation: "<=" }]);
  }
  return first;
}
