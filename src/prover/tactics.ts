// The tactics by name, and the order in which they are tried when the user names none.
import { symbolsIn } from "../logic/cases.js";
import type { Claim } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import type { TacticCall } from "../syntax/goal-reader.js";
import { onlyUnfolding, orUnfolding, unfolding } from "../tactics/cases/unfold.js";
import { byObserving } from "../tactics/codata/counterexamples.js";
import { hasCodata } from "../tactics/codata/observers.js";
import { coinduction } from "../tactics/codata/tactic.js";
import { completion } from "../tactics/completion/tactic.js";
import { congruence } from "../tactics/congruence/tactic.js";
import { logic as firstOrder } from "../tactics/connection/tactic.js";
import { discovery } from "../tactics/conjecture/discovery.js";
import { hasFiniteParts, isFiniteGoal } from "../tactics/decide/fitness.js";
import { decide } from "../tactics/decide/tactic.js";
import { isFieldGoal } from "../tactics/field/fitness.js";
import { field } from "../tactics/field/tactic.js";
import { evaluation } from "../tactics/normalize/evaluation.js";
import { anyInduction, descent, isScalar, reachesRecursion } from "../tactics/induction/descent.js";
import { briefInduction, byCases, induction } from "../tactics/induction/tactic.js";
import { linear } from "../tactics/linear/tactic.js";
import { isAbstract } from "../tactics/models/fitness.js";
import { finiteModel } from "../tactics/models/tactic.js";
import { normalize } from "../tactics/normalize/tactic.js";
import {
  hasRelations,
  isBeyondEquations,
  isExtensional,
  isLogical,
  isMoreThanLogic,
} from "../tactics/quantifiers/fitness.js";
import { backtracking, byOpposite, quantifiedInduction, refutation } from "../tactics/quantifiers/tactic.js";
import { ring } from "../tactics/ring/tactic.js";
import { saturate } from "../tactics/saturate/tactic.js";
import { search } from "../tactics/search/tactic.js";
import { unlessLimited, type Tactic } from "../tactics/shared/tactic.js";
import { counterexamples } from "../tactics/values/counterexamples.js";
import { counterexamplesByShape } from "../tactics/values/shapes.js";
import { witnesses } from "../tactics/values/witnesses.js";
import { INT } from "../sorts/sort.js";
import { TheoryError } from "../base/errors.js";
import { printBriefly } from "../term/print.js";
import type { Term } from "../term/term.js";
import type { Declarations } from "../declarations/declarations.js";
import { strategiesOf, type Strategies } from "../rewrite/strategies/strategies.js";
import { byStrategy } from "../tactics/strategy/tactic.js";
import { counterexamplesByProof, hasProperties } from "../tactics/functions/properties.js";
import { counterexamplesByValue } from "../tactics/functions/tactic.js";

/** A tactic, and how much of what is left of the budget it may spend. */
export interface Turn {
  readonly tactic: Tactic;
  readonly timeShare: number;
  readonly maxSteps?: number;
  /** A "glance" has one short go. The "search" for counterexamples goes on in each round. The user chose a "named" one. */
  readonly role?: "glance" | "search" | "named";
  /** Where all fail, the one with the lowest rank that has advice says why. */
  readonly rank?: number;
  /** Whether it could be of any use. */
  readonly when?: (logic: Logic, claim: Claim) => boolean;
}

const hasArithmetic = (logic: Logic): boolean => logic.arithmetic;
const isExistential = (_: Logic, { existentials }: Claim): boolean => existentials.length > 0;
const isUniversal = (logic: Logic, claim: Claim): boolean => !logic.bare && !isExistential(logic, claim);
const hasDatatype = (logic: Logic, claim: Claim): boolean =>
  isUniversal(logic, claim) && claim.universals.some(({ sort }) => sort && logic.datatypes.constructorsOf(sort));
const hasNoDatatype = (logic: Logic, claim: Claim): boolean => isUniversal(logic, claim) && !hasDatatype(logic, claim);

/** Neither induction nor completion is likely to do better than `logic`. */
const isPlainLogic = (logic: Logic, claim: Claim): boolean =>
  !hasDatatype(logic, claim) && isBeyondEquations(logic, claim);

