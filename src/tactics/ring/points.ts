import type { Claim } from "../../logic/claim.js";
import { LimitError } from "../../base/errors.js";
import { Expansion } from "../../algebra/expansion.js";
import { rational } from "../../base/rational.js";
import { substitute } from "../../term/substitution.js";
import { NumberTerm, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { confirmCounterexample } from "../shared/counterexample.js";
import type { Context, Refuted } from "../shared/tactic.js";

const SWEEP = 25;
const TRIALS = 60;

/** The first name takes 0, 1, -1, 2 and so on. Then all scatter over a range that grows, which soon leaves any polynomial's roots. */
export function* points(names: readonly string[]): Generator<Map<string, NumberTerm>> {
  let state = 1;
  for (let trial = 0; trial < (names.length > 0 ? TRIALS : 1); trial++) {
    const radius = Math.ceil(1.15 ** trial);
    const next = (index: number): number => {
      if (trial < 2 || (index === 0 && trial < SWEEP)) return trial % 2 === 1 ? (trial + 1) / 2 : -trial / 2;
      state = (state * 48271) % 2147483647;
      return (state % (2 * radius + 1)) - radius;
    };
    yield new Map(names.map((name, index) => [name, new NumberTerm(rational(BigInt(next(index))))]));
  }
}

/** Tries small integers. `solved` has, for each of the claim's names, what the hypotheses make it in terms of the others. */
export function refuteAtPoints(claim: Claim, context: Context, solved: ReadonlyMap<string, Term>): Refuted | undefined {
  const { budget } = context;
  const free = new Set<string>();
  for (const term of solved.values()) variablesOf(term, free);
  for (const point of points([...free])) {
    budget.checkTime();
    const values = new Map<string, Term>();
    try {
      for (const [name, term] of solved) values.set(name, new Expansion(budget).expand(substitute(term, point)));
    } catch (error) {
      if (error instanceof LimitError) continue;
      throw error;
    }
    const refuted = confirmCounterexample(claim, context, values);
    if (refuted) return refuted;
  }
  return undefined;
}
