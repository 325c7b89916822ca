// The terms that search reaches from one term.
import { claimOfFormula } from "../logic/claim.js";
import { LawMoves } from "../tactics/search/moves.js";
import type { Context } from "../tactics/shared/tactic.js";
import type { Limits } from "../base/budget.js";
import { describeValue, requireOptions, TermwrightError } from "../base/errors.js";
import { apply, symbolKey, type Term } from "../term/term.js";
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

/** The options of `cheapest`. */
export interface CheapestOptions extends ExploreOptions {
  /** By a symbol's name, or by the text of a literal. Any other weighs 1. */
  readonly weights?: Readonly<Record<string, number>> | ReadonlyMap<string, number>;
}

/** The cheapest term that a search found, with the way to it. */
export interface Cheapest extends Omit<Explanation, "proof"> {
  /** Of the goal `term = result`. It is absent if a step went by how a term is written, as a guard does. */
  readonly proof?: Proof;
  /** The sum of the weights in the result. */
  readonly cost: number;
}

function refuse(what: string, expected: string, value: unknown): never {
  throw new TermwrightError(`${what} must be ${expected}, not ${describeValue(value)}`);
}

function depthOf(options: ExploreOptions): number {
  requireOptions("the options", options);
  const { depth = Infinity } = options;
  if (depth === Infinity || (Number.isInteger(depth) && depth >= 0)) return depth;
  return refuse("depth", "a whole number that is not negative", depth);
}

function weightsOf({ weights = {} }: CheapestOptions): Map<string, number> {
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

function movesFrom(start: Term, { rules: names }: ExploreOptions, context: Context): LawMoves {
  const { logic, laws } = context;
  if (names !== undefined && !Array.isArray(names)) refuse("rules", "an array of names", names);
  for (const name of names ?? []) {
    if (typeof name !== "string" || !laws.some((law) => law.name === name))
      throw new TermwrightError(`no rule, axiom or lemma is named ${describeValue(name)}`);
  }
  // The term's names have the sorts that they would have in a goal.
  const outer = logic.toOuter(start);
  const claim = claimOfFormula(logic, apply("=", [outer, outer]));
  const constants = claim.universals.flatMap(({ name, sort }) =>
    sort ? [[symbolKey(name, 0), { parameters: [], result: sort }] as const] : [],
  );
  return new LawMoves(context, { sorts: claim.sorts.assuming(new Map(constants)), names, computes: true });
}

/** In order of distance, the start first. No equality is claimed, so every rule that fits is a move, as in a puzzle. */
export function reachable(term: Term, options: ExploreOptions, context: Context): Term[] {
  const { logic, budget } = context;
  const depth = depthOf(options);
  const start = logic.toInner(term);
  const laws = context.laws.map((law) => ({ ...law, case: undefined }));
  return movesFrom(start, options, { ...context, laws }).search((space) =>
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
  const weigh = (inner: Term): number => {
    const outer = logic.toOuter(inner);
    return (outer.kind === "opaque" ? 1 : weights.get(outer.kind === "application" ? outer.name : String(outer))) ?? 1;
  };
  const start = logic.toInner(term);
  const moves = movesFrom(start, options, context);
  const { path, cost } = moves.search((space) => {
    const costOf = space.weigher(weigh);
    const best = space.explore(start, depth).reduce((best, node) => (costOf(node) < costOf(best) ? node : best));
    return { path: space.pathTo(best), cost: costOf(best) };
  });
  const fact = moves.replay(start, path);
  const { proof, ...way } = explanationOf(fact, context);
  return [...factsIn(fact)].some((step) => moves.unproved.has(step)) ? { ...way, cost } : { ...way, proof, cost };
}
