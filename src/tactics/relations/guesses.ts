// Values for an unknown, where every goal of a task waits: solved for, bounded, narrowed, or sampled.
import { comparisonOf, isComparison } from "../../algebra/comparison.js";
import { linearDifference } from "../../algebra/linear-form.js";
import { linearTerm } from "../../algebra/sum-term.js";
import type { Budget } from "../../base/budget.js";
import { divide, floor, negate, ONE, rational, type Rational } from "../../base/rational.js";
import { INT, NATURAL, NUM } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { sameHead } from "../../term/equality.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, FALSE, isApplication, NumberTerm, termKey, TRUE, type Term, type Variable } from "../../term/term.js";
import { underNots } from "../shared/fact.js";
import type { Setting } from "./setting.js";
import { isUnknown, unknownsIn, type Unifier } from "./unknowns.js";

/** How many whole numbers of a range make a round. */
const ROUND = 64n;

export interface Guesses {
  /** Each with what must hold for its values to have their sorts. */
  readonly unifiers: readonly Unifier[];
  /** Whether every solution fits one of them, in this round or a later one. */
  readonly isComplete: boolean;
  readonly hasMore?: boolean;
}

/** That an unknown is equal to a value, or lies on one side of it. */
interface Bound {
  readonly unknown: Variable;
  readonly value: Term;
  readonly relation: "=" | "<=" | "<";
  readonly isUpper: boolean;
}

/** What a comparison says of its one unknown, if it is linear in that. */
function boundIn(goal: Term, sorts: Sorts, budget: Budget): Bound | undefined {
  const { formula, holds } = underNots(goal);
  const isEquation = holds && isApplication(formula, "=", 2);
  if (!(isEquation || isComparison(formula)) || !formula.args.every((side) => sorts.has(side, NUM))) return undefined;
  const { left, relation, right } = isEquation
    ? comparisonOf(formula.args[0], formula.args[1])
    : comparisonOf(formula, holds ? TRUE : FALSE);
  const { summands, constant } = linearDifference(left, right, budget);
  const open = summands.filter(({ atom }) => unknownsIn([atom]).length > 0);
  if (open.length !== 1 || !isUnknown(open[0].atom) || open[0].coefficient.numerator === 0n) return undefined;
  const moved = (factor: Rational): Rational => divide(negate(factor), open[0].coefficient);
  const others = summands.filter((summand) => summand !== open[0]);
  const value = linearTerm({
    constant: moved(constant),
    summands: others.map(({ atom, coefficient }) => ({ atom, coefficient: moved(coefficient) })),
  });
  return { unknown: open[0].atom, value, relation, isUpper: open[0].coefficient.numerator > 0n };
}

/** The least and the greatest whole number that the bounds leave an unknown, as far as they do. */
function rangeOf(unknown: Variable, bounds: readonly Bound[], sorts: Sorts): [low?: bigint, high?: bigint] {
  let [low, high]: (bigint | undefined)[] = [sorts.has(unknown, NATURAL) ? 0n : undefined];
  for (const { unknown: own, value, isUpper } of bounds) {
    if (own.name !== unknown.name || value.kind !== "number") continue;
    const whole = floor(value);
    if (isUpper) high = high !== undefined && high < whole ? high : whole;
    else low = low !== undefined && low > whole ? low : whole;
  }
  return [low, high];
}

/** The unknowns, with those first whose constructors a rule waits for. */
function byUrgency(goals: readonly Term[], { logic }: Setting): Variable[] {
  const blockers = subtermsOf(goals, (term) => !term.ground).flatMap((call) =>
    call.args.filter(
      (arg, i) => isUnknown(arg) && logic.cases.of(termKey(call)).some(({ lhs }) => lhs.args[i].kind !== "variable"),
    ),
  );
  return unknownsIn([...blockers, ...goals]);
}

export function guessesFor(goals: readonly Term[], round: number, setting: Setting, budget: Budget): Guesses {
  const { logic, sorts, unknowns } = setting;
  const giving = (unknown: Term, values: readonly Term[]): Unifier[] =>
    values.flatMap((value) => unknowns.unify([[unknown, value]]) ?? []);
  const bounds = logic.arithmetic ? goals.flatMap((goal) => boundIn(goal, sorts, budget) ?? []) : [];
  const solved = bounds.find(({ relation }) => relation === "=");
  if (solved) return { unifiers: giving(solved.unknown, [solved.value]), isComplete: true };

  // Two calls are equal if their arguments are, and perhaps otherwise too.
  const alike = goals
    .filter((goal) => round === 1 && isApplication(goal, "=", 2) && sameHead(goal.args[0], goal.args[1]))
    .flatMap(({ args: [a, b] }) => unknowns.unify(a.args.map((arg, i) => [arg, b.args[i]])) ?? [])
    .filter(({ bindings }) => bindings.size > 0);
  const open = byUrgency(goals, setting);
  for (const unknown of open.filter((each) => sorts.has(each, INT))) {
    const [low, high] = rangeOf(unknown, bounds, sorts);
    if (low === undefined || high === undefined) continue;
    const first = low + BigInt(round - 1) * ROUND;
    const values: Term[] = [];
    for (let n = first; n <= high && n < first + ROUND; n++) values.push(new NumberTerm(rational(n)));
    return { unifiers: giving(unknown, values), isComplete: true, hasMore: first + ROUND <= high };
  }
  const unknown = open.find((each) => logic.datatypes.constructorsOf(sorts.sortOf(each))) ?? open[0];
  const shapes = logic.datatypes.constructorsOf(sorts.sortOf(unknown))?.map(({ name, fields }) =>
    apply(
      name,
      fields.map((field) => unknowns.fresh(field)),
    ),
  );
  const seeds = round === 1 ? setting.seeds.filter((seed) => sorts.has(seed, sorts.sortOf(unknown))) : [];
  if (shapes) return { unifiers: [...alike, ...giving(unknown, [...seeds, ...shapes])], isComplete: true };
  const samples = setting.samples(unknown, round, goals);
  const near = bounds
    .filter((bound) => round === 1 && bound.unknown.name === unknown.name)
    .flatMap(({ value, isUpper }) => [value, apply(isUpper ? "-" : "+", [value, new NumberTerm(ONE)])]);
  return {
    unifiers: [...alike, ...giving(unknown, [...seeds, ...(samples ?? []), ...near])],
    isComplete: setting.listsAll ?? false,
    hasMore: samples !== undefined,
  };
}
