// What the marker asks of termwright: proofs, and the values of terms.
import { apply, LimitError, parse, term, theory } from "termwright";

const algebra = theory(`
  use arithmetic
  fun abs(Num): Num
  fun sqrt(Num): Num
  rule abs(?x) -> if(?x < 0, -?x, ?x)
`);
const LIMITS = { timeoutMs: 2000, maxSteps: 200_000 };
const SAMPLES = ["1", "2", "3", "0", "-1", "-2", "-3", "4", "5", "1/2", "-1/2", "7", "10"].map((text) => parse(text));
const MOST_SAMPLES = 300;

export function prove(hypotheses, claim) {
  const goal = hypotheses.reduceRight((rest, hypothesis) => term`${hypothesis} => ${rest}`, claim);
  return algebra.prove(goal, LIMITS);
}

export const isProved = (hypotheses, claim) => prove(hypotheses, claim).status === "proved";

function withValues(part, values) {
  if (part.kind !== "application") return part;
  if (part.args.length === 0) return values.get(part.name) ?? part;
  return apply(
    part.name,
    part.args.map((arg) => withValues(arg, values)),
  );
}

/** The text of a number, "true" or "false"; undefined if it comes to none of those, as `sin(1)` and `1/0` do not. */
export function valueAt(part, values) {
  try {
    const value = algebra.normalize(withValues(part, values), LIMITS);
    return value.kind === "number" || /^(true|false)$/.test(value) ? String(value) : undefined;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Maps from letters to numbers: small ones, and then the prover's, if it has found some. */
export function* valuesToTry(letters, found) {
  for (let count = 0; count < Math.min(SAMPLES.length ** letters.length, MOST_SAMPLES); count++) {
    const sample = (i) => SAMPLES[Math.floor(count / SAMPLES.length ** i) % SAMPLES.length];
    yield new Map(letters.map((letter, i) => [letter, sample(i)]));
  }
  if (found) yield new Map(letters.map((letter) => [letter, found.get(letter) ?? SAMPLES[0]]));
}
