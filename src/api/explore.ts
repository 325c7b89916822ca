// The terms that search reaches from one term.
import { claimOfFormula } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import type { Sorts } from "../sorts/sorts.js";
import type { Law } from "../tactics/shared/law.js";
import { LawMoves } from "../tactics/search/moves.js";
import type { Context } from "../tactics/shared/tactic.js";
import type { Limits } from "../base/budget.js";
import { describeValue, LimitError, requireOptions, TermwrightError } from "../base/errors.js";
import { publicName } from "../term/print.js";
import { combOf } from "../term/ac.js";
import { apply, symbolKey, TRUE, type Term } from "../term/term.js";
import { explanationOf, type Explanation } from "./explain.js";
import type { Proof } from "../check/proof.js";
import { factsIn } from "../tactics/shared/fact.js";

/** How far a search goes, and by which rules. */
export interface ExploreOptions extends Limits {
  /** The most steps to take. Without it, the search goes on until nothing is new. */
  readonly depth?: number;
  /** The names of the rules, axioms and lemmas to use; all of them by default. */
  readonly rules?: readonly string[];
}

export type Weights = Readonly<Record<string, number>> | ReadonlyMap<string, number>;

/** The options of `cheapest`. */
export interface CheapestOptions extends ExploreOptions {
  /** By a symbol's name, or by the text of a literal. Any other weighs 1. */
  readonly weights?: Weights;
}

/** The cheapest term that a search found, with the way to it. */
export interface Cheapest extends Omit<Explanation, "proof"> {
  /** Of the goal `term = result`. It is absent if a step went by how a term is written, as a guard does. */
  readonly proof?: Proof;
  /** The sum of the weights in the result. */
  readonly cost: number;
}

/** After a limit, so many of the nearest terms are weighed. More would take seconds. */
const MAX_SALVAGED = 200_000;

function refuse(what: string, expected: string, value: unknown): never {
  throw new TermwrightError(`${what} must be ${expected}, not ${describeValue(value)}`);
}

/** An option that counts something. */
export function countIn(name: string, value: number | undefined): number | undefined {
  if (value === undefined || value === Infinity || (Number.isInteger(value) && value >= 0)) return value;
  return refuse(name, "a whole number that is not negative", value);
}

function depthOf(options: ExploreOptions): number {
  requireOptions("the options", options);
  return countIn("depth", options.depth) ?? Infinity;
}

/** What weights and cost functions know a term's root by. */
export const costName = (term: Term): string => (term.kind === "application" ? publicName(term.name) : String(term));

export function weightsOf({ weights = {} }: { readonly weights?: Weights }): Map<string, number> {
  if (typeof weights !== "object" || weights === null || Array.isArray(weights))
    refuse("weights", "an object or a Map", weights);
  const byName = new Map<string, number>(weights instanceof Map ? weights : Object.entries(weights));
  for (const [name, weight] of byName) {
    if (typeof name !== "string") refuse("a key of weights", "a string", name);
    if (typeof weight !== "number" || !(weight >= 0))
      refuse(`the weight of ${describeValue(name)}`, "a number that is not negative", weight);
  }
  return byName;
}

/** The option `rules`, checked. */
export function namesIn({ rules: names }: ExploreOptions, laws: readonly Law[]): readonly string[] | undefined {
  if (names !== undefined && !Array.isArray(names)) refuse("rules", "an array of names", names);
  for (const name of names ?? []) {
    if (typeof name !== "string" || !laws.some((law) => law.name === name))
      throw new TermwrightError(`no rule, axiom or lemma is named ${describeValue(name)}`);
  }
  return names;
}

/** The terms' names have the sorts that they would have in a goal. */
export function sortsAround(starts: readonly Term[], logic: Logic): Sorts {
  const equations = starts.map((start) => logic.toOuter(start)).map((outer) => apply("=", [outer, outer]));
  const claim = claimOfFormula(logic, combOf("and", equations.length > 0 ? equations : [TRUE]));
  const constants = claim.universals.flatMap(({ name, sort }) =>
    sort ? [[symbolKey(name, 0), { parameters: [], result: sort }] as const] : [],
  );
  return claim.sorts.assuming(new Map(constants));
}

function movesFrom(start: Term, options: ExploreOptions, context: Context, isPuzzle = false): LawMoves {
  const names = namesIn(options, context.laws);
  return new LawMoves(context, { sorts: sortsAround([start], context.logic), names, computes: true, isPuzzle });
}

/** In order of distance, the start first. No equality is claimed, so every rule that fits is a move, as in a puzzle. */
export function reachable(term: Term, options: ExploreOptions, context: Context): Term[] {
  const { logic, budget } = context;
  const depth = depthOf(options);
  const start = logic.toInner(term);
  const laws = context.laws.map((law) => ({ ...law, case: undefined }));
  return movesFrom(start, options, { ...context, laws }, true).search((space) =>
    space.explore(start, depth).map((node) => {
      if (logic.bare) budget.checkTime();
      return logic.toOuter(space.termOf(node));
    }),
  );
}

/** The equal term of least cost; of several, the nearest. */
export function cheapest(term: Term, options: CheapestOptions, context: Context): Cheapest {
  const { logic } = context;
  const depth = depthOf(options);
  const weights = weightsOf(options);
  const weigh = (inner: Term): number => weights.get(costName(logic.toOuter(inner))) ?? 1;
  const start = logic.toInner(term);
  const moves = movesFrom(start, options, context);
  const { path, cost } = moves.search((space) => {
    const costOf = space.weigher(weigh);
    const bestOf = (nodes: number[]): number =>
      nodes.reduce((best, node) => (costOf(node) < costOf(best) ? node : best));
    try {
      const best = bestOf(space.explore(start, depth));
      return { path: space.pathTo(best), cost: costOf(best) };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const nodes = space.salvage(MAX_SALVAGED);
      error.best = nodes.length > 0 ? logic.toOuter(space.termOf(bestOf(nodes))) : term;
      throw error;
    }
  });
  const fact = moves.replay(start, path);
  const { proof, ...way } = explanationOf(fact, context);
  return [...factsIn(fact)].some((step) => moves.unproved.has(step)) ? { ...way, cost } : { ...way, proof, cost };
}