const hasScalar = (logic: Logic, claim: Claim): boolean =>
  isUniversal(logic, claim) && claim.universals.some((variable) => isScalar(logic, claim, variable));

/** Unfolding such a goal is slow, and seldom enough. */
const countsDown = (logic: Logic, claim: Claim): boolean =>
  hasNoDatatype(logic, claim) &&
  claim.universals.some((x) => claim.sorts.has(x, INT)) &&
  reachesRecursion(logic, claim);

const suitsLinear = (logic: Logic, claim: Claim): boolean =>
  logic.arithmetic && (logic.integers || !isExistential(logic, claim));
/** `linear` decides such a goal, given time. */
const isLinearInIntegers = (logic: Logic, claim: Claim): boolean =>
  logic.integers &&
  !isFieldGoal(logic, claim) &&
  !isFiniteGoal(logic, claim) &&
  [...symbolsIn([claim.formula])].every((key) => logic.isBuiltIn(key));

const isOpenUniversal = (logic: Logic, claim: Claim): boolean =>
  isUniversal(logic, claim) && claim.universals.length > 0;
const isClosed = (_: Logic, { formula }: Claim): boolean => formula.ground;
const hasTags = (logic: Logic): boolean => logic.cases.tags.size > 0;
const hasAxioms = (logic: Logic): boolean => !logic.bare && logic.axioms.length > 0;
const hasPostulates = (logic: Logic): boolean => logic.bare || logic.cases.constrained.size > 0;

/** It needs no law, so it runs before they are tested. A longer computation is left to the last turn of `normalize`. */
export const EVALUATION: Turn = {
  tactic: evaluation,
  timeShare: 0.3,
  maxSteps: 1_000_000,
  role: "glance",
  when: isClosed,
};

const DECIDE = unfolding(decide);
const LINEAR = orUnfolding(linear);
const FIELD = orUnfolding(field);

