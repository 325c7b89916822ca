import { describeAssumption } from "../check/options.js";
import type { Codata } from "../declarations/declarations.js";
import { printName } from "../term/print.js";
import type { Command } from "../syntax/document.js";
import type { Answer } from "../api/statements.js";
import type { GoalCommand, Results } from "./results.js";

const CUT_SHORT = "time limit reached while printing the answer: it is cut short";

/** What a verdict takes on trust, in words, if anything. */
export function assumptionsOf(answer: Answer): string | undefined {
  const assumes = "verdict" in answer && "assumes" in answer.verdict ? answer.verdict.assumes : undefined;
  return (
    assumes && `this assumes ${assumes.map((each) => `(${each.kind}) ${describeAssumption(each)}`).join(", and ")}`
  );
}

export function verdictWarnings(answer: Answer): string[] {
  const warnings = "verdict" in answer && answer.verdict.status !== "proved" ? answer.verdict.warnings : undefined;
  return (warnings ?? []).map(({ code, message }) => `warning: ${message} [${code}]`);
}

/** Writes a statement's line. Gives the reason if that is not the whole answer that it asked for. */
export function writeAnswer(
  command: Command,
  answer: Answer,
  results: Results,
  timeoutMs: number,
  codata: readonly Codata[],
): string | undefined {
  if ("error" in answer) {
    results.limit(command, answer.error);
    return answer.error.message;
  }
  if ("failed" in answer) {
    results.failure(command);
    return "the strategy failed: to go on where it does, put it in try(...)";
  }
  if ("solution" in answer) return results.solution(command, answer.solution, timeoutMs) ? undefined : CUT_SHORT;
  if ("result" in answer) {
    const more = "stop" in answer ? { cost: answer.cost, stop: answer.stop } : {};
    if (results.term(command, answer.result, timeoutMs, answer.steps, more))
      return "contradiction" in answer ? answer.contradiction?.message : undefined;
    if (answer.steps) return "time limit reached while printing the steps: they are cut short";
    return `time limit reached while printing a normal form of ${answer.result.size} nodes: its line is cut short`;
  }
  const { verdict } = answer;
  if (!results.verdict(command as GoalCommand, verdict, timeoutMs)) return CUT_SHORT;
  if (answer.ok) return undefined;
  if (command.kind === "verify")
    return `the signature is ${verdict.status === "refuted" ? "refuted" : "neither proved nor refuted"}`;
  if (verdict.status !== "unknown") {
    const names = verdict.status === "refuted" ? [...(verdict.counterexample?.keys() ?? [])] : [];
    // An observation is listed to show where two values differ, and is no sign of a missing rule.
    const observers = codata.flatMap((each) => each.observers.map(({ name }) => `${printName(name)}(`));
    const call = names.find((name) => /[( ]/.test(name) && !observers.some((start) => name.startsWith(start)));
    const hint = call && `: the theory leaves ${call.slice(0, 60)} open (is a rule or a "use" missing?)`;
    return `the goal is ${verdict.status}, which is not what was asked${hint ?? ""}`;
  }
  return (command as GoalCommand).problem ? verdict.reason : "the goal is neither proved nor refuted";
}
