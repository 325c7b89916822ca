// Counterexamples that mix datatypes with rare numbers or words. The datatypes' values are listed by size, with a
// variable for each number and word inside, and `linear` or `decide` then solves for those.
import type { Claim } from "../../logic/claim.js";
import { INT, NUM, widen } from "../../sorts/sort.js";
import { substitute } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { apply, Variable, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { widthOf } from "../../algebra/words.js";
import { unfolding } from "../cases/unfold.js";
import { confirmCounterexample, onSample } from "../shared/counterexample.js";
import { isFiniteGoal } from "../decide/fitness.js";
import { decide } from "../decide/tactic.js";
import { linear } from "../linear/tactic.js";
import { unknown, type Tactic } from "../shared/tactic.js";
import { Space, take } from "./space.js";

const MAX_ASSIGNMENTS = 400;
const MAX_SHAPES = 12;
const STEPS_PER_SHAPE = 500;

export const counterexamplesByShape: Tactic = (claim, context) => {
  const { logic, budget } = context;
  const { sorts, universals, formula } = claim;
  const isScalar = (term: Term): boolean => sorts.has(term, NUM) || widthOf(sorts.sortOf(term)) !== undefined;
  const scalars = universals.filter(isScalar);
  const others = universals.filter((variable) => !isScalar(variable));
  const space = new Space(sorts, context);
  const seen = new TermMap<true>();
  let count = 0;
  for (const values of take(space.assignments(space.split(others, scalars)), MAX_ASSIGNMENTS)) {
    const unknowns = [...scalars];
    const open = (part: Term): Term | undefined =>
      isScalar(part)
        ? unknowns[unknowns.push(new Variable(`part ${unknowns.length}`, widen(sorts.sortOf(part), INT))) - 1]
        : undefined;
    const shapes = new Map(others.map(({ name }) => [name, foldTerm<Term>(values.get(name)!, withArgs, open)]));
    const key = apply("", [...shapes.values()]);
    if (unknowns.length === 0 || seen.get(key)) continue;
    seen.set(key, true);
    const narrowed: Claim = { ...claim, formula: substitute(formula, shapes), universals: unknowns };
    const solver = unfolding(isFiniteGoal(logic, narrowed) ? decide : linear);
    const attempt = onSample(context, () =>
      solver(narrowed, { ...context, budget: budget.share(0.5, STEPS_PER_SHAPE) }),
    );
    const found = attempt?.status === "refuted" && attempt.counterexample;
    const whole =
      found && new Map(universals.map((each) => [each.name, substitute(shapes.get(each.name) ?? each, found)]));
    const refuted = whole && confirmCounterexample(claim, context, whole);
    if (refuted) return refuted;
    if (++count === MAX_SHAPES) break;
  }
  return unknown("no small shape holds a counterexample");
};