/** Cheapest first. The last has whatever is left. */
export const AUTOMATIC: readonly Turn[] = [
  { tactic: normalize, timeShare: 0.2, maxSteps: 20_000, role: "glance" },
  { tactic: byObserving, timeShare: 0.1, maxSteps: 3000, role: "glance", when: hasCodata },
  { tactic: coinduction, timeShare: 0.5, rank: 0, when: hasCodata },
  { tactic: byObserving, timeShare: 0.3, when: hasCodata },
  { tactic: counterexamples, timeShare: 0.05, maxSteps: 200, role: "glance", when: isOpenUniversal },
  {
    tactic: counterexamplesByValue,
    timeShare: 0.1,
    maxSteps: 10_000,
    role: "glance",
    when: (logic, claim) => isUniversal(logic, claim) && isExtensional(logic, claim),
  },
  {
    tactic: briefInduction(),
    timeShare: 0.1,
    maxSteps: 2000,
    role: "glance",
    when: (logic, claim) => hasDatatype(logic, claim) && isExtensional(logic, claim),
  },
  {
    tactic: descent,
    timeShare: 0.3,
    maxSteps: 5000,
    role: "glance",
    when: (logic, claim) => countsDown(logic, claim) && isMoreThanLogic(logic, claim),
  },
  { tactic: backtracking(), timeShare: 0.1, maxSteps: 2000, role: "glance", when: isMoreThanLogic },
  { tactic: refutation, timeShare: 0.05, maxSteps: 2000, role: "glance", when: isMoreThanLogic },
  {
    tactic: quantifiedInduction(1),
    timeShare: 0.3,
    maxSteps: 10_000,
    role: "glance",
    when: (logic, claim) => hasRelations(logic, claim) || isExtensional(logic, claim),
  },
  { tactic: finiteModel, timeShare: 0.1, maxSteps: 10_000, role: "glance", rank: 0, when: isLogical },
  { tactic: firstOrder(), timeShare: 0.2, maxSteps: 20_000, role: "glance", when: isLogical },
  { tactic: firstOrder(), timeShare: 0.8, maxSteps: 200_000, role: "glance", when: isExtensional },
  { tactic: quantifiedInduction(1), timeShare: 0.4, rank: 1, when: isMoreThanLogic },
  { tactic: counterexamplesByProof, timeShare: 0.25, maxSteps: 100_000, when: hasProperties },
  { tactic: backtracking(), timeShare: 0.2, when: hasRelations },
  {
    tactic: refutation,
    timeShare: 0.2,
    when: (logic, claim) => isMoreThanLogic(logic, claim) && !isExtensional(logic, claim),
  },
  {
    tactic: byOpposite,
    timeShare: 0.1,
    maxSteps: 3000,
    role: "glance",
    when: (logic, claim) => isClosed(logic, claim) && isMoreThanLogic(logic, claim),
  },
  { tactic: quantifiedInduction(2), timeShare: 0.3, when: isMoreThanLogic },
  { tactic: DECIDE, timeShare: 0.7, rank: 1, when: isFiniteGoal },
  { tactic: ring, timeShare: 0.2, when: hasArithmetic },
  { tactic: descent, timeShare: 0.5, rank: 2, when: countsDown },
  { tactic: LINEAR, timeShare: 0.9, when: isLinearInIntegers },
  {
    tactic: LINEAR,
    timeShare: 0.3,
    when: (logic, claim) => suitsLinear(logic, claim) && !isLinearInIntegers(logic, claim),
  },
  { tactic: FIELD, timeShare: 0.4, rank: 1, when: isFieldGoal },
  { tactic: firstOrder(), timeShare: 0.7, rank: 3, when: isPlainLogic },
  { tactic: DECIDE, timeShare: 0.3, when: hasFiniteParts },
  { tactic: congruence, timeShare: 0.4 },
  { tactic: onlyUnfolding(congruence), timeShare: 0.1, maxSteps: 5000, role: "glance", when: hasTags },
  { tactic: onlyUnfolding(witnesses), timeShare: 0.1, maxSteps: 2000, role: "glance", when: isExistential },
  { tactic: witnesses, timeShare: 0.4, rank: 1, when: isExistential },
  { tactic: counterexamplesByValue, timeShare: 0.05, maxSteps: 2000, role: "search", when: isUniversal },
  { tactic: finiteModel, timeShare: 0.3, when: isLogical },
  { tactic: finiteModel, timeShare: 0.1, maxSteps: 30_000, role: "glance", rank: 0, when: isAbstract },
  { tactic: briefInduction(), timeShare: 0.6, rank: 2, when: hasDatatype },
  { tactic: discovery(), timeShare: 0.6, when: hasDatatype },
  { tactic: induction(), timeShare: 0.4, when: hasDatatype },
  {
    tactic: descent,
    timeShare: 0.5,
    rank: 2,
    when: (logic, claim) => hasScalar(logic, claim) && !countsDown(logic, claim),
  },
  {
    tactic: firstOrder(),
    timeShare: 0.5,
    rank: 3,
    when: (logic, claim) => isLogical(logic, claim) && !isPlainLogic(logic, claim),
  },
  { tactic: counterexamplesByShape, timeShare: 0.3, role: "glance", when: hasDatatype },
  { tactic: byCases, timeShare: 0.3, maxSteps: 50_000, rank: 4, when: hasNoDatatype },
  { tactic: search(4), timeShare: 0.05, maxSteps: 20_000, role: "glance" },
  { tactic: saturate(), timeShare: 0.1, maxSteps: 50_000, role: "glance", when: hasAxioms },
  { tactic: completion, timeShare: 0.7, rank: 3, when: hasPostulates },
  { tactic: completion, timeShare: 0.3, maxSteps: 50_000, when: (logic) => !hasPostulates(logic) },
  { tactic: normalize, timeShare: 1, rank: 5 },
];

type Refuse = (reason: string) => never;
type Maker = (args: readonly Term[], isNamed: (name: string) => boolean, refuse: Refuse) => Tactic;

const plain =
  (tactic: Tactic): Maker =>
  (args, _isNamed, refuse) =>
    args.length === 0 ? tactic : refuse("it takes no arguments");

/** Undefined where none is chosen, and so all are. */
function namesOf(chosen: readonly Term[], isNamed: (name: string) => boolean, refuse: Refuse): string[] | undefined {
  const names = chosen.map((arg) => {
    const name = arg.kind === "application" && arg.args.length === 0 ? arg.name : undefined;
    return name !== undefined && isNamed(name) ? name : refuse(`no rule, axiom or lemma is named ${printBriefly(arg)}`);
  });
  return names.length > 0 ? names : undefined;
}

