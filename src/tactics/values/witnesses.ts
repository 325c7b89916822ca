// Proves `exists` by guess and check. Guesses come from several streams in turn: solutions of the goal's equations, values
// by size, and the goal's own terms. Evaluation sifts them, and the other tactics prove the one that is left.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import { witnessSorts, type Claim } from "../../logic/claim.js";
import { INT, isWhole, NUM } from "../../sorts/sort.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { apply, type Term } from "../../term/term.js";
import { occursIn, visitSubterms } from "../../term/walk.js";
import { mayRefute } from "../shared/collapse.js";
import { congruence } from "../congruence/tactic.js";
import { onSample } from "../shared/counterexample.js";
import { not, type Fact } from "../shared/fact.js";
import { byCases, induction } from "../induction/tactic.js";
import { linear } from "../linear/tactic.js";
import { normalize, provingRewriter } from "../normalize/tactic.js";
import { ring } from "../ring/tactic.js";
import { unknown, type Attempt, type Context, type Proved, type Tactic } from "../shared/tactic.js";
import { rounded } from "./bounds.js";
import { counterexamples } from "./counterexamples.js";
import { Solver } from "./solver.js";
import { compose, evaluate, Space, take, type Split } from "./space.js";

const MAX_SOLUTIONS = 16;
const MAX_SEEDS = 16;
/** A guess that depends on the goal's free names is tested at this many points before a proof is tried. */
const TEST_POINTS = 40;
/** Guesses that evaluation cannot judge are slow to try, and seldom right. */
const MAX_BLIND_TRIES = 100;
const MAX_DISJUNCTS = 4096;

function* interleave<T>(streams: Iterator<T>[]): Generator<T> {
  while (streams.length > 0) {
    const stream = streams.shift()!;
    const next = stream.next();
    if (next.done) continue;
    yield next.value;
    streams.push(stream);
  }
}

/** The goal's own terms that a witness might be made of. */
function seedsOf({ formula, universals, existentials }: Claim): Term[] {
  const seeds: Term[] = universals.slice(0, MAX_SEEDS);
  visitSubterms(formula, (part) => {
    if (seeds.length >= MAX_SEEDS) return false;
    const isSeed = part.kind !== "variable" && part.size <= 32 && !existentials.some((each) => occursIn(each, part));
    if (isSeed) seeds.push(part);
    return true;
  });
  return seeds;
}

/** Values to try for the existentials: solved for, or listed by size, or listed in part and solved for the rest. */
function* guesses(claim: Claim, context: Context): Generator<Substitution> {
  const { formula, universals, existentials, sorts } = claim;
  const space = new Space(sorts, context, seedsOf(claim));
  const solver = new Solver(claim, context);
  const split = space.split(existentials, universals);
  const solve = (part: Split): Split[] => [...take(solver.solutions(part), MAX_SOLUTIONS)];
  const smallest = (parts: Split[]): Substitution[] => parts.flatMap((part) => [...take(space.assignments(part), 1)]);

  const solutions = solve(split);
  const whole = (guess: Substitution, round: (value: Term) => Term): Substitution =>
    new Map(
      existentials.map((variable) => {
        const [value, sort] = [guess.get(variable.name)!, sorts.sortOf(variable)];
        return [
          variable.name,
          isWhole(sort) && !sorts.has(value, INT) ? rounded(round(value), sort, sorts) : rounded(value, sort, sorts),
        ];
      }),
    );
  const solved = smallest(solutions);
  const firsts = solved.map((guess) => whole(guess, (value) => value));
  yield* firsts;
  const ceiling = (value: Term): Term => apply("-", [rounded(apply("-", [value]), INT, sorts)]);
  if (sorts.integers) yield* solved.map((guess) => whole(guess, ceiling));
  // Which solution is right may depend on the free names.
  if (universals.length > 0 && firsts.length > 1) {
    yield firsts.reduceRight((otherwise, first) => {
      const works = substitute(formula, first);
      return new Map(
        existentials.map(({ name }) => [name, apply("if", [works, first.get(name)!, otherwise.get(name)!])]),
      );
    });
  }

  function* solvingForNumbers(): Generator<Substitution> {
    const numbers = split.leaves.filter((leaf) => sorts.has(leaf, NUM));
    const others = split.leaves.filter((leaf) => !sorts.has(leaf, NUM));
    if (numbers.length === 0 || others.length === 0) return;
    for (const values of space.assignments({ shapes: new Map(), leaves: others })) {
      const shapes = compose(split.shapes, values);
      // Yielding even with no solution gives the other streams their turn.
      const found = smallest(solve({ shapes, leaves: numbers }));
      yield* found.length > 0 ? found : smallest([{ shapes, leaves: numbers }]);
    }
  }
  const listed = [split, ...solutions].map((part) => take(space.assignments(part), space.worthTrying(part)));
  yield* interleave([...listed, solvingForNumbers()]);
}

