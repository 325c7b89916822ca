// Says why a goal is unknown, starting with the one thing to do next.
import { describeAssumption } from "../check/options.js";
import type { Assumption } from "../check/proof.js";
import { symbolsIn } from "../logic/cases.js";
import type { Claim } from "../logic/claim.js";
import { lawLabel, openShadows } from "../tactics/shared/law.js";
import { normalize } from "../tactics/normalize/tactic.js";
import { unlessLimited, type Context, type Unknown } from "../tactics/shared/tactic.js";
import type { Budget } from "../base/budget.js";
import type { LimitError } from "../base/errors.js";
import { writtenSort } from "../sorts/sort.js";
import { printBriefly, printName, printSymbol } from "../term/print.js";
import { subtermsOf } from "../term/subterms.js";
import { ruleLabel } from "../declarations/rule.js";
import { nameInKey, termKey } from "../term/term.js";
import type { Turn } from "./tactics.js";

const ON_LIMIT = {
  timeoutMs: "allow more time: it ran out of time",
  maxSteps: "allow more steps: it ran out of steps",
  maxMemoryBytes: "allow more memory: it ran out of memory",
};

/** A tactic has only a share of each limit, so the message gives the whole call's. */
export function limitReason(error: LimitError, budget: Budget): string {
  const { limit } = error;
  if (limit === "maxDigits") return `work with smaller numbers: ${error.withRules([]).message}`;
  if (limit === "timeoutMs" && budget.timeoutMs === Infinity)
    return "name one tactic with `by`, or set a time limit: without one, each had a few seconds, and ran out of time";
  return `${ON_LIMIT[limit]} (${(limit === "maxMemoryBytes" ? error.withRules([]) : budget.error(limit)).message})`;
}

export function assumptionReason(assumes: readonly Assumption[]): string {
  const { kind, name } = assumes[0];
  const advice =
    kind === "sort"
      ? `declare ${printName(name)} with fun`
      : kind === "overlap"
        ? `write ${printName(name)} so that a call matches in one way only`
        : `give ${printName(name)} a base case that every call reaches`;
  return `${advice}, or allow assumptions: the proof assumes ${assumes.map(describeAssumption).join(", and ")}`;
}

/** Rules that are meant as algebra may shadow each other, and then say less than their author thinks. Empty if none does. */
export function shadowNote({ formula }: Claim, { logic, declared, budget }: Context): string {
  const reached = logic.cases.reach(symbolsIn([formula]));
  for (const law of declared) {
    if (!law.case || law.conditions.length > 0 || !reached.has(termKey(law.lhs)) || !logic.cases.isLoose(law.lhs))
      continue;
    const earlier = unlessLimited(() => openShadows(logic, law.case!, budget))?.[0];
    if (earlier)
      return `. If ${lawLabel(law)} is meant to hold even where ${ruleLabel(earlier.source)} applies, write it as an axiom`;
  }
  return "";
}

/** A function's cases say nothing of a number that its signature leaves out. */
export function misfitReason({ formula, sorts }: Claim): string | undefined {
  for (const call of sorts.integers ? subtermsOf([formula]) : []) {
    const parameters = sorts.signatureOf(call)?.isFunction ? sorts.signatureOf(call)!.parameters : [];
    const i = parameters.findIndex((sort, j) => call.args[j].kind === "number" && !sorts.has(call.args[j], sort));
    if (i >= 0)
      return `give ${printSymbol(nameInKey(termKey(call)))} a wider sort: ${printBriefly(call.args[i])} is no ${writtenSort(parameters[i])}`;
  }
  return undefined;
}

/** Whether a turn ran out of what the caller allowed, and not just of the few steps that it is meant to have. */
function wasCut(turn: Turn, { limit }: Unknown, budget: Budget): boolean {
  return (
    limit !== undefined && (limit.limit !== "maxSteps" || (turn.maxSteps === undefined && budget.maxSteps < Infinity))
  );
}

/**
 * The reason of the tactic that suits the goal best, among those that have anything to say. `spent` is the limit that
 * ended the whole call, if one did.
 */
export function reasonFrom(
  turns: readonly Turn[],
  stops: ReadonlyMap<Turn, Unknown>,
  budget: Budget,
  spent?: LimitError,
): string {
  const ranked = turns.filter(({ rank }) => rank !== undefined).sort((a, b) => a.rank! - b.rank!);
  for (const turn of ranked) {
    const stop = stops.get(turn);
    if (stop === undefined) return limitReason(spent!, budget);
    if (wasCut(turn, stop, budget)) {
      const reason = limitReason(stop.limit!, budget);
      return turn.tactic === normalize ? `${reason}; or look for a rule that loops` : reason;
    }
    if (turn.role === "named") return stop.limit ? "look for a rule that loops: rewriting does not end" : stop.reason;
    if (stop.advice) return `${stop.advice}: ${stop.reason}`;
  }
  const cut = [...stops].find(([turn, stop]) => !turn.role && wasCut(turn, stop, budget))?.[1].limit ?? spent;
  return cut
    ? limitReason(cut, budget)
    : "add a rule, an axiom or a lemma: no tactic finds a proof or a counterexample";
}
