import type { Claim } from "../../signature/claim.js";
import { LimitError } from "../../term/errors.js";
import { Expansion } from "../../term/expansion.js";
import { rational } from "../../term/rational.js";
import { substitute } from "../../term/substitution.js";
import { NumberTerm, type Term } from "../../term/term.js";
import { confirmCounterexample } from "../counterexample.js";
import type { Context, Refuted } from "../tactic.js";

const TRIALS = 40;

/** All zeros, all ones, and then scattered over a range that grows, which soon leaves the roots of any polynomial. */
function* points(names: readonly string[]): Generator<Map<string, Term>> {
  let state = 1;
  for (let trial = 0; trial < TRIALS; trial++) {
    const radius = Math.ceil(1.25 ** (trial - 5));
    const next = (): number =>
      trial < 2 ? trial : ((state = (state * 48271) % 2147483647) % (2 * radius + 1)) - radius;
    yield new Map(names.map((name) => [name, new NumberTerm(rational(BigInt(next())))]));
  }
}

/** Tries small integers. `solved` has, for each of the claim's names, what the hypotheses make it in terms of the others. */
export function refuteAtPoints(claim: Claim, context: Context, solved: ReadonlyMap<string, Term>): Refuted | undefined {
  const { budget } = context;
  for (const point of points([...solved.keys()])) {
    budget.checkTime();
    const values = new Map<string, Term>();
    try {
      for (const [name, term] of solved) values.set(name, new Expansion(budget).expand(substitute(term, point)));
    } catch (error) {
      if (error instanceof LimitError) continue;
      throw error;
    }
    const refuted = confirmCounterexample(claim, context, values);
    if (refuted || solved.size === 0) return refuted;
  }
  return undefined;
}
