// The tactics by name, and the order in which they are tried when the user names none.
import type { Claim } from "../signature/claim.js";
import type { Logic } from "../signature/logic.js";
import type { TacticCall } from "../syntax/goal-reader.js";
import { completion } from "../tactics/completion/tactic.js";
import { congruence } from "../tactics/congruence/tactic.js";
import { hasFiniteParts, isFiniteGoal } from "../tactics/decide/fitness.js";
import { decide } from "../tactics/decide/tactic.js";
import { byCases, induction } from "../tactics/induction/tactic.js";
import { linear } from "../tactics/linear/tactic.js";
import { normalize } from "../tactics/normalize.js";
import { ring } from "../tactics/ring/tactic.js";
import { search } from "../tactics/search/tactic.js";
import type { Tactic } from "../tactics/tactic.js";
import { counterexamples } from "../tactics/values/counterexamples.js";
import { witnesses } from "../tactics/values/witnesses.js";
import { TheoryError } from "../term/errors.js";
import { printBriefly } from "../term/print.js";
import type { Term } from "../term/term.js";

/** A tactic, and how much of what is left of the budget it may spend. */
export interface Turn {
  readonly name: string;
  readonly tactic: Tactic;
  readonly timeShare: number;
  readonly maxSteps?: number;
  /** Whether it could be of any use. */
  readonly when?: (logic: Logic, claim: Claim) => boolean;
}

const hasArithmetic = (logic: Logic): boolean => logic.arithmetic;
const isExistential = (_: Logic, { existentials }: Claim): boolean => existentials.length > 0;
const isUniversal = (logic: Logic, claim: Claim): boolean => !logic.bare && !isExistential(logic, claim);
const hasDatatype = (logic: Logic, claim: Claim): boolean =>
  isUniversal(logic, claim) && claim.universals.some(({ sort }) => sort && logic.datatypes.constructorsOf(sort));
const hasNoDatatype = (logic: Logic, claim: Claim): boolean => isUniversal(logic, claim) && !hasDatatype(logic, claim);

/** Cheapest first. The last has whatever is left. */
export const AUTOMATIC: readonly Turn[] = [
  { name: "normalize", tactic: normalize, timeShare: 0.2, maxSteps: 20_000 },
  { name: "decide", tactic: decide, timeShare: 0.7, when: isFiniteGoal },
  { name: "ring", tactic: ring, timeShare: 0.2, when: hasArithmetic },
  { name: "linear", tactic: linear, timeShare: 0.3, when: hasArithmetic },
  { name: "decide", tactic: decide, timeShare: 0.3, when: hasFiniteParts },
  { name: "congruence", tactic: congruence, timeShare: 0.4 },
  { name: "witnesses", tactic: witnesses, timeShare: 0.4, when: isExistential },
  { name: "small values", tactic: counterexamples, timeShare: 0.05, maxSteps: 2000, when: isUniversal },
  { name: "induction", tactic: induction(), timeShare: 0.5, when: hasDatatype },
  { name: "cases", tactic: byCases, timeShare: 0.1, maxSteps: 50_000, when: hasNoDatatype },
  { name: "search", tactic: search(4), timeShare: 0.05, maxSteps: 20_000 },
  { name: "completion", tactic: completion, timeShare: 0.7 },
  { name: "small values", tactic: counterexamples, timeShare: 0.5, when: isUniversal },
  { name: "normalize", tactic: normalize, timeShare: 1 },
];

type Refuse = (reason: string) => never;
type Maker = (args: readonly Term[], isNamed: (name: string) => boolean, refuse: Refuse) => Tactic;

const plain =
  (tactic: Tactic): Maker =>
  (args, _isNamed, refuse) =>
    args.length === 0 ? tactic : refuse("it takes no arguments");

const makeSearch: Maker = ([depth, ...chosen], isNamed, refuse) => {
  if (depth?.kind !== "number" || depth.denominator !== 1n || depth.numerator < 0n)
    return refuse("it takes a depth first, as in search(3)");
  const names = chosen.map((arg) => {
    const name = arg.kind === "application" && arg.args.length === 0 ? arg.name : undefined;
    return name !== undefined && isNamed(name) ? name : refuse(`no rule, axiom or lemma is named ${printBriefly(arg)}`);
  });
  return search(Number(depth.numerator), names.length > 0 ? names : undefined);
};

const makeInduction: Maker = ([variable, surplus], _isNamed, refuse) => {
  if (variable === undefined) return induction();
  const isName = variable.kind === "variable" || (variable.kind === "application" && variable.args.length === 0);
  return isName && surplus === undefined
    ? induction(variable.name)
    : refuse("it takes at most one name, as in induction(n)");
};

const MAKERS = new Map<string, Maker>([
  ["normalize", plain(normalize)],
  ["search", makeSearch],
  ["congruence", plain(congruence)],
  ["linear", plain(linear)],
  ["ring", plain(ring)],
  ["decide", plain(decide)],
  ["induction", makeInduction],
  ["completion", plain(completion)],
]);

/** `isNamed` says whether a rule, an axiom or an earlier goal has a name. */
export function turnFor(by: TacticCall, isNamed: (name: string) => boolean): Turn {
  const name = by.call.kind === "application" ? by.call.name : "";
  const make = MAKERS.get(name);
  if (make === undefined)
    throw new TheoryError(`${printBriefly(by.call)} is no tactic: expected ${[...MAKERS.keys()].join(", ")}`, by);
  const refuse = (reason: string): never => {
    throw new TheoryError(`the tactic ${name} cannot be used so: ${reason}`, by);
  };
  return { name, tactic: make(by.call.args, isNamed, refuse), timeShare: 1 };
}