const makeSearch: Maker = ([depth, ...chosen], isNamed, refuse) => {
  if (depth?.kind !== "number" || depth.denominator !== 1n || depth.numerator < 0n)
    return refuse("it takes a depth first, as in search(3)");
  return search(Number(depth.numerator), namesOf(chosen, isNamed, refuse));
};

/** The second tactic, after the first has had its share where it suits. Where both fail, `explains` says which tells why. */
function after(
  first: Tactic,
  suits: NonNullable<Turn["when"]>,
  share: number,
  second: Tactic,
  explains: 0 | 1,
): Tactic {
  return (claim, context) => {
    if (!suits(context.logic, claim)) return second(claim, context);
    const attempt = unlessLimited(() => first(claim, { ...context, budget: context.budget.share(share) }));
    if (attempt?.status === "proved") return attempt;
    const other = second(claim, context);
    return other.status === "unknown" && explains === 0 ? (attempt ?? other) : other;
  };
}

const backtrackingFirst = (depth?: number): Tactic =>
  after(backtracking(depth), (logic) => logic.relations.size > 0, 0.4, firstOrder(depth), 1);

const everyInduction = (name?: string): Tactic =>
  after(
    quantifiedInduction(1, name),
    isLogical,
    0.5,
    after(quantifiedInduction(2, name), isLogical, 0.5, anyInduction(name), 0),
    0,
  );

const makeInduction: Maker = ([variable, surplus], _isNamed, refuse) => {
  if (variable === undefined) return everyInduction();
  const isName = variable.kind === "variable" || (variable.kind === "application" && variable.args.length === 0);
  return isName && surplus === undefined
    ? everyInduction(variable.name)
    : refuse("it takes at most one name, as in induction(n)");
};

const makeLogic: Maker = ([depth, surplus], _isNamed, refuse) =>
  !depth || (depth.kind === "number" && depth.denominator === 1n && depth.numerator >= 0n && !surplus)
    ? backtrackingFirst(depth && Number(depth.numerator))
    : refuse("it takes at most a depth, as in logic(3)");

const MAKERS = new Map<string, Maker>([
  ["normalize", plain(normalize)],
  ["search", makeSearch],
  ["congruence", plain(orUnfolding(congruence))],
  ["linear", plain(LINEAR)],
  ["ring", plain(ring)],
  ["field", plain(FIELD)],
  ["decide", plain(DECIDE)],
  ["induction", makeInduction],
  ["logic", makeLogic],
  ["coinduction", plain(coinduction)],
  ["completion", plain(completion)],
  ["saturate", (chosen, isNamed, refuse) => saturate(namesOf(chosen, isNamed, refuse))],
]);

/** A file that has a strategy of such a name means that. */
const YIELDING = new Set(["saturate", "field", "logic", "coinduction"]);

function strategyTactic(by: TacticCall, strategies: Strategies): Tactic {
  const written = printBriefly(by.call);
  if (!strategies.knows(by.call))
    throw new TheoryError(`${written} is no tactic: expected ${[...MAKERS.keys()].join(", ")}, or a strategy`, by);
  strategies.check(by.call, by);
  const step = strategies.stepIn(by.call);
  if (step)
    throw new TheoryError(
      `${written} uses the step ${step.name}, which is no equation: make that a rule or an axiom`,
      by,
    );
  return byStrategy(strategies, by.call);
}

/** `isNamed` says whether a rule, an axiom or an earlier goal has a name. */
export function turnFor(by: TacticCall, isNamed: (name: string) => boolean, declarations: Declarations): Turn {
  const name = by.call.kind === "application" ? by.call.name : "";
  const make = MAKERS.get(name);
  if (make === undefined || (YIELDING.has(name) && strategiesOf(declarations).knows(by.call)))
    return { tactic: strategyTactic(by, strategiesOf(declarations)), timeShare: 1, role: "named", rank: 1 };
  const refuse = (reason: string): never => {
    throw new TheoryError(`the tactic ${name} cannot be used so: ${reason}`, by);
  };
  return { tactic: make(by.call.args, isNamed, refuse), timeShare: 1, role: "named", rank: 1 };
}
