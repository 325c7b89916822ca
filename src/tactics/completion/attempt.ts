// One run of completion: which laws go in, and what its outcome shows.
import type { Claim } from "../../logic/claim.js";
import { isFalse } from "../../declarations/builtins.js";
import { isAny } from "../../sorts/sort.js";
import type { Sort } from "../../declarations/declarations.js";
import { apply, FALSE, TRUE, Variable, type Term } from "../../term/term.js";
import { disjointInstances } from "../cases/disjoint.js";
import { distinctness, type Fact } from "../shared/fact.js";
import { hypothesisLaw, isUnconditional, lawLabel, type Law } from "../shared/law.js";
import { closed, type BranchResult } from "../shared/tableau.js";
import { unknown, type Context } from "../shared/tactic.js";
import { saturate } from "./portfolio.js";
import { fits, type Statement } from "./problem.js";
import { areOrthogonal, arePlain, connectedLaws, partsOf, valuesIn } from "./relevance.js";
import { Replay, type Solution } from "./replay.js";

/** "closed" is a contradiction among the equations alone. "refuted" is a model in which they hold and no goal does. */
export type SaturationResult = BranchResult | ({ readonly status: "reached" } & Solution);

/** Each two values that differ make one more goal, so only this many are watched. */
const MAX_VALUES = 24;

const sidesOf = ({ lhs, rhs }: Law): Term[] => [lhs, rhs];
const statementOf = (law: Law): Statement => ({ sides: sidesOf(law), variables: [...law.variables.keys()] });

/** What a law says with no condition. */
function equationsOf(law: Law, context: Context): Law[] {
  if (isUnconditional(law, context.logic, context.budget)) return [law];
  return law.conditions.length === 0 ? disjointInstances(law, context) : [];
}

/** Why a model of the usable equations might not be one of the theory, if there is a reason. */
function obstacle(
  claim: Claim,
  { logic }: Context,
  binding: readonly Law[],
  usable: readonly Law[],
  terms: readonly Term[],
): string | undefined {
  const used = new Set(usable);
  const unused = binding.find((law) => !used.has(law));
  if (unused) return `it cannot use ${lawLabel(unused)}`;
  const sorts = [...claim.universals, ...claim.existentials].map(({ sort }) => sort);
  if (sorts.some((sort) => sort && !isAny(sort)) || !arePlain([...terms, ...binding.flatMap(sidesOf)], logic))
    return "it knows nothing of datatypes, sorts and built-ins";
  return undefined;
}

/** Goals that equate two values which are known to differ. */
function absurdities({ logic }: Context, values: readonly Term[]): Statement[] {
  return values
    .flatMap((a, i) => values.slice(0, i).map((b) => ({ sides: [a, b], variables: [] })))
    .filter(({ sides }) => isFalse(logic.compute(apply("=", sides)) ?? TRUE));
}

/** Looks for an instance of one of the goals that follows from the laws and the hypotheses. */
export function attempt(
  claim: Claim,
  context: Context,
  hypotheses: readonly Fact[],
  goals: readonly Statement[],
): SaturationResult {
  const { logic, budget } = context;
  if (!goals.every(fits)) return unknown("the goal is too large for completion");
  const given = hypotheses.map(hypothesisLaw);
  const usable = [...context.laws, ...given]
    .flatMap((law) => equationsOf(law, context))
    .filter((law) => fits(statementOf(law)));
  const goalTerms = goals.flatMap(({ sides }) => sides);
  const terms = [...goalTerms, ...usable.filter(({ kind }) => kind === "hypothesis").flatMap(sidesOf)];
  const connected = connectedLaws(usable, terms);
  const bears = (law: Law): boolean => connected.has(law) || law.kind === "hypothesis";

  const run = (laws: readonly Law[]): SaturationResult => {
    const mentioned = [...goalTerms, ...laws.flatMap(sidesOf)];
    // Outside a bare theory the truth values are in every model, which so cannot have one element.
    const values = valuesIn([...(logic.bare ? [] : [TRUE, FALSE]), ...mentioned], logic);
    const allGoals = [...goals, ...absurdities(context, values.slice(0, MAX_VALUES))];
    const doubt =
      values.length > MAX_VALUES
        ? "there are too many literals"
        : obstacle(claim, context, [...context.declared, ...given], usable, goalTerms);
    if (allGoals.length === 0) return doubt ? unknown("completion has no equation to prove") : { status: "refuted" };
    const saturation = saturate({ equations: laws.map(statementOf), goals: allGoals }, budget);
    if (saturation === undefined) return unknown("the equations grow too large for completion");
    if (saturation.solved === undefined)
      return doubt ? unknown(`completion ended without a proof, but ${doubt}`) : { status: "refuted" };
    const setting = { laws, sorts: claim.sorts, budget, ...spareTerms(claim, mentioned) };
    const solution = new Replay(saturation.encoding, setting).solution(saturation.solved);
    return solution.goal < goals.length ? { status: "reached", ...solution } : closed(distinctness(solution.facts[0]));
  };

  const outcome = run(usable.filter(bears));
  // Laws on other symbols matter only if they collapse the model, or equate literals.
  const rest = usable.filter((law) => !bears(law) && law.kind !== "lemma");
  if (outcome.status === "closed" || outcome.status === "reached" || areOrthogonal(rest, budget)) return outcome;
  return run(usable);
}

/** Names for the proof's own variables, and terms for the places where any will do. */
export function spareTerms(
  claim: Claim,
  mentioned: readonly Term[],
): { prefix: string; anything: (sort: Sort | undefined) => Term } {
  let prefix = "_";
  const names = [...claim.universals, ...claim.existentials].map(({ name }) => name);
  while (names.some((name) => name.startsWith(prefix))) prefix += "_";
  const constants = [...partsOf(mentioned).filter(({ args }) => args.length === 0), ...claim.universals];
  const anything = (sort: Sort | undefined): Term => {
    const wanted = sort ?? claim.sorts.widest;
    return constants.find((term) => claim.sorts.has(term, wanted)) ?? new Variable(`${prefix}any`, sort);
  };
  return { prefix, anything };
}
