// Tries values for a claim's variables, smallest first, and then at random too. The search goes on from where it stopped in its last turn.
import { Samples, withNeighbours } from "../../logic/faults/samples.js";
import { isFalse, isTrue } from "../../declarations/builtins.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Claim } from "../../logic/claim.js";
import { ruleTerms } from "../../declarations/rule.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { termKey, TRUE, type Term } from "../../term/term.js";
import { confirmCounterexample } from "../shared/counterexample.js";
import { unknown, type Context, type Refuted, type Tactic } from "../shared/tactic.js";
import { RandomValues, shrunk } from "./random.js";
import { evaluate, Space } from "./space.js";

/** The search gives way if fewer than one try in `RARELY` comes to a truth value, once it has made this many. */
const FIRST_TRIES = 500;
const RARELY = 20;
const MAX_LITERALS = 8;
/** The values near the goal's literals come after those that are truly small. */
const SEED_SIZE = 5;

/** From this many tries on, larger values are drawn at random as well. Some counterexamples are common, but none is small. */
const FIRST_DRAW = 2000;
const MAX_DRAWN_SIZE = 8;

const progress = new WeakMap<Claim, { tried: number; decided: number }>();

/** Values at which the tests in the goal and in its functions change: their literals, and those beside them. */
function boundaries({ formula, universals, sorts }: Claim, { logic }: Context): Term[] {
  const { cases } = logic;
  const rules = [...cases.reach(symbolsIn([formula]))].flatMap((key) => cases.of(key));
  const literals = subtermsOf([formula, ...rules.flatMap(ruleTerms)]).filter(
    (part) =>
      (part.kind === "number" && (part.numerator > 2n || part.numerator < -2n)) ||
      (part.kind === "word" && part.value > 2n) ||
      part.kind === "string" ||
      (part.args.length === 0 && cases.tags.has(termKey(part))),
  );
  const near = literals.slice(0, MAX_LITERALS).flatMap((literal) => withNeighbours([literal]));
  const samples = new Samples(logic);
  const own = subtermsOf(
    universals.map((variable) => sorts.sortOf(variable)),
    () => false,
  );
  return subtermsOf([...near, ...own.flatMap((sort) => samples.chains(sort, near))], () => false);
}

export const counterexamples: Tactic = (claim, context) => {
  const { sorts, universals, formula } = claim;
  if (claim.existentials.length > 0) return unknown("one value does not refute an `exists` goal");
  const sizeOf = (seed: Term): number => (seed.args.length > 0 ? SEED_SIZE + 2 : SEED_SIZE);
  const space = new Space(sorts, context, boundaries(claim, context), sizeOf);
  const split = space.split(universals);
  const most = space.worthTrying(split);
  const done = progress.get(claim) ?? { tried: 0, decided: 0 };
  progress.set(claim, done);
  const random = new RandomValues(context.logic.datatypes);
  const fails = (values: Substitution): boolean => isFalse(evaluate(context, substitute(formula, values)) ?? TRUE);
  const draw = (): Refuted | undefined => {
    random.seed = done.tried;
    const bound = 2 + random.below(MAX_DRAWN_SIZE);
    const values = new Map<string, Term>();
    const spread = 2 + random.below(bound);
    for (const x of universals) {
      // Chance alone would seldom make two values equal.
      const twin = values.get(universals[random.below(universals.length)].name);
      const sort = sorts.sortOf(x);
      values.set(x.name, twin && sorts.has(twin, sort) ? twin : random.draw(sort, random.below(bound), spread));
    }
    context.budget.spend(1);
    return fails(values) ? confirmCounterexample(claim, context, shrunk(values, sorts, fails)) : undefined;
  };
  for (const values of space.assignments(split, done.tried)) {
    const value = evaluate(context, substitute(formula, values));
    const refuted = value && isFalse(value) && confirmCounterexample(claim, context, values);
    if (refuted) return refuted;
    const drawn = most === Infinity && done.tried >= FIRST_DRAW && draw();
    if (drawn) return drawn;
    if (value && isTrue(value)) done.decided++;
    if (++done.tried >= most || (done.tried >= FIRST_TRIES && done.decided * RARELY < done.tried)) break;
  }
  return unknown("no small value is a counterexample");
};
