// Shares one budget out among the tactics.
//
// A goal that may be false is worked on in rounds that grow fourfold. Each round goes on with the search for a
// counterexample, and starts again each tactic that the last round cut short. The rounds have the same lengths under
// any time limit, but for the last, so a longer limit never puts a counterexample off.
import { unknown, type Unknown } from "../tactics/shared/tactic.js";
import { DEFAULT_TIMEOUT_MS, type Budget } from "../base/budget.js";
import { LimitError } from "../base/errors.js";
import type { Turn } from "./tactics.js";

const FIRST_ROUND_MS = 1000;
const GROWTH = 4;
/** The search's share of a round after the first. */
const SEARCH_SHARE = 0.25;
/** Once every other tactic has given up, the search goes on until this share of the time has gone. */
const PATIENCE = 0.5;

export function orUnknown<T>(work: () => T): T | Unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return { ...unknown(error.message), limit: error };
    throw error;
  }
}

/** Gives the first answer that is not Unknown. `stops` gains, for each turn that had a go, how its last one ended. */
export function takeTurns<T extends { readonly status: string }>(
  turns: readonly Turn[],
  budget: Budget,
  attempt: (turn: Turn, own: Budget) => T | Unknown,
  stops: Map<Turn, Unknown>,
): T | undefined {
  const search = turns.find(({ role }) => role === "search");
  const isCut = (turn: Turn): boolean => !stops.has(turn) || stops.get(turn)!.limit?.limit === "timeoutMs";
  const isSearching = (): boolean =>
    search !== undefined && (!stops.has(search) || stops.get(search)!.limit !== undefined);
  const give = (turn: Turn, own: Budget): T | undefined => {
    budget.spend(0);
    if (stops.size > 0) budget.checkTime();
    const answer = orUnknown(() => attempt(turn, own));
    if (answer.status !== "unknown") return answer as T;
    stops.set(turn, answer as Unknown);
    return undefined;
  };

  const horizon = budget.timeoutMs === Infinity ? DEFAULT_TIMEOUT_MS : budget.timeoutMs;
  let live = turns;
  for (let ms = FIRST_ROUND_MS, isLast = false; !isLast && live.length > 0; ms *= GROWTH) {
    // A round is stretched to the end if the next could not be had in full.
    isLast = !isSearching() || budget.isByStepsAlone || horizon - budget.elapsedMs < (1 + GROWTH) * ms;
    const round = isLast ? budget : budget.lasting(ms);
    const found = ms > FIRST_ROUND_MS && isSearching() && give(search!, budget.lasting(ms).share(SEARCH_SHARE));
    if (found) return found;
    for (const turn of live) {
      const isOnly = live.length === 1 && turns.length > 1;
      const own = turn.role === "search" || turn.role === "glance" ? budget.lasting(ms) : round;
      const answer = give(turn, own.share(isOnly ? Math.max(turn.timeShare, 0.9) : turn.timeShare, turn.maxSteps));
      if (answer) return answer;
    }
    live = live.filter((turn) => turn.role !== "search" && turn.role !== "glance" && isCut(turn));
  }
  if (!isSearching()) return undefined;
  const patience = Math.max(PATIENCE * horizon - budget.elapsedMs, FIRST_ROUND_MS);
  return give(search!, budget.isByStepsAlone ? budget.share(PATIENCE) : budget.lasting(patience));
}
