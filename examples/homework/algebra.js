// What the marker asks of termwright's provers, and the values that it tries against a claim.
import { parse, term, theory } from "termwright";
import { rootsIn, valueAt } from "./exact.js";
import { isStatement, withEachArgument } from "./terms.js";

const algebra = theory(`
  use arithmetic
  fun abs(Num): Num
  fun sqrt(Num): Num
  rule abs(?x) -> if(?x < 0, -?x, ?x)
`);
const LIMITS = { timeoutMs: 2000, maxSteps: 200_000 };
const SAMPLES = ["1", "2", "3", "0", "-1", "-2", "-3", "4", "5", "1/2", "-1/2", "7", "10"].map((text) => parse(text));
const MOST_SAMPLES = 300;

/** The provers know nothing of roots, so `√8` must reach them as `2√2`. */
function workedOut(part) {
  return (isStatement(part) ? undefined : valueAt(part)) ?? withEachArgument(part, workedOut);
}

export function prove(hypotheses, claim) {
  const given = (facts, goal) => facts.reduceRight((rest, fact) => term`${fact} => ${rest}`, goal);
  const goal = workedOut(given(hypotheses, claim));
  const roots = rootsIn(goal).map((root) => term`${root}^2 = ${root.args[0]} and ${root} > 0`);
  return algebra.prove(given(roots, goal), LIMITS);
}

export const isProved = (hypotheses, claim) => prove(hypotheses, claim).status === "proved";

/** Maps from letters to values: small numbers, then the pupil's own, then the prover's if it has found some. */
export function* valuesToTry(letters, answers, found) {
  for (let count = 0; count < Math.min(SAMPLES.length ** letters.length, MOST_SAMPLES); count++) {
    const sample = (i) => SAMPLES[Math.floor(count / SAMPLES.length ** i) % SAMPLES.length];
    yield new Map(letters.map((letter, i) => [letter, sample(i)]));
  }
  if (letters.length === 1) for (const answer of answers) yield new Map([[letters[0], answer]]);
  if (found) yield new Map(letters.map((letter) => [letter, found.get(letter) ?? SAMPLES[0]]));
}