function proveInstance(
  claim: Claim,
  context: Context,
  witnesses: readonly Term[],
  formula: Term,
  likely: boolean,
): Proved | undefined {
  const tactics = [normalize, ...(context.logic.arithmetic ? [ring, linear] : []), congruence];
  if (likely && claim.universals.length > 0) tactics.push(byCases, induction());
  for (const tactic of tactics) {
    const own = { ...context, budget: context.budget.share(0.25) };
    const attempt = onSample(context, () => tactic({ ...claim, formula, existentials: [] }, own));
    if (attempt?.status === "proved") return { ...attempt, witnesses };
    if (attempt?.status === "refuted") break;
  }
  return undefined;
}

/** Over few enough values, `exists` is a disjunction, and a counterexample to that refutes it. */
function refuteFinite(claim: Claim, context: Context): Attempt | undefined {
  const space = new Space(claim.sorts, context);
  const count = space.count(claim.existentials);
  if (count > MAX_DISJUNCTS) return undefined;
  const all = [...take(space.assignments(space.split(claim.existentials, claim.universals)), count)];
  if (all.length < count) return undefined;
  const formula = all
    .map((values) => substitute(claim.formula, values))
    .reduceRight((rest, one) => apply("or", [one, rest]));
  const own = { ...context, budget: context.budget.share(0.25, 20_000 + 100 * count) };
  return onSample(context, () => counterexamples({ ...claim, formula, existentials: [] }, own));
}

/** That the formula fails whatever the values, if linear arithmetic or a split into cases shows it. */
function denialOf(claim: Claim, context: Context): Fact | undefined {
  const universals = [...claim.universals, ...claim.existentials];
  const denial = { ...claim, formula: not(claim.formula), universals, existentials: [] };
  for (const tactic of [linear, byCases]) {
    const own = { ...context, budget: context.budget.share(0.1, 20_000) };
    const attempt = onSample(context, () => tactic(denial, own));
    if (attempt?.status === "proved") return mayRefute(claim, context) ? attempt.fact : undefined;
    if (attempt?.status === "refuted") break;
  }
  return undefined;
}

/** Proves an `exists` goal by finding values, or refutes one that has none. */
export const witnesses: Tactic = (claim, context) => {
  if (context.logic.bare) return unknown("a bare theory has no values to try");
  const { sorts, universals, existentials } = claim;
  const refuted = refuteFinite(claim, context);
  if (refuted?.status === "refuted") return refuted;
  const denial = denialOf(claim, context);
  if (denial) return { status: "refuted", denial };

  const space = new Space(sorts, context);
  const points =
    universals.length > 0 ? [...take(space.assignments(space.split(universals)), TEST_POINTS)] : [new Map()];
  const tidy = (value: Term): Term => {
    const own = { ...context, budget: context.budget.share(0.25, 5000) };
    const normal = onSample(context, () => provingRewriter(claim, own).normalize(value).rhs);
    return normal && sorts.has(normal, sorts.sortOf(value)) ? normal : value;
  };
  const tried = new TermMap<true>();
  let blindTries = 0;
  for (const guess of guesses(claim, context)) {
    const instance = substitute(claim.formula, guess);
    let likely = points.length > 0;
    const fails = points.some((point) => {
      const value = evaluate(context, substitute(instance, point));
      likely &&= value !== undefined && isTrue(value);
      return value !== undefined && isFalse(value);
    });
    if (fails || tried.get(instance) || (!likely && ++blindTries > MAX_BLIND_TRIES)) continue;
    tried.set(instance, true);
    const values = existentials.map(({ name }) => tidy(guess.get(name)!));
    const sure = witnessSorts(context.logic, claim, values);
    if (!existentials.every((variable, i) => sure.has(values[i], sorts.sortOf(variable)))) continue;
    const formula = substitute(claim.formula, new Map(existentials.map(({ name }, i) => [name, values[i]])));
    const proved = proveInstance(claim, context, values, formula, likely);
    if (proved) return proved;
  }
  return unknown("no value that can be listed is a witness", "state the goal with a witness in place");
};
