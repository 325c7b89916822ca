// Counterexamples: values that solve a branch's equations, and make no divisor zero.
import { Expansion } from "../../algebra/expansion.js";
import { rational } from "../../base/rational.js";
import type { Claim } from "../../logic/claim.js";
import { substitute } from "../../term/substitution.js";
import { NumberTerm, type Term } from "../../term/term.js";
import { isZero } from "../ring/identities.js";
import { atomsOf } from "../ring/monomials.js";
import { points } from "../ring/points.js";
import { confirmCounterexample, onSample } from "../shared/counterexample.js";
import type { Context, Refuted } from "../shared/tactic.js";
import { rootsOf } from "./roots.js";

type Values = ReadonlyMap<string, Term>;

/** Small integers, and then fractions between -1 and 1, which bounds may call for. */
function* trials(names: readonly string[]): Generator<Values> {
  yield* points(names);
  const shrunk = ({ numerator }: NumberTerm): Term => new NumberTerm(rational(numerator, 1n + numerator * numerator));
  for (const point of points(names)) yield new Map(Array.from(point, ([name, value]) => [name, shrunk(value)]));
}

/**
 * Solves an equation whenever one has a single name left, and else gives the next name its value in `point`. `turn` varies
 * the order of the names, and the choice among roots.
 */
function solve(zeros: readonly Term[], point: Values, turn: number, ring: Expansion): Values | undefined {
  const names = [...point.keys()];
  const values = new Map<string, Term>();
  for (let next = turn; values.size < names.length;) {
    const polynomials = zeros.map((term) => ring.toPolynomial(substitute(term, values)));
    if (polynomials.some(({ constant }) => constant && constant.numerator !== 0n)) return undefined;
    const known = values.size;
    for (const polynomial of polynomials) {
      const atoms = atomsOf(polynomial);
      const unknown = ring.atoms[atoms[0]];
      if (atoms.length !== 1 || unknown.kind !== "variable" || !point.has(unknown.name)) continue;
      const roots = rootsOf(polynomial, atoms[0], ring);
      if (roots.length === 0) return undefined;
      values.set(unknown.name, new NumberTerm(roots[Math.floor(turn / (known + 1)) % roots.length]));
      break;
    }
    while (values.size === known) {
      const name = names[next++ % names.length];
      if (!values.has(name)) values.set(name, point.get(name)!);
    }
  }
  return values;
}

export function dividesByZero(divisors: readonly Term[], values: Values, context: Context): boolean {
  const vanishes = (divisor: Term): boolean =>
    isZero(new Expansion(context.budget).expand(substitute(divisor, values)));
  return onSample(context, () => divisors.some(vanishes)) ?? true;
}

/** Tries values at which each of `zeros` is zero, and none of the `divisors` is. */
export function refuteAtSolutions(
  claim: Claim,
  context: Context,
  zeros: readonly Term[],
  divisors: readonly Term[],
): Refuted | undefined {
  const tried = new Set<string>();
  let turn = 0;
  for (const point of trials(claim.universals.map(({ name }) => name))) {
    const values = onSample(context, () => solve(zeros, point, turn++, new Expansion(context.budget)));
    if (!values || tried.size === tried.add([...values].join()).size || dividesByZero(divisors, values, context))
      continue;
    const refuted = confirmCounterexample(claim, context, values);
    if (refuted) return refuted;
  }
  return undefined;
}
